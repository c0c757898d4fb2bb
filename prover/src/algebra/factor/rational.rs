//! Factorization over Q, after Zassenhaus.
//!
//! The factors modulo a small prime are lifted to a power of it that exceeds Mignotte's bound,
//! and the true factors are found among their products. A root needs no product. A polynomial
//! with integer coefficients is a slice of them here, from the constant term up.

use dashu::base::{BitTest, Gcd, RemEuclid, UnsignedAbs};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::{Wanted, finite};
use crate::algebra::{Field, Number, PrimeField, Tower, Univariate, is_prime};
use crate::{Control, Error, Result};

/// How many primes are tried, in search of one with few factors.
const PRIMES_TRIED: usize = 5;

/// Whether one large prime shows that `f` has positive degree and no repeated factor.
pub fn is_plainly_squarefree(f: &Univariate<Tower>) -> Result<bool> {
    let k = PrimeField::new((1 << 61) - 1);
    Ok(f.degree() > Some(0) && squarefree_image(&k, &integral(f))?.is_some())
}

/// The monic irreducible factors of a square-free polynomial.
pub fn zassenhaus(f: &Univariate<Tower>, wanted: Wanted, control: &Control) -> Result<Vec<Univariate<Tower>>> {
    let f = integral(f);
    let (k, modular) = modular_factors(&f, wanted, control)?;
    let height = f.iter().map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0);
    let bits = height + 2 + if wanted == Wanted::All { f.len() + f.len().bit_len() } else { 1 };
    let exponent = bits.div_ceil(k.characteristic().bit_len() - 1);
    let modulus = IBig::from(k.characteristic()).pow(exponent);
    let lifted = modular.iter().map(|g| hensel_lift(&k, &f, g, exponent, control));
    let lifted = lifted.collect::<Result<Vec<_>>>()?;
    let factors = match wanted {
        Wanted::All => recombine(f, lifted, &modulus, control)?,
        Wanted::Linear => lifted.iter().filter_map(|g| Some(true_factor(&f, &[g], &modulus)?.0)).collect(),
    };
    let monic = |g: Vec<IBig>| {
        let k = Tower::Rationals;
        Univariate::new(&k, g.into_iter().map(|c| k.big_integer(c)).collect()).monic(&k)
    };
    factors.into_iter().map(monic).collect()
}

/// The multiple by the common denominator.
fn integral(f: &Univariate<Tower>) -> Vec<IBig> {
    let fractions = || f.coefficients().iter().filter_map(Number::rational);
    let lcm = |d: UBig, c: &RBig| c.denominator() / (&d).gcd(c.denominator()) * d;
    let denominator = fractions().fold(UBig::ONE, lcm);
    fractions().map(|c| c.numerator() * (&denominator / c.denominator())).collect()
}

fn image(k: &PrimeField, f: &[IBig]) -> Univariate<PrimeField> {
    Univariate::new(k, f.iter().map(|c| k.residue(c)).collect())
}

/// The monic image, if it keeps the degree and has no repeated factor.
fn squarefree_image(k: &PrimeField, f: &[IBig]) -> Result<Option<Univariate<PrimeField>>> {
    let g = image(k, f).monic(k)?;
    let good = g.coefficients().len() == f.len() && g.gcd(k, &g.derivative(k))?.degree() == Some(0);
    Ok(good.then_some(g))
}

/// A prime modulo which `f` stays square-free, and the wanted factors there.
fn modular_factors(f: &[IBig], wanted: Wanted, control: &Control) -> Result<(PrimeField, Vec<Univariate<PrimeField>>)> {
    let mut tried = Vec::new();
    for k in (101..).filter(|&p| is_prime(p)).map(PrimeField::new) {
        control.check()?;
        let Some(g) = squarefree_image(&k, f)? else { continue };
        let factors = finite::over_prime(&k, &g, wanted, control)?;
        let enough = wanted == Wanted::Linear || factors.len() <= 6;
        tried.push((k, factors));
        if enough || tried.len() == PRIMES_TRIED {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|(_, factors)| factors.len());
    best.ok_or_else(|| Error::internal("no prime keeps the polynomial square-free"))
}

/// Lifts a monic simple factor of `f` from modulo p to modulo `p^exponent`. Newton's iteration
/// runs on the factor g and on the inverse of f/g modulo g together.
fn hensel_lift(
    k: &PrimeField,
    f: &[IBig],
    factor: &Univariate<PrimeField>,
    exponent: usize,
    control: &Control,
) -> Result<Vec<IBig>> {
    let integers = |g: &Univariate<PrimeField>| -> Vec<IBig> { g.coefficients().iter().map(|&c| c.into()).collect() };
    let mut inverse = integers(&image(k, f).div_rem(k, factor)?.0.half_gcdex(k, factor)?.1);
    let mut g = integers(factor);
    for halvings in (0..(exponent - 1).bit_len()).rev() {
        control.check()?;
        let modulus = IBig::from(k.characteristic()).pow(exponent.div_ceil(1 << halvings));
        let rem = |a: Vec<IBig>, g: &[IBig]| div_rem_modulo(a, g, &modulus).1;
        let step = rem(product(&inverse, &rem(f.to_vec(), &g)), &g);
        for (c, d) in g.iter_mut().zip(step) {
            *c = (&*c + d) % &modulus;
        }
        if halvings > 0 {
            let cofactor = rem(div_rem_modulo(f.to_vec(), &g, &modulus).0, &g);
            let mut correction: Vec<_> = rem(product(&inverse, &cofactor), &g).into_iter().map(|c| -c).collect();
            correction[0] += 2;
            inverse = rem(product(&inverse, &correction), &g);
        }
    }
    Ok(g)
}

fn product(a: &[IBig], b: &[IBig]) -> Vec<IBig> {
    let mut product = vec![IBig::ZERO; a.len() + b.len() - 1];
    for (i, c) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, d)| *sum += c * d);
    }
    product
}

/// Quotient and remainder by a monic polynomial, modulo an integer.
fn div_rem_modulo(mut a: Vec<IBig>, g: &[IBig], modulus: &IBig) -> (Vec<IBig>, Vec<IBig>) {
    let degree = g.len() - 1;
    for top in (0..a.len()).rev() {
        a[top] %= modulus;
        if top >= degree {
            let (low, high) = a.split_at_mut(top);
            low[top - degree..].iter_mut().zip(g).for_each(|(c, d)| *c -= &high[0] * d);
        }
    }
    (a.split_off(degree.min(a.len())), a)
}

/// The irreducible factors of `f`, from subsets of its lifted factors of growing size.
fn recombine(
    mut f: Vec<IBig>,
    mut lifted: Vec<Vec<IBig>>,
    modulus: &IBig,
    control: &Control,
) -> Result<Vec<Vec<IBig>>> {
    let (mut factors, mut subset) = (Vec::new(), vec![0]);
    while 2 * subset.len() <= lifted.len() {
        control.check()?;
        let (size, chosen) = (subset.len(), subset.iter().map(|&i| &lifted[i]).collect::<Vec<_>>());
        if let Some((factor, cofactor)) = true_factor(&f, &chosen, modulus) {
            factors.push(factor);
            f = cofactor;
            for &i in subset.iter().rev() {
                lifted.remove(i);
            }
            subset = (0..size).collect();
        } else if let Some(i) = (0..size).rfind(|&i| subset[i] + size - i < lifted.len()) {
            let first = subset[i] + 1;
            subset.splice(i.., first..first + size - i);
        } else {
            subset = (0..=size).collect();
        }
    }
    factors.push(f);
    Ok(factors)
}

/// The primitive factor of `f` that is the product of some lifted factors, and its cofactor.
fn true_factor(f: &[IBig], chosen: &[&Vec<IBig>], modulus: &IBig) -> Option<(Vec<IBig>, Vec<IBig>)> {
    let balanced = |c: IBig| {
        let c = IBig::from(c.rem_euclid(modulus));
        if &c << 1 > *modulus { c - modulus } else { c }
    };
    let lead = f.last()?;
    let constant = chosen.iter().fold(lead.clone(), |c, g| balanced(c * &g[0]));
    if !f[0].is_zero() && (constant.is_zero() || !(lead * &f[0] % constant).is_zero()) {
        return None;
    }
    let times = |a: Vec<IBig>, g: &&Vec<IBig>| product(&a, g).into_iter().map(balanced).collect();
    let multiple = chosen.iter().fold(vec![lead.clone()], times);
    let content = multiple.iter().fold(lead.unsigned_abs(), |content, c| content.gcd(c));
    let factor: Vec<_> = multiple.into_iter().map(|c| c / &content).collect();
    let cofactor = exact_quotient(f.to_vec(), &factor)?;
    Some((factor, cofactor))
}

fn exact_quotient(mut a: Vec<IBig>, g: &[IBig]) -> Option<Vec<IBig>> {
    let (lead, tail) = g.split_last()?;
    for top in (tail.len()..a.len()).rev() {
        if !(&a[top] % lead).is_zero() {
            return None;
        }
        a[top] /= lead;
        let (low, high) = a.split_at_mut(top);
        low[top - tail.len()..].iter_mut().zip(tail).for_each(|(c, d)| *c -= &high[0] * d);
    }
    let quotient = a.split_off(tail.len());
    a.iter().all(IBig::is_zero).then_some(quotient)
}
