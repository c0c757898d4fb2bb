//! Dense polynomials in one variable.
//!
//! Product, division, gcd, resultant and Taylor's shift take nearly linear time over every field.

mod division;
mod euclid;
mod interpolation;
mod kernel;
pub(super) mod packed;
mod taylor;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use dashu::integer::{IBig, UBig};
pub use division::Modulus;
pub use interpolation::Interpolation;
pub use kernel::Kernel;

use super::product::integers::clear_denominators;
use super::{Field, Number, Poly, PrimeField, Tower};
use crate::{Control, Result};

/// The control of the methods that take none.
static UNLIMITED: LazyLock<Control> = LazyLock::new(Control::new);

/// Coefficients from the constant term up, with no trailing zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Univariate<F: Field>(Vec<F::Element>);

impl<F: Field> Univariate<F> {
    pub fn new(k: &F, coefficients: Vec<F::Element>) -> Self {
        let mut f = Self(coefficients);
        f.trim(k);
        f
    }

    fn trim(&mut self, k: &F) {
        while self.0.pop_if(|c| k.is_zero(c)).is_some() {}
    }

    pub fn zero() -> Self {
        Self(Vec::new())
    }

    pub fn one(k: &F) -> Self {
        Self(vec![k.one()])
    }

    pub fn variable(k: &F) -> Self {
        Self(vec![k.zero(), k.one()])
    }

    pub fn coefficients(&self) -> &[F::Element] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<F::Element> {
        self.0
    }

    /// `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn constant_term(&self, k: &F) -> F::Element {
        self.0.first().cloned().unwrap_or_else(|| k.zero())
    }

    pub fn add(&self, k: &F, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_shifted(k, 0, other);
        sum
    }

    /// `self += x^shift·other`.
    fn add_shifted(&mut self, k: &F, shift: usize, other: &Self) {
        self.0.resize(self.0.len().max(shift + other.0.len()), k.zero());
        self.0[shift..].iter_mut().zip(&other.0).for_each(|(a, b)| *a = k.add(a, b));
        self.trim(k);
    }

    /// `self −= a·b`, where `a` is mostly short.
    fn sub_product(&mut self, k: &F, a: &Self, b: &Self) {
        if a.0.len() > 4 {
            *self = self.sub(k, &a.mul(k, b));
            return;
        }
        self.0.resize(self.0.len().max(a.0.len() + b.0.len()), k.zero());
        a.0.iter().enumerate().for_each(|(i, c)| k.add_multiple(&mut self.0[i..], &k.neg(c), &b.0));
        self.trim(k);
    }

    pub fn sub(&self, k: &F, other: &Self) -> Self {
        self.add(k, &Self(other.0.iter().map(|c| k.neg(c)).collect()))
    }

    pub fn scale(&self, k: &F, factor: &F::Element) -> Self {
        Self::new(k, self.0.iter().map(|c| k.mul(c, factor)).collect())
    }

    pub fn mul(&self, k: &F, other: &Self) -> Self {
        let length = (self.0.len() + other.0.len()).saturating_sub(1);
        Self::new(k, k.convolve(&self.0, &other.0, length))
    }

    pub fn pow(&self, k: &F, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(k), |power, bit| {
            let square = power.mul(k, &power);
            if exponent >> bit & 1 == 1 { square.mul(k, self) } else { square }
        })
    }

    pub fn evaluate(&self, k: &F, point: &F::Element) -> F::Element {
        self.0.iter().rev().fold(k.zero(), |value, c| k.add(&k.mul(&value, point), c))
    }

    pub fn derivative(&self, k: &F) -> Self {
        let terms = self.0.iter().zip(0..).skip(1);
        Self::new(k, terms.map(|(c, i)| k.mul(c, &k.integer(i))).collect())
    }

    /// The monic multiple; zero stays zero.
    pub fn monic(&self, k: &F) -> Result<Self> {
        match self.0.last() {
            Some(lead) if *lead != k.one() => Ok(self.scale(k, &k.inverse(lead)?)),
            _ => Ok(self.clone()),
        }
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, k: &F, other: &Self) -> Result<Self> {
        self.gcd_with(k, other, &UNLIMITED)
    }

    /// The same, for inputs so long that it must be possible to stop.
    pub fn gcd_with(&self, k: &F, other: &Self, control: &Control) -> Result<Self> {
        Ok(k.solve(Kernel::Gcd, [self, other], control)?.remove(0))
    }

    /// The monic gcd g with a modulus that is not zero, and an s with s·self ≡ g modulo it.
    pub fn half_gcdex(&self, k: &F, modulus: &Self) -> Result<(Self, Self)> {
        let mut outputs = k.solve(Kernel::Gcdex, [self, modulus], &UNLIMITED)?;
        Ok((outputs.remove(0), outputs.remove(0)))
    }

    /// The resultant: for a monic `self`, the product of the values of `other` at its roots.
    pub fn resultant(&self, k: &F, other: &Self) -> Result<F::Element> {
        Ok(k.solve(Kernel::Resultant, [self, other], &UNLIMITED)?[0].constant_term(k))
    }

    /// f(x + c).
    pub fn taylor_shift(&self, k: &F, c: &F::Element, control: &Control) -> Result<Self> {
        if k.is_zero(c) || self.0.len() < 2 {
            return Ok(self.clone());
        }
        Ok(k.solve(Kernel::TaylorShift, [self, &Self(vec![c.clone()])], control)?.remove(0))
    }

    /// Monic, separable, pairwise coprime factors of positive degree with their multiplicities,
    /// which ascend. The polynomial is not zero.
    pub fn squarefree_decomposition_with(&self, k: &F, control: &Control) -> Result<Vec<(Self, usize)>> {
        if let Some(linear) = self.linear_root(k, control)? {
            return Ok(vec![(linear, self.0.len() - 1)]);
        }
        let mut factors = Vec::new();
        let (mut rest, mut scale) = (self.monic(k)?, 1);
        while rest.degree() > Some(0) {
            let mut repeated = rest.gcd_with(k, &rest.derivative(k), control)?;
            let mut distinct = rest.div_rem(k, &repeated)?.0;
            let mut multiplicity = scale;
            while distinct.degree() > Some(0) {
                control.check()?;
                multiplicity += scale * repeated.remove_power(k, &distinct)?;
                let more = distinct.gcd_with(k, &repeated, control)?;
                factors.push((distinct.div_rem(k, &more)?.0, multiplicity));
                repeated = repeated.div_rem(k, &more)?.0;
                (distinct, multiplicity) = (more, multiplicity + scale);
            }
            if repeated.degree() == Some(0) {
                break;
            }
            // What is left has multiplicities that p divides, so it is a p-th power.
            let p = k.characteristic() as usize;
            rest = Self::new(k, repeated.0.iter().step_by(p).map(|c| k.pth_root(c)).collect());
            scale *= p;
        }
        factors.sort_by_key(|factor| factor.1);
        Ok(factors)
    }

    /// Divides a polynomial other than zero by the highest power of one of positive degree, and gives
    /// its exponent. Repeated squaring keeps the divisions few.
    fn remove_power(&mut self, k: &F, divisor: &Self) -> Result<usize> {
        let divide = |f: &mut Self| -> Result<bool> {
            let (quotient, rest) = f.div_rem(k, divisor)?;
            if rest.is_zero() {
                *f = quotient;
            }
            Ok(rest.is_zero())
        };
        if !divide(self)? {
            return Ok(0);
        }
        let squares = self.remove_power(k, &divisor.mul(k, divisor))?;
        Ok(1 + 2 * squares + usize::from(divide(self)?))
    }

    /// The x + c of which this is a power, up to a constant, if its two leading terms show one. That
    /// is the common case along a branch, and spares the long fractions of Euclid's algorithm.
    fn linear_root(&self, k: &F, control: &Control) -> Result<Option<Self>> {
        let [lower @ .., next, lead] = &self.0[..] else { return Ok(None) };
        let degree = self.0.len() as i64 - 1;
        let divisor = k.mul(lead, &k.integer(degree));
        if k.is_zero(&divisor) || (1..degree as u64).contains(&k.characteristic()) {
            return Ok(None);
        }
        let (c, mut above) = (k.div(next, &divisor)?, next);
        for (i, coefficient) in lower.iter().enumerate().rev() {
            control.check()?;
            // The binomial coefficients of exponents i and i + 1 are as i + 1 to degree − i.
            let expected = k.mul(&k.mul(above, &c), &k.integer(i as i64 + 1));
            if k.mul(coefficient, &k.integer(degree - i as i64)) != expected {
                return Ok(None);
            }
            above = coefficient;
        }
        Ok(Some(Self(vec![c, k.one()])))
    }
}

impl Univariate<PrimeField> {
    /// The same polynomial over the [`Tower`] of its field.
    pub fn to_numbers(&self) -> Univariate<Tower> {
        Univariate(self.0.iter().copied().map(Number::Residue).collect())
    }
}

impl Univariate<Tower> {
    /// The same polynomial over an extension of its field `k`.
    pub fn embed(&self, k: &Tower, larger: &Tower) -> Self {
        Self::new(larger, self.coefficients().iter().map(|c| larger.embed(k, c)).collect())
    }

    /// A polynomial over GF(p), with plain words as its coefficients.
    pub fn to_words(&self, k: &PrimeField) -> Univariate<PrimeField> {
        Univariate::new(k, self.0.iter().map(Number::word).collect())
    }

    /// A polynomial over Q, as integers over their least common denominator.
    pub fn to_integers(&self) -> (Vec<IBig>, UBig) {
        clear_denominators(self.0.iter().map(Number::fraction))
    }

    /// The strict form, from the highest power down.
    pub fn to_text(&self, k: &Tower, variable: &str) -> String {
        Poly::from_univariate(k, self, 0).to_text(k, &[variable])
    }
}
