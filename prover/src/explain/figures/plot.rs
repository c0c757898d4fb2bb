//! The real points of a plane curve, with its singular points marked.

use super::{BLUE, Canvas, END, Figure, ORANGE, Place, START, TOP, label};
use crate::explain::real::{Point, Sketch};

const SIDE: f64 = 420.0;
const LEFT: f64 = 64.0;
const HIGH: f64 = TOP + 14.0;
const SIZE: Place = (LEFT + SIDE + 40.0, HIGH + SIDE + 40.0);
/// A stroke is drawn to within this many pixels.
const TOLERANCE: f64 = 0.12;
const ARROW: f64 = 34.0;
/// With more marks than this, the dots are small and have no text.
const CROWD: usize = 40;
/// Where a text may stand beside its spot, the best first.
const SIDES: [Place; 8] =
    [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (1.0, 0.0), (-1.0, 0.0), (0.0, -1.4), (0.0, 1.4)];

/// A real singular point, with the text that stands beside it.
pub enum Mark {
    Affine(Point, String),
    /// The point at infinity in this direction.
    AtInfinity(Point, String),
}

fn place([s, t]: Point) -> Place {
    (LEFT + SIDE * s, HIGH + SIDE * (1.0 - t))
}

pub fn is_in_view(sketch: &Sketch, point: Point) -> bool {
    sketch.window.relative(point).iter().all(|c| (0.0..=1.0).contains(c))
}

/// The marks outside the window are left out, and so is a text that would cover another.
pub fn real_curve(sketch: &Sketch, marks: &[Mark], axes: [&str; 2], caption: String) -> Figure {
    let mut canvas = Canvas::default();
    frame(&mut canvas, sketch, axes);
    canvas.0 += &format!(
        "<g fill=\"none\" stroke=\"{BLUE}\" stroke-width=\"1.8\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    for stroke in &sketch.strokes {
        let places: Vec<_> = stroke.iter().copied().map(place).collect();
        let mut kept = vec![places[0]];
        simplify(&places, &mut kept);
        canvas.path(&kept, "");
    }
    canvas.0 += "</g>\n";

    let (mut texts, is_crowded) = (Vec::new(), marks.len() > CROWD);
    for mark in marks {
        match mark {
            Mark::Affine(point, text) if is_in_view(sketch, *point) => {
                let spot = place(sketch.window.relative(*point));
                canvas.dot(spot, if is_crowded { 2.2 } else { 4.0 }, ORANGE);
                texts.extend((!is_crowded).then_some((spot, text)));
            }
            Mark::Affine(..) => {}
            Mark::AtInfinity(direction, text) => {
                let [s, t] = [0, 1].map(|v| direction[v] / sketch.window.size[v]);
                let reach = if s.abs() > t.abs() { 2.0 * s } else { 2.0 * t };
                let at = |share: f64| place([0.5 + share * s / reach, 0.5 + share * t / reach]);
                let start = at(1.0 - 2.0 * ARROW / SIDE);
                canvas.arrow(start, at(1.0), ORANGE);
                texts.push((start, text));
            }
        }
    }
    write_beside(&mut canvas, &texts, sketch);
    canvas.finish(SIZE, "Real points", caption).of_result()
}

/// Writes each text beside its spot, where it covers no spot, no other text, and the least of the curve.
fn write_beside(canvas: &mut Canvas, texts: &[(Place, &String)], sketch: &Sketch) {
    let curve: Vec<_> = sketch.strokes.iter().flatten().copied().map(place).collect();
    let mut taken: Vec<(Place, Place)> = texts.iter().map(|&(spot, _)| (spot, (4.0, 4.0))).collect();
    for &((x, y), text) in texts {
        let half = (3.6 * text.chars().count() as f64, 6.5);
        let is_free = |at: &Place| {
            let apart = |(other, size): &(Place, Place)| {
                (at.0 - other.0).abs() >= half.0 + size.0 || (at.1 - other.1).abs() >= half.1 + size.1
            };
            at.0 > half.0 && at.0 + half.0 < SIZE.0 && taken.iter().all(apart)
        };
        let covered =
            |at: &Place| curve.iter().filter(|p| (at.0 - p.0).abs() < half.0 && (at.1 - p.1).abs() < half.1).count();
        let places = SIDES.map(|(i, j)| (x + i * (half.0 + 7.0), y + j * 11.0));
        if let Some(at) = places.into_iter().filter(is_free).min_by_key(covered) {
            canvas.text(at, text, &format!(r#"fill="{ORANGE}" font-weight="bold""#));
            taken.push((at, half));
        }
    }
}

fn frame(canvas: &mut Canvas, sketch: &Sketch, axes: [&str; 2]) {
    canvas.line(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]].map(place), 1.0);
    for v in 0..2 {
        for (share, text) in ticks(sketch.window.low[v], sketch.window.size[v]) {
            let ends = [0.0, 1.0].map(|end| place(if v == 0 { [share, end] } else { [end, share] }));
            canvas.line(&ends, if text == "0" { 0.5 } else { 0.15 });
            match v {
                0 => canvas.text((ends[0].0, ends[0].1 + 13.0), text, ""),
                _ => canvas.text((ends[0].0 - 6.0, ends[0].1), text, END),
            }
        }
    }
    canvas.text((LEFT + SIDE, HIGH + SIDE + 28.0), label(axes[0]), &format!(r#"{END} font-style="italic""#));
    canvas.text((LEFT - 4.0, HIGH - 11.0), label(axes[1]), &format!(r#"{START} font-style="italic""#));
}

/// A few round numbers in an interval, each with its share of the way across.
fn ticks(low: f64, size: f64) -> Vec<(f64, String)> {
    let exponent = (size / 7.0).log10().floor() as i32;
    let step = |factor: i64| factor as f64 * 10f64.powi(exponent);
    let factor = [1, 2, 5].into_iter().find(|&factor| step(factor) * 7.0 >= size).unwrap_or(10);
    let tick = |i: i64| {
        let value: f64 = format!("{}e{exponent}", i.saturating_mul(factor)).parse().expect("it is a number");
        let text =
            if value == 0.0 || (1e-4..1e7).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") };
        ((value - low) / size, text.replace('-', "−"))
    };
    ((low / step(factor)).ceil() as i64..=((low + size) / step(factor)).floor() as i64).map(tick).collect()
}

/// Appends the corners that matter, but for the first, by the method of Douglas and Peucker.
fn simplify(places: &[Place], kept: &mut Vec<Place>) {
    let (a, b) = (places[0], places[places.len() - 1]);
    let area = |p: &Place| ((b.0 - a.0) * (p.1 - a.1) - (b.1 - a.1) * (p.0 - a.0)).abs();
    match places.iter().map(area).enumerate().max_by(|p, q| p.1.total_cmp(&q.1)) {
        Some((i, area)) if area > TOLERANCE * (b.0 - a.0).hypot(b.1 - a.1) => {
            simplify(&places[..=i], kept);
            simplify(&places[i..], kept);
        }
        _ => kept.push(b),
    }
}
