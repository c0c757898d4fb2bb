//! Floor: an exact reason why the local ring has rank at least n over k[[x]].
//!
//! The parameter x is no zero divisor modulo an ideal G that contains I, and G + (x) has colength
//! at least n. A parameter that is defined joins the coordinates, and its definition joins I.

use std::borrow::Cow;

use super::basis::{staircase, standard_basis};
use super::extension::Extension;
use super::lines::{Grading, VARIABLES};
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
    let later_definitions = j.scope.variables.len() - variables;
    let mut list: Vec<_> = j.generators[..j.generators.len() - later_definitions].iter().map(Cow::Borrowed).collect();
    for text in &argument.enlargement {
        list.push(Cow::Owned(scope.parse(text).within("enlargement")?.numerator));
    }

    let equations = Equations { list, variables, x, codimension: variables - 1 };
    let g = equations.without_torsion(ring, argument.saturation.as_ref())?;
    colength(ring, &g, variables, x, &argument.colength).within("colength")
}

/// The list L, in variables of which x is one, with the codimension that a curve must have.
pub struct Equations<'a> {
    pub list: Vec<Cow<'a, Polynomial>>,
    pub variables: usize,
    pub x: usize,
    pub codimension: usize,
}

impl<'a> Equations<'a> {
    /// The list G.
    pub fn without_torsion(self, ring: &Ring, saturation: Option<&Basis>) -> Result<Vec<Cow<'a, Polynomial>>> {
        if let Some(basis) = saturation {
            return self.saturation(ring, basis).within("saturation");
        }
        // Check 1.
        require!(self.list.len() == self.codimension, "the generators are no complete intersection");
        Ok(self.list)
    }

    /// Check 2: a homogeneous Gröbner basis in a new first variable h, at h = 1. Each line is divided
    /// by its power of x. The leading monomial has the least, so it has none.
    fn saturation(&self, ring: &Ring, basis: &Basis) -> Result<Vec<Cow<'a, Polynomial>>> {
        require!(basis.precision == EXACT, "the basis is truncated");
        let mut homogeneous = Vec::new();
        for f in &self.list {
            let top = f.0.keys().map(|m| degree(m)).max().unwrap_or(0);
            homogeneous.push(f.map(ring, |m| [&[top.minus(degree(m))], m].concat())?);
        }
        let grading = Grading { homogenized: true, ..Grading::standard(ring, self.variables + 1, self.x + 1) };
        let lines = standard_basis(&grading, &homogeneous, basis)?;

        // Only in a chart can this fail.
        let leads = |variable: &usize| lines.iter().any(|line| line.lead().0[VARIABLES + variable] > 0);
        require!((1..=self.variables).filter(leads).count() <= self.codimension, "too many variables lead");

        let affine = |m: &[u64]| grading.exponents(m)[1..].to_vec();
        lines.iter().map(|line| line.polynomial.map(ring, affine).map(Cow::Owned)).collect()
    }
}

/// The colength of an m-primary ideal that contains G and x.
pub fn colength(ring: &Ring, g: &[Cow<Polynomial>], variables: usize, x: usize, basis: &Basis) -> Result<usize> {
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
