//! Polynomials sorted by a local order.

use crate::Result;
use crate::algebra::{Field, Monomial, Poly};

/// The precision of a polynomial that is not truncated.
pub const EXACT: u64 = 1 << 60;

/// Positive weights and the parameter x. The least monomial leads: it has the least weight, then
/// the least power of x, then the least power of the first variable, and so on.
#[derive(Clone, Debug)]
pub struct Grading {
    pub weights: Vec<u64>,
    pub parameter: usize,
    /// After the power of x, the least degree for these further weights leads. The list may end
    /// early, and a certificate's is empty.
    pub speeds: Vec<u64>,
}

impl Grading {
    pub fn new(weights: Vec<u64>, parameter: usize) -> Self {
        Self { weights, parameter, speeds: Vec::new() }
    }

    /// Every variable has weight 1.
    pub fn standard(variables: usize, parameter: usize) -> Self {
        Self::new(vec![1; variables], parameter)
    }

    pub fn x_weight(&self) -> u64 {
        self.weights[self.parameter]
    }

    /// The variables other than x.
    pub fn others(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.weights.len()).filter(|&v| v != self.parameter)
    }

    pub fn graded(&self, monomial: Monomial) -> Graded {
        let hash = monomial
            .factors()
            .fold(0u64, |sum, (variable, exponent)| sum.wrapping_add(salt(variable).wrapping_mul(exponent.into())));
        let (weight, x) = (monomial.weight(&self.weights), monomial.exponent(self.parameter));
        let speed = monomial.weight(&self.speeds) as u32;
        Graded { weight, x, speed, monomial, hash }
    }
}

/// A fixed odd number for each variable, which looks random.
fn salt(variable: usize) -> u64 {
    let mix = |z: u64, factor| (z ^ z >> 31).wrapping_mul(factor);
    let seed = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(seed, 0xbf58_476d_1ce4_e5b9), 0x94d0_49bb_1331_11eb) | 1
}

/// A monomial with what orders and identifies it. The derived order is the grading's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Graded {
    pub weight: u64,
    x: u32,
    speed: u32,
    pub monomial: Monomial,
    /// The hash of a product is the sum of the hashes. A collision would make a wrong certificate,
    /// which the checker rejects.
    pub(super) hash: u64,
}

impl Graded {
    /// Among monomials of one weight, a number that ascends with the order while exponents are small.
    pub(super) fn rank(&self) -> u128 {
        let exponents = (0..16).map(|v| (self.monomial.exponent(v), 6));
        let digits = [(self.x, 16), (self.speed, 16)].into_iter().chain(exponents);
        digits.fold(0, |rank, (digit, bits)| rank << bits | u128::from(digit.min((1 << bits) - 1)))
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            x: self.x.saturating_add(other.x),
            speed: self.speed.wrapping_add(other.speed),
            monomial: self.monomial.mul(&other.monomial),
            hash: self.hash.wrapping_add(other.hash),
        }
    }

    pub(super) fn div(&self, divisor: &Self) -> Self {
        Self {
            weight: self.weight - divisor.weight,
            x: self.x - divisor.x,
            speed: self.speed.wrapping_sub(divisor.speed),
            monomial: self.monomial.div(&divisor.monomial),
            hash: self.hash.wrapping_sub(divisor.hash),
        }
    }
}

/// Terms in ascending order. The first, if there is one, has the coefficient 1.
#[derive(Clone, Debug)]
pub struct Line<F: Field>(pub Vec<(Graded, F::Element)>);

impl<F: Field> Line<F> {
    /// The monic multiple of the terms of weight less than `precision`.
    pub fn new(k: &F, grading: &Grading, f: &Poly<F>, precision: u64) -> Result<Self> {
        let known = f.terms().iter().filter(|(m, _)| m.weight(&grading.weights) < precision);
        let mut terms: Vec<_> = known.map(|(m, c)| (grading.graded(m.clone()), c.clone())).collect();
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Self::monic(k, terms)
    }

    /// The monic multiple of terms in ascending order.
    pub fn monic(k: &F, mut terms: Vec<(Graded, F::Element)>) -> Result<Self> {
        if let Some((_, lead)) = terms.first().filter(|(_, lead)| *lead != k.one()) {
            let inverse = k.inverse(lead)?;
            terms.iter_mut().for_each(|(_, c)| *c = k.mul(c, &inverse));
        }
        Ok(Self(terms))
    }

    /// The leading monomial of a line that is not zero.
    pub fn lead(&self) -> &Graded {
        &self.0[0].0
    }

    pub fn to_poly(&self, k: &F) -> Poly<F> {
        Poly::new(k, self.0.iter().map(|(m, c)| (m.monomial.clone(), c.clone())))
    }

    /// The terms of least weight.
    pub fn initial_form(&self) -> Self {
        Self(self.0.iter().take_while(|(m, _)| m.weight == self.lead().weight).cloned().collect())
    }

    /// The quotient by the greatest powers of these variables that divide every term.
    pub fn saturated(mut self, grading: &Grading, variables: &[usize]) -> Self {
        for &variable in variables {
            let least = self.0.iter().map(|(m, _)| m.monomial.exponent(variable)).min();
            if let Some(exponent @ 1..) = least {
                let power = grading.graded(Monomial::power(variable, exponent));
                self.0.iter_mut().for_each(|(m, _)| *m = m.div(&power));
            }
        }
        self
    }
}
