//! A Newton polygon.

use std::collections::BTreeSet;

use super::{BLUE, Canvas, END, Figure, ORANGE, START, TOP, label};
use crate::germ::{Point, vertices};

const SIZE: (f64, f64) = (290.0, 214.0);
const LEFT: f64 = 36.0;
const RIGHT: f64 = SIZE.0 - 14.0;
const HIGH: f64 = TOP + 14.0;
const LOW: f64 = SIZE.1 - 36.0;
/// An axis of at most this length has its lattice lines drawn.
const LATTICE: u64 = 24;

/// The polygon of some points, with the names of the two axes; none if there is no point.
pub fn newton_polygon(points: &[Point], title: &str, axes: [&str; 2], caption: String) -> Option<Figure> {
    let hull = vertices(points.to_vec());
    let (&first, &last) = (hull.first()?, hull.last()?);
    let (width, height) = (last.0 + last.0 / 5 + 1, first.1 + first.1 / 5 + 1);
    let place = |(i, j): Point| {
        let (across, up) = (i as f64 / width as f64, j as f64 / height as f64);
        (LEFT + across * (RIGHT - LEFT), LOW - up * (LOW - HIGH))
    };
    let mut canvas = Canvas::default();
    for i in (1..=width).take_while(|_| width <= LATTICE) {
        canvas.line(&[place((i, 0)), place((i, height))], 0.15);
    }
    for j in (1..=height).take_while(|_| height <= LATTICE) {
        canvas.line(&[place((0, j)), place((width, j))], 0.15);
    }
    let edges: Vec<_> = hull.iter().copied().map(place).collect();
    let around = [(width, last.1), (width, height), (first.0, height)].map(place);
    canvas.path(&[&edges[..], &around].concat(), &format!(r#"fill="{BLUE}" opacity="0.14""#));
    canvas.line(&[(LEFT, HIGH), (LEFT, LOW), (RIGHT, LOW)], 1.0);
    canvas.path(&edges, &format!(r#"fill="none" stroke="{BLUE}" stroke-width="2.5""#));

    // Of the points that fall on one spot, one is drawn.
    let mut spots = BTreeSet::new();
    let radius = if points.len() > 100 { 1.5 } else { 3.0 };
    for (x, y) in points.iter().filter(|p| p.0 <= width && p.1 <= height).copied().map(place) {
        if spots.insert(((x / 6.0) as u32, (y / 6.0) as u32)) {
            canvas.dot((x, y), radius, BLUE);
        }
    }
    let (mut right, mut above) = (f64::INFINITY, f64::NEG_INFINITY);
    for (&(i, _), &(x, _)) in hull.iter().zip(&edges).rev() {
        let half = 4.0 * i.to_string().len() as f64;
        if x + half < right {
            canvas.text((x, LOW + 13.0), i, "");
            right = x - half;
        }
    }
    for (&(_, j), &(x, y)) in hull.iter().zip(&edges) {
        canvas.dot((x, y), 4.0, ORANGE);
        if y > above {
            canvas.text((LEFT - 8.0, y), j, END);
            above = y + 12.0;
        }
    }
    canvas.text((RIGHT, LOW + 28.0), label(axes[0]), &format!(r#"{END} font-style="italic""#));
    canvas.text((LEFT - 4.0, HIGH - 11.0), label(axes[1]), &format!(r#"{START} font-style="italic""#));
    Some(canvas.finish(SIZE, title, caption))
}
