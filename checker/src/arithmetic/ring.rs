//! The coefficients: Z or Z/p, with roots of monic polynomials adjoined.
//!
//! The ring need not be a field. The only way to assert that a number is not zero is
//! [`Ring::invert`], so a check that passes here passes in every field that the ring maps to and
//! in which the recorded integers are not zero.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::Univariate;
use crate::{Budget, Error, Result};

/// An element of a [`Ring`]. Each has one form: an integer is `Small` if it fits, a residue lies in
/// 0..p, and `Algebraic` has positive degree in its root, less than the degree of the modulus.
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
    fn level(&self) -> usize {
        if let Number::Algebraic(level, _) = self { *level } else { 0 }
    }

    /// The memory that it is charged.
    pub fn bytes(&self) -> usize {
        match self {
            Number::Small(_) => 0,
            Number::Big(n) => 16 * words(n),
            Number::Algebraic(_, polynomial) => polynomial.0.iter().map(|term| 80 + term.1.bytes()).sum(),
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

    /// The number as a polynomial in the root of `level`, which is at least its own.
    fn in_root(&self, level: usize) -> Cow<'_, Univariate> {
        match self {
            Number::Algebraic(own, polynomial) if *own == level => Cow::Borrowed(polynomial),
            _ => Cow::Owned(Univariate::term(0, self.clone())),
        }
    }

    fn from_root(level: usize, mut polynomial: Univariate) -> Self {
        polynomial.0.shrink_to_fit();
        match polynomial.degree() {
            0 => polynomial.0.pop().map_or(ZERO, |term| term.1),
            _ => Number::Algebraic(level, polynomial),
        }
    }
}

/// A ring of coefficients. Its extensions share its budget and its record.
#[derive(Clone)]
pub struct Ring {
    pub characteristic: u64,
    /// The monic modulus of each level.
    moduli: Vec<Rc<Univariate>>,
    pub budget: Rc<Budget>,
    /// The integers inverted in characteristic 0.
    pub inverted: Rc<RefCell<BTreeSet<BigInt>>>,
}

impl Ring {
    pub fn new(characteristic: u64, budget: &Rc<Budget>) -> Self {
        Self { characteristic, moduli: Vec::new(), budget: budget.clone(), inverted: Rc::default() }
    }

    pub fn number(&self, n: impl Into<BigInt>) -> Number {
        let (n, p) = (n.into(), self.characteristic);
        let n = if p == 0 { n } else { n.mod_floor(&p.into()) };
        n.to_i64().map_or(Number::Big(n), Number::Small)
    }

    /// `sum += a·b`, which all other arithmetic goes through.
    #[inline]
    pub fn add_product(&self, sum: &mut Number, a: &Number, b: &Number) -> Result<()> {
        if let (Number::Small(s), Number::Small(a), Number::Small(b)) = (&mut *sum, a, b)
            && let Ok(p) = i64::try_from(self.characteristic)
            && let Some(value) = a.checked_mul(*b).and_then(|product| product.checked_add(*s))
        {
            *s = if p == 0 { value } else { value % p };
            return self.budget.work(4);
        }
        match sum.level().max(a.level()).max(b.level()) {
            0 => self.add_integer_product(sum, &a.integer(), &b.integer()),
            level => self.add_algebraic_product(sum, a, b, level),
        }
    }

    fn add_integer_product(&self, sum: &mut Number, a: &BigInt, b: &BigInt) -> Result<()> {
        let old = match std::mem::replace(sum, ZERO) {
            Number::Big(old) => old,
            small => small.integer().into_owned(),
        };
        let before = words(&old);
        self.budget.work(40 + before + words(a) * words(b))?;
        *sum = self.number(old + a * b);
        self.budget.allocate(16 * words(&sum.integer()).saturating_sub(before.max(1)))
    }

    fn add_algebraic_product(&self, sum: &mut Number, a: &Number, b: &Number, level: usize) -> Result<()> {
        let mut value = match std::mem::replace(sum, ZERO) {
            Number::Algebraic(own, polynomial) if own == level => polynomial,
            lower => Univariate::term(0, lower),
        };
        self.budget.work(100)?;
        value.add_product(self, &a.in_root(level), &b.in_root(level), u64::MAX)?;
        *sum = Number::from_root(level, value.divide(self, &self.moduli[level - 1])?.1);
        Ok(())
    }

    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        let mut product = ZERO;
        self.add_product(&mut product, a, b).map(|()| product)
    }

    pub fn neg(&self, a: &Number) -> Result<Number> {
        self.mul(a, &self.number(-1))
    }

    /// Multiplies each number by `factor`.
    pub fn scale<'a>(&self, all: impl IntoIterator<Item = &'a mut Number>, factor: &Number) -> Result<()> {
        for number in all.into_iter().take_while(|_| *factor != ONE) {
            let growth = |product: &Number| product.bytes().saturating_sub(number.bytes());
            *number = self.budget.transient(|| self.mul(number, factor), growth)?;
        }
        Ok(())
    }

    /// Proves `c` a unit: returns q and a positive integer s with q·c = s, and records s as
    /// inverted. In characteristic p, s is 1.
    pub fn invert(&self, c: &Number) -> Result<(Number, Number)> {
        require!(*c != ZERO, "zero is inverted");
        if let Number::Algebraic(level, polynomial) = c {
            let (cofactor, value) = polynomial.bezout(self, &self.moduli[level - 1])?;
            let (q, s) = self.invert(&value)?;
            return Ok((self.mul(&Number::from_root(*level, cofactor), &q)?, s));
        }
        let c = c.integer();
        if self.characteristic == 0 {
            self.budget.allocate(100 + 8 * words(&c))?;
            self.inverted.borrow_mut().insert(c.abs());
            return Ok((self.number(c.signum()), self.number(c.abs())));
        }
        self.budget.work(4000)?;
        let inverse = c.modinv(&self.characteristic.into());
        Ok((self.number(inverse.ok_or_else(|| Error::rejected("a zero divisor is inverted"))?), ONE))
    }

    /// Multiplies numbers by the unit that makes the first the least positive integer it can be.
    pub fn normalize<'a>(&self, numbers: impl Iterator<Item = &'a mut Number>) -> Result<()> {
        let mut numbers: Vec<_> = numbers.collect();
        let Some(first) = numbers.first() else { return Ok(()) };
        let (q, s) = self.invert(first)?;
        self.scale(numbers.iter_mut().map(|number| &mut **number), &q)?;
        self.cancel(&s, numbers).map(drop)
    }

    /// Divides numbers by the gcd of their integer coordinates and of `unit`, a positive integer
    /// that is already inverted, and returns `unit` divided likewise.
    pub fn cancel<'a>(&self, unit: &Number, numbers: impl IntoIterator<Item = &'a mut Number>) -> Result<Number> {
        if *unit == ONE {
            return Ok(ONE);
        }
        let (mut pending, mut integers): (Vec<_>, _) = (numbers.into_iter().collect(), Vec::new());
        let mut gcd = unit.integer().into_owned();
        while let Some(number) = pending.pop() {
            if let Number::Algebraic(_, polynomial) = number {
                pending.extend(polynomial.coefficients());
            } else {
                gcd = self.gcd(&gcd, &number.integer())?;
                integers.push(number);
            }
        }
        for integer in integers.into_iter().take_while(|_| gcd != BigInt::ONE) {
            *integer = self.number(&*integer.integer() / &gcd);
        }
        Ok(self.number(&*unit.integer() / gcd))
    }

    /// The gcd of a positive integer and any integer.
    pub fn gcd(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        self.budget.work(40 + words(a) * words(b))?;
        let rest = b % a;
        self.budget.work(100 * words(a) * words(&rest))?;
        Ok(a.gcd(&rest))
    }

    /// The ring with a root of `polynomial` adjoined, and that root as a number over an integer.
    /// The number is the root times the leading coefficient, so its own modulus is monic.
    pub fn extend(&self, polynomial: &Univariate) -> Result<(Ring, Number, Number)> {
        require!(polynomial.degree() > 0, "a modulus has no root");
        let mut modulus = polynomial.clone().normalized(self)?;
        let (degree, lead) = modulus.0.pop().expect("the degree is positive");
        self.budget.work((degree * degree) as usize + 10 * self.moduli.len())?;
        for above in 1..degree {
            let lower = modulus.0.iter_mut().filter(|term| term.0 < above);
            self.scale(lower.map(|term| &mut term.1), &lead)?;
        }
        let mut ring = self.clone();
        if degree == 1 {
            return Ok((ring, self.neg(&Number::from_root(0, modulus))?, lead));
        }
        modulus.0.push((degree, ONE));
        ring.moduli.push(Rc::new(modulus));
        Ok((ring, Number::Algebraic(self.moduli.len() + 1, Univariate::term(1, ONE)), lead))
    }
}

fn words(n: &BigInt) -> usize {
    n.bits().div_ceil(64) as usize
}
