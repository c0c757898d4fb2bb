//! The real points of a plane curve over Q, for a picture.
//!
//! A grid of signs would miss the thin parts of a curve, and those are its singular points. So the
//! curve is cut with each row and each column of the picture, and the real roots on that line are
//! isolated in exact arithmetic. Floating point serves only to place what was found.

mod embeddings;
mod lines;
mod roots;
#[cfg(test)]
mod tests;
mod window;

pub use embeddings::real_points;
pub use roots::Effort;
pub use window::Window;

use self::lines::Lines;
use self::roots::unit_roots;
use super::scope::Polynomial;
use crate::Result;

/// The lines of a sketch are at multiples of 2 to minus this power.
const BITS: usize = 12;
/// The most and the fewest lines in each direction, and the work that decides between them.
const LINES: (u64, u64) = (400, 100);
const WORK_OF_A_DIRECTION: u64 = 4_000_000;
/// The steepest part of the curve that lines of one direction follow.
const SLOPE: f64 = 1.5;

pub type Point = [f64; 2];

/// The part of a curve that lies in a window.
pub struct Sketch {
    pub window: Window,
    /// Polygonal lines, in coordinates that run from 0 to 1 across the window.
    pub strokes: Vec<Vec<Point>>,
}

/// Sketches a polynomial over Q, in a window that suits it and its real singular points.
pub fn sketch(f: &Polynomial, singular: &[Point], effort: &mut Effort) -> Result<Sketch> {
    let window = Window::around(f, singular, effort)?;
    let columns = Lines::vertical(f, window.low, window.size, effort)?;
    let mut all = strokes(&columns, effort)?;
    let transposed = strokes(&columns.transposed(), effort)?;
    all.extend(transposed.into_iter().map(|stroke| stroke.into_iter().map(|[y, x]| [x, y]).collect()));
    Ok(Sketch { window, strokes: all })
}

/// The flat parts of the curve in the unit square: each root joins the nearest on the line before.
fn strokes(lines: &Lines, effort: &mut Effort) -> Result<Vec<Vec<Point>>> {
    let count = (WORK_OF_A_DIRECTION / lines.cost()).clamp(LINES.1, LINES.0);
    let (mut done, mut open) = (Vec::new(), Vec::<Vec<Point>>::new());
    for i in 0..=count {
        // An odd numerator keeps the line off the simple fractions, where roots tend to be multiple.
        let n = (((i << BITS) / count) | 1) as i64;
        let x = n as f64 / f64::from(1 << BITS);
        let mut next = Vec::new();
        for root in unit_roots(&lines.at(n, BITS, effort)?, BITS, effort)? {
            let y = root.to_f64().value();
            let slope = |stroke: &Vec<Point>| stroke.last().map_or(f64::MAX, |end| (y - end[1]).abs() / (x - end[0]));
            let nearest = open.iter().map(slope).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            let mut stroke =
                nearest.filter(|(_, slope)| *slope <= SLOPE).map_or_else(Vec::new, |(j, _)| open.remove(j));
            stroke.push([x, y]);
            next.push(stroke);
        }
        done.append(&mut open);
        open = next;
    }
    Ok(done.into_iter().chain(open).filter(|stroke| stroke.len() > 1).collect())
}
