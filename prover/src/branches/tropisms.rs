//! The local tropical variety of a curve (sections 2 and 3 of the paper).

use std::fmt;

use num_integer::Integer;
use serde_json::{Value, json};

use super::reduced::Certified;
use super::space::{Class, Space};
use super::{generator_name, orders_json, orders_text, plane};
use crate::algebra::Field;
use crate::{Control, Curve, ProveOptions, Result};

/// A weight for each variable, where `None` is infinity.
type Weights = Vec<Option<u64>>;

/// What [`tropisms`] found.
#[derive(Clone, Debug)]
pub struct Tropisms {
    certified: Certified,
    variables: Vec<String>,
    omega: Weights,
    tropisms: Vec<Weights>,
}

/// The primitive weight vectors whose initial ideal holds no monomial, and ω of the reduced curve.
///
/// They are the orders of the coordinates on the branches, divided by their gcd. A coordinate that
/// is zero on a branch has an infinite weight, which is decided exactly.
///
/// # Errors
///
/// Those of [`prove`](crate::prove). The field `any` is bad input.
///
/// # Example
///
/// ```
/// let found = unibranch::tropisms(&"y^2 + x^3 + x*y".parse()?, &unibranch::Control::new())?;
/// assert_eq!(found.tropisms(), [[Some(1), Some(1)], [Some(1), Some(2)]]);
/// assert!(found.sum_is_omega());
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn tropisms(curve: &Curve, control: &Control) -> Result<Tropisms> {
    let certified = Certified::new(curve, &ProveOptions::new().count(true), control)?;
    let parts = certified.on_reduced_curve(curve, control, |problem, reason| {
        if problem.variables == 2 {
            return plane::edge_orders(problem);
        }
        let total = |Class { parametrization, .. }| {
            let conjugates = (parametrization.field.degree() / problem.k.degree()) as u64;
            parametrization.orders().into_iter().map(|order| Some(order? * conjugates)).collect()
        };
        let classes = Space::new(problem, reason, &generator_name(curve))?.classes(1, false)?;
        Ok(classes.into_iter().map(total).collect())
    })?;
    let multiplicity = parts.iter().filter_map(|part| part.iter().flatten().min()).sum();
    Certified::confirm("the multiplicity", multiplicity, certified.multiplicity)?;
    let mut tropisms: Vec<_> = parts.iter().map(primitive).collect();
    tropisms.sort_by_cached_key(|w| Vec::from_iter(w.iter().map(|w| w.unwrap_or(u64::MAX))));
    tropisms.dedup();
    Ok(Tropisms { certified, variables: curve.variables.clone(), omega: sum(&parts), tropisms })
}

fn primitive(weights: &Weights) -> Weights {
    let gcd = weights.iter().flatten().fold(0, |gcd, w| w.gcd(&gcd));
    weights.iter().map(|w| w.map(|w| w / gcd)).collect()
}

/// The sum of one or more vectors.
fn sum(vectors: &[Weights]) -> Weights {
    (0..vectors[0].len()).map(|v| vectors.iter().map(|w| w[v]).sum()).collect()
}

impl Tropisms {
    /// The intersection number of the reduced curve with each coordinate; `None` is infinity.
    pub fn omega(&self) -> &[Option<u64>] {
        &self.omega
    }

    /// The tropisms in lexicographic order, with `None` for infinity, which comes last.
    pub fn tropisms(&self) -> &[Vec<Option<u64>>] {
        &self.tropisms
    }

    /// Whether the tropisms add up to ω.
    pub fn sum_is_omega(&self) -> bool {
        sum(&self.tropisms) == self.omega
    }

    /// Whether they add up to an ω that has a finite entry. Then the reduced curve has exactly one
    /// branch for each tropism, and the tropism is the ω of that branch.
    pub fn decomposes(&self) -> bool {
        self.sum_is_omega() && self.omega.iter().any(Option::is_some)
    }

    /// What `unibranch tropisms --json` prints.
    pub fn to_json(&self) -> Value {
        json!({
            "variables": self.variables,
            "omega": orders_json(&self.omega),
            "tropisms": Vec::from_iter(self.tropisms.iter().map(|w| orders_json(w))),
            "sum_is_omega": self.sum_is_omega(),
            "decomposes": self.decomposes(),
            "certified": self.certified.to_json(),
            "certified_keys": ["certified"],
        })
    }
}

impl fmt::Display for Tropisms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}The rest is computed, not certified.\n", self.certified)?;
        writeln!(f, "omega = {}", orders_text(&self.omega))?;
        writeln!(f, "The local tropical variety has a ray through each tropism:")?;
        self.tropisms.iter().try_for_each(|w| writeln!(f, "  {}", orders_text(w)))?;
        match self.tropisms.len() {
            _ if !self.sum_is_omega() => writeln!(f, "Their sum is not omega."),
            _ if !self.decomposes() => {
                writeln!(f, "Their sum is omega, but with no finite entry that gives no decomposition.")
            }
            1 => writeln!(f, "It is omega itself, so the ideal of the curve is prime."),
            n => writeln!(
                f,
                "Their sum is omega, so the ideal of the curve is the intersection of {n} primes,\n\
                 each with one of the tropisms as its omega."
            ),
        }
    }
}
