//! The word-sized prime factors of an integer, as far as a fixed effort finds them.
//!
//! Trial division comes first, then perfect powers and Pollard's rho method in Brent's form. The
//! effort is counted in multiplications, never in time, so the result is the same everywhere.

use dashu::base::{BitTest, Gcd};
use dashu::integer::UBig;
use dashu::integer::fast_div::ConstDivisor;

use crate::algebra::is_prime;
use crate::{Control, Result};

const TRIAL_BITS: usize = 16;

/// The work allowed for the rho method on numbers above 2^64, in units of [`step_cost`].
const EFFORT: usize = 200_000_000;

/// Steps of the rho method between two greatest common divisors.
const BATCH: usize = 128;

/// The distinct primes below 2^64 that were found in `n`, ascending, and what is left of `n`
/// when every power of them is divided out, or its least root. Zero has no primes, and is left as it is.
pub fn factor_integer(n: &UBig, control: &Control) -> Result<(Vec<u64>, UBig)> {
    let (mut primes, mut rest) = (Vec::new(), n.clone());
    if n.is_zero() {
        return Ok((primes, rest));
    }
    for d in std::iter::once(2).chain((3..1u64 << TRIAL_BITS).step_by(2)) {
        if rest < UBig::from(d * d) {
            break;
        }
        if &rest % d == 0 {
            control.check()?;
            rest.remove(&d.into());
            primes.push(d);
        }
    }
    let (mut pending, mut effort) = (vec![rest.clone()], EFFORT);
    while let Some(part) = pending.pop() {
        let part = part.gcd(&rest);
        let word = u64::try_from(&part).ok();
        if let Some(p) = word.filter(|&p| is_prime(p)) {
            rest.remove(&part);
            primes.push(p);
        } else if let Some(root) = perfect_root(&part, control)? {
            pending.push(root);
        } else if !part.is_one() {
            // A composite word always splits soon, so it does not draw on the common effort.
            let mut own = EFFORT;
            let effort = if word.is_some() { &mut own } else { &mut effort };
            if let Some(divisor) = pollard_brent(&part, effort, control)? {
                pending.extend([part / &divisor, divisor]);
            }
        }
    }
    while let Some(root) = perfect_root(&rest, control)? {
        rest = root;
    }
    primes.sort_unstable();
    Ok((primes, rest))
}

/// An integer of which `n`, which has no small factor, is a proper power.
fn perfect_root(n: &UBig, control: &Control) -> Result<Option<UBig>> {
    let largest = (n.bit_len() / TRIAL_BITS).min(100);
    for exponent in (2..=largest).filter(|&e| is_prime(e as u64)) {
        control.check()?;
        let root = n.nth_root(exponent);
        if root.pow(exponent) == *n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// The cost of two multiplications modulo `n`, roughly in products of words.
fn step_cost(n: &UBig) -> usize {
    let words = n.bit_len().div_ceil(64);
    40 + 4 * words * words
}

/// A proper divisor, unless the effort runs out first.
fn pollard_brent(n: &UBig, effort: &mut usize, control: &Control) -> Result<Option<UBig>> {
    let ring = ConstDivisor::new(n.clone());
    let (mut increment, mut batch) = (ring.reduce(1u8), BATCH);
    let (mut anchor, mut walker, mut steps) = (ring.reduce(2u8), ring.reduce(2u8), 0usize);
    while let Some(left) = effort.checked_sub(batch * step_cost(n)) {
        control.check()?;
        *effort = left;
        let (before, mut product) = ((anchor.clone(), walker.clone(), steps), ring.reduce(1u8));
        for _ in 0..batch {
            if steps.is_power_of_two() {
                anchor = walker.clone();
            }
            walker = walker.sqr() + &increment;
            product *= &walker - &anchor;
            steps += 1;
        }
        let divisor = product.residue().gcd(n);
        if divisor == *n && batch > 1 {
            // Every factor appeared in this batch: repeat it a step at a time.
            ((anchor, walker, steps), batch) = (before, 1);
        } else if divisor == *n {
            increment += ring.reduce(1u8);
            (steps, batch) = (0, BATCH);
        } else if !divisor.is_one() {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
