//! GF(p) for a prime below 2^64, with residues in machine words.

use dashu::base::BitTest;
use dashu::integer::{IBig, UBig, Word};
use dashu::rational::RBig;
use num_modular::{ModularCoreOps, ModularPow, ModularUnaryOps, Normalized2by1Divisor};

use super::Field;
use super::field::{Factors, for_each_product};
use crate::{Error, Result};

/// From this many terms in both factors, a product goes through one long multiplication.
const KRONECKER_THRESHOLD: usize = 96;

/// Whether `n` is prime: Miller–Rabin with the first twelve primes, which is exact below 2^64.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = base.powm((n - 1) >> twos, &n);
        let squares = std::iter::successors(Some(first), |&a| Some(a.mulm(a, &n)));
        first == 1 || squares.take(twos as usize).any(|a| a == n - 1)
    })
}

/// GF(p). An element is its residue in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrimeField {
    p: u64,
    shift: u32,
    divisor: Normalized2by1Divisor<u64>,
}

impl PrimeField {
    /// The field with `p` elements, for a prime `p`.
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, divisor: Normalized2by1Divisor::<u64>::new(p << shift) }
    }

    /// `n mod p`, for `n < p·2^64`.
    #[inline]
    fn reduce(&self, n: u128) -> u64 {
        self.divisor.div_rem_2by1(n << self.shift).1 >> self.shift
    }

    /// `(top·2^128 + low) mod p`, for `top < p`.
    #[inline]
    fn reduce_wide(&self, top: u64, low: u128) -> u64 {
        if top == 0 && low >> 64 < u128::from(self.p) {
            return self.reduce(low);
        }
        let high = self.reduce(u128::from(top) << 64 | low >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(low as u64))
    }

    pub fn residue(&self, n: &IBig) -> u64 {
        let (sign, words) = n.as_sign_words();
        let join = |high, &word| self.reduce(u128::from(high) << Word::BITS | u128::from(word));
        let magnitude = words.iter().rev().fold(0, join);
        if sign == dashu::base::Sign::Negative { self.neg(&magnitude) } else { magnitude }
    }

    /// The image of a fraction; `None` if p divides its denominator.
    pub fn fraction(&self, q: &RBig) -> Option<u64> {
        let numerator = self.residue(q.numerator());
        if q.denominator().is_one() {
            return Some(numerator);
        }
        self.div(&numerator, &self.residue(q.denominator().as_ibig())).ok()
    }

    /// Kronecker substitution: both factors become integers with `width` bytes a coefficient.
    fn kronecker(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        let width = (2 * self.p.bit_len() + a.len().min(b.len()).bit_len()).div_ceil(8);
        let pack = |coefficients: &[u64]| {
            let mut bytes = vec![0; coefficients.len() * width];
            for (slot, c) in bytes.chunks_mut(width).zip(coefficients) {
                slot[..width.min(8)].copy_from_slice(&c.to_le_bytes()[..width.min(8)]);
            }
            UBig::from_le_bytes(&bytes)
        };
        let bytes = (pack(a) * pack(b)).to_le_bytes();
        let unpack = |slot: &[u8]| {
            let join = |n: u128, &byte| n << 8 | u128::from(byte);
            let (low, top) = slot.split_at(slot.len().min(16));
            let top = top.iter().rev().fold(0, join) as u64;
            self.reduce_wide(top, low.iter().rev().fold(0, join))
        };
        bytes.chunks(width).map(unpack).chain(std::iter::repeat(0)).take(length).collect()
    }
}

impl Field for PrimeField {
    type Element = u64;

    fn characteristic(&self) -> u64 {
        self.p
    }

    fn degree(&self) -> usize {
        1
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        let magnitude = self.reduce(u128::from(n.unsigned_abs()));
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let gap = self.p - b;
        if *a >= gap { a - gap } else { a + b }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        if *a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.reduce(u128::from(*a) * u128::from(*b) + u128::from(*sum));
    }

    fn inverse(&self, a: &u64) -> Result<u64> {
        a.invm(&self.p).ok_or_else(|| Error::internal("division by zero"))
    }

    fn sparse_products(&self, factors: &[Factors<Self>], low: u64, length: usize) -> Vec<u64> {
        // Each sum is reduced once, at the end. A carry is worth 2^128.
        let (mut sums, carry) = (vec![0u128; length], u128::from(self.reduce_wide(1, 0)));
        for_each_product::<Self, _>(factors, low, &mut sums, |sum, c, d| {
            let (low, carried) = sum.overflowing_add(u128::from(*c) * u128::from(*d));
            *sum = if carried { low + carry } else { low };
        });
        sums.into_iter().map(|sum| self.reduce_wide(0, sum)).collect()
    }

    fn convolve(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
        if a.len().min(b.len()) >= KRONECKER_THRESHOLD {
            return self.kronecker(a, b, length);
        }
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(b.len()).min(a.len());
            let (mut top, mut low) = (0, 0u128);
            for (c, d) in a[first..].iter().zip(b[..k + 1 - first.min(k + 1)].iter().rev()) {
                let carry;
                (low, carry) = low.overflowing_add(u128::from(*c) * u128::from(*d));
                top += u64::from(carry);
            }
            self.reduce_wide(top, low)
        };
        let filled = length.min((a.len() + b.len()).saturating_sub(1));
        (0..filled).map(coefficient).chain(std::iter::repeat(0)).take(length).collect()
    }
}
