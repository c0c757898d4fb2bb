//! The result in one characteristic.

use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::list;
use crate::equisingularity::milnor;
use crate::{Cluster, Equisingularity};

/// The result in one characteristic. The ideal has dimension one at the point. Branches are
/// counted over the algebraic closure. What is not proved is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// `"irreducible"` for one branch, or `"reducible"`.
    pub verdict: &'static str,
    /// Whether the ideal is radical at the point.
    pub reduced: Option<bool>,
    /// The number of branches.
    pub branches: Option<u64>,
    /// The δ-invariant of the reduced curve.
    pub delta: Option<u64>,
    /// The multiplicity of the reduced curve.
    pub multiplicity: Option<u64>,
    /// The minimal generators of the value semigroup, for one branch.
    pub semigroup: Option<Vec<u64>>,
    /// The type of the reduced curve.
    pub equisingularity: Option<Equisingularity>,
}

impl Claim {
    /// Two or more branches, and nothing else.
    pub(crate) const REDUCIBLE: Self = Self {
        verdict: "reducible",
        reduced: None,
        branches: None,
        delta: None,
        multiplicity: None,
        semigroup: None,
        equisingularity: None,
    };

    /// A reduced curve whose type is not known.
    pub(crate) fn counted(branches: u64, delta: u64, multiplicity: u64) -> Self {
        Self {
            verdict: if branches == 1 { "irreducible" } else { "reducible" },
            reduced: Some(true),
            branches: Some(branches),
            delta: Some(delta),
            multiplicity: Some(multiplicity),
            ..Self::REDUCIBLE
        }
    }

    /// The same counted curve, with its branches.
    pub(crate) fn with_type(self, tree: Cluster, is_plane: bool) -> Self {
        let semigroup = if let Cluster::Branch(generators) = &tree { Some(generators.clone()) } else { None };
        let equisingularity = self.delta.map(|delta| Equisingularity::new(tree, delta, is_plane));
        Self { semigroup, equisingularity, ..self }
    }

    pub(crate) fn without_type(&self) -> Self {
        Self { equisingularity: None, ..self.clone() }
    }

    /// The Milnor number of the reduced curve, 2δ − r + 1. In characteristic p the colength of the
    /// Jacobian ideal may be greater.
    pub fn milnor(&self) -> Option<u64> {
        milnor(self.delta?, self.branches?)
    }

    /// Whether both claims cannot be true of one curve.
    pub fn contradicts(&self, other: &Self) -> bool {
        fn differ<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_some() && b.is_some() && a != b
        }
        self.verdict != other.verdict
            || differ(&self.reduced, &other.reduced)
            || differ(&self.branches, &other.branches)
            || differ(&self.delta, &other.delta)
            || differ(&self.multiplicity, &other.multiplicity)
            || differ(&self.equisingularity, &other.equisingularity)
    }

    /// Whether this claim says all that the other does. The rules give r, δ and m together.
    pub fn implies(&self, other: &Self) -> bool {
        !self.contradicts(other)
            && self.reduced.is_some() >= other.reduced.is_some()
            && self.branches.is_some() >= other.branches.is_some()
            && self.equisingularity.is_some() >= other.equisingularity.is_some()
    }

    /// The result keys but those of the type.
    pub(crate) fn counts_to_json(&self) -> Value {
        json!({
            "verdict": self.verdict,
            "reduced": self.reduced,
            "branches": self.branches,
            "delta": self.delta,
            "multiplicity": self.multiplicity,
            "semigroup": self.semigroup,
        })
    }

    /// The result keys. `semigroups` and `intersections` are null unless the branches are `listed`.
    pub(crate) fn to_json(&self, listed: bool) -> Value {
        let kind = self.equisingularity.as_ref();
        let listed = kind.filter(|_| listed);
        let entry = |number: Option<u64>| number.map_or_else(|| json!("inf"), Value::from);
        let row = |row: Vec<Option<u64>>| Value::from_iter(row.into_iter().map(entry));
        let mut value = self.counts_to_json();
        value["milnor"] = json!(self.milnor());
        value["name"] = json!(kind.and_then(Equisingularity::name));
        value["branch_groups"] = json!(kind.map(Equisingularity::nodes));
        value["semigroups"] = json!(listed.and_then(Equisingularity::semigroups));
        let matrix = listed.and_then(Equisingularity::intersections);
        value["intersections"] = matrix.map_or(Value::Null, |matrix| matrix.into_iter().map(row).collect());
        value
    }
}

impl Serialize for Claim {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_json(true).serialize(serializer)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.reduced, self.branches) {
            (Some(false), _) => "the ideal is not radical, so not prime; the reduced curve is ",
            (Some(true), Some(1)) => "the ideal is prime; the curve is ",
            (Some(true), _) => "the ideal is radical; the curve is ",
            (None, _) => "the curve is ",
        })?;
        match (self.branches, &self.semigroup) {
            (_, Some(generators)) => write!(f, "irreducible, with semigroup <{}>", list(generators, ", "))?,
            (Some(1), _) => f.write_str("irreducible, with 1 branch")?,
            (Some(branches), _) => write!(f, "reducible, with {branches} branches")?,
            (None, _) => f.write_str("reducible, with at least 2 branches")?,
        }
        if let (Some(delta), Some(multiplicity)) = (self.delta, self.multiplicity) {
            write!(f, ", delta {delta} and multiplicity {multiplicity}")?;
        }
        Ok(())
    }
}
