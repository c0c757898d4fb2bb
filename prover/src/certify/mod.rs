//! From a curve to a proof: runs the search in the cheapest field, and writes its plan as text.

mod argument;
mod characteristics;
mod fields;
mod names;
mod radical;
mod resolution;
#[cfg(test)]
mod tests;

pub use argument::{Reason, Witness};
pub use characteristics::all_characteristics;
pub use fields::Arithmetic;
#[allow(unused_imports)]
pub use resolution::type_polygon;
use unibranch_check::format::{Argument, Proof};

use crate::algebra::{Poly, Tower};
use crate::search::{Aim, Doubts, Halt, Outcome, Problem, Searched};
use crate::{Control, Curve, Error, Result};

/// A proof over the curve's field, not yet checked, and its gist.
pub fn proof(curve: &Curve, aim: Aim, arithmetic: Arithmetic, control: &Control) -> Result<(Proof, Reason)> {
    let (k, variables, generators) = (&curve.field, curve.variables.len(), &curve.generators[..]);
    if !generators.iter().all(Poly::vanishes_at_origin) {
        return Err(off_the_curve(curve));
    }
    let doubts = Doubts::new(k, variables, generators, control);
    let problem = Problem { k, variables, generators, doubts: &doubts, control };
    let found = match argue(curve, &problem, aim, arithmetic) {
        Ok((argument, reason)) => return Ok((Proof { radical: None, argument }, reason)),
        Err(Halt::NotReduced(radical)) => radical,
        Err(halt) => return Err(halt.into_error()),
    };
    let step = radical::step(curve, &found, arithmetic, control)?;
    let doubts = Doubts::new(k, variables, &found.generators, control).settled();
    let problem = Problem { k, variables, generators: &found.generators, doubts: &doubts, control };
    let (argument, reason) = argue(curve, &problem, aim, arithmetic).map_err(Halt::into_error)?;
    let reason = Reason { radical: found.generators, ..reason };
    Ok((Proof { radical: Some(step), argument }, reason))
}

fn argue(curve: &Curve, problem: &Problem<Tower>, aim: Aim, arithmetic: Arithmetic) -> Searched<(Argument, Reason)> {
    let typed = aim == Aim::Type && problem.equation().is_some();
    let mut plan = fields::plan(problem, aim >= Aim::Count && !typed, arithmetic)?;
    let enlargement = fields::enlarge(problem, &mut plan, arithmetic)?;
    let counted = matches!(plan.shape.outcome, Outcome::Prim | Outcome::Count);
    let (argument, reason) = argument::initial_ideal(curve, problem, plan, &enlargement)?;
    if aim >= Aim::Count && !counted {
        let polygon = resolution::polygon(problem, &curve.variables, aim, arithmetic)?;
        return Ok((Argument::Polygons(polygon), Reason { polygons: true, ..reason }));
    }
    Ok((Argument::InitialIdeal(argument.into()), reason))
}

fn off_the_curve(curve: &Curve) -> Error {
    let point = if curve.point_text.is_empty() { "origin" } else { "point" };
    Error::not_a_curve(format!(
        "the {point} is not on the variety: a generator does not vanish there; name a point of the curve with --at"
    ))
}
