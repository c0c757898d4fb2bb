//! The pictures, as SVG. Each stands on its own, in colours that suit a light or a dark ground.

mod graph;
mod grids;
mod newton;
mod plot;
mod tree;

pub use graph::resolution_graph;
pub use grids::{semigroup, staircase};
pub use newton::newton_polygon;
pub use plot::{Mark, is_in_view, real_curve};
pub use tree::{Node, tree};

const BLUE: &str = "#2f7de1";
const ORANGE: &str = "#d2600a";
/// The colour of text and lines, unless a page sets its own.
const GREY: &str = "#78818c";
/// The height of the title.
const TOP: f64 = 28.0;

type Place = (f64, f64);

pub struct Figure {
    pub title: String,
    /// An `svg` element for a web page, so with no namespace.
    pub svg: String,
    /// A `tikzpicture`, for the figures that LaTeX gets too.
    pub tikz: Option<String>,
    /// Prose, with formulas.
    pub caption: String,
    /// Whether it can be read without the proof.
    pub shows_result: bool,
}

impl Figure {
    fn of_result(self) -> Self {
        Self { shows_result: true, ..self }
    }
}

/// A drawing in progress. Its texts are names, numbers and plain words, which need no escaping.
#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn path(&mut self, places: &[Place], style: &str) {
        let points: Vec<_> = places.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.0 += &format!("<polyline points=\"{}\" {style}/>\n", points.join(" "));
    }

    fn line(&mut self, places: &[Place], opacity: f32) {
        self.path(places, &format!(r#"fill="none" stroke="currentColor" opacity="{opacity}""#));
    }

    fn arrow(&mut self, from: Place, tip: Place, colour: &str) {
        let length = (tip.0 - from.0).hypot(tip.1 - from.1);
        let (dx, dy) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
        let base = |side: f64| (tip.0 - 9.0 * dx + side * dy, tip.1 - 9.0 * dy - side * dx);
        self.path(&[from, base(0.0)], &format!(r#"stroke="{colour}" stroke-width="1.5""#));
        self.path(&[base(-3.5), tip, base(3.5)], &format!(r#"fill="{colour}""#));
    }

    fn dot(&mut self, (x, y): Place, radius: f64, colour: &str) {
        self.0 += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\"/>\n");
    }

    fn rectangle(&mut self, (x, y): Place, (width, height): Place, style: &str) {
        self.0 += &format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {style}/>\n");
    }

    /// Text that is centred on a place, unless its style says otherwise.
    fn text(&mut self, (x, y): Place, text: impl std::fmt::Display, style: &str) {
        let (y, space) = (y + 4.0, if style.is_empty() { "" } else { " " });
        self.0 += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{space}{style}>{text}</text>\n");
    }

    fn finish(mut self, (width, height): Place, title: &str, caption: String) -> Figure {
        self.text((width / 2.0, 10.0), title, r#"font-size="13" font-weight="bold""#);
        let svg = format!(
            "<svg role=\"img\" aria-label=\"{title}\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" color=\"{GREY}\" fill=\"currentColor\" \
             font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n{}</svg>",
            self.0
        );
        Figure { title: title.into(), svg, tikz: None, caption, shows_result: false }
    }
}

const START: &str = r#"text-anchor="start""#;
const WHITE: &str = r##"fill="#fff""##;
const END: &str = r#"text-anchor="end""#;

/// A name, cut to the room that a label has.
fn label(name: &str) -> String {
    if name.len() > 16 { format!("{}…", &name[..15]) } else { name.into() }
}
