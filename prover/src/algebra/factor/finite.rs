//! Factorization over a field of q elements.
//!
//! The factors of degree d divide x^(q^d) − x, and Kaltofen and Shoup's baby steps and giant steps
//! try many d at once. Factors of one degree are then told apart as by Cantor and Zassenhaus: modulo
//! each, the trace of a random polynomial is a random element of the field.

use super::Wanted;
use super::frobenius::{Frobenius, size};
use crate::algebra::{Field, Modulus, PrimeField, Random, Univariate};
use crate::{Control, Error, Result};

/// Over a field, an attempt to split fails with probability at most 3/4.
pub(super) const ATTEMPTS: usize = 400;

/// [`over_finite`] over GF(p).
pub fn over_prime(
    k: &PrimeField,
    f: &Univariate<PrimeField>,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<Univariate<PrimeField>>> {
    let mut random = Random::default();
    over_finite(k, f, wanted, &mut || random.below(k.characteristic()), control)
}

/// The wanted irreducible factors of a monic, square-free polynomial of positive degree.
pub fn over_finite<F: Field>(
    k: &F,
    f: &Univariate<F>,
    wanted: Wanted,
    random: &mut impl FnMut() -> F::Element,
    control: &Control,
) -> Result<Vec<Univariate<F>>> {
    let (frobenius, mut factors) = (frobenius(k, f, control)?, Vec::new());
    for (product, degree) in distinct_degree(k, f, &frobenius, wanted, control)? {
        factors.extend(equal_degree(k, product, degree, &frobenius, random, control)?);
    }
    Ok(factors)
}

/// The degrees of the irreducible factors of a square-free polynomial over a finite field, ascending.
pub fn factor_degrees<F: Field>(k: &F, f: &Univariate<F>, control: &Control) -> Result<Vec<usize>> {
    let f = f.monic(k)?;
    let products = distinct_degree(k, &f, &frobenius(k, &f, control)?, Wanted::All, control)?;
    Ok(products.iter().flat_map(|(product, d)| vec![*d; degree(product) / d]).collect())
}

fn degree<F: Field>(f: &Univariate<F>) -> usize {
    f.degree().unwrap_or(0)
}

/// x^q modulo f.
fn frobenius<F: Field>(k: &F, f: &Univariate<F>, control: &Control) -> Result<Univariate<F>> {
    Modulus::new(k, f).pow(k, &Univariate::variable(k), &size(k), control)
}

/// For each degree that occurs, ascending, the product of the factors that have it.
fn distinct_degree<F: Field>(
    k: &F,
    f: &Univariate<F>,
    frobenius: &Univariate<F>,
    wanted: Wanted,
    control: &Control,
) -> Result<Vec<(Univariate<F>, usize)>> {
    let x = Univariate::variable(k);
    let linear = f.gcd_with(k, &frobenius.sub(k, &x), control)?;
    let mut rest = f.div_rem(k, &linear)?.0;
    let mut products = vec![(linear, 1)];
    if wanted == Wanted::All && degree(&rest) >= 4 {
        let (steps, mut modulus) = ((degree(&rest) / 2).isqrt().max(2), Modulus::new(k, &rest));
        let mut babies = vec![x, modulus.reduce(k, frobenius.clone())];
        let step = Frobenius::new(k, &modulus, (1, &babies[1]), steps, control)?;
        for i in 1..steps {
            babies.push(step.apply(k, &babies[i], control)?);
        }
        let (mut giant, mut stride) = (babies[steps].clone(), None);
        for reach in (steps..).step_by(steps) {
            // A factor of degree reach − i divides the difference with baby step i.
            let differences: Vec<_> = babies[..steps].iter().map(|baby| giant.sub(k, baby)).collect();
            let times = |product, difference| control.check().map(|()| modulus.mul(k, &product, difference));
            let found = rest.gcd_with(k, &differences.iter().try_fold(Univariate::one(k), times)?, control)?;
            rest = rest.div_rem(k, &found)?.0;
            separate(k, found, differences.iter().rev().zip(reach + 1 - steps..), &mut products, control)?;
            if degree(&rest) < 2 * (reach + 1) {
                break;
            } else if 4 * degree(&rest) < 3 * modulus.degree() {
                (modulus, stride) = (Modulus::new(k, &rest), None);
                babies.iter_mut().chain([&mut giant]).for_each(|f| *f = modulus.reduce(k, f.clone()));
            }
            let uses = (degree(&rest) / 2 - reach).div_ceil(steps);
            let stride = match &stride {
                Some(stride) => stride,
                None => stride.insert(Frobenius::new(k, &modulus, (steps, &babies[steps]), uses, control)?),
            };
            giant = stride.apply(k, &giant, control)?;
        }
    }
    if wanted == Wanted::All {
        products.push((rest.clone(), degree(&rest)));
    }
    products.retain(|(product, _)| degree(product) > 0);
    Ok(products)
}

/// Splits `found` by degree, given for each in turn a multiple of the factors that have it.
fn separate<'a, F: Field + 'a>(
    k: &F,
    mut found: Univariate<F>,
    multiples: impl Iterator<Item = (&'a Univariate<F>, usize)>,
    products: &mut Vec<(Univariate<F>, usize)>,
    control: &Control,
) -> Result<()> {
    for (multiple, d) in multiples {
        if degree(&found) < 2 * d {
            break;
        }
        let product = found.gcd_with(k, multiple, control)?;
        found = found.div_rem(k, &product)?.0;
        products.push((product, d));
    }
    products.push((found.clone(), degree(&found)));
    Ok(())
}

/// Splits a product of distinct irreducible polynomials of degree `d`.
fn equal_degree<F: Field>(
    k: &F,
    product: Univariate<F>,
    d: usize,
    frobenius: &Univariate<F>,
    random: &mut impl FnMut() -> F::Element,
    control: &Control,
) -> Result<Vec<Univariate<F>>> {
    // A trace serves as long as it takes several values, and is handed down to the factors.
    let first = if d == 1 { Univariate::variable(k) } else { Univariate::zero() };
    let (mut factors, mut pending) = (Vec::new(), vec![(product, first, 0)]);
    while let Some((f, handed_down, failures)) = pending.pop() {
        if degree(&f) <= d {
            factors.push(f);
            continue;
        } else if failures == ATTEMPTS {
            return Err(Error::internal("factorization met a ring that is not a field"));
        }
        let modulus = Modulus::new(k, &f);
        let mut t = modulus.reduce(k, handed_down);
        if degree(&t) == 0 {
            let a = Univariate::new(k, (0..degree(&f)).map(|_| random()).collect());
            t = trace(k, &modulus, &a, d, &modulus.reduce(k, frobenius.clone()), control)?;
        }
        let g = f.gcd_with(k, &separator(k, k, &modulus, &t, random(), control)?, control)?;
        if degree(&g) > 0 && degree(&g) < degree(&f) {
            pending.extend([(f.div_rem(k, &g)?.0, t.clone(), 0), (g, t, 0)]);
        } else {
            pending.push((f, t, failures + 1));
        }
    }
    Ok(factors)
}

/// a + a^q + .. + a^(q^(d − 1)), by doubling the number of terms, after von zur Gathen and Shoup.
fn trace<F: Field>(
    k: &F,
    modulus: &Modulus<F>,
    a: &Univariate<F>,
    d: usize,
    frobenius: &Univariate<F>,
    control: &Control,
) -> Result<Univariate<F>> {
    let once = Frobenius::new(k, modulus, (1, frobenius), 2 * d.count_ones() as usize, control)?;
    let (mut sum, mut image) = (a.clone(), frobenius.clone());
    for bit in (0..d.ilog2()).rev() {
        let doubling = Frobenius::new(k, modulus, (d >> (bit + 1), &image), 2, control)?;
        (sum, image) = (sum.add(k, &doubling.apply(k, &sum, control)?), doubling.apply(k, &image, control)?);
        if d >> bit & 1 == 1 {
            (sum, image) = (a.add(k, &once.apply(k, &sum, control)?), once.apply(k, &image, control)?);
        }
    }
    Ok(sum)
}

/// The value at `t` of a polynomial that vanishes on about half of a subfield, chosen by its element `c`.
pub(super) fn separator<F: Field>(
    k: &F,
    subfield: &F,
    modulus: &Modulus<F>,
    t: &Univariate<F>,
    c: F::Element,
    control: &Control,
) -> Result<Univariate<F>> {
    if k.characteristic() > 2 {
        let shifted = t.add(k, &Univariate::new(k, vec![c]));
        return Ok(modulus.pow(k, &shifted, &(size(subfield) >> 1), control)?.sub(k, &Univariate::one(k)));
    }
    let scaled = t.scale(k, &c);
    (1..subfield.degree()).try_fold(scaled.clone(), |trace, _| {
        control.check()?;
        Ok(modulus.mul(k, &trace, &trace).add(k, &scaled))
    })
}
