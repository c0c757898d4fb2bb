//! A small finite field in which every operation is a look-up in a table of Zech's logarithms.

use super::field::karatsuba;
use super::modular::flatten;
use super::{Field, Number, PrimeField, Random, Tower, Univariate, factor_integer};
use crate::{Control, Error, Result};

/// The most elements for which a table is built unasked.
const LARGEST: u64 = 1 << 20;

/// A copy of a finite [`Tower`] with a primitive element g. The element g^n is written as n, which
/// is below the order of g, and zero is written as that order.
#[derive(Clone, Debug, PartialEq)]
pub struct ZechField {
    tower: Tower,
    prime: PrimeField,
    order: u32,
    /// The coordinates in the tower's basis.
    in_tower: Coordinates,
    /// The coordinates in the basis 1, g, g², .., in which a product is one of polynomials.
    in_powers: Coordinates,
    /// 1 + a, for each a.
    successors: Vec<u32>,
}

/// The coordinates of an element over GF(p) are the digits of its code.
#[derive(Clone, Debug, Default, PartialEq)]
struct Coordinates {
    codes: Vec<u32>,
    elements: Vec<u32>,
}

fn inverse_permutation(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().zip(0..).for_each(|(&image, i)| inverse[image as usize] = i);
    inverse
}

fn encode(p: u64, digits: impl DoubleEndedIterator<Item = u64>) -> usize {
    digits.rev().fold(0, |code, digit| code * p + digit) as usize
}

/// The digits of a code, and then zeros without end.
fn digits(p: u64, code: u32) -> impl Iterator<Item = u64> {
    let p = p as u32;
    std::iter::successors(Some(code), move |rest| Some(rest / p)).map(move |rest| u64::from(rest % p))
}

/// The element whose coordinates over GF(p) come next.
fn assemble(k: &Tower, digits: &mut impl Iterator<Item = u64>) -> Number {
    let Some(top) = k.extension() else { return Number::Residue(digits.next().unwrap_or(0)) };
    let coordinates = top.modulus.coefficients()[1..].iter().map(|_| assemble(&top.base, digits));
    Number::Algebraic(Univariate::new(&top.base, coordinates.collect()).into_coefficients())
}

/// The codes of 1, g, .., g^(order − 1) and 0. Multiplication by g is linear, so it is tabulated for
/// the low and the high digits apart.
fn codes_of_powers(k: &Tower, g: &Number, order: u64) -> Vec<u32> {
    let (p, n) = (k.characteristic(), k.degree());
    let (prime, split) = (PrimeField::new(p), p.pow(n as u32 / 2) as usize);
    let table = |codes: &mut dyn Iterator<Item = u32>| {
        let mut table = Vec::new();
        codes.for_each(|code| flatten(k, &k.mul(g, &assemble(k, &mut digits(p, code))), &mut table));
        table
    };
    let (low, high) = (table(&mut (0..split as u32)), table(&mut (0..=order as u32).step_by(split)));
    let times_g = |&code: &usize| {
        let pairs = low[code % split * n..][..n].iter().zip(&high[code / split * n..][..n]);
        Some(encode(p, pairs.map(|(a, b)| prime.add(a, b))))
    };
    std::iter::successors(Some(1), times_g).take(order as usize).chain([0]).map(|code| code as u32).collect()
}

impl ZechField {
    /// The field has far fewer than 2^31 elements.
    pub fn new(k: &Tower, control: &Control) -> Result<Self> {
        let p = k.characteristic();
        let order = p.pow(k.degree() as u32) - 1;
        let (primes, _) = factor_integer(&order.into(), control)?;
        let (one, mut random) = (k.one(), Random::default());
        let is_primitive = |g: &Number| primes.iter().all(|p| k.pow(g, order / p) != one) && k.pow(g, order) == one;
        let not_a_field = || Error::internal("a table of logarithms met a ring that is not a field");
        let g = (0..1000).map(|_| random.element(k)).find(is_primitive).ok_or_else(not_a_field)?;
        let codes = codes_of_powers(k, &g, order);
        control.check()?;
        let elements = inverse_permutation(&codes);
        let successor = |&code: &u32| elements[(code - code % p as u32 + (code + 1) % p as u32) as usize];
        let mut field = Self {
            tower: k.clone(),
            prime: PrimeField::new(p),
            order: order as u32,
            successors: codes.iter().map(successor).collect(),
            in_tower: Coordinates { codes, elements },
            in_powers: Coordinates::default(),
        };
        let mut elements = vec![field.zero()];
        for power in 0..k.degree() as u32 {
            let step = elements.len();
            (0..step * (p as usize - 1)).for_each(|code| elements.push(field.add(&elements[code], &power)));
        }
        field.in_powers = Coordinates { codes: inverse_permutation(&elements), elements };
        Ok(field)
    }

    /// The table of a finite field, if about this many products in the field repay building it.
    pub fn if_worthwhile(k: &Tower, products: usize, control: &Control) -> Option<Self> {
        let size = k.characteristic().saturating_pow(k.degree() as u32);
        (size <= LARGEST && products as u64 >= size / 4 + 400).then(|| Self::new(k, control).ok())?
    }

    /// `None` for a number of another field.
    pub fn logarithm(&self, a: &Number) -> Option<u32> {
        let mut coordinates = Vec::new();
        flatten(&self.tower, a, &mut coordinates);
        self.in_tower.elements.get(encode(self.characteristic(), coordinates.into_iter())).copied()
    }

    pub fn number(&self, a: u32) -> Number {
        assemble(&self.tower, &mut digits(self.characteristic(), self.in_tower.codes[a as usize]))
    }

    /// The copy of a polynomial over the tower.
    pub fn logarithms(&self, f: &Univariate<Tower>) -> Univariate<Self> {
        let logarithm = |c| self.logarithm(c).expect("the polynomial is over the table's field");
        Univariate::new(self, f.coefficients().iter().map(logarithm).collect())
    }

    /// The polynomial over the tower of which this is the copy.
    pub fn numbers(&self, f: &Univariate<Self>) -> Univariate<Tower> {
        Univariate::new(&self.tower, f.coefficients().iter().map(|&c| self.number(c)).collect())
    }

    /// `n` modulo the order, for `n` below twice that.
    #[inline]
    fn wrap(&self, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.order))
    }
}

impl Field for ZechField {
    type Element = u32;

    fn characteristic(&self) -> u64 {
        self.prime.characteristic()
    }

    fn degree(&self) -> usize {
        self.tower.degree()
    }

    fn integer(&self, n: i64) -> u32 {
        self.in_tower.elements[self.prime.integer(n) as usize]
    }

    fn zero(&self) -> u32 {
        self.order
    }

    fn one(&self) -> u32 {
        0
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == self.order
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        if self.is_zero(a) || self.is_zero(b) {
            return *a.min(b);
        }
        self.mul(a.min(b), &self.successors[a.abs_diff(*b) as usize])
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if self.characteristic() == 2 { *a } else { self.mul(a, &(self.order / 2)) }
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if self.is_zero(a) || self.is_zero(b) { self.order } else { self.wrap(a + b) }
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        if self.is_zero(a) { Err(Error::internal("division by zero")) } else { Ok(self.wrap(self.order - a)) }
    }

    /// Karatsuba's method, or Kronecker's substitution in the basis of the powers of g.
    fn convolve(&self, a: &[u32], b: &[u32], length: usize) -> Vec<u32> {
        let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
        let (p, n) = (self.characteristic(), self.degree());
        if a.len().min(b.len()) < 40 * n * n {
            let mut product = karatsuba(self, a, b);
            product.resize(length, self.zero());
            return product;
        }
        let spread = |f: &[u32]| {
            let mut spread = Vec::with_capacity(f.len() * 2 * n);
            for (i, &c) in f.iter().enumerate() {
                spread.resize(i * (2 * n - 1), 0);
                spread.extend(digits(p, self.in_powers.codes[c as usize]).take(n));
            }
            spread
        };
        let element = |digits: &[u64]| self.in_powers.elements[encode(p, digits.iter().copied())];
        let gather = |slot: &[u64]| self.add(&element(&slot[..n]), &self.mul(&element(&slot[n..]), &(n as u32)));
        self.prime.convolve(&spread(a), &spread(b), length * (2 * n - 1)).chunks(2 * n - 1).map(gather).collect()
    }

    fn fast_length(&self) -> usize {
        50 * self.degree()
    }

    fn halving_length(&self) -> usize {
        200 * self.degree().pow(2)
    }
}

#[test]
fn the_table_agrees_with_the_tower() {
    use super::tests::{extension, fields, monic};
    let small = fields().into_iter().filter(|k| [2, 3].contains(&k.characteristic()));
    for k in &Vec::from_iter(small.chain([extension(3, &[1, 2, 0, 1])])) {
        let table = ZechField::new(k, &Control::new()).unwrap();
        for (a, b) in (0..=table.order).flat_map(|a| (0..=table.order).map(move |b| (a, b))) {
            let (x, y) = (&table.number(a), &table.number(b));
            assert_eq!(table.number(table.sub(&a, &b)), k.sub(x, y));
            assert_eq!(table.div(&a, &b).ok().map(|c| table.number(c)), k.div(x, y).ok());
        }
        let mut random = Random::new(1);
        for degrees in [[24, 99], [90, 120], [370, 380]] {
            let [f, g] = degrees.map(|degree| monic(k, degree, &mut random));
            assert_eq!(table.numbers(&table.logarithms(&f).mul(&table, &table.logarithms(&g))), f.mul(k, &g));
        }
    }
}
