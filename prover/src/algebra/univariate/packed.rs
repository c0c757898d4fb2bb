//! Division and gcd over Q, as one division or gcd of the values at a large power of 2.
//!
//! That works if the results are no longer than the inputs, as they tend to be for an exact division.
//! Each result is proved by a bound on its coefficients, and `None` sends the caller another way.

use dashu::base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::Univariate;
use crate::algebra::product::integers::{clear_denominators, fraction, height, pack, primitive_part, unpack};
use crate::algebra::{Number, Tower};

/// The room in a slot for the results to be longer than the inputs.
const SPARE_BITS: usize = 12;

/// The gcd of integers takes quadratic time, so it serves for short coefficients and up to this size.
const GCD_WIDTH: usize = 8;
const GCD_BYTES: usize = 100_000;

/// A division cannot be stopped, so it is kept to this size.
const DIVISION_BYTES: usize = 1 << 21;

/// The bytes of a slot.
fn width(a: &[IBig], b: &[IBig]) -> usize {
    (height(a).max(height(b)) + b.len().bit_len() + SPARE_BITS).div_ceil(8)
}

/// The remainder and the quotient, where `a` is not the shorter.
fn divide_integers(a: &[IBig], b: &[IBig]) -> Option<[Vec<IBig>; 2]> {
    let (width, degree) = (width(a, b), b.len() - 1);
    let (bits, length) = (8 * width, a.len() - degree);
    if width * a.len() > DIVISION_BYTES {
        return None;
    }
    let divisor = pack(b, width);
    let (mut quotient, mut rest) = pack(a, width).div_rem(&divisor);
    if (&rest).unsigned_abs() << 1 > (&divisor).unsigned_abs() {
        let step = rest.signum() * divisor.signum();
        (rest, quotient) = (rest - &step * divisor, quotient + step);
    }
    let digits = |n: IBig, length: usize| {
        let (sign, n) = n.into_parts();
        (n.is_zero() || n.bit_len() + 2 < length * bits).then(|| unpack(sign, n.to_le_bytes().into(), length, width))
    };
    let (rest, quotient) = (digits(rest, degree)?, digits(quotient, length)?);
    // Two polynomials with the same value are equal if their coefficients fit in the slots.
    let longest = height(&rest).max(height(&quotient) + height(b) + length.min(b.len()).bit_len());
    (longest + 3 < bits).then_some([rest, quotient])
}

/// [`Field::long_division`](crate::algebra::Field::long_division) over Q.
pub fn divide(a: &mut [Number], divisor: &[Number]) -> Option<()> {
    let (dividend, denominator) = clear_denominators(a.iter().map(Number::fraction));
    let primitive = primitive_part(clear_denominators(divisor.iter().map(Number::fraction)).0);
    let [rest, quotient] = divide_integers(&dividend, &primitive)?;
    let scale = RBig::from_parts(primitive.last()?.clone(), denominator.clone()) / divisor.last()?.fraction();
    let rest = rest.into_iter().map(|c| fraction(c, &denominator));
    let quotient = quotient.into_iter().map(|c| fraction(c * scale.numerator(), scale.denominator()));
    a.iter_mut().zip(rest.chain(quotient)).for_each(|(slot, c)| *slot = Number::Rational(c));
    Some(())
}

/// The heuristic gcd of Char, Geddes and Gonnet, of polynomials that are not zero. The digits of the
/// gcd of the values are a multiple of the gcd, if their primitive part divides both.
pub fn gcd(inputs: [&Univariate<Tower>; 2]) -> Option<Univariate<Tower>> {
    let [a, b] = inputs.map(|f| primitive_part(f.to_integers().0));
    let (width, length) = (width(&a, &b), a.len().min(b.len()));
    if width > GCD_WIDTH || width * a.len().max(b.len()) > GCD_BYTES {
        return None;
    }
    let value: UBig = pack(&a, width).gcd(pack(&b, width));
    let mut digits = unpack(dashu::base::Sign::Positive, value.to_le_bytes().into(), length + 1, width);
    while digits.pop_if(|c| c.is_zero()).is_some() {}
    let gcd = primitive_part(digits);
    let divides = |f| divide_integers(f, &gcd).is_some_and(|[rest, _]| rest.iter().all(IBig::is_zero));
    let monic = |c: &IBig| Number::Rational(RBig::from_parts_signed(c.clone(), gcd[gcd.len() - 1].clone()));
    (gcd.len() <= length && divides(&a) && divides(&b)).then(|| Univariate(gcd.iter().map(monic).collect()))
}
