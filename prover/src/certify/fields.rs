//! Runs the search in machine words: over GF(p) itself, or modulo large primes in characteristic 0.

use std::cell::Cell;

use crate::Error;
use crate::algebra::{Field, Number, Poly, PrimeField, Tower, lift};
use crate::search::{Halt, Plan, Problem, Searched, extended_ideal, outright_floor, search};

/// With more steps than this to a saturation in characteristic 0, its basis is given outright.
const STEPS: usize = 12;

/// How to compute in characteristic 0.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    /// Modulo large primes. An unlucky one gives a wrong result, which the checker rejects.
    Modular,
    Exact,
}

impl Arithmetic {
    /// What `compute` gives for the problem: some discrete data, and polynomials.
    pub(super) fn run<T: PartialEq>(
        self,
        problem: &Problem<Tower>,
        compute: impl Fn(&Problem<Tower>) -> Searched<(T, Vec<Poly<Tower>>)>,
    ) -> Searched<(T, Vec<Poly<Tower>>)> {
        match self {
            Arithmetic::Exact => compute(problem),
            Arithmetic::Modular => {
                // A halt has no polynomials, so it ends the lifting at once.
                let halt = Cell::new(None);
                let image =
                    |k: &Tower, generators: &[Poly<Tower>]| match compute(&Problem { k, generators, ..*problem }) {
                        Ok((data, polynomials)) => Ok((Some(data), polynomials)),
                        Err(reason) => {
                            halt.set(Some(reason));
                            Ok((None, Vec::new()))
                        }
                    };
                let (data, polynomials) = lift(problem.k, problem.generators, problem.control, image)?;
                let lost = || Halt::from(Error::internal("a search gave neither a result nor a reason"));
                Ok((data.ok_or_else(|| halt.take().unwrap_or_else(lost))?, polynomials))
            }
        }
    }
}

/// What `compute` gives for a problem over GF(p), with its elements as plain words.
pub(super) fn in_words<T>(
    k: &PrimeField,
    problem: &Problem<Tower>,
    compute: impl FnOnce(&Problem<PrimeField>) -> Searched<(T, Vec<Poly<PrimeField>>)>,
) -> Searched<(T, Vec<Poly<Tower>>)> {
    let Problem { variables, doubts, control, .. } = *problem;
    let generators: Vec<_> = problem.generators.iter().filter_map(|f| f.map_coefficients(k, Number::residue)).collect();
    let (data, polynomials) = compute(&Problem { k, variables, generators: &generators, doubts, control })?;
    let numbers = |f: &Poly<PrimeField>| f.map_coefficients(problem.k, |&c| Some(Number::Residue(c)));
    Ok((data, polynomials.iter().filter_map(numbers).collect()))
}

pub(super) fn plan(problem: &Problem<Tower>, count: bool, arithmetic: Arithmetic) -> Searched<Plan<Tower>> {
    let (shape, polynomials) = arithmetic.run(problem, |problem| match problem.k {
        Tower::Prime(k) => {
            in_words(k, problem, |problem| search(problem, count).map(|plan| (plan.shape, plan.polynomials)))
        }
        _ => search(problem, count).map(|plan| (plan.shape, plan.polynomials)),
    })?;
    Ok(Plan { shape, polynomials })
}

/// Replaces a long derivation of the saturation in characteristic 0, whose coefficients would swell,
/// and returns the basis that takes its place.
pub(super) fn enlarge(
    problem: &Problem<Tower>,
    plan: &mut Plan<Tower>,
    arithmetic: Arithmetic,
) -> Searched<Vec<Poly<Tower>>> {
    let steps = plan.shape.saturation.iter().flat_map(|basis| &basis.steps).count();
    if problem.k.characteristic() > 0 || steps <= STEPS {
        return Ok(Vec::new());
    }
    let x = plan.shape.parameter;
    let variables = problem.variables.max(x + 1);
    let generators = &extended_ideal(problem, &plan.polynomials[..variables - problem.variables]);
    let (floor, basis) = arithmetic.run(&Problem { variables, generators, ..*problem }, |problem| match problem.k {
        Tower::Prime(k) => in_words(k, problem, |problem| Ok(outright_floor(problem, x)?)),
        _ => Ok(outright_floor(problem, x)?),
    })?;
    (plan.shape.saturation, plan.shape.colength) = (floor.saturation, floor.colength);
    Ok(basis)
}
