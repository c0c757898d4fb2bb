//! Any field that the prover meets: Q or GF(p), under a chain of simple extensions.

use std::sync::Arc;

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::extension::Extension;
use super::field::{divide_by_rows, schoolbook};
use super::product::integers::{self, clear_denominators, fraction};
use super::univariate::{Kernel, packed};
use super::{Field, PrimeField, Univariate};
use crate::{Control, Error, Result};

/// With fewer terms than this in a factor, a product is formed term by term.
const FEW_TERMS: usize = 3;

/// An element of a [`Tower`]. Its variant follows the tower's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    Rational(RBig),
    Residue(u64),
    /// Coefficients in the base field of the powers of the generator, with no trailing zero.
    Algebraic(Vec<Number>),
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

    /// The value of what is known to be an element of Q.
    pub(super) fn fraction(&self) -> &RBig {
        self.rational().unwrap_or_else(|| foreign())
    }

    /// The value of what is known to be an element of GF(p).
    #[inline]
    pub(super) fn word(&self) -> u64 {
        self.residue().unwrap_or_else(|| foreign())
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
        Ok(Tower::Extension(Arc::new(Extension::new(self.clone(), name.into(), modulus))))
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

fn words(residues: &[Number]) -> Vec<u64> {
    residues.iter().map(Number::word).collect()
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
            (Tower::Extension(top), Number::Algebraic(a), Number::Algebraic(b)) => Number::Algebraic(top.add(a, b)),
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
                top.add_product(sum, a, b);
            }
            (_, Number::Rational(sum), Number::Rational(a), Number::Rational(b))
                if [&*sum, a, b].iter().all(|c| c.is_int()) =>
            {
                *sum = (std::mem::take(sum).into_parts().0 + a.numerator() * b.numerator()).into();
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

    fn convolve(&self, a: &[Number], b: &[Number], length: usize) -> Vec<Number> {
        let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
        let has_few_terms = |f: &[Number]| f.iter().filter(|c| !self.is_zero(c)).nth(FEW_TERMS - 1).is_none();
        match self {
            _ if has_few_terms(a) || has_few_terms(b) => schoolbook(self, a, b, length),
            Tower::Rationals => {
                let [a, b] = [a, b].map(|f| clear_denominators(f.iter().map(Number::fraction)));
                let (product, denominator) = (integers::convolve(&a.0, &b.0, length), a.1 * b.1);
                product.into_iter().map(|c| Number::Rational(fraction(c, &denominator))).collect()
            }
            Tower::Prime(k) => k.convolve(&words(a), &words(b), length).into_iter().map(Number::Residue).collect(),
            Tower::Extension(top) => top.convolve(a, b, length),
        }
    }

    fn fast_length(&self) -> usize {
        if let Tower::Prime(k) = self { k.fast_length() } else { 8 }
    }

    fn long_division(&self, a: &mut [Number], divisor: &[Number], inverse: &Number) {
        let Tower::Prime(k) = self else { return divide_by_rows(self, a, divisor, inverse) };
        let mut result = words(a);
        k.long_division(&mut result, &words(divisor), &inverse.word());
        a.iter_mut().zip(result).for_each(|(c, word)| *c = Number::Residue(word));
    }

    fn direct_division(&self, a: &mut [Number], divisor: &[Number]) -> Option<()> {
        matches!(self, Tower::Rationals).then(|| packed::divide(a, divisor))?
    }

    fn solve(
        &self,
        kernel: Kernel,
        inputs: [&Univariate<Self>; 2],
        control: &Control,
    ) -> Result<Vec<Univariate<Self>>> {
        kernel.run_cheaply(self, inputs, control)
    }
}
