//! Steps, which derive lines from earlier lines, and the initial-ideal witnesses that they give.

use super::expand::expand;
use super::extension::Extension;
use super::lines::{Grading, Line, WEIGHT, pair, reduce};
use crate::arithmetic::{EXACT, ONE, Polynomial, Ring};
use crate::format::{InitialIdeal, Rule, Step};
use crate::{Error, Result, Within};

/// An earlier line that is not zero.
pub fn line(lines: &[Line], number: usize) -> Result<&Line> {
    let line = lines.get(number).filter(|line| !line.is_zero());
    line.ok_or_else(|| Error::rejected(format!("line {number} is zero or not yet derived")))
}

/// The given polynomials up to `precision`, and the lines of the steps. Each line passes through
/// `finish` before it is stored.
pub fn derive(
    ring: &Ring,
    grading: &Grading,
    (given, precision): (&[Polynomial], u64),
    steps: &[Step],
    finish: impl Fn(Line) -> Result<Line>,
) -> Result<Vec<Line>> {
    let mut lines = Vec::new();
    for f in given {
        lines.push(finish(Line::new(ring, grading.polynomial(ring, f, precision)?, precision)?)?);
    }
    for next in steps {
        let line = step(ring, grading, &lines, next).within(format_args!("line {}", lines.len()))?;
        lines.push(finish(line)?);
    }
    Ok(lines)
}

fn step(ring: &Ring, grading: &Grading, lines: &[Line], step: &Step) -> Result<Line> {
    let precision = step.precision;
    require!(precision <= EXACT, "a precision exceeds 2^60");
    let divisors: Vec<_> = step.divisors.iter().map(|&i| line(lines, i)).collect::<Result<_>>()?;
    let truncated = |i| -> Result<Polynomial> {
        let (mut copy, one) = (Polynomial::default(), grading.monomial(&[]));
        line(lines, i)?.add_to(ring, &mut copy, (&one, &ONE), precision).map(|()| copy)
    };
    let remainder = match step.rule {
        Rule::Reduce(i) => reduce(ring, truncated(i)?, &divisors, precision)?.numerator,
        Rule::Pair(i, j) => {
            let difference = pair(ring, grading, line(lines, i)?, line(lines, j)?, precision)?;
            reduce(ring, difference, &divisors, precision)?.numerator
        }
        Rule::Expand(i) => expand(ring, grading, truncated(i)?, &divisors, precision)?,
    };
    Line::new(ring, remainder, precision)
}

/// H: initial forms of lines, which lie in the initial ideal of J.
pub fn witnesses(j: &Extension, argument: &InitialIdeal) -> Result<Vec<Line>> {
    let (ring, grading) = (&j.scope.ring, &j.grading);
    let lines = derive(ring, grading, (&j.generators, argument.precision), &argument.steps, Ok)?;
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
