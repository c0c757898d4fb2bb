//! What a statement means: a ring, and generators with the point moved to the origin.

mod against;
mod field;
mod parser;
mod scope;
mod text;

use std::rc::Rc;

pub use field::{extension, field, is_prime};
pub use scope::Scope;
pub use text::tidy;

use crate::arithmetic::{Fraction, Truncation};
use crate::{Budget, Result, Statement, Within};

impl Statement {
    /// The generators that are not zero, with the point moved to the origin. They may lack the terms
    /// that the truncation does not keep.
    pub(crate) fn at_origin(&self, scope: &Scope, truncation: Truncation) -> Result<Vec<Fraction>> {
        self.generators(scope, &self.point(scope)?, truncation)
    }

    /// The coordinates over `field`, which is the statement's own or, for `any`, a prime field.
    pub(crate) fn scope(&self, field: &str, budget: &Rc<Budget>) -> Result<Scope> {
        let constants = field::field(field, budget).within("field")?;
        require!(!self.vars.is_empty(), "there is no variable");
        require!(!self.ideal.is_empty(), "there is no generator");
        constants.with_variables(&self.vars)
    }

    /// One constant for each coordinate.
    fn point(&self, scope: &Scope) -> Result<Vec<Fraction>> {
        if self.at.is_empty() {
            return Ok(vec![Fraction::ZERO; self.vars.len()]);
        }
        require!(self.at.len() == self.vars.len(), "the point needs one coordinate a variable");
        let constants = scope.constants();
        self.at.iter().map(|text| constants.parse(text).within("point")).collect()
    }

    /// The generators that are not zero, with `point` moved to the origin.
    fn generators(&self, scope: &Scope, point: &[Fraction], truncation: Truncation) -> Result<Vec<Fraction>> {
        let mut generators = Vec::new();
        for (number, text) in (1_usize..).zip(&self.ideal) {
            let read = |truncation| scope.parse_at(text, point, truncation).within(format_args!("generator {number}"));
            let mut generator = read(truncation)?;
            // If no low term is there, only the whole polynomial tells whether it is zero.
            if generator.is_zero() && truncation != Truncation::Exact {
                generator = read(Truncation::Exact)?;
            }
            if !generator.is_zero() {
                generators.push(generator);
            }
        }
        Ok(generators)
    }
}
