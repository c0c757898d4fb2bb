//! The steps of a certificate, carried out again with their cofactors, which a reader needs.
//!
//! The work is counted, so that the output does not depend on the machine. `None` means that a
//! computation is too long to be worth showing.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use dashu::base::BitTest;
use unibranch_check::format::{Basis, Rule, Step};

use super::notation::Ring;
use super::scope::Polynomial;
use crate::algebra::{Field, Monomial, Number, Poly, Tower};
use crate::local::{EXACT, Line};

/// The work of one [`Replay`], in products of small coefficients.
const WORK: u64 = 1_500_000;

/// An element of the ideal.
pub struct Element {
    /// Its terms below the precision, made monic.
    pub line: Line<Tower>,
    /// [`EXACT`] if there are no other terms.
    pub precision: u64,
    /// The element as a combination of earlier ones; empty for a given polynomial.
    pub cofactors: Vec<(Polynomial, usize)>,
}

pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
    /// Whether a term was dropped for its weight.
    truncated: bool,
}

pub struct Replay<'a> {
    ring: &'a Ring,
    work: u64,
    /// The degrees of the variables. An expansion takes the terms of greatest degree first.
    pub degrees: Vec<u64>,
    /// Each element is divided by the powers of these variables that divide it.
    pub saturated: Vec<usize>,
}

fn words(c: &Number) -> u64 {
    match c {
        Number::Rational(c) => 1 + (c.numerator().bit_len() + c.denominator().bit_len()) as u64 / 64,
        Number::Residue(_) => 1,
        Number::Algebraic(coordinates) => 1 + coordinates.iter().map(words).sum::<u64>(),
    }
}

impl<'a> Replay<'a> {
    pub fn new(ring: &'a Ring) -> Self {
        Self { ring, work: WORK, degrees: vec![0; ring.names.len()], saturated: Vec::new() }
    }

    fn spend(&mut self, work: u64) -> Option<()> {
        self.work = self.work.checked_sub(work)?;
        Some(())
    }

    pub fn mul(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let size = |f: &Polynomial| f.terms().iter().map(|(_, c)| words(c)).sum::<u64>();
        self.spend(size(a).saturating_mul(size(b)))?;
        Some(a.mul(&self.ring.k, b))
    }

    /// Divides by lines, up to a precision. The order of an expansion is only faster.
    pub fn divide(
        &mut self,
        f: &Polynomial,
        divisors: &[&Line<Tower>],
        precision: u64,
        expand: bool,
    ) -> Option<Division> {
        let Ring { k, grading, .. } = self.ring;
        let degrees = if expand { self.degrees.clone() } else { vec![0; self.degrees.len()] };
        let key = |m: Monomial| (Reverse(m.weight(&degrees)), grading.graded(m));
        let mut rest: BTreeMap<_, _> = f.terms().iter().map(|(m, c)| (key(m.clone()), c.clone())).collect();
        let (mut quotients, mut remainder) = (vec![Vec::new(); divisors.len()], Vec::new());
        let mut truncated = false;
        while let Some(((_, term), c)) = rest.pop_first() {
            self.spend(1 + divisors.len() as u64 / 8)?;
            if k.is_zero(&c) || term.weight >= precision {
                truncated |= !k.is_zero(&c);
                continue;
            }
            let fits = |line: &&Line<Tower>| line.lead().monomial.divides(&term.monomial);
            let Some(i) = divisors.iter().position(fits) else {
                remainder.push((term.monomial, c));
                continue;
            };
            let (lead, negated) = (divisors[i].lead(), k.neg(&c));
            let quotient = term.monomial.div(&lead.monomial);
            for (m, d) in &divisors[i].0[1..] {
                if m.weight - lead.weight >= precision - term.weight {
                    truncated = true;
                    break;
                }
                self.spend(words(&c) * words(d))?;
                let sum = rest.entry(key(m.monomial.mul(&quotient))).or_insert_with(|| k.zero());
                k.add_product(sum, &negated, d);
            }
            quotients[i].push((quotient, c));
        }
        let quotients = quotients.into_iter().map(|terms| Poly::new(k, terms)).collect();
        Some(Division { quotients, remainder: Poly::new(k, remainder), truncated })
    }

    /// The given polynomials up to a precision, and then the element of each step.
    pub fn derive(&mut self, given: &[Polynomial], precision: u64, steps: &[Step]) -> Option<Vec<Element>> {
        let mut elements = Vec::new();
        for f in given {
            let line = self.line(f, precision)?;
            let precision = if line.0.len() == f.terms().len() { EXACT } else { precision };
            elements.push(Element { line, precision, cofactors: Vec::new() });
        }
        for step in steps {
            elements.push(self.step(&elements, step)?);
        }
        Some(elements)
    }

    /// The polynomials of a standard basis.
    pub fn basis(&mut self, given: &[Polynomial], basis: &Basis) -> Option<Vec<Polynomial>> {
        let elements = self.derive(given, basis.precision, &basis.steps)?;
        Some(basis.lines.iter().map(|&i| elements[i].line.to_poly(&self.ring.k)).collect())
    }

    pub fn line(&self, f: &Polynomial, precision: u64) -> Option<Line<Tower>> {
        let Ring { k, grading, .. } = self.ring;
        Some(Line::new(k, grading, f, precision).ok()?.saturated(grading, &self.saturated))
    }

    fn step(&mut self, elements: &[Element], step: &Step) -> Option<Element> {
        let Ring { k, grading, .. } = self.ring;
        let lead = |i: usize| &elements[i].line.lead().monomial;
        let mut cofactors = match step.rule {
            Rule::Reduce(i) | Rule::Expand(i) => vec![(Poly::one(k), i)],
            Rule::Pair(i, j) => {
                let multiplier = |line| Poly::monomial(k, lead(i).lcm(lead(j)).div(lead(line)));
                vec![(multiplier(i), i), (multiplier(j).neg(k), j)]
            }
        };
        let mut f = Poly::zero();
        for (q, i) in &cofactors {
            f = f.add(k, &self.mul(q, &elements[*i].line.to_poly(k))?);
        }
        let expand = matches!(step.rule, Rule::Expand(_));
        let usable = |&i: &usize| !expand || lead(i).exponent(grading.parameter) == 0;
        let numbers: Vec<_> = step.divisors.iter().copied().filter(usable).collect();
        let divisors: Vec<_> = numbers.iter().map(|&i| &elements[i].line).collect();
        let Division { quotients, remainder, truncated } = self.divide(&f, &divisors, step.precision, expand)?;
        cofactors.extend(quotients.iter().map(|q| q.neg(k)).zip(numbers).filter(|(q, _)| !q.is_zero()));

        let first = remainder.terms().iter().min_by_key(|(m, _)| grading.graded(m.clone()));
        let scale = first.map_or(Ok(k.one()), |(_, c)| k.inverse(c)).ok()?;
        cofactors.iter_mut().for_each(|(q, _)| *q = q.scale(k, &scale));
        let exact = !truncated && cofactors.iter().all(|(_, i)| elements[*i].precision == EXACT);
        let precision = if exact { EXACT } else { step.precision };
        Some(Element { line: self.line(&remainder, step.precision)?, precision, cofactors })
    }
}
