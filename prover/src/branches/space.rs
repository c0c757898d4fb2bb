//! The branches of a curve in any number of variables, from the J and w of its certificate.
//!
//! The graded ring is reduced, so each of its points α is a simple zero of the initial forms, up to
//! the scaling by w. Put z_i = s^(w_i)·U_i in a standard basis of J, and fix one U_i to stop that
//! scaling. Newton's iteration then lifts α to a branch.

use std::collections::BTreeMap;

use super::Series;
use super::parametrization::{Coordinate, Parametrization};
use super::points::{Point, points};
use crate::algebra::newton::{Equation, lift};
use crate::algebra::{Field, Monomial, Poly, Simple, Tower};
use crate::certify::Reason;
use crate::ideal::saturate_by_variable;
use crate::local::{EXACT, Grading, Line, StandardBasis, remainder};
use crate::search::{Fibre, Problem, colength};
use crate::{Error, Result};

pub struct Space<'a> {
    problem: &'a Problem<'a, Tower>,
    /// J.
    ideal: Vec<Poly<Tower>>,
    grading: Grading,
    /// The leading monomials of H.
    leads: Vec<Monomial>,
    /// One more than the greatest weight in B. From this weight on, every function on the
    /// normalization is x times one on the curve.
    determinacy: u64,
    points: Vec<Point>,
}

/// A class of conjugate branches.
pub struct Class {
    pub parametrization: Parametrization,
    /// The terms below this power of t determine the ring of every union of branches.
    pub determinacy: u64,
}

impl<'a> Space<'a> {
    /// The fields of the branches get a generator of this name.
    pub fn new(problem: &'a Problem<'a, Tower>, reason: &Reason, name: &str) -> Result<Self> {
        let (k, control, forms) = (problem.k, problem.control, &reason.initial_forms);
        let grading = Grading::new(reason.weights.clone(), reason.standard[0]);
        let lead = |f| Ok(Line::new(k, &grading, f, EXACT)?.lead().monomial.clone());
        let leads = forms.iter().map(lead).collect::<Result<_>>()?;
        let r = Fibre::new(k, &grading, forms, control)?;
        let determinacy = r.basis.last().map_or(0, |b| r.weight(b)) + 1;
        let over_simple_field = |Point { field, alpha, step }| {
            let mut simple = Simple::new(k, &field, name, control)?;
            let alpha = alpha.iter().map(|a| simple.image(a)).collect::<Result<_>>()?;
            Ok(Point { field: simple.field, alpha, step })
        };
        let points = points(k, &grading, forms, control)?.into_iter().map(over_simple_field);
        let points = points.collect::<Result<_>>()?;
        let ideal = crate::search::extended_ideal(problem, &reason.definitions);
        Ok(Self { problem, ideal, grading, leads, determinacy, points })
    }

    /// The classes, with at least this many terms, and up to their determinacy if that is asked.
    pub fn classes(&self, terms: u64, determined: bool) -> Result<Vec<Class>> {
        let weights = &self.grading.weights[..self.problem.variables];
        let least = weights.iter().copied().min().unwrap_or(0);
        let steps = self.points.iter().map(|point| (terms - 1) * point.step + 1);
        let determinacy = if determined { self.determinacy.saturating_sub(least) } else { 0 };
        let (mut precision, mut sums) = (steps.fold(determinacy, u64::max), BTreeMap::new());
        loop {
            let lines = self.lines(precision)?;
            let lifted = self.points.iter().map(|point| self.branch(point, &lines, precision, terms));
            let mut classes: Vec<_> = lifted.collect::<Result<_>>()?;
            let mut needed = precision;
            for (v, weight) in weights.iter().enumerate() {
                let (mut seen, mut unseen) = (0, false);
                for (class, Point { field, step, .. }) in classes.iter().zip(&self.points) {
                    let Some(Coordinate { order, .. }) = &class.parametrization.coordinates[v] else {
                        unseen = true;
                        continue;
                    };
                    seen += order * (field.degree() / self.problem.k.degree()) as u64;
                    needed = needed.max((order + terms - 1) * step + 1 - weight);
                }
                if unseen && !sums.contains_key(&v) {
                    sums.insert(v, self.sum_of_finite_orders(v)?);
                }
                if unseen && seen < sums[&v] {
                    needed = needed.max(2 * precision);
                }
            }
            if needed == precision {
                classes.sort_by_cached_key(|class| class.parametrization.key());
                return Ok(classes);
            }
            precision = needed;
        }
    }

    /// The reduced standard basis, each element known this far beyond its leading term.
    fn lines(&self, beyond: u64) -> Result<Vec<Line<Tower>>> {
        let (&Problem { k, control, .. }, x) = (self.problem, self.grading.x_weight());
        if beyond / x > u64::from(u32::MAX / 2) {
            return Err(Error::limit("the precision is past the limit of 2^31"));
        }
        control.report(format!("branches: precision {}", beyond / x))?;
        let top = self.leads.iter().map(|m| m.weight(&self.grading.weights)).max().unwrap_or(0);
        let reduced_basis = |k: &Tower, ideal: &[Poly<Tower>]| {
            let mut basis = StandardBasis::new(k, self.grading.clone(), ideal, top + beyond, control)?;
            while !self.leads.iter().all(|m| basis.leads().iter().any(|lead| lead.divides(m))) {
                if !basis.grow()? {
                    return Err(Error::internal("a standard basis lacks an initial form"));
                }
            }
            let mut lines = basis.elements();
            lines.sort_by_key(|line| line.lead());
            let reduced = |line: &Line<Tower>| {
                let known = line.0.iter().take_while(|(m, _)| m.weight < line.lead().weight + beyond);
                let tail = Vec::from_iter(known.skip(1).cloned());
                let tail = remainder(k, &tail, &lines, line.lead().weight + beyond, control)?;
                Ok(Line([&line.0[..1], &tail].concat()).to_poly(k))
            };
            Ok(((), lines.iter().copied().map(reduced).collect::<Result<_>>()?))
        };
        // In characteristic 0 the steps have far longer coefficients than the result.
        let ((), basis) = crate::algebra::lift(k, &self.ideal, control, reduced_basis)?;
        basis.iter().map(|f| Line::new(k, &self.grading, f, EXACT)).collect()
    }

    /// The branch at a point, with each U_i known below s^precision.
    fn branch(&self, point: &Point, lines: &[Line<Tower>], precision: u64, terms: u64) -> Result<Class> {
        let (Point { field, alpha, step }, weights) = (point, &self.grading.weights);
        let moves = |&v: &usize| !field.is_zero(&field.mul(&alpha[v], &field.integer((weights[v] / step) as i64)));
        let fixed = [self.grading.parameter].into_iter().chain(self.grading.others()).find(moves);
        let fixed = fixed.ok_or_else(|| Error::internal("a monomial curve is not primitive"))?;
        let equation = |line: &Line<Tower>| -> Equation {
            let mut rows = BTreeMap::<Monomial, Series>::new();
            let lead = line.lead().weight;
            for (m, c) in line.0.iter().take_while(|(m, _)| m.weight < lead + precision) {
                let power = field.pow(&alpha[fixed], m.monomial.exponent(fixed).into());
                let c = field.mul(&field.embed(self.problem.k, c), &power);
                let row = rows.entry(m.monomial.with_exponent(fixed, 0)).or_default();
                row.0.push((m.weight - lead, c));
            }
            rows.into_iter().collect()
        };
        let constant = |a| if field.is_zero(a) { Series::default() } else { Series::term(0, a.clone()) };
        let (equations, start): (Vec<_>, _) =
            (lines.iter().map(equation).collect(), alpha.iter().map(constant).collect());
        let unknowns: Vec<_> = (0..alpha.len()).filter(|&v| v != fixed).collect();
        let units = lift(field, &equations, start, &unknowns, precision, self.problem.control)?;
        let coordinate = |v: usize| Coordinate::of(&units[v], weights[v], *step);
        let coordinates = (0..self.problem.variables).map(coordinate).collect();
        let parametrization = Parametrization::new(field.clone(), coordinates, terms);
        Ok(Class { parametrization, determinacy: self.determinacy.div_ceil(*step) })
    }

    /// The sum of the orders of a coordinate on the branches where it is not zero. No precision
    /// shows that a series is zero, but this sum tells when every finite order has been seen.
    fn sum_of_finite_orders(&self, v: usize) -> Result<u64> {
        let Problem { k, variables, generators, control, .. } = *self.problem;
        control.report("branches in a coordinate hyperplane".into())?;
        let outside = saturate_by_variable(k, variables, generators, v, control)?;
        if !outside.iter().all(Poly::vanishes_at_origin) {
            return Ok(0);
        }
        Ok(colength(self.problem, &outside, &Grading::standard(variables, v))?.0 as u64)
    }
}
