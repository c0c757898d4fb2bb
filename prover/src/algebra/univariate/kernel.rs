//! The long computations on two polynomials, and the cheapest field for each.
//!
//! Over GF(p) they run in words, and over a small extension on a table of logarithms. In
//! characteristic 0 the remainders of Euclid's algorithm are far longer than its results, so these
//! are lifted from their images modulo primes, and then verified.

use super::{Univariate, euclid, packed, taylor};
use crate::algebra::modular::{lift_numbers, reduce_polynomial};
use crate::algebra::{Field, Number, Tower, ZechField};
use crate::{Control, ErrorKind, Result};

/// Up to this degree over Q of the shorter input, Euclid's algorithm runs in characteristic 0 itself.
const EXACT_DEGREE: usize = 3;

/// A computation whose inputs and outputs are polynomials. A number is a constant one.
#[derive(Clone, Copy, PartialEq)]
pub enum Kernel {
    Gcd,
    /// The gcd, and the cofactor of the first input.
    Gcdex,
    Resultant,
    TaylorShift,
}

type Inputs<'a, F> = [&'a Univariate<F>; 2];

impl Kernel {
    /// The outputs, computed in the field as it is given.
    pub fn run<F: Field>(self, k: &F, [a, b]: Inputs<F>, control: &Control) -> Result<Vec<Univariate<F>>> {
        Ok(match self {
            Self::Gcd => vec![euclid::gcd(k, a, b, control)?],
            Self::Gcdex => euclid::gcdex(k, a, b, control)?.into(),
            Self::Resultant => vec![Univariate::new(k, vec![euclid::resultant(k, a, b, control)?])],
            Self::TaylorShift => vec![taylor::shift(k, a, &b.constant_term(k), control)?],
        })
    }

    /// The outputs, computed in the cheapest field that gives them.
    pub fn run_cheaply(self, k: &Tower, inputs: Inputs<Tower>, control: &Control) -> Result<Vec<Univariate<Tower>>> {
        let [m, n] = inputs.map(|f| f.0.len());
        if (self, k) == (Self::Gcd, &Tower::Rationals)
            && m.min(n) > 2
            && let Some(gcd) = packed::gcd(inputs)
        {
            return Ok(vec![gcd]);
        }
        match k {
            Tower::Prime(prime) => {
                let [a, b] = inputs.map(|f| f.to_words(prime));
                Ok(self.run(prime, [&a, &b], control)?.iter().map(Univariate::to_numbers).collect())
            }
            Tower::Rationals if self == Self::TaylorShift => {
                Ok(vec![taylor::shift_over_q(inputs[0], &inputs[1].constant_term(k), control)?])
            }
            _ if self == Self::TaylorShift => self.run(k, inputs, control),
            _ if k.characteristic() > 0 => match ZechField::if_worthwhile(k, m * n, control) {
                Some(table) => {
                    let [a, b] = inputs.map(|f| table.logarithms(f));
                    Ok(self.run(&table, [&a, &b], control)?.iter().map(|f| table.numbers(f)).collect())
                }
                None => self.run(k, inputs, control),
            },
            _ if m.min(n).saturating_sub(1) * k.degree() <= EXACT_DEGREE => self.run(k, inputs, control),
            _ => match self.run_modulo_primes(k, inputs, control) {
                // An image has met a zero divisor. If the field has one too, the error will name it.
                Err(error) if error.kind() != ErrorKind::Limit => self.run(k, inputs, control),
                outputs => outputs,
            },
        }
    }

    fn run_modulo_primes(self, k: &Tower, inputs: Inputs<Tower>, control: &Control) -> Result<Vec<Univariate<Tower>>> {
        let image = |field: &Tower| {
            let of_same_degree = |f| reduce_polynomial(field, f).filter(|image| image.degree() == f.degree());
            let [Some(a), Some(b)] = inputs.map(of_same_degree) else { return Ok(None) };
            let outputs = self.run_cheaply(field, [&a, &b], control)?;
            let lengths: Vec<_> = outputs.iter().map(|f| f.0.len()).collect();
            Ok(Some((lengths, outputs.into_iter().flat_map(|f| f.0).collect())))
        };
        let polynomials = |lengths: &[usize], numbers: &[Number]| {
            let mut numbers = numbers.iter().cloned();
            Vec::from_iter(lengths.iter().map(|&n| Univariate::new(k, numbers.by_ref().take(n).collect())))
        };
        let mut previous = None;
        let accept = |lengths: &Vec<usize>, numbers: &[Number]| {
            let outputs = polynomials(lengths, numbers);
            match self {
                Self::Resultant => previous.replace(outputs.clone()) == Some(outputs),
                _ => is_gcd(k, inputs, &outputs),
            }
        };
        let (lengths, numbers) = lift_numbers(k, control, image, accept)?;
        Ok(polynomials(&lengths, &numbers))
    }
}

/// Whether the first output divides both inputs, and a second is its cofactor. The gcd of images
/// cannot have too low a degree, so this proves them right.
fn is_gcd(k: &Tower, [a, b]: Inputs<Tower>, outputs: &[Univariate<Tower>]) -> bool {
    let gcd = &outputs[0];
    let divides = |f: &Univariate<Tower>| gcd.degree() == Some(0) || f.rem_monic(k, gcd).is_zero();
    let is_cofactor =
        |s: &Univariate<Tower>| s.mul(k, a).sub(k, gcd).div_rem(k, b).is_ok_and(|(_, rest)| rest.is_zero());
    divides(a) && divides(b) && outputs[1..].iter().all(is_cofactor)
}
