//! Division row by row. A row is a monomial without x, with its coefficient, a series in x.
//! This rewrites a plane curve in its key polynomials at the cost of a few products of series.

use std::collections::BTreeMap;

use super::lines::{Grading, Line, VARIABLES, WEIGHT, X, dot, first_divisor};
use crate::Result;
use crate::arithmetic::{Monomial, Number, ONE, Polynomial, Univariate, product, quotient};

/// Rows by degree, then by graded monomial.
type Rows = BTreeMap<(u64, Monomial), Univariate>;

fn key(grading: &Grading, monomial: Monomial) -> (u64, Monomial) {
    (dot(&monomial[VARIABLES..], &grading.degrees), monomial)
}

fn rows<'a>(grading: &Grading, terms: impl Iterator<Item = (&'a Monomial, &'a Number)>) -> Rows {
    let mut rows = Rows::new();
    for (m, c) in terms {
        rows.entry(key(grading, grading.without_x(m))).or_default().0.push((m[X], c.clone()));
    }
    rows
}

/// The remainder, up to a unit, on division by lines that are not zero. The greatest row that is
/// left is cancelled with the first line that fits, or else kept.
pub fn expand(grading: &Grading, f: Polynomial, lines: &[&Line], precision: u64) -> Result<Polynomial> {
    let (ring, mut tails) = (&grading.ring, Vec::new());
    for line in lines {
        let copy = line.polynomial.map(ring, <[u64]>::to_vec)?;
        tails.push(rows(grading, copy.0.iter().skip(1)));
    }
    let (mut rest, mut remainder) = (rows(grading, f.0.iter()), Polynomial::default());
    let x = |exponent: u64| grading.x_weight() * exponent;
    while let Some(((_, mut monomial), mut row)) = rest.pop_last() {
        let Some(&(order, _)) = row.0.first() else { continue };
        let Some(i) = first_divisor(ring, lines, &monomial)? else {
            let weight = monomial[WEIGHT];
            for (exponent, c) in &row.0 {
                (monomial[WEIGHT], monomial[X]) = (weight + x(*exponent), *exponent);
                remainder.add_term(ring, &monomial, c, &ONE)?;
            }
            continue;
        };
        let (lead, unit) = lines[i].lead();
        let multiplier = quotient(&monomial, lead);
        lines[i].covers(multiplier[WEIGHT] + x(order), precision)?;
        let scale = ring.cancel(unit, row.coefficients())?;
        let others = rest.values_mut().flat_map(Univariate::coefficients);
        ring.scale(others.chain(remainder.0.values_mut()), &scale)?;
        ring.scale(row.coefficients(), &ring.neg(&ONE)?)?;
        for ((_, other), series) in &tails[i] {
            ring.budget.work(100 + 4 * other.len())?;
            let room = precision.saturating_sub(multiplier[WEIGHT] + other[WEIGHT]);
            let limit = room.div_ceil(grading.x_weight());
            if order + series.0[0].0 < limit {
                let target = rest.entry(key(grading, product(&multiplier, other))).or_default();
                ring.budget.allocate(if target.0.is_empty() { 300 + 8 * other.len() } else { 0 })?;
                target.add_product(ring, &row, series, limit)?;
            }
        }
    }
    Ok(remainder)
}
