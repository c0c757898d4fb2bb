//! Nilpotent elements that a few of the generators show, with no Gröbner basis of them all.

use std::collections::BTreeSet;

use super::products::products;
use super::{Identity, Radical, radical};
use crate::algebra::{Field, Monomial, Random, Tower, Univariate, enlarge, images, lift};
use crate::ideal::gcd::{Job, Sparse, jet, layers};
use crate::ideal::operations::{divide_exactly, product};
use crate::ideal::{Polynomial, local_dimension};
use crate::{Control, Result};

/// The fewest elements of a field from which a general line is drawn.
const LINES: u64 = 1000;

/// A generator of higher degree is not written out on a line.
const DENSE_DEGREE: u64 = 10_000;

/// A step towards the radical whose generators pass a test, which should be that they enlarge the
/// ideal. The ideal may have any dimension.
pub fn partial_radical(
    k: &Tower,
    variables: usize,
    generators: &[Polynomial],
    is_larger: impl Fn(&[Polynomial]) -> Result<bool>,
    control: &Control,
) -> Result<Option<Radical>> {
    let progress = |step: Option<Radical>, part: &[Polynomial]| match step {
        Some(step) if is_larger(&step.generators)? => Ok(Some(step.among(k, generators, part))),
        _ => Result::Ok(None),
    };
    for f in generators {
        if let Some(step) = progress(squarefree_part(k, variables, f, control)?, std::slice::from_ref(f))? {
            return Ok(Some(step));
        }
    }
    if let Some(step) = progress(products(k, generators, control)?, generators)? {
        return Ok(Some(step));
    }
    for subset in subsystems(variables, generators) {
        let part: Vec<_> = generators.iter().filter(|f| support(f).is_subset(&subset)).cloned().collect();
        if let Some(step) = progress(in_variables(k, &Vec::from_iter(subset), &part, control)?, &part)? {
            return Ok(Some(step));
        }
    }
    Ok(None)
}

/// The step from one polynomial to its square-free part, if that differs.
fn squarefree_part(k: &Tower, variables: usize, f: &Polynomial, control: &Control) -> Result<Option<Radical>> {
    let one = std::slice::from_ref(f);
    let image = if k.characteristic() == 0 { images(k, one).next() } else { Some((k.clone(), one.to_vec())) };
    if let Some((k, f)) = image
        && (f[0].degree() > DENSE_DEGREE || is_squarefree_on_lines(&k, variables, &f[0], control)?)
    {
        return Ok(None);
    }
    let (multiplicities, parts) = lift(k, one, control, |k, f| {
        let musser = |g: &Polynomial| Job::Layers.run(&mut Sparse { k, variables, control }, &jet(k, variables, g));
        let monic = |(g, e): (Polynomial, u32)| Ok((e, g.scale(k, &k.inverse(&g.terms()[0].1)?)));
        layers(k, &f[0], |g| g.degree() > 0, musser)?.into_iter().map(monic).collect::<Result<(Vec<_>, Vec<_>)>>()
    })?;
    let through = || parts.iter().zip(multiplicities.iter().copied()).filter(|(part, _)| part.vanishes_at_origin());
    let Some(exponent @ 2..) = through().map(|(_, e)| e).max() else { return Ok(None) };
    let g = product(k, through().map(|(part, _)| (part, 1)), control)?;
    let excess = divide_exactly(k, variables, f, &g, control)?;
    let unit = divide_exactly(k, variables, f, &product(k, through(), control)?, control)?;
    let shortfall = product(k, through().map(|(part, e)| (part, exponent - e)), control)?;
    Ok(Some(Radical {
        generators: vec![g],
        contains: vec![Identity { unit: Polynomial::one(k), exponent: 1, cofactors: vec![excess] }],
        nilpotent: vec![Identity { unit, exponent, cofactors: vec![shortfall] }],
        complete: false,
    }))
}

/// Whether `f` and its derivatives have no common zero on a random line along each axis.
fn is_squarefree_on_lines(k: &Tower, variables: usize, f: &Polynomial, control: &Control) -> Result<bool> {
    let mut random = Random::default();
    let field = &enlarge(k, LINES, "t", &mut random, control)?;
    let point: Vec<_> = (0..variables).map(|_| random.element(field)).collect();
    let restrict = |g: &Polynomial, v: usize| {
        let mut coefficients = vec![field.zero(); g.degree_in(v) as usize + 1];
        for (m, c) in g.terms() {
            let powers = m.factors().filter(|factor| factor.0 != v).map(|(u, e)| field.pow(&point[u], e.into()));
            let value = powers.fold(field.one(), |value, power| field.mul(&value, &power));
            field.add_product(&mut coefficients[m.exponent(v) as usize], &value, &field.embed(k, c));
        }
        Univariate::new(field, coefficients)
    };
    for v in (0..variables).filter(|&v| f.degree_in(v) > 1) {
        let (mut common, mut others) = (restrict(f, v), (v..variables).chain(0..v));
        while common.degree() != Some(0) {
            let Some(u) = others.next() else { return Ok(false) };
            common = common.gcd_with(field, &restrict(&f.derivative(k, u), v), control)?;
        }
        control.spend(300 * f.terms().len() as u64);
        control.check()?;
    }
    Ok(true)
}

fn support(f: &Polynomial) -> BTreeSet<usize> {
    f.monomials().flat_map(Monomial::factors).map(|(variable, _)| variable).collect()
}

/// Proper subsets of the variables in which there are enough generators for a curve, as the floors
/// of a tower or the parts of a linkage have. Each grows from one generator. The small come first.
fn subsystems(variables: usize, generators: &[Polynomial]) -> Vec<BTreeSet<usize>> {
    let supports: Vec<_> = generators.iter().map(support).collect();
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    for start in &supports {
        let mut subset = start.clone();
        while subset.len() < variables && seen.insert(subset.clone()) {
            let inside = supports.iter().filter(|support| support.is_subset(&subset)).count();
            if inside >= 2 && inside + 1 >= subset.len() {
                found.push(subset.clone());
            }
            let touching = supports.iter().filter(|other| !other.is_subset(&subset) && !other.is_disjoint(&subset));
            let nearest = touching.min_by_key(|other| other.difference(&subset).count());
            subset.extend(nearest.into_iter().flatten());
        }
    }
    found.sort_by_key(BTreeSet::len);
    found
}

/// The step to the radical of generators in some of the variables, if they are a curve in those.
fn in_variables(k: &Tower, subset: &[usize], part: &[Polynomial], control: &Control) -> Result<Option<Radical>> {
    let compress = |f: &Polynomial| f.map_monomials(k, |m| Monomial::new(subset.iter().map(|&v| m.exponent(v))));
    let part: Vec<_> = part.iter().map(compress).collect();
    if subset.len() < 2 || local_dimension(k, subset.len(), &part, control)? != 1 {
        return Ok(None);
    }
    let Some(mut step) = radical(k, subset.len(), &part, control)? else { return Ok(None) };
    let identities = step.contains.iter_mut().chain(&mut step.nilpotent);
    let polynomials = identities.flat_map(|identity| identity.cofactors.iter_mut().chain([&mut identity.unit]));
    for f in polynomials.chain(&mut step.generators) {
        *f = f.map_monomials(k, |m| m.factors().fold(Monomial::one(), |m, (v, e)| m.with_exponent(subset[v], e)));
    }
    Ok(Some(step))
}
