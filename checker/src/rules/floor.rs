//! Floor: an exact reason why the local ring has rank at least n over k[[x]].
//!
//! The parameter x is no zero divisor modulo an ideal G that contains I, and G + (x) has colength
//! at least n. A parameter that is defined joins the coordinates, and its definition joins I.

use super::basis::{staircase, standard_basis};
use super::extension::Extension;
use super::lines::Grading;
use crate::arithmetic::{Checked, EXACT, Polynomial, Ring, degree};
use crate::format::{Basis, InitialIdeal};
use crate::{Result, Within};

/// Returns n.
pub fn floor(j: &Extension, argument: &InitialIdeal) -> Result<usize> {
    let ring = &j.scope.ring;
    let x = argument.parameter;

    // The variables X, and the list L.
    let variables = j.coordinates.max(x + 1);
    let scope = j.scope.with_variables(&j.scope.variables[..variables])?;
    let mut enlargement = Vec::new();
    for text in &argument.enlargement {
        enlargement.push(scope.parse(text).within("enlargement")?.numerator);
    }
    let later_definitions = j.scope.variables.len() - variables;
    let in_x = &j.generators[..j.generators.len() - later_definitions];
    let l: Vec<_> = in_x.iter().chain(&enlargement).collect();

    let saturated;
    let g = if let Some(basis) = &argument.saturation {
        // Check 2.
        saturated = saturation(ring, &l, variables, x, basis).within("saturation")?;
        saturated.iter().collect()
    } else {
        // Check 1.
        require!(l.len() + 1 == variables, "the generators are no complete intersection");
        l
    };
    colength(ring, &g, variables, x, &argument.colength).within("colength")
}

/// Generators of G, from a homogeneous Gröbner basis in a new first variable h, at h = 1.
/// Each line is divided by its power of x. The leading monomial has the least, so it has none.
fn saturation(ring: &Ring, l: &[&Polynomial], variables: usize, x: usize, basis: &Basis) -> Result<Vec<Polynomial>> {
    require!(basis.precision == EXACT, "the basis is truncated");
    let mut homogeneous = Vec::new();
    for f in l {
        let top = f.0.keys().map(|m| degree(m)).max().unwrap_or(0);
        homogeneous.push(f.map(ring, |m| [&[top.minus(degree(m))], m].concat())?);
    }
    let grading = Grading { homogenized: true, ..Grading::standard(ring, variables + 1, x + 1) };
    let lines = standard_basis(&grading, &homogeneous, basis)?;
    let affine = |m: &[u64]| grading.exponents(m)[1..].to_vec();
    lines.iter().map(|line| line.polynomial.map(ring, affine)).collect()
}

/// The colength of an m-primary ideal that contains G and x.
fn colength(ring: &Ring, g: &[&Polynomial], variables: usize, x: usize, basis: &Basis) -> Result<usize> {
    // Check 3.
    let at_zero = |m: &[u64]| m.get(x).is_none_or(|&exponent| exponent == 0).then(|| m.to_vec());
    let given: Vec<_> = g.iter().map(|f| f.filter_map(ring, at_zero)).collect::<Result<_>>()?;
    let grading = Grading::standard(ring, variables, x);
    let lines = standard_basis(&grading, &given, basis)?;

    // Check 4.
    let n = staircase(&grading, &lines, basis.precision)?.len();
    require!(n > 0, "it is zero, so there may be no curve");
    Ok(n)
}
