//! A small finite field in which every operation is a look-up in a table of Zech's logarithms.

use std::collections::BTreeMap;

use super::{Field, Number, Random, Tower, factor_integer};
use crate::{Control, Error, Result};

/// A copy of a finite [`Tower`] with a primitive element g. The element g^n is written as n, which
/// is below the order of g, and zero is written as that order.
#[derive(Clone, Debug, PartialEq)]
pub struct ZechField {
    tower: Tower,
    order: u32,
    numbers: Vec<Number>,
    logarithms: BTreeMap<Number, u32>,
    /// 1 + a, for each a.
    successors: Vec<u32>,
    minus_one: u32,
}

impl ZechField {
    /// The field has far fewer than 2^31 elements.
    pub fn new(k: &Tower, control: &Control) -> Result<Self> {
        let order = k.characteristic().pow(k.degree() as u32) - 1;
        let (primes, _) = factor_integer(&order.into(), control)?;
        let (one, mut random) = (k.one(), Random::default());
        let is_primitive = |g: &Number| k.pow(g, order) == one && primes.iter().all(|p| k.pow(g, order / p) != one);
        let not_a_field = || Error::internal("a table of logarithms met a ring that is not a field");
        let g = (0..1000).map(|_| random.element(k)).find(is_primitive).ok_or_else(not_a_field)?;
        let powers = std::iter::successors(Some(k.one()), |power| Some(k.mul(&g, power)));
        let numbers: Vec<_> = powers.take(order as usize).chain([k.zero()]).collect();
        let logarithms: BTreeMap<_, _> = numbers.iter().cloned().zip(0..).collect();
        let successors = numbers.iter().map(|a| logarithms[&k.add(a, &one)]).collect();
        let minus_one = logarithms[&k.neg(&one)];
        Ok(Self { tower: k.clone(), order: order as u32, numbers, logarithms, successors, minus_one })
    }

    /// `None` for a number of another field.
    pub fn logarithm(&self, a: &Number) -> Option<u32> {
        self.logarithms.get(a).copied()
    }

    pub fn number(&self, a: u32) -> Number {
        self.numbers[a as usize].clone()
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
        self.tower.characteristic()
    }

    fn degree(&self) -> usize {
        self.tower.degree()
    }

    fn integer(&self, n: i64) -> u32 {
        self.logarithms[&self.tower.integer(n)]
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

    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.minus_one)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if self.is_zero(a) || self.is_zero(b) { self.order } else { self.wrap(a + b) }
    }

    fn inverse(&self, a: &u32) -> Result<u32> {
        if self.is_zero(a) { Err(Error::internal("division by zero")) } else { Ok(self.wrap(self.order - a)) }
    }
}

#[test]
fn the_table_agrees_with_the_tower() {
    use super::tests::extension;
    for k in [extension(2, &[1, 1, 0, 1]), extension(3, &[1, 2, 0, 1])] {
        let table = ZechField::new(&k, &Control::new()).unwrap();
        for (a, b) in (0..=table.order).flat_map(|a| (0..=table.order).map(move |b| (a, b))) {
            let (x, y) = (&table.number(a), &table.number(b));
            assert_eq!(table.number(table.sub(&a, &b)), k.sub(x, y));
            assert_eq!(table.div(&a, &b).ok().map(|c| table.number(c)), k.div(x, y).ok());
        }
    }
}
