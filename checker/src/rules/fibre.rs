//! Fibre: R = gr/(x − 1), the graded ring at x = 1.
//!
//! The monomials B under the staircase of H span R, whose dimension is at least the floor n. If
//! there are at most n of them they are a basis, and division by H gives exact normal forms.

use super::basis::staircase;
use super::extension::Extension;
use super::lines::{Line, WEIGHT, X, reduce};
use crate::Result;
use crate::arithmetic::{EXACT, Fraction, Monomial, ONE, Ring};

/// R with its basis. An element is a fraction in graded monomials of the basis.
pub struct Fibre<'a> {
    pub j: &'a Extension,
    pub ring: &'a Ring,
    /// H, each form divided by its power of x.
    forms: Vec<Line>,
    /// B, sorted.
    pub basis: Vec<Monomial>,
    /// Whether no leading monomial of H has x in it.
    pub free: bool,
}

pub fn fibre(j: &Extension, forms: Vec<Line>, rank: usize) -> Result<Fibre<'_>> {
    let (ring, grading) = (&j.scope.ring, &j.grading);
    for variable in grading.variables_but_x() {
        let is_power = |m: &Monomial| m[X..].iter().zip(&variable[X..]).all(|(&e, &v)| e == 0 || v > 0);
        let finite = forms.iter().any(|form| is_power(form.lead().0));
        require!(finite, "a variable has no power among the leading monomials");
    }
    let free = forms.iter().all(|form| form.lead().0[X] == 0);
    let forms: Vec<_> = forms.iter().map(|form| form.saturated(grading)).collect::<Result<_>>()?;
    let mut basis = staircase(grading, &forms, u64::MAX)?;
    require!(basis.len() <= rank, "H leaves {} monomials, more than the floor {rank}", basis.len());
    basis.sort();
    Ok(Fibre { j, ring, forms, basis, free })
}

impl Fibre<'_> {
    /// The weight of a monomial modulo that of x.
    pub fn class(&self, monomial: &[u64]) -> u64 {
        monomial[WEIGHT] % self.j.grading.x_weight()
    }

    pub fn monomial(&self, monomial: &[u64]) -> Fraction {
        Fraction::term(monomial.to_vec(), ONE, ONE)
    }

    /// A polynomial of the certificate in graded monomials, not yet in normal form.
    pub fn parse(&self, text: &str) -> Result<Fraction> {
        self.j.scope.parse(text)?.map(self.ring, |m| self.j.grading.monomial(m))
    }

    /// The normal form of a product.
    pub fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.ring.budget.transient(|| self.normal_form(a.mul(self.ring, b)?), Fraction::bytes)
    }

    fn normal_form(&self, f: Fraction) -> Result<Fraction> {
        let ring = self.ring;
        let remainder = reduce(ring, f.numerator, &self.forms.iter().collect::<Vec<_>>(), EXACT)?;
        let mut numerator = remainder.numerator.map(ring, |m| self.j.grading.without_x(m))?;
        let denominator = ring.mul(&remainder.denominator, &f.denominator)?;
        let denominator = ring.cancel(&denominator, numerator.0.values_mut())?;
        Ok(Fraction { numerator, denominator })
    }

    /// Whether a power of the monomial is zero, in which case the power dim R is.
    pub fn is_nilpotent(&self, monomial: &[u64]) -> Result<bool> {
        let mut squarings = 0..=self.basis.len().ilog2();
        let power = squarings.try_fold(self.monomial(monomial), |power, _| self.mul(&power, &power))?;
        Ok(!self.are_independent(&[power])?)
    }

    /// Whether elements in normal form are linearly independent, by Gaussian elimination.
    pub fn are_independent(&self, elements: &[Fraction]) -> Result<bool> {
        // Coordinate i becomes a monomial that divides no other, so that division is elimination.
        let n = self.basis.len() as u64;
        let position = |m: &[u64]| self.basis.partition_point(|b| b[..] < *m) as u64;
        let mut pivots = Vec::new();
        for element in elements {
            let vector = element.numerator.map(self.ring, |m| vec![0, position(m), n - position(m)])?;
            self.ring.budget.work(pivots.len())?;
            let rest = reduce(self.ring, vector, &pivots.iter().collect::<Vec<_>>(), EXACT)?;
            if rest.is_zero() {
                return Ok(false);
            }
            pivots.push(Line::new(self.ring, rest.numerator, EXACT)?);
        }
        Ok(true)
    }
}
