//! Sparse polynomials in one variable, which also serve as truncated power series.

use super::kronecker::kronecker;
use super::{Checked, Number, ONE, Ring, ZERO};
use crate::Result;

/// Exponents in ascending order, each with a coefficient that is not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Univariate(pub Vec<(u64, Number)>);

impl Univariate {
    pub fn term(exponent: u64, c: Number) -> Self {
        Self(if c == ZERO { Vec::new() } else { vec![(exponent, c)] })
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The greatest exponent; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.0.last().map_or(0, |(exponent, _)| *exponent)
    }

    /// The least exponent; 0 for zero.
    pub fn order(&self) -> u64 {
        self.0.first().map_or(0, |(exponent, _)| *exponent)
    }

    pub fn coefficients(&mut self) -> impl Iterator<Item = &mut Number> {
        self.0.iter_mut().map(|(_, c)| c)
    }

    /// The memory that it is charged.
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|(_, c)| 80 + c.bytes()).sum()
    }

    /// `self += a·b`, without the terms of the product whose exponent is `limit` or more.
    pub fn add_product(&mut self, ring: &Ring, a: &Self, b: &Self, limit: u64) -> Result<()> {
        let [short, long] = if a.0.len() <= b.0.len() { [a, b] } else { [b, a] };
        if let Some(product) = kronecker(ring, short, long)? {
            return self.add_multiple(ring, 0, &ONE, &product, limit);
        }
        for (shift, c) in &short.0 {
            self.add_multiple(ring, *shift, c, long, limit)?;
        }
        Ok(())
    }

    /// `self += c·X^shift·other`, without the new terms whose exponent is `limit` or more.
    pub fn add_multiple(&mut self, ring: &Ring, shift: u64, c: &Number, other: &Self, limit: u64) -> Result<()> {
        // New exponents are appended after the old terms, and sorted in at the end.
        let old = self.0.len();
        let mut position = 0;
        for (exponent, d) in &other.0 {
            let exponent = exponent.plus(shift);
            if exponent >= limit {
                break;
            }
            while position < old && self.0[position].0 < exponent {
                position += 1;
            }
            if position < old && self.0[position].0 == exponent {
                ring.add_product(&mut self.0[position].1, c, d)?;
            } else {
                self.0.push((exponent, ring.mul(c, d)?));
            }
        }
        ring.budget.work(10 + self.0.len())?;
        if self.0.len() > old {
            ring.budget.allocate(80 * (self.0.len() - old))?;
            self.0.sort_by_key(|(exponent, _)| *exponent);
        }
        self.0.retain(|(_, c)| *c != ZERO);
        Ok(())
    }

    pub fn mul(&self, ring: &Ring, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        product.add_product(ring, self, other, u64::MAX)?;
        Ok(product)
    }

    pub fn derivative(&self, ring: &Ring) -> Result<Self> {
        let mut derivative = Self::default();
        for (exponent, c) in self.0.iter().filter(|(exponent, _)| *exponent > 0) {
            derivative.0.push((exponent.minus(1), ring.mul(c, &ring.number(*exponent))?));
        }
        derivative.0.retain(|(_, c)| *c != ZERO);
        Ok(derivative)
    }

    /// The multiple by a unit whose leading coefficient is the least positive integer.
    pub fn normalized(mut self, ring: &Ring) -> Result<Self> {
        ring.normalize(self.0.iter_mut().rev().map(|(_, c)| c))?;
        Ok(self)
    }

    /// Quotient and remainder of a multiple of `self` by an inverted integer. The divisor is
    /// normalized and not zero; if it is monic, that integer is 1.
    pub fn divide(self, ring: &Ring, divisor: &Self) -> Result<(Self, Self)> {
        let (degree, lead) = divisor.0.last().expect("the divisor is not zero");
        let mut quotient = Self::default();
        let mut rest = self;
        while let Some((top, mut c)) = rest.0.pop_if(|(exponent, _)| *exponent >= *degree) {
            let scale = ring.cancel(lead, [&mut c])?;
            ring.scale(rest.coefficients().chain(quotient.coefficients()), &scale)?;
            // The top term has left the rest, so the divisor's is left out.
            let shift = top.minus(*degree);
            rest.add_multiple(ring, shift, &ring.neg(&c)?, divisor, top)?;
            ring.budget.allocate(80)?;
            quotient.0.push((shift, c));
        }
        quotient.0.reverse();
        Ok((quotient, rest))
    }

    /// Euclid's algorithm, down to the first remainder of at most this degree.
    pub fn euclid(self, ring: &Ring, other: Self, degree: u64) -> Result<Self> {
        let mut previous = self;
        let mut current = other.normalized(ring)?;
        while current.degree() > degree {
            let freed = previous.bytes();
            let next = || previous.divide(ring, &current)?.1.normalized(ring);
            let remainder = ring.budget.transient(next, |remainder| remainder.bytes().saturating_sub(freed))?;
            previous = std::mem::replace(&mut current, remainder);
        }
        Ok(current)
    }

    /// A polynomial t and a constant r with t·self ≡ r modulo `modulus`, whose degree d is greater.
    /// Euclid's algorithm runs on both times X^d, and carries t along in the terms below X^d.
    pub(super) fn bezout(&self, ring: &Ring, modulus: &Self) -> Result<(Self, Number)> {
        let d = modulus.degree();
        let first = modulus.mul(ring, &Self::term(d, ONE))?;
        let mut second = Self::term(0, ONE);
        second.add_multiple(ring, d, &ONE, self, u64::MAX)?;
        let mut last = first.euclid(ring, second, d)?;
        require!(last.degree() == d, "a zero divisor is inverted: a modulus is reducible");
        let (_, r) = last.0.pop().expect("the degree is positive");
        Ok((last, r))
    }
}
