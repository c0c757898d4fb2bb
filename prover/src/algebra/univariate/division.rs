//! Division with remainder, and arithmetic modulo a fixed polynomial.
//!
//! A division works in place: it leaves the remainder in the low coefficients of the dividend, and
//! the quotient above them. A long one is Newton's, by the reciprocal of the reversed divisor. In
//! characteristic 0 that series has far longer numbers than the quotient, so there it is recursive.

use dashu::base::BitTest;
use dashu::integer::UBig;

use super::Univariate;
use crate::algebra::Field;
use crate::{Control, Result};

impl<F: Field> Univariate<F> {
    /// Quotient and remainder. Fails if the divisor is zero.
    pub fn div_rem(&self, k: &F, divisor: &Self) -> Result<(Self, Self)> {
        let mut rest = self.clone();
        let quotient = rest.divide(k, divisor, &k.inverse(divisor.0.last().unwrap_or(&k.zero()))?);
        Ok((quotient, rest))
    }

    pub fn rem_monic(&self, k: &F, divisor: &Self) -> Self {
        let mut rest = self.clone();
        rest.divide(k, divisor, &k.one());
        rest
    }

    /// Becomes the remainder and returns the quotient, given the inverse of the divisor's leading coefficient.
    pub(super) fn divide(&mut self, k: &F, divisor: &Self, inverse: &F::Element) -> Self {
        let degree = divisor.degree().expect("a divisor is not zero");
        let length = self.0.len().saturating_sub(degree);
        if length == 0 {
            return Self::zero();
        } else if length.min(degree) < k.fast_length() {
            k.long_division(&mut self.0, &divisor.0, inverse);
        } else if k.characteristic() == 0 {
            if k.direct_division(&mut self.0, &divisor.0).is_none() {
                divide_recursively(k, &mut self.0, &divisor.0, inverse);
            }
        } else {
            let blocks = (2 * length).div_ceil(degree);
            let reciprocal = reversed_reciprocal(k, &divisor.0, inverse, length.div_ceil(blocks));
            divide_by_reciprocal(k, &mut self.0, &divisor.0, &reciprocal);
        }
        let quotient = self.0.split_off(degree);
        self.trim(k);
        Self::new(k, quotient)
    }
}

fn subtract<F: Field>(k: &F, a: &mut [F::Element], b: &[F::Element]) {
    a.iter_mut().zip(b).for_each(|(c, d)| *c = k.sub(c, d));
}

fn divide_recursively<F: Field>(k: &F, a: &mut [F::Element], divisor: &[F::Element], inverse: &F::Element) {
    let degree = divisor.len() - 1;
    let length = a.len() - degree;
    if length.min(degree) < k.fast_length() {
        k.long_division(a, divisor, inverse);
    } else if degree > length {
        // The low coefficients of the divisor have no part in the quotient.
        let low = degree - length;
        divide_recursively(k, &mut a[low..], &divisor[low..], inverse);
        let product = k.convolve(&a[degree..], &divisor[..low], degree - 1);
        subtract(k, a, &product);
    } else {
        divide_recursively(k, &mut a[length / 2..], divisor, inverse);
        divide_recursively(k, &mut a[..degree + length / 2], divisor, inverse);
    }
}

/// The first `length` coefficients of 1/f, where f is the divisor read from the top.
fn reversed_reciprocal<F: Field>(
    k: &F,
    divisor: &[F::Element],
    inverse: &F::Element,
    length: usize,
) -> Vec<F::Element> {
    let f: Vec<_> = divisor.iter().rev().take(length).cloned().collect();
    let mut reciprocal = vec![inverse.clone()];
    for halvings in (0..(length - 1).bit_len()).rev() {
        let (known, next) = (reciprocal.len(), length.div_ceil(1 << halvings));
        let error = k.convolve(&f, &reciprocal, next);
        let step = k.convolve(&reciprocal, &error[known..], next - known);
        reciprocal.extend(step.iter().map(|c| k.neg(c)));
    }
    reciprocal
}

/// Finds as many coefficients of the quotient at a time as the reciprocal has.
fn divide_by_reciprocal<F: Field>(k: &F, a: &mut [F::Element], divisor: &[F::Element], reciprocal: &[F::Element]) {
    let (degree, mut end) = (divisor.len() - 1, a.len());
    while end > degree {
        let start = end.saturating_sub(reciprocal.len()).max(degree);
        let (rest, block) = a[..end].split_at_mut(start);
        block.reverse();
        let quotient = k.convolve(block, reciprocal, block.len());
        block.iter_mut().rev().zip(quotient).for_each(|(c, d)| *c = d);
        subtract(k, &mut rest[start - degree..], &k.convolve(block, divisor, degree));
        end = start;
    }
}

/// A monic polynomial, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Modulus<F: Field> {
    polynomial: Univariate<F>,
    /// Empty where Newton's division does not pay.
    reciprocal: Vec<F::Element>,
}

impl<F: Field> Modulus<F> {
    pub fn new(k: &F, monic: &Univariate<F>) -> Self {
        let degree = monic.degree().expect("a monic polynomial is not zero");
        let pays = k.characteristic() > 0 && 2 * degree >= k.fast_length();
        let reciprocal = if pays { reversed_reciprocal(k, &monic.0, &k.one(), degree) } else { Vec::new() };
        Self { polynomial: monic.clone(), reciprocal }
    }

    pub fn degree(&self) -> usize {
        self.polynomial.0.len() - 1
    }

    /// The coefficients of the remainder, which may end in zeros.
    pub fn reduce_in_place<'a>(&self, k: &F, a: &'a mut [F::Element]) -> &'a mut [F::Element] {
        let (degree, divisor) = (self.degree(), &self.polynomial.0);
        if a.len() <= degree {
            return a;
        } else if self.reciprocal.is_empty() || 2 * (a.len() - degree) < k.fast_length() {
            divide_recursively(k, a, divisor, &k.one());
        } else {
            divide_by_reciprocal(k, a, divisor, &self.reciprocal);
        }
        &mut a[..degree]
    }

    pub fn reduce(&self, k: &F, mut a: Univariate<F>) -> Univariate<F> {
        let length = self.reduce_in_place(k, &mut a.0).len();
        a.0.truncate(length);
        Univariate::new(k, a.0)
    }

    pub fn mul(&self, k: &F, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        self.reduce(k, a.mul(k, b))
    }

    pub fn pow(&self, k: &F, a: &Univariate<F>, exponent: &UBig, control: &Control) -> Result<Univariate<F>> {
        let mut power = self.reduce(k, Univariate::one(k));
        for bit in (0..exponent.bit_len()).rev() {
            control.check()?;
            power = self.mul(k, &power, &power);
            if exponent.bit(bit) {
                power = self.mul(k, &power, a);
            }
        }
        Ok(power)
    }
}
