//! From a curve to a proof: runs the search in the cheapest field, and writes its plan as text.

mod argument;
mod characteristics;
mod chart;
mod euler;
mod fields;
mod names;
mod radical;
mod resolution;
#[cfg(test)]
mod tests;

pub use argument::{Reason, Witness};
pub use characteristics::all_characteristics;
pub use fields::Arithmetic;
pub use resolution::type_tree;
use unibranch_check::format::{Argument, Proof};

use crate::algebra::{Poly, Tower};
use crate::ideal::{Radical, plane_radical};
use crate::search::{Aim, Doubt, Doubts, Halt, Outcome, Plan, Problem, Searched};
use crate::{Control, Curve, Error, ErrorKind, Result};
use chart::Chart;

/// A proof over the curve's field, not yet checked, and its gist.
pub fn proof(curve: &Curve, aim: Aim, arithmetic: Arithmetic, control: &Control) -> Result<(Proof, Reason)> {
    if !curve.generators.iter().all(Poly::vanishes_at_origin) {
        return Err(off_the_curve(curve));
    }
    let control = &control.metered();
    let plain = Attempt { curve, aim, arithmetic, functions: None, control };
    for find in [Chart::as_written, euler::chart] {
        let Some(Chart { definitions, ideal }) = find(curve, control)? else { continue };
        match (Attempt { functions: Some(&definitions), ..plain }).proof(&ideal) {
            Err(Halt::NoChart) => {}
            found => return found.map_err(Halt::into_error),
        }
    }
    plain.proof(&curve.generators).map_err(Halt::into_error)
}

/// One way to look for a proof.
#[derive(Clone, Copy)]
struct Attempt<'a> {
    curve: &'a Curve,
    aim: Aim,
    arithmetic: Arithmetic,
    /// The variables of the ideals below, as functions of the coordinates, unless they are those.
    functions: Option<&'a [Poly<Tower>]>,
    control: &'a Control,
}

impl Attempt<'_> {
    /// Searches, and starts again on a larger ideal for as long as one is found.
    fn proof(self, given: &[Poly<Tower>]) -> Searched<(Proof, Reason)> {
        let (k, variables, control) = (&self.curve.field, self.curve.variables.len(), self.control);
        let mut step: Option<Radical> = None;
        let (argument, mut reason) = loop {
            let generators = step.as_ref().map_or(given, |step| &step.generators);
            let doubts = Doubts::new(k, variables, generators, control);
            let doubts = &if step.as_ref().is_some_and(|step| step.complete) { doubts.settled() } else { doubts };
            let next = match self.argue(&Problem { k, variables, generators, doubts, control }) {
                Ok(found) => break found,
                Err(Halt::NotReduced(next)) => next,
                Err(halt) => return Err(halt),
            };
            step = Some(Radical::joined(k, given, step, next));
        };
        let Some(step) = step else { return Ok((Proof { radical: None, argument }, reason)) };
        let (text, generators) = radical::step(self.curve, &step, self.functions, self.arithmetic, control)?;
        reason.radical = generators;
        Ok((Proof { radical: Some(text), argument }, reason))
    }

    fn argue(self, problem: &Problem<Tower>) -> Searched<(Argument, Reason)> {
        let Self { curve, aim, arithmetic, .. } = self;
        let typed = aim == Aim::Type && problem.equation().is_some();
        let (plan, enlargement) = match self.plan(problem, aim >= Aim::Count && !typed) {
            // A search may reach a limit because it has no end, before it is the turn of the doubts.
            Err(Halt::Failed(error)) if error.kind() == ErrorKind::Limit => {
                self.control.check()?;
                problem.doubts.decide(Doubt::Dimension)?;
                problem.doubts.decide(Doubt::Reducedness)?;
                return Err(error.into());
            }
            found => found?,
        };
        let outcome = plan.shape.outcome.clone();
        if aim == Aim::Type && outcome == Outcome::Count && problem.variables == 2 {
            // Polygons take one equation.
            return Err(Halt::NotReduced(plane_radical(problem.k, problem.generators, self.control)?));
        }
        let (argument, reason) = argument::initial_ideal(curve, problem, plan, &enlargement)?;
        match argument {
            Some(argument) if aim == Aim::Verdict || matches!(outcome, Outcome::Prim | Outcome::Count) => {
                Ok((Argument::InitialIdeal(argument.into()), reason))
            }
            _ if problem.equation().is_some() && outcome != Outcome::Prim => {
                let polygon = resolution::polygon(problem, &curve.variables, aim, arithmetic)?.polygon;
                Ok((Argument::Polygons(polygon), Reason { polygons: true, ..reason }))
            }
            _ => Err(Error::limit("a weight is past the limit of 2^32").into()),
        }
    }

    /// A plan, in a chart if there is one, and the polynomials of the certificate's enlargement.
    fn plan(self, problem: &Problem<Tower>, count: bool) -> Searched<(Plan<Tower>, Vec<Poly<Tower>>)> {
        let (k, arithmetic) = (problem.k, self.arithmetic);
        if let Some(functions) = self.functions {
            let chart = Chart { definitions: functions.to_vec(), ideal: problem.generators.to_vec() };
            let chart = chart.ending_with(k, &fields::parameter(problem, arithmetic)?)?.ok_or(Halt::NoChart)?;
            return fields::plan_in_chart(problem, chart, count, arithmetic);
        }
        if let Some(chart) = Chart::of_factors(problem) {
            let chart = chart.followed_by(k, &fields::parameter(problem, arithmetic)?);
            match fields::plan_in_chart(problem, chart, count, arithmetic) {
                Err(Halt::NoChart) => {}
                found => return found,
            }
        }
        let mut plan = fields::plan(problem, count, arithmetic)?;
        let enlargement = fields::enlarge(problem, &mut plan, arithmetic)?;
        Ok((plan, enlargement))
    }
}

fn off_the_curve(curve: &Curve) -> Error {
    let point = if curve.point_text.is_empty() { "origin" } else { "point" };
    Error::not_a_curve(format!(
        "the {point} is not on the variety: a generator does not vanish there; name a point of the curve with --at"
    ))
}
