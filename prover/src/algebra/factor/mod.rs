//! Factors and roots of polynomials in one variable, over any [`Tower`].
//!
//! A polynomial is first split by multiplicity. Each square-free part then goes to the method for
//! its kind of field: Kaltofen–Shoup, van Hoeij or Trager.

mod absolute;
mod finite;
mod frobenius;
mod hensel;
mod integer;
mod knapsack;
mod number_field;
mod rational;
mod subfield;
#[cfg(test)]
mod tests;

pub use absolute::absolute_factors;
pub use finite::factor_degrees;
pub use integer::factor_integer;
pub use subfield::descend;

use super::{Field, Number, Random, Tower, Univariate, ZechField};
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
    for (part, multiplicity) in f.squarefree_decomposition_with(k, control)? {
        let found = factor_squarefree(k, &part, wanted, control)?;
        factors.extend(found.into_iter().map(|g| (g, multiplicity)));
    }
    factors.sort_by(|(f, _), (g, _)| (f.degree(), f.coefficients()).cmp(&(g.degree(), g.coefficients())));
    Ok(factors)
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
        Tower::Rationals => rational::over_rationals(f, wanted, control),
        Tower::Prime(prime) => {
            let factors = finite::over_prime(prime, &f.to_words(prime), wanted, control)?;
            Ok(factors.iter().map(Univariate::to_numbers).collect())
        }
        Tower::Extension(top) => {
            require_field(k, control)?;
            if k.characteristic() == 0 {
                return number_field::trager(k, top, f, control);
            }
            let mut random = Random::default();
            let Some(table) = ZechField::if_worthwhile(k, 20 * f.coefficients().len().pow(2), control) else {
                return match descend(&top.base, f) {
                    Some(f) => subfield::factors(k, &top.base, &f, control),
                    None => finite::over_finite(k, f, wanted, &mut || random.element(k), control),
                };
            };
            let mut element = || random.below(u64::from(table.zero()) + 1) as u32;
            let factors = finite::over_finite(&table, &table.logarithms(f), wanted, &mut element, control)?;
            Ok(factors.iter().map(|g| table.numbers(g)).collect())
        }
    }
}

/// Fails if the lowest modulus is reducible. Only that one can be a user's: the prover extends a
/// field by irreducible factors alone.
pub(super) fn require_field(k: &Tower, control: &Control) -> Result<()> {
    let lowest = std::iter::successors(k.extension(), |top| top.base.extension()).last();
    let Some(lowest) = lowest.filter(|lowest| lowest.irreducible.get().is_none()) else {
        return Ok(());
    };
    if let Some((g, _)) = factor(&lowest.base, &lowest.modulus, control)?.first().filter(|(g, _)| *g != lowest.modulus)
    {
        return Err(lowest.reducible(g));
    }
    lowest.irreducible.get_or_init(|| ());
    Ok(())
}
