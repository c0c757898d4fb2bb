//! A transversal parameter: a form that vanishes on no line of the tangent cone.

use super::Problem;
use crate::algebra::{Field, Monomial, Poly, Random};
use crate::local::{EXACT, Grading, StandardBasis, has_power};
use crate::{Error, Result};

/// Over a small field every form of low degree may vanish on a tangent. This is the last degree.
const DEGREE: u32 = 12;

pub enum Parameter<F: Field> {
    Coordinate(usize),
    Form(Poly<F>),
}

pub fn isolated_point() -> Error {
    Error::not_a_curve("the ideal has dimension 0 at the point: it is an isolated point, not a curve")
}

/// A coordinate if one is seen to serve, and otherwise a form of low degree.
pub fn transversal<F: Field>(problem: &Problem<F>) -> Result<Parameter<F>> {
    let (k, variables) = (problem.k, problem.variables);
    let cone = cone(problem)?;
    let misses_the_cone = |form: &Poly<F>| -> Result<bool> {
        let given = [std::slice::from_ref(form), &cone].concat();
        let mut basis = StandardBasis::new(k, Grading::standard(variables, 0), &given, EXACT, problem.control)?;
        while basis.grow()? {
            if (0..variables).all(|v| has_power(&basis.leads(), v)) {
                return Ok(true);
            }
        }
        Ok(false)
    };
    for coordinate in 0..variables {
        if misses_the_cone(&Poly::variable(k, coordinate))? {
            return Ok(Parameter::Coordinate(coordinate));
        }
    }
    let (mut random, mut monomials) = (Random::new(0), vec![Monomial::one()]);
    let large = !(1..1000).contains(&k.characteristic());
    for degree in 1..=DEGREE {
        let from_last = |m: &Monomial| m.exponents().len().saturating_sub(1)..variables;
        monomials = monomials.iter().flat_map(|m| from_last(m).map(|v| m.mul(&Monomial::power(v, 1)))).collect();
        for attempt in 0..if large { 1000 } else { 40 << degree } {
            let mut coefficient = || if attempt == 0 { 1 } else { random.below(2 + attempt) as i64 };
            let form = Poly::new(k, monomials.iter().map(|m| (m.clone(), k.integer(coefficient()))));
            if !form.is_zero() && misses_the_cone(&form)? {
                return Ok(Parameter::Form(form));
            }
        }
    }
    Err(Error::limit(format!("no transversal parameter was found up to the limit of degree {DEGREE}")))
}

/// Initial forms that cut out finitely many lines, among them those of the tangent cone.
fn cone<F: Field>(problem: &Problem<F>) -> Result<Vec<Poly<F>>> {
    let Problem { k, variables, generators, doubts, control } = *problem;
    if generators.len() + 1 < variables {
        doubts.require_curve()?;
    }
    let ones = vec![1; variables];
    let mut precision = generators.iter().filter_map(|f| f.order(&ones)).min().unwrap_or(0) + 2;
    loop {
        control.report(format!("tangent cone: precision {precision}"))?;
        let basis =
            StandardBasis::new(k, Grading::standard(variables, 0), generators, precision, control)?.complete()?;
        let leads = basis.leads();
        let bounds = |i, j| leads.iter().any(|m| m.factors().all(|(v, _)| v == i || v == j));
        if (0..variables).all(|v| has_power(&leads, v)) {
            return Err(isolated_point());
        } else if (0..variables).all(|i| (0..i).all(|j| bounds(i, j))) {
            return Ok(basis.initial_forms());
        }
        precision += 1 + precision / 4;
        if doubts.is_suspicious(2 * precision) {
            doubts.require_curve()?;
        }
    }
}
