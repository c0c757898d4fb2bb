//! Factorization over a simple extension K = k(a) in characteristic 0, after Trager.
//!
//! For all but finitely many integers s, the norm of f(x + s·a) is square-free. Its irreducible
//! factors over k then match those of f over K, one for one, by greatest common divisors.

use super::{Wanted, factor_squarefree};
use crate::algebra::extension::Extension;
use crate::algebra::modular::{lift_numbers, reduce_field, reduce_polynomial};
use crate::algebra::{Field, Interpolation, Number, PrimeField, Tower, Univariate};
use crate::{Control, Error, Result};

/// The irreducible factors of a monic, square-free polynomial over `k`, whose top is `top`.
pub fn trager(k: &Tower, top: &Extension, f: &Univariate<Tower>, control: &Control) -> Result<Vec<Univariate<Tower>>> {
    let degree = f.degree().unwrap_or(0) * top.modulus.degree().unwrap_or(0);
    // Each pair of roots of the norm meets for at most one shift.
    for s in 0..=(degree * degree) as i64 {
        let shift = k.mul(&k.integer(s), &k.generator());
        let mut rest = f.taylor_shift(k, &shift, control)?;
        let norm = norm(k, top, &rest, degree, control)?;
        if !matches!(norm.squarefree_decomposition_with(&top.base, control)?[..], [(_, 1)]) {
            continue;
        }
        let below = factor_squarefree(&top.base, &norm, Wanted::All, control)?;
        let mut factors = Vec::new();
        for g in &below[..below.len() - 1] {
            control.check()?;
            let factor = rest.gcd_with(k, &g.embed(&top.base, k), control)?;
            rest = rest.div_rem(k, &factor)?.0;
            factors.push(factor);
        }
        factors.push(rest);
        return factors.iter().map(|g| g.taylor_shift(k, &k.neg(&shift), control)).collect();
    }
    Err(Error::internal("factorization met a ring that is not a field"))
}

/// The norm of a monic polynomial, which has the given degree. It is lifted from its images, until
/// further primes no longer change it.
fn norm(
    k: &Tower,
    top: &Extension,
    f: &Univariate<Tower>,
    degree: usize,
    control: &Control,
) -> Result<Univariate<Tower>> {
    let image = |base: &Tower| {
        let field = reduce_field(k, PrimeField::new(base.characteristic()));
        let Some((f, field)) = field.and_then(|field| Some((reduce_polynomial(&field, f)?, field))) else {
            return Ok(None);
        };
        Ok(Some(((), finite_norm(&field, &f, degree, control)?.into_coefficients())))
    };
    let mut previous = None;
    let is_stable = |(): &(), numbers: &[Number]| previous.replace(numbers.to_vec()).as_deref() == Some(numbers);
    Ok(Univariate::new(&top.base, lift_numbers(&top.base, control, image, is_stable)?.1))
}

/// The norm in a large characteristic, from its values at 0, 1, .., `degree`.
fn finite_norm(k: &Tower, f: &Univariate<Tower>, degree: usize, control: &Control) -> Result<Univariate<Tower>> {
    let top = k.extension().expect("the image of an extension is one");
    let points: Vec<_> = (0..=degree as i64).map(|i| top.base.integer(i)).collect();
    let value = |point| {
        control.check()?;
        top.modulus.resultant(&top.base, &top.polynomial(&f.evaluate(k, &k.embed(&top.base, point))))
    };
    let values = points.iter().map(value).collect::<Result<Vec<_>>>()?;
    Ok(Interpolation::new(&top.base, &points)?.through(&top.base, &values))
}
