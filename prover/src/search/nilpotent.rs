//! The least homogeneous nilpotent element of a graded ring that is free over k[x].

use rustc_hash::FxHashMap;

use super::fibre::{Fibre, Span};
use crate::Result;
use crate::algebra::{Field, Monomial, Poly, Series};

/// A nilpotent form of least weight; `None` if the ring is reduced.
///
/// Nilpotents are the kernel of the trace form when the characteristic is 0 or above dim R_0, and
/// otherwise that of a power of the Frobenius map.
pub fn least_nilpotent<F: Field>(r: &Fibre<F>) -> Result<Option<Poly<F>>> {
    let (k, p, rank) = (r.k, r.k.characteristic(), r.basis.len() as u64);
    let frobenius = (1..=r.part(0).count() as u64).contains(&p);
    let steps = if frobenius { rank.ilog(p) + 1 } else { 0 };
    let traces = if frobenius { FxHashMap::default() } else { traces(r)? };
    let mut classes = FxHashMap::<u64, (Span<F>, Vec<&Monomial>)>::default();
    for b in &r.basis {
        let image = if frobenius { r.power(b, p.pow(steps))? } else { pairings(r, &traces, b)? };
        let (span, members) = classes.entry(r.class(b)).or_default();
        members.push(b);
        if let Some(relation) = span.relation(k, &image)? {
            let roots = relation.into_iter().map(|c| (0..steps).fold(c, |c, _| k.pth_root(&c)));
            let monomials = members.iter().map(|member| r.homogenize(member, r.weight(b)));
            return Ok(Some(Poly::new(k, monomials.zip(roots))));
        }
    }
    Ok(None)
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
fn pairings<F: Field>(
    r: &Fibre<F>,
    traces: &FxHashMap<u64, F::Element>,
    a: &Monomial,
) -> Result<Series<F>> {
    let (x, mut row) = (r.grading.x_weight(), Series::default());
    for (position, b) in (0..).zip(r.part((x - r.class(a)) % x)) {
        let mut trace = r.k.zero();
        r.monomial(&a.mul(b))?
            .0
            .iter()
            .for_each(|(i, c)| r.k.add_product(&mut trace, c, &traces[i]));
        if !r.k.is_zero(&trace) {
            row.0.push((position, trace));
        }
    }
    Ok(row)
}
