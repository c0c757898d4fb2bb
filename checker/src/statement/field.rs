//! The field of a statement: `Q`, `GF(p)`, either of them with `[a]/(m)`, or `any`.

use std::rc::Rc;

use super::Scope;
use crate::arithmetic::{Checked, Ring};
use crate::{Budget, Error, Result};

/// Reads a field, as a scope without variables. `any` is Q here.
pub fn field(text: &str, budget: &Rc<Budget>) -> Result<Scope> {
    if text == "any" {
        return prime_field("Q", budget);
    }
    let Some([base, name, modulus]) = extension(text) else { return prime_field(text, budget) };
    let scope = prime_field(base, budget)?;
    scope.with_root(name, &scope.univariate(name, modulus)?)
}

/// The three parts of `base[name]/(modulus)`.
pub fn extension(text: &str) -> Option<[&str; 3]> {
    let (base, rest) = text.split_once('[')?;
    let (name, rest) = rest.split_once("]/(")?;
    Some([base, name, rest.strip_suffix(')')?])
}

fn prime_field(text: &str, budget: &Rc<Budget>) -> Result<Scope> {
    if text == "Q" {
        return Ok(Scope::new(Ring::new(0, budget)));
    }
    let digits = text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).ok_or_else(unknown)?;
    let p: u64 = digits.parse().map_err(|_| unknown())?;
    if p.to_string() != digits {
        return Err(unknown());
    }
    budget.work(100_000)?;
    require!(is_prime(p), "the characteristic {p} is not prime");
    Ok(Scope::new(Ring::new(p, budget)))
}

fn unknown() -> Error {
    Error::rejected("expected Q, GF(p), either with [a]/(m), or any")
}

/// Miller–Rabin. No composite number below 2^64 passes it for all of these bases.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n <= 37 || n.is_multiple_of(2) {
        return BASES.contains(&n);
    }
    let minus_one = n.minus(1);
    let twos = minus_one.trailing_zeros();
    BASES.iter().all(|&base| {
        let power = |halvings: u32| power_modulo(base, minus_one >> halvings, n);
        power(twos) == 1 || (1..=twos).any(|halvings| power(halvings) == minus_one)
    })
}

fn power_modulo(base: u64, exponent: u64, n: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let product = |a: u64, b: u64| u128::from(a).times(b.into()).rem_euclid(n.into()) as u64;
    let half = power_modulo(base, exponent / 2, n);
    let square = product(half, half);
    if exponent.is_multiple_of(2) { square } else { product(square, base) }
}
