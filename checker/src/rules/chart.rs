//! Chart: the generators, rewritten in new variables Z in which they are sparse.
//!
//! An argument has a chart if its parameter is a new variable other than the first. Z holds the new
//! variables up to the parameter, and the floor is then proved in Z alone.

use std::borrow::Cow;

use super::extension::Extension;
use super::floor::{Equations, colength};
use crate::arithmetic::{Fraction, ONE, Polynomial, Truncation};
use crate::format::InitialIdeal;
use crate::statement::Scope;
use crate::{Result, Within};

/// The list L, in the variables Z. Its first elements are the generators, once Z is substituted.
pub fn chart(scope: &Scope, generators: &[Fraction], argument: &InitialIdeal) -> Result<Vec<Polynomial>> {
    // Check 1.
    let definitions = &argument.definitions[..=argument.parameter - scope.variables.len()];
    let values: Vec<_> = definitions.iter().map(|(_, text)| scope.parse(text)).collect::<Result<_>>()?;

    // Check 2.
    let names: Vec<_> = definitions.iter().map(|(name, _)| name).collect();
    let chart = scope.with_variables(&names)?;
    let l: Vec<_> = argument.enlargement.iter().map(|text| chart.parse(text)).collect::<Result<_>>()?;
    require!(l.len() >= generators.len(), "each generator needs one polynomial in the chart");
    for (number, (g, f)) in (1_usize..).zip(l.iter().zip(generators)) {
        let is_equal = || substitute(scope, g, &values)?.equals(&scope.ring, f.clone());
        require!(scope.ring.budget.transient(is_equal, |_| 0)?, "polynomial {number} is not that generator");
    }
    Ok(l.into_iter().map(|g| g.numerator).collect())
}

/// The polynomial g at these values, which are polynomials in the variables of `scope`.
fn substitute(scope: &Scope, g: &Fraction, values: &[Fraction]) -> Result<Fraction> {
    let ring = &scope.ring;
    let one = vec![0; scope.variables.len()];
    let mut sum = Fraction::ZERO;
    for (monomial, c) in &g.numerator.0 {
        let mut product = Fraction::term(one.clone(), ONE, g.denominator.clone());
        for (value, &exponent) in values.iter().zip(monomial).filter(|(_, exponent)| **exponent > 0) {
            product = product.mul(ring, &value.pow(ring, exponent, Truncation::Exact)?)?;
        }
        sum.add_multiple(ring, (&one, c), &product)?;
    }
    Ok(sum)
}

/// The floor of an argument with a chart.
pub fn floor(j: &Extension, l: &[Polynomial], argument: &InitialIdeal) -> Result<usize> {
    let ring = &j.scope.ring;
    let x = argument.parameter - j.coordinates;

    // Check 3.
    let equations =
        Equations { list: l.iter().map(Cow::Borrowed).collect(), variables: x + 1, x, codimension: j.coordinates - 1 };
    let mut g = equations.without_torsion(ring, argument.saturation.as_ref())?;

    // Check 4, in the variables Z and then the coordinates.
    let relations = &j.generators[j.generators.len() - argument.definitions.len()..];
    for relation in &relations[..=x] {
        let reorder = |monomial: &[u64]| {
            let mut monomial = monomial.to_vec();
            monomial.resize(argument.parameter + 1, 0);
            monomial.rotate_left(j.coordinates);
            monomial
        };
        g.push(Cow::Owned(relation.map(ring, reorder)?));
    }
    colength(ring, &g, argument.parameter + 1, x, &argument.colength).within("colength")
}
