//! The coefficients: Z or Z/p, with roots of monic polynomials adjoined.
//!
//! The ring need not be a field. A number counts as "not zero" only after [`Ring::invert`] or
//! [`Ring::require_unit`], so a check that passes here passes in every field that the ring maps to
//! and in which those numbers stay units.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::integer::{cost, gcd, words};
use super::{Checked, Number, ONE, Univariate, ZERO};
use crate::{Budget, Error, Result};

/// A ring of coefficients. Its extensions share its budget and its record.
#[derive(Clone)]
pub struct Ring {
    pub characteristic: u64,
    /// The monic modulus of each level.
    pub(super) moduli: Vec<Rc<Univariate>>,
    pub budget: Rc<Budget>,
    /// The integers inverted in characteristic 0.
    pub inverted: Rc<RefCell<BTreeSet<BigInt>>>,
    /// In characteristic 0, a prime modulo which units and separability are tested first. Such a
    /// test records nothing, so with it a check holds in no positive characteristic but this one.
    pub test_prime: Option<u64>,
}

impl Ring {
    pub fn new(characteristic: u64, budget: &Rc<Budget>) -> Self {
        Self { characteristic, moduli: Vec::new(), budget: budget.clone(), inverted: Rc::default(), test_prime: None }
    }

    /// The degree of each modulus, from the lowest level up.
    pub fn degrees(&self) -> impl Iterator<Item = u64> {
        self.moduli.iter().map(|modulus| modulus.degree())
    }

    pub fn number(&self, n: impl Into<BigInt>) -> Number {
        let mut n = n.into();
        if self.characteristic != 0 {
            n = n.mod_floor(&self.characteristic.into());
        }
        n.to_i64().map_or(Number::Big(n), Number::Small)
    }

    /// The number that a machine integer is, if it is `Small`.
    #[inline]
    fn small(&self, n: i64) -> Option<Number> {
        match i64::try_from(self.characteristic).ok()? {
            0 => Some(Number::Small(n)),
            p => Some(Number::Small(n.rem_euclid(p))),
        }
    }

    /// The number `old + a·b`, if machine integers suffice to find it.
    #[inline]
    fn small_sum(&self, old: i64, a: i64, b: i64) -> Option<Number> {
        if let Some(value) = a.checked_mul(b).and_then(|product| product.checked_add(old)) {
            return self.small(value);
        }
        let wide = i128::from(a).times(b.into()).plus(old.into());
        let residue = wide.checked_rem_euclid(self.characteristic.into())?;
        residue.try_into().ok().map(Number::Small)
    }

    /// `sum += a·b`, which all other arithmetic goes through.
    #[inline]
    pub fn add_product(&self, sum: &mut Number, a: &Number, b: &Number) -> Result<()> {
        if let (Number::Small(old), Number::Small(a), Number::Small(b)) = (&*sum, a, b)
            && let Some(value) = self.small_sum(*old, *a, *b)
        {
            *sum = value;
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
        let before = words(&old).max(1);
        self.budget.work(before + cost(a, b))?;
        *sum = self.number(old + a * b);
        self.budget.allocate(sum.bytes().saturating_sub(16 * before))
    }

    fn add_algebraic_product(&self, sum: &mut Number, a: &Number, b: &Number, level: usize) -> Result<()> {
        let before = sum.bytes();
        let mut value = match std::mem::replace(sum, ZERO) {
            Number::Algebraic(own, polynomial) if own == level => polynomial,
            lower => Univariate::term(0, lower),
        };
        self.budget.work(100)?;
        let reduced = || {
            value.add_product(self, &a.in_root(level), &b.in_root(level), u64::MAX)?;
            let (_, remainder) = value.divide(self, &self.moduli[level - 1])?;
            Ok(Number::from_root(level, remainder))
        };
        *sum = self.budget.transient(reduced, |after| after.bytes().saturating_sub(before))?;
        Ok(())
    }

    #[inline]
    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        let mut product = ZERO;
        self.add_product(&mut product, a, b)?;
        Ok(product)
    }

    pub fn neg(&self, a: &Number) -> Result<Number> {
        self.mul(a, &self.small(-1).unwrap_or_else(|| self.number(-1)))
    }

    /// Multiplies each number by `factor`.
    pub fn scale<'a>(&self, numbers: impl IntoIterator<Item = &'a mut Number>, factor: &Number) -> Result<()> {
        if *factor == ONE {
            return Ok(());
        }
        for number in numbers {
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
        let euclid = c.to_i128().expect("a residue fits").extended_gcd(&self.characteristic.into());
        if euclid.gcd != 1 {
            return Err(Error::rejected("a zero divisor is inverted"));
        }
        Ok((self.number(euclid.x), ONE))
    }

    /// Multiplies numbers by the unit that makes the first the least positive integer it can be.
    pub fn normalize<'a>(&self, numbers: impl Iterator<Item = &'a mut Number>) -> Result<()> {
        let mut numbers: Vec<_> = numbers.collect();
        let Some(first) = numbers.first() else { return Ok(()) };
        let (q, s) = self.invert(first)?;
        self.scale(numbers.iter_mut().map(|number| &mut **number), &q)?;
        self.cancel(&s, numbers)?;
        Ok(())
    }

    /// Divides numbers by the gcd of their integer coordinates and of `unit`, a positive integer
    /// that is already inverted, and returns `unit` divided likewise.
    pub fn cancel<'a>(&self, unit: &Number, numbers: impl IntoIterator<Item = &'a mut Number>) -> Result<Number> {
        if *unit == ONE {
            return Ok(ONE);
        }
        let mut integers = Vec::new();
        for number in numbers {
            number.push_integers(&mut integers);
        }
        self.budget.work(4 * integers.len())?;
        let mut common = unit.integer().into_owned();
        if words(&common) > 1 {
            // A short integer spares the gcd of two long ones.
            integers.sort_by_key(|integer| std::cmp::Reverse(integer.bytes()));
        }
        for integer in integers.iter().rev() {
            common = gcd(&self.budget, &common, &integer.integer())?;
            if common == BigInt::ONE {
                return Ok(unit.clone());
            }
        }
        for integer in integers {
            self.budget.work(cost(&integer.integer(), &common))?;
            *integer = self.number(&*integer.integer() / &common);
        }
        Ok(self.number(&*unit.integer() / common))
    }

    /// The ring with a root of a normalized polynomial adjoined, and that root as a number over an
    /// integer. The number is the root times the leading coefficient, so its own modulus is monic.
    pub fn extend(&self, polynomial: &Univariate) -> Result<(Ring, Number, Number)> {
        require!(polynomial.degree() > 0, "a modulus has no root");
        let mut modulus = polynomial.clone();
        let (degree, lead) = modulus.0.pop().expect("the degree is positive");
        self.budget.work(degree.times(degree) as usize + 10 * self.moduli.len())?;
        // The coefficient of T^i is multiplied by lead^(degree − 1 − i).
        for above in 1..degree {
            let lower = modulus.0.iter_mut().filter(|(exponent, _)| *exponent < above);
            self.scale(lower.map(|(_, c)| c), &lead)?;
        }
        let mut ring = self.clone();
        if degree == 1 {
            let constant = Number::from_root(0, modulus);
            return Ok((ring, self.neg(&constant)?, lead));
        }
        modulus.0.push((degree, ONE));
        ring.moduli.push(Rc::new(modulus));
        let root = Number::Algebraic(ring.moduli.len(), Univariate::term(1, ONE));
        Ok((ring, root, lead))
    }
}
