//! Products over GF(p).

use dashu::base::BitTest;
use dashu::integer::UBig;

use super::{long_cost, ntt};
use crate::algebra::{Field, PrimeField};

/// The widest slot that can be read in one piece from any bit of a byte.
const SLOT_BITS: usize = 120;

/// The first `length` coefficients of a product.
pub fn convolve(k: &PrimeField, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = Vec::with_capacity(length);
    if !a.is_empty() {
        let whole = a.len() + b.len() - 1;
        let filled = length.min(whole);
        let bits = 2 * (k.characteristic() - 1).bit_len() + a.len().bit_len();
        let pairs = a.len() * b.len() - (whole - filled).pow(2) / 2;
        let by_schoolbook = pairs * if bits <= 64 { 2 } else { 3 } / 4 + 5 * filled;
        let by_kronecker = match bits {
            ..=SLOT_BITS => long_cost(a.len() * bits / 64, b.len() * bits / 64) + 6 * whole + 200,
            _ => usize::MAX,
        };
        let by_transform = ntt::cost(whole, bits);
        if by_schoolbook <= by_kronecker.min(by_transform) {
            product.extend((0..filled).map(|i| k.product_coefficient(a, b, i)));
        } else if by_kronecker <= by_transform {
            let mut bytes = (pack(a, bits) * pack(b, bits)).to_le_bytes().into_vec();
            bytes.resize(filled * bits / 8 + 16, 0);
            let slot = |at: usize| window(&bytes, at / 8) >> (at % 8) & ((1 << bits) - 1);
            product.extend((0..filled).map(|i| k.reduce_wide(0, slot(i * bits))));
        } else {
            ntt::product(a, b, filled, bits, |top, low| product.push(k.reduce_wide(top, low)));
        }
    }
    product.resize(length, 0);
    product
}

/// The value at 2^bits.
fn pack(coefficients: &[u64], bits: usize) -> UBig {
    let (mut bytes, mut pending, mut held) = (Vec::with_capacity(coefficients.len() * bits / 8 + 8), 0u128, 0);
    for &c in coefficients {
        pending |= u128::from(c) << held;
        held += bits;
        while held >= 64 {
            bytes.extend((pending as u64).to_le_bytes());
            (pending, held) = (pending >> 64, held - 64);
        }
    }
    bytes.extend((pending as u64).to_le_bytes());
    UBig::from_le_bytes(&bytes)
}

#[inline]
fn window(bytes: &[u8], at: usize) -> u128 {
    u128::from_le_bytes(*bytes[at..].first_chunk().expect("the bytes are padded"))
}
