//! The part of a walk that its definitions depend on, to be retraced with other coefficients.
//!
//! A walk spends most of its work on stops that only change weights, and on pairs that leave no
//! remainder. A route has neither, so in characteristic 0 every prime but the first is cheap.

use std::collections::VecDeque;

use super::change::{Change, Recipe};
use super::extension::{eliminate, extended_ideal};
use super::fibre::Fibre;
use super::nilpotent::{nilpotents, torsion, tschirnhausen};
use super::split::split;
use super::{Outcome, Problem, Shape};
use crate::Result;
use crate::algebra::{Field, Poly};
use crate::local::StandardBasis;

/// The changes of a walk, and its last basis.
#[derive(Clone, Debug)]
pub struct Route {
    pub(super) changes: Vec<Change>,
    pub(super) last: Recipe,
}

impl Recipe {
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
