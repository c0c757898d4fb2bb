//! The four conclusions that the fibre R allows.

use std::collections::{BTreeMap, BTreeSet};

use super::fibre::Fibre;
use super::lines::{VARIABLES, WEIGHT};
use crate::arithmetic::{Fraction, Monomial, ONE, Univariate, ZERO, divides};
use crate::{Claim, Error, Result};

/// Prim(w): gr is free over k[x] and R is a graded field with one basis monomial in each class.
/// Then gr is the ring of the semigroup whose Apéry set is the weights of B.
pub fn prim(r: &Fibre) -> Result<Claim> {
    require!(r.free, "a leading monomial has x in it");
    let n = r.j.grading.x_weight();
    let apery: BTreeMap<_, _> = r.basis.iter().map(|b| (r.class(b), b[WEIGHT])).collect();
    let once = apery.len() == r.basis.len() && apery.len() as u64 == n;
    require!(once, "the weights of B do not meet each class modulo {n} once");
    let mut weights = BTreeSet::from([n]);
    for variable in r.j.grading.variables_but_x().filter(|v| r.basis.binary_search(v).is_ok()) {
        require!(!r.is_nilpotent(&variable)?, "a variable of B is nilpotent");
        weights.insert(variable[WEIGHT]);
    }
    let is_value = |weight: u64| weight >= apery[&(weight % n)];
    let is_minimal = |&w: &u64| !weights.range(..w).any(|smaller| is_value(w - smaller));
    let semigroup: Vec<_> = weights.iter().copied().filter(is_minimal).collect();
    Ok(Claim::irreducible(delta(r)?, semigroup))
}

/// Monomial: a product of variables is zero in R though none is nilpotent, so R has two points.
pub fn monomial(r: &Fibre, text: &str) -> Result<Claim> {
    let (f, one) = (r.parse(text)?, r.monomial(&r.basis[0]));
    let term = f.numerator.0.first_key_value().filter(|term| f.numerator.0.len() == 1 && *term.1 == f.denominator);
    let (monomial, _) = term.ok_or_else(|| Error::rejected("the element is not a monomial"))?;
    require!(r.mul(&f, &one)?.is_zero(), "it is not in the initial ideal");
    for variable in r.j.grading.variables_but_x().filter(|v| divides(&v[VARIABLES..], &monomial[VARIABLES..])) {
        require!(!r.is_nilpotent(&variable)?, "one of its variables is nilpotent");
    }
    Ok(Claim::reducible())
}

/// Pencil: each root of a separable s of degree d ≥ 2 is a value of some u in R_0, because s is
/// the minimal polynomial of u on the multiples of e = cofactor(u).
pub fn pencil(r: &Fibre, element: &str, name: &str, factor: &str, cofactor: &str) -> Result<Claim> {
    let u = r.parse(element)?;
    require!(u.numerator.0.keys().all(|m| r.class(m) == 0), "the element is not in R_0");
    let (s, t) = (r.j.scope.univariate(name, factor)?, r.j.scope.univariate(name, cofactor)?);
    require!(s.degree() >= 2, "the factor has degree less than 2");
    require!(s.degree() + t.degree() <= r.basis.len() as u64, "the degrees exceed the rank");
    require!(s.is_separable(r.ring)?, "the factor is not separable");
    // The vectors v, uv, .., u^deg(f)·v, and f(u)·v.
    let apply = |f: &Univariate, v: Fraction| -> Result<(Vec<Fraction>, Fraction)> {
        let (mut powers, mut sum) = (vec![v], Fraction::ZERO);
        for i in 0..f.degree() as usize {
            powers.push(r.mul(&powers[i], &u)?);
        }
        for (i, c) in &f.0 {
            sum.add_multiple(r.ring, (&r.basis[0], c), &powers[*i as usize])?;
        }
        Ok((powers, sum))
    };
    let (powers, image) = apply(&s, apply(&t, r.monomial(&r.basis[0]))?.1)?;
    require!(image.is_zero(), "s(u)e is not zero");
    require!(r.are_independent(&powers[..powers.len() - 1])?, "e, ue, .. are dependent");
    Ok(Claim::reducible())
}

/// Count: the trace of R_0 pairs each R_c perfectly with R_(−c), so gr is reduced, and the
/// branches are the points of R_0.
pub fn count(r: &Fibre) -> Result<Claim> {
    require!(r.free, "a leading monomial has x in it");
    let (grading, one, budget) = (&r.j.grading, &r.basis[0], &r.ring.budget);
    let mut classes = BTreeMap::<u64, Vec<&Monomial>>::new();
    for b in &r.basis {
        classes.entry(r.class(b)).or_default().push(b);
    }
    let product = |a: &[u64], b: &[u64]| r.mul(&r.monomial(a), &r.monomial(b));
    let trace = |a: &[u64]| {
        classes[&0].iter().try_fold(Fraction::ZERO, |mut sum, b| {
            let Fraction { mut numerator, denominator } = product(a, b)?;
            let diagonal = Fraction::term(one.clone(), numerator.0.remove(*b).unwrap_or(ZERO), denominator);
            sum.add_multiple(r.ring, (one, &ONE), &diagonal).map(|()| sum)
        })
    };
    let traces = classes[&0].iter().map(|&a| Ok((a, budget.transient(|| trace(a), Fraction::bytes)?)));
    let traces: BTreeMap<_, _> = traces.collect::<Result<_>>()?;
    // Row a of the pairing's matrix is the element Σ_b trace(ab)·b.
    let row = |a: &[u64]| {
        let mut sum = Fraction::ZERO;
        for b in classes.get(&((grading.x_weight() - r.class(a)) % grading.x_weight())).into_iter().flatten() {
            let Fraction { numerator, denominator } = product(a, b)?;
            let part = Fraction::term(one.clone(), ONE, denominator);
            for (m, c) in &numerator.0 {
                sum.add_multiple(r.ring, (b, c), &traces[m].mul(r.ring, &part)?)?;
            }
        }
        Ok(sum)
    };
    for (class, members) in &classes {
        let rows = members.iter().map(|a| budget.transient(|| row(a), Fraction::bytes)).collect::<Result<Vec<_>>>()?;
        require!(r.are_independent(&rows)?, "the pairing is degenerate in class {class}");
    }
    let d = r.j.parameter_order;
    let transversal = grading.weights[..r.j.coordinates].iter().all(|w| w.saturating_mul(d) >= grading.x_weight());
    require!(transversal, "a coordinate weighs too little to give the multiplicity");
    Claim::counted(classes[&0].len() as u64, delta(r)?, r.basis.len() as u64 / d)
}

/// δ = Σ ⌊weight / w_x⌋ over B.
fn delta(r: &Fibre) -> Result<u64> {
    let mut floors = r.basis.iter().map(|b| b[WEIGHT] / r.j.grading.x_weight());
    floors.try_fold(0, u64::checked_add).ok_or_else(|| Error::limit("delta"))
}
