//! The rank of the local ring over k[[x]], with the bases that prove it from below.

use unibranch_check::format::Basis;

use super::parameter::isolated_point;
use super::{Doubt, Problem, RANK, Searched, rank_limit};
use crate::algebra::{Field, Poly};
use crate::local::{EXACT, Grading, StandardBasis, affine, homogenized, section};
use crate::{Error, Result};

#[derive(PartialEq)]
pub struct Floor {
    pub rank: usize,
    pub saturation: Option<Basis>,
    pub colength: Basis,
}

/// The floor of an ideal in the variables of `grading`, whose x is a parameter.
pub fn floor<F: Field>(problem: &Problem<F>, ideal: &[Poly<F>], variables: usize, x: usize) -> Searched<Floor> {
    let grading = Grading::standard(variables, x);
    if ideal.len() + 1 == variables {
        let (rank, colength) = colength(problem, ideal, &grading)?;
        return Ok(Floor { rank, saturation: None, colength });
    }
    problem.control.report("saturation".into())?;
    let basis = saturation(problem, ideal, &grading)?;
    let saturated: Vec<_> =
        basis.elements().into_iter().map(|line| affine(problem.k, &line.to_poly(problem.k))).collect();
    let saturation = basis.certificate(EXACT);
    if !saturated.iter().all(Poly::vanishes_at_origin) {
        return Err(isolated_point().into());
    }
    let (rank, basis) = colength(problem, &saturated, &grading)?;
    if colength(problem, ideal, &grading)?.0 > rank {
        return Err(problem.doubts.not_reduced("an embedded point"));
    }
    Ok(Floor { rank, saturation: Some(saturation), colength: basis })
}

/// The floor of a curve that is no complete intersection, with the reduced basis of its saturation
/// as an enlargement.
pub fn outright_floor<F: Field>(problem: &Problem<F>, x: usize) -> Searched<(Floor, Vec<Poly<F>>)> {
    let (grading, given) = (Grading::standard(problem.variables, x), problem.generators.len());
    let basis = saturation(problem, problem.generators, &grading)?;
    let reduced = |line| Ok(affine(problem.k, &basis.reduced(line)?.to_poly(problem.k)));
    let saturated: Vec<_> = basis.elements().into_iter().map(reduced).collect::<Result<_>>()?;
    let (rank, colength) = colength(problem, &saturated, &grading)?;
    let lines = (given..given + saturated.len()).collect();
    let saturation = Some(Basis { precision: EXACT, steps: Vec::new(), lines });
    Ok((Floor { rank, saturation, colength }, saturated))
}

/// A homogeneous basis of the saturation by x, in a new first variable.
pub fn saturation<'a, F: Field>(
    problem: &Problem<'a, F>,
    ideal: &[Poly<F>],
    grading: &Grading,
) -> Searched<StandardBasis<'a, F>> {
    let k = problem.k;
    let given: Option<Vec<_>> = ideal.iter().map(|f| homogenized(k, f)).collect();
    let given = given.ok_or_else(|| Error::limit("a polynomial reached the limit of 2^32 on degrees"))?;
    let grading = Grading::standard(grading.weights.len() + 1, grading.parameter + 1);
    let mut basis = StandardBasis::saturating(k, grading, &given, problem.control)?;
    while basis.grow()? {
        problem.doubts.poll(Doubt::Reducedness, 0, false)?;
    }
    Ok(basis)
}

/// The colength of the ideal with x, which is finite and not zero.
pub fn colength<F: Field>(problem: &Problem<F>, ideal: &[Poly<F>], grading: &Grading) -> Searched<(usize, Basis)> {
    let watch = |precision| problem.doubts.poll(Doubt::Reducedness, precision, false);
    let (staircase, basis) = section(problem.k, grading, ideal, problem.control, watch)?;
    let rank = usize::try_from(staircase.size).ok().filter(|&rank| rank <= RANK).ok_or_else(rank_limit)?;
    Ok((rank, basis.certificate(staircase.height)))
}
