//! Membership in an ideal at the origin, shown by an identity of polynomials.
//!
//! At the origin f lies in I if I : f holds a unit, and in the radical if I : f^∞ does. With that
//! unit the membership is global, and a Gröbner basis gives the cofactors.

use crate::algebra::{Field, Tower};
use crate::ideal::modular::lift;
use crate::ideal::operations::{product, simplest_unit};
use crate::ideal::{Basis, Order, Polynomial, quotient, saturate};
use crate::{Control, Error, Result};

/// unit · f^exponent = Σ cofactors_i · g_i, for some f and g_i, where unit(0) is not zero.
#[derive(Clone, Debug)]
pub struct Identity {
    pub unit: Polynomial,
    pub exponent: u32,
    pub cofactors: Vec<Polynomial>,
}

/// I : f or I : f^∞.
type Colon = fn(&Tower, usize, &[Polynomial], &Polynomial, &Control) -> Result<Vec<Polynomial>>;

/// An identity of exponent 1 for each target, which lies in the ideal at the origin.
pub fn members(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    control: &Control,
) -> Result<Vec<Identity>> {
    identities(k, variables, ideal, targets, quotient, control)
}

/// An identity for each target, which lies in the radical of the ideal at the origin.
pub fn nilpotents(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    control: &Control,
) -> Result<Vec<Identity>> {
    identities(k, variables, ideal, targets, saturate, control)
}

fn identities(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    colon: Colon,
    control: &Control,
) -> Result<Vec<Identity>> {
    let (exponents, polynomials) = lift(k, &[ideal, targets].concat(), control, |k, inputs| {
        let (ideal, targets) = inputs.split_at(ideal.len());
        let basis = Basis::with_cofactors(k, &Order::degrevlex(variables), ideal, control)?;
        let (mut exponents, mut polynomials) = (Vec::new(), Vec::new());
        for f in targets {
            let identity = match ideal.iter().position(|g| g == f) {
                Some(i) => trivial(k, i, ideal.len()),
                None => search(k, variables, &basis, f, colon, control)?,
            };
            exponents.push(identity.exponent);
            polynomials.push(identity.unit);
            polynomials.extend(identity.cofactors);
        }
        Ok((exponents, polynomials))
    })?;
    let identity = |(row, exponent): (&[Polynomial], u32)| Identity {
        unit: row[0].clone(),
        exponent,
        cofactors: row[1..].to_vec(),
    };
    Ok(polynomials.chunks(ideal.len() + 1).zip(exponents).map(identity).collect())
}

/// The identity for the generator with this index, among `count`.
pub fn trivial(k: &Tower, index: usize, count: usize) -> Identity {
    let cofactors = (0..count).map(|i| Polynomial::constant(k, k.integer((i == index).into())));
    Identity { unit: Polynomial::one(k), exponent: 1, cofactors: cofactors.collect() }
}

fn search(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    f: &Polynomial,
    colon: Colon,
    control: &Control,
) -> Result<Identity> {
    let missing = || Error::internal("the radical that was found does not match the ideal");
    let reduced = basis.normal_form(f, control)?;
    let unit = if reduced.is_zero() {
        Polynomial::one(k)
    } else {
        let colon = colon(k, variables, basis.polynomials(), &reduced, control)?;
        simplest_unit(&colon).ok_or_else(missing)?.clone()
    };
    let (mut rest, mut exponent) = (unit.clone(), 0u32);
    while !rest.is_zero() {
        control.check()?;
        rest = basis.normal_form(&rest.mul(k, &reduced), control)?;
        exponent = exponent.checked_add(1).ok_or_else(missing)?;
    }
    let member = product(k, [(&unit, 1), (f, exponent)], control)?;
    Ok(Identity {
        unit,
        exponent,
        cofactors: basis.cofactors(&member, control)?.ok_or_else(missing)?,
    })
}
