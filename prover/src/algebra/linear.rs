//! Linear dependence of sparse vectors. A vector is a [`Series`], whose exponents are positions.

use rustc_hash::FxHashMap;

use super::{Field, Series};
use crate::Result;

/// Independent vectors in echelon form, by their last position, where they are −1. Each comes with
/// the combination of the original vectors that it is.
pub struct Span<F: Field>(FxHashMap<u64, (Series<F>, Series<F>)>);

impl<F: Field> Default for Span<F> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<F: Field> Span<F> {
    /// Adds a vector if it is independent. Otherwise returns the coefficients of the relation
    /// between all the vectors, the last of which is 1.
    pub fn relation(&mut self, k: &F, vector: &Series<F>) -> Result<Option<Vec<F::Element>>> {
        let number = self.0.len() as u64;
        let (mut row, mut combination) = (vector.clone(), Series::term(number, k.one()));
        while let Some((top, c)) = row.0.last() {
            let Some((pivot, origin)) = self.0.get(top) else {
                let inverse = k.neg(&k.inverse(c)?);
                self.0.insert(*top, (row.scale(k, &inverse), combination.scale(k, &inverse)));
                return Ok(None);
            };
            let c = c.clone();
            row = row.add_multiple(k, &c, pivot);
            combination = combination.add_multiple(k, &c, origin);
        }
        let mut relation = vec![k.zero(); self.0.len() + 1];
        combination.0.into_iter().for_each(|(i, c)| relation[i as usize] = c);
        Ok(Some(relation))
    }
}

#[test]
fn a_relation_is_found_exactly_when_there_is_one() {
    let mut random = super::Random::new(1);
    for k in &super::tests::fields() {
        // The i-th vector starts at position i, so the four are independent.
        let vectors = [0, 1, 2, 3].map(|i| {
            let tail = (i + 1..6).map(|j| (j, random.element(k))).filter(|(_, c)| !k.is_zero(c));
            Series([(i, k.one())].into_iter().chain(tail).collect())
        });
        let mut span = Span::default();
        assert!(vectors.iter().all(|v| span.relation(k, v) == Ok(None)));
        let factors = [(); 4].map(|()| random.element(k));
        let sum = vectors.iter().zip(&factors).fold(Series::default(), |sum, (v, c)| sum.add_multiple(k, c, v));
        let expected = factors.iter().map(|c| k.neg(c)).chain([k.one()]).collect();
        assert_eq!(span.relation(k, &sum), Ok(Some(expected)));
    }
}
