//! Extension: J = I + (z − f) has the same local ring as I, when each f is a polynomial in earlier
//! variables without constant term.

use super::chart::chart;
use super::lines::{Grading, dot};
use crate::arithmetic::{Fraction, ONE, Polynomial, degree, variable};
use crate::format::InitialIdeal;
use crate::statement::Scope;
use crate::{Result, Within};

/// The extended ideal J, with its weights.
pub struct Extension {
    pub scope: Scope,
    pub grading: Grading,
    /// Those of I, then one for each definition.
    pub generators: Vec<Polynomial>,
    /// The list L, if the argument has a chart.
    pub chart: Option<Vec<Polynomial>>,
    /// How many of the variables are coordinates.
    pub coordinates: usize,
    /// The order of the parameter as a polynomial in the coordinates.
    pub parameter_order: u64,
}

pub fn extension(scope: &Scope, generators: Vec<Fraction>, argument: &InitialIdeal) -> Result<Extension> {
    let ring = &scope.ring;
    let coordinates = scope.variables.len();
    let variables = coordinates + argument.definitions.len();
    let parameter = argument.parameter;

    // Check 1.
    require!(argument.weights.len() == variables, "each variable needs one weight");
    require!(!argument.weights.contains(&0), "a weight is zero");

    // Check 2.
    require!(parameter < variables, "the parameter is no variable");
    let chart = (parameter > coordinates).then(|| chart(scope, &generators, argument).within("chart")).transpose()?;

    let mut scope = scope.clone();
    let mut generators: Vec<_> = generators.into_iter().map(|f| f.numerator).collect();
    for (f, in_chart) in generators.iter_mut().zip(chart.iter().flatten()) {
        *f = in_chart.map(ring, |m| [&vec![0; coordinates], m].concat())?;
    }
    let mut degrees: Vec<u64> = (0..coordinates).map(|i| u64::from(i != parameter)).collect();
    let mut parameter_order = 1;
    for (position, (name, text)) in (coordinates..).zip(&argument.definitions) {
        // Check 3. The name joins the scope only after its definition is read.
        let f = scope.parse(text).within(format_args!("definition {}", position - coordinates + 1))?;
        scope.push(name)?;
        require!(!f.has_constant_term(), "the definition of {name} has a constant term");

        let monomials = f.numerator.0.keys();
        if position == parameter {
            parameter_order = monomials.map(|m| degree(m)).min().unwrap_or(1);
            degrees.push(0);
        } else {
            degrees.push(monomials.map(|m| dot(m, &degrees)).max().unwrap_or(0));
        }
        let mut relation = f.numerator.map(ring, |m| [m, &[0]].concat())?;
        relation.add_term(ring, &variable(position, position + 1), &ring.neg(&ONE)?, &f.denominator)?;
        generators.push(relation);
    }
    let weights = argument.weights.iter().map(|&weight| weight.into()).collect();
    let grading = Grading { ring: ring.clone(), weights, degrees, parameter, homogenized: false };
    Ok(Extension { scope, grading, generators, chart, coordinates, parameter_order })
}
