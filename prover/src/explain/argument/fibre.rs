//! R, the graded ring at x = 1, in which the few products that a reader needs are computed.

use super::extension::Extension;
use crate::algebra::{Field, Monomial, Number, Poly, Tower, Univariate};
use crate::explain::lines::{Division, Replay};
use crate::explain::notation::Ring;
use crate::explain::scope::Polynomial;
use crate::local::{EXACT, Line, staircase};
use crate::{Error, Result};

pub struct Fibre<'a> {
    pub j: &'a Extension<'a>,
    pub ring: &'a Ring,
    /// H, each form divided by its power of x.
    forms: Vec<Line<Tower>>,
    /// B, by ascending weight.
    pub basis: Vec<Monomial>,
    replay: Replay<'a>,
}

impl<'a> Fibre<'a> {
    pub fn new(j: &'a Extension) -> Result<Self> {
        let (ring, grading) = (&j.ring, &j.ring.grading);
        let forms: Vec<_> = j.forms.iter().map(|form| form.clone().saturated(grading, &[grading.parameter])).collect();
        let leads: Vec<_> = forms.iter().map(|form| &form.lead().monomial).collect();
        let basis = staircase(grading, &leads, u64::MAX, usize::MAX);
        let mut basis = basis.ok_or_else(|| Error::internal("internal fault: the staircase has no end"))?;
        basis.sort_by_cached_key(|b| grading.graded(b.clone()));
        Ok(Self { j, ring, forms, basis, replay: Replay::new(ring) })
    }

    /// Whether no leading monomial of H has x in it.
    pub fn is_free(&self) -> bool {
        self.j.forms.iter().all(|form| form.lead().monomial.exponent(self.ring.grading.parameter) == 0)
    }

    pub fn weight(&self, monomial: &Monomial) -> u64 {
        monomial.weight(&self.ring.grading.weights)
    }

    pub fn class(&self, monomial: &Monomial) -> u64 {
        self.weight(monomial) % self.ring.grading.x_weight()
    }

    /// The monomials of B in one class.
    pub fn part(&self, class: u64) -> Vec<Monomial> {
        self.basis.iter().filter(|b| self.class(b) == class).cloned().collect()
    }

    /// The division by H, at x = 1.
    pub fn divide(&mut self, f: &Polynomial) -> Option<Division> {
        let Ring { k, grading, .. } = self.ring;
        let mut division = self.replay.divide(f, &Vec::from_iter(&self.forms), EXACT, false)?;
        for part in division.quotients.iter_mut().chain([&mut division.remainder]) {
            *part = part.map_monomials(k, |m| m.with_exponent(grading.parameter, 0));
        }
        Some(division)
    }

    pub fn mul(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let product = self.replay.mul(a, b)?;
        Some(self.divide(&product)?.remainder)
    }

    pub fn power(&mut self, variable: usize, exponent: u64) -> Option<Polynomial> {
        let (base, mut power) = (Poly::variable(&self.ring.k, variable), Poly::one(&self.ring.k));
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, &base)?;
            }
        }
        Some(power)
    }

    /// The value of a polynomial at an element, by Horner's scheme.
    pub fn evaluate(&mut self, f: &Univariate<Tower>, u: &Polynomial) -> Option<Polynomial> {
        let k = &self.ring.k;
        f.coefficients()
            .iter()
            .rev()
            .try_fold(Poly::zero(), |sum, c| Some(self.mul(&sum, u)?.add(k, &Poly::constant(k, c.clone()))))
    }

    /// The trace of a monomial of class 0, as a map of the part of R of that class.
    pub fn trace(&mut self, monomial: &Monomial) -> Option<Number> {
        let k = &self.ring.k;
        self.part(0).iter().try_fold(k.zero(), |sum, b| {
            let image = self.divide(&Poly::monomial(k, monomial.mul(b)))?.remainder;
            Some(image.coefficient(b).map_or(sum.clone(), |c| k.add(&sum, c)))
        })
    }
}
