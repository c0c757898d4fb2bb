//! Monomials in any number of variables.

use smallvec::SmallVec;

/// Exponents by variable, with no trailing zero, so that adjoining a variable changes nothing.
/// The derived order is lexicographic, with the first variable greatest.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u32; 10]>);

impl Monomial {
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Self {
        let mut exponents: SmallVec<_> = exponents.into_iter().collect();
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        Self(exponents)
    }

    pub fn one() -> Self {
        Self::default()
    }

    /// `variable^exponent`.
    pub fn power(variable: usize, exponent: u32) -> Self {
        Self::one().with_exponent(variable, exponent)
    }

    /// The exponents, up to the last that is not zero.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.get(variable).copied().unwrap_or(0)
    }

    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Self {
        let mut exponents = SmallVec::from_slice(&self.0);
        if exponents.len() <= variable {
            exponents.resize(variable + 1, 0);
        }
        exponents[variable] = exponent;
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        Self(exponents)
    }

    /// The variables that occur, with their exponents.
    pub fn factors(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.0.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().map(|&e| u64::from(e)).sum()
    }

    /// The weighted degree; it saturates at `u64::MAX`, which serves as infinity.
    #[inline]
    pub fn weight(&self, weights: &[u64]) -> u64 {
        let terms = self.0.iter().zip(weights);
        terms.fold(0, |sum, (&e, w)| sum.saturating_add(w.saturating_mul(u64::from(e))))
    }

    #[inline]
    pub fn mul(&self, other: &Self) -> Self {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        let mut product = SmallVec::from_slice(&long.0);
        for (a, b) in product.iter_mut().zip(&short.0) {
            *a = b.saturating_add(*a);
        }
        Self(product)
    }

    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// The quotient by a monomial that divides this one.
    pub fn div(&self, divisor: &Self) -> Self {
        Self::new(self.0.iter().enumerate().map(|(i, e)| e - divisor.exponent(i)))
    }

    pub fn lcm(&self, other: &Self) -> Self {
        let variables = 0..self.0.len().max(other.0.len());
        Self::new(variables.map(|i| self.exponent(i).max(other.exponent(i))))
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(&a, &b)| a == 0 || b == 0)
    }

    /// The strict form, such as `x^2*y`; empty for 1.
    pub fn to_text(&self, names: &[impl AsRef<str>]) -> String {
        let factor = |(i, exponent): (usize, u32)| match exponent {
            1 => names[i].as_ref().to_string(),
            _ => format!("{}^{exponent}", names[i].as_ref()),
        };
        self.factors().map(factor).collect::<Vec<_>>().join("*")
    }
}
