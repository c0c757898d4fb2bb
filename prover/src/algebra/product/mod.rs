//! Products of dense polynomials whose coefficients are integers, in words or of any length.
//!
//! The product over every field comes down to these. Each takes the cheapest of the schoolbook,
//! Kronecker's substitution and the number-theoretic transform, by an estimate in nanoseconds.

pub mod integers;
mod ntt;
pub mod residues;
mod stop;

use dashu::integer::UBig;
pub(super) use stop::is_abandoned;
pub use stop::stoppable;

/// The estimate for a product of integers of these many words, by Karatsuba's and Toom's methods.
fn long_cost(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b), a.max(b));
    long * short.min(5 * short.isqrt() + 2)
}

/// The product of two integers, as little-endian bytes.
fn long_product(a: &UBig, b: &UBig) -> Vec<u8> {
    let words = |n: &UBig| size_of_val(n.as_words()).div_ceil(8);
    let length = words(a) + words(b);
    if long_cost(words(a), words(b)) <= ntt::cost(length, 128 + length.max(1).ilog2() as usize) {
        return (a * b).to_le_bytes().into();
    }
    let digits = |n: &UBig| {
        let digit = |bytes: &[u8]| bytes.iter().rev().fold(0, |digit, &byte| digit << 8 | u64::from(byte));
        Vec::from_iter(n.to_le_bytes().chunks(8).map(digit))
    };
    let (mut bytes, mut carry) = (Vec::with_capacity(8 * length), 0u128);
    ntt::product(&digits(a), &digits(b), length - 1, ntt::MOST_BITS, |top, low| {
        let (sum, carried) = low.overflowing_add(carry);
        bytes.extend((sum as u64).to_le_bytes());
        carry = sum >> 64 | u128::from(top + u64::from(carried)) << 64;
    });
    bytes.extend((carry as u64).to_le_bytes());
    bytes
}
