//! Division row by row. A row is a monomial without x, with its coefficient, a series in x.
//! This rewrites a plane curve in its key polynomials at the cost of a few products of series.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::lines::{Grading, Line, VARIABLES, WEIGHT, X, dot, first_divisor};
use crate::Result;
use crate::arithmetic::{Checked, Monomial, NODE, Number, ONE, Polynomial, Univariate, product, quotient};

/// Rows by descending degree, then by graded monomial. A key polynomial takes the place of a
/// lighter power of the same degree, so in this order no row comes twice.
type Rows = BTreeMap<(Reverse<u64>, Monomial), Univariate>;

/// The series in the row of a monomial without x.
fn series<'a>(grading: &Grading, rows: &'a mut Rows, monomial: Monomial) -> Result<&'a mut Univariate> {
    let budget = &grading.ring.budget;
    let length = monomial.len();
    budget.work(100 + 4 * length)?;
    let degree = dot(&monomial[VARIABLES..], &grading.degrees);
    let series = rows.entry((Reverse(degree), monomial)).or_default();
    if series.is_zero() {
        budget.allocate(400 + 8 * length)?;
    }
    Ok(series)
}

/// The rows of `sign` times the sum of the terms.
fn rows<'a>(grading: &Grading, terms: impl Iterator<Item = (&'a Monomial, &'a Number)>, sign: &Number) -> Result<Rows> {
    let mut rows = Rows::new();
    for (m, c) in terms {
        grading.ring.budget.allocate(if rows.is_empty() { NODE } else { 80 })?;
        series(grading, &mut rows, grading.without_x(m))?.0.push((m[X], grading.ring.mul(c, sign)?));
    }
    Ok(rows)
}

/// The remainder, up to a unit, on division by lines that are not zero. The first row that is
/// left is cancelled with the first line that fits, or else kept.
pub fn expand(grading: &Grading, f: Polynomial, lines: &[&Line], precision: u64) -> Result<Polynomial> {
    let ring = &grading.ring;
    let w = grading.x_weight();
    // What takes the place of each line's leading term.
    let mut tails = Vec::new();
    for line in lines {
        tails.push(rows(grading, line.polynomial.0.iter().skip(1), &ring.number(-1))?);
    }
    let mut rest = rows(grading, f.0.iter(), &ONE)?;
    let mut remainder = Polynomial::default();
    while let Some(((_, mut monomial), mut row)) = rest.pop_first() {
        if row.is_zero() {
            continue;
        }
        let Some(i) = first_divisor(ring, lines, &monomial)? else {
            let weight = monomial[WEIGHT];
            for (exponent, c) in &row.0 {
                monomial[WEIGHT] = weight.plus(w.times(*exponent));
                monomial[X] = *exponent;
                remainder.add_term(ring, &monomial, c, &ONE)?;
            }
            continue;
        };
        let (lead, unit) = lines[i].lead();
        let multiplier = quotient(&monomial, lead);
        lines[i].covers(multiplier[WEIGHT].plus(w.times(row.order())), precision)?;
        let scale = ring.cancel(unit, row.coefficients())?;
        let others = rest.values_mut().flat_map(Univariate::coefficients);
        ring.scale(others.chain(remainder.0.values_mut()), &scale)?;

        ring.budget.work(10 * tails[i].len())?;
        for ((_, other), tail) in &tails[i] {
            let room = precision.saturating_sub(multiplier[WEIGHT].plus(other[WEIGHT]));
            let limit = room.div_ceil(w);
            if row.order().plus(tail.order()) < limit {
                series(grading, &mut rest, product(&multiplier, other))?.add_product(ring, &row, tail, limit)?;
            }
        }
    }
    Ok(remainder)
}
