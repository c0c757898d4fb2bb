//! A long, dense product of polynomials modulo a small prime, as one product of integers.

use num_bigint::BigUint;

use super::{Checked, Number, Ring, Univariate};
use crate::Result;

/// The fewest terms, in both factors, for which this pays.
const TERMS: usize = 64;

/// The product by Kronecker substitution, if both factors are long and dense and hold residues.
pub fn kronecker(ring: &Ring, a: &Univariate, b: &Univariate) -> Result<Option<Univariate>> {
    let small_prime = (2..1 << 32).contains(&ring.characteristic);
    if !small_prime || !is_suitable(a) || !is_suitable(b) {
        return Ok(None);
    }
    // A slot of this many 32-bit digits holds any coefficient of the product over Z.
    let p = u128::from(ring.characteristic);
    let largest = p.times(p).times(a.0.len() as u128);
    let slot = largest.ilog2() as usize / 32 + 1;
    ring.budget.work(4 * slot * span(b) * span(a).isqrt())?;
    let multiply = || {
        ring.budget.allocate(100 * (span(a) + span(b)))?;
        Ok((pack(a, slot) * pack(b, slot)).to_u32_digits())
    };
    let digits = ring.budget.transient(multiply, |_| 0)?;

    let mut product = Univariate::default();
    let lowest = a.order().plus(b.order());
    for (position, digits) in digits.chunks(slot).enumerate() {
        let value = digits.iter().rev().fold(0, |high, &digit| high << 32 | u128::from(digit));
        let residue = value.rem_euclid(p) as i64;
        if residue != 0 {
            product.0.push((lowest.plus(position as u64), Number::Small(residue)));
        }
    }
    Ok(Some(product))
}

fn is_suitable(f: &Univariate) -> bool {
    let long = f.0.len() >= TERMS;
    let dense = f.degree().minus(f.order()) < (4 * f.0.len()) as u64;
    long && dense && f.0.iter().all(|(_, c)| matches!(c, Number::Small(_)))
}

/// The number of exponents from the least to the greatest.
fn span(f: &Univariate) -> usize {
    f.degree().minus(f.order()) as usize + 1
}

/// The integer with one coefficient in each slot, from the lowest term on.
fn pack(f: &Univariate, slot: usize) -> BigUint {
    let mut digits = vec![0; slot * span(f)];
    for (exponent, c) in &f.0 {
        let Number::Small(residue) = c else { unreachable!("the polynomial is suitable") };
        digits[slot * exponent.minus(f.order()) as usize] = u32::try_from(*residue).expect("the prime is small");
    }
    BigUint::new(digits)
}
