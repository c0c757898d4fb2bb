//! The choice of a rectangle that shows a curve's singular points and its turning points.

use dashu::rational::RBig;

use super::Point;
use super::lines::Lines;
use super::roots::{Effort, real_roots};
use crate::Result;
use crate::algebra::{Field, Tower};
use crate::explain::scope::Polynomial;

/// The curve is probed on lines at the distances m·2^k/2^SHIFT from a centre, for k below OCTAVES.
const MANTISSAS: [i64; 4] = [9, 11, 13, 15];
const SHIFT: usize = 10;
const OCTAVES: usize = 16;
/// From this cost of a line on, there is one line to an octave.
const COSTLY: u64 = 5_000;
/// A point that is this many times farther from the centre than the median is left outside.
const OUTLIER: f64 = 6.0;
/// Up to this ratio of the sides, both axes get the same scale.
const ASPECT: f64 = 4.0;
/// A side is at least this share of its distance from the origin, so that floating point can place things in it.
const NARROWEST: f64 = 1e-5;

pub struct Window {
    /// The lower left corner.
    pub low: Point,
    pub size: Point,
}

fn power_of_two_below(x: f64) -> f64 {
    f64::from_bits(x.to_bits() >> 52 << 52)
}

/// A number with few bits that is near x, on the scale of `size`.
fn rounded(x: f64, size: f64) -> f64 {
    let unit = power_of_two_below(size) / 64.0;
    (x / unit).round() * unit
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).abs().max((a[1] - b[1]).abs())
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The median of the distances from the centre that are not zero.
fn spread(points: &[Point], centre: Point) -> Option<f64> {
    let least = 1e-9 * distance(centre, [0.0; 2]);
    median(points.iter().map(|&point| distance(point, centre)).filter(|&distance| distance > least))
}

impl Window {
    pub fn around(f: &Polynomial, singular: &[Point], effort: &mut Effort) -> Result<Self> {
        let of_singular = |v: usize| median(singular.iter().map(|point| point[v]));
        let centre = of_singular(0).zip(of_singular(1)).map_or_else(|| balance_point(f), Point::from);
        let unit = power_of_two_below(spread(singular, centre).unwrap_or(1.0));
        let origin = centre.map(|c| rounded(c, unit / 8.0));
        let columns = Lines::vertical(f, origin, [unit; 2], effort)?;
        let (across, up) = (probe(&columns, effort)?, probe(&columns.transposed(), effort)?);
        let placed = |point: Point| [0, 1].map(|v| origin[v] + unit * point[v]);
        let turns = across.turns.into_iter().chain(up.turns.into_iter().map(|[y, x]| [x, y])).map(placed);
        let mut points: Vec<_> = turns.filter(|point| point.iter().all(|c| c.is_finite())).collect();
        points.extend(singular);
        let Some(spread) = spread(&points, centre) else {
            let reach = [across.nearest, up.nearest].into_iter().flatten().reduce(f64::min).unwrap_or(0.0);
            let reach = unit * (1.5 * reach).max(1.0);
            return Ok(Self::holding(&[centre.map(|c| c - reach), centre.map(|c| c + reach)], unit));
        };
        points.retain(|&point| distance(point, centre) <= OUTLIER * spread);
        Ok(Self::holding(&points, spread))
    }

    /// A window with a margin around some points. It has the given size if they coincide.
    fn holding(points: &[Point], fallback: f64) -> Self {
        let low = [0, 1].map(|v| points.iter().map(|point| point[v]).fold(f64::MAX, f64::min));
        let high = [0, 1].map(|v| points.iter().map(|point| point[v]).fold(f64::MIN, f64::max));
        let longer = distance(low, high).max(fallback);
        let size = [0, 1].map(|v| match high[v] - low[v] {
            side if side * ASPECT < longer && side > 1e-6 * longer => 1.5 * ASPECT * side,
            _ => 1.5 * longer,
        });
        let size = [0, 1].map(|v| size[v].max(NARROWEST * low[v].abs())).map(|side| rounded(side, side));
        Self { low: [0, 1].map(|v| rounded((low[v] + high[v] - size[v]) / 2.0, size[v])), size }
    }

    /// A point in the coordinates that run from 0 to 1 across the window.
    pub fn relative(&self, point: Point) -> Point {
        [0, 1].map(|v| (point[v] - self.low[v]) / self.size[v])
    }
}

/// The point about which the terms of the second highest degree are least: the centre of a conic.
fn balance_point(f: &Polynomial) -> Point {
    let k = Tower::of_characteristic(0);
    let form = |below: u64| f.filter(|m| m.degree() + below == f.degree());
    let (x, y, rest) = (form(0).derivative(&k, 0), form(0).derivative(&k, 1), form(1));
    let dot = |a: &Polynomial, b: &Polynomial| {
        let products = a.terms().iter().filter_map(|(m, c)| Some(k.mul(c, b.coefficient(m)?)));
        products.fold(k.zero(), |sum, product| k.add(&sum, &product)).rational().cloned().unwrap_or_default()
    };
    let determinant = dot(&x, &x) * dot(&y, &y) - dot(&x, &y).sqr();
    if determinant == RBig::ZERO {
        return [0.0; 2];
    }
    let coordinate = |a, b| (dot(a, b) * dot(b, &rest) - dot(b, b) * dot(a, &rest)) / &determinant;
    [coordinate(&x, &y), coordinate(&y, &x)].map(|c| c.to_f64().value())
}

/// What lines at growing distances from the origin meet.
struct Probe {
    /// Near these points the curve turns back, for the number of roots changes there.
    turns: Vec<Point>,
    /// The distance of the nearest point that was met.
    nearest: Option<f64>,
}

fn probe(lines: &Lines, effort: &mut Effort) -> Result<Probe> {
    let mantissas = if lines.cost() < COSTLY { &MANTISSAS[..] } else { &MANTISSAS[1..2] };
    let mut found = Probe { turns: Vec::new(), nearest: None };
    for sign in [-1, 1] {
        let mut before: Option<Vec<f64>> = None;
        for n in (0..OCTAVES).flat_map(|k| mantissas.iter().map(move |m| sign * (m << k))) {
            let x = n as f64 / f64::from(1 << SHIFT);
            let roots = real_roots(&lines.at(n, SHIFT, effort)?, 6, effort)?;
            let roots: Vec<_> = roots.iter().map(|root| root.to_f64().value()).collect();
            found.nearest = roots.iter().map(|y| y.abs().max(x.abs())).chain(found.nearest).reduce(f64::min);
            if let Some(before) = before.filter(|before| before.len() != roots.len()) {
                let pairs = if before.len() > roots.len() { before.windows(2) } else { roots.windows(2) };
                let closest = pairs.min_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
                found.turns.extend(closest.map(|pair| [x, pair[0].midpoint(pair[1])]));
            }
            before = Some(roots);
        }
    }
    Ok(found)
}
