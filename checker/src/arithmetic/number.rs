//! The elements of a ring of coefficients.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::Univariate;
use super::integer::words;

/// An element of a [`Ring`](super::Ring). Each has one form: an integer is `Small` if it fits, a
/// residue lies in 0..p, and `Algebraic` has positive degree in its root, less than the modulus has.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Small(i64),
    Big(BigInt),
    /// A polynomial in the root of this level, from 1 up, over the lower levels.
    Algebraic(usize, Univariate),
}

pub const ZERO: Number = Number::Small(0);
pub const ONE: Number = Number::Small(1);

impl Number {
    /// The level of its newest root; 0 for an integer.
    pub fn level(&self) -> usize {
        if let Number::Algebraic(level, _) = self { *level } else { 0 }
    }

    /// The memory that it is charged.
    pub fn bytes(&self) -> usize {
        match self {
            Number::Small(_) => 0,
            Number::Big(n) => 16 * words(n),
            Number::Algebraic(_, polynomial) => polynomial.bytes(),
        }
    }

    /// The value of a number of level 0.
    pub fn integer(&self) -> Cow<'_, BigInt> {
        match self {
            Number::Small(n) => Cow::Owned((*n).into()),
            Number::Big(n) => Cow::Borrowed(n),
            Number::Algebraic(..) => unreachable!("only integers are denominators and contents"),
        }
    }

    /// Appends the integers that the number is written with.
    pub(super) fn push_integers<'a>(&'a mut self, integers: &mut Vec<&'a mut Number>) {
        match self {
            Number::Algebraic(_, polynomial) => polynomial.coefficients().for_each(|c| c.push_integers(integers)),
            integer => integers.push(integer),
        }
    }

    /// The number as a polynomial in the root of `level`, which is at least its own.
    pub(super) fn in_root(&self, level: usize) -> Cow<'_, Univariate> {
        match self {
            Number::Algebraic(own, polynomial) if *own == level => Cow::Borrowed(polynomial),
            _ => Cow::Owned(Univariate::term(0, self.clone())),
        }
    }

    /// The number that a polynomial in the root of `level` is, when its degree is below the modulus's.
    pub(super) fn from_root(level: usize, mut polynomial: Univariate) -> Self {
        polynomial.0.shrink_to_fit();
        match polynomial.degree() {
            0 => polynomial.0.pop().map_or(ZERO, |(_, constant)| constant),
            _ => Number::Algebraic(level, polynomial),
        }
    }
}
