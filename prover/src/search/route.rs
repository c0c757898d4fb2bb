//! The part of a walk that its definitions depend on, to be retraced with other coefficients.
//!
//! A walk spends most of its work on stops that only change weights, and on pairs that leave no
//! remainder. A route has neither, so in characteristic 0 every prime but the first is cheap.

use std::collections::VecDeque;

use unibranch_check::format::Basis;

use super::extension::{eliminate, extended_ideal};
use super::fibre::Fibre;
use super::nilpotent::{nilpotents, torsion, tschirnhausen};
use super::parameter::Form;
use super::split::split;
use super::{Outcome, Problem, Shape};
use crate::Result;
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{Grading, StandardBasis};

/// The steps to a standard basis of the extended ideal, and its leading monomials.
#[derive(Clone, Debug)]
pub(super) struct Recipe {
    grading: Grading,
    steps: Basis,
    leads: Vec<Monomial>,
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

/// The changes of a walk, and its last basis.
#[derive(Clone, Debug)]
pub struct Route {
    pub(super) changes: Vec<Change>,
    pub(super) last: Recipe,
}

impl Recipe {
    /// The way to the initial forms of a basis, or to its whole elements.
    pub fn new<F: Field>(basis: &StandardBasis<F>, whole: bool) -> Self {
        let steps = if whole { basis.certificate(basis.precision) } else { basis.witnesses() };
        Self { grading: basis.grading.clone(), steps, leads: basis.leads().into_iter().cloned().collect() }
    }

    fn retrace<'a, F: Field>(
        &self,
        problem: &Problem<'a, F>,
        definitions: &[Poly<F>],
    ) -> Result<Option<StandardBasis<'a, F>>> {
        let given = extended_ideal(problem, definitions);
        let basis = StandardBasis::retraced(problem.k, self.grading.clone(), &given, &self.steps, problem.control)?;
        Ok(basis.filter(|basis| basis.leads().into_iter().eq(&self.leads)))
    }
}

impl Route {
    /// The polynomials of a plan of this shape; `None` if the route does not serve the problem.
    pub fn retrace<F: Field>(&self, problem: &Problem<F>, shape: &Shape) -> Result<Option<Vec<Poly<F>>>> {
        let Problem { k, variables, control, .. } = *problem;
        let (mut definitions, mut queue) = (Vec::new(), VecDeque::new());
        for change in &self.changes {
            match change {
                Change::Parameter(form) => queue.push_back(form.over(k)),
                Change::Torsion(recipe) => {
                    let Some(basis) = recipe.retrace(problem, &definitions)? else { return Ok(None) };
                    let line = basis.reduced(basis.elements()[recipe.leads.len() - 1])?;
                    queue.push_back(torsion(&basis.grading, &line).to_poly(k));
                }
                Change::Nilpotents { recipe, rising, chosen } => {
                    let Some(basis) = recipe.retrace(problem, &definitions)? else { return Ok(None) };
                    let fibre = Fibre::new(k, &basis.grading, &basis.initial_forms(), control)?;
                    let forms = nilpotents(&fibre, &recipe.leads, rising)?;
                    for &(position, variable) in chosen {
                        let definition = match (forms.get(position), variable) {
                            (Some(form), Some(z)) => tschirnhausen(k, &basis, form, z)?,
                            (form, _) => form.cloned(),
                        };
                        let Some(definition) = definition else { return Ok(None) };
                        queue.push_back(definition);
                    }
                }
                Change::Adjoin => definitions.extend(queue.pop_front()),
                Change::Trim(z, weights) => {
                    let f = &mut definitions[z - variables];
                    *f = f.filter(|m| m.weight(weights) <= weights[*z]);
                }
                Change::Eliminate(z) => eliminate(problem, &mut definitions, *z),
            }
        }
        let Some(basis) = self.last.retrace(problem, &definitions)? else { return Ok(None) };
        let (forms, mut pencil) = (basis.initial_forms(), Vec::new());
        if let Outcome::Split { .. } = shape.outcome {
            match split(&Fibre::new(k, &basis.grading, &forms, control)?)? {
                Some((outcome, polynomials)) if outcome == shape.outcome => pencil = polynomials,
                _ => return Ok(None),
            }
        }
        Ok(Some([definitions, forms, pencil].concat()))
    }
}
