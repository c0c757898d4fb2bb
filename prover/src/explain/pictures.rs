//! The pictures of the web page, one by one.

use super::document::Block;
use super::{Accepted, ExplainOptions, document, render};
use crate::{Control, Result};

/// One picture from the proof of a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    title: String,
    caption: String,
    svg: String,
}

impl Picture {
    /// What it shows, such as `Semigroup`. The drawing has this as its heading.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// How to read it, in plain text.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// A whole SVG file that loads nothing, in colours that suit a light or a dark ground.
    pub fn svg(&self) -> &str {
        &self.svg
    }
}

/// Checks a certificate, and gives the pictures of its [web page](super::Format::Html), in order.
///
/// Of the options only the limits count. Fails as [`explain`](super::explain) does.
///
/// ```
/// use unibranch::{Control, ExplainOptions, ProveOptions, pictures, prove};
///
/// let control = Control::new();
/// let answer = prove(&"y^2 - x^3".parse()?, &ProveOptions::new(), &control)?;
/// let all = pictures(answer.certificate(), &ExplainOptions::new(), &control)?;
/// let semigroup = all.iter().find(|picture| picture.title() == "Semigroup").unwrap();
/// assert!(semigroup.svg().starts_with("<svg xmlns="));
/// assert!(semigroup.caption().contains("1 gap"));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn pictures(certificate: &[u8], options: &ExplainOptions, control: &Control) -> Result<Vec<Picture>> {
    let document = document(&Accepted::new(certificate, &options.limits, control)?, true, control)?;
    let figures = document.blocks.iter().flat_map(|block| match block {
        Block::Figures(figures) => &figures[..],
        _ => &[],
    });
    let pictures = figures.map(|figure| Picture {
        title: figure.title.clone(),
        caption: render::one_line(&figure.caption, &document.names),
        svg: figure.svg.replacen("<svg", r#"<svg xmlns="http://www.w3.org/2000/svg""#, 1),
    });
    Ok(pictures.collect())
}
