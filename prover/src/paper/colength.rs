//! The colength of an ideal of power series, from a standard basis of growing precision.
//!
//! Once the leading monomials cover a whole degree, Nakayama's lemma puts that degree in the ideal,
//! and the count below it is exact. No precision shows that a colength is infinite: that takes the
//! ideal's dimension.

use super::Extended;
use crate::algebra::{Monomial, Poly, Tower};
use crate::ideal::local_dimension;
use crate::local::{Grading, StandardBasis};
use crate::{Control, Error, Result};

/// It pays to ask whether the colength is finite once the precision, to the power of the number of
/// variables, has reached this.
const PATIENCE: u64 = 200;
/// The greatest precision. Exponents below it can be added without overflow.
const MAX_PRECISION: u64 = 1 << 31;

/// The monomials that lie outside a monomial ideal of finite colength.
#[derive(Clone, Copy, Debug, Default)]
struct Staircase {
    size: u64,
    /// The least degree that has none of them.
    height: u64,
}

impl Staircase {
    /// `None` if the colength is infinite. The size saturates.
    fn under(corners: &[Monomial], variables: usize) -> Option<Self> {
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

/// The dimension of k[[x]]/(I + (f)).
pub(super) fn colength(
    k: &Tower,
    variables: usize,
    ideal: &[Poly<Tower>],
    f: &Poly<Tower>,
    control: &Control,
) -> Result<Extended> {
    let sum: Vec<_> = ideal.iter().chain([f]).filter(|f| !f.is_zero()).cloned().collect();
    let (mut precision, mut finite) = (4, false);
    loop {
        let grading = Grading::standard(variables, 0);
        let mut basis = StandardBasis::new(k, grading, &sum, precision, control)?;
        let mut bound = None;
        while basis.grow()? {
            bound = Staircase::under(&Vec::from_iter(basis.leads().into_iter().cloned()), variables);
            basis.precision = precision.min(bound.map_or(u64::MAX, |bound| bound.height));
        }
        let mut next = precision + precision / 2;
        match bound {
            Some(Staircase { size: u64::MAX, height }) if height <= precision => {
                return Err(Error::limit("an intersection number passed the limit of 2^64"));
            }
            Some(bound) if bound.height <= precision => return Ok(Extended::Finite(bound.size)),
            Some(bound) => next = next.min(bound.height),
            None if finite || precision.saturating_pow(variables as u32) < PATIENCE => {}
            None if local_dimension(k, variables, &sum, control)? == 0 => finite = true,
            None => return Ok(Extended::Infinite),
        }
        if next > MAX_PRECISION {
            return Err(Error::limit("a standard basis passed the limit of 2^31 on degrees"));
        }
        control.report(format!("standard basis below degree {next}"))?;
        precision = next;
    }
}
