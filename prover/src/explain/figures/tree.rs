//! The tree of splits of a plane curve.

use super::{BLUE, Canvas, Figure, ORANGE, Place, START, TOP, WHITE};
use crate::explain::notation::counted;

const STEP: Place = (62.0, 38.0);

/// A germ in the tree.
pub struct Node {
    pub number: usize,
    /// How many conjugate roots lead here from the germ before.
    pub conjugates: u64,
    /// The branches that become smooth and apart at this germ.
    pub branches: u64,
    pub children: Vec<Node>,
    /// Whether it has more children than these.
    pub is_cut: bool,
}

pub fn tree(root: &Node) -> Figure {
    let (mut canvas, mut rows) = (Canvas::default(), 0);
    let right = draw(&mut canvas, root, 20.0, &mut rows);
    let caption = "Circles are the germs $@F_<@i>$. A factor on a line counts conjugate roots, each \
                   of which has the subtree to its right.";
    canvas.finish(((right + 100.0).max(290.0), TOP + STEP.1 * f64::from(rows)), "Tree of splits", caption.into())
}

/// Draws a subtree from the first free row on, and returns where its rightmost leaf stands.
fn draw(canvas: &mut Canvas, node: &Node, x: f64, rows: &mut u32) -> f64 {
    let level = |rows: u32| TOP + STEP.1 * (f64::from(rows) + 0.5);
    let (y, next) = (level(*rows), x + STEP.0);
    let connect = |canvas: &mut Canvas, below: f64| {
        let start = if below > y { vec![(x, y), (x, below)] } else { vec![(x, y)] };
        canvas.line(&[start, vec![(next, below)]].concat(), 1.0);
    };
    let mut right = next;
    for child in &node.children {
        connect(canvas, level(*rows));
        if child.conjugates > 1 {
            canvas.text((x + STEP.0 / 2.0, level(*rows) - 9.0), format!("×{}", child.conjugates), "");
        }
        right = right.max(draw(canvas, child, next, rows));
    }
    let branches = (node.branches > 0).then(|| (counted(node.branches, "branch"), ORANGE));
    for (text, colour) in branches.into_iter().chain(node.is_cut.then(|| ("not shown".into(), "currentColor"))) {
        connect(canvas, level(*rows));
        canvas.dot((next, level(*rows)), 4.0, colour);
        canvas.text((next + 10.0, level(*rows)), text, START);
        *rows += 1;
    }
    canvas.dot((x, y), 14.0, BLUE);
    let name = format!(r#"F<tspan dy="3" font-size="9">{}</tspan>"#, node.number);
    canvas.text((x, y), name, WHITE);
    right
}
