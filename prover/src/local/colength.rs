//! The colength of an ideal of power series, from a standard basis of growing precision.
//!
//! Once the leading monomials cover a whole degree, Nakayama's lemma puts that degree in the ideal,
//! and the count below it is exact. No precision shows that a colength is infinite: that takes the
//! ideal's dimension.

use super::staircase::{Staircase, has_power};
use super::{Grading, StandardBasis};
use crate::algebra::{Field, Monomial, Poly, Tower};
use crate::ideal::local_dimension;
use crate::{Control, Error, Result};

/// It pays to ask whether the colength is finite once the precision, to the power of the number of
/// variables, has reached this.
const PATIENCE: u64 = 200;

/// The first precision that is tried.
const START: u64 = 4;

/// The dimension of k[[x]]/I; `None` if it is infinite.
pub fn colength(k: &Tower, variables: usize, ideal: &[Poly<Tower>], control: &Control) -> Result<Option<u64>> {
    let (grading, mut precision, mut finite) = (Grading::standard(variables, 0), START, false);
    loop {
        let mut basis = StandardBasis::new(k, grading.clone(), ideal, precision, control)?;
        let bound = bound(&mut basis, &[], &|| Ok::<_, Error>(()))?;
        match bound {
            Some(Staircase { size: u64::MAX, height }) if height <= precision => {
                return Err(Error::limit("an intersection number passed the limit of 2^64"));
            }
            Some(bound) if bound.height <= precision => return Ok(Some(bound.size)),
            None if !finite && precision.saturating_pow(variables as u32) >= PATIENCE => {
                if local_dimension(k, variables, ideal, control)? > 0 {
                    return Ok(None);
                }
                finite = true;
            }
            _ => {}
        }
        precision = next_precision(precision, bound, control)?;
    }
}

/// The staircase of I + (x), whose colength is finite, and a standard basis of I at x = 0 that is
/// complete below the staircase's height. `watch` is told the precision now and then, and may end the work.
pub fn section<'a, F: Field, E: From<Error>>(
    k: &'a F,
    grading: &Grading,
    ideal: &[Poly<F>],
    control: &'a Control,
    watch: impl Fn(u64) -> std::result::Result<(), E>,
) -> std::result::Result<(Staircase, StandardBasis<'a, F>), E> {
    let given: Vec<_> = ideal.iter().map(|f| f.filter(|m| m.exponent(grading.parameter) == 0)).collect();
    let mut precision = START;
    loop {
        let mut basis = StandardBasis::new(k, grading.clone(), &given, precision, control)?;
        match bound(&mut basis, &[Monomial::power(grading.parameter, 1)], &|| watch(precision))? {
            Some(bound) if bound.height <= precision => return Ok((bound, basis)),
            bound => precision = next_precision(precision, bound, control)?,
        }
    }
}

/// Completes a basis as far as that can matter, and returns the staircase under its leading
/// monomials and some others, if that is finite.
fn bound<F: Field, E: From<Error>>(
    basis: &mut StandardBasis<F>,
    others: &[Monomial],
    watch: &dyn Fn() -> std::result::Result<(), E>,
) -> std::result::Result<Option<Staircase>, E> {
    let variables = basis.grading.weights.len();
    loop {
        let corners: Vec<_> = basis.leads().into_iter().chain(others).collect();
        let finite = (0..variables).all(|v| has_power(&corners, v));
        let bound =
            finite.then(|| Staircase::under(&Vec::from_iter(corners.into_iter().cloned()), variables)).flatten();
        if let Some(bound) = bound {
            basis.lower_precision(bound.height);
        }
        watch()?;
        if !basis.grow()? {
            return Ok(bound);
        }
    }
}

fn next_precision(precision: u64, bound: Option<Staircase>, control: &Control) -> Result<u64> {
    let next = (precision + precision / 2).min(bound.map_or(u64::MAX, |bound| bound.height));
    if next > 1 << 31 {
        return Err(Error::limit("a standard basis passed the limit of 2^31 on degrees"));
    }
    control.report(format!("standard basis below degree {next}"))?;
    Ok(next)
}
