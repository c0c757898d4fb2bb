//! Polynomials over one denominator, exact or up to a degree.

use std::collections::BTreeMap;

use super::{Monomial, Number, ONE, Polynomial, Ring, Term, ZERO, degree};
use crate::Result;

/// Which terms of a result are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Truncation {
    Exact,
    /// Those whose total degree is less than this.
    Below(u64),
}

impl Truncation {
    pub fn keeps(self, degree: u64) -> bool {
        match self {
            Self::Exact => true,
            Self::Below(bound) => degree < bound,
        }
    }
}

/// A polynomial over a positive integer that is already inverted; in characteristic p, over 1.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Number,
}

impl Fraction {
    pub const ZERO: Self = Self { numerator: Polynomial(BTreeMap::new()), denominator: ONE };

    pub fn term(monomial: Monomial, c: Number, denominator: Number) -> Self {
        let mut numerator = Polynomial::default();
        if c != ZERO {
            numerator.0.insert(monomial, c);
        }
        Self { numerator, denominator }
    }

    pub fn bytes(&self) -> usize {
        self.numerator.bytes() + self.denominator.bytes()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn has_constant_term(&self) -> bool {
        *self.numerator.constant_term() != ZERO
    }

    pub fn truncate(&mut self, truncation: Truncation) {
        self.numerator.0.retain(|monomial, _| truncation.keeps(degree(monomial)));
    }

    /// Writes the same fraction over a multiple of `denominator`, and returns the multiplier.
    pub(super) fn align(&mut self, ring: &Ring, denominator: &Number) -> Result<Number> {
        let mut multiplier = self.denominator.clone();
        let missing = ring.cancel(denominator, [&mut multiplier])?;
        ring.scale(self.numerator.0.values_mut().chain([&mut self.denominator]), &missing)?;
        Ok(multiplier)
    }

    /// Writes the same fraction over the least denominator.
    pub fn cancel(&mut self, ring: &Ring) -> Result<()> {
        self.denominator = ring.cancel(&self.denominator, self.numerator.0.values_mut())?;
        Ok(())
    }

    /// `self += c·monomial·other`.
    pub fn add_multiple(&mut self, ring: &Ring, (monomial, c): Term, other: &Self) -> Result<()> {
        let multiplier = self.align(ring, &other.denominator)?;
        self.numerator.add_multiple(ring, (monomial, &ring.mul(c, &multiplier)?), &other.numerator.0)
    }

    pub fn mul(&self, ring: &Ring, other: &Self) -> Result<Self> {
        self.truncated_mul(ring, other, Truncation::Exact)
    }

    pub fn truncated_mul(&self, ring: &Ring, other: &Self, truncation: Truncation) -> Result<Self> {
        // Charged in advance, so that a hopeless product is refused at once.
        ring.budget.work(self.numerator.0.len() * other.numerator.0.len() * 20)?;
        let mut numerator = Polynomial::default();
        for (monomial, c) in &self.numerator.0 {
            let own = degree(monomial);
            let kept = other.numerator.0.iter().filter(|(m, _)| truncation.keeps(own.saturating_add(degree(m))));
            numerator.add_multiple(ring, (monomial, c), kept)?;
        }
        Ok(Self { numerator, denominator: ring.mul(&self.denominator, &other.denominator)? })
    }

    /// The power with a positive exponent, by repeated squaring.
    pub fn pow(&self, ring: &Ring, exponent: u64, truncation: Truncation) -> Result<Self> {
        if exponent == 1 {
            return self.map(ring, <[u64]>::to_vec);
        }
        let half = self.pow(ring, exponent / 2, truncation)?;
        let square = half.truncated_mul(ring, &half, truncation)?;
        if exponent.is_multiple_of(2) { Ok(square) } else { square.truncated_mul(ring, self, truncation) }
    }

    /// The image under a map of monomials.
    pub fn map(&self, ring: &Ring, map: impl Fn(&[u64]) -> Monomial) -> Result<Self> {
        Ok(Self { numerator: self.numerator.map(ring, map)?, denominator: self.denominator.clone() })
    }

    pub fn equals(mut self, ring: &Ring, mut other: Self) -> Result<bool> {
        ring.scale(self.numerator.0.values_mut(), &other.denominator)?;
        ring.scale(other.numerator.0.values_mut(), &self.denominator)?;
        Ok(self.numerator == other.numerator)
    }
}
