//! Runs the search in machine words: over GF(p) itself, or modulo large primes in characteristic 0.

use std::cell::{Cell, RefCell};

use dashu::base::BitTest;

use super::chart::Chart;
use crate::Error;
use crate::algebra::{Field, Number, Poly, PrimeField, Tower, lift};
use crate::search::{Halt, Parameter, Plan, Problem, Route, Searched, Shape};
use crate::search::{extended_ideal, outright_floor, search, search_in_chart, transversal};

/// With more steps than this to a saturation in characteristic 0, its basis is given outright.
const STEPS: usize = 12;

/// A coefficient of at most this many words is never long.
const LONG: usize = 16;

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

/// A closure for [`Arithmetic::run`] from a body that serves for every field.
macro_rules! in_any_field {
    (|$problem:ident| $body:expr) => {
        |$problem: &Problem<Tower>| match $problem.k {
            Tower::Prime(k) => in_words(k, $problem, |$problem| $body),
            _ => $body,
        }
    };
}

pub(super) fn parameter(problem: &Problem<Tower>, arithmetic: Arithmetic) -> Searched<Parameter> {
    Ok(arithmetic.run(problem, in_any_field!(|problem| Ok((transversal(problem)?, Vec::new()))))?.0)
}

/// The plan for an ideal. Only the first prime pays for a whole walk.
pub(super) fn plan(problem: &Problem<Tower>, count: bool, mut arithmetic: Arithmetic) -> Searched<Plan<Tower>> {
    let known = RefCell::new(None);
    let compute = in_any_field!(|problem| search_or_retrace(problem, count, &known));
    if arithmetic == Arithmetic::Modular && has_long_coefficients(problem) {
        if problem.equation().is_none() {
            arithmetic.run(problem, |problem| Ok((compute(problem)?.0, Vec::new())))?;
        }
        arithmetic = Arithmetic::Exact;
    }
    let (shape, polynomials) = arithmetic.run(problem, compute)?;
    Ok(Plan { shape, polynomials, route: None })
}

/// Retraces the route that is known, if there is one and it serves. Otherwise searches, and keeps
/// the route.
fn search_or_retrace<F: Field>(
    problem: &Problem<F>,
    count: bool,
    known: &RefCell<Option<(Route, Shape)>>,
) -> Searched<(Shape, Vec<Poly<F>>)> {
    if let Some((route, shape)) = &*known.borrow()
        && let Some(polynomials) = route.retrace(problem, shape)?
    {
        return Ok((shape.clone(), polynomials));
    }
    let Plan { shape, polynomials, route } = search(problem, count)?;
    known.replace(route.map(|route| (route, shape.clone())));
    Ok((shape, polynomials))
}

/// Whether some coefficient has more words than the generators have terms. A few exact operations
/// are then cheaper than a prime for each word.
pub(super) fn has_long_coefficients(problem: &Problem<Tower>) -> bool {
    fn words(c: &Number) -> usize {
        match c {
            Number::Rational(c) => (c.numerator().bit_len() + c.denominator().bit_len()) / 64,
            Number::Residue(_) => 0,
            Number::Algebraic(coordinates) => coordinates.iter().map(words).max().unwrap_or(0),
        }
    }
    let terms = || problem.generators.iter().flat_map(Poly::terms);
    let many = terms().count().max(LONG);
    terms().any(|(_, c)| words(c) > many)
}

/// The plan for an ideal in a chart, whose functions are the first new variables, and the ideal's
/// generators in those.
pub(super) fn plan_in_chart(
    problem: &Problem<Tower>,
    chart: Chart,
    count: bool,
    arithmetic: Arithmetic,
) -> Searched<(Plan<Tower>, Vec<Poly<Tower>>)> {
    let (coordinates, mut graph) = (problem.variables, chart.graph(problem));
    let extended = Problem { variables: coordinates + chart.definitions.len(), generators: &graph, ..*problem };
    let (shape, polynomials) =
        arithmetic.run(
            &extended,
            in_any_field!(
                |problem| search_in_chart(problem, coordinates, count).map(|plan| (plan.shape, plan.polynomials))
            ),
        )?;
    graph.truncate(chart.ideal.len());
    Ok((Plan { shape, polynomials: [chart.definitions, polynomials].concat(), route: None }, graph))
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
    let (floor, basis) = arithmetic
        .run(&Problem { variables, generators, ..*problem }, in_any_field!(|problem| outright_floor(problem, x)))?;
    (plan.shape.saturation, plan.shape.colength) = (floor.saturation, floor.colength);
    Ok(basis)
}
