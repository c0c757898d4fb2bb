//! The four conclusions that the fibre R allows.

use std::collections::{BTreeMap, BTreeSet};

use super::fibre::Fibre;
use super::lines::{VARIABLES, WEIGHT};
use crate::arithmetic::{Checked, Fraction, Monomial, ONE, Univariate, ZERO, divides};
use crate::{Claim, Cluster, Error, Result};

/// Prim(w): gr is free over k[x] and R is a graded field with one basis monomial in each class.
/// Then gr is the ring of the semigroup whose Apéry set is the weights of B.
pub fn prim(r: &Fibre) -> Result<Claim> {
    // Check 1.
    require!(r.free, "a leading monomial has x in it");

    // Check 2.
    let w = r.j.grading.x_weight();
    let apery: BTreeMap<_, _> = r.basis.iter().map(|b| (r.class(b), b[WEIGHT])).collect();
    let classes_differ = apery.len() == r.basis.len();
    let all_are_met = apery.len() as u64 == w;
    require!(classes_differ && all_are_met, "the weights of B do not meet each class modulo {w} once");

    // Check 3.
    let mut weights = BTreeSet::from([w]);
    for variable in r.j.grading.variables_but_x().filter(|v| r.basis.binary_search(v).is_ok()) {
        require!(!r.is_nilpotent(&variable)?, "a variable of B is nilpotent");
        weights.insert(variable[WEIGHT]);
    }

    let is_value = |weight: u64| weight >= apery[&weight.rem_euclid(w)];
    let is_minimal = |&weight: &u64| !weights.range(..weight).any(|&smaller| is_value(weight.minus(smaller)));
    let semigroup: Vec<_> = weights.iter().copied().filter(is_minimal).collect();
    let claim = Claim::counted(1, delta(r)?, semigroup[0]);
    Ok(claim.with_type(Cluster::Branch(semigroup), r.j.coordinates <= 2))
}

/// Monomial: a product of variables is zero in R though none is nilpotent, so R has two points.
pub fn monomial(r: &Fibre, text: &str) -> Result<Claim> {
    // Check 1.
    let element = r.parse(text)?;
    let terms: Vec<_> = element.numerator.0.iter().collect();
    let monomial = match terms[..] {
        [(monomial, c)] if *c == element.denominator => monomial,
        _ => return Err(Error::rejected("the element is not a monomial")),
    };

    // Check 2.
    require!(r.mul(&element, &r.monomial(r.one()))?.is_zero(), "it is not in the initial ideal");

    // Check 3.
    for variable in r.j.grading.variables_but_x().filter(|v| divides(&v[VARIABLES..], &monomial[VARIABLES..])) {
        require!(!r.is_nilpotent(&variable)?, "one of its variables is nilpotent");
    }
    Ok(Claim::REDUCIBLE)
}

/// Pencil: each root of a separable s of degree k ≥ 2 is a value of some u in R_0, because s is
/// the minimal polynomial of u on the multiples of e = cofactor(u).
pub fn pencil(r: &Fibre, element: &str, name: &str, factor: &str, cofactor: &str) -> Result<Claim> {
    // Check 1.
    let u = r.parse(element)?;
    require!(u.numerator.0.keys().all(|m| r.class(m) == 0), "the element is not in R_0");

    // Check 2.
    let s = r.j.scope.univariate(name, factor)?;
    let t = r.j.scope.univariate(name, cofactor)?;
    require!(s.degree() >= 2, "the factor has degree less than 2");
    require!(s.degree().plus(t.degree()) <= r.basis.len() as u64, "the degrees exceed the rank");

    // Check 3.
    require!(s.is_separable(r.ring)?, "the factor is not separable");

    // Check 4.
    let e = combine(r, &t, &orbit(r, &u, r.monomial(r.one()), t.degree())?)?;
    let multiples = orbit(r, &u, e, s.degree())?;
    require!(combine(r, &s, &multiples)?.is_zero(), "s(u)e is not zero");

    // Check 5.
    require!(r.are_independent(&multiples[..s.degree() as usize])?, "e, ue, .. are dependent");
    Ok(Claim::REDUCIBLE)
}

/// The elements v, u·v, …, u^last·v.
fn orbit(r: &Fibre, u: &Fraction, v: Fraction, last: u64) -> Result<Vec<Fraction>> {
    let mut orbit = vec![v];
    for i in 0..last as usize {
        orbit.push(r.mul(&orbit[i], u)?);
    }
    Ok(orbit)
}

/// f(u)·v, from the orbit of v.
fn combine(r: &Fibre, f: &Univariate, orbit: &[Fraction]) -> Result<Fraction> {
    let mut sum = Fraction::ZERO;
    for (exponent, c) in &f.0 {
        sum.add_multiple(r.ring, (r.one(), c), &orbit[*exponent as usize])?;
    }
    Ok(sum)
}

/// Count: the trace of R_0 pairs each R_c perfectly with R_(−c), so gr is reduced, and the
/// branches are the points of R_0.
pub fn count(r: &Fibre) -> Result<Claim> {
    let budget = &r.ring.budget;
    let w = r.j.grading.x_weight();

    // Check 1.
    require!(r.free, "a leading monomial has x in it");

    // Check 2.
    let mut classes = BTreeMap::<u64, Vec<&Monomial>>::new();
    for b in &r.basis {
        classes.entry(r.class(b)).or_default().push(b);
    }
    let mut traces = BTreeMap::new();
    for &m in &classes[&0] {
        traces.insert(m, budget.transient(|| trace(r, m, &classes[&0]), Fraction::bytes)?);
    }
    for (class, members) in &classes {
        let opposite = classes.get(&w.minus(*class).rem_euclid(w)).map_or(&[][..], Vec::as_slice);
        let mut rows = Vec::new();
        for a in members {
            rows.push(budget.transient(|| pairing(r, a, opposite, &traces), Fraction::bytes)?);
        }
        require!(r.are_independent(&rows)?, "the pairing is degenerate in class {class}");
    }

    // Check 3.
    let d = r.j.parameter_order;
    let is_transversal = r.j.grading.weights[..r.j.coordinates].iter().all(|weight| weight.saturating_mul(d) >= w);
    require!(is_transversal, "a coordinate weighs too little to give the multiplicity");

    // Check 4.
    let multiplicity = (r.basis.len() as u64).div_euclid(d);
    super::several_branches(Claim::counted(classes[&0].len() as u64, delta(r)?, multiplicity))
}

/// The trace of the multiplication by m on R_0, which has this basis.
fn trace(r: &Fibre, m: &[u64], basis: &[&Monomial]) -> Result<Fraction> {
    let mut sum = Fraction::ZERO;
    for &b in basis {
        let Fraction { mut numerator, denominator } = r.mul(&r.monomial(m), &r.monomial(b))?;
        let diagonal = Fraction::term(r.one().clone(), numerator.0.remove(b).unwrap_or(ZERO), denominator);
        sum.add_multiple(r.ring, (r.one(), &ONE), &diagonal)?;
    }
    Ok(sum)
}

/// Row a of the pairing's matrix, as the element Σ trace(a·b)·b over the opposite class.
fn pairing(r: &Fibre, a: &[u64], opposite: &[&Monomial], traces: &BTreeMap<&Monomial, Fraction>) -> Result<Fraction> {
    let mut sum = Fraction::ZERO;
    for b in opposite {
        let Fraction { numerator, denominator } = r.mul(&r.monomial(a), &r.monomial(b))?;
        let scale = Fraction::term(r.one().clone(), ONE, denominator);
        for (m, c) in &numerator.0 {
            sum.add_multiple(r.ring, (b, c), &traces[m].mul(r.ring, &scale)?)?;
        }
    }
    Ok(sum)
}

/// δ = Σ ⌊weight / w⌋ over B.
fn delta(r: &Fibre) -> Result<u64> {
    let mut floors = r.basis.iter().map(|b| b[WEIGHT].div_euclid(r.j.grading.x_weight()));
    floors.try_fold(0, u64::checked_add).ok_or_else(|| Error::limit("delta"))
}
