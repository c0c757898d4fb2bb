//! The paper's main algorithm, with a record of its steps.

mod algorithm;
mod step;

use std::fmt;

use serde_json::{Value, json};

use super::matrix_method::FreeModule;
use super::{Extended, list, omega};
use crate::algebra::{Monomial, Poly};
use crate::ideal::radical;
use crate::{Control, Curve, Result};
use algorithm::Algorithm;
use step::Step;

/// What [`trace`] did, and the ideal J with which it ended.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The field at the start.
    base: String,
    /// Whether the variables stand for their differences from a point.
    moved: bool,
    steps: Vec<Step>,
    irreducible: bool,
    field: String,
    variables: Vec<String>,
    ideal: Vec<String>,
    omega: Vec<Extended>,
}

/// Runs the paper's main algorithm (Algorithm 5.6), and records each step.
///
/// It adjoins variables to the ideal, which leaves the curve's ring unchanged. It ends with an ideal
/// J whose ω is a tropism, if the curve is irreducible, or else with one that has two tropisms,
/// perhaps over an extension of the field. An ideal that is not radical is first replaced by its
/// radical, and the field `any` by Q. At a point other than the origin, each variable stands for its
/// difference from the point.
///
/// Each subtracted monomial costs two determinants of power series, so this is far slower than
/// [`prove`](crate::prove), and nothing is certified.
///
/// # Errors
///
/// The ideal must have dimension one at the point.
///
/// # Example
///
/// ```
/// use unibranch::Extended::Finite;
/// use unibranch::{Control, trace};
///
/// let found = trace(&"(y^2 - x^3)^2 - x^7".parse()?, &Control::new())?;
/// assert!(!found.is_irreducible());
/// assert_eq!(found.variables(), ["x", "y", "z1", "z2"]);
/// assert_eq!(found.omega(), [4, 6, 15, 15].map(Finite));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn trace(curve: &Curve, control: &Control) -> Result<Trace> {
    let mut reduced = Curve { field_text: curve.field.name(), ..curve.clone() };
    let mut steps = Vec::new();
    let weights = prepare(&mut reduced, &mut steps, control)?;
    let Curve { field_text: base, field: k, variables, generators, .. } = reduced;
    let mut run = Algorithm::new(&k, variables, generators, weights, &curve.variables, control)?;
    let irreducible = run.is_prime()?;
    let ideal = run.ideal.iter().map(|f| f.to_text_by_weight(&run.k, &run.names, &vec![1; run.names.len()])).collect();
    steps.extend(run.steps);
    let moved = curve.point_text.iter().any(|coordinate| coordinate != "0");
    Ok(Trace { base, moved, steps, irreducible, field: run.k.name(), variables: run.names, ideal, omega: run.omega })
}

/// Makes the ideal radical, removes the coordinates that lie in it, and gives its ω.
fn prepare(curve: &mut Curve, steps: &mut Vec<Step>, control: &Control) -> Result<Vec<Extended>> {
    let k = &curve.field.clone();
    let mut weights = omega(curve, control)?;
    if let Some(radical) = radical(k, weights.len(), &curve.generators, control)? {
        curve.generators = radical.generators;
        let generators = curve.generators.iter().map(|f| f.to_text(k, &curve.variables)).collect();
        steps.push(Step::Radical { generators });
        weights = omega(curve, control)?;
    }
    while let Some(i) = weights.iter().position(|&weight| weight == Extended::Infinite) {
        if !FreeModule::of_curve(k, &curve.generators, &weights, control)?.kills(&Poly::variable(k, i), control)? {
            break;
        }
        let without = |m: &Monomial| Monomial::new((0..weights.len()).filter(|&j| j != i).map(|j| m.exponent(j)));
        let restricted = curve.generators.iter().map(|f| f.filter(|m| m.exponent(i) == 0).map_monomials(k, without));
        curve.generators = restricted.filter(|f| !f.is_zero()).collect();
        weights.remove(i);
        steps.push(Step::Drop { variable: curve.variables.remove(i) });
    }
    Ok(weights)
}

impl Trace {
    /// Whether the curve has one branch over the algebraic closure.
    pub fn is_irreducible(&self) -> bool {
        self.irreducible
    }

    /// The field of J, in the strict form.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// The curve's variables that do not lie in its ideal, then the new ones.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The generators of J: the curve's, then one for each new variable.
    pub fn ideal(&self) -> &[String] {
        &self.ideal
    }

    /// ω(J).
    pub fn omega(&self) -> &[Extended] {
        &self.omega
    }

    /// What `unibranch prove --trace --json` prints under `trace`.
    pub fn to_json(&self) -> Value {
        json!({
            "steps": self.steps.iter().map(Step::to_json).collect::<Value>(),
            "verdict": if self.irreducible { "irreducible" } else { "reducible" },
            "field": self.field,
            "variables": self.variables,
            "J": self.ideal,
            "w": self.omega.iter().map(|weight| weight.to_json()).collect::<Value>(),
            "certified": false, "certified_keys": [],
        })
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Shibuta's algorithm over {} (computed, not certified):", self.base)?;
        if self.moved {
            writeln!(f, "Each variable stands for its difference from the point.")?;
        }
        self.steps.iter().try_for_each(|step| step.fmt(f))?;
        let ideal = if self.ideal.is_empty() { "0".into() } else { self.ideal.join(",\n     ") };
        writeln!(f, "J = ({ideal})")?;
        let end = if self.irreducible {
            "is a tropism, so J is prime"
        } else {
            "and J has at least two tropisms, so it is not prime"
        };
        let comma = if self.irreducible { "" } else { "," };
        writeln!(f, "omega(J) = ({}){comma} {end}.", list(&self.omega))
    }
}
