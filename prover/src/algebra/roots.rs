//! Roots of polynomials, in the extensions that adjoining them gives.

use super::{Field, Number, Random, Tower, Univariate, factor};
use crate::{Control, Result};

/// An irreducible factor, and a root of it in a field.
pub struct Place<F: Field> {
    pub factor: Univariate<F>,
    pub field: F,
    pub root: F::Element,
}

/// A root of a monic irreducible polynomial, and its field, which is `k` for a linear one.
pub fn adjoin_root(k: &Tower, minimal: &Univariate<Tower>, name: &str) -> Result<(Tower, Number)> {
    match minimal.coefficients() {
        [constant, _] => Ok((k.clone(), k.neg(constant))),
        _ => k.extend(name, minimal).map(|field| (field.clone(), field.generator())),
    }
}

/// A root of each irreducible factor of a monic polynomial, by degree. One outside `k` gets the name.
pub fn places(k: &Tower, f: &Univariate<Tower>, name: &str, control: &Control) -> Result<Vec<Place<Tower>>> {
    let factors = if f.degree() == Some(1) { vec![(f.clone(), 1)] } else { factor(k, f, control)? };
    let place = |(factor, _)| adjoin_root(k, &factor, name).map(|(field, root)| Place { factor, field, root });
    factors.into_iter().map(place).collect()
}

/// The least extension of a finite field with at least `needed` elements. A new root gets the name.
pub fn enlarge(k: &Tower, needed: u64, name: &str, random: &mut Random, control: &Control) -> Result<Tower> {
    let size = k.characteristic().saturating_pow(k.degree() as u32);
    if size >= needed {
        return Ok(k.clone());
    }
    let degree = (needed - 1).ilog(size) + 1;
    loop {
        let coefficients = (0..degree).map(|_| random.element(k)).chain([k.one()]);
        let modulus = Univariate::new(k, coefficients.collect());
        if let [(_, 1)] = factor(k, &modulus, control)?[..] {
            return k.extend(name, &modulus);
        }
    }
}
