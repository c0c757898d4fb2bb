//! The reduced projective curve of a statement, and the two rules that multiply factors.

use std::rc::Rc;

use super::format::{Certificate, Factorization};
use crate::arithmetic::{Checked, Fraction, Polynomial, Ring, Truncation, degree};
use crate::statement::Scope;
use crate::{Budget, Error, Result, Within, limit};

/// The greatest degree of a curve.
const DEGREE: u64 = 1000;

/// Where a point lies, and the polynomial f(u, v) that describes the curve there.
#[derive(Clone, Copy, PartialEq)]
pub enum Chart {
    /// f = F(u, v, 1).
    Affine,
    /// f = F(1, v, u), on the line u = 0.
    Infinity,
    /// f = F(v, 1, u), at the origin.
    Pole,
}

impl Chart {
    /// The positions among the statement's coordinates of the chart's u, of its v, and of the 1.
    pub fn positions(self, [u, v, w]: [usize; 3]) -> [usize; 3] {
        match self {
            Chart::Affine => [u, v, w],
            Chart::Infinity => [w, v, u],
            Chart::Pole => [w, u, v],
        }
    }
}

/// The statement's polynomial, with each factor in `repeated` taken once.
pub struct Curve {
    /// The field, with the statement's variables.
    pub scope: Scope,
    polynomial: Fraction,
    pub degree: u64,
    axes: [usize; 3],
}

/// Rule `curve`: reads the statement over `field`, which is its own or a residue field.
pub fn curve(certificate: &Certificate, field: &str, budget: &Rc<Budget>) -> Result<Curve> {
    let Certificate { statement, repeated, axes, .. } = certificate;
    let [text] = &statement.ideal[..] else { return Err(Error::rejected("there must be one generator")) };
    require!(statement.field != "any", "the field is `any`");
    require!(statement.at.is_empty(), "the statement has a point");
    require!(matches!(statement.vars.len(), 2 | 3), "there must be two or three variables");
    require!((0..3).all(|position| axes.contains(&position)), "the axes are no permutation");

    let scope = statement.scope(field, budget)?;
    let mut polynomial = scope.parse(text)?;
    if !repeated.is_empty() {
        polynomial = reduced(&scope, polynomial, repeated).within("repeated")?;
    }
    let total = positive_degree(&scope.ring, &polynomial)?;
    limit(total <= DEGREE, "the degree")?;
    let is_form = polynomial.numerator.0.keys().all(|monomial| degree(monomial) == total);
    require!(statement.vars.len() == 2 || is_form, "a polynomial in three variables is no form");
    Ok(Curve { scope, polynomial, degree: total, axes: *axes })
}

/// Rule `repeated`: the product of the parts, each taken once.
fn reduced(scope: &Scope, polynomial: Fraction, parts: &[(String, u32)]) -> Result<Fraction> {
    let ring = &scope.ring;
    require!(parts.iter().all(|(_, exponent)| *exponent >= 1), "an exponent is zero");
    require!(parts.iter().any(|(_, exponent)| *exponent >= 2), "no part is repeated");
    let mut once = scope.parse("1")?;
    let mut all = scope.parse("1")?;
    for (text, exponent) in parts {
        let part = scope.parse(text)?;
        positive_degree(ring, &part)?;
        once = once.mul(ring, &part)?;
        all = all.mul(ring, &part.pow(ring, (*exponent).into(), Truncation::Exact)?)?;
    }
    require!(are_proportional(ring, polynomial, all)?, "the product is another polynomial");
    Ok(once)
}

/// Rule `factorization`: the curve is reducible over the algebraic closure.
pub fn factorization(curve: &Curve, Factorization { roots, factors }: &Factorization) -> Result<()> {
    let mut constants = curve.scope.constants();
    for (name, modulus) in roots {
        constants = constants.with_root(name, &constants.univariate(name, modulus)?)?;
    }
    let scope = constants.with_variables(&curve.scope.variables)?;
    let ring = &scope.ring;
    let first = scope.parse(&factors[0])?;
    let second = scope.parse(&factors[1])?;
    positive_degree(ring, &first)?;
    positive_degree(ring, &second)?;
    let product = first.mul(ring, &second)?;
    require!(are_proportional(ring, curve.polynomial.clone(), product)?, "the product is another polynomial");
    Ok(())
}

/// The total degree, which must be positive. A coefficient of that degree is shown to be a unit.
fn positive_degree(ring: &Ring, f: &Fraction) -> Result<u64> {
    let top = f.numerator.0.iter().max_by_key(|(monomial, _)| degree(monomial));
    let Some((monomial, c)) = top.filter(|(monomial, _)| degree(monomial) > 0) else {
        return Err(Error::rejected("a polynomial is constant"));
    };
    ring.require_unit(c)?;
    Ok(degree(monomial))
}

/// Whether two polynomials differ by a unit.
fn are_proportional(ring: &Ring, mut f: Fraction, mut g: Fraction) -> Result<bool> {
    ring.normalize(f.numerator.0.values_mut().rev())?;
    ring.normalize(g.numerator.0.values_mut().rev())?;
    Ok(f.numerator == g.numerator)
}

impl Curve {
    /// The polynomial f(u, v) of a chart, up to a unit.
    pub fn in_chart(&self, chart: Chart) -> Result<Polynomial> {
        let [u, v, _] = chart.positions(self.axes);
        self.polynomial.numerator.map(&self.scope.ring, |monomial| {
            let exponents = [monomial[0], monomial[1], self.degree.minus(monomial[0]).minus(monomial[1])];
            vec![exponents[u], exponents[v]]
        })
    }
}

/// The partial derivative by the variable at a position.
pub fn derivative(ring: &Ring, f: &Polynomial, position: usize) -> Result<Polynomial> {
    let mut derivative = Polynomial::default();
    for (monomial, c) in f.0.iter().filter(|(monomial, _)| monomial[position] > 0) {
        let mut lowered = monomial.clone();
        lowered[position] = monomial[position].minus(1);
        derivative.add_term(ring, &lowered, c, &ring.number(monomial[position]))?;
    }
    Ok(derivative)
}
