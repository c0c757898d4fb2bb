//! Fibre: R = gr/(x − 1), the graded ring at x = 1.
//!
//! The monomials B under the staircase of H span R, whose dimension is at least the floor n. If
//! there are at most n of them they are a basis, and division by H gives exact normal forms.

use super::basis::staircase;
use super::extension::Extension;
use super::lines::{Line, WEIGHT, X, reduce};
use crate::Result;
use crate::arithmetic::{Checked, EXACT, Fraction, Monomial, ONE, Ring};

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
    let ring = &j.scope.ring;
    let grading = &j.grading;

    // Check 1.
    for variable in grading.variables_but_x() {
        let is_power = |m: &Monomial| m[X..].iter().zip(&variable[X..]).all(|(&e, &v)| e == 0 || v > 0);
        let finite = forms.iter().any(|form| is_power(form.lead().0));
        require!(finite, "a variable has no power among the leading monomials");
    }
    let free = forms.iter().all(|form| form.lead().0[X] == 0);

    // Check 2.
    let forms: Vec<_> = forms.iter().map(|form| form.saturated(grading)).collect::<Result<_>>()?;
    let mut basis = staircase(grading, &forms, u64::MAX)?;
    require!(basis.len() <= rank, "H leaves {} monomials, more than the floor {rank}", basis.len());
    basis.sort();
    Ok(Fibre { j, ring, forms, basis, free })
}

impl Fibre<'_> {
    /// The weight of a monomial modulo that of x.
    pub fn class(&self, monomial: &[u64]) -> u64 {
        monomial[WEIGHT].rem_euclid(self.j.grading.x_weight())
    }

    /// The monomial 1, which is the least of B. B is not empty, since the floor is not 0.
    pub fn one(&self) -> &Monomial {
        &self.basis[0]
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
        let mut normal_form = Fraction {
            numerator: remainder.numerator.map(ring, |m| self.j.grading.without_x(m))?,
            denominator: ring.mul(&remainder.denominator, &f.denominator)?,
        };
        normal_form.cancel(ring)?;
        Ok(normal_form)
    }

    /// Whether a power of the monomial is zero, in which case the power dim R is.
    pub fn is_nilpotent(&self, monomial: &[u64]) -> Result<bool> {
        let mut power = self.monomial(monomial);
        for _ in 0..=self.basis.len().ilog2() {
            power = self.mul(&power, &power)?;
        }
        Ok(!self.are_independent(&[power])?)
    }

    /// Whether elements in normal form are linearly independent, by Gaussian elimination.
    pub fn are_independent(&self, elements: &[Fraction]) -> Result<bool> {
        // Coordinate i becomes a monomial that divides no other, so that division is elimination.
        let n = self.basis.len() as u64;
        let position = |m: &[u64]| self.basis.partition_point(|b| b[..] < *m) as u64;
        let mut pivots = Vec::new();
        for element in elements {
            let vector = element.numerator.map(self.ring, |m| vec![0, position(m), n.minus(position(m))])?;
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
