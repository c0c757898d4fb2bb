//! The division algorithm, with a record of its quotients.
//!
//! The dividend lives in a hash table, with a heap of its monomials. Over Q it has integer
//! coefficients and is scaled up where a division would leave a fraction, since fractions would
//! cost several greatest common divisors for each term.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use dashu::base::{Gcd, UnsignedAbs};
use dashu::integer::UBig;
use dashu::rational::RBig;
use rustc_hash::FxHashMap;

use super::order::{Key, Order, Terms};
use crate::algebra::{Field, Number, Tower};
use crate::{Control, Result};

/// The work to add one term over a prime field, and to look for a monomial's divisor.
const TERM: u64 = 200;

/// The work to add one term.
pub fn term_cost(k: &Tower) -> u64 {
    if k.degree() > 1 { TERM * (2 + k.degree() as u64) } else { TERM }
}

/// One term of a quotient: `coefficient · shift` times the divisor with that index.
#[derive(Clone, Debug)]
pub struct Step {
    pub divisor: usize,
    pub shift: Key,
    pub coefficient: Number,
}

/// Scales a polynomial to be a divisor, and returns the factor. A divisor has coprime integer
/// coefficients over Q, and is monic over any other field.
pub fn normalize(k: &Tower, terms: &mut Terms) -> Result<Number> {
    let factor = match terms.first() {
        None => k.one(),
        Some((_, Number::Rational(lead))) => {
            let (mut content, mut denominator) = (lead.numerator().unsigned_abs(), UBig::ONE);
            for c in terms.iter().filter_map(|(_, c)| c.rational()) {
                content = content.gcd(c.numerator());
                denominator *= c.denominator() / (&denominator).gcd(c.denominator());
            }
            Number::Rational(RBig::from_parts(denominator * lead.sign(), content))
        }
        Some((_, lead)) => k.inverse(lead)?,
    };
    terms.iter_mut().for_each(|(_, c)| *c = k.mul(c, &factor));
    Ok(factor)
}

/// The least m, and the q, with m·c = q·lead, for the leading coefficient of a divisor.
pub fn multipliers(k: &Tower, c: &Number, lead: &Number) -> (Number, Number) {
    match (c, lead) {
        (Number::Rational(c), Number::Rational(lead)) if !lead.is_one() => {
            let gcd = c.numerator().gcd(lead.numerator());
            (k.big_integer(lead.numerator() / &gcd), k.big_integer(c.numerator() / &gcd))
        }
        _ => (k.one(), c.clone()),
    }
}

/// A sum of multiples of polynomials, about to be divided. Over Q they are all integral.
#[derive(Default)]
pub struct Dividend {
    coefficients: FxHashMap<Key, Number>,
    monomials: BinaryHeap<Key>,
}

/// The identity: dividend = remainder / scale + the sum of the steps.
pub struct Division {
    pub remainder: Terms,
    pub scale: Number,
    pub steps: Vec<Step>,
}

impl Dividend {
    pub fn new(terms: Terms) -> Self {
        let monomials = terms.iter().map(|(key, _)| key.clone()).collect();
        Self { coefficients: terms.into_iter().collect(), monomials }
    }

    /// Adds `factor · shift · terms`.
    pub fn add(&mut self, k: &Tower, factor: &Number, shift: &Key, terms: &[(Key, Number)]) {
        for (key, c) in terms {
            match self.coefficients.entry(key.mul(shift)) {
                Entry::Occupied(sum) => k.add_product(sum.into_mut(), factor, c),
                Entry::Vacant(place) => {
                    self.monomials.push(place.key().clone());
                    place.insert(k.mul(factor, c));
                }
            }
        }
    }

    /// Divides as long as `choose` names a divisor, and its index, for some monomial that is left.
    /// The steps are kept only if `record` is set.
    pub fn divide<'a>(
        mut self,
        k: &Tower,
        order: &Order,
        mut choose: impl FnMut(&Key) -> Option<(usize, &'a Terms)>,
        record: bool,
        control: &Control,
    ) -> Result<Division> {
        let (mut remainder, mut scale, mut steps) = (Terms::new(), k.one(), Vec::new());
        let one = k.one();
        while let Some(key) = self.monomials.pop() {
            let Some(c) = self.coefficients.remove(&key).filter(|c| !k.is_zero(c)) else {
                continue;
            };
            order.check_range(&key)?;
            control.spend(TERM);
            let Some((divisor, terms)) = choose(&key) else {
                remainder.push((key, c));
                continue;
            };
            control.spend(term_cost(k) * terms.len() as u64);
            control.check()?;
            let (multiplier, quotient) = multipliers(k, &c, &terms[0].1);
            if multiplier != one {
                let settled = remainder.iter_mut().map(|(_, c)| c);
                for c in self.coefficients.values_mut().chain(settled).chain([&mut scale]) {
                    *c = k.mul(c, &multiplier);
                }
            }
            let shift = key.div(&terms[0].0);
            self.add(k, &k.neg(&quotient), &shift, &terms[1..]);
            if record {
                steps.push(Step { divisor, shift, coefficient: k.div(&quotient, &scale)? });
            }
        }
        Ok(Division { remainder, scale, steps })
    }
}
