//! The listed points: they are singular, of the types given, and all different.

use super::curve::{Chart, Curve};
use super::format::{Certificate, Coordinate, Point, Vertical};
use crate::arithmetic::{Fraction, Number, ONE, Polynomial, Ring, Univariate};
use crate::format::Polygon;
use crate::rules::polygons::{terms_read, walk};
use crate::statement::Scope;
use crate::{Claim, Result, Within};

/// What a coordinate stands for.
pub struct Value {
    /// The constants, with the coordinate's root if it has one.
    pub scope: Scope,
    pub constant: Fraction,
    /// The normalized polynomial whose roots are the coordinate's values.
    pub polynomial: Univariate,
}

/// Conjugate lines u = constant of a chart, with the points that are listed on them.
pub struct Line {
    pub chart: Chart,
    pub u: Value,
    pub points: Vec<(Value, Claim)>,
}

/// The verticals of a certificate, then the line at infinity and the pole in the same shape.
pub fn listed(certificate: &Certificate) -> Vec<(Chart, Vertical)> {
    let zero = || Coordinate::Value("0".into());
    let pole = certificate.pole.iter().map(|polygon| Point::new(zero(), polygon.clone()));
    let mut lines: Vec<_> = certificate.verticals.iter().map(|vertical| (Chart::Affine, vertical.clone())).collect();
    lines.push((Chart::Infinity, Vertical::new(zero(), certificate.at_infinity.clone())));
    lines.push((Chart::Pole, Vertical::new(zero(), pole.collect())));
    lines
}

/// Rule `points`.
pub fn points(curve: &Curve, listed: &[(Chart, Vertical)]) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for (number, (chart, vertical)) in listed.iter().enumerate() {
        lines.push(line(curve, *chart, vertical).within(format_args!("line {number}"))?);
    }
    let affine = lines.iter().filter(|line| line.chart == Chart::Affine);
    require!(are_different(&curve.scope.ring, affine.map(|line| &line.u))?, "a vertical line is listed twice");
    Ok(lines)
}

fn line(curve: &Curve, chart: Chart, vertical: &Vertical) -> Result<Line> {
    require!(!matches!(vertical.u, Coordinate::Quotient(..)), "u is a quotient");
    let u = value(&curve.scope.constants(), &vertical.u)?;
    let mut points = Vec::new();
    for Point { v, polygon } in &vertical.points {
        let v = value(&u.scope, v)?;
        let claim = singularity(curve, chart, &u, &v, polygon)?;
        points.push((v, claim));
    }
    require!(are_different(&u.scope.ring, points.iter().map(|(v, _)| v))?, "a point is listed twice");
    Ok(Line { chart, u, points })
}

/// Reads a coordinate, over the constants that come before it.
pub fn value(constants: &Scope, coordinate: &Coordinate) -> Result<Value> {
    let constant = match coordinate {
        Coordinate::Root(name, modulus) => {
            let polynomial = constants.univariate(name, modulus)?;
            let scope = constants.with_root(name, &polynomial)?;
            return Ok(Value { constant: scope.parse(name)?, scope, polynomial });
        }
        Coordinate::Value(text) => constants.parse(text)?,
        Coordinate::Quotient(numerator, denominator) => {
            // Each is read alone first, so that neither can close the other's parenthesis.
            constants.parse(numerator)?;
            constants.parse(denominator)?;
            constants.parse(&format!("({numerator})/({denominator})"))?
        }
    };
    let mut polynomial = Univariate::term(0, constants.ring.neg(constant.numerator.constant_term())?);
    polynomial.0.push((1, constant.denominator.clone()));
    Ok(Value { scope: constants.clone(), constant, polynomial })
}

/// The type of the curve at the points (u, v) of a chart, which must be singular.
pub fn singularity(curve: &Curve, chart: Chart, u: &Value, v: &Value, polygon: &Polygon) -> Result<Claim> {
    // No root may have the name of a variable.
    let mut scope = v.scope.with_variables(&curve.scope.variables)?;
    scope.variables.truncate(2);
    let budget = &curve.scope.ring.budget;
    let resolve = || {
        let f = Fraction { numerator: curve.in_chart(chart)?, denominator: ONE };
        let point = [u.constant.clone(), v.constant.clone()];
        let germ = f.moved(&scope.ring, &point, terms_read(polygon))?;
        require!(!germ.has_constant_term(), "a point is not on the curve");
        walk(&scope, &germ.numerator, polygon).within("polygons")
    };
    let claim = budget.transient(resolve, |_| 1000)?;
    require!(claim.multiplicity >= Some(2), "a point is smooth");
    require!(claim.equisingularity.is_some(), "the polygons prove no type");
    Ok(claim)
}

/// Whether the product of the coordinates' polynomials is separable.
fn are_different<'a>(ring: &Ring, values: impl Iterator<Item = &'a Value>) -> Result<bool> {
    let test = || {
        let mut product = Univariate::term(0, ONE);
        for value in values {
            product = ring.budget.transient(|| product.mul(ring, &value.polynomial), |_| 0)?;
            ring.budget.allocate(value.polynomial.bytes())?;
        }
        Ok(product.degree() == 0 || product.is_separable(ring)?)
    };
    ring.budget.transient(test, |_| 0)
}

/// The coefficients of 1, v, v² and so on, as polynomials in u.
pub fn rows(f: &Polynomial) -> Vec<Univariate> {
    let degree = f.0.keys().map(|monomial| monomial[1]).max().unwrap_or(0);
    let mut rows = vec![Univariate::default(); degree as usize + 1];
    for (monomial, c) in &f.0 {
        rows[monomial[1] as usize].0.push((monomial[0], Number::clone(c)));
    }
    rows
}
