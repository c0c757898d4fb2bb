//! From a residue field to characteristic 0: the listed points have the same types in both.

use super::curve::{Chart, Curve, derivative};
use super::format::{Coordinate, Point, Vertical};
use super::points::{Line, Value, rows, singularity, value};
use crate::arithmetic::{Checked, ONE, Polynomial, Ring, Univariate};
use crate::{Claim, Error, Result, Within};

/// Rule `lift`, for the curve in characteristic 0 and its singular points over a residue field.
pub fn lift(curve: &Curve, listed: &[(Chart, Vertical)], reduced: &[Line]) -> Result<()> {
    for (number, ((chart, vertical), line)) in listed.iter().zip(reduced).enumerate() {
        if !vertical.points.is_empty() {
            let lift = || lift_line(curve, *chart, vertical, line);
            curve.scope.ring.budget.transient(lift, |()| 0).within(format_args!("line {number}"))?;
        }
    }
    Ok(())
}

fn lift_line(curve: &Curve, chart: Chart, vertical: &Vertical, reduced: &Line) -> Result<()> {
    let u = value(&curve.scope.constants(), &vertical.u)?;
    require!(u.polynomial.degree() == reduced.u.polynomial.degree(), "the degree of a modulus drops");
    for (Point { v, polygon }, (residue, claim)) in vertical.points.iter().zip(&reduced.points) {
        if let Coordinate::Quotient(numerator, denominator) = v {
            let Coordinate::Root(name, _) = &vertical.u else { return Err(Error::rejected("u is no root")) };
            ordinary(curve, chart, (name, &u), [numerator, denominator], claim).within("ordinary")?;
        } else {
            let v = value(&u.scope, v)?;
            require!(v.polynomial.degree() == residue.polynomial.degree(), "the degree of a modulus drops");
            let own = singularity(curve, chart, &u, &v, polygon)?;
            require!(own == *claim, "a point has another type modulo the prime");
        }
    }
    Ok(())
}

/// Rule `ordinary`: a point whose reduction is an ordinary m-fold point has multiplicity m.
fn ordinary(
    curve: &Curve,
    chart: Chart,
    (name, u): (&str, &Value),
    quotient: [&String; 2],
    claim: &Claim,
) -> Result<()> {
    let m = claim.multiplicity.unwrap_or(0);
    let is_ordinary = claim.branches == Some(m) && claim.delta == Some(m.times(m.saturating_sub(1)) / 2);
    require!(is_ordinary, "the point is not ordinary");

    // The root is read as a variable, so that no number is reduced by its long modulus.
    let scope = curve.scope.with_variables(&[name])?;
    let ring = &scope.ring;
    let mut numerator = scope.parse(quotient[0])?;
    let mut denominator = scope.parse(quotient[1])?;
    ring.scale(numerator.numerator.0.values_mut(), &denominator.denominator)?;
    ring.scale(denominator.numerator.0.values_mut(), &numerator.denominator)?;
    let f = curve.in_chart(chart)?;
    let g = numerator.numerator.univariate();
    let h = denominator.numerator.univariate();
    let mut powers = vec![Univariate::term(0, ONE)];
    for exponent in 1..rows(&f).len() {
        powers.push(powers[exponent - 1].mul(ring, &h)?);
    }

    let mut by_u = f;
    for i in 0..m {
        let mut partial = by_u.clone();
        for _ in i..m {
            let is_zero = ring.budget.transient(|| vanishes(ring, &partial, &u.polynomial, &g, &powers), |_| 0)?;
            require!(is_zero, "the multiplicity is less than modulo the prime");
            partial = derivative(ring, &partial, 1)?;
        }
        by_u = derivative(ring, &by_u, 0)?;
    }
    Ok(())
}

/// Whether the modulus divides the numerator of f(u, g(u)/h(u)), which Horner's scheme gives from
/// the powers of h.
fn vanishes(ring: &Ring, f: &Polynomial, modulus: &Univariate, g: &Univariate, powers: &[Univariate]) -> Result<bool> {
    let mut sum = Univariate::default();
    for (row, power) in rows(f).iter().rev().zip(powers) {
        let step = || {
            let mut next = sum.mul(ring, g)?;
            next.add_product(ring, row, power, u64::MAX)?;
            Ok(next)
        };
        sum = ring.budget.transient(step, |next| next.bytes().saturating_sub(sum.bytes()))?;
    }
    Ok(sum.divide(ring, modulus)?.1.is_zero())
}
