//! Sparse power series in one variable, multiplied up to a stated precision.

use num_integer::Integer;

use super::field::Factors;
use super::product::is_abandoned;
use super::{Field, Monomial, Poly};
use crate::Result;

/// Exponents in ascending order, each with a coefficient that is not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Series<F: Field>(pub Vec<(u64, F::Element)>);

impl<F: Field> Default for Series<F> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<F: Field> Series<F> {
    /// One term, whose coefficient is not zero.
    pub fn term(exponent: u64, c: F::Element) -> Self {
        Self(vec![(exponent, c)])
    }

    /// A polynomial in which only the first variable occurs.
    pub fn from_poly(f: &Poly<F>) -> Self {
        Self(f.terms().iter().map(|(m, c)| (m.exponent(0).into(), c.clone())).collect())
    }

    /// The polynomial in the first variable. Every exponent is below 2^32.
    pub fn to_poly(&self, k: &F) -> Poly<F> {
        Poly::new(k, self.0.iter().map(|(i, c)| (Monomial::power(0, *i as u32), c.clone())))
    }

    /// The least exponent; `None` for zero.
    pub fn order(&self) -> Option<u64> {
        self.0.first().map(|term| term.0)
    }

    /// The greatest exponent; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.0.last().map(|term| term.0)
    }

    /// The terms whose exponent is less than `limit`.
    pub fn below(&self, limit: u64) -> &[(u64, F::Element)] {
        &self.0[..self.0.partition_point(|term| term.0 < limit)]
    }

    /// Drops the terms whose exponent is `limit` or more, and returns whether there were any.
    pub fn truncate(&mut self, limit: u64) -> bool {
        let before = self.0.len();
        self.0.truncate(self.below(limit).len());
        self.0.len() < before
    }

    /// The multiple by a constant that is not zero.
    pub fn scale(&self, k: &F, factor: &F::Element) -> Self {
        Self(self.0.iter().map(|(i, c)| (*i, k.mul(c, factor))).collect())
    }

    pub fn mul(&self, k: &F, other: &Self, limit: u64) -> Self {
        Self::dot(k, [(self, other)], limit)
    }

    /// `self + factor·other`.
    pub fn add_multiple(self, k: &F, factor: &F::Element, other: &Self) -> Self {
        if other.0.is_empty() {
            return self;
        }
        let mut sum = Vec::with_capacity(self.0.len().max(other.0.len()));
        let mut own = self.0.into_iter();
        for (exponent, c) in &other.0 {
            while own.as_slice().first().is_some_and(|term| term.0 < *exponent) {
                sum.extend(own.next());
            }
            let is_shared = own.as_slice().first().is_some_and(|term| term.0 == *exponent);
            let mut total = is_shared.then(|| own.next()).flatten().map_or_else(|| k.zero(), |term| term.1);
            k.add_product(&mut total, factor, c);
            if !k.is_zero(&total) {
                sum.push((*exponent, total));
            }
        }
        sum.extend(own);
        Self(sum)
    }

    /// `self + a·b` below `limit`.
    pub fn add_product(&self, k: &F, a: &Self, b: &Self, limit: u64) -> Self {
        Self::dot(k, [(&Self::term(0, k.one()), self), (a, b)], limit)
    }

    /// The inverse below `limit` of a series of order 0, by Newton's iteration.
    pub fn inverse(&self, k: &F, limit: u64) -> Result<Self> {
        let mut inverse = Self::term(0, k.inverse(&self.0[0].1)?);
        let mut known = self.0.get(1).map_or(limit, |term| term.0);
        while known < limit {
            known = limit.min(2 * known);
            let mut error = self.mul(k, &inverse, known).scale(k, &k.integer(-1));
            error.0.retain(|term| term.0 > 0);
            inverse = inverse.add_product(k, &inverse, &error, known);
        }
        Ok(inverse)
    }

    /// The sum of some products, below `limit`.
    pub fn dot<'a>(k: &F, pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>, limit: u64) -> Self
    where
        F: 'a,
    {
        let (mut low, mut high, mut work) = (u64::MAX, 0, 0);
        let mut factors = smallvec::SmallVec::<[_; 8]>::new();
        for (a, b) in pairs {
            let (Some(i), Some(j)) = (a.order(), b.order()) else { continue };
            if i + j < limit {
                let (a, b) = (a.below(limit - j), b.below(limit - i));
                (low, work) = (low.min(i + j), work + (a.len() * b.len()) as u64);
                high = high.max(limit.min(a[a.len() - 1].0 + b[b.len() - 1].0 + 1));
                factors.push(if a.len() <= b.len() { (a, b) } else { (b, a) });
            }
        }
        if factors.is_empty() {
            return Self::default();
        }
        if high - low > 8 * work {
            return Self::sparse_dot(k, &factors, limit);
        }
        let mut long = Vec::new();
        factors.retain(|pair| dense_stride(k, *pair).map(|stride| long.push((*pair, stride))).is_none());
        let mut sums = k.sparse_products(&factors, low, (high - low) as usize);
        for ((a, b), stride) in long {
            let sums = sums[(a[0].0 + b[0].0 - low) as usize..].iter_mut().step_by(stride as usize);
            let product = k.convolve(&dense(k, a, stride), &dense(k, b, stride), sums.len());
            sums.zip(product).for_each(|(sum, c)| *sum = if k.is_zero(sum) { c } else { k.add(sum, &c) });
        }
        let mut terms = Vec::with_capacity(sums.len().min(work as usize));
        terms.extend((low..).zip(sums).filter(|(_, c)| !k.is_zero(c)));
        Self(terms)
    }

    fn sparse_dot(k: &F, factors: &[Factors<F>], limit: u64) -> Self {
        let mut sums = std::collections::BTreeMap::new();
        for (a, b) in factors {
            for (i, c) in a.iter().take_while(|_| b.len() < 256 || !is_abandoned()) {
                for (j, d) in b.iter().take_while(|term| i + term.0 < limit) {
                    k.add_product(sums.entry(i + j).or_insert_with(|| k.zero()), c, d);
                }
            }
        }
        Self(sums.into_iter().filter(|(_, c)| !k.is_zero(c)).collect())
    }
}

/// The distance between the terms, if both factors are long and mostly dense at that distance.
/// The first factor is the shorter.
fn dense_stride<F: Field>(k: &F, (a, b): Factors<F>) -> Option<u64> {
    if a.len() < k.fast_length() / 2 {
        return None;
    }
    let mut gaps = a.windows(2).chain(b.windows(2)).map(|pair| pair[1].0 - pair[0].0);
    let stride = gaps.try_fold(0, |stride, gap| Some(gap.gcd(&stride)).filter(|&stride| stride > 1)).unwrap_or(1);
    let is_dense = |f: &[(u64, _)]| (f[f.len() - 1].0 - f[0].0) / stride < 3 * f.len() as u64;
    (is_dense(a) && is_dense(b)).then_some(stride)
}

/// The coefficients at this distance, from the first term to the last.
fn dense<F: Field>(k: &F, terms: &[(u64, F::Element)], stride: u64) -> Vec<F::Element> {
    let mut coefficients = Vec::new();
    for (i, c) in terms {
        coefficients.resize(((i - terms[0].0) / stride) as usize, k.zero());
        coefficients.push(c.clone());
    }
    coefficients
}
