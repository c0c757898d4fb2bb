//! Membership in an ideal at the origin, shown by an identity of polynomials.
//!
//! At the origin f lies in I if I : f holds a unit, and in the radical if I : f^∞ does. With that
//! unit the membership is global, and a Gröbner basis gives the cofactors.

use crate::algebra::{Field, Tower, lift};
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

/// A search for a unit and an exponent with unit · f^exponent in an ideal.
type Search = fn(&Tower, usize, &Basis, &Polynomial, &Control) -> Result<Option<(Polynomial, u32)>>;

/// The powers that are tried with no unit, before one is sought.
const PLAIN_POWERS: u32 = 4;

/// An identity of exponent 1 for each target, which lies in the ideal at the origin.
pub fn members(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    control: &Control,
) -> Result<Vec<Identity>> {
    identities(k, variables, ideal, targets, member_up_to, control)
}

/// An identity for each target, which lies in the radical of the ideal at the origin.
pub fn nilpotents(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    control: &Control,
) -> Result<Vec<Identity>> {
    identities(k, variables, ideal, targets, nilpotent_up_to, control)
}

fn identities(
    k: &Tower,
    variables: usize,
    ideal: &[Polynomial],
    targets: &[Polynomial],
    search: Search,
    control: &Control,
) -> Result<Vec<Identity>> {
    let missing = || Error::internal("the radical that was found does not match the ideal");
    let (exponents, polynomials) = lift(k, &[ideal, targets].concat(), control, |k, inputs| {
        let (ideal, targets) = inputs.split_at(ideal.len());
        let basis = Basis::with_cofactors(k, &Order::degrevlex(variables), ideal, control)?;
        let (mut exponents, mut polynomials) = (Vec::new(), Vec::new());
        for f in targets {
            let identity = match ideal.iter().position(|g| g == f) {
                Some(i) => trivial(k, i, ideal.len()),
                None => {
                    let (unit, exponent) = search(k, variables, &basis, f, control)?.ok_or_else(missing)?;
                    let member = product(k, [(&unit, 1), (f, exponent)], control)?;
                    let cofactors = basis.cofactors(&member, control)?.ok_or_else(missing)?;
                    Identity { unit, exponent, cofactors }
                }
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

/// A unit that multiplies `f` into the ideal, if there is one, and the exponent 1.
fn member_up_to(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    f: &Polynomial,
    control: &Control,
) -> Result<Option<(Polynomial, u32)>> {
    let f = basis.normal_form(f, control)?;
    if f.is_zero() {
        return Ok(Some((Polynomial::one(k), 1)));
    }
    let colon = quotient(k, variables, basis.polynomials(), &f, control)?;
    Ok(simplest_unit(&colon).map(|unit| (unit.clone(), 1)))
}

/// A unit that multiplies a power of `f` into the ideal, if there is one, and the exponent.
pub fn nilpotent_up_to(
    k: &Tower,
    variables: usize,
    basis: &Basis,
    f: &Polynomial,
    control: &Control,
) -> Result<Option<(Polynomial, u32)>> {
    let f = basis.normal_form(f, control)?;
    let least_power = |unit: Polynomial, limit| {
        let mut rest = unit.clone();
        for exponent in 1..=limit {
            control.check()?;
            rest = basis.normal_form(&rest.mul(k, &f), control)?;
            if rest.is_zero() {
                return Ok(Some((unit, exponent)));
            }
        }
        Ok(None)
    };
    if let Some(found) = least_power(Polynomial::one(k), PLAIN_POWERS)? {
        return Ok(Some(found));
    }
    let saturation = saturate(k, variables, basis.polynomials(), &f, control)?;
    simplest_unit(&saturation).map_or(Ok(None), |unit| least_power(unit.clone(), u32::MAX))
}
