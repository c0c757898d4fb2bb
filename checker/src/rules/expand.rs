//! Division row by row. A row is a monomial without x, with its coefficient, a series in x.
//! This rewrites a plane curve in its key polynomials at the cost of a few products of series.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::lines::{Grading, Line, VARIABLES, WEIGHT, X, dot, first_divisor};
use crate::Result;
use crate::arithmetic::{Monomial, NODE, Number, ONE, Polynomial, Univariate, product, quotient};

/// Rows by descending degree, then by graded monomial. A key polynomial takes the place of a
/// lighter power of the same degree, so in this order no row comes twice.
type Rows = BTreeMap<(Reverse<u64>, Monomial), Univariate>;

/// The series in the row of a monomial without x.
fn series<'a>(grading: &Grading, rows: &'a mut Rows, monomial: Monomial) -> Result<&'a mut Univariate> {
    let (budget, length) = (&grading.ring.budget, monomial.len());
    budget.work(100 + 4 * length)?;
    let series = rows.entry((Reverse(dot(&monomial[VARIABLES..], &grading.degrees)), monomial)).or_default();
    budget.allocate(if series.0.is_empty() { 400 + 8 * length } else { 0 }).map(|()| series)
}

fn rows(grading: &Grading, f: &Polynomial, skipped: usize, sign: &Number) -> Result<Rows> {
    let mut rows = Rows::new();
    for (m, c) in f.0.iter().skip(skipped) {
        grading.ring.budget.allocate(if rows.is_empty() { NODE } else { 80 })?;
        series(grading, &mut rows, grading.without_x(m))?.0.push((m[X], grading.ring.mul(c, sign)?));
    }
    Ok(rows)
}

/// The remainder, up to a unit, on division by lines that are not zero. The first row that is
/// left is cancelled with the first line that fits, or else kept.
pub fn expand(grading: &Grading, f: Polynomial, lines: &[&Line], precision: u64) -> Result<Polynomial> {
    let (ring, minus) = (&grading.ring, grading.ring.number(-1));
    let tails: Vec<_> = lines.iter().map(|line| rows(grading, &line.polynomial, 1, &minus)).collect::<Result<_>>()?;
    let (mut rest, mut remainder) = (rows(grading, &f, 0, &ONE)?, Polynomial::default());
    let x = |exponent: u64| grading.x_weight() * exponent;
    while let Some(((_, mut monomial), mut row)) = rest.pop_first() {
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

        ring.budget.work(10 * tails[i].len())?;
        for ((_, other), tail) in &tails[i] {
            let room = precision.saturating_sub(multiplier[WEIGHT] + other[WEIGHT]);
            let limit = room.div_ceil(grading.x_weight());
            if order + tail.0[0].0 < limit {
                series(grading, &mut rest, product(&multiplier, other))?.add_product(ring, &row, tail, limit)?;
            }
        }
    }
    Ok(remainder)
}
