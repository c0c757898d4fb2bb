//! Division term by term, from the leading term on, by the first line that fits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::line::{Graded, Line};
use crate::algebra::Field;
use crate::{Control, Result};

type Terms<F> = Vec<(Graded, <F as Field>::Element)>;

/// A sum of multiples of lines, whose terms below a precision come out in order.
pub(super) struct Dividend<'a, F: Field> {
    k: &'a F,
    precision: u64,
    coefficients: FxHashMap<u64, F::Element>,
    monomials: BinaryHeap<Reverse<Graded>>,
}

impl<'a, F: Field> Dividend<'a, F> {
    pub fn new(k: &'a F, terms: &[(Graded, F::Element)], precision: u64) -> Self {
        let known = terms.iter().take_while(|(m, _)| m.weight < precision);
        let coefficients = known.clone().map(|(m, c)| (m.hash, c.clone())).collect();
        let monomials = known.map(|(m, _)| Reverse(m.clone())).collect();
        Self { k, precision, coefficients, monomials }
    }

    /// Adds the multiple of a line whose leading term would be `c·monomial`, without that term.
    pub fn add_tail(&mut self, line: &Line<F>, monomial: &Graded, c: &F::Element) {
        let multiplier = monomial.div(line.lead());
        let room = self.precision.saturating_sub(multiplier.weight);
        for (m, d) in line.0[1..].iter().take_while(|(m, _)| m.weight < room) {
            match self.coefficients.entry(m.hash.wrapping_add(multiplier.hash)) {
                Entry::Occupied(sum) => self.k.add_product(sum.into_mut(), c, d),
                Entry::Vacant(slot) => {
                    slot.insert(self.k.mul(c, d));
                    self.monomials.push(Reverse(m.mul(&multiplier)));
                }
            }
        }
    }

    /// The remainder, and for each divisor the least weight at which it was used.
    pub fn divide(
        mut self,
        divisors: &[&Line<F>],
        control: &Control,
    ) -> Result<(Terms<F>, Vec<Option<u64>>)> {
        let (mut rest, mut uses, mut steps) = (Vec::new(), vec![None; divisors.len()], 0u32);
        while let Some(Reverse(next)) = self.monomials.pop() {
            let c = self.coefficients.remove(&next.hash).filter(|c| !self.k.is_zero(c));
            let Some(c) = c else { continue };
            match divisors.iter().position(|line| line.lead().monomial.divides(&next.monomial)) {
                Some(i) => {
                    uses[i].get_or_insert(next.weight);
                    self.add_tail(divisors[i], &next, &self.k.neg(&c));
                }
                None => rest.push((next, c)),
            }
            steps = steps.wrapping_add(1);
            if steps % 256 == 0 {
                control.check()?;
            }
        }
        Ok((rest, uses))
    }
}

/// The remainder below `precision` of terms in ascending order.
pub fn remainder<F: Field>(
    k: &F,
    terms: &[(Graded, F::Element)],
    divisors: &[&Line<F>],
    precision: u64,
    control: &Control,
) -> Result<Terms<F>> {
    Ok(Dividend::new(k, terms, precision).divide(divisors, control)?.0)
}
