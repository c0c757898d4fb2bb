//! Seeded choices, by SplitMix64, so that a name and a seed give the same curve on any machine.

use crate::poly::Poly;

pub struct Random(u64);

impl Random {
    /// A stream that depends on both the name and the seed.
    pub fn new(name: &str, seed: u64) -> Self {
        name.bytes().fold(Self(seed), |mut random, byte| Self(random.word() ^ u64::from(byte)))
    }

    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// A constant that is not zero: ±1 or ±2 over Q, and any over GF(p).
    pub fn constant(&mut self, p: u64) -> Poly {
        match p {
            0 => Poly::constant(p, [-2, -1, 1, 2][self.below(4)]),
            _ => Poly::constant(p, 1 + self.word() % (p - 1)),
        }
    }

    /// A term `c·variable^exponent` with such a constant.
    pub fn term(&mut self, p: u64, variable: usize, exponent: u32) -> Poly {
        self.constant(p).mul(&Poly::power(p, variable, exponent))
    }
}
