//! Sparse polynomials in several variables.

use std::collections::BTreeMap;

use super::{Checked, Number, ONE, Ring, Univariate, ZERO};
use crate::{Result, limit};

/// A precision that stands for "no term is dropped". Every exponent and weight is less.
pub const EXACT: u64 = 1 << 60;

/// The bytes that a polynomial takes however few its terms: one node of a B-tree.
pub const NODE: usize = 800;

/// A vector of exponents. Monomials that meet have the same length, and multiply by addition.
pub type Monomial = Vec<u64>;

/// A monomial with a coefficient.
pub type Term<'a> = (&'a [u64], &'a Number);

/// The variable at this position, among `count` variables.
pub fn variable(position: usize, count: usize) -> Monomial {
    (0..count).map(|i| u64::from(i == position)).collect()
}

/// The total degree, capped at the greatest `u64`.
pub fn degree(monomial: &[u64]) -> u64 {
    monomial.iter().copied().fold(0, u64::saturating_add)
}

pub fn product(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a.plus(*b)).collect()
}

/// The quotient of a monomial by one that divides it.
pub fn quotient(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a.minus(*b)).collect()
}

pub fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The terms whose coefficient is not zero, in lexicographic order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(pub BTreeMap<Monomial, Number>);

impl Polynomial {
    /// `self += a·b·monomial`.
    pub fn add_term(&mut self, ring: &Ring, monomial: &[u64], a: &Number, b: &Number) -> Result<()> {
        ring.budget.work(50 + 2 * monomial.len())?;
        if let Some(sum) = self.0.get_mut(monomial) {
            ring.add_product(sum, a, b)?;
            if *sum == ZERO {
                self.0.remove(monomial);
            }
            return Ok(());
        }
        let product = ring.mul(a, b)?;
        if product != ZERO {
            ring.budget.allocate(term_bytes(monomial))?;
            self.0.insert(monomial.to_vec(), product);
        }
        Ok(())
    }

    /// `self += c·monomial·Σ terms`.
    pub fn add_multiple<'a>(
        &mut self,
        ring: &Ring,
        (monomial, c): Term,
        terms: impl IntoIterator<Item = (&'a Monomial, &'a Number)>,
    ) -> Result<()> {
        let mut product = Vec::with_capacity(monomial.len());
        for (other, d) in terms {
            product.clear();
            product.extend(monomial.iter().zip(other).map(|(a, b)| a.plus(*b)));
            limit(product.iter().all(|&exponent| exponent < EXACT), "exponents")?;
            self.add_term(ring, &product, c, d)?;
        }
        Ok(())
    }

    /// The image under a map of monomials.
    pub fn map(&self, ring: &Ring, map: impl Fn(&[u64]) -> Monomial) -> Result<Self> {
        self.filter_map(ring, |monomial| Some(map(monomial)))
    }

    /// The image under a map of monomials, which drops those that it sends to `None`.
    pub fn filter_map(&self, ring: &Ring, map: impl Fn(&[u64]) -> Option<Monomial>) -> Result<Self> {
        ring.budget.allocate(NODE)?;
        let mut image = Self::default();
        for (monomial, c) in &self.0 {
            ring.budget.work(10 + monomial.len())?;
            if let Some(monomial) = map(monomial) {
                image.add_term(ring, &monomial, c, &ONE)?;
            }
        }
        Ok(image)
    }

    /// The memory that it is charged.
    pub fn bytes(&self) -> usize {
        NODE + self.0.iter().map(|(monomial, c)| term_bytes(monomial) + c.bytes()).sum::<usize>()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.keys().all(|monomial| degree(monomial) == 0)
    }

    pub fn constant_term(&self) -> &Number {
        match self.0.first_key_value() {
            Some((monomial, c)) if degree(monomial) == 0 => c,
            _ => &ZERO,
        }
    }

    /// The same polynomial, when it has one variable.
    pub fn univariate(self) -> Univariate {
        Univariate(self.0.into_iter().map(|(monomial, c)| (monomial[0], c)).collect())
    }
}

/// The memory of a term, without its coefficient's.
pub(super) fn term_bytes(monomial: &[u64]) -> usize {
    140 + 8 * monomial.len()
}
