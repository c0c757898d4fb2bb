//! Taylor's shift, from f(x) to f(x + c).

use dashu::base::UnsignedAbs;
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::Univariate;
use crate::algebra::product::integers::{clear_denominators, fraction};
use crate::algebra::{Field, Number, Tower, stoppable};
use crate::{Control, Result};

/// Over Q, Horner's scheme adds in place, which is the fastest way up to this length.
const HORNER_OVER_Q: usize = 512;

/// Up to this length, Horner's scheme is the fastest way over any other field.
const HORNER: usize = 16;

/// The shift over any field.
pub fn shift<F: Field>(k: &F, f: &Univariate<F>, c: &F::Element, control: &Control) -> Result<Univariate<F>> {
    if f.0.len() > HORNER && k.characteristic() >= f.0.len() as u64 {
        return by_factorials(k, f, c);
    }
    let horner = |block: &[F::Element]| {
        let mut block = block.to_vec();
        for_each_step(&mut block, |low, high| k.add_product(low, high, c));
        block
    };
    by_blocks(k, f, c, (HORNER, horner), control)
}

/// The shift over Q. With c = u/v, it is the shift by u of the integer polynomial v^n·f(x/v).
pub fn shift_over_q(f: &Univariate<Tower>, c: &Number, control: &Control) -> Result<Univariate<Tower>> {
    let (u, v) = (c.fraction().numerator(), c.fraction().denominator());
    let horner = |block: &[Number]| {
        let (mut block, denominator) = clear_denominators(block.iter().map(Number::fraction));
        let powers = || std::iter::successors(Some(UBig::ONE), |power| Some(power * v));
        block.iter_mut().rev().zip(powers()).for_each(|(c, power)| *c *= power);
        match (u.unsigned_abs().is_one(), *u > IBig::ZERO) {
            (true, true) => for_each_step(&mut block, |low, high| *low += high),
            (true, false) => for_each_step(&mut block, |low, high| *low -= high),
            (false, _) => for_each_step(&mut block, |low, high| *low += high * u),
        }
        let quotients = block.into_iter().rev().zip(powers()).map(|(c, power)| fraction(c, &(power * &denominator)));
        let quotients: Vec<RBig> = quotients.collect();
        quotients.into_iter().rev().map(Number::Rational).collect()
    };
    by_blocks(&Tower::Rationals, f, c, (HORNER_OVER_Q, horner), control)
}

/// The steps of Horner's scheme, in each of which a coefficient gains c times the next.
fn for_each_step<T>(coefficients: &mut [T], step: impl Fn(&mut T, &T)) {
    for first in (1..coefficients.len()).rev() {
        for i in first..coefficients.len() {
            let (low, high) = coefficients.split_at_mut(i);
            step(&mut low[i - 1], &high[0]);
        }
    }
}

/// Shifts blocks of the given length by `horner`, and joins them in pairs by powers of x + c.
fn by_blocks<F: Field>(
    k: &F,
    f: &Univariate<F>,
    c: &F::Element,
    (longest, horner): (usize, impl Fn(&[F::Element]) -> Vec<F::Element>),
    control: &Control,
) -> Result<Univariate<F>> {
    let length = f.0.len().div_ceil(f.0.len().div_ceil(longest).next_power_of_two()).max(1);
    let shifted = |block| control.check().map(|()| Univariate::new(k, horner(block)));
    let mut blocks = f.0.chunks(length).map(shifted).collect::<Result<Vec<_>>>()?;
    let mut power: Option<Univariate<F>> = None;
    while blocks.len() > 1 {
        let power = power.insert(match &power {
            Some(power) => stoppable(control, || power.mul(k, power))?,
            None => Univariate(vec![c.clone(), k.one()]).pow(k, length),
        });
        let join = |pair: &[Univariate<F>]| {
            let mut sum = stoppable(control, || pair.get(1).map_or_else(Univariate::zero, |high| high.mul(k, power)))?;
            sum.add_shifted(k, 0, &pair[0]);
            Ok(sum)
        };
        blocks = blocks.chunks(2).map(join).collect::<Result<_>>()?;
    }
    Ok(blocks.pop().unwrap_or_else(Univariate::zero))
}

/// One product, after Aho, Steiglitz and Ullman: j!·g_j is the sum of i!·f_i · c^(i−j)/(i − j)!.
fn by_factorials<F: Field>(k: &F, f: &Univariate<F>, c: &F::Element) -> Result<Univariate<F>> {
    let length = f.0.len();
    let (mut weighted, mut factorial) = (Vec::with_capacity(length), k.one());
    for (a, i) in f.0.iter().zip(0..) {
        factorial = k.mul(&factorial, &k.integer(i.max(1)));
        weighted.push(k.mul(a, &factorial));
    }
    weighted.reverse();
    let mut inverses = vec![k.inverse(&factorial)?; length];
    for i in (1..length).rev() {
        inverses[i - 1] = k.mul(&inverses[i], &k.integer(i as i64));
    }
    let powers = std::iter::successors(Some(k.one()), |power| Some(k.mul(power, c)));
    let exponential: Vec<_> = inverses.iter().zip(powers).map(|(inverse, power)| k.mul(inverse, &power)).collect();
    let sums = k.convolve(&weighted, &exponential, length);
    Ok(Univariate::new(k, sums.iter().rev().zip(&inverses).map(|(sum, inverse)| k.mul(sum, inverse)).collect()))
}
