//! The real ones among the conjugates of a point over a tower of number fields.
//!
//! Numbers are in fixed point, and the precision doubles until two rounds agree.

use dashu::base::{Abs, BitTest};
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::roots::{Effort, real_roots};
use crate::Result;
use crate::algebra::{Number, Tower};

/// The real conjugates of a projective point, each scaled so that its largest coordinate is 1.
pub fn real_points(k: &Tower, point: &[Number; 3], effort: &mut Effort) -> Result<Vec<[f64; 3]>> {
    let levels = std::iter::successors(k.extension(), |level| level.base.extension());
    let numbers = levels.flat_map(|level| level.modulus.coefficients()).chain(point);
    let mut bits = 64 + numbers.map(leading_zeros).max().unwrap_or(0);
    let mut before = approximate(k, point, bits, effort)?;
    loop {
        bits *= 2;
        let points = approximate(k, point, bits, effort)?;
        let agree = before.iter().flatten().zip(points.iter().flatten()).all(|(a, b)| (a.abs() - b.abs()).abs() < 1e-7);
        if agree && before.len() == points.len() {
            return Ok(points);
        }
        before = points;
    }
}

/// The most binary zeros that follow the point in one of the rational numbers that make up a number.
fn leading_zeros(a: &Number) -> usize {
    match a.rational() {
        Some(c) => c.denominator().bit_len().saturating_sub(c.numerator().bit_len()),
        None => a.coordinates().iter().map(leading_zeros).max().unwrap_or(0),
    }
}

fn approximate(k: &Tower, point: &[Number; 3], bits: usize, effort: &mut Effort) -> Result<Vec<[f64; 3]>> {
    let scaled = |generators: Vec<IBig>| {
        let values = point.each_ref().map(|c| value(c, &generators, bits));
        let largest = values.iter().max_by_key(|value| value.abs()).filter(|value| !value.is_zero());
        let largest = RBig::from(largest.cloned().unwrap_or(IBig::ONE));
        values.map(|value| (RBig::from(value) / &largest).to_f64().value())
    };
    Ok(embeddings(k, bits, effort)?.into_iter().map(scaled).collect())
}

/// For each real embedding, the images of the tower's generators from the lowest on.
fn embeddings(k: &Tower, bits: usize, effort: &mut Effort) -> Result<Vec<Vec<IBig>>> {
    let Some(top) = k.extension() else { return Ok(vec![Vec::new()]) };
    let mut all = Vec::new();
    for below in embeddings(&top.base, bits, effort)? {
        let modulus: Vec<_> = top.modulus.coefficients().iter().map(|c| value(c, &below, bits)).collect();
        let roots = real_roots(&modulus, bits / 2, effort)?;
        all.extend(roots.iter().map(|root| [&below[..], &[fixed(root, bits)]].concat()));
    }
    Ok(all)
}

fn fixed(c: &RBig, bits: usize) -> IBig {
    (c.numerator() << bits) / c.denominator()
}

fn value(a: &Number, generators: &[IBig], bits: usize) -> IBig {
    let Some((top, below)) = generators.split_last() else {
        return fixed(a.rational().expect("the lowest field is Q"), bits);
    };
    a.coordinates().iter().rev().fold(IBig::ZERO, |sum, c| ((sum * top) >> bits) + value(c, below, bits))
}
