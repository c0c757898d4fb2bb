//! Factors and roots of polynomials in one variable, over any [`Tower`].
//!
//! A polynomial is first split by multiplicity. Each square-free part then goes to the method for
//! its kind of field: Cantor–Zassenhaus, Zassenhaus or Trager.

mod finite;
mod integer;
mod number_field;
mod rational;
#[cfg(test)]
mod tests;

pub use integer::factor_integer;

use super::{Field, Number, Random, Tower, Univariate};
use crate::{Control, Error, Result};

/// The monic irreducible factors with their multiplicities, by degree and then by coefficients.
///
/// Fails on zero, and if the modulus of the field's lowest extension is reducible.
pub fn factor(k: &Tower, f: &Univariate<Tower>, control: &Control) -> Result<Vec<(Univariate<Tower>, usize)>> {
    search(k, f, Wanted::All, control)
}

/// The distinct roots in `k`, sorted. Fails as [`factor`] does.
pub fn roots(k: &Tower, f: &Univariate<Tower>, control: &Control) -> Result<Vec<Number>> {
    let factors = search(k, f, Wanted::Linear, control)?;
    let linear = factors.iter().filter(|(g, _)| g.degree() == Some(1));
    let mut roots: Vec<_> = linear.map(|(g, _)| k.neg(&g.coefficients()[0])).collect();
    roots.sort();
    Ok(roots)
}

/// The irreducible factors that a method must find. It may find others too.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    All,
    Linear,
}

fn search(
    k: &Tower,
    f: &Univariate<Tower>,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<(Univariate<Tower>, usize)>> {
    let Some(order) = f.coefficients().iter().position(|c| !k.is_zero(c)) else {
        return Err(Error::internal("the zero polynomial has no factorization"));
    };
    let mut factors = Vec::new();
    if order > 0 {
        factors.push((Univariate::variable(k), order));
    }
    let f = Univariate::new(k, f.coefficients()[order..].to_vec());
    for (part, multiplicity) in squarefree_parts(k, &f)? {
        let found = factor_squarefree(k, &part, wanted, control)?;
        factors.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    factors.sort_by(|(f, _), (g, _)| (f.degree(), f.coefficients()).cmp(&(g.degree(), g.coefficients())));
    Ok(factors)
}

fn squarefree_parts(k: &Tower, f: &Univariate<Tower>) -> Result<Vec<(Univariate<Tower>, usize)>> {
    if f.degree() == Some(1) || *k == Tower::Rationals && rational::is_plainly_squarefree(f)? {
        return Ok(vec![(f.monic(k)?, 1)]);
    }
    f.squarefree_decomposition(k)
}

/// The factors of a monic, square-free polynomial of positive degree.
fn factor_squarefree(
    k: &Tower,
    f: &Univariate<Tower>,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Univariate<Tower>>> {
    if f.degree() == Some(1) {
        return Ok(vec![f.clone()]);
    }
    match k {
        Tower::Rationals => rational::zassenhaus(f, wanted, control),
        Tower::Prime(prime) => {
            let residues = f.coefficients().iter().filter_map(Number::residue).collect();
            let factors = finite::over_prime(prime, &Univariate::new(prime, residues), wanted, control)?;
            let numbers =
                |g: &Univariate<_>| Univariate::new(k, g.coefficients().iter().copied().map(Number::Residue).collect());
            Ok(factors.iter().map(numbers).collect())
        }
        Tower::Extension(top) => {
            require_field(k, control)?;
            if k.characteristic() == 0 {
                return number_field::trager(k, top, f, control);
            }
            let mut random = Random::default();
            finite::cantor_zassenhaus(k, f, wanted, &mut || random.element(k), control)
        }
    }
}

/// Fails if the lowest modulus is reducible. Only that one can be a user's: the prover extends a
/// field by irreducible factors alone.
fn require_field(k: &Tower, control: &Control) -> Result<()> {
    let Some(lowest) = std::iter::successors(k.extension(), |top| top.base.extension()).last() else {
        return Ok(());
    };
    match factor(&lowest.base, &lowest.modulus, control)?.first() {
        Some((g, _)) if *g != lowest.modulus => Err(lowest.reducible(g)),
        _ => Ok(()),
    }
}
