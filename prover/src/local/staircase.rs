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

/// The monomials that lie outside a monomial ideal of finite colength.
#[derive(Clone, Copy, Debug, Default)]
pub struct Staircase {
    pub size: u64,
    /// The least degree that has none of them.
    pub height: u64,
}

impl Staircase {
    /// `None` if the colength is infinite. The size saturates.
    pub(super) fn under(corners: &[Monomial], variables: usize) -> Option<Self> {
        if corners.iter().any(Monomial::is_one) {
            return Some(Self::default());
        }
        let Some(last) = variables.checked_sub(1) else { return Some(Self { size: 1, height: 1 }) };
        let end = corners.iter().filter(|m| m.factors().all(|(i, _)| i == last)).map(|m| m.exponent(last)).min()?;
        // The slices across the last variable change only where a corner has its exponent.
        let mut levels: Vec<u32> = corners.iter().map(|m| m.exponent(last).min(end)).chain([0]).collect();
        levels.sort_unstable();
        levels.dedup();
        levels.windows(2).try_fold(Self::default(), |whole, step| {
            let below = corners.iter().filter(|m| m.exponent(last) <= step[0]);
            let slice = Self::under(&below.map(|m| m.with_exponent(last, 0)).collect::<Vec<_>>(), last)?;
            Some(Self {
                size: whole.size.saturating_add(slice.size.saturating_mul((step[1] - step[0]).into())),
                height: whole.height.max(slice.height + u64::from(step[1]) - 1),
            })
        })
    }
}
