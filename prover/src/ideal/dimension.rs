//! The dimension of an ideal at the origin.
//!
//! A component either lies in the hyperplane x = 0, or survives saturation by x, and then the
//! hyperplane cuts its dimension at the origin by exactly one. That gives a recursion, which ends
//! early where the global dimension meets Krull's lower bound.

use super::{Basis, Order, Polynomial, plane, saturate_by_variable};
use crate::algebra::{Field, Tower, images};
use crate::{Control, Result};

/// The Krull dimension of k[[x]]/I, for generators that vanish at the origin.
pub fn local_dimension(k: &Tower, variables: usize, generators: &[Polynomial], control: &Control) -> Result<usize> {
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let krull = variables.saturating_sub(generators.len());
    if generators.len() <= 1 {
        return Ok(krull);
    }
    if variables == 2 {
        return Ok(plane::common_factor(k, &generators, control)?.0.vanishes_at_origin().into());
    }
    // Reduction modulo a prime cannot lower the dimension. That it raises it from 0 to 1 is too
    // unlikely to pay for the exact computation.
    if k.characteristic() == 0
        && let Some((field, image)) = images(k, &generators).next()
    {
        let found = local_dimension(&field, variables, &image, control)?;
        if found <= krull.max(1) {
            return Ok(found);
        }
    } else if krull == 1 && parameter(k, variables, &generators, control)?.is_some() {
        return Ok(1);
    }
    by_sections(k, variables, &generators, control)
}

/// A variable whose hyperplane cuts the ideal down to a point, near the origin.
pub(super) fn parameter(
    k: &Tower,
    variables: usize,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Option<usize>> {
    for x in 0..variables {
        let section = generators.iter().map(|f| f.filter(|m| m.exponent(x) == 0));
        let section: Vec<_> = section.chain([Polynomial::variable(k, x)]).collect();
        if by_sections(k, variables, &section, control)? == 0 {
            return Ok(Some(x));
        }
    }
    Ok(None)
}

/// The recursion itself.
pub(super) fn by_sections(k: &Tower, variables: usize, generators: &[Polynomial], control: &Control) -> Result<usize> {
    let mut found = variables.saturating_sub(generators.len());
    let mut ideal = generators.to_vec();
    for x in 0..variables {
        let basis = Basis::new(k, &Order::degrevlex(variables), &ideal, control)?;
        let ceiling = basis.dimension(control)?.unwrap_or(0);
        ideal = basis.into_polynomials();
        if found < ceiling {
            let mut section = saturate_by_variable(k, variables, &ideal, x, control)?;
            if section.iter().all(Polynomial::vanishes_at_origin) {
                section.push(Polynomial::variable(k, x));
                found = found.max(1 + by_sections(k, variables, &section, control)?);
            }
        }
        if found >= ceiling {
            break;
        }
        ideal.push(Polynomial::variable(k, x));
    }
    Ok(found)
}
