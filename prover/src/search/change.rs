//! The record that a walk keeps of its definitions, from which a [`Route`](super::Route) repeats them.

use unibranch_check::format::Basis;

use super::parameter::Form;
use crate::algebra::{Field, Monomial};
use crate::local::{Grading, StandardBasis};

/// The steps to a standard basis of the extended ideal, and its leading monomials.
#[derive(Clone, Debug)]
pub(super) struct Recipe {
    pub grading: Grading,
    pub steps: Basis,
    pub leads: Vec<Monomial>,
}

/// What happens to the definitions. The first three put polynomials in a queue.
#[derive(Clone, Debug)]
pub(super) enum Change {
    Parameter(Form),
    /// The torsion element that the last element of a basis shows.
    Torsion(Recipe),
    /// Some of the nilpotent forms beside the rising variables, each by its position, and with the
    /// variable for which a Tschirnhausen step improves it.
    Nilpotents {
        recipe: Recipe,
        rising: Vec<usize>,
        chosen: Vec<(usize, Option<usize>)>,
    },
    /// The first of the queue becomes a definition.
    Adjoin,
    /// A variable's definition loses its terms of greater weight.
    Trim(usize, Vec<u64>),
    Eliminate(usize),
}

impl Recipe {
    /// The way to the initial forms of a basis, or to its whole elements.
    pub fn new<F: Field>(basis: &StandardBasis<F>, whole: bool) -> Self {
        let steps = if whole { basis.certificate(basis.precision) } else { basis.witnesses() };
        Self { grading: basis.grading.clone(), steps, leads: basis.leads().into_iter().cloned().collect() }
    }
}
