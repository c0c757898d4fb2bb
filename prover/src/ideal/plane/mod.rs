//! Common and repeated factors of polynomials in two variables, x and y, as seen from the origin.
//!
//! The work is done in positive characteristic, and lifted if need be. It runs on the lines x = a,
//! whose results are interpolated, and on Gröbner bases only where the degrees are too high for
//! that. A factor in x alone may get lost on the way: after the powers of x, those are units.

mod interpolation;
mod job;

use super::Polynomial;
use super::operations::{divide_exactly, product};
use crate::algebra::{Field, Monomial, Tower, lift};
use crate::{Control, Result};
use job::{Job, Sparse};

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
    let rest = [strip(k, f)];
    let orient = orientation(k, &rest);
    let (multiplicities, factors) = lift(k, &[orient(&rest[0])], control, |k, f| {
        Ok(repeated_factors(k, &f[0], control)?.into_iter().map(|(g, e)| (e, g)).unzip::<_, _, Vec<_>, _>())
    })?;
    let mut factors: Vec<_> = factors.iter().map(orient).zip(multiplicities).collect();
    if factors.is_empty() {
        factors.extend(rest.map(|f| (f, 1)));
    }
    let content = monomial_content(std::slice::from_ref(f));
    factors.extend(content.factors().map(|(i, e)| (Polynomial::variable(k, i), e)));
    let (parts, units): (Vec<_>, Vec<_>) = factors.into_iter().partition(|(g, _)| g.vanishes_at_origin());
    Ok(Decomposition { unit: product(k, units.iter().map(|(g, e)| (g, *e)), control)?, parts })
}

/// The greatest monomial that divides all the polynomials.
fn monomial_content(polynomials: &[Polynomial]) -> Monomial {
    let monomials = || polynomials.iter().flat_map(Polynomial::monomials);
    Monomial::new([0, 1].map(|i| monomials().map(|m| m.exponent(i)).min().unwrap_or(0)))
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
        None => job.run(&mut Sparse { k, control }, inputs),
    }
}

/// Powers whose product is `f`, which x does not divide; those in which y occurs are square-free
/// and coprime. There are none if no repeated factor vanishes at the origin.
fn repeated_factors(k: &Tower, f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, u32)>> {
    let jet = |f: &Polynomial| [f.clone(), f.derivative(k, 1), f.derivative(k, 0)];
    if !f.vanishes_at_origin() || !solve(k, Job::Gcd, &jet(f), control)?[0].vanishes_at_origin() {
        return Ok(Vec::new());
    }
    let (mut factors, mut rest, mut scale) = (Vec::new(), f.clone(), 1);
    loop {
        let mut layers = solve(k, Job::Layers, &jet(&rest), control)?;
        let power = layers.pop().filter(|power| power.degree_in(1) > 0);
        let layers = layers.into_iter().zip(1..).filter(|(layer, _)| layer.degree_in(1) > 0);
        factors.extend(layers.map(|(layer, multiplicity)| (layer, multiplicity * scale)));
        let Some(power) = power else { break };
        // A p-th power of positive degree exists, so p is no larger than an exponent.
        let p = k.characteristic() as u32;
        let root = |(m, c): &(Monomial, _)| (Monomial::new(m.exponents().iter().map(|e| e / p)), k.pth_root(c));
        (rest, scale) = (Polynomial::new(k, power.terms().iter().map(root)), scale * p);
    }
    let leading_coefficient = |g: &Polynomial| {
        let degree = g.degree_in(1);
        g.filter(|m| m.exponent(1) == degree).map_monomials(k, |m| m.with_exponent(1, 0))
    };
    let leads: Vec<_> = factors.iter().map(|(g, e)| (leading_coefficient(g), *e)).collect();
    let lead = product(k, leads.iter().map(|(g, e)| (g, *e)), control)?;
    factors.push((divide_exactly(k, 2, &leading_coefficient(f), &lead, control)?, 1));
    Ok(factors)
}
