//! Any field that the prover meets: Q or GF(p), under a chain of simple extensions.

use std::sync::Arc;

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::{Field, PrimeField, Univariate};
use crate::{Error, Result};

/// An element of a [`Tower`]. Its variant follows the tower's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    Rational(RBig),
    Residue(u64),
    /// Coefficients in the base field of the powers of the generator, with no trailing zero.
    Algebraic(Vec<Number>),
}

/// `base[name]/(modulus)`, for a monic modulus of positive degree.
#[derive(Debug, PartialEq)]
pub struct Extension {
    pub base: Tower,
    pub name: String,
    pub modulus: Univariate<Tower>,
}

/// A field chosen at run time. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub enum Tower {
    Rationals,
    Prime(PrimeField),
    Extension(Arc<Extension>),
}

impl Number {
    /// The value of an element of Q.
    pub fn rational(&self) -> Option<&RBig> {
        if let Number::Rational(a) = self { Some(a) } else { None }
    }

    /// The value of an element of GF(p).
    pub fn residue(&self) -> Option<u64> {
        if let Number::Residue(a) = self { Some(*a) } else { None }
    }

    /// The coefficients in the base field of an element of an extension.
    pub fn coordinates(&self) -> &[Number] {
        match self {
            Number::Algebraic(coordinates) => coordinates,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Tower {
    /// The prime field of characteristic `p`, which is 0 or a prime.
    pub fn of_characteristic(p: u64) -> Self {
        if p == 0 { Tower::Rationals } else { Tower::Prime(PrimeField::new(p)) }
    }

    /// `self[name]/(modulus)`. The modulus has positive degree and is made monic.
    pub fn extend(&self, name: &str, modulus: &Univariate<Tower>) -> Result<Tower> {
        let modulus = modulus.monic(self)?;
        Ok(Tower::Extension(Arc::new(Extension { base: self.clone(), name: name.into(), modulus })))
    }

    /// The top extension, unless this is a prime field.
    pub fn extension(&self) -> Option<&Extension> {
        match self {
            Tower::Extension(extension) => Some(extension),
            _ => None,
        }
    }

    /// The value at the top extension's generator of a polynomial over its base.
    pub fn algebraic(&self, polynomial: &Univariate<Tower>) -> Number {
        let top = self.extension().expect("only an extension has a generator");
        Number::Algebraic(polynomial.rem_monic(&top.base, &top.modulus).into_coefficients())
    }

    /// The generator of the top extension.
    pub fn generator(&self) -> Number {
        let top = self.extension().expect("only an extension has a generator");
        self.algebraic(&Univariate::variable(&top.base))
    }

    /// The image of an element of `subfield`, which is this field or one below it in the chain.
    pub fn embed(&self, subfield: &Tower, a: &Number) -> Number {
        match self.extension() {
            Some(top) if self != subfield => {
                let a = top.base.embed(subfield, a);
                Number::Algebraic(if top.base.is_zero(&a) { vec![] } else { vec![a] })
            }
            _ => a.clone(),
        }
    }

    /// The image of an integer of any size.
    pub fn big_integer(&self, n: IBig) -> Number {
        match self {
            Tower::Rationals => Number::Rational(n.into()),
            Tower::Prime(k) => Number::Residue(k.residue(&n)),
            Tower::Extension(top) => self.embed(&top.base, &top.base.big_integer(n)),
        }
    }

    /// The field in the strict form, such as `GF(2)[a]/(a^2 + a + 1)`.
    pub fn name(&self) -> String {
        match self {
            Tower::Rationals => "Q".into(),
            Tower::Prime(k) => format!("GF({})", k.characteristic()),
            Tower::Extension(top) => {
                let modulus = top.modulus.to_text(&top.base, &top.name);
                format!("{}[{}]/({modulus})", top.base.name(), top.name)
            }
        }
    }

    /// An element in the strict form. Residues are written between −p/2 and p/2.
    pub fn to_text(&self, a: &Number) -> String {
        match (self, a) {
            (Tower::Extension(top), _) => top.polynomial(a).to_text(&top.base, &top.name),
            (_, Number::Residue(a)) if *a > self.characteristic() / 2 => {
                format!("-{}", self.characteristic() - a)
            }
            (_, Number::Residue(a)) => a.to_string(),
            (_, Number::Rational(a)) => a.to_string(),
            _ => foreign(),
        }
    }
}

impl Extension {
    /// An element as a polynomial in the generator.
    pub fn polynomial(&self, a: &Number) -> Univariate<Tower> {
        Univariate::new(&self.base, a.coordinates().to_vec())
    }

    /// Brings coordinates to their canonical form, in place.
    fn reduce(&self, coordinates: &mut Vec<Number>) {
        let (k, modulus) = (&self.base, self.modulus.coefficients());
        loop {
            let excess = coordinates.len().checked_sub(modulus.len());
            let Some(top) = coordinates.pop_if(|top| excess.is_some() || k.is_zero(top)) else {
                return;
            };
            if let Some(shift) = excess {
                let factor = k.neg(&top);
                coordinates[shift..].iter_mut().zip(modulus).for_each(|(sum, c)| k.add_product(sum, &factor, c));
            }
        }
    }

    fn inverse(&self, a: &Number) -> Result<Number> {
        let (gcd, cofactor) = self.polynomial(a).half_gcdex(&self.base, &self.modulus)?;
        match gcd.degree() {
            Some(0) => Ok(Number::Algebraic(cofactor.into_coefficients())),
            _ if gcd == self.modulus => Err(Error::internal("division by zero")),
            _ => Err(self.reducible(&gcd)),
        }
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
}

fn foreign() -> ! {
    unreachable!("an element was used in a field that it does not belong to")
}

impl Field for Tower {
    type Element = Number;

    fn characteristic(&self) -> u64 {
        match self {
            Tower::Rationals => 0,
            Tower::Prime(k) => k.characteristic(),
            Tower::Extension(top) => top.base.characteristic(),
        }
    }

    fn degree(&self) -> usize {
        self.extension().map_or(1, |top| top.base.degree() * top.modulus.degree().unwrap_or(0))
    }

    fn integer(&self, n: i64) -> Number {
        self.big_integer(n.into())
    }

    fn zero(&self) -> Number {
        match self {
            Tower::Rationals => Number::Rational(RBig::ZERO),
            Tower::Prime(_) => Number::Residue(0),
            Tower::Extension(_) => Number::Algebraic(Vec::new()),
        }
    }

    #[inline]
    fn is_zero(&self, a: &Number) -> bool {
        match a {
            Number::Rational(a) => a.is_zero(),
            Number::Residue(a) => *a == 0,
            Number::Algebraic(a) => a.is_empty(),
        }
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        match (self, a, b) {
            (_, Number::Rational(a), Number::Rational(b)) if a.is_int() && b.is_int() => {
                Number::Rational((a.numerator() + b.numerator()).into())
            }
            (_, Number::Rational(a), Number::Rational(b)) => Number::Rational(a + b),
            (Tower::Prime(k), Number::Residue(a), Number::Residue(b)) => Number::Residue(k.add(a, b)),
            (Tower::Extension(top), Number::Algebraic(a), Number::Algebraic(b)) => {
                let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
                let sums = short.iter().zip(long).map(|(c, d)| top.base.add(c, d));
                let mut sum = sums.chain(long[short.len()..].iter().cloned()).collect();
                top.reduce(&mut sum);
                Number::Algebraic(sum)
            }
            _ => foreign(),
        }
    }

    fn neg(&self, a: &Number) -> Number {
        match (self, a) {
            (_, Number::Rational(a)) => Number::Rational(-a),
            (Tower::Prime(k), Number::Residue(a)) => Number::Residue(k.neg(a)),
            (Tower::Extension(top), Number::Algebraic(a)) => {
                Number::Algebraic(a.iter().map(|c| top.base.neg(c)).collect())
            }
            _ => foreign(),
        }
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        match (self, a, b) {
            (_, Number::Rational(a), Number::Rational(b)) if a.is_int() && b.is_int() => {
                Number::Rational((a.numerator() * b.numerator()).into())
            }
            (_, Number::Rational(a), Number::Rational(b)) => Number::Rational(a * b),
            (Tower::Prime(k), Number::Residue(a), Number::Residue(b)) => Number::Residue(k.mul(a, b)),
            (Tower::Extension(_), ..) => {
                let mut product = self.zero();
                self.add_product(&mut product, a, b);
                product
            }
            _ => foreign(),
        }
    }

    fn add_product(&self, sum: &mut Number, a: &Number, b: &Number) {
        match (self, &mut *sum, a, b) {
            (Tower::Prime(k), Number::Residue(sum), Number::Residue(a), Number::Residue(b)) => k.add_product(sum, a, b),
            (Tower::Extension(top), Number::Algebraic(sum), Number::Algebraic(a), Number::Algebraic(b)) => {
                sum.resize_with(sum.len().max((a.len() + b.len()).saturating_sub(1)), || top.base.zero());
                for (i, c) in a.iter().enumerate().filter(|(_, c)| !top.base.is_zero(c)) {
                    sum.iter_mut().skip(i).zip(b).for_each(|(sum, d)| top.base.add_product(sum, c, d));
                }
                top.reduce(sum);
            }
            _ => *sum = self.add(sum, &self.mul(a, b)),
        }
    }

    fn inverse(&self, a: &Number) -> Result<Number> {
        match (self, a) {
            _ if self.is_zero(a) => Err(Error::internal("division by zero")),
            (_, Number::Rational(a)) => Ok(Number::Rational(RBig::ONE / a)),
            (Tower::Prime(k), Number::Residue(a)) => k.inverse(a).map(Number::Residue),
            (Tower::Extension(top), _) => top.inverse(a),
            _ => foreign(),
        }
    }
}
