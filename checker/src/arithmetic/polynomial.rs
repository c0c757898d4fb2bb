//! Sparse polynomials in several variables, over the ring or over one denominator.

use std::collections::BTreeMap;

use super::{Number, ONE, Ring, Univariate, ZERO};
use crate::{Result, limit};

/// A precision that stands for "no term is dropped". Every exponent and weight is less.
pub const EXACT: u64 = 1 << 60;

/// The bytes that a polynomial takes however few its terms: one node of a B-tree.
pub const NODE: usize = 800;

/// A vector of exponents. Monomials that meet have the same length, and multiply by addition.
pub type Monomial = Vec<u64>;

/// A monomial with a coefficient.
pub type Term<'a> = (&'a [u64], &'a Number);

pub fn product(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The quotient of a monomial by one that divides it.
pub fn quotient(a: &[u64], b: &[u64]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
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
        } else if let Some(product) = Some(ring.mul(a, b)?).filter(|product| *product != ZERO) {
            ring.budget.allocate(140 + 8 * monomial.len())?;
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
            product.extend(monomial.iter().zip(other).map(|(a, b)| a + b));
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
        self.0.iter().fold(NODE, |sum, (monomial, c)| sum + 140 + 8 * monomial.len() + c.bytes())
    }

    pub fn constant_term(&self) -> &Number {
        let first = self.0.first_key_value();
        first.filter(|(monomial, _)| monomial.iter().all(|&e| e == 0)).map_or(&ZERO, |term| term.1)
    }

    /// The same polynomial, when it has one variable.
    pub fn univariate(self) -> Univariate {
        Univariate(self.0.into_iter().map(|(monomial, c)| (monomial[0], c)).collect())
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
        let terms = [(monomial, c)].into_iter().filter(|term| term.1 != ZERO);
        Self { numerator: Polynomial(terms.collect()), denominator }
    }

    pub fn bytes(&self) -> usize {
        self.numerator.bytes() + self.denominator.bytes()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.0.is_empty()
    }

    /// `self += c·monomial·other`.
    pub fn add_multiple(&mut self, ring: &Ring, (monomial, c): Term, other: &Self) -> Result<()> {
        let mut theirs = self.denominator.clone();
        let mine = ring.cancel(&other.denominator, [&mut theirs])?;
        ring.scale(self.numerator.0.values_mut().chain([&mut self.denominator]), &mine)?;
        self.numerator.add_multiple(ring, (monomial, &ring.mul(c, &theirs)?), &other.numerator.0)
    }

    pub fn mul(&self, ring: &Ring, other: &Self) -> Result<Self> {
        // Charged in advance, so that a hopeless product is refused at once.
        ring.budget.work(self.numerator.0.len() * other.numerator.0.len() * 20)?;
        let mut numerator = Polynomial::default();
        for (monomial, c) in &self.numerator.0 {
            numerator.add_multiple(ring, (monomial, c), &other.numerator.0)?;
        }
        Ok(Self { numerator, denominator: ring.mul(&self.denominator, &other.denominator)? })
    }

    /// The power with a positive exponent.
    pub fn pow(&self, ring: &Ring, exponent: u32) -> Result<Self> {
        let mut power = self.map(ring, |monomial| monomial.to_vec())?;
        for bit in (0..exponent.ilog2()).rev() {
            power = power.mul(ring, &power)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(ring, self)?;
            }
        }
        Ok(power)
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
