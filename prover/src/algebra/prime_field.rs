//! GF(p) for a prime below 2^64, with residues in machine words.

use dashu::base::BitTest;
use dashu::integer::{IBig, Word};
use dashu::rational::RBig;
use num_modular::{ModularCoreOps, ModularPow, ModularUnaryOps, Normalized2by1Divisor};

use super::Field;
use super::field::{Factors, divide_by_rows, for_each_product};
use super::product::residues;
use crate::{Error, Result};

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
    /// ⌊(2^64 − 1)/p⌋.
    reciprocal: u64,
}

impl PrimeField {
    /// The field with `p` elements, for a prime `p`.
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self { p, shift, divisor: Normalized2by1Divisor::<u64>::new(p << shift), reciprocal: u64::MAX / p }
    }

    /// `n mod p`, by Barrett's method.
    #[inline]
    fn reduce_word(&self, n: u64) -> u64 {
        let rest = n - high_product(n, self.reciprocal) * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// `n mod p`, for `n < p·2^64`.
    #[inline]
    fn reduce(&self, n: u128) -> u64 {
        if let Ok(word) = n.try_into() {
            return self.reduce_word(word);
        }
        self.divisor.div_rem_2by1(n << self.shift).1 >> self.shift
    }

    /// `(top·2^128 + low) mod p`, for `top < p`.
    #[inline]
    pub(super) fn reduce_wide(&self, top: u64, low: u128) -> u64 {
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

    /// The sum of the products of `a[i]` with the i-th last of `b`, which has the same length.
    #[inline]
    pub(super) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b.iter().rev());
        if a.len().leading_zeros() + 2 * self.shift >= usize::BITS + 64 {
            // The casts let the compiler multiply several pairs at once.
            return self.reduce_word(pairs.map(|(&c, &d)| u64::from(c as u32) * u64::from(d as u32)).sum());
        }
        let (mut top, mut low) = (0, 0u128);
        for (c, d) in pairs {
            let carry;
            (low, carry) = low.overflowing_add(u128::from(*c) * u128::from(*d));
            top += u64::from(carry);
        }
        self.reduce_wide(top, low)
    }

    /// The coefficient of x^i in the product of two polynomials, where i is at most its degree.
    #[inline]
    pub(super) fn product_coefficient(&self, a: &[u64], b: &[u64], i: usize) -> u64 {
        let (start, end) = ((i + 1).saturating_sub(b.len()), a.len().min(i + 1));
        self.dot(&a[start..end], &b[i + 1 - end..i + 1 - start])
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
    fn one(&self) -> u64 {
        1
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
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(*b);
        difference.wrapping_add(if borrowed { self.p } else { 0 })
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
        residues::convolve(self, a, b, length)
    }

    fn halving_length(&self) -> usize {
        8 * self.fast_length()
    }

    fn fast_length(&self) -> usize {
        match self.p.bit_len() {
            ..=8 => 96,
            9..=26 => 192,
            _ => 320,
        }
    }

    /// Shoup's product: with ⌊factor·2^64/p⌋ at hand, a quotient is one multiplication away.
    fn add_multiple(&self, sums: &mut [u64], factor: &u64, terms: &[u64]) {
        let (p, pairs) = (self.p, sums.iter_mut().zip(terms));
        if self.shift == 0 {
            pairs.for_each(|(sum, c)| self.add_product(sum, factor, c));
        } else if *factor != 0 {
            let ratio = self.divisor.div_rem_2by1(u128::from(factor << self.shift) << 64).0;
            let below_p = |n: u64| n.min(n.wrapping_sub(p));
            for (sum, &c) in pairs {
                let product = factor.wrapping_mul(c).wrapping_sub(high_product(ratio, c).wrapping_mul(p));
                *sum = below_p(*sum + below_p(product));
            }
        }
    }

    /// Each coefficient is a sum of three products, which is reduced once.
    fn pseudo_division(&self, a: &mut [u64], divisor: &[u64]) -> Option<u64> {
        let degree = divisor.len() - 1;
        if degree == 0 || self.shift < 2 {
            return None;
        }
        let (lead, top) = (&divisor[degree], &a[degree + 1]);
        let (scale, linear) = (self.mul(lead, lead), self.neg(&self.mul(top, lead)));
        let constant = self.sub(&self.mul(top, &divisor[degree - 1]), &self.mul(&a[degree], lead));
        a[0] = self.add(&self.mul(&a[0], &scale), &self.mul(&constant, &divisor[0]));
        let rest = a[1..degree].iter_mut().zip(divisor.iter().zip(&divisor[1..]));
        if self.shift > 32 {
            rest.for_each(|(c, (below, d))| *c = self.reduce_word(*c * scale + below * linear + d * constant));
        } else {
            let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
            rest.for_each(|(c, (&below, &d))| {
                *c = self.reduce(wide(*c, scale) + wide(below, linear) + wide(d, constant));
            });
        }
        Some(scale)
    }

    /// With a long quotient, each coefficient is a sum of many products that is reduced once.
    fn long_division(&self, a: &mut [u64], divisor: &[u64], inverse: &u64) {
        let degree = divisor.len() - 1;
        if degree == 0 || a.len() - degree <= 4 {
            return divide_by_rows(self, a, divisor, inverse);
        }
        for i in (0..a.len()).rev() {
            let (first, end) = (degree.max(i + 1), a.len().min(i + degree + 1));
            let rest = self.sub(&a[i], &self.dot(&a[first..end], &divisor[i + degree + 1 - end..=i + degree - first]));
            a[i] = if i >= degree && *inverse != 1 { self.mul(&rest, inverse) } else { rest };
        }
    }
}

#[inline]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}
