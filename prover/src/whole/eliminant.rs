//! The vertical lines that may hold a singular point: the common roots of resultants with polars.

use super::model::{Polar, Polynomial};
use super::residues::Residue;
use super::resultants::{Bound, resultants};
use super::words::{FieldCopy, in_words};
use crate::algebra::{Field, Number, Poly, Random, Tower, Univariate, ZechField, descend, factor, lift};
use crate::{Control, Error, Result};

/// After this many polars, the search for a gcd over the curve's field gives up.
const POLARS: usize = 40;

/// The slopes of the general polars in characteristic 0.
const SLOPES: [i64; 3] = [97, -139, 211];

/// Some polars, and the irreducible factors of the gcd of their resultants with the curve.
pub struct Eliminant {
    pub polars: Vec<Polar>,
    pub factors: Vec<Univariate<Tower>>,
}

/// The eliminant over a finite field. The polars and the nodes belong to the residue field's extension.
pub fn in_finite_field(k: &Tower, bound: Bound, residue: &Residue, control: &Control) -> Result<Eliminant> {
    let (Residue { large, table, generator, .. }, f) = (residue, &residue.curve());
    let mut random = Random::default();
    let general = std::iter::repeat_with(|| [large.one(), random.element(large)]);
    let first = first_polar(large, f).map(|c| large.integer(c));
    let candidates: Vec<_> = [first].into_iter().chain(general).take(POLARS).collect();
    let over_k = |r: Univariate<Tower>| if large == k { Some(r) } else { descend(k, &r) };
    let (used, r) =
        in_words!(large, table, |words| common_divisor(words, f, bound, &candidates, generator, over_k, control))?;
    control.report("factoring the resultant".into())?;
    let factors = factor(k, &r, control)?.into_iter().map(|(factor, _)| factor).collect();
    Ok(Eliminant { polars: used.into_iter().map(|i| candidates[i].clone()).collect(), factors })
}

/// The eliminant in characteristic 0, from its images modulo primes. The polars are over Q.
pub fn in_characteristic_zero(k: &Tower, f: &Polynomial, bound: Bound, control: &Control) -> Result<Eliminant> {
    let directions: Vec<_> = [first_polar(k, f)].into_iter().chain(SLOPES.map(|slope| [1, slope])).collect();
    let candidates = |field: &Tower| Vec::from_iter(directions.iter().map(|polar| polar.map(|c| field.integer(c))));
    let ((used, _), parts) = lift(k, std::slice::from_ref(f), control, |k, f| {
        let (polars, generator) = (&candidates(k), &k.integer(3));
        let (used, r) = in_words!(k, None::<&ZechField>, |words| {
            common_divisor(words, &f[0], bound, polars, generator, Some, control)
        })?;
        let parts = r.squarefree_decomposition_with(k, control)?.into_iter();
        let (orders, parts): (Vec<_>, _) =
            parts.map(|(part, order)| (order, Poly::from_univariate(k, &part, 0))).unzip();
        Ok(((used, orders), parts))
    })?;
    control.report("factoring the resultant".into())?;
    let mut factors = Vec::new();
    for part in parts {
        factors.extend(factor(k, &part.to_univariate(k, 0), control)?.into_iter().map(|(factor, _)| factor));
    }
    factors.sort_by(|f, g| (f.degree(), f.coefficients()).cmp(&(g.degree(), g.coefficients())));
    let candidates = candidates(&Tower::Rationals);
    Ok(Eliminant { polars: used.into_iter().map(|i| candidates[i].clone()).collect(), factors })
}

/// The polar along an axis, which is the cheapest: along u only if that derivative is a constant.
fn first_polar(k: &Tower, f: &Polynomial) -> [i64; 2] {
    let across = f.derivative(k, 0);
    if !across.is_zero() && across.degree() == 0 { [1, 0] } else { [0, 1] }
}

/// The numbers of the candidates that were used, and the gcd of their resultants once `accept` takes it.
fn common_divisor<F: FieldCopy>(
    k: &F,
    f: &Polynomial,
    bound: Bound,
    candidates: &[Polar],
    generator: &Number,
    accept: impl Fn(Univariate<Tower>) -> Option<Univariate<Tower>>,
    control: &Control,
) -> Result<(Vec<usize>, Univariate<Tower>)> {
    let (f, generator) = (k.copy_polynomial(f), k.copy(generator));
    let directions: Vec<_> = candidates.iter().map(|polar| polar.each_ref().map(|c| k.copy(c))).collect();
    // Two polars are needed, and share much of their work, unless the first is a constant.
    let is_constant = |derivative: Poly<F>| !derivative.is_zero() && derivative.degree() == 0;
    let together = if (0..2).any(|variable| is_constant(f.derivative(k, variable))) { 1 } else { 2 };
    let (mut used, mut common) = (Vec::new(), Univariate::zero());
    for (first, directions) in (0..).step_by(together).zip(directions.chunks(together)) {
        control.report(format!("the resultant with polar {}", first + 1))?;
        let resultants = resultants(k, &f, directions, bound, &generator, control)?;
        for (number, resultant) in (first..).zip(resultants).filter(|(_, resultant)| !resultant.is_zero()) {
            used.push(number);
            common = common.gcd_with(k, &resultant, control)?;
            if (used.len() > 1 || common.degree() == Some(0))
                && let Some(r) = accept(k.original(&common))
            {
                return Ok((used, r));
            }
        }
    }
    Err(Error::internal("no polars were found whose resultants have a gcd over the field"))
}
