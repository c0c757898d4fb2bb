//! Elimination, intersection, quotient and saturation.
//!
//! Each takes generators in `variables` variables and returns generators. Helper variables come
//! after the given ones.

use super::buchberger::Buchberger;
use super::division::term_cost;
use super::order::row;
use super::{Basis, Order, Polynomial};
use crate::algebra::{Monomial, Tower};
use crate::{Control, Error, Result};

/// Brings every term of `f` up to its degree with a power of the variable `h`.
pub fn homogenize(k: &Tower, f: &Polynomial, h: usize) -> Result<Polynomial> {
    let degree =
        u32::try_from(f.degree()).map_err(|_| Error::limit("a polynomial reached the limit of 2^32 on degrees"))?;
    Ok(f.map_monomials(k, |m| m.with_exponent(h, degree - m.degree() as u32)))
}

/// Sets the variable `h` to 1.
pub fn dehomogenize(k: &Tower, f: &Polynomial, h: usize) -> Polynomial {
    f.map_monomials(k, |m| m.with_exponent(h, 0))
}

/// The greatest monomial that divides all the polynomials.
pub fn monomial_content(polynomials: &[Polynomial]) -> Monomial {
    let monomials = || polynomials.iter().flat_map(Polynomial::monomials);
    let variables = monomials().map(|m| m.exponents().len()).min().unwrap_or(0);
    Monomial::new((0..variables).map(|i| monomials().map(|m| m.exponent(i)).min().unwrap_or(0)))
}

/// The product of some powers.
pub fn product<'a>(
    k: &Tower,
    powers: impl IntoIterator<Item = (&'a Polynomial, u32)>,
    control: &Control,
) -> Result<Polynomial> {
    let mut product = Polynomial::one(k);
    for (f, exponent) in powers {
        if f.terms().len() == 1 {
            product = product.mul(k, &f.pow(k, exponent));
            continue;
        }
        for _ in 0..exponent {
            control.spend(term_cost(k) / 2 * (product.terms().len() * f.terms().len()) as u64);
            control.check()?;
            product = product.mul(k, f);
        }
    }
    Ok(product)
}

/// f / divisor, which must be a polynomial.
pub fn divide_exactly(
    k: &Tower,
    variables: usize,
    f: &Polynomial,
    divisor: &Polynomial,
    control: &Control,
) -> Result<Polynomial> {
    let basis = Basis::with_cofactors(k, &Order::degrevlex(variables), std::slice::from_ref(divisor), control)?;
    let quotient = basis.cofactors(f, control)?.and_then(|mut cofactors| cofactors.pop());
    quotient.ok_or_else(|| Error::internal("an exact division left a remainder"))
}

/// The generator with the fewest terms among those that do not vanish at the origin.
pub fn simplest_unit(ideal: &[Polynomial]) -> Option<&Polynomial> {
    ideal.iter().filter(|f| !f.vanishes_at_origin()).min_by_key(|f| f.terms().len())
}

/// Generators of the projective closure. From these a basis for any graded order grows degree by
/// degree, which spares it the swell of a direct computation.
fn closure(k: &Tower, variables: usize, ideal: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    let basis = Basis::new(k, &Order::degrevlex(variables), ideal, control)?;
    basis.polynomials().iter().map(|f| homogenize(k, f, variables)).collect()
}

/// A member of least degree in which the variables `removed` do not occur, unless only zero is one.
pub fn eliminant(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    removed: &[usize],
    control: &Control,
) -> Result<Option<Polynomial>> {
    let order = Order::by_weights(variables + 1, vec![vec![1; variables + 1], row(variables, removed, 1)]);
    let mut state = Buchberger::new(k, &order, &closure(k, variables, ideal, control)?, false)?;
    while let Some(new) = state.advance(control)? {
        if removed.iter().all(|&i| new.lead.exponent(i) == 0) {
            return Ok(Some(dehomogenize(k, &order.polynomial(k, &new.terms), variables)));
        }
    }
    Ok(None)
}

/// The second entries of those combinations of the pairs whose first entry lies in the ideal.
///
/// The pair (a, b) is written a·t + b·s, and products of s and t are set to zero, so that the
/// Gröbner basis is that of a submodule of the free module on t and s.
fn kernel<'a>(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    pairs: impl Iterator<Item = (&'a Polynomial, &'a Polynomial)>,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let [s, t] = [variables, variables + 1].map(|i| Polynomial::variable(k, i));
    let basis = Basis::new(k, &Order::degrevlex(variables), ideal, control)?;
    let mut generators = vec![s.mul(k, &s), s.mul(k, &t), t.mul(k, &t)];
    generators.extend(basis.polynomials().iter().map(|f| f.mul(k, &t)));
    for (a, b) in pairs {
        generators.push(a.mul(k, &t).add(k, &b.mul(k, &s)));
    }
    let basis = Basis::new(k, &Order::elimination(variables + 2, &[variables + 1]), &generators, control)?;
    let in_kernel = |f: &&Polynomial| f.degree_in(variables) == 1 && f.degree_in(variables + 1) == 0;
    Ok(basis.polynomials().iter().filter(in_kernel).map(|f| dehomogenize(k, f, variables)).collect())
}

/// I ∩ J, as its reduced basis for degrevlex.
pub fn intersect(
    k: &Tower,
    variables: usize,
    first: &[Polynomial],
    second: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>> {
    kernel(k, variables, first, second.iter().zip(second), control)
}

/// I : f, the g with g·f in I, as its reduced basis for degrevlex.
pub fn quotient(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    f: &Polynomial,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    // The quotient contains the ideal, and saying so keeps the second entries reduced.
    let (zero, one) = (Polynomial::zero(), Polynomial::one(k));
    kernel(k, variables, ideal, ideal.iter().map(|g| (&zero, g)).chain([(f, &one)]), control)
}

/// I : f^∞, the g with g·f^e in I for some e, as its reduced basis for degrevlex.
pub fn saturate(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    f: &Polynomial,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let mut generators = Basis::new(k, &Order::degrevlex(variables), ideal, control)?.into_polynomials();
    generators.push(f.mul(k, &Polynomial::variable(k, variables)).sub(k, &Polynomial::one(k)));
    let basis = Basis::new(k, &Order::elimination(variables + 1, &[variables]), &generators, control)?;
    Ok(basis.into_polynomials().into_iter().filter(|f| f.degree_in(variables) == 0).collect())
}

/// I : x^∞ for the variable x, by Bayer's method, which is faster than [`saturate`].
pub fn saturate_by_variable(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    x: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let closure = closure(k, variables, ideal, control)?;
    let basis = Basis::new(k, &Order::degrevlex_with_last(variables + 1, x), &closure, control)?;
    let divided = |(f, lead): (&Polynomial, &Monomial)| {
        let power = Monomial::power(x, lead.exponent(x));
        f.map_monomials(k, |m| m.div(&power).with_exponent(variables, 0))
    };
    Ok(basis.polynomials().iter().zip(basis.leading_monomials()).map(divided).collect())
}
