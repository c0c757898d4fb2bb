//! Common and repeated factors of polynomials in two variables, x and y, as seen from the origin.
//!
//! The work is done in positive characteristic, and lifted if need be. It runs on the lines x = a,
//! whose results are interpolated, and on Gröbner bases only where the degrees are too high for
//! that. A factor in x alone may get lost on the way: after the powers of x, those are units.

mod interpolation;

use super::Polynomial;
use super::gcd::{Job, Sparse, jet, layers};
use super::operations::{divide_exactly, monomial_content, product};
use crate::algebra::{Field, Monomial, Tower, lift};
use crate::{Control, Result};

/// The identity f = unit · Π part^multiplicity. The unit does not vanish at the origin. The parts
/// do, and their product has no repeated factor that does.
pub struct Decomposition {
    pub unit: Polynomial,
    pub parts: Vec<(Polynomial, u32)>,
}

impl Decomposition {
    /// The generator of the radical of (f) at the origin.
    pub fn radical(&self, k: &Tower, control: &Control) -> Result<Polynomial> {
        product(k, self.parts.iter().map(|(part, _)| (part, 1)), control)
    }
}

/// A common divisor that is greatest at the origin, of one or more polynomials that are not zero,
/// and the quotient of each by it.
pub fn common_factor(
    k: &Tower,
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    if let [f] = polynomials {
        return Ok((f.clone(), vec![Polynomial::one(k)]));
    }
    let orient = orientation(k, polynomials);
    let mut inputs: Vec<_> = polynomials.iter().map(|f| orient(&strip(k, f))).collect();
    inputs.sort_by_key(|f| f.degree_in(1));
    let ((), gcd) = lift(k, &inputs, control, |k, inputs| Ok(((), solve(k, Job::Gcd, inputs, control)?)))?;
    let gcd = orient(&gcd[0]).mul_term(k, &monomial_content(polynomials), &k.one());
    let quotients = polynomials.iter().map(|f| divide_exactly(k, 2, f, &gcd, control));
    let quotients = quotients.collect::<Result<_>>()?;
    Ok((gcd, quotients))
}

/// The square-free decomposition at the origin of a polynomial that is not zero.
pub fn decompose(k: &Tower, f: &Polynomial, control: &Control) -> Result<Decomposition> {
    let factors = powers(k, f, control, |k, f| {
        let is_reduced =
            !f.vanishes_at_origin() || !solve(k, Job::Gcd, &jet(k, 2, f), control)?[0].vanishes_at_origin();
        if is_reduced { Ok(Vec::new()) } else { repeated_factors(k, f, control) }
    })?;
    let (parts, units): (Vec<_>, Vec<_>) = factors.into_iter().partition(|(g, _)| g.vanishes_at_origin());
    Ok(Decomposition { unit: product(k, units.iter().map(|(g, e)| (g, *e)), control)?, parts })
}

/// Powers whose product is a constant times `f`, which is not zero. The bases have positive degree,
/// and their product has no repeated factor anywhere.
pub fn squarefree_decomposition(k: &Tower, f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, u32)>> {
    let mut parts = Vec::new();
    for (g, multiplicity) in powers(k, f, control, |k, f| repeated_factors(k, f, control))? {
        let Some(v) = (0..2).find(|v| g.degree_in(1 - v) == 0) else {
            parts.push((g, multiplicity));
            continue;
        };
        let layers = g.to_univariate(k, v).squarefree_decomposition_with(k, control)?;
        parts.extend(layers.iter().map(|(h, e)| (Polynomial::from_univariate(k, h, v), multiplicity * *e as u32)));
    }
    Ok(parts)
}

/// Powers whose product is `f`: those of the variables, and those that `split` finds of the rest,
/// in positive characteristic. If it finds none, the rest stays whole.
fn powers(
    k: &Tower,
    f: &Polynomial,
    control: &Control,
    split: impl Fn(&Tower, &Polynomial) -> Result<Vec<(Polynomial, u32)>>,
) -> Result<Vec<(Polynomial, u32)>> {
    let rest = [strip(k, f)];
    let orient = orientation(k, &rest);
    let (multiplicities, factors) = lift(k, &[orient(&rest[0])], control, |k, f| {
        Ok(split(k, &f[0])?.into_iter().map(|(g, e)| (e, g)).unzip::<_, _, Vec<_>, _>())
    })?;
    let mut factors: Vec<_> = factors.iter().map(orient).zip(multiplicities).collect();
    if factors.is_empty() {
        factors.extend(rest.map(|f| (f, 1)));
    }
    let content = monomial_content(std::slice::from_ref(f));
    factors.extend(content.factors().map(|(i, e)| (Polynomial::variable(k, i), e)));
    Ok(factors)
}

fn strip(k: &Tower, f: &Polynomial) -> Polynomial {
    let content = monomial_content(std::slice::from_ref(f));
    f.map_monomials(k, |m| m.div(&content))
}

/// The involution, a swap of the variables or none, after which y has the lower degree.
fn orientation<'a>(k: &'a Tower, polynomials: &[Polynomial]) -> impl Fn(&Polynomial) -> Polynomial + use<'a> {
    let [x, y] = [0, 1].map(|i| polynomials.iter().map(|f| f.degree_in(i)).max());
    let sources = if x < y { [1, 0] } else { [0, 1] };
    move |f| f.map_monomials(k, |m| Monomial::new(sources.map(|i| m.exponent(i))))
}

fn solve(k: &Tower, job: Job, inputs: &[Polynomial], control: &Control) -> Result<Vec<Polynomial>> {
    match interpolation::solve(k, job, inputs, control)? {
        Some(outputs) => Ok(outputs),
        None => job.run(&mut Sparse { k, variables: 2, control }, inputs),
    }
}

/// Powers whose product is `f`, which x does not divide; those in which y occurs are square-free
/// and coprime.
fn repeated_factors(k: &Tower, f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, u32)>> {
    let mut factors = layers(k, f, |g| g.degree_in(1) > 0, |g| solve(k, Job::Layers, &jet(k, 2, g), control))?;
    let leading_coefficient = |g: &Polynomial| {
        let degree = g.degree_in(1);
        g.filter(|m| m.exponent(1) == degree).map_monomials(k, |m| m.with_exponent(1, 0))
    };
    let leads: Vec<_> = factors.iter().map(|(g, e)| (leading_coefficient(g), *e)).collect();
    let lead = product(k, leads.iter().map(|(g, e)| (g, *e)), control)?;
    factors.push((divide_exactly(k, 2, &leading_coefficient(f), &lead, control)?, 1));
    Ok(factors)
}
