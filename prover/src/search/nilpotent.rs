//! The homogeneous nilpotent elements of the graded ring.

use rustc_hash::FxHashMap;

use super::fibre::Fibre;
use crate::Result;
use crate::algebra::{Field, Monomial, Poly, Series, Span};
use crate::local::{Grading, Line, StandardBasis, has_power};

/// The lightest generators of the nilradical beside some nilpotent variables, given the leading
/// monomials of H. Those of twice the least weight or more mostly turn out to be products.
///
/// A form of H that x divides gives a torsion element. The nilpotents of R are the kernel of the
/// trace form when the characteristic is 0 or above dim R_0, and otherwise that of a power of the
/// Frobenius map.
pub fn nilpotents<F: Field>(r: &Fibre<F>, leads: &[Monomial], variables: &[usize]) -> Result<Vec<Poly<F>>> {
    let (k, p, rank) = (r.k, r.k.characteristic(), r.basis.len() as u64);
    let torsion = r.forms.iter().zip(leads).filter(|(_, lead)| lead.exponent(r.grading.parameter) > 0);
    let mut found: Vec<_> = torsion.map(|(form, _)| (form.lead().monomial.clone(), form.to_poly(k))).collect();
    let is_known = |m: &Monomial| variables.iter().any(|&z| m.exponent(z) > 0);
    found.retain(|(_, form)| !form.monomials().all(is_known));
    let reach = |found: &[(Monomial, _)]| found.iter().map(|(lead, _)| 2 * r.weight(lead)).min().unwrap_or(u64::MAX);

    let frobenius = (1..=r.part(0).count() as u64).contains(&p);
    let steps = if frobenius { rank.ilog(p) + 1 } else { 0 };
    let traces = if frobenius { FxHashMap::default() } else { traces(r)? };
    let mut classes = FxHashMap::<u64, (Span<F>, Vec<&Monomial>)>::default();
    for b in &r.basis {
        if r.weight(b) >= reach(&found) || is_known(b) || found.iter().any(|(lead, _)| lead.divides(b)) {
            continue;
        }
        let image = if frobenius { r.power(b, p.pow(steps))? } else { pairings(r, &traces, b)? };
        let (span, members) = classes.entry(r.class(b)).or_default();
        if let Some(relation) = span.relation(k, &image)? {
            let roots = relation.into_iter().map(|c| (0..steps).fold(c, |c, _| k.pth_root(&c)));
            let monomials = members.iter().chain([&b]).map(|member| r.homogenize(member, r.weight(b)));
            found.push((b.clone(), Poly::new(k, monomials.zip(roots))));
        } else {
            members.push(b);
        }
    }
    let is_minimal = |lead: &Monomial| found.iter().all(|(other, _)| other == lead || !other.divides(lead));
    let chosen = found.iter().filter(|(lead, _)| r.weight(lead) < reach(&found) && is_minimal(lead));
    Ok(chosen.map(|(_, form)| form.clone()).collect())
}

/// The initial form of a line without its power of x, which is nilpotent if that power is not 1.
pub fn torsion<F: Field>(grading: &Grading, line: &Line<F>) -> Line<F> {
    line.initial_form().saturated(grading, &[grading.parameter])
}

/// Many terms at once of a nilpotent form z + …, from an element z^m + m·δ·z^(m − 1) + ….
pub fn tschirnhausen<F: Field>(k: &F, basis: &StandardBasis<F>, form: &Poly<F>, z: usize) -> Result<Option<Poly<F>>> {
    let is_power = |line: &&Line<F>| has_power(&[&line.lead().monomial], z);
    let Some(line) = basis.elements().into_iter().find(is_power) else { return Ok(None) };
    let m = line.lead().monomial.exponent(z);
    let Ok(scale) = k.inverse(&k.integer(m.into())) else { return Ok(None) };
    let next = basis.reduced(line)?.to_poly(k).filter(|term| term.exponent(z) == m - 1);
    let root = next.map_monomials(k, |term| term.with_exponent(z, 0)).scale(k, &scale).add(k, &Poly::variable(k, z));
    let initial =
        form.coefficient(&Monomial::power(z, 1)).map(|c| root.initial_form(&basis.grading.weights).scale(k, c));
    Ok((initial.as_ref() == Some(form)).then_some(root))
}

/// The trace on R_0 of each of its basis monomials, by position.
fn traces<F: Field>(r: &Fibre<F>) -> Result<FxHashMap<u64, F::Element>> {
    let members: Vec<_> = (0..).zip(&r.basis).filter(|(_, b)| r.class(b) == 0).collect();
    let mut traces = FxHashMap::default();
    for (position, a) in &members {
        let mut trace = r.k.zero();
        for (diagonal, b) in &members {
            if let Some((_, c)) = r.monomial(&a.mul(b))?.0.iter().find(|term| term.0 == *diagonal) {
                trace = r.k.add(&trace, c);
            }
        }
        traces.insert(*position, trace);
    }
    Ok(traces)
}

/// The traces of the products of `a` with the monomials of the opposite class.
fn pairings<F: Field>(r: &Fibre<F>, traces: &FxHashMap<u64, F::Element>, a: &Monomial) -> Result<Series<F>> {
    let (x, mut row) = (r.grading.x_weight(), Series::default());
    for (position, b) in (0..).zip(r.part((x - r.class(a)) % x)) {
        let mut trace = r.k.zero();
        r.monomial(&a.mul(b))?.0.iter().for_each(|(i, c)| r.k.add_product(&mut trace, c, &traces[i]));
        if !r.k.is_zero(&trace) {
            row.0.push((position, trace));
        }
    }
    Ok(row)
}
