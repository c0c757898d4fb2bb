//! Intersection numbers, and ω(I) (Definition 3.1 of the paper).

use std::fmt;

use serde_json::{Value, json};

use super::colength::colength;
use super::{Extended, NOT_CERTIFIED, one_characteristic};
use crate::algebra::{Poly, Tower};
use crate::ideal::local_dimension;
use crate::{Control, Curve, Error, Result};

/// What [`intersect`] found.
#[derive(Clone, Debug)]
pub struct Intersection {
    polynomial: String,
    number: Extended,
}

/// The intersection number int(f; I) of a polynomial with a curve: the dimension of
/// k\[\[x\]\]/(I + (f)) at the curve's point.
///
/// It is 0 if f does not vanish at the point, and infinite if f vanishes on a branch. A finite
/// number costs a truncated standard basis, and an infinite one a Gröbner basis.
///
/// # Errors
///
/// The ideal must have dimension one at the point, and its field must not be `any`.
///
/// # Example
///
/// ```
/// use unibranch::{Control, Extended, intersect};
///
/// let found = intersect(&"x^3 - y^4".parse()?, "x*y^2", &Control::new())?;
/// assert_eq!(found.number(), Extended::Finite(10));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn intersect(curve: &Curve, f: &str, control: &Control) -> Result<Intersection> {
    let (polynomial, f) = curve.polynomial(f).map_err(|error| error.within("the polynomial"))?;
    let number = on_curve(curve, &[f], control)?[0];
    Ok(Intersection { polynomial, number })
}

/// ω(I): the intersection number of each coordinate. Fails if the ideal is no curve.
pub(crate) fn omega(curve: &Curve, control: &Control) -> Result<Vec<Extended>> {
    let coordinates = (0..curve.variables.len()).map(|i| Poly::variable(&curve.field, i));
    on_curve(curve, &coordinates.collect::<Vec<_>>(), control)
}

/// The intersection numbers of some polynomials. Fails if the ideal is no curve.
fn on_curve(curve: &Curve, polynomials: &[Poly<Tower>], control: &Control) -> Result<Vec<Extended>> {
    one_characteristic(&curve.field_text)?;
    let Curve { field: k, generators, .. } = curve;
    if !generators.iter().all(Poly::vanishes_at_origin) {
        return Err(Error::not_a_curve("the point is not on the variety; choose one that is with --at"));
    }
    let variables = curve.variables.len();
    let number = |f| colength(k, variables, generators, f, control);
    let numbers = polynomials.iter().map(number).collect::<Result<Vec<_>>>()?;
    // A hypersurface that cuts out the point bounds the dimension above, and Krull's theorem below.
    if generators.len() < variables && numbers.iter().any(|n| n.finite() > Some(0)) {
        return Ok(numbers);
    }
    match local_dimension(k, variables, generators, control)? {
        0 => Err(Error::not_a_curve("the point is an isolated point of the variety, not a curve")),
        1 => Ok(numbers),
        d => Err(Error::not_a_curve(format!("the variety has dimension {d} at the point, so it is not a curve"))),
    }
}

impl Intersection {
    /// int(f; I).
    pub fn number(&self) -> Extended {
        self.number
    }

    /// What `unibranch intersect --json` prints, without the statement.
    pub fn to_json(&self) -> Value {
        json!({"with": self.polynomial, "intersection": self.number.to_json(), "certified": false, "certified_keys": []})
    }
}

impl fmt::Display for Intersection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remark = match self.number {
            Extended::Finite(0) => ": the polynomial does not vanish at the point",
            Extended::Finite(_) => "",
            Extended::Infinite => ": the polynomial vanishes on a branch",
        };
        writeln!(f, "int({}; I) = {}{remark}.\n{NOT_CERTIFIED}", self.polynomial, self.number)
    }
}
