//! What a statement means: a ring, and generators with the point moved to the origin.

mod parser;
mod scope;
mod text;

use std::rc::Rc;

use num_bigint::BigUint;
pub use scope::Scope;

use crate::arithmetic::{Fraction, Ring};
use crate::{Budget, Error, Result, Statement, Within};

/// An ideal at the origin: its variables, and its generators that are not zero.
pub struct Ideal {
    pub scope: Scope,
    pub generators: Vec<Fraction>,
}

impl Statement {
    /// Reads the statement over `field`, which is its own or, for `any`, a prime field.
    pub(crate) fn ideal(&self, field: &str, budget: &Rc<Budget>) -> Result<Ideal> {
        let constants = self::field(field, budget).within("field")?;
        require!(!self.vars.is_empty(), "there is no variable");
        require!(!self.ideal.is_empty(), "there is no generator");
        let scope = constants.with_variables(&self.vars)?;
        let moved = scope.at(self.point(&constants)?);
        let mut generators = Vec::new();
        for (i, text) in self.ideal.iter().enumerate() {
            generators.push(moved.parse(text).within(format_args!("generator {}", i + 1))?);
        }
        generators.retain(|generator| !generator.is_zero());
        Ok(Ideal { scope, generators })
    }

    fn point(&self, constants: &Scope) -> Result<Vec<Fraction>> {
        if self.at.is_empty() {
            return Ok(vec![Fraction::ZERO; self.vars.len()]);
        }
        require!(self.at.len() == self.vars.len(), "the point needs one coordinate a variable");
        self.at.iter().map(|text| constants.parse(text).within("point")).collect()
    }

    /// Requires the same field, variables and point, and the same generators once expanded.
    pub(crate) fn same_curve(&self, other: &Self, budget: &Rc<Budget>) -> Result<()> {
        let [mine, theirs] = [self, other].map(|curve| curve.field.replace(' ', ""));
        require!(mine == theirs, "the certificate is over another field");
        require!(self.vars == other.vars, "the certificate has other variables");
        let constants = field(&self.field, budget)?;
        let equal = |a: Vec<Fraction>, b: Vec<Fraction>| -> Result<bool> {
            let same = a.len() == b.len();
            a.into_iter().zip(b).try_fold(same, |same, (f, g)| Ok(same && f.equals(&constants.ring, g)?))
        };
        let same = equal(self.point(&constants)?, other.point(&constants)?)?;
        require!(same, "the certificate is at another point");
        let [mine, theirs] = [self, other].map(|curve| curve.ideal(&curve.field, budget));
        require!(equal(mine?.generators, theirs?.generators)?, "the certificate has other generators");
        Ok(())
    }
}

/// Reads a field. `any` is Q here.
fn field(text: &str, budget: &Rc<Budget>) -> Result<Scope> {
    let unknown = || Error::rejected("expected Q, GF(p), either with [a]/(m), or any");
    let (base, extension) = text.split_once('[').map_or((text, None), |(a, b)| (a, Some(b)));
    let characteristic = if base == "Q" || text == "any" {
        0
    } else {
        let digits = base.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')'));
        let p = digits.and_then(|d| d.parse().ok().filter(|p: &u64| p.to_string() == d));
        let p = p.ok_or_else(unknown)?;
        budget.work(100_000)?;
        require!(is_prime(p), "the characteristic {p} is not prime");
        p
    };
    let scope = Scope::new(Ring::new(characteristic, budget));
    let Some(extension) = extension else { return Ok(scope) };
    let parts = extension.strip_suffix(')').and_then(|rest| rest.split_once("]/("));
    let (name, modulus) = parts.ok_or_else(unknown)?;
    scope.with_root(name, &scope.univariate(name, modulus)?)
}

/// Miller–Rabin. No composite number below 2^64 passes it for all of these bases.
fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n <= 37 || n.is_multiple_of(2) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let power = |shift: u32| BigUint::from(base).modpow(&((n - 1) >> shift).into(), &n.into());
        power(twos) == BigUint::ONE || (1..=twos).any(|shift| power(shift) == (n - 1).into())
    })
}
