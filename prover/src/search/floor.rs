//! The rank of the local ring over k[[x]], with the bases that prove it from below.

use unibranch_check::format::Basis;

use super::parameter::isolated_point;
use super::{Problem, RANK, rank_limit};
use crate::algebra::{Field, Monomial, Poly};
use crate::local::{EXACT, Grading, StandardBasis, staircase};
use crate::{Error, Result};

pub struct Floor {
    pub rank: usize,
    pub saturation: Option<Basis>,
    pub colength: Basis,
}

/// The floor of an ideal in the variables of `grading`, whose x is a parameter.
pub fn floor<F: Field>(
    problem: &Problem<F>,
    ideal: &[Poly<F>],
    variables: usize,
    x: usize,
) -> Result<Floor> {
    let grading = Grading::standard(variables, x);
    if ideal.len() + 1 == variables {
        let (rank, colength) = colength(problem, ideal, &grading)?;
        return Ok(Floor { rank, saturation: None, colength });
    }
    problem.control.report("saturation".into())?;
    let (saturated, saturation) = saturation(problem, ideal, &grading)?;
    if !saturated.iter().all(Poly::vanishes_at_origin) {
        return Err(isolated_point());
    }
    let (rank, basis) = colength(problem, &saturated, &grading)?;
    if colength(problem, ideal, &grading)?.0 > rank {
        problem.doubts.require_reduced()?;
        return Err(Error::internal("a reduced curve has an embedded point"));
    }
    Ok(Floor { rank, saturation: Some(saturation), colength: basis })
}

/// Generators of the saturation by x, from a homogeneous basis in a new first variable.
fn saturation<F: Field>(
    problem: &Problem<F>,
    ideal: &[Poly<F>],
    grading: &Grading,
) -> Result<(Vec<Poly<F>>, Basis)> {
    let k = problem.k;
    let homogenize = |f: &Poly<F>| {
        let top = f.degree();
        f.map_monomials(k, |m| {
            Monomial::new(
                [(top - m.degree()) as u32].into_iter().chain(m.exponents().iter().copied()),
            )
        })
    };
    let given: Vec<_> = ideal.iter().map(homogenize).collect();
    let grading = Grading::standard(grading.weights.len() + 1, grading.parameter + 1);
    let basis = StandardBasis::saturating(k, grading, &given, problem.control)?.complete()?;
    let affine = |m: &Monomial| Monomial::new(m.exponents().iter().skip(1).copied());
    let generators =
        basis.elements().iter().map(|line| line.to_poly(k).map_monomials(k, affine)).collect();
    Ok((generators, basis.certificate(EXACT)))
}

/// The colength of the ideal with x, which is finite and not zero.
pub fn colength<F: Field>(
    problem: &Problem<F>,
    ideal: &[Poly<F>],
    grading: &Grading,
) -> Result<(usize, Basis)> {
    let given: Vec<_> =
        ideal.iter().map(|f| f.filter(|m| m.exponent(grading.parameter) == 0)).collect();
    let mut precision = 4;
    loop {
        let basis =
            StandardBasis::new(problem.k, grading.clone(), &given, precision, problem.control)?
                .complete()?;
        let monomials =
            staircase(grading, &basis.leads(), precision, RANK).ok_or_else(rank_limit)?;
        let above = monomials.iter().map(Monomial::degree).max().unwrap_or(0) + 1;
        if above < precision {
            return Ok((monomials.len(), basis.certificate(above)));
        }
        precision += precision / 2;
    }
}
