//! The number-theoretic transform, modulo up to three primes of 62 bits.
//!
//! Block j holds a polynomial modulo x^n − w(j)², and splits into the blocks 2j and 2j + 1, modulo
//! x^(n/2) ∓ w(j). Only as many values are computed as the product has coefficients (van der
//! Hoeven's truncation). Products are Montgomery's, and residues stay below 4q going forward and
//! below 2q going back (Harvey's lazy butterflies).

use std::cell::RefCell;

use num_modular::{ModularCoreOps, ModularPow, ModularUnaryOps};

use super::is_abandoned;

/// Each prime, with a root of unity of order 2^32.
const PRIMES: [(u64, u64); 3] = [
    (0x3fff_ffee_0000_0001, 0x00f6_ad93_5336_aad2),
    (0x3fff_ffb4_0000_0001, 0x2efb_cbd1_f80b_862f),
    (0x3fff_ffa0_0000_0001, 0x2e0d_2163_d8fd_7ce1),
];

/// Each prime tells apart the numbers of this many bits.
const PRIME_BITS: usize = 61;
pub const MOST_BITS: usize = 3 * PRIME_BITS;

/// The number of values is a multiple of this.
const GRAIN: usize = 16;

/// A block up to this length stays in the cache. A longer one is worth a look at the control.
const CACHED: usize = 1 << 14;

thread_local! {
    static TRANSFORMS: RefCell<[Transform; 3]> = RefCell::new([0, 1, 2].map(Transform::new));
}

/// The estimate for a product of this length, whose coefficients have this many bits.
pub fn cost(length: usize, bits: usize) -> usize {
    bits.div_ceil(PRIME_BITS) * (length + GRAIN) * (3 * (length + GRAIN).ilog2() as usize / 2 + 6)
}

/// Gives `emit` the first `length` coefficients of a product, as `top·2^128 + low`. The product has
/// at least so many, each of at most `bits` bits.
pub fn product(a: &[u64], b: &[u64], length: usize, bits: usize, mut emit: impl FnMut(u64, u128)) {
    TRANSFORMS.with_borrow_mut(|transforms| {
        let used = transforms.iter_mut().take(bits.div_ceil(PRIME_BITS));
        let images: Vec<_> = used.map(|transform| transform.product(a, b, length)).collect();
        if a.len() + b.len() > CACHED && is_abandoned() {
            return (0..length).for_each(|_| emit(0, 0));
        }
        let [first, second, third] = &*transforms;
        // Garner's algorithm: the coefficient is x + q₁·(y + q₂·z).
        let digit =
            |t: &Transform, i: usize, value: u64, lower: u64| t.reduce(t.mul(value + 2 * t.q - lower, t.inverses[i]));
        for (i, &x) in images[0].iter().enumerate() {
            let y = images.get(1).map_or(0, |image| digit(second, 0, image[i], x));
            let z = images.get(2).map_or(0, |image| digit(third, 1, digit(third, 0, image[i], x), y));
            let upper = wide(second.q, z) + u128::from(y);
            let low = wide(first.q, upper as u64) + u128::from(x);
            let high = wide(first.q, (upper >> 64) as u64) + (low >> 64);
            emit((high >> 64) as u64, high << 64 | u128::from(low as u64));
        }
    });
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// The transform modulo one prime q. Its constants are multiplied by R = 2^64.
struct Transform {
    q: u64,
    root: u64,
    /// The inverses of the primes before this one.
    inverses: Vec<u64>,
    /// w(j), for as many j as have been needed.
    twiddles: Vec<u64>,
}

fn times_r(a: u64, q: u64) -> u64 {
    ((u128::from(a) << 64) % u128::from(q)) as u64
}

impl Transform {
    fn new(index: usize) -> Self {
        let (q, root) = PRIMES[index];
        let inverse = |(other, _): &(u64, u64)| times_r(other.invm(&q).expect("the primes differ"), q);
        Self { q, root, inverses: PRIMES[..index].iter().map(inverse).collect(), twiddles: vec![times_r(1, q)] }
    }

    /// a·b/R, below 2q, for a·b < q·R. Since q ≡ 1 modulo 2^32, its inverse modulo R is 2 − q.
    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let multiple = a.wrapping_mul(b.wrapping_mul(2u64.wrapping_sub(self.q)));
        (wide(a, b) >> 64) as u64 + self.q - (wide(multiple, self.q) >> 64) as u64
    }

    /// From below 2q to below q.
    #[inline]
    fn reduce(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.q))
    }

    /// From below 4q to below 2q.
    #[inline]
    fn relax(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(2 * self.q))
    }

    /// a ± w·b.
    #[inline]
    fn split(&self, a: u64, b: u64, w: u64) -> (u64, u64) {
        let (a, t) = (self.relax(a), self.mul(b, w));
        (a + t, a + 2 * self.q - t)
    }

    /// a + b and (a − b)·inverse.
    #[inline]
    fn merge(&self, a: u64, b: u64, inverse: u64) -> (u64, u64) {
        (self.relax(a + b), self.mul(a + 2 * self.q - b, inverse))
    }

    /// 1/w(j). Between two powers of 2, the negatives of the inverses come in reverse order.
    #[inline]
    fn inverse_twiddle(&self, j: usize) -> u64 {
        j.checked_ilog2().map_or(self.twiddles[0], |level| self.q - self.twiddles[(3 << level) - 1 - j])
    }

    fn product(&mut self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        let needed = (a.len() + b.len() - 1).next_multiple_of(GRAIN);
        let (size, q) = (needed.next_power_of_two(), self.q);
        while self.twiddles.len() < size / 2 {
            let root = times_r(self.root.powm((1 << 30) / self.twiddles.len() as u64, &q), q);
            let more: Vec<_> = self.twiddles.iter().map(|&w| self.reduce(self.mul(w, root))).collect();
            self.twiddles.extend(more);
        }
        let values = |f: &[u64]| {
            let mut values = Vec::with_capacity(size);
            values.extend(f.iter().map(|&c| self.relax(c)));
            values.resize(size, 0);
            self.forward(&mut values, 0, f.len(), needed);
            values
        };
        let mut product = values(a);
        if std::ptr::eq(a, b) {
            product[..needed].iter_mut().for_each(|c| *c = self.mul(self.relax(*c), self.relax(*c)));
        } else {
            let pairs = product[..needed].iter_mut().zip(values(b));
            pairs.for_each(|(c, d)| *c = self.mul(self.relax(*c), self.relax(d)));
        }
        product[needed..].fill(0);
        self.backward(&mut product, 0, needed);
        let scale = times_r(self.twiddles[0].mulm(q - (q - 1) / size as u64, &q), q);
        product.truncate(length);
        product.iter_mut().for_each(|c| *c = self.reduce(self.mul(*c, scale)));
        product
    }

    /// The first `needed` values of block j, whose coefficients from `filled` on are zero.
    fn forward(&self, block: &mut [u64], j: usize, filled: usize, needed: usize) {
        let half = block.len() / 2;
        if half >= CACHED && is_abandoned() {
            return;
        } else if needed == block.len() && filled > half && half < CACHED && half.ilog2() % 2 == 1 {
            return self.forward_by_fours(block, j);
        }
        let ((left, right), w) = (block.split_at_mut(half), self.twiddles[j]);
        let paired = filled.saturating_sub(half);
        for (a, b) in left.iter_mut().zip(&mut right[..paired]) {
            (*a, *b) = self.split(*a, *b, w);
        }
        right[paired..].copy_from_slice(&left[paired..]);
        if half > 1 {
            self.forward(left, 2 * j, filled.min(half), needed.min(half));
            if needed > half {
                self.forward(right, 2 * j + 1, filled.min(half), needed - half);
            }
        }
    }

    /// All values of a block whose length is a power of 4, two levels at a time.
    fn forward_by_fours(&self, block: &mut [u64], j: usize) {
        for level in (0..block.len().ilog2()).step_by(2) {
            for (part, j) in block.chunks_exact_mut(block.len() >> level).zip(j << level..) {
                let [w, left, right] = [self.twiddles[j], self.twiddles[2 * j], self.twiddles[2 * j + 1]];
                for_each_four(part, |a, b, c, d| {
                    let ((a, c), (b, d)) = (self.split(a, c, w), self.split(b, d, w));
                    (self.split(a, b, left), self.split(c, d, right))
                });
            }
        }
    }

    /// Undoes [`Self::forward_by_fours`], up to the factor of the block's length.
    fn backward_by_fours(&self, block: &mut [u64], j: usize) {
        for level in (0..block.len().ilog2()).step_by(2).rev() {
            for (part, j) in block.chunks_exact_mut(block.len() >> level).zip(j << level..) {
                let (left, right) = (self.inverse_twiddle(2 * j), self.inverse_twiddle(2 * j + 1));
                let w = self.inverse_twiddle(j);
                for_each_four(part, |a, b, c, d| {
                    let ((a, b), (c, d)) = (self.merge(a, b, left), self.merge(c, d, right));
                    let ((a, c), (b, d)) = (self.merge(a, c, w), self.merge(b, d, w));
                    ((a, b), (c, d))
                });
            }
        }
    }

    /// From the first `known` values of block j, followed by its other coefficients, to its first
    /// `known` coefficients. Coefficients are multiplied by the block's length.
    fn backward(&self, block: &mut [u64], j: usize, known: usize) {
        if known == block.len() && known <= CACHED && known.ilog2().is_multiple_of(2) {
            return self.backward_by_fours(block, j);
        } else if known == 0 || block.len() > CACHED && is_abandoned() {
            return;
        }
        let (half, w, twice_q) = (block.len() / 2, self.twiddles[j], 2 * self.q);
        let (left, right) = block.split_at_mut(half);
        if known < half {
            for (a, b) in left.iter_mut().zip(&*right).skip(known) {
                let sum = self.relax(*a + self.mul(*b, w));
                *a = (sum + sum % 2 * self.q) / 2;
            }
            self.backward(left, 2 * j, known);
            for (a, b) in left[..known].iter_mut().zip(&*right) {
                *a = self.relax(self.relax(2 * *a) + twice_q - self.mul(*b, w));
            }
            return;
        }
        self.backward(left, 2 * j, half);
        for (a, b) in left.iter_mut().zip(&mut *right).skip(known - half) {
            *b = self.relax(*a + twice_q - self.mul(*b, w));
            *a = self.relax(*a + *b);
        }
        self.backward(right, 2 * j + 1, known - half);
        let inverse = self.inverse_twiddle(j);
        for (a, b) in left.iter_mut().zip(&mut right[..known - half]) {
            (*a, *b) = self.merge(*a, *b, inverse);
        }
    }
}

/// Replaces the entries at the same place in the four quarters of a block.
#[inline]
fn for_each_four(block: &mut [u64], map: impl Fn(u64, u64, u64, u64) -> ((u64, u64), (u64, u64))) {
    let quarter = block.len() / 4;
    let (left, right) = block.split_at_mut(2 * quarter);
    let ((first, second), (third, fourth)) = (left.split_at_mut(quarter), right.split_at_mut(quarter));
    for (((a, b), c), d) in first.iter_mut().zip(second).zip(third).zip(fourth) {
        ((*a, *b), (*c, *d)) = map(*a, *b, *c, *d);
    }
}
