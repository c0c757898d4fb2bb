//! The radical of a curve at the origin, with the identities that prove it.
//!
//! Everything here is local: the new generators may differ from the radical away from the origin,
//! and each identity holds up to a factor that does not vanish there.

mod identity;
mod jacobian;
mod partial;
mod products;
mod space;
mod step;
#[cfg(test)]
mod tests;

use super::operations::product;
use super::{Polynomial, plane};
use crate::algebra::{Tower, lift};
use crate::{Control, Result};
pub use identity::Identity;
pub use partial::partial_radical;
pub use step::Radical;

/// The radical at the origin; `None` if the ideal is radical there.
///
/// The generators are not zero, and have dimension one at the origin. Neither answer is proved
/// here: both may rest on random choices, with small odds of failure.
pub fn radical(k: &Tower, variables: usize, generators: &[Polynomial], control: &Control) -> Result<Option<Radical>> {
    if variables == 2 {
        return Ok(Some(plane_radical(k, generators, control)?).filter(Radical::is_proper));
    }
    let ((), new) = lift(k, generators, control, |k, generators| {
        Ok(((), space::radical(k, variables, generators, control)?.unwrap_or_default()))
    })?;
    if new.is_empty() {
        return Ok(None);
    }
    let contains = identity::members(k, variables, &new, generators, control)?;
    let nilpotent = identity::nilpotents(k, variables, generators, &new, control)?;
    Ok(Some(Radical { generators: new, contains, nilpotent, complete: true }))
}

/// The one generator of the radical of a plane curve, even if the ideal is radical. The ideal is
/// f·Z, where Z is the whole local ring or an embedded point.
pub fn plane_radical(k: &Tower, generators: &[Polynomial], control: &Control) -> Result<Radical> {
    let (f, point) = plane::common_factor(k, generators, control)?;
    let decomposition = plane::decompose(k, &f, control)?;
    let plane::Decomposition { unit, parts } = &decomposition;
    let highest = parts.iter().map(|(_, multiplicity)| *multiplicity).max().unwrap_or(1);
    let units = point.iter().enumerate().filter(|(_, z)| !z.vanishes_at_origin());
    let simplest_unit = units.min_by_key(|(_, z)| z.terms().len());
    let g = decomposition.radical(k, control)?;

    let excess = parts.iter().map(|(part, multiplicity)| (part, multiplicity - 1));
    let excess = product(k, excess.chain([(unit, 1)]), control)?;
    let contains =
        point.iter().map(|z| Identity { unit: Polynomial::one(k), exponent: 1, cofactors: vec![z.mul(k, &excess)] });

    // unit·g^highest = shortfall·f, times an identity for a power of g in Z.
    let shortfall = parts.iter().map(|(part, multiplicity)| (part, highest - multiplicity));
    let shortfall = product(k, shortfall, control)?;
    let in_point = match simplest_unit {
        Some((i, z)) => Identity { unit: z.clone(), exponent: 0, ..identity::trivial(k, i, point.len()) },
        None => identity::nilpotents(k, 2, &point, std::slice::from_ref(&g), control)?.remove(0),
    };
    let nilpotent = Identity {
        unit: unit.mul(k, &in_point.unit),
        exponent: highest + in_point.exponent,
        cofactors: in_point.cofactors.iter().map(|c| c.mul(k, &shortfall)).collect(),
    };
    Ok(Radical { generators: vec![g], contains: contains.collect(), nilpotent: vec![nilpotent], complete: true })
}
