//! The reduced curve with its certified invariants, from which both commands start.

use serde_json::{Value, json};
use unibranch_check::Equisingularity;

use super::{Matrix, matrix_json};
use crate::algebra::{Poly, Tower};
use crate::certify::Reason;
use crate::paper::one_characteristic;
use crate::prove::require_a_field;
use crate::search::{Doubts, Problem};
use crate::{Answer, Control, Curve, Error, ProveOptions, Result, prove};

/// What the checker accepted.
#[derive(Clone, Debug)]
pub struct Certified {
    pub answer: Answer,
    pub count: u64,
    pub multiplicity: u64,
    pub delta: u64,
}

impl Certified {
    /// The options ask for the count at least.
    pub fn new(curve: &Curve, options: &ProveOptions, control: &Control) -> Result<Self> {
        one_characteristic(curve.field())?;
        require_a_field(curve, control)?;
        let answer = prove(curve, options, control)?;
        let claim = &answer.report().claim;
        match (claim.branches, claim.multiplicity, claim.delta) {
            (Some(count), Some(multiplicity), Some(delta)) => Ok(Self { answer, count, multiplicity, delta }),
            _ => Err(Error::internal("the certificate does not count the branches")),
        }
    }

    /// What `compute` gives for the reduced curve. In the plane that has one equation: its ideal
    /// is principal at the point, so a generator of least order generates it.
    pub fn on_reduced_curve<T>(
        &self,
        curve: &Curve,
        control: &Control,
        compute: impl FnOnce(&Problem<Tower>, &Reason) -> Result<T>,
    ) -> Result<T> {
        let (k, variables, reason) = (&curve.field, curve.variables.len(), self.answer.reason());
        let all = if reason.radical.is_empty() { &curve.generators } else { &reason.radical };
        let cost = |f: &&Poly<Tower>| (f.order(&[1, 1]), f.terms().len());
        let equation = all.iter().min_by_key(cost).filter(|_| variables == 2);
        let generators = equation.map_or(&all[..], std::slice::from_ref);
        let doubts = Doubts::new(k, variables, generators, control).settled();
        compute(&Problem { k, variables, generators, doubts: &doubts, control }, reason)
    }

    /// Fails unless a computed sum is the certified one.
    pub fn confirm(what: &str, computed: u64, certified: u64) -> Result<()> {
        if computed == certified {
            return Ok(());
        }
        Err(Error::internal(format!(
            "internal fault: the branches give {computed} for {what}, but {certified} is certified"
        )))
    }

    /// The type, if it was asked for and the curve is plane or has one branch.
    pub fn equisingularity(&self) -> Option<&Equisingularity> {
        self.answer.report().claim.equisingularity.as_ref()
    }

    /// Fails unless computed semigroups and intersection numbers are the certified ones, in any order.
    pub fn confirm_type(&self, semigroups: &[&[u64]], intersections: &Matrix) -> Result<()> {
        let Some((theirs, matrix)) = self.equisingularity().and_then(|t| t.semigroups().zip(t.intersections())) else {
            return Ok(());
        };
        let theirs: Vec<_> = theirs.iter().map(Vec::as_slice).collect();
        if profiles(semigroups, intersections) == profiles(&theirs, &matrix) {
            return Ok(());
        }
        Err(Error::internal("internal fault: the branches do not have the certified type"))
    }

    /// The keys of `prove --type`; null if no type is certified.
    pub fn type_json(&self) -> Value {
        self.equisingularity().map_or(Value::Null, |found| {
            let matrix = found.intersections().map(|rows| matrix_json(&rows));
            let mut keys = json!({"name": found.name(), "milnor": self.answer.report().claim.milnor()});
            (keys["semigroups"], keys["intersections"]) = (found.semigroups().into(), matrix.into());
            keys
        })
    }

    pub fn to_json(&self) -> Value {
        json!({
            "reduced": self.answer.report().claim.reduced,
            "branches": self.count,
            "multiplicity": self.multiplicity,
            "delta": self.delta,
        })
    }
}

/// For each branch its semigroup and its intersection numbers, all sorted.
fn profiles<'a>(semigroups: &[&'a [u64]], intersections: &Matrix) -> Vec<(&'a [u64], Vec<u64>)> {
    let rows = intersections.iter().map(|row| row.iter().flatten().copied().collect::<Vec<_>>());
    let mut profiles: Vec<_> = semigroups.iter().copied().zip(rows).collect();
    profiles.iter_mut().for_each(|(_, row)| row.sort_unstable());
    profiles.sort_unstable();
    profiles
}

impl std::fmt::Display for Certified {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.answer.report().claim.reduced != Some(true) {
            writeln!(f, "The ideal is not radical. All that follows is about the reduced curve.")?;
        }
        let Self { count, multiplicity, delta, .. } = self;
        let plural = if *count == 1 { "" } else { "es" };
        writeln!(f, "Certified: {count} branch{plural}, multiplicity {multiplicity}, delta {delta}.")
    }
}
