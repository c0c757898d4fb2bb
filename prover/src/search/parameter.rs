//! A transversal parameter: a form that vanishes on no line of the tangent cone.

use super::{Doubt, Problem, Searched};
use crate::Error;
use crate::algebra::{Field, Monomial, Poly, Random};
use crate::local::{EXACT, Grading, StandardBasis, has_power};

/// Over a small field every form of low degree may vanish on a tangent. This is the last degree.
const DEGREE: u32 = 12;

/// A form with small integer coefficients, which serves over every field.
#[derive(Clone, Debug, PartialEq)]
pub struct Form(Vec<(Monomial, i64)>);

#[derive(PartialEq)]
pub enum Parameter {
    Coordinate(usize),
    Form(Form),
}

impl Form {
    pub fn over<F: Field>(&self, k: &F) -> Poly<F> {
        Poly::new(k, self.0.iter().map(|(m, c)| (m.clone(), k.integer(*c))))
    }
}

impl Parameter {
    pub fn over<F: Field>(&self, k: &F) -> Poly<F> {
        match self {
            Self::Coordinate(x) => Poly::variable(k, *x),
            Self::Form(form) => form.over(k),
        }
    }
}

pub fn isolated_point() -> Error {
    Error::not_a_curve("the ideal has dimension 0 at the point: it is an isolated point, not a curve")
}

/// A coordinate if one is seen to serve, and otherwise a form of low degree.
pub fn transversal<F: Field>(problem: &Problem<F>) -> Searched<Parameter> {
    let (k, variables) = (problem.k, problem.variables);
    let cone = cone(problem)?;
    let meets_axis = |f: &Poly<F>, v| f.monomials().any(|m| has_power(&[m], v));
    let axes: Vec<_> = (0..variables).filter(|&v| !cone.iter().any(|f| meets_axis(f, v))).collect();
    let misses_the_cone = |form: &Poly<F>| -> Searched<bool> {
        if !axes.iter().all(|&v| meets_axis(form, v)) {
            return Ok(false);
        }
        problem.doubts.poll(Doubt::Reducedness, 0, false)?;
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
            let form = Form(monomials.iter().map(|m| (m.clone(), coefficient())).collect());
            if !form.over(k).is_zero() && misses_the_cone(&form.over(k))? {
                return Ok(Parameter::Form(form));
            }
        }
    }
    Err(Error::limit(format!("no transversal parameter was found up to the limit of degree {DEGREE}")).into())
}

/// Initial forms that cut out finitely many lines, among them those of the tangent cone.
fn cone<F: Field>(problem: &Problem<F>) -> Searched<Vec<Poly<F>>> {
    let Problem { k, variables, generators, doubts, control } = *problem;
    if generators.len() + 1 < variables {
        doubts.decide(Doubt::Dimension)?;
    }
    let ones = vec![1; variables];
    let mut precision = generators.iter().filter_map(|f| f.order(&ones)).min().unwrap_or(0) + 2;
    loop {
        control.report(format!("tangent cone: precision {precision}"))?;
        let mut basis = StandardBasis::new(k, Grading::standard(variables, 0), generators, precision, control)?;
        while basis.grow()? {
            doubts.poll(Doubt::Dimension, precision, false)?;
        }
        let leads = basis.leads();
        let bounds = |i, j| leads.iter().any(|m| m.factors().all(|(v, _)| v == i || v == j));
        if (0..variables).all(|v| has_power(&leads, v)) {
            return Err(isolated_point().into());
        } else if (0..variables).all(|i| (0..i).all(|j| bounds(i, j))) {
            return Ok(basis.initial_forms());
        }
        precision += 1 + precision / 4;
        if Error::require_precision(precision).is_err() {
            doubts.decide(Doubt::Dimension)?;
        }
        doubts.poll(Doubt::Dimension, 2 * precision, false)?;
    }
}
