//! Radical: new generators of an ideal I' with I ⊊ I' ⊂ √I at the point. So I is not radical, and
//! I' has the branches of I.

use super::basis::standard_basis;
use super::lines::{Grading, Line, reduce};
use crate::arithmetic::{Fraction, ONE, ZERO};
use crate::format::{Basis, Identity, Radical};
use crate::statement::{Ideal, Scope};
use crate::{Result, Within};

/// Returns the generators of I'.
pub fn radical(ideal: &Ideal, step: &Radical) -> Result<Vec<Fraction>> {
    let (scope, old) = (&ideal.scope, &ideal.generators);
    let new: Vec<_> = step.generators.iter().map(|text| scope.parse(text)).collect::<Result<_>>()?;
    super::vanish(&new)?;
    let complete = step.contains.len() == old.len() && step.nilpotent.len() == new.len();
    require!(complete, "each generator needs one identity");
    for (i, (f, identity)) in old.iter().zip(&step.contains).enumerate() {
        member(scope, f, &new, identity).within(format_args!("contains {}", i + 1))?;
    }
    for (i, (g, (exponent, identity))) in new.iter().zip(&step.nilpotent).enumerate() {
        require!(*exponent > 0, "an exponent is zero");
        let power = g.pow(&scope.ring, *exponent)?;
        member(scope, &power, old, identity).within(format_args!("nilpotent {}", i + 1))?;
    }
    proper(ideal, &new, &step.proper).within("proper")?;
    Ok(new)
}

/// Verifies that the element lies in the local ideal of the generators.
fn member(scope: &Scope, element: &Fraction, generators: &[Fraction], identity: &Identity) -> Result<()> {
    let (ring, unit) = (&scope.ring, scope.parse(&identity.unit)?);
    require!(*unit.numerator.constant_term() != ZERO, "the unit vanishes at the point");
    ring.invert(unit.numerator.constant_term())?;
    require!(identity.cofactors.len() == generators.len(), "each generator needs one cofactor");
    let (one, mut sum) = (vec![0; scope.variables.len()], Fraction::ZERO);
    for (cofactor, generator) in identity.cofactors.iter().zip(generators) {
        sum.add_multiple(ring, (&one, &ONE), &scope.parse(cofactor)?.mul(ring, generator)?)?;
    }
    require!(sum.equals(ring, unit.mul(ring, element)?)?, "the identity does not hold");
    Ok(())
}

/// Verifies that an m-primary ideal holds I and misses a new generator.
fn proper(ideal: &Ideal, new: &[Fraction], basis: &Basis) -> Result<()> {
    let (ring, grading) = (&ideal.scope.ring, Grading::standard(&ideal.scope.ring, ideal.scope.variables.len(), 0));
    let old: Vec<_> = ideal.generators.iter().map(|f| f.numerator.clone()).collect();
    let lines = standard_basis(&grading, &old, basis)?;
    let mut outside = false;
    for g in new {
        let g = grading.polynomial(&g.numerator, basis.precision)?;
        let remainder = reduce(ring, g, &lines.iter().collect::<Vec<_>>(), basis.precision)?;
        outside = outside || !Line::new(ring, remainder.numerator, basis.precision)?.is_zero();
    }
    require!(outside, "no new generator is shown to lie outside the ideal");
    Ok(())
}
