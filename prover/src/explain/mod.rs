//! A certificate as a proof to read, or as a script to replay.
//!
//! `argument` words the proof about a point, and `whole` that about a whole curve, as a `document` of
//! paragraphs, formulas and `figures`. `render` sets that as text, LaTeX or HTML. A certificate names
//! its steps but holds few of their results, so `lines` carries the short ones out again. `resolution`
//! and `real` compute what two of the figures show. `singular` and `json` need no document.

mod accepted;
mod argument;
mod document;
mod figures;
mod formula;
mod json;
mod lines;
mod notation;
mod pictures;
mod real;
mod render;
mod resolution;
mod scope;
mod singular;
#[cfg(test)]
mod tests;
mod whole;

use unibranch_check::Options;

use self::accepted::Accepted;
use self::document::Document;
pub use self::pictures::{Picture, pictures};
use crate::{Control, Result};

/// What [`explain`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// A proposition and its proof, in plain text
    #[default]
    Text,
    /// The same in LaTeX, to compile alone or to include in a paper
    Latex,
    /// The same as one web page, with pictures
    Html,
    /// A script with which Singular verifies the claims again
    Singular,
    /// The whole certificate
    Json,
}

/// How to explain a certificate.
#[derive(Clone, Debug, Default)]
pub struct ExplainOptions {
    format: Format,
    limits: Options,
}

impl ExplainOptions {
    /// Plain text, within the checker's default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// What to write.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Multiplies the checker's limits on work, memory and file size by `factor`.
    #[must_use]
    pub fn raise_limits(self, factor: u32) -> Self {
        Self { limits: self.limits.raise_limits(factor), ..self }
    }
}

/// Checks a certificate, given as the bytes of its file, and writes it out in some [`Format`].
///
/// The certificate may be about a point or about a whole curve.
/// The same certificate always gives the same text. Fails with [`crate::ErrorKind::Rejected`] if
/// the checker rejects it, and with [`crate::ErrorKind::Limit`] at a limit or the timeout.
///
/// ```
/// use unibranch::{Control, ExplainOptions, Format, ProveOptions, explain, prove};
///
/// let control = Control::new();
/// let answer = prove(&"y^2 - x^3".parse()?, &ProveOptions::new(), &control)?;
/// let options = ExplainOptions::new().format(Format::Latex);
/// assert!(explain(answer.certificate(), &options, &control)?.contains(r"\langle 2,"));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn explain(certificate: &[u8], options: &ExplainOptions, control: &Control) -> Result<String> {
    let accepted = Accepted::new(certificate, &options.limits, control)?;
    Ok(match options.format {
        Format::Text => render::text(&document(&accepted, false, control)?),
        Format::Latex => render::latex(&document(&accepted, false, control)?),
        Format::Html => render::html(&document(&accepted, true, control)?),
        Format::Singular => singular::script(&accepted),
        Format::Json => json::readable(&accepted.to_json()),
    })
}

/// Checks a certificate, and gives its proposition and the pictures of its result, without the proof.
///
/// This is one HTML element that loads nothing, for a notebook or another page. Of the options only
/// the limits count. Fails as [`explain`] does.
///
/// ```
/// use unibranch::{Control, ExplainOptions, SingularitiesOptions, singularities, summary};
///
/// let control = Control::new();
/// let answer = singularities(&"y^2 - x^3 - x^2".parse()?, &SingularitiesOptions::new(), &control)?;
/// let html = summary(answer.certificate(), &ExplainOptions::new(), &control)?;
/// assert!(html.starts_with("<div") && html.contains("genus 0") && html.contains("Real points"));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn summary(certificate: &[u8], options: &ExplainOptions, control: &Control) -> Result<String> {
    let accepted = Accepted::new(certificate, &options.limits, control)?;
    Ok(render::html_element(&document(&accepted, true, control)?.without_proof()))
}

/// The proof in words, with or without the figures that only a web page shows.
fn document(accepted: &Accepted, pictures: bool, control: &Control) -> Result<Document> {
    let document = match accepted {
        Accepted::Point(point) => argument::document(point, pictures, control),
        Accepted::Curve(curve) => whole::document(curve, pictures, control),
    };
    control.check()?;
    document
}
