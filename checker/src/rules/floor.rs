//! Floor: an exact reason why the local ring has rank at least n over k[[x]].
//!
//! The parameter x is no zero divisor modulo an ideal G that contains I, and G + (x) has colength
//! at least n. A parameter that is defined joins the coordinates, and its definition joins I.

use super::basis::{staircase, standard_basis};
use super::extension::Extension;
use super::lines::Grading;
use crate::arithmetic::{EXACT, Polynomial, Ring};
use crate::format::{Basis, InitialIdeal};
use crate::{Result, Within};

/// Returns n.
pub fn floor(j: &Extension, argument: &InitialIdeal) -> Result<usize> {
    let (ring, x) = (&j.scope.ring, argument.parameter);
    let variables = j.coordinates.max(x + 1);
    let later = j.scope.variables.len() - variables;
    let scope = j.scope.with_variables(&j.scope.variables[..variables])?;
    let more = argument.enlargement.iter().map(|text| Ok(scope.parse(text)?.numerator));
    let more = more.collect::<Result<Vec<_>>>().within("enlargement")?;
    let ideal: Vec<_> = j.generators[..j.generators.len() - later].iter().chain(&more).collect();
    let saturated = argument.saturation.as_ref().map(|basis| saturation(ring, &ideal, variables, x, basis));
    let saturated = saturated.transpose().within("saturation")?;
    require!(saturated.is_some() || ideal.len() + 1 == variables, "the generators are no complete intersection");
    let g = saturated.as_ref().map_or(ideal, Vec::from_iter);
    colength(ring, &g, variables, x, &argument.colength).within("colength")
}

/// Generators of G, from a homogeneous Gröbner basis in a new first variable h, at h = 1.
/// Each line is divided by its power of x. The leading monomial has the least, so it has none.
fn saturation(ring: &Ring, l: &[&Polynomial], variables: usize, x: usize, basis: &Basis) -> Result<Vec<Polynomial>> {
    require!(basis.precision == EXACT, "the basis is truncated");
    let mut homogeneous = Vec::new();
    for f in l {
        let degree = |m: &[u64]| m.iter().sum::<u64>();
        let top = f.0.keys().map(|m| degree(m)).max().unwrap_or(0);
        homogeneous.push(f.map(ring, |m| [&[top - degree(m)], m].concat())?);
    }
    let grading = Grading { homogenized: true, ..Grading::standard(ring, variables + 1, x + 1) };
    let lines = standard_basis(&grading, &homogeneous, basis)?;
    let affine = |m: &[u64]| grading.exponents(m)[1..].to_vec();
    lines.iter().map(|line| line.polynomial.map(ring, affine)).collect()
}

/// The colength of an m-primary ideal that contains G and x.
fn colength(ring: &Ring, g: &[&Polynomial], variables: usize, x: usize, basis: &Basis) -> Result<usize> {
    let at_zero = |m: &[u64]| m.get(x).is_none_or(|&exponent| exponent == 0).then(|| m.to_vec());
    let given: Vec<_> = g.iter().map(|f| f.filter_map(ring, at_zero)).collect::<Result<_>>()?;
    let grading = Grading::standard(ring, variables, x);
    let lines = standard_basis(&grading, &given, basis)?;
    let n = staircase(&grading, &lines, basis.precision)?.len();
    require!(n > 0, "it is zero, so there may be no curve");
    Ok(n)
}
