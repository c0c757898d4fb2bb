//! Factorization over Q.
//!
//! The factors modulo a small prime are lifted to powers of it, until van Hoeij's lattice has
//! grouped them and the products of the groups divide. A root needs no group. A polynomial with
//! integer coefficients is a slice of them here, from the constant term up.

use dashu::base::BitTest;
use dashu::integer::IBig;

use super::hensel::{Lifting, Padic};
use super::knapsack::{Knapsack, TOLERANCE_BITS};
use super::{Wanted, finite};
use crate::algebra::product::integers::{height, primitive_part};
use crate::algebra::{PrimeField, Random, Tower, Univariate, is_prime, reconstruct};
use crate::{Control, Error, Result};

/// How many primes are tried, in search of one with few factors.
const PRIMES_TRIED: usize = 4;

/// This many factors are few.
const FEW: usize = 40;

/// A column of the lattice is a combination of coefficients, with random factors of this length.
const WEIGHT_BITS: usize = 8;

/// The wanted monic irreducible factors of a square-free polynomial.
pub fn over_rationals(f: &Univariate<Tower>, wanted: Wanted, control: &Control) -> Result<Vec<Univariate<Tower>>> {
    let f = f.to_integers().0;
    let factors = match wanted {
        Wanted::All => all_factors(&f, control)?,
        Wanted::Linear => linear_factors(&f, &mut modular_factors(&f, wanted, control)?, control)?,
    };
    let monic = |g: Vec<IBig>| {
        let k = Tower::Rationals;
        Univariate::new(&k, g.into_iter().map(|c| k.big_integer(c)).collect()).monic(&k)
    };
    factors.into_iter().map(monic).collect()
}

/// If f is g(x^d), the factors of g come first. That splits f cheaply, and such polynomials are the
/// ones that tend to have many factors modulo every prime.
fn all_factors(f: &[IBig], control: &Control) -> Result<Vec<Vec<IBig>>> {
    let is_stride = |d: &usize| f.iter().enumerate().all(|(i, c)| i % d == 0 || c.is_zero());
    let mut parts = vec![f.to_vec()];
    if let Some(d) = (2..f.len() - 1).find(is_stride) {
        let inflated = |g: Vec<IBig>| {
            let mut part = vec![IBig::ZERO; (g.len() - 1) * d + 1];
            part.iter_mut().step_by(d).zip(g).for_each(|(slot, c)| *slot = c);
            part
        };
        parts =
            all_factors(&Vec::from_iter(f.iter().step_by(d).cloned()), control)?.into_iter().map(inflated).collect();
    }
    let mut factors = Vec::new();
    for part in parts {
        factors.extend(recombine(&part, &mut modular_factors(&part, Wanted::All, control)?, control)?);
    }
    Ok(factors)
}

/// The wanted factors modulo a prime that keeps `f` square-free, and the product of the others.
fn modular_factors(f: &[IBig], wanted: Wanted, control: &Control) -> Result<Lifting> {
    let (mut tried, mut candidates) = (Vec::new(), 3..u64::MAX);
    while let Some(p) = candidates.find(|&p| is_prime(p)) {
        control.check()?;
        let k = PrimeField::new(p);
        let g = Univariate::new(&k, f.iter().map(|c| k.residue(c)).collect()).monic(&k)?;
        if g.coefficients().len() < f.len() || g.gcd_with(&k, &g.derivative(&k), control)?.degree() > Some(0) {
            candidates.start += p.min(1 << 32) / 2;
            continue;
        }
        let mut factors = finite::over_prime(&k, &g, wanted, control)?;
        let rest = factors.iter().try_fold(g, |rest, factor| rest.div_rem(&k, factor).map(|(quotient, _)| quotient))?;
        factors.extend(Some(rest).filter(|rest| rest.degree() > Some(0)));
        let enough = wanted == Wanted::Linear || factors.len() <= FEW;
        tried.push((k, factors));
        if enough || tried.len() == PRIMES_TRIED {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|(_, factors)| factors.len());
    let (k, factors) = best.ok_or_else(|| Error::internal("no prime keeps the polynomial square-free"))?;
    Lifting::new(&k, &factors)
}

/// The multiple of a root by the leading coefficient is less than twice the greatest coefficient.
fn linear_factors(f: &[IBig], lifting: &mut Lifting, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let is_linear = |g: &&Univariate<Padic>| g.degree() == Some(1);
    while lifting.ring.modulus.bit_len() < height(f) + 4 && lifting.factors().iter().any(is_linear) {
        lifting.lift(f, height(f) + 4, control)?;
    }
    let mut factors = Vec::new();
    for g in lifting.factors().into_iter().filter(is_linear) {
        factors.extend(true_factor(&lifting.ring, f, &[g], control)?.map(|(factor, _)| factor));
    }
    Ok(factors)
}

/// The irreducible factors of `f`.
///
/// For a true factor g, the polynomial f·g′/g is the sum of the f/(x − α) over the roots α of g. No
/// coefficient of one of these exceeds the sum of the absolute values of those of `f`.
fn recombine(f: &[IBig], lifting: &mut Lifting, control: &Control) -> Result<Vec<Vec<IBig>>> {
    let count = lifting.factors().len();
    if count == 1 {
        return Ok(vec![f.to_vec()]);
    }
    let needed = height(f) + 1 + 3 * f.len().bit_len() + WEIGHT_BITS + TOLERANCE_BITS;
    let (mut knapsack, mut random) = (Knapsack::new(count), Random::default());
    loop {
        lifting.lift(f, needed, control)?;
        let bits = lifting.ring.modulus.bit_len();
        if 4 * bits < needed
            && let Some((mut factors, rest)) = short_roots(f, lifting, control)?
        {
            if rest.len() > 1 {
                factors.extend(all_factors(&rest, control)?);
            }
            return Ok(factors);
        } else if bits <= needed {
            continue;
        }
        let (ring, factors) = (&lifting.ring, lifting.factors());
        let image = ring.image(f);
        let fractions = factors.iter().map(|g| control.check().and_then(|()| logarithmic_derivative(ring, &image, g)));
        let fractions = fractions.collect::<Result<Vec<_>>>()?;
        for _ in 0..count + 8 {
            let weights: Vec<_> = f.iter().map(|_| random.below(1 << WEIGHT_BITS)).collect();
            let combine =
                |row: &Vec<u64>| row.iter().zip(&weights).map(|(c, w)| c.wrapping_mul(*w)).fold(0, u64::wrapping_add);
            if !knapsack.add_column(&Vec::from_iter(fractions.iter().map(combine)), control)? {
                break;
            }
        }
        let Some(groups) = knapsack.groups() else { continue };
        let groups = groups.iter().map(|group| group.iter().map(|&i| factors[i]).collect()).collect();
        if let Some(factors) = true_factors(ring, f, groups, control)? {
            return Ok(factors);
        }
    }
}

/// Some factors, and their cofactor.
type Split = (Vec<Vec<IBig>>, Vec<IBig>);

/// The linear factors whose roots are plain at this precision, and their cofactor, if they are many
/// enough to pay for starting again. A product of many has far longer coefficients than each.
fn short_roots(f: &[IBig], lifting: &Lifting, control: &Control) -> Result<Option<Split>> {
    let linear = lifting.factors().into_iter().filter(|g| g.degree() == Some(1));
    let constants: Vec<_> = linear.filter_map(|g| reconstruct(&g.coefficients()[0], &lifting.ring.modulus)).collect();
    if 8 * constants.len() < f.len() {
        return Ok(None);
    }
    let (mut factors, mut rest) = (Vec::new(), f.to_vec());
    for constant in constants {
        control.check()?;
        let (numerator, denominator) = constant.into_parts();
        let factor = vec![numerator, denominator.into()];
        if let Some(cofactor) = exact_quotient(rest.clone(), &factor) {
            factors.push(factor);
            rest = cofactor;
        }
    }
    Ok((!factors.is_empty()).then_some((factors, rest)))
}

/// The coefficients of f·g′/g over the modulus, in units of 2^−64.
fn logarithmic_derivative(ring: &Padic, f: &Univariate<Padic>, g: &Univariate<Padic>) -> Result<Vec<u64>> {
    let product = f.div_rem(ring, g)?.0.mul(ring, &g.derivative(ring));
    let fraction = |c: &IBig| u64::try_from((c << 64) / &ring.modulus).expect("a residue is below its modulus");
    Ok(product.coefficients().iter().map(fraction).collect())
}

/// The factor of `f` for each group, if there is one for each.
fn true_factors(
    ring: &Padic,
    f: &[IBig],
    mut groups: Vec<Vec<&Univariate<Padic>>>,
    control: &Control,
) -> Result<Option<Vec<Vec<IBig>>>> {
    groups.sort_by_key(|group| group.iter().filter_map(|g| g.degree()).sum::<usize>());
    let (mut factors, mut rest) = (Vec::new(), f.to_vec());
    for group in &groups[..groups.len() - 1] {
        let Some((factor, cofactor)) = true_factor(ring, &rest, group, control)? else { return Ok(None) };
        factors.push(factor);
        rest = cofactor;
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// The primitive factor of `f` that is the product of some lifted factors, and its cofactor.
fn true_factor(
    ring: &Padic,
    f: &[IBig],
    group: &[&Univariate<Padic>],
    control: &Control,
) -> Result<Option<(Vec<IBig>, Vec<IBig>)>> {
    control.check()?;
    let lead = &f[f.len() - 1];
    let multiple = group.iter().fold(ring.image(std::slice::from_ref(lead)), |product, g| product.mul(ring, g));
    let factor = primitive_part(multiple.coefficients().iter().map(|c| ring.balanced(c)).collect());
    if !f[0].is_zero() && (factor[0].is_zero() || !(&f[0] % &factor[0]).is_zero()) {
        return Ok(None);
    }
    Ok(exact_quotient(f.to_vec(), &factor).map(|cofactor| (factor, cofactor)))
}

fn exact_quotient(mut a: Vec<IBig>, g: &[IBig]) -> Option<Vec<IBig>> {
    let (lead, tail) = g.split_last()?;
    // Mignotte's bound on the coefficients of a factor.
    let longest = height(&a) + a.len() + a.len().bit_len();
    for top in (tail.len()..a.len()).rev() {
        if !(&a[top] % lead).is_zero() {
            return None;
        }
        a[top] /= lead;
        let (low, high) = a.split_at_mut(top);
        if high[0].bit_len() > longest {
            return None;
        }
        low[top - tail.len()..].iter_mut().zip(tail).for_each(|(c, d)| *c -= &high[0] * d);
    }
    let quotient = a.split_off(tail.len());
    a.iter().all(IBig::is_zero).then_some(quotient)
}
