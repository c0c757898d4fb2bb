//! Radical: new generators of an ideal I' with I ⊂ I' ⊂ √I at the point. So I' has the branches of I,
//! and either I' = I, or I is not radical.

use super::basis::standard_basis;
use super::lines::{Grading, reduce};
use crate::arithmetic::{Fraction, ONE, Truncation};
use crate::format::{Basis, Identity, Radical};
use crate::statement::Scope;
use crate::{Error, Result, Within};

/// Returns the generators of I'.
pub fn radical(scope: &Scope, old: &[Fraction], step: &Radical) -> Result<Vec<Fraction>> {
    // Check 1.
    let new: Vec<_> = step.generators.iter().map(|text| scope.parse(text)).collect::<Result<_>>()?;
    super::vanish(&new)?;

    // Check 2.
    require!(step.contains.len() == old.len(), "each generator needs one identity");
    for (i, (f, identity)) in old.iter().zip(&step.contains).enumerate() {
        member(scope, f, new.iter(), new.len(), identity).within(format_args!("contains {}", i + 1))?;
    }

    // Check 3.
    require!(step.nilpotent.len() == new.len(), "each generator needs one identity");
    for (i, (g, (exponent, identity))) in new.iter().zip(&step.nilpotent).enumerate() {
        require!(*exponent > 0, "an exponent is zero");
        let power = g.pow(&scope.ring, (*exponent).into(), Truncation::Exact)?;
        member(scope, &power, old.iter().chain(&new[..i]), old.len(), identity)
            .within(format_args!("nilpotent {}", i + 1))?;
    }

    if is_proper(step) {
        proper(scope, old, &new, &step.proper).within("proper")?;
    } else {
        let empty = Basis { precision: 0, steps: Vec::new(), lines: Vec::new() };
        require!(step.proper == empty, "proper: the ideals are equal, so the basis must be empty");
    }
    Ok(new)
}

/// Whether the step shows that I' is larger than I. If not, every exponent is 1, and they are equal.
pub fn is_proper(step: &Radical) -> bool {
    step.nilpotent.iter().any(|(exponent, _)| *exponent != 1)
}

/// Verifies that the element lies in the local ideal of the generators, of which the `required` first
/// ones must have a cofactor.
fn member<'a>(
    scope: &Scope,
    element: &Fraction,
    mut generators: impl Iterator<Item = &'a Fraction>,
    required: usize,
    identity: &Identity,
) -> Result<()> {
    let ring = &scope.ring;
    let unit = scope.parse(&identity.unit)?;
    require!(unit.has_constant_term(), "the unit vanishes at the point");
    ring.require_unit(unit.numerator.constant_term())?;

    require!(identity.cofactors.len() >= required, "each generator needs one cofactor");
    let one = vec![0; scope.variables.len()];
    let mut sum = Fraction::ZERO;
    for cofactor in &identity.cofactors {
        let generator = generators.next().ok_or_else(|| Error::rejected("each generator needs one cofactor"))?;
        sum.add_multiple(ring, (&one, &ONE), &scope.parse(cofactor)?.mul(ring, generator)?)?;
    }
    require!(sum.equals(ring, unit.mul(ring, element)?)?, "the identity does not hold");
    Ok(())
}

/// Verifies that an m-primary ideal holds I and misses a new generator.
fn proper(scope: &Scope, old: &[Fraction], new: &[Fraction], basis: &Basis) -> Result<()> {
    // Check 4.
    let grading = Grading::standard(&scope.ring, scope.variables.len(), 0);
    let old: Vec<_> = old.iter().map(|f| f.numerator.clone()).collect();
    let lines = standard_basis(&grading, &old, basis)?;
    let divisors: Vec<_> = lines.iter().collect();

    // Check 5.
    for g in new {
        let g = grading.polynomial(&g.numerator, basis.precision)?;
        let remainder = reduce(&scope.ring, g, &divisors, basis.precision)?;
        if let Some((_, leading)) = remainder.numerator.0.first_key_value() {
            return scope.ring.require_unit(leading);
        }
    }
    Err(Error::rejected("no new generator is shown to lie outside the ideal"))
}
