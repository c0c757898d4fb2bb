//! Extension: J = I + (z − f) has the same local ring as I, when each f is a polynomial in earlier
//! variables without constant term.

use super::lines::Grading;
use crate::arithmetic::{Monomial, ONE, Polynomial, ZERO};
use crate::format::InitialIdeal;
use crate::statement::{Ideal, Scope};
use crate::{Result, Within};

/// The extended ideal J, with its weights.
pub struct Extension {
    pub scope: Scope,
    pub grading: Grading,
    /// Those of I, then one for each definition.
    pub generators: Vec<Polynomial>,
    /// How many of the variables are coordinates.
    pub coordinates: usize,
    /// The order of the parameter as a polynomial in the coordinates.
    pub parameter_order: u64,
}

pub fn extension(ideal: Ideal, argument: &InitialIdeal) -> Result<Extension> {
    let Ideal { mut scope, generators } = ideal;
    let (coordinates, parameter) = (scope.variables.len(), argument.parameter);
    let variables = coordinates + argument.definitions.len();
    require!(argument.weights.len() == variables, "each variable needs one weight");
    require!(!argument.weights.contains(&0), "a weight is zero");
    let early = parameter <= coordinates && parameter < variables;
    require!(early, "the parameter is no coordinate and not the first new variable");

    let mut generators: Vec<_> = generators.into_iter().map(|f| f.numerator).collect();
    let mut degrees: Vec<u64> = (0..coordinates).map(|i| u64::from(i != parameter)).collect();
    let mut parameter_order = 1;
    for (i, (name, text)) in (coordinates..).zip(&argument.definitions) {
        let f = scope.parse(text).within(format_args!("definition {}", i - coordinates + 1))?;
        scope.push(name)?;
        require!(*f.numerator.constant_term() == ZERO, "the definition of {name} has a constant term");
        let monomials = || f.numerator.0.keys();
        degrees.push(monomials().map(|m| super::lines::dot(m, &degrees)).max().unwrap_or(0));
        if i == parameter {
            parameter_order = monomials().map(|m| m.iter().sum()).min().unwrap_or(1);
            degrees[i] = 0;
        }
        let mut relation = f.numerator.map(&scope.ring, |m| [m, &[0]].concat())?;
        let variable: Monomial = (0..=i).map(|j| u64::from(i == j)).collect();
        relation.add_term(&scope.ring, &variable, &scope.ring.neg(&ONE)?, &f.denominator)?;
        generators.push(relation);
    }
    let weights = argument.weights.iter().map(|&weight| weight.into()).collect();
    let grading = Grading { ring: scope.ring.clone(), weights, degrees, parameter, homogenized: false };
    Ok(Extension { scope, grading, generators, coordinates, parameter_order })
}
