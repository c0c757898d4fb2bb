//! Standard bases: Buchberger's criterion, and the monomials under the staircase.
//!
//! A basis is verified from scratch, so it does not matter how its steps came by it.

use super::lines::{Grading, Line, WEIGHT, X, first_divisor, pair, reduce};
use super::steps::{derive, line};
use crate::Result;
use crate::arithmetic::{Monomial, Polynomial, divides, product};
use crate::format::Basis;

/// Verifies that the chosen lines, with all monomials of weight `precision` or more, are a standard
/// basis of an ideal that contains the given polynomials. Returns those lines.
pub fn standard_basis(grading: &Grading, given: &[Polynomial], basis: &Basis) -> Result<Vec<Line>> {
    let ring = &grading.ring;
    let precision = basis.precision;

    // Checks 1 and 2.
    let derived = derive(grading, given, precision, &basis.steps)?;
    let mut chosen = Vec::new();
    for &number in &basis.lines {
        let terms = &line(&derived, number)?.polynomial;
        chosen.push(Line { polynomial: terms.map(ring, <[u64]>::to_vec)?, precision });
    }
    let lines: Vec<_> = chosen.iter().collect();
    let member = |f| ring.budget.transient(|| Ok(reduce(ring, f, &lines, precision)?.is_zero()), |_| 0);

    // Check 3.
    for (i, f) in given.iter().enumerate() {
        require!(member(grading.polynomial(f, precision)?)?, "the basis does not contain generator {}", i + 1);
    }

    // Check 4.
    for (i, a) in lines.iter().enumerate() {
        for (j, b) in lines[..i].iter().enumerate() {
            ring.budget.work(lines.len() * (40 + grading.weights.len()))?;
            if is_redundant(grading, &lines, a.lead().0, b.lead().0) {
                continue;
            }
            let passes = member(pair(grading, a, b, precision)?)?;
            require!(passes, "elements {} and {} fail Buchberger's criterion", j + 1, i + 1);
        }
    }
    Ok(chosen)
}

/// Buchberger's product criterion, and his chain criterion with strictly smaller lcms.
fn is_redundant(grading: &Grading, lines: &[&Line], a: &[u64], b: &[u64]) -> bool {
    let lcm = grading.lcm(a, b);
    let are_coprime = a[X..].iter().zip(&b[X..]).all(|(&a, &b)| a == 0 || b == 0);
    let is_link = |c: &Monomial| divides(c, &lcm) && grading.lcm(a, c) != lcm && grading.lcm(b, c) != lcm;
    are_coprime || lines.iter().any(|line| is_link(line.lead().0))
}

/// The monomials without x, of weight less than `precision`, that no leading monomial divides.
pub fn staircase(grading: &Grading, lines: &[Line], precision: u64) -> Result<Vec<Monomial>> {
    let ring = &grading.ring;
    let lines: Vec<_> = lines.iter().collect();
    let is_standard =
        |m: &Monomial| -> Result<bool> { Ok(m[WEIGHT] < precision && first_divisor(ring, &lines, m)?.is_none()) };
    let one = grading.monomial(&[]);
    let mut monomials = if is_standard(&one)? { vec![one] } else { Vec::new() };
    for variable in grading.variables_but_x() {
        // The list grows while it is read, which gives all powers of this variable.
        let mut next = 0;
        while let Some(monomial) = monomials.get(next) {
            let multiple = product(monomial, &variable);
            if is_standard(&multiple)? {
                ring.budget.allocate(200 + 16 * multiple.len())?;
                monomials.push(multiple);
            }
            next += 1;
        }
    }
    Ok(monomials)
}
