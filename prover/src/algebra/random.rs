//! Pseudo-random numbers from a fixed seed, so that the same input gives the same answer.

use super::{Field, Number, Tower, Univariate};

/// The SplitMix64 generator.
#[derive(Clone, Debug, Default)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((u128::from(z ^ z >> 31) * u128::from(bound)) >> 64) as u64
    }

    /// Any element of a finite field; in characteristic 0, one with coordinates in `-9..=9`.
    pub fn element(&mut self, k: &Tower) -> Number {
        match k {
            Tower::Rationals => k.integer(self.below(19) as i64 - 9),
            Tower::Prime(k) => Number::Residue(self.below(k.characteristic())),
            Tower::Extension(top) => {
                let coordinates = top.modulus.coefficients()[1..].iter();
                let coordinates = coordinates.map(|_| self.element(&top.base)).collect();
                Number::Algebraic(Univariate::new(&top.base, coordinates).into_coefficients())
            }
        }
    }
}
