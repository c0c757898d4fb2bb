//! No other points: over a finite field, every singular point is listed.

use super::curve::{Chart, Curve, derivative};
use super::dense::{self, Dense, at, columns, dense, gcd, remove};
use super::finite::Finite;
use super::points::{Line, rows};
use crate::arithmetic::{Checked, Number, Polynomial, Ring, degree};
use crate::{Result, Within};

/// Rule `complete`. The polars, the generator and `k` belong to `ring`, an extension of the curve's.
pub fn complete<K: Finite>(
    k: &K,
    ring: &Ring,
    curve: &Curve,
    lines: &[Line],
    polars: &[[Number; 2]],
    generator: &Number,
) -> Result<()> {
    let f = curve.in_chart(Chart::Affine)?;
    let rows = rows(&f);
    require!(rows.len() > 1, "v does not occur");
    let leading = dense(k, &rows[rows.len() - 1]);
    let mut eliminant = eliminant(k, ring, &f, polars, generator)?;
    require!(!eliminant.is_empty(), "every resultant is zero");

    for (number, line) in lines.iter().enumerate() {
        let is_settled = match line.chart {
            Chart::Affine => {
                let vertical = dense(k, &line.u.polynomial);
                let order = remove(k, &mut eliminant, &vertical)?;
                let keeps_degree = gcd(k, vertical, leading.clone())?.len() == 1;
                keeps_degree && order as u64 <= delta(line).saturating_mul(2).saturating_add(1)
            }
            Chart::Infinity => false,
            Chart::Pole => {
                require!(!line.points.is_empty() || pole_is_not_singular(curve)?, "the pole is singular");
                true
            }
        };
        if !is_settled {
            ring.budget.transient(|| examine(curve, line), |()| 0).within(format_args!("line {number}"))?;
        }
    }
    require!(eliminant.len() == 1, "the resultants vanish on a vertical line that is not listed");
    Ok(())
}

/// The sum of δ over the listed points of one of the conjugate lines.
fn delta(line: &Line) -> u64 {
    let classes = line.points.iter().map(|(v, claim)| v.polynomial.degree().saturating_mul(claim.delta.unwrap_or(0)));
    classes.fold(0, u64::saturating_add)
}

/// The gcd of the resultants, with respect to v, of f and each polar.
fn eliminant<K: Finite>(
    k: &K,
    ring: &Ring,
    f: &Polynomial,
    polars: &[[Number; 2]],
    generator: &Number,
) -> Result<Dense<K>> {
    let gradient = [derivative(ring, f, 0)?, derivative(ring, f, 1)?];
    let mut bound = 0;
    let mut all_columns = Vec::new();
    for direction in polars {
        let mut polar = Polynomial::default();
        for (c, partial) in direction.iter().zip(&gradient) {
            polar.add_multiple(ring, (&[0, 0], c), &partial.0)?;
        }
        require!(!polar.is_zero(), "a polar is zero");
        bound = bound.max(degree_bound(ring, f, &polar)?);
        reserve(ring, (total_degree(f) + 1).pow(2))?;
        all_columns.push(columns(k, &polar));
    }
    reserve(ring, (2 * polars.len() + 4) * (bound + 1))?;
    let nodes = dense::powers(k, &k.element(generator), bound + 1)?;
    let f = columns(k, f);
    let mut values = vec![Vec::new(); polars.len()];
    for node in &nodes {
        let restriction = at(k, &f, node)?;
        for (values, polar) in values.iter_mut().zip(&all_columns) {
            values.push(dense::resultant(k, restriction.clone(), at(k, polar, node)?)?);
        }
    }
    let resultants = dense::interpolate(k, &nodes, &values).within("the powers of the generator")?;
    resultants.into_iter().try_fold(Vec::new(), |common, resultant| gcd(k, common, resultant))
}

/// A bound on the degree of the resultant: the least that Bézout's theorem gives for a weight of v.
fn degree_bound(ring: &Ring, f: &Polynomial, g: &Polynomial) -> Result<usize> {
    let weighted = |h: &Polynomial, [a, b]: [u64; 2]| {
        let weights = h.0.keys().map(|monomial| a.times(monomial[0]).plus(b.times(monomial[1])));
        weights.max().unwrap_or(0) as usize
    };
    let n = weighted(f, [0, 1]);
    let m = weighted(g, [0, 1]);
    let mut least = usize::MAX;
    for weight in 0..4 {
        ring.budget.work(10 * (f.0.len() + g.0.len()))?;
        let bound = m * weighted(f, [1, weight]) + n * weighted(g, [1, weight]) - weight as usize * n * m;
        least = least.min(bound);
    }
    Ok(least)
}

fn total_degree(f: &Polynomial) -> usize {
    f.0.keys().map(|monomial| degree(monomial)).max().unwrap_or(0) as usize
}

/// Charges the memory of this many elements of a finite ring.
pub fn reserve(ring: &Ring, count: usize) -> Result<()> {
    let size = ring.degrees().fold(100_usize, |size, degree| size.saturating_mul(degree as usize));
    ring.budget.allocate(size.saturating_mul(count))
}

/// Requires each common root of f and its two derivatives, on a line, to be listed.
fn examine(curve: &Curve, line: &Line) -> Result<()> {
    let ring = &line.u.scope.ring;
    reserve(&curve.scope.ring, (curve.degree as usize + 1).pow(2))?;
    reserve(ring, 6 * (curve.degree as usize + 1))?;
    let f = curve.in_chart(line.chart)?;
    let u = line.u.constant.numerator.constant_term();
    let mut common = Vec::new();
    for polynomial in [&f, &derivative(ring, &f, 1)?, &derivative(ring, &f, 0)?] {
        common = gcd(ring, common, at(ring, &columns(ring, polynomial), u)?)?;
    }
    require!(!common.is_empty(), "the whole line is singular");
    for (v, _) in &line.points {
        remove(ring, &mut common, &dense(ring, &v.polynomial))?;
    }
    require!(common.len() == 1, "a singular point is not listed");
    Ok(())
}

/// Whether the pole is off the curve or smooth: a term of degree below 2 has a unit as coefficient.
fn pole_is_not_singular(curve: &Curve) -> Result<bool> {
    let f = curve.in_chart(Chart::Pole)?;
    let Some((_, c)) = f.0.iter().find(|(monomial, _)| degree(monomial) < 2) else { return Ok(false) };
    curve.scope.ring.require_unit(c)?;
    Ok(true)
}
