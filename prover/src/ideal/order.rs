//! Monomial orders, and monomials in a form that compares quickly.
//!
//! An order compares weights, row by row, and breaks ties by the reverse lexicographic order. A
//! [`Key`] lists just those numbers, so keys compare lexicographically and multiply by addition.

use smallvec::SmallVec;

use super::Polynomial;
use crate::algebra::{Monomial, Number, Tower};
use crate::{Error, Result};

/// A bound on weights, under which the sum of a few of them cannot overflow.
const WEIGHT_LIMIT: i64 = 1 << 60;

/// A monomial order in a fixed number of variables.
#[derive(Clone, Debug)]
pub struct Order {
    variables: usize,
    rows: Vec<Vec<i64>>,
}

/// A monomial: its weights, then its negated exponents from the last variable to the first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(SmallVec<[i64; 10]>);

/// A polynomial, from its leading term down.
pub(super) type Terms = Vec<(Key, Number)>;

impl Key {
    #[inline]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product = SmallVec::from_slice(&self.0);
        product.iter_mut().zip(&other.0).for_each(|(a, b)| *a += b);
        Self(product)
    }

    pub fn div(&self, divisor: &Self) -> Self {
        Self(self.0.iter().zip(&divisor.0).map(|(a, b)| a - b).collect())
    }
}

impl Order {
    /// The greater monomial has the greater weight in the first row where the weights differ.
    /// If none does, it has the smaller exponent in the last variable where the exponents differ.
    ///
    /// A short row is padded with zeros. The first weight of each variable that is not zero must
    /// exist and be positive, or division need not end.
    pub fn by_weights(variables: usize, rows: Vec<Vec<i64>>) -> Self {
        Self { variables, rows }
    }

    /// By degree, then reverse lexicographic.
    pub fn degrevlex(variables: usize) -> Self {
        Self::by_weights(variables, vec![vec![1; variables]])
    }

    /// By degree, then reverse lexicographic with the given variable moved to the last place.
    pub fn degrevlex_with_last(variables: usize, last: usize) -> Self {
        Self::by_weights(variables, vec![vec![1; variables], row(variables, &[last], -1)])
    }

    /// The block order: degrevlex in the variables of `block`, then degrevlex in the others.
    pub fn elimination(variables: usize, block: &[usize]) -> Self {
        let mut rows = vec![row(variables, block, 1)];
        rows.extend(block.iter().skip(1).rev().map(|&i| row(variables, &[i], -1)));
        rows.push(vec![1; variables]);
        Self::by_weights(variables, rows)
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The weight in the first row if that is a positive grading, and the degree otherwise.
    pub(super) fn degree(&self, key: &Key) -> i64 {
        match self.rows.first() {
            Some(row) if row.len() == self.variables && row.iter().all(|&w| w > 0) => key.0[0],
            _ => -self.negated_exponents(key).iter().sum::<i64>(),
        }
    }

    fn negated_exponents<'a>(&self, key: &'a Key) -> &'a [i64] {
        &key.0[self.rows.len()..]
    }

    #[inline]
    pub(super) fn divides(&self, a: &Key, b: &Key) -> bool {
        self.negated_exponents(a).iter().zip(self.negated_exponents(b)).all(|(a, b)| a >= b)
    }

    /// Fails if a product has outgrown the range of exponents or of weights.
    pub(super) fn check_range(&self, key: &Key) -> Result<()> {
        let exponents = self.negated_exponents(key).iter().all(|&e| -e <= i64::from(u32::MAX));
        if exponents && key.0.iter().all(|w| (-WEIGHT_LIMIT..WEIGHT_LIMIT).contains(w)) {
            return Ok(());
        }
        Err(Error::limit("a Gröbner basis reached the limit of 2^32 on exponents or 2^60 on weights"))
    }

    pub(super) fn key(&self, monomial: &Monomial) -> Result<Key> {
        let weight = |row: &Vec<i64>| {
            let products = row.iter().zip(monomial.exponents());
            let sum: i128 = products.map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
            i64::try_from(sum).unwrap_or(i64::MAX)
        };
        let exponents = (0..self.variables).rev().map(|i| -i64::from(monomial.exponent(i)));
        let key = Key(self.rows.iter().map(weight).chain(exponents).collect());
        self.check_range(&key).map(|()| key)
    }

    pub(super) fn monomial(&self, key: &Key) -> Monomial {
        Monomial::new(self.negated_exponents(key).iter().rev().map(|&e| -e as u32))
    }

    pub(super) fn terms(&self, f: &Polynomial) -> Result<Terms> {
        let terms = f.terms().iter().map(|(monomial, c)| Ok((self.key(monomial)?, c.clone())));
        let mut terms = terms.collect::<Result<Terms>>()?;
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        Ok(terms)
    }

    pub(super) fn polynomial(&self, k: &Tower, terms: &[(Key, Number)]) -> Polynomial {
        Polynomial::new(k, terms.iter().map(|(key, c)| (self.monomial(key), c.clone())))
    }
}

/// The row that gives one weight to the chosen variables, and 0 to the others.
pub(super) fn row(variables: usize, chosen: &[usize], weight: i64) -> Vec<i64> {
    (0..variables).map(|i| if chosen.contains(&i) { weight } else { 0 }).collect()
}
