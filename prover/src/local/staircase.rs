//! The monomials that no leading monomial divides.

use super::Grading;
use crate::algebra::Monomial;

/// Whether one of the monomials is a power of this variable.
pub fn has_power(monomials: &[&Monomial], variable: usize) -> bool {
    monomials.iter().any(|m| m.factors().all(|(v, _)| v == variable))
}

/// The standard monomials at x = 1, of weight less than `precision`, if there are at most `most`.
pub fn staircase(grading: &Grading, leads: &[&Monomial], precision: u64, most: usize) -> Option<Vec<Monomial>> {
    let leads: Vec<_> = leads.iter().map(|m| m.with_exponent(grading.parameter, 0)).collect();
    let is_standard =
        |m: &Monomial| m.weight(&grading.weights) < precision && !leads.iter().any(|lead| lead.divides(m));
    let mut monomials: Vec<_> = Some(Monomial::one()).filter(is_standard).into_iter().collect();
    for variable in grading.others() {
        let mut next = 0;
        while let Some(monomial) = monomials.get(next) {
            let multiple = monomial.with_exponent(variable, monomial.exponent(variable) + 1);
            monomials.extend(Some(multiple).filter(is_standard));
            if monomials.len() > most {
                return None;
            }
            next += 1;
        }
    }
    Some(monomials)
}
