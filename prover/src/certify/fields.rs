//! Runs the search in machine words: over GF(p) itself, or modulo large primes in characteristic 0.

use crate::Result;
use crate::algebra::{Field, Number, Poly, PrimeField, Tower};
use crate::ideal::lift;
use crate::search::{Plan, Problem, extended_ideal, outright_floor, search};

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
        compute: impl Fn(&Problem<Tower>) -> Result<(T, Vec<Poly<Tower>>)>,
    ) -> Result<(T, Vec<Poly<Tower>>)> {
        match self {
            Arithmetic::Exact => compute(problem),
            Arithmetic::Modular => lift(problem.k, problem.generators, problem.control, |k, generators| {
                compute(&Problem { k, generators, ..*problem })
            }),
        }
    }
}

/// What `compute` gives for a problem over GF(p), with its elements as plain words.
pub(super) fn in_words<T>(
    k: &PrimeField,
    problem: &Problem<Tower>,
    compute: impl FnOnce(&Problem<PrimeField>) -> Result<(T, Vec<Poly<PrimeField>>)>,
) -> Result<(T, Vec<Poly<Tower>>)> {
    let Problem { variables, doubts, control, .. } = *problem;
    let generators: Vec<_> = problem.generators.iter().filter_map(|f| f.map_coefficients(k, Number::residue)).collect();
    let (data, polynomials) = compute(&Problem { k, variables, generators: &generators, doubts, control })?;
    let numbers = |f: &Poly<PrimeField>| f.map_coefficients(problem.k, |&c| Some(Number::Residue(c)));
    Ok((data, polynomials.iter().filter_map(numbers).collect()))
}

pub(super) fn plan(problem: &Problem<Tower>, count: bool, arithmetic: Arithmetic) -> Result<Plan<Tower>> {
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
) -> Result<Vec<Poly<Tower>>> {
    let steps = plan.shape.saturation.iter().flat_map(|basis| &basis.steps).count();
    if problem.k.characteristic() > 0 || steps <= STEPS {
        return Ok(Vec::new());
    }
    let x = plan.shape.parameter;
    let variables = problem.variables.max(x + 1);
    let generators = &extended_ideal(problem, &plan.polynomials[..variables - problem.variables]);
    let (floor, basis) = arithmetic.run(&Problem { variables, generators, ..*problem }, |problem| match problem.k {
        Tower::Prime(k) => in_words(k, problem, |problem| outright_floor(problem, x)),
        _ => outright_floor(problem, x),
    })?;
    (plan.shape.saturation, plan.shape.colength) = (floor.saturation, floor.colength);
    Ok(basis)
}
