//! Factorization over a simple extension K = k(a) in characteristic 0, after Trager.
//!
//! For all but finitely many integers s, the norm of f(x + s·a) is square-free. Its irreducible
//! factors over k then match those of f over K, one for one, by greatest common divisors.

use super::{Wanted, factor_squarefree, squarefree_parts};
use crate::algebra::tower::Extension;
use crate::algebra::{Field, Number, Tower, Univariate};
use crate::{Control, Error, Result};

/// The irreducible factors of a monic, square-free polynomial over `k`, whose top is `top`.
pub fn trager(k: &Tower, top: &Extension, f: &Univariate<Tower>, control: &Control) -> Result<Vec<Univariate<Tower>>> {
    let degree = f.degree().unwrap_or(0) * top.modulus.degree().unwrap_or(0);
    // Each pair of roots of the norm meets for at most one shift.
    for s in 0..=(degree * degree) as i64 {
        let shift = k.mul(&k.integer(s), &k.generator());
        let mut rest = translate(k, f, &shift);
        let norm = norm(k, top, &rest, degree, control)?;
        if !matches!(squarefree_parts(&top.base, &norm)?[..], [(_, 1)]) {
            continue;
        }
        let below = factor_squarefree(&top.base, &norm, Wanted::All, control)?;
        let mut factors = Vec::new();
        for g in &below[..below.len() - 1] {
            control.check()?;
            let g = g.coefficients().iter().map(|c| k.embed(&top.base, c)).collect();
            let factor = rest.gcd(k, &Univariate::new(k, g))?;
            rest = rest.div_rem(k, &factor)?.0;
            factors.push(factor);
        }
        factors.push(rest);
        return Ok(factors.iter().map(|g| translate(k, g, &k.neg(&shift))).collect());
    }
    Err(Error::internal("factorization met a ring that is not a field"))
}

/// `f(x + shift)`.
fn translate(k: &Tower, f: &Univariate<Tower>, shift: &Number) -> Univariate<Tower> {
    let mut coefficients = f.coefficients().to_vec();
    for done in 0..coefficients.len() {
        for i in (done + 1..coefficients.len()).rev() {
            let (low, high) = coefficients.split_at_mut(i);
            k.add_product(&mut low[i - 1], &high[0], shift);
        }
    }
    Univariate::new(k, coefficients)
}

/// The norm of `f`, which has the given degree, from its values at 0, 1, .., `degree`.
fn norm(
    k: &Tower,
    top: &Extension,
    f: &Univariate<Tower>,
    degree: usize,
    control: &Control,
) -> Result<Univariate<Tower>> {
    let base = &top.base;
    let (mut norm, mut nodes) = (Univariate::zero(), Univariate::one(base));
    for i in 0..=degree as i64 {
        control.check()?;
        let value = resultant(base, &top.modulus, top.polynomial(&f.evaluate(k, &k.integer(i))))?;
        let node = base.integer(i);
        let error = base.sub(&value, &norm.evaluate(base, &node));
        norm = norm.add(base, &nodes.scale(base, &base.div(&error, &nodes.evaluate(base, &node))?));
        nodes = nodes.mul(base, &Univariate::new(base, vec![base.neg(&node), base.one()]));
    }
    Ok(norm)
}

/// The product of the values of `b` at the roots of a monic polynomial.
fn resultant(k: &Tower, monic: &Univariate<Tower>, mut b: Univariate<Tower>) -> Result<Number> {
    let (mut a, mut product) = (monic.clone(), k.one());
    while let Some(m @ 1..) = a.degree() {
        let Some(n) = b.degree() else { return Ok(k.zero()) };
        let scale = k.pow(&b.coefficients()[n], m as u64);
        product = k.mul(&product, &if m * n % 2 == 1 { k.neg(&scale) } else { scale });
        let next = b.monic(k)?;
        b = a.rem_monic(k, &next);
        a = next;
    }
    Ok(product)
}
