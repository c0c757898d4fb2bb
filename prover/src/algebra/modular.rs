//! Computing in characteristic 0 through images modulo large primes.
//!
//! The image of a number field is its tower with the moduli reduced. That ring is a product of
//! large fields, and a computation almost never meets one of its zero divisors. Results are joined
//! by the Chinese remainder theorem until every coefficient is plainly a fraction. They are very
//! likely, not proved: the caller, or the checker, verifies them.

use std::sync::{Mutex, PoisonError};

use dashu::rational::RBig;

use super::factor::require_field;
use super::reconstruction::Residues;
use super::{Field, Number, Poly, PrimeField, Tower, Univariate, is_prime};
use crate::{Control, Error, ErrorKind, Result};

type Polynomial = Poly<Tower>;

/// The primes descend from here, far from any that a person would write.
const FIRST_CANDIDATE: u64 = 0x3c6e_f372_fe94_f82b;

/// The primes that have been asked for so far.
static PRIMES: Mutex<Vec<PrimeField>> = Mutex::new(Vec::new());

/// Large primes, always the same ones in the same order.
pub fn primes() -> impl Iterator<Item = PrimeField> {
    (0..).map_while(|i| {
        let mut known = PRIMES.lock().unwrap_or_else(PoisonError::into_inner);
        if i == known.len() {
            let bound = known.last().map_or(FIRST_CANDIDATE, Field::characteristic);
            known.push(PrimeField::new((0..bound).rfind(|&p| is_prime(p))?));
        }
        Some(known[i])
    })
}

/// The images of a field and of polynomials over it, for each prime that divides no denominator.
pub fn images<'a>(k: &'a Tower, polynomials: &'a [Polynomial]) -> impl Iterator<Item = (Tower, Vec<Polynomial>)> + 'a {
    primes().filter_map(move |prime| {
        let field = reduce_field(k, prime)?;
        reduce_all(&field, polynomials).map(|images| (field, images))
    })
}

/// The image of a field of characteristic 0; `None` if the prime divides a denominator of a modulus.
pub fn reduce_field(k: &Tower, prime: PrimeField) -> Option<Tower> {
    let Some(top) = k.extension() else { return Some(Tower::Prime(prime)) };
    let base = reduce_field(&top.base, prime)?;
    base.extend(&top.name, &reduce_polynomial(&base, &top.modulus)?).ok()
}

fn reduce_all(image: &Tower, polynomials: &[Polynomial]) -> Option<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.map_coefficients(image, |c| reduce(image, c))).collect()
}

/// The image of a polynomial over that of its field; `None` if the prime divides a denominator.
pub fn reduce_polynomial(image: &Tower, f: &Univariate<Tower>) -> Option<Univariate<Tower>> {
    reduce_coefficients(image, f.coefficients())
}

fn reduce_coefficients(image: &Tower, numbers: &[Number]) -> Option<Univariate<Tower>> {
    Some(Univariate::new(image, numbers.iter().map(|c| reduce(image, c)).collect::<Option<_>>()?))
}

/// The image of a number in that of its field; `None` if the prime divides a denominator.
pub fn reduce(image: &Tower, a: &Number) -> Option<Number> {
    match image {
        Tower::Prime(prime) => prime.fraction(a.rational()?).map(Number::Residue),
        _ => {
            Some(Number::Algebraic(reduce_coefficients(&image.extension()?.base, a.coordinates())?.into_coefficients()))
        }
    }
}

/// Appends the coordinates of `a` over the prime field.
pub(super) fn flatten(k: &Tower, a: &Number, residues: &mut Vec<u64>) {
    let end = residues.len() + k.degree();
    match k.extension() {
        Some(top) => a.coordinates().iter().for_each(|c| flatten(&top.base, c, residues)),
        None => residues.extend(a.residue()),
    }
    residues.resize(end, 0);
}

/// The number with these coordinates over Q.
fn assemble(k: &Tower, fractions: &[RBig]) -> Number {
    let Some(top) = k.extension() else { return Number::Rational(fractions[0].clone()) };
    let coordinates = fractions.chunks(top.base.degree()).map(|c| assemble(&top.base, c));
    Number::Algebraic(Univariate::new(&top.base, coordinates.collect()).into_coefficients())
}

/// What `compute` gives for the inputs: some discrete data, and polynomials.
///
/// It is only ever run in positive characteristic, and must commute with almost every reduction.
pub fn lift<T: PartialEq>(
    k: &Tower,
    inputs: &[Polynomial],
    control: &Control,
    mut compute: impl FnMut(&Tower, &[Polynomial]) -> Result<(T, Vec<Polynomial>)>,
) -> Result<(T, Vec<Polynomial>)> {
    if k.characteristic() > 0 {
        return compute(k, inputs);
    }
    let image = |field: &Tower| {
        let Some(inputs) = reduce_all(field, inputs) else { return Ok(None) };
        let (data, outputs) = compute(field, &inputs)?;
        let supports: Vec<Vec<_>> = outputs.iter().map(|f| f.monomials().cloned().collect()).collect();
        let coefficients = outputs.into_iter().flat_map(Poly::into_terms).map(|(_, c)| c);
        Ok(Some(((data, supports), coefficients.collect())))
    };
    let ((data, supports), numbers) = lift_numbers(k, control, image, |_, _| true)?;
    let mut numbers = numbers.into_iter();
    let polynomial = |support: Vec<_>| Polynomial::new(k, support.into_iter().zip(&mut numbers));
    Ok((data, supports.into_iter().map(polynomial).collect()))
}

/// Some discrete data and numbers in characteristic 0, from what `image` gives for the images of
/// the field. It may decline a prime. More primes are taken until `accept` agrees.
pub fn lift_numbers<T: PartialEq>(
    k: &Tower,
    control: &Control,
    mut image: impl FnMut(&Tower) -> Result<Option<(T, Vec<Number>)>>,
    mut accept: impl FnMut(&T, &[Number]) -> bool,
) -> Result<(T, Vec<Number>)> {
    let (mut shape, mut residues) = (None, Residues::new());
    for prime in primes() {
        control.check()?;
        let Some(field) = reduce_field(k, prime) else { continue };
        // If the image has met a zero divisor, a reducible modulus is the likely cause.
        let explained = |error: Error| match error.kind() {
            ErrorKind::Input => require_field(k, control).err().unwrap_or(error),
            _ => error,
        };
        let Some((data, numbers)) = image(&field).map_err(explained)? else { continue };
        if shape.as_ref() != Some(&data) {
            // This prime or those before it were unlucky.
            residues = Residues::new();
        }
        let mut values = Vec::new();
        numbers.iter().for_each(|c| flatten(&field, c, &mut values));
        residues.join(&prime, &values)?;
        if let Some(fractions) = residues.fractions(control)? {
            let numbers: Vec<_> = fractions.chunks(k.degree()).map(|c| assemble(k, c)).collect();
            if accept(&data, &numbers) {
                return Ok((data, numbers));
            }
        }
        shape = Some(data);
    }
    Err(Error::internal("the primes ran out"))
}
