//! Dense polynomials in one variable.

use super::{Field, Poly, Tower};
use crate::Result;

/// Coefficients from the constant term up, with no trailing zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Univariate<F: Field>(Vec<F::Element>);

impl<F: Field> Univariate<F> {
    pub fn new(k: &F, mut coefficients: Vec<F::Element>) -> Self {
        while coefficients.last().is_some_and(|c| k.is_zero(c)) {
            coefficients.pop();
        }
        Self(coefficients)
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

    pub fn add(&self, k: &F, other: &Self) -> Self {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        let mut sum = long.0.clone();
        for (a, b) in sum.iter_mut().zip(&short.0) {
            *a = k.add(a, b);
        }
        Self::new(k, sum)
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

    #[cfg(test)]
    pub fn pow(&self, k: &F, exponent: usize) -> Self {
        (0..exponent).fold(Self::one(k), |power, _| power.mul(k, self))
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
        self.0.last().map_or(Ok(Self::zero()), |lead| Ok(self.scale(k, &k.inverse(lead)?)))
    }

    /// Quotient and remainder by a monic polynomial.
    fn div_rem_monic(&self, k: &F, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree().expect("a monic polynomial is not zero");
        let mut rest = self.0.clone();
        for top in (degree..rest.len()).rev() {
            if !k.is_zero(&rest[top]) {
                let factor = k.neg(&rest[top]);
                for (a, b) in rest[top - degree..top].iter_mut().zip(&divisor.0) {
                    k.add_product(a, &factor, b);
                }
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (Self::new(k, quotient), Self::new(k, rest))
    }

    pub fn rem_monic(&self, k: &F, divisor: &Self) -> Self {
        self.div_rem_monic(k, divisor).1
    }

    /// Quotient and remainder. Fails if the divisor is zero.
    pub fn div_rem(&self, k: &F, divisor: &Self) -> Result<(Self, Self)> {
        let inverse = k.inverse(divisor.0.last().unwrap_or(&k.zero()))?;
        let (quotient, rest) = self.div_rem_monic(k, &divisor.scale(k, &inverse));
        Ok((quotient.scale(k, &inverse), rest))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, k: &F, other: &Self) -> Result<Self> {
        let (mut a, mut b) = (self.monic(k)?, other.monic(k)?);
        while !b.is_zero() {
            let rest = a.rem_monic(k, &b).monic(k)?;
            (a, b) = (b, rest);
        }
        Ok(a)
    }

    /// The monic gcd g with a modulus that is not zero, and an s with s·self ≡ g modulo it.
    pub fn half_gcdex(&self, k: &F, modulus: &Self) -> Result<(Self, Self)> {
        let (mut a, mut b) = ((modulus.monic(k)?, Self::zero()), (self.clone(), Self::one(k)));
        while let Some(lead) = b.0.0.last() {
            let inverse = k.inverse(lead)?;
            let monic = (b.0.scale(k, &inverse), b.1.scale(k, &inverse));
            let (quotient, rest) = a.0.div_rem_monic(k, &monic.0);
            b = (rest, a.1.sub(k, &quotient.mul(k, &monic.1)));
            a = monic;
        }
        Ok(a)
    }

    /// Monic, separable, pairwise coprime factors of positive degree with their multiplicities,
    /// which ascend. The polynomial is not zero.
    pub fn squarefree_decomposition(&self, k: &F) -> Result<Vec<(Self, usize)>> {
        let mut factors = Vec::new();
        let (mut rest, mut scale) = (self.monic(k)?, 1);
        while rest.degree() > Some(0) {
            let mut repeated = rest.gcd(k, &rest.derivative(k))?;
            let mut distinct = rest.div_rem_monic(k, &repeated).0;
            let mut multiplicity = scale;
            while distinct.degree() > Some(0) {
                let more = distinct.gcd(k, &repeated)?;
                if more.degree() < distinct.degree() {
                    factors.push((distinct.div_rem_monic(k, &more).0, multiplicity));
                }
                repeated = repeated.div_rem_monic(k, &more).0;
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
}

impl Univariate<Tower> {
    /// The strict form, from the highest power down.
    pub fn to_text(&self, k: &Tower, variable: &str) -> String {
        Poly::from_univariate(k, self, 0).to_text(k, &[variable])
    }
}
