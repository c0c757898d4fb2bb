//! Arithmetic in a simple extension of a field.
//!
//! Over GF(p) the coordinates are multiplied as words, and over Q as integers over one
//! denominator. Polynomials over the extension are multiplied by Kronecker's substitution, as
//! longer polynomials over its base.

use std::sync::OnceLock;

use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;
use smallvec::SmallVec;

use super::product::integers::{self, clear_denominators, fraction};
use super::product::is_abandoned;
use super::{Field, Modulus, Number, PrimeField, Tower, Univariate};
use crate::{Error, Result};

/// Up to this degree, a product of two elements over GF(p) is formed on the stack.
const SHORT: usize = 16;

/// `base[name]/(modulus)`, for a monic modulus of positive degree.
#[derive(Debug)]
pub struct Extension {
    pub base: Tower,
    pub name: String,
    pub modulus: Univariate<Tower>,
    plain: Plain,
    /// Set once the modulus is known to be irreducible.
    pub(super) irreducible: OnceLock<()>,
}

/// The modulus in the plainest form that the base allows.
#[derive(Debug)]
enum Plain {
    Words(PrimeField, Modulus<PrimeField>),
    /// Its multiple by the common denominator.
    Integers(Vec<IBig>),
    Nested,
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
            || (&self.name, &self.modulus, &self.base) == (&other.name, &other.modulus, &other.base)
    }
}

impl Extension {
    pub(super) fn new(base: Tower, name: String, modulus: Univariate<Tower>) -> Self {
        let plain = match &base {
            Tower::Prime(k) => Plain::Words(*k, Modulus::new(k, &modulus.to_words(k))),
            Tower::Rationals => Plain::Integers(modulus.to_integers().0),
            Tower::Extension(_) => Plain::Nested,
        };
        Self { base, name, modulus, plain, irreducible: OnceLock::new() }
    }

    /// An element as a polynomial in the generator.
    pub fn polynomial(&self, a: &Number) -> Univariate<Tower> {
        Univariate::new(&self.base, a.coordinates().to_vec())
    }

    /// The error that names a proper factor of the modulus.
    pub fn reducible(&self, factor: &Univariate<Tower>) -> Error {
        let [modulus, factor] = [&self.modulus, factor].map(|m| m.to_text(&self.base, &self.name));
        Error::input(format!(
            "the modulus {modulus} is reducible over {}: it has the factor {factor}; \
             give one irreducible factor as the modulus",
            self.base.name()
        ))
    }

    pub(super) fn inverse(&self, a: &Number) -> Result<Number> {
        if let [c] = a.coordinates() {
            return Ok(Number::Algebraic(vec![self.base.inverse(c)?]));
        }
        let (gcd, cofactor) = self.polynomial(a).half_gcdex(&self.base, &self.modulus)?;
        match gcd.degree() {
            Some(0) => Ok(Number::Algebraic(cofactor.into_coefficients())),
            _ => Err(self.reducible(&gcd)),
        }
    }

    pub(super) fn add(&self, a: &[Number], b: &[Number]) -> Vec<Number> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let sums = short.iter().zip(long).map(|(c, d)| self.base.add(c, d));
        let mut sum = sums.chain(long[short.len()..].iter().cloned()).collect();
        self.trim(&mut sum);
        sum
    }

    /// `sum += a·b`.
    pub(super) fn add_product(&self, sum: &mut Vec<Number>, a: &[Number], b: &[Number]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let length = (a.len() + b.len()).saturating_sub(1);
        match (a, &self.plain) {
            ([], _) => {}
            ([c], _) => {
                sum.resize_with(sum.len().max(length), || self.base.zero());
                self.base.add_multiple(sum, c, b);
            }
            (_, Plain::Words(k, modulus)) => {
                let [a, b] = [a, b].map(|c| SmallVec::<[_; SHORT]>::from_iter(c.iter().map(Number::word)));
                let mut product = SmallVec::<[_; 2 * SHORT]>::new();
                if b.len() <= SHORT {
                    product.extend((0..length).map(|i| k.product_coefficient(&a, &b, i)));
                } else {
                    product = k.convolve(&a, &b, length).into();
                }
                let product = modulus.reduce_in_place(k, &mut product);
                sum.resize_with(sum.len().max(product.len()), || Number::Residue(0));
                sum.iter_mut().zip(&*product).for_each(|(sum, c)| *sum = Number::Residue(k.add(&sum.word(), c)));
            }
            _ => {
                let product = self.products([&[a], &[b]], 1).remove(0);
                *sum = if sum.is_empty() { product } else { self.add(sum, &product) };
            }
        }
        self.trim(sum);
    }

    /// The first `length` coefficients of the product of two polynomials.
    pub(super) fn convolve(&self, a: &[Number], b: &[Number], length: usize) -> Vec<Number> {
        let [a, b] = [a, b].map(|f| Vec::from_iter(f.iter().take(length).map(Number::coordinates)));
        self.products([&a, &b], length).into_iter().map(Number::Algebraic).collect()
    }

    /// The same, with each coefficient as its coordinates.
    fn products(&self, factors: [&[&[Number]]; 2], length: usize) -> Vec<Vec<Number>> {
        let stride = factors.map(|f| f.iter().map(|c| c.len()).fold(1, usize::max)).iter().sum::<usize>() - 1;
        match &self.plain {
            Plain::Words(k, modulus) => {
                let [a, b] = factors.map(|f| spread(f, stride, 0, Number::word));
                let reduce = |slot: &mut [u64]| {
                    self.trimmed(modulus.reduce_in_place(k, slot).iter().copied().map(Number::Residue).collect())
                };
                k.convolve(&a, &b, length * stride).chunks_mut(stride).map(reduce).collect()
            }
            Plain::Integers(modulus) => {
                let zero = RBig::ZERO;
                let [a, b] =
                    factors.map(|f| clear_denominators(spread(f, stride, &zero, Number::fraction).into_iter()));
                let denominator = a.1 * b.1;
                let reduce = |slot: &mut [IBig]| self.trimmed(pseudo_remainder(slot, &denominator, modulus));
                integers::convolve(&a.0, &b.0, length * stride).chunks_mut(stride).map(reduce).collect()
            }
            Plain::Nested => {
                let k = &self.base;
                let [a, b] = factors.map(|f| spread(f, stride, k.zero(), Number::clone));
                let reduce = |slot: &[Number]| Univariate::new(k, slot.to_vec()).rem_monic(k, &self.modulus);
                k.convolve(&a, &b, length * stride)
                    .chunks(stride)
                    .map(|slot| reduce(slot).into_coefficients())
                    .collect()
            }
        }
    }

    fn trim(&self, coordinates: &mut Vec<Number>) {
        while coordinates.pop_if(|top| self.base.is_zero(top)).is_some() {}
    }

    fn trimmed(&self, mut coordinates: Vec<Number>) -> Vec<Number> {
        self.trim(&mut coordinates);
        coordinates
    }
}

/// The coordinates of the coefficients, those of the i-th from position `i·stride` on.
fn spread<'a, T: Clone>(f: &[&'a [Number]], stride: usize, zero: T, convert: impl Fn(&'a Number) -> T) -> Vec<T> {
    let mut spread = Vec::with_capacity(f.len() * stride);
    for (i, coordinates) in f.iter().enumerate() {
        spread.resize(i * stride, zero.clone());
        spread.extend(coordinates.iter().map(&convert));
    }
    spread
}

/// The remainder of `a/denominator` by a polynomial whose leading coefficient is positive.
fn pseudo_remainder(mut a: &mut [IBig], denominator: &UBig, modulus: &[IBig]) -> Vec<Number> {
    let (lead, tail) = modulus.split_last().expect("a modulus is not zero");
    let mut denominator = denominator.clone();
    if tail.len() > SHORT && is_abandoned() {
        return Vec::new();
    }
    while a.len() > tail.len() {
        let (top, rest) = a.split_last_mut().expect("it is longer than the tail");
        if !top.is_zero() {
            if !lead.is_one() {
                rest.iter_mut().for_each(|c| *c *= lead);
                denominator *= lead.as_ubig().expect("it is positive");
            }
            let pairs = rest.iter_mut().rev().zip(tail.iter().rev());
            pairs.filter(|(_, d)| !d.is_zero()).for_each(|(c, d)| *c -= &*top * d);
        }
        a = rest;
    }
    a.iter_mut().map(|c| Number::Rational(fraction(std::mem::take(c), &denominator))).collect()
}
