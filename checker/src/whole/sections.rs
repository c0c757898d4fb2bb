//! Absolute irreducibility over a finite field, from the degrees of the curve's factors on lines.

use num_integer::Integer;

use super::complete::reserve;
use super::curve::{Chart, Curve};
use super::dense::{Dense, add_multiple, columns, combination, divide, gcd, mul, trimmed};
use super::finite::Finite;
use crate::arithmetic::{Number, Ring};
use crate::statement::Scope;
use crate::{Result, Within};

/// Rule `sections`: the degrees of the factors on each line. The lines and `k` belong to `scope`,
/// an extension of the curve's field.
pub fn sections<K: Finite>(k: &K, scope: &Scope, curve: &Curve, lines: &[[Number; 2]]) -> Result<Vec<Vec<usize>>> {
    let ring = &scope.ring;
    let d = curve.degree as usize;
    reserve(ring, 2 * (d + 2).pow(2))?;
    for root in &scope.roots {
        let root = vec![k.element(&root.numerator)];
        let any_modulus = [k.zero(), k.one()];
        let is_fixed = frobenius(k, ring, root.clone(), &any_modulus)? == trimmed(k, root);
        require!(is_fixed, "a root is not in the field with as many elements as the ring");
    }

    let f = columns(k, &curve.in_chart(Chart::Affine)?);
    let mut is_possible = vec![true; d + 1];
    let mut all_degrees = Vec::new();
    for (number, line) in lines.iter().enumerate() {
        let degrees = degrees_on_line(k, ring, &f, d, line).within(format_args!("line {number}"))?;
        for (possible, is_sum) in is_possible.iter_mut().zip(subset_sums(&degrees, d)) {
            *possible &= is_sum;
        }
        all_degrees.push(degrees);
    }
    require!(!is_possible[1..d].contains(&true), "the lines leave room for a factor");
    let common = all_degrees.iter().flatten().fold(0, |common, degree| degree.gcd(&common));
    require!(common == 1, "the lines leave room for conjugate components");
    Ok(all_degrees)
}

/// For each number up to `total`, whether some of the degrees add up to it.
fn subset_sums(degrees: &[usize], total: usize) -> Vec<bool> {
    let mut is_sum = vec![false; total + 1];
    is_sum[0] = true;
    for degree in degrees {
        for sum in (*degree..=total).rev() {
            is_sum[sum] |= is_sum[sum - degree];
        }
    }
    is_sum
}

/// The degrees of the irreducible factors of f(a·v + b, v), which must be separable of degree d.
fn degrees_on_line<K: Finite>(
    k: &K,
    ring: &Ring,
    f: &[Dense<K>],
    d: usize,
    [a, b]: &[Number; 2],
) -> Result<Vec<usize>> {
    let line = [k.element(b), k.element(a)];
    let mut section = Vec::new();
    for column in f.iter().rev() {
        section = mul(k, &line, &section)?;
        add_multiple(k, &mut section, 0, &k.one(), column)?;
    }
    let section = trimmed(k, section);
    require!(section.len() == d + 1, "the degree drops");

    let mut derivative = Vec::new();
    for (exponent, c) in section.iter().enumerate().skip(1) {
        derivative.push(k.product(c, &k.element(&ring.number(exponent)))?);
    }
    require!(gcd(k, derivative, section.clone())?.len() == 1, "the section has a multiple root");
    distinct_degrees(k, ring, section)
}

/// Distinct-degree factoring: the factors of degree e are those of X^(qᵉ) − X that are left at step e.
fn distinct_degrees<K: Finite>(k: &K, ring: &Ring, f: Dense<K>) -> Result<Vec<usize>> {
    let variable = vec![k.zero(), k.one()];
    // The q-th power is linear modulo f, and these are the images of 1, X, X² and so on.
    let image = frobenius(k, ring, variable.clone(), &f)?;
    let mut images = vec![vec![k.one()]];
    while images.len() < f.len() {
        images.push(divide(k, mul(k, &image, &images[images.len() - 1])?, &f)?.1);
    }

    let mut degrees = Vec::new();
    let mut rest = f;
    let mut power = variable;
    let mut step = 1;
    while 2 * step < rest.len() {
        power = combination(k, &power, &images)?;
        let mut difference = power.clone();
        add_multiple(k, &mut difference, 1, &k.negative(&k.one())?, &[k.one()])?;
        let factors = gcd(k, difference, rest.clone())?;
        degrees.extend(std::iter::repeat_n(step, (factors.len() - 1) / step));
        rest = divide(k, rest, &factors)?.0;
        step += 1;
    }
    // What is left has no factor of up to half its degree.
    if rest.len() > 1 {
        degrees.push(rest.len() - 1);
    }
    Ok(degrees)
}

/// The q-th power modulo a polynomial, where q is the number of elements of the ring.
fn frobenius<K: Finite>(k: &K, ring: &Ring, mut f: Dense<K>, modulus: &[K::Element]) -> Result<Dense<K>> {
    let p = ring.characteristic;
    let product = |f: &Dense<K>, g: &Dense<K>| Ok(divide(k, mul(k, f, g)?, modulus)?.1);
    for _ in 0..ring.degrees().fold(1, u64::saturating_mul) {
        let mut power = vec![k.one()];
        for bit in (0..=p.ilog2()).rev() {
            power = product(&power, &power)?;
            if p >> bit & 1 == 1 {
                power = product(&power, &f)?;
            }
        }
        f = power;
    }
    Ok(f)
}
