//! Sparse polynomials over the integers, or modulo a prime. Plain, since only set-up uses them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

/// The variables' names. A curve uses the first few.
pub const NAMES: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

pub type Exponents = [u32; NAMES.len()];

/// Terms with no zero coefficient. Coefficients lie in `0..p`, unless the characteristic is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Poly {
    p: u64,
    terms: BTreeMap<Exponents, BigInt>,
}

/// The exponents of a monomial times a variable.
pub fn raised(mut exponents: Exponents, variable: usize) -> Exponents {
    exponents[variable] += 1;
    exponents
}

impl Poly {
    /// The sum of terms with distinct monomials.
    pub fn new(p: u64, terms: impl IntoIterator<Item = (Exponents, BigInt)>) -> Self {
        let modulus = BigInt::from(p);
        let reduce = |c: BigInt| if p == 0 { c } else { c.mod_floor(&modulus) };
        let terms = terms.into_iter().map(|(exponents, c)| (exponents, reduce(c)));
        Self { p, terms: terms.filter(|(_, c)| !c.is_zero()).collect() }
    }

    pub fn constant(p: u64, c: impl Into<BigInt>) -> Self {
        Self::new(p, [(Exponents::default(), c.into())])
    }

    pub fn monomial(p: u64, exponents: Exponents) -> Self {
        Self::new(p, [(exponents, BigInt::one())])
    }

    /// `variable^exponent`.
    pub fn power(p: u64, variable: usize, exponent: u32) -> Self {
        Self::monomial(p, std::array::from_fn(|i| if i == variable { exponent } else { 0 }))
    }

    /// The terms in ascending lexicographic order, with the first variable greatest.
    pub fn terms(&self) -> &BTreeMap<Exponents, BigInt> {
        &self.terms
    }

    pub fn filter(&self, keep: impl Fn(&Exponents) -> bool) -> Self {
        let terms = self.terms.iter().filter(|(exponents, _)| keep(exponents));
        Self::new(self.p, terms.map(|(exponents, c)| (*exponents, c.clone())))
    }

    /// The image under a map that keeps distinct monomials distinct.
    pub fn map_exponents(&self, map: impl Fn(Exponents) -> Exponents) -> Self {
        Self::new(self.p, self.terms.iter().map(|(exponents, c)| (map(*exponents), c.clone())))
    }

    pub fn map_coefficients(&self, map: impl Fn(&BigInt) -> BigInt) -> Self {
        Self::new(self.p, self.terms.iter().map(|(exponents, c)| (*exponents, map(c))))
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut terms = self.terms.clone();
        for (exponents, c) in &other.terms {
            *terms.entry(*exponents).or_default() += c;
        }
        Self::new(self.p, terms)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.map_coefficients(|c| -c))
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut terms = FxHashMap::<Exponents, BigInt>::default();
        for (a, c) in &self.terms {
            for (b, d) in &other.terms {
                *terms.entry(std::array::from_fn(|i| a[i] + b[i])).or_default() += c * d;
            }
        }
        Self::new(self.p, terms)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::constant(self.p, 1),
            _ if exponent % 2 == 1 => self.pow(exponent - 1).mul(self),
            _ => {
                let root = self.pow(exponent / 2);
                root.mul(&root)
            }
        }
    }

    /// Replaces one variable by a polynomial, by Horner's scheme.
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        let mut rows = BTreeMap::from([(0, Vec::new())]);
        for (mut exponents, c) in self.terms.clone() {
            let exponent = std::mem::take(&mut exponents[variable]);
            rows.entry(exponent).or_default().push((exponents, c));
        }
        let (mut sum, mut above) = (Self::constant(self.p, 0), None);
        for (exponent, row) in rows.into_iter().rev() {
            let step = value.pow(above.map_or(0, |above: u32| above - exponent));
            (sum, above) = (sum.mul(&step).add(&Self::new(self.p, row)), Some(exponent));
        }
        sum
    }

    /// The strict form, expanded, from the greatest term down.
    pub fn to_text(&self) -> String {
        let mut text = String::new();
        for (exponents, c) in self.terms.iter().rev() {
            let powers = NAMES.iter().zip(exponents).filter(|&(_, &e)| e > 0);
            let power = |(name, &e): (&&str, _)| {
                if e == 1 { name.to_string() } else { format!("{name}^{e}") }
            };
            let mut factors: Vec<String> = powers.map(power).collect();
            if factors.is_empty() || !c.magnitude().is_one() {
                factors.insert(0, c.magnitude().to_string());
            }
            if c.is_negative() {
                text.push('-');
            } else if !text.is_empty() {
                text.push('+');
            }
            text += &factors.join("*");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
