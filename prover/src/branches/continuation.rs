//! More terms of a plane branch that is in rational Puiseux form.
//!
//! Changing the parameter of n terms takes n products of series. But once one coordinate is γ·t^e,
//! the other is a root of the curve's equation over the series in t. From its first terms, which tell
//! it from the other roots, Newton's iteration finds n terms with a few products.

use std::collections::BTreeMap;

use super::Series;
use super::parametrization::Parametrization;
use crate::algebra::newton::{Equation, Values, derivative};
use crate::algebra::{Field, Monomial, Poly, Tower, stoppable};
use crate::{Control, Error, Result};

/// How close the other roots come to a branch, in powers of t past its leading term.
#[derive(Clone, Copy, Debug)]
pub struct Separation {
    /// No other root shares more terms than this.
    pub shared: u64,
    /// A bound on the sum over all other roots. So many terms cancel in the equation's derivative.
    pub loss: u64,
}

impl Separation {
    /// Whether the iteration is the faster way to this many terms.
    pub fn pays(&self, terms: u64) -> bool {
        self.shared < terms && self.loss <= 4 * terms
    }
}

/// Continues a branch of `f`, a polynomial over `k`, of which more than the shared terms are known.
pub fn continue_branch(
    branch: &mut Parametrization,
    (k, f): (&Tower, &Poly<Tower>),
    Separation { shared, mut loss }: Separation,
    terms: u64,
    control: &Control,
) -> Result<()> {
    let lost = || Error::internal("a branch is not told from the others");
    let (field, exact) = (&branch.field, branch.puiseux.ok_or_else(lost)?);
    let [Some(x), Some(y)] = branch.coordinates.get_disjoint_mut([exact, 1 - exact]).map_err(|_| lost())? else {
        return Err(lost());
    };
    // The equation for the unit of y, divided by its power of t.
    let weight = |m: &Monomial| u64::from(m.exponent(exact)) * x.order + u64::from(m.exponent(1 - exact)) * y.order;
    let (order, mut rows) = (f.monomials().map(weight).min().unwrap_or(0), BTreeMap::<_, Series>::new());
    for (m, c) in f.terms().iter().filter(|(m, _)| weight(m) - order < loss + terms) {
        let c = field.mul(&field.embed(k, c), &field.pow(&x.unit.0[0].1, m.exponent(exact).into()));
        rows.entry(Monomial::power(0, m.exponent(1 - exact))).or_default().0.push((weight(m) - order, c));
    }
    let equation: Equation = rows.into_iter().collect();
    let (slope, minus_one) = (derivative(field, &equation, 0), field.integer(-1));
    while branch.terms < terms {
        let next = terms.min(2 * branch.terms - shared);
        control.report(format!("a branch to {next} terms"))?;
        let gain = next - branch.terms;
        let mut values = Values::new(field, std::slice::from_ref(&y.unit), loss + next, control);
        let mut value = values.sum(&equation, loss + next)?;
        if value.order().is_some() {
            let mut slope = values.sum(&slope, loss + gain)?;
            loss = slope.order().filter(|order| value.order() >= Some(order + branch.terms)).ok_or_else(lost)?;
            slope.0.iter_mut().chain(&mut value.0).for_each(|term| term.0 -= loss);
            let step = stoppable(control, || Ok::<_, Error>(value.mul(field, &slope.inverse(field, gain)?, next)))??;
            y.unit = std::mem::take(&mut y.unit).add_multiple(field, &minus_one, &step);
        }
        branch.terms = next;
    }
    Ok(())
}
