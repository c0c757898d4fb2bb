//! The dual graph of a resolution, as SVG and as TikZ, abridged as far as the page requires.

use super::{BLUE, Canvas, Figure, ORANGE, Place, START, TOP, WHITE};
use crate::explain::resolution::{Divisor, Link};

/// The largest drawing, and the largest that is preferred to a more abridged one.
const LARGEST: Place = (1200.0, 780.0);
const PREFERRED: Place = (800.0, 520.0);
const ROW: f64 = 72.0;
const MARGIN: f64 = 22.0;
/// Half the height of a vertex.
const RADIUS: f64 = 11.0;
const ARROW: f64 = 38.0;
/// The most divisors that are ever drawn.
const VERTICES: i128 = 120;
/// A pixel in LaTeX's points, and the width of its narrowest usual page.
const POINT: f64 = 0.66;
const TEXT_WIDTH: f64 = 335.0;

/// How much of a graph is drawn.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Whole,
    /// Equal subgraphs once, and long runs of (−2)-curves as dots.
    Grouped,
    /// Also every other chain as dots, which leaves the forks, the arrows and the ends.
    Forks,
}

/// The graph that starts with a divisor; none if no abridgement fits on a page.
pub fn resolution_graph(first: &Divisor) -> Option<Figure> {
    let attempts = [(Detail::Whole, PREFERRED), (Detail::Grouped, PREFERRED), (Detail::Grouped, LARGEST)];
    let layout = attempts.into_iter().chain([(Detail::Forks, LARGEST)]).find_map(|(detail, (width, height))| {
        let shown = (detail != Detail::Whole || first.count() <= VERTICES).then(|| abridge(first, detail))?;
        Some(Layout::new(&shown)).filter(|layout| layout.size.0 <= width && layout.size.1 <= height)
    })?;
    let mut caption = String::from(
        "Each vertex is an exceptional divisor, with its multiplicity inside and its self-intersection below. \
         Arrows are the branches.",
    );
    if layout.edges.iter().any(|edge| edge.hidden > 0) {
        caption += " A dotted line stands for a chain of as many divisors as its bracket says.";
    }
    if layout.edges.iter().any(|edge| edge.copies > 1) || layout.vertices.iter().any(|v| v.arrows > v.room()) {
        caption += " A factor counts the copies of an arrow, or of a line with all that lies beyond it.";
    }
    Some(Figure {
        tikz: Some(layout.tikz()),
        ..layout.svg().finish(layout.size, "Resolution graph", caption).of_result()
    })
}

/// The graph as it is drawn. Its links leave out any divisors, not only (−2)-curves.
fn abridge(divisor: &Divisor, detail: Detail) -> Divisor {
    let mut links = Vec::new();
    for link in &divisor.links {
        let (mut between, mut to) = (link.between, abridge(&link.to, detail));
        if detail == Detail::Whole || (detail == Detail::Grouped && between <= 2) {
            let step = (to.multiplicity - divisor.multiplicity) / (between + 1);
            for _ in 0..std::mem::take(&mut between) {
                let multiplicity = to.multiplicity - step;
                let links = vec![Link { between: 0, copies: 1, to }];
                to = Divisor { multiplicity, self_intersection: -2, arrows: 0, links };
            }
        }
        if detail == Detail::Forks && to.arrows == 0 && matches!(to.links[..], [Link { copies: 1, .. }]) {
            let onward = to.links.remove(0);
            between += 1 + onward.between;
            to = onward.to;
        }
        match detail {
            Detail::Whole => links.extend(vec![Link { between, copies: 1, to }; link.copies as usize]),
            _ => links.push(Link { between, copies: link.copies, to }),
        }
    }
    links.sort_by_key(|link| std::cmp::Reverse(span(link) + columns(&link.to)));
    Divisor { links, ..*divisor }
}

/// The columns that a link crosses. One with a label needs room for it.
fn span(link: &Link) -> usize {
    if link.between > 0 || link.copies > 1 { 2 } else { 1 }
}

/// The columns that a graph needs at most.
fn columns(divisor: &Divisor) -> usize {
    divisor.links.iter().map(|link| span(link) + columns(&link.to)).max().unwrap_or(1)
}

fn digits(divisor: &Divisor) -> usize {
    divisor.links.iter().map(|link| digits(&link.to)).fold(divisor.multiplicity.to_string().len(), usize::max)
}

fn half_width(digits: usize) -> f64 {
    RADIUS.max(5.0 + 3.5 * digits as f64)
}

struct Vertex {
    place: Place,
    multiplicity: i128,
    self_intersection: i128,
    arrows: u64,
    /// Whether its line comes from above.
    hangs: bool,
}

impl Vertex {
    /// The most arrows that are drawn one by one.
    fn room(&self) -> u64 {
        if self.hangs { 2 } else { 5 }
    }

    /// The tip of each arrow that is drawn.
    fn tips(&self) -> impl Iterator<Item = Place> {
        let drawn = if self.arrows > self.room() { 1 } else { self.arrows };
        let middle = if self.hangs { 50.0 } else { 90.0 };
        (0..drawn).map(move |i| {
            let (sin, cos) = (middle + 26.0 * (i as f64 - (drawn - 1) as f64 / 2.0)).to_radians().sin_cos();
            (self.place.0 + ARROW * cos, self.place.1 - ARROW * sin)
        })
    }
}

/// A line that goes down from one vertex, and then to the right to another.
struct Edge {
    from: usize,
    to: usize,
    hidden: i128,
    copies: u64,
}

impl Edge {
    /// What is written above it, with this sign for a factor.
    fn label(&self, times: &str) -> String {
        let copies = (self.copies > 1).then(|| format!("{times}{}", self.copies));
        let hidden = (self.hidden > 0).then(|| format!("[{}]", self.hidden));
        Vec::from_iter(copies.into_iter().chain(hidden)).join(" ")
    }
}

/// The longest path from each vertex runs to the right, and the others lie below it.
struct Layout {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    size: Place,
    /// The distance of two columns, and the place of the first.
    step: f64,
    left: f64,
    /// For each column, the rows that are taken from the top.
    taken: Vec<usize>,
}

impl Layout {
    fn new(first: &Divisor) -> Self {
        let half = half_width(digits(first));
        let (step, left, taken) = (2.0 * half + 30.0, MARGIN + half, vec![0; columns(first)]);
        let mut layout = Self { vertices: Vec::new(), edges: Vec::new(), size: (0.0, 0.0), step, left, taken };
        layout.add(first, (0, 0), false);
        let (right, low) = layout.vertices.iter().fold((0.0, 0.0), |(x, y), v| (v.place.0.max(x), v.place.1.max(y)));
        let width = (right + left + 16.0).max(290.0);
        layout.vertices.iter_mut().for_each(|vertex| vertex.place.0 += (width - right - left) / 2.0);
        Self { size: (width, low + 32.0), ..layout }
    }

    /// Places a divisor and all beyond it, and returns its number.
    fn add(&mut self, divisor: &Divisor, (column, row): (usize, usize), hangs: bool) -> usize {
        let Divisor { multiplicity, self_intersection, arrows, ref links } = *divisor;
        let place = (self.left + self.step * column as f64, TOP + ARROW + 4.0 + ROW * row as f64);
        let from = self.vertices.len();
        self.vertices.push(Vertex { place, multiplicity, self_intersection, arrows, hangs });
        for (i, link) in links.iter().enumerate() {
            let hangs = i == 1 && links.len() == 2 && span(link) == 1;
            let next = if hangs { column } else { column + span(link) };
            let free = self.taken[column..next + columns(&link.to)].iter().copied().fold(row + 1, usize::max);
            let next_row = if i == 0 { row } else { free };
            let to = self.add(&link.to, (next, next_row), hangs);
            self.taken[column..next].iter_mut().for_each(|taken| *taken = (*taken).max(next_row + 1));
            self.edges.push(Edge { from, to, hidden: link.between, copies: link.copies });
        }
        self.taken[column] = self.taken[column].max(row + 1);
        from
    }

    fn svg(&self) -> Canvas {
        let mut canvas = Canvas::default();
        let stroke = r#"fill="none" stroke="currentColor" stroke-width="1.5""#;
        for edge in &self.edges {
            let (from, to) = (self.vertices[edge.from].place, self.vertices[edge.to].place);
            let (corner, dots) = ((from.0, to.1), if edge.hidden > 0 { r#" stroke-dasharray="2 4""# } else { "" });
            canvas.path(&[from, corner], stroke);
            canvas.path(&[corner, to], &format!("{stroke}{dots}"));
            if let label = edge.label("×")
                && !label.is_empty()
            {
                canvas.text(((from.0 + to.0) / 2.0, to.1 - 11.0), label, "");
            }
        }
        for vertex in &self.vertices {
            let (x, y) = vertex.place;
            for tip in vertex.tips() {
                canvas.arrow((x, y), tip, ORANGE);
                if vertex.arrows > vertex.room() {
                    canvas.text((tip.0 + 6.0, tip.1 + 6.0), format!("×{}", vertex.arrows), START);
                }
            }
            let half = half_width(vertex.multiplicity.to_string().len());
            let style = format!(r#"rx="{RADIUS}" fill="{BLUE}""#);
            canvas.rectangle((x - half, y - RADIUS), (2.0 * half, 2.0 * RADIUS), &style);
            canvas.text((x, y), vertex.multiplicity, WHITE);
            canvas.text((x + 4.0, y + RADIUS + 9.0), format!("−{}", -vertex.self_intersection), START);
        }
        canvas
    }

    /// A picture whose nodes have names, so that an author can edit it.
    fn tikz(&self) -> String {
        let across = || self.vertices.iter().map(|vertex| vertex.place.0);
        let width = across().fold(0.0, f64::max) - across().fold(f64::MAX, f64::min) + 2.0 * self.left + 16.0;
        let scale = (TEXT_WIDTH / (POINT * width)).min(1.0);
        // TikZ does not scale rounded corners.
        let corner = 6.0 * scale;
        let mut lines = vec![format!(
            "\\begin{{tikzpicture}}[x={POINT}pt, y=-{POINT}pt, scale={scale:.2}, transform shape, font=\\scriptsize,\n  \
             inner sep=2pt, divisor/.style={{draw, rounded corners={corner:.1}pt, minimum size=13pt}}]"
        )];
        for (i, vertex) in self.vertices.iter().enumerate() {
            let Vertex { place: (x, y), multiplicity, self_intersection, arrows, .. } = *vertex;
            lines.push(format!(
                "\\node[divisor] (e{i}) at ({x:.0}, {y:.0}) {{${multiplicity}$}}; \
                 \\node[below right] at (e{i}.south) {{${self_intersection}$}};"
            ));
            let factor =
                if arrows > vertex.room() { format!(" node[right] {{$\\times {arrows}$}}") } else { String::new() };
            lines.extend(vertex.tips().map(|(x, y)| format!("\\draw[-latex] (e{i}) -- ({x:.0}, {y:.0}){factor};")));
        }
        for edge in &self.edges {
            let Edge { from, to, hidden, .. } = *edge;
            let (a, b) = (self.vertices[from].place, self.vertices[to].place);
            let mut start = format!("(e{from})");
            if a.0 != b.0 && a.1 != b.1 {
                start = format!("(e{from} |- e{to})");
                lines.push(format!("\\draw (e{from}) -- {start};"));
            }
            let label = match edge.label(r"\times") {
                label if label.is_empty() => label,
                label => format!(" node[above] {{${}$}}", label.replace(' ', r"\ ")),
            };
            let style = if hidden > 0 { "[dotted, thick]" } else { "" };
            lines.push(format!("\\draw{style} {start} --{label} (e{to});"));
        }
        lines.join("\n") + "\n\\end{tikzpicture}"
    }
}
