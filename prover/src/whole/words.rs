//! Copies of a finite field whose elements are machine words, for the long computations.

use super::model::Polynomial;
use crate::algebra::{Field, Number, Poly, PrimeField, Tower, Univariate, ZechField};

/// A finite [`Tower`], or a faster copy of it.
pub trait FieldCopy: Field {
    fn copy(&self, c: &Number) -> Self::Element;

    fn original(&self, f: &Univariate<Self>) -> Univariate<Tower>;

    fn copy_polynomial(&self, f: &Polynomial) -> Poly<Self> {
        Poly::new(self, f.terms().iter().map(|(monomial, c)| (monomial.clone(), self.copy(c))))
    }
}

/// Evaluates the body in the fastest copy of a finite field, which may have a table of logarithms.
macro_rules! in_words {
    ($field:expr, $table:expr, |$k:ident| $body:expr) => {
        match ($field, $table) {
            (Tower::Prime($k), _) => $body,
            (_, Some($k)) => $body,
            ($k, None) => $body,
        }
    };
}
pub(super) use in_words;

impl FieldCopy for PrimeField {
    fn copy(&self, c: &Number) -> u64 {
        c.residue().unwrap_or(0)
    }

    fn original(&self, f: &Univariate<Self>) -> Univariate<Tower> {
        f.to_numbers()
    }
}

impl FieldCopy for ZechField {
    fn copy(&self, c: &Number) -> u32 {
        self.logarithm(c).expect("the number is in the table's field")
    }

    fn original(&self, f: &Univariate<Self>) -> Univariate<Tower> {
        self.numbers(f)
    }
}

impl FieldCopy for Tower {
    fn copy(&self, c: &Number) -> Number {
        c.clone()
    }

    fn original(&self, f: &Univariate<Self>) -> Univariate<Tower> {
        f.clone()
    }
}
