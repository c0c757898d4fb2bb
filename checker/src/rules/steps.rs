//! Steps, which derive lines from earlier lines, and the initial-ideal witnesses that they give.

use super::expand::expand;
use super::extension::Extension;
use super::lines::{Grading, Line, WEIGHT, pair, reduce};
use crate::arithmetic::{EXACT, ONE, Polynomial};
use crate::format::{InitialIdeal, Rule, Step};
use crate::{Error, Result, Within};

/// An earlier line that is not zero.
pub fn line(lines: &[Line], number: usize) -> Result<&Line> {
    let line = lines.get(number).filter(|line| !line.is_zero());
    line.ok_or_else(|| Error::rejected(format!("line {number} is zero or not yet derived")))
}

/// The given polynomials up to `precision`, and the lines of the steps. Homogenized lines are
/// saturated before they are stored.
pub fn derive(grading: &Grading, given: &[Polynomial], precision: u64, steps: &[Step]) -> Result<Vec<Line>> {
    require!(precision <= EXACT, "a precision exceeds 2^60");
    let finish = |line: Line| if grading.homogenized { line.saturated(grading) } else { Ok(line) };
    let mut lines = Vec::new();
    for f in given {
        lines.push(finish(Line::new(&grading.ring, grading.polynomial(f, precision)?, precision)?)?);
    }
    for next in steps {
        let line = grading.ring.budget.transient(|| step(grading, &lines, next), |line| line.polynomial.bytes());
        lines.push(finish(line.within(format_args!("line {}", lines.len()))?)?);
    }
    Ok(lines)
}

fn step(grading: &Grading, lines: &[Line], step: &Step) -> Result<Line> {
    let ring = &grading.ring;
    let precision = step.precision;
    require!(precision <= EXACT, "a precision exceeds 2^60");
    let divisors: Vec<_> = step.divisors.iter().map(|&i| line(lines, i)).collect::<Result<_>>()?;
    let truncated = |i| -> Result<Polynomial> {
        let mut copy = Polynomial::default();
        line(lines, i)?.add_to(ring, &mut copy, (&grading.monomial(&[]), &ONE), precision)?;
        Ok(copy)
    };
    let remainder = match step.rule {
        Rule::Reduce(i) => reduce(ring, truncated(i)?, &divisors, precision)?.numerator,
        Rule::Pair(i, j) => {
            let difference = pair(grading, line(lines, i)?, line(lines, j)?, precision)?;
            reduce(ring, difference, &divisors, precision)?.numerator
        }
        Rule::Expand(i) => expand(grading, truncated(i)?, &divisors, precision)?,
    };
    Line::new(ring, remainder, precision)
}

/// H: initial forms of lines, which lie in the initial ideal of J.
pub fn witnesses(j: &Extension, argument: &InitialIdeal) -> Result<Vec<Line>> {
    let ring = &j.scope.ring;
    let grading = &j.grading;

    // Check 1.
    let lines = derive(grading, &j.generators, argument.precision, &argument.steps)?;

    // Check 2.
    let mut forms = Vec::new();
    for (number, text) in &argument.forms {
        let line = line(&lines, *number)?;
        let order = line.lead().0[WEIGHT];
        let form = line.polynomial.filter_map(ring, |m| (m[WEIGHT] == order).then(|| m.to_vec()))?;
        let stated = j.scope.parse(text)?.numerator.map(ring, |m| grading.monomial(m))?;
        let form = Line::new(ring, form, EXACT)?;
        require!(form == Line::new(ring, stated, EXACT)?, "line {number} has another initial form");
        forms.push(form);
    }
    Ok(forms)
}
