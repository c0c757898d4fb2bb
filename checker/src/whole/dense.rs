//! Dense polynomials over a finite ring, by the schoolbook methods.
//!
//! A polynomial is the list of its coefficients, from the constant term up. It may end in zeros.

use super::finite::Finite;
use crate::Result;
use crate::arithmetic::{Polynomial, Univariate};

pub type Dense<K> = Vec<<K as Finite>::Element>;

/// The work of one product and sum in a table.
const STEP: usize = 2;

pub fn dense<K: Finite>(k: &K, f: &Univariate) -> Dense<K> {
    let mut coefficients = vec![k.zero(); f.degree() as usize + 1];
    for (exponent, c) in &f.0 {
        coefficients[*exponent as usize] = k.element(c);
    }
    trimmed(k, coefficients)
}

/// The coefficients of 1, u, u² and so on in f(u, v), as polynomials in v.
pub fn columns<K: Finite>(k: &K, f: &Polynomial) -> Vec<Dense<K>> {
    let mut columns = Vec::new();
    for (monomial, c) in &f.0 {
        // The terms come in lexicographic order, so each is the last so far.
        columns.resize(monomial[0] as usize + 1, Vec::new());
        let column = &mut columns[monomial[0] as usize];
        column.resize(monomial[1] as usize, k.zero());
        column.push(k.element(c));
    }
    columns
}

/// The polynomial without zeros at its end. Zero is the empty list.
pub fn trimmed<K: Finite>(k: &K, mut f: Dense<K>) -> Dense<K> {
    while f.pop_if(|c| *c == k.zero()).is_some() {}
    f
}

/// `sum += c·X^shift·f`.
pub fn add_multiple<K: Finite>(
    k: &K,
    sum: &mut Dense<K>,
    shift: usize,
    c: &K::Element,
    f: &[K::Element],
) -> Result<()> {
    k.budget().work(10 + STEP * f.len())?;
    sum.resize(sum.len().max(shift + f.len()), k.zero());
    if *c != k.zero() {
        for (target, d) in sum[shift..].iter_mut().zip(f) {
            k.add_product(target, c, d)?;
        }
    }
    Ok(())
}

pub fn mul<K: Finite>(k: &K, short: &[K::Element], long: &[K::Element]) -> Result<Dense<K>> {
    let mut product = Vec::new();
    for (shift, c) in short.iter().enumerate() {
        add_multiple(k, &mut product, shift, c, long)?;
    }
    Ok(product)
}

/// The sum of some polynomials, each times its factor.
pub fn combination<K: Finite>(k: &K, factors: &[K::Element], polynomials: &[Dense<K>]) -> Result<Dense<K>> {
    let mut sum = Vec::new();
    for (c, f) in factors.iter().zip(polynomials) {
        add_multiple(k, &mut sum, 0, c, f)?;
    }
    Ok(sum)
}

/// The first `count` powers of an element, from 1 on.
pub fn powers<K: Finite>(k: &K, c: &K::Element, count: usize) -> Result<Dense<K>> {
    k.budget().work(STEP * count)?;
    let mut powers = vec![k.one()];
    while powers.len() < count {
        powers.push(k.product(&powers[powers.len() - 1], c)?);
    }
    Ok(powers)
}

/// A power, by repeated squaring.
pub fn power<K: Finite>(k: &K, c: &K::Element, exponent: usize) -> Result<K::Element> {
    if exponent == 0 {
        return Ok(k.one());
    }
    k.budget().work(2 * STEP)?;
    let half = power(k, c, exponent / 2)?;
    let square = k.product(&half, &half)?;
    if exponent.is_multiple_of(2) { Ok(square) } else { k.product(&square, c) }
}

/// The value at a point, by Horner's scheme.
pub fn evaluate<K: Finite>(k: &K, f: &[K::Element], point: &K::Element) -> Result<K::Element> {
    k.budget().work(2 * STEP * f.len())?;
    let mut value = k.zero();
    for c in f.iter().rev() {
        let above = std::mem::replace(&mut value, c.clone());
        k.add_product(&mut value, &above, point)?;
    }
    Ok(value)
}

/// f(u, v) at one value of u. The length does not depend on that value.
pub fn at<K: Finite>(k: &K, columns: &[Dense<K>], u: &K::Element) -> Result<Dense<K>> {
    combination(k, &powers(k, u, columns.len())?, columns)
}

/// Quotient and trimmed remainder. The last coefficient of the divisor must be a unit.
pub fn divide<K: Finite>(k: &K, mut f: Dense<K>, divisor: &[K::Element]) -> Result<(Dense<K>, Dense<K>)> {
    let (lead, lower) = divisor.split_last().expect("the divisor is not zero");
    let inverse = k.inverse(lead)?;
    let mut quotient = Vec::new();
    while f.len() > lower.len() {
        let c = k.product(&f.pop().expect("there is a term"), &inverse)?;
        let shift = f.len() - lower.len();
        add_multiple(k, &mut f, shift, &k.negative(&c)?, lower)?;
        quotient.push(c);
    }
    quotient.reverse();
    Ok((quotient, trimmed(k, f)))
}

/// Divides a trimmed polynomial other than zero by one of positive degree as often as it goes, and
/// says how often.
pub fn remove<K: Finite>(k: &K, f: &mut Dense<K>, divisor: &[K::Element]) -> Result<usize> {
    let mut times = 0;
    while let (quotient, rest) = divide(k, f.clone(), divisor)?
        && rest.is_empty()
    {
        *f = quotient;
        times += 1;
    }
    Ok(times)
}

/// The greatest common divisor, trimmed. Unless it is zero, its last coefficient is a unit.
pub fn gcd<K: Finite>(k: &K, f: Dense<K>, g: Dense<K>) -> Result<Dense<K>> {
    let mut previous = trimmed(k, f);
    let mut current = trimmed(k, g);
    while !current.is_empty() {
        let (_, rest) = divide(k, previous, &current)?;
        previous = std::mem::replace(&mut current, rest);
    }
    if let Some(lead) = previous.last() {
        k.inverse(lead)?;
    }
    Ok(previous)
}

/// The determinant of Sylvester's matrix for the degrees that the two lists, neither empty, have room for.
pub fn resultant<K: Finite>(k: &K, mut f: Dense<K>, mut g: Dense<K>) -> Result<K::Element> {
    let mut value = k.one();
    while g.len() > 1 {
        if g.pop_if(|c| *c == k.zero()).is_some() {
            value = k.product(&value, &f[f.len() - 1])?;
            continue;
        }
        // Subtracting a multiple of g from f changes nothing. The swap gives a sign if both degrees are odd.
        let length = f.len();
        let (_, mut rest) = divide(k, f, &g)?;
        rest.resize(length, k.zero());
        if length.is_multiple_of(2) && g.len().is_multiple_of(2) {
            value = k.negative(&value)?;
        }
        f = std::mem::replace(&mut g, rest);
    }
    k.product(&value, &power(k, &g[0], f.len() - 1)?)
}

/// For each list of values at the nodes, the polynomial through them, by Lagrange's formula. It
/// inverts the differences of the nodes.
pub fn interpolate<K: Finite>(k: &K, nodes: &[K::Element], values: &[Dense<K>]) -> Result<Vec<Dense<K>>> {
    let one = k.one();
    let mut polynomials = vec![Vec::new(); values.len()];
    // The product of X − node over the nodes so far.
    let mut vanishing = vec![k.one()];
    for (i, node) in nodes.iter().enumerate() {
        let linear = [k.negative(node)?, k.one()];
        let mut denominator = k.one();
        k.budget().work(2 * STEP * nodes.len())?;
        for other in nodes[..i].iter().chain(&nodes[i + 1..]) {
            let mut difference = linear[0].clone();
            k.add_product(&mut difference, other, &one)?;
            denominator = k.product(&denominator, &difference)?;
        }
        // Each difference has the wrong sign.
        if nodes.len().is_multiple_of(2) {
            denominator = k.negative(&denominator)?;
        }
        let weight = k.inverse(&denominator)?;
        for (polynomial, values) in polynomials.iter_mut().zip(values) {
            times_linear(k, polynomial, &linear[0])?;
            add_multiple(k, polynomial, 0, &k.product(&values[i], &weight)?, &vanishing)?;
        }
        times_linear(k, &mut vanishing, &linear[0])?;
    }
    Ok(polynomials)
}

/// `f *= X + c`.
fn times_linear<K: Finite>(k: &K, f: &mut Dense<K>, c: &K::Element) -> Result<()> {
    let old = f.clone();
    f.insert(0, k.zero());
    add_multiple(k, f, 0, c, &old)
}
