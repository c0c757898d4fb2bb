//! Whether a certificate is about the curve that its reader has in mind.

use std::rc::Rc;

use crate::arithmetic::{Fraction, Ring, Truncation};
use crate::{Budget, Error, Result, Statement};

impl Statement {
    /// Requires the same field, variables and point, and the same generators once expanded.
    pub(crate) fn same_curve(&self, given: &Self, budget: &Rc<Budget>) -> Result<()> {
        if self == given {
            return Ok(());
        }
        budget.transient(|| self.compare(given, budget), |()| 0)
    }

    fn compare(&self, given: &Self, budget: &Rc<Budget>) -> Result<()> {
        // The given curve is read first, so that a fault in it is never taken for a difference.
        let scope = given.scope(&given.field, budget).map_err(Error::in_given_curve)?;
        let point = given.point(&scope).map_err(Error::in_given_curve)?;
        // Moving both sides changes no equality. It pays only for powers such as (x − 1)^1000 at 1.
        let has_powers = given.ideal.iter().chain(&self.ideal).any(|text| text.contains(")^"));
        let centre = if has_powers { point.clone() } else { Vec::new() };
        let generators = given.generators(&scope, &centre, Truncation::Exact).map_err(Error::in_given_curve)?;

        let same_field = self.field.replace(' ', "") == given.field.replace(' ', "");
        require!(same_field, "the certificate is over another field");
        require!(self.vars == given.vars, "the certificate has other variables");
        require!(are_equal(&scope.ring, self.point(&scope)?, point)?, "the certificate is at another point");
        let own = self.generators(&scope, &centre, Truncation::Exact)?;
        require!(are_equal(&scope.ring, own, generators)?, "the certificate has other generators");
        Ok(())
    }
}

fn are_equal(ring: &Ring, first: Vec<Fraction>, second: Vec<Fraction>) -> Result<bool> {
    if first.len() != second.len() {
        return Ok(false);
    }
    for (f, g) in first.into_iter().zip(second) {
        if !f.equals(ring, g)? {
            return Ok(false);
        }
    }
    Ok(true)
}
