//! Long integers: what they cost, and the two operations for which `num-bigint` takes quadratic time.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::Checked;
use crate::{Budget, Result};

/// Up to this many digits are read at once.
const DIGITS: usize = 2000;
/// The leading bits from which machine words find steps of Euclid's algorithm.
const WORD_BITS: u64 = 124;
/// From this many leading bits on, those steps are found by recursion.
const RECURSION_BITS: u64 = 3000;

pub fn words(n: &BigInt) -> usize {
    n.bits().div_ceil(64) as usize
}

/// The work of a product of two integers, or of a division.
pub fn cost(a: &BigInt, b: &BigInt) -> usize {
    let short = words(a).min(words(b));
    let long = words(a).max(words(b));
    40 + long * if short <= 64 { short } else { 8 * short.isqrt() }
}

/// The value of one or more decimal digits.
pub fn decimal(budget: &Budget, digits: &str) -> Result<BigInt> {
    if digits.len() <= DIGITS {
        budget.work(digits.len().pow(2) / 256)?;
        return Ok(digits.parse().expect("digits are an integer"));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let high_value = decimal(budget, high)?;
    let low_value = decimal(budget, low)?;
    budget.work(digits.len() * digits.len().isqrt() / 16)?;
    Ok(high_value * num_traits::pow(BigInt::from(10), low.len()) + low_value)
}

/// Two integers a ≥ b ≥ 0, each at the head of a row whose other entries take the same steps.
type Pair = [Vec<BigInt>; 2];

/// Steps of Euclid's algorithm, as a matrix of determinant ±1. No such matrix changes the gcd of a
/// pair, so a bad guess at the steps can only cost time.
type Steps = [[BigInt; 2]; 2];

/// The gcd of a positive integer and any integer, by Lehmer's method, applied recursively.
pub fn gcd(budget: &Budget, a: &BigInt, b: &BigInt) -> Result<BigInt> {
    budget.work(cost(a, b))?;
    let rest = b.mod_floor(a);
    if let Some((a, rest)) = a.to_u64().zip(rest.to_u64()) {
        return Ok(a.gcd(&rest).into());
    }
    let [first, second] = shorten(budget, [vec![a.clone()], vec![rest]], 64)?;
    if second[0] == BigInt::ZERO { Ok(first[0].clone()) } else { gcd(budget, &second[0], &first[0]) }
}

/// Takes steps until the smaller integer has at most `goal` bits.
fn shorten(budget: &Budget, mut pair: Pair, goal: u64) -> Result<Pair> {
    while pair[1][0].bits() > goal {
        let [a, b] = [&pair[0][0], &pair[1][0]];
        let guessed = apply(budget, &guess(budget, a, b, goal)?, &pair)?;
        pair = if guessed[0][0] < *a {
            guessed
        } else {
            budget.work(cost(a, b))?;
            apply(budget, &[[0.into(), 1.into()], [1.into(), -(a / b)]], &pair)?
        };
    }
    Ok(pair)
}

/// The steps that halve the leading bits of a and b.
fn guess(budget: &Budget, a: &BigInt, b: &BigInt, goal: u64) -> Result<Steps> {
    let wanted = a.bits().minus(goal).times(2).min(a.bits().div_ceil(2));
    let leading = if wanted < RECURSION_BITS { WORD_BITS.min(a.bits()) } else { wanted };
    let [a, b] = [a, b].map(|n| n >> a.bits().minus(leading));
    if leading > WORD_BITS {
        let rows = [vec![a, 1.into(), 0.into()], vec![b, 0.into(), 1.into()]];
        return Ok(shorten(budget, rows, leading / 2)?.map(|row| [row[1].clone(), row[2].clone()]));
    }
    budget.work(1000)?;
    let [a, b] = [a, b].map(|n| n.to_i128().expect("the leading bits fit"));
    let mut rows = [[a, 1, 0], [b, 0, 1]];
    while rows[1][0] > 1 << (WORD_BITS / 2) {
        let [first, second] = rows;
        let quotient = first[0].div_euclid(second[0]);
        rows = [second, [0, 1, 2].map(|i| first[i].minus(quotient.times(second[i])))];
    }
    Ok(rows.map(|row| [row[1].into(), row[2].into()]))
}

/// The pair after the steps, with its signs and its order put right.
fn apply(budget: &Budget, steps: &Steps, [first, second]: &Pair) -> Result<Pair> {
    let mut pair = Pair::default();
    for (row, [u, v]) in pair.iter_mut().zip(steps) {
        for (a, b) in first.iter().zip(second) {
            budget.work(cost(u, a) + cost(v, b))?;
            row.push(u * a + v * b);
        }
        if row[0].is_negative() {
            row.iter_mut().for_each(|entry| *entry = -&*entry);
        }
    }
    if pair[0][0] < pair[1][0] {
        pair.swap(0, 1);
    }
    Ok(pair)
}
