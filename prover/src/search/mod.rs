//! The search for an extended ideal J and weights whose initial ideal settles the curve.
//!
//! Nothing here is trusted. The result is a [`Plan`], whose steps hold no coefficient, so a plan
//! found modulo large primes serves in characteristic 0 once its few polynomials are lifted.

mod change;
mod chart;
mod cone;
mod doubts;
mod extension;
mod fibre;
mod floor;
mod halt;
mod keys;
mod nilpotent;
mod parameter;
mod plan;
mod polygons;
mod route;
mod split;
#[cfg(test)]
mod tests;
mod walk;

pub use chart::{search_in_chart, shifted};
pub use doubts::{Doubt, Doubts};
pub use extension::extended_ideal;
pub use fibre::Fibre;
pub use floor::outright_floor;
pub use halt::{Halt, Searched};
pub use parameter::{Parameter, transversal};
pub use plan::{Outcome, Plan, Shape};
pub use polygons::{Tree, polygons};
pub use route::Route;

use crate::algebra::{Field, Poly};
use crate::local::Grading;
use crate::{Control, Error, Result};
use unibranch_check::format::Basis;

/// The greatest rank over k[[x]], which is the multiplicity when x is transversal.
const RANK: usize = 1_000_000;

fn rank_limit() -> Error {
    Error::limit(format!("the multiplicity is past the limit of {RANK}"))
}

/// How much a proof is to show.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Aim {
    /// Whether there is one branch.
    Verdict,
    /// The number of branches, δ and the multiplicity.
    Count,
    /// Those, and the equisingularity type of a plane curve.
    Type,
}

/// An ideal at the origin. Its generators vanish there, and none is zero.
pub struct Problem<'a, F: Field> {
    pub k: &'a F,
    pub variables: usize,
    pub generators: &'a [Poly<F>],
    pub doubts: &'a Doubts<'a>,
    pub control: &'a Control,
}

impl<F: Field> Problem<'_, F> {
    /// The equation of a plane curve that is given by one.
    pub fn equation(&self) -> Option<&Poly<F>> {
        self.generators.first().filter(|_| (self.variables, self.generators.len()) == (2, 1))
    }
}

/// The colength of a curve's ideal with the parameter, and a basis that shows it.
pub fn colength<F: Field>(problem: &Problem<F>, ideal: &[Poly<F>], grading: &Grading) -> Result<(usize, Basis)> {
    floor::colength(problem, ideal, grading).map_err(Halt::into_error)
}

/// Finds J and w. With `count` the search goes on until the graded ring is reduced, except for one
/// equation in the plane: there it stops at the first split, and [`polygons`] does the rest.
pub fn search<F: Field>(problem: &Problem<F>, count: bool) -> Searched<Plan<F>> {
    match problem.equation() {
        Some(f) => keys::search(problem, f, count)?.map_or_else(|| walk::search(problem, false), Ok),
        None => walk::search(problem, count),
    }
}
