//! Factorization over a field of q elements, after Cantor and Zassenhaus.
//!
//! The factors of degree d divide x^(q^d) − x. Modulo each of them a random polynomial is an
//! element of GF(q^d), and its quadratic character (its trace, if q is even) tells them apart.

use dashu::base::BitTest;
use dashu::integer::UBig;

use super::Wanted;
use crate::algebra::{Field, PrimeField, Random, Univariate};
use crate::{Control, Error, Result};

/// Over a field, an attempt to split fails with probability at most 5/9.
const ATTEMPTS: usize = 200;

/// [`cantor_zassenhaus`] over GF(p).
pub fn over_prime(
    k: &PrimeField,
    f: &Univariate<PrimeField>,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Univariate<PrimeField>>> {
    let mut random = Random::default();
    cantor_zassenhaus(k, f, wanted, &mut || random.below(k.characteristic()), control)
}

/// The irreducible factors of a monic, square-free polynomial.
pub fn cantor_zassenhaus<F: Field>(
    k: &F,
    f: &Univariate<F>,
    wanted: Wanted,
    random: &mut impl FnMut() -> F::Element,
    control: &Control,
) -> Result<Vec<Univariate<F>>> {
    let q = UBig::from(k.characteristic()).pow(k.degree());
    let x = Univariate::variable(k);
    let (mut factors, mut rest, mut frobenius) = (Vec::new(), f.clone(), x.clone());
    let mut degree = 1;
    while rest.degree() >= Some(2 * degree) {
        frobenius = power(k, &frobenius, &q, &rest, control)?;
        let product = rest.gcd(k, &frobenius.sub(k, &x))?;
        if product.degree() > Some(0) {
            rest = rest.div_rem(k, &product)?.0;
            factors.extend(equal_degree(k, product, degree, random, control)?);
        }
        if wanted == Wanted::Linear {
            return Ok(factors);
        }
        degree += 1;
    }
    if rest.degree() > Some(0) {
        factors.push(rest);
    }
    Ok(factors)
}

/// Splits a product of distinct irreducible polynomials of one degree.
fn equal_degree<F: Field>(
    k: &F,
    product: Univariate<F>,
    degree: usize,
    random: &mut impl FnMut() -> F::Element,
    control: &Control,
) -> Result<Vec<Univariate<F>>> {
    let (mut factors, mut pending) = (Vec::new(), vec![(product, 0)]);
    while let Some((f, failures)) = pending.pop() {
        if f.degree() <= Some(degree) {
            factors.push(f);
            continue;
        }
        if failures == ATTEMPTS {
            return Err(Error::internal("factorization met a ring that is not a field"));
        }
        let a = Univariate::new(k, f.coefficients()[1..].iter().map(|_| random()).collect());
        let g = f.gcd(k, &separator(k, &a, degree * k.degree(), &f, control)?)?;
        if g.degree() > Some(0) && g.degree() < f.degree() {
            pending.extend([(f.div_rem(k, &g)?.0, 0), (g, 0)]);
        } else {
            pending.push((f, failures + 1));
        }
    }
    Ok(factors)
}

/// The value at `a`, modulo `f`, of a polynomial that vanishes on about half of GF(p^n).
fn separator<F: Field>(
    k: &F,
    a: &Univariate<F>,
    n: usize,
    f: &Univariate<F>,
    control: &Control,
) -> Result<Univariate<F>> {
    if k.characteristic() > 2 {
        let half = UBig::from(k.characteristic()).pow(n) >> 1;
        return Ok(power(k, a, &half, f, control)?.sub(k, &Univariate::one(k)));
    }
    (1..n).try_fold(a.clone(), |trace, _| {
        control.check()?;
        Ok(trace.mul(k, &trace).rem_monic(k, f).add(k, a))
    })
}

/// `a^exponent` modulo a monic polynomial.
fn power<F: Field>(
    k: &F,
    a: &Univariate<F>,
    exponent: &UBig,
    modulus: &Univariate<F>,
    control: &Control,
) -> Result<Univariate<F>> {
    let mut power = Univariate::one(k);
    for bit in (0..exponent.bit_len()).rev() {
        control.check()?;
        power = power.mul(k, &power).rem_monic(k, modulus);
        if exponent.bit(bit) {
            power = power.mul(k, a).rem_monic(k, modulus);
        }
    }
    Ok(power)
}
