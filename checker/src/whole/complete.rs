//! No other points: over a finite field, every singular point is listed.

use super::curve::{Chart, Curve, derivative};
use super::dense::{Dense, at, columns, dense, evaluate, gcd, interpolate, power, powers, remove, resultant};
use super::finite::Finite;
use super::points::{Line, rows};
use crate::arithmetic::{Checked, Number, Polynomial, Ring, degree};
use crate::{Error, Result, Within};

/// A factor that every resultant is known to have: a line's polynomial, and its exponent.
type Known<K> = (Dense<K>, usize);

/// Rule `complete`. The polars, the generator and `k` belong to `ring`, an extension of the curve's.
pub fn complete<K: Finite>(
    k: &K,
    ring: &Ring,
    curve: &Curve,
    lines: &[Line],
    polars: &[[Number; 2]],
    generator: &Number,
) -> Result<()> {
    let [verticals @ .., infinity, pole] = lines else { unreachable!("both are always listed") };
    let f = curve.in_chart(Chart::Affine)?;
    require!(degree_in(&f, 1) > 0, "v does not occur");

    // Check 1.
    examine(curve, infinity).within("at infinity")?;
    require!(!pole.points.is_empty() || pole_is_not_singular(curve)?, "the pole is singular");

    // Check 2.
    let at_infinity = order(k, &curve.in_chart(Chart::Infinity)?, infinity)?.unwrap_or(0);
    let orders: Vec<_> = verticals.iter().map(|line| order(k, &f, line)).collect::<Result<_>>()?;
    let known =
        verticals.iter().zip(&orders).filter_map(|(line, order)| Some((dense(k, &line.u.polynomial), (*order)?)));
    let known: Vec<Known<K>> = known.filter(|(_, order)| *order > 0).collect();

    // Checks 3 and 4.
    let polars: Vec<_> = polars.iter().map(|direction| polar(ring, &f, direction)).collect::<Result<_>>()?;
    let bounds = polars.iter().map(|g| degree_bound(curve.degree as usize, &f, g, at_infinity));
    let known_degree = known.iter().map(|(factor, order)| order.saturating_mul(factor.len() - 1));
    let bound = known_degree.fold(bounds.max().unwrap_or(0), usize::saturating_sub);
    reserve(ring, (polars.len() + 1) * ((curve.degree as usize + 1).pow(2) + 4 * (bound + 1)))?;
    let nodes = nodes(k, &k.element(generator), &known, bound + 1)?;
    let mut eliminant = eliminant(k, &f, &polars, &nodes)?;
    require!(!eliminant.is_empty(), "every resultant is zero");

    // Check 5.
    for (number, (line, order)) in verticals.iter().zip(orders).enumerate() {
        let excess = remove(k, &mut eliminant, &dense(k, &line.u.polynomial))?;
        if order.is_none() || excess >= 2 {
            examine(curve, line).within(format_args!("line {number}"))?;
        }
    }
    require!(eliminant.len() == 1, "the resultants vanish on a vertical line that is not listed");
    Ok(())
}

/// Twice the sum of δ over the listed points of one of the conjugate lines; `None` if one of the
/// lines may be a component of f.
fn order<K: Finite>(k: &K, f: &Polynomial, line: &Line) -> Result<Option<usize>> {
    k.budget().work(20 * f.0.len())?;
    let mut common = dense(k, &line.u.polynomial);
    for row in rows(f).iter().rev() {
        common = gcd(k, dense(k, row), common)?;
        if common.len() == 1 {
            let classes = line.points.iter().map(|(v, claim)| v.polynomial.degree().times(claim.delta.unwrap_or(0)));
            return Ok(Some(classes.fold(0, u64::plus).times(2) as usize));
        }
    }
    Ok(None)
}

fn polar(ring: &Ring, f: &Polynomial, direction: &[Number; 2]) -> Result<Polynomial> {
    let mut polar = Polynomial::default();
    for (position, c) in direction.iter().enumerate() {
        polar.add_multiple(ring, (&[0, 0], c), &derivative(ring, f, position)?.0)?;
    }
    require!(!polar.is_zero(), "a polar is zero");
    Ok(polar)
}

/// The lesser of two bounds on the degree of the resultant of f and a polar: Bézout's in the plane,
/// less its order at infinity, and that from the degrees in u.
fn degree_bound(d: usize, f: &Polynomial, g: &Polynomial, at_infinity: usize) -> usize {
    let n = degree_in(f, 1);
    let m = degree_in(g, 1);
    let in_plane = n * (d - 1) + m * d - n * m;
    let in_u = n * degree_in(g, 0) + m * degree_in(f, 0);
    in_u.min(in_plane.saturating_sub(at_infinity))
}

fn degree_in(f: &Polynomial, position: usize) -> usize {
    f.0.keys().map(|monomial| monomial[position]).max().unwrap_or(0) as usize
}

/// The first `count` powers of the generator at which the known factor is not zero, each with the
/// inverse of that value.
fn nodes<K: Finite>(k: &K, generator: &K::Element, known: &[Known<K>], count: usize) -> Result<Vec<[K::Element; 2]>> {
    let roots: usize = known.iter().map(|(factor, _)| factor.len() - 1).sum();
    let mut nodes = Vec::new();
    for node in powers(k, generator, count + roots)? {
        let mut value = k.one();
        for (factor, order) in known {
            value = k.product(&value, &power(k, &evaluate(k, factor, &node)?, *order)?)?;
        }
        if value != k.zero() {
            nodes.push([node, k.inverse(&value)?]);
        }
        if nodes.len() == count {
            return Ok(nodes);
        }
    }
    Err(Error::rejected("the generator has too few powers"))
}

/// The gcd of the resultants, with respect to v, of f and each polar, without their known factor.
fn eliminant<K: Finite>(k: &K, f: &Polynomial, polars: &[Polynomial], nodes: &[[K::Element; 2]]) -> Result<Dense<K>> {
    let f = columns(k, f);
    let polars: Vec<_> = polars.iter().map(|g| columns(k, g)).collect();
    let mut values = vec![Vec::new(); polars.len()];
    for [node, inverse] in nodes {
        let restriction = at(k, &f, node)?;
        for (values, g) in values.iter_mut().zip(&polars) {
            let value = resultant(k, restriction.clone(), at(k, g, node)?)?;
            values.push(k.product(&value, inverse)?);
        }
    }
    let nodes: Vec<_> = nodes.iter().map(|[node, _]| node.clone()).collect();
    let quotients = interpolate(k, &nodes, &values).within("the powers of the generator")?;
    quotients.into_iter().try_fold(Vec::new(), |common, quotient| gcd(k, common, quotient))
}

/// Charges the memory of this many elements of a finite ring.
pub fn reserve(ring: &Ring, count: usize) -> Result<()> {
    let size = ring.degrees().fold(100_usize, |size, degree| size.saturating_mul(degree as usize));
    ring.budget.allocate(size.saturating_mul(count))
}

/// Requires each common root of f and its two derivatives, on a line, to be listed.
fn examine(curve: &Curve, line: &Line) -> Result<()> {
    let ring = &line.u.scope.ring;
    let u = line.u.constant.numerator.constant_term();
    let common_roots = || {
        reserve(&curve.scope.ring, (curve.degree as usize + 1).pow(2))?;
        reserve(ring, 6 * (curve.degree as usize + 1))?;
        let f = curve.in_chart(line.chart)?;
        let mut common = Vec::new();
        for polynomial in [&f, &derivative(ring, &f, 1)?, &derivative(ring, &f, 0)?] {
            common = gcd(ring, common, at(ring, &columns(ring, polynomial), u)?)?;
        }
        Ok(common)
    };
    let mut common = ring.budget.transient(common_roots, |_| 0)?;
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
