//! What an accepted certificate proves, for a person and in JSON.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::{Result, Statement};

/// The SHA-256 of a file, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The result in one characteristic. The ideal has dimension one at the point. Branches are
/// counted over the algebraic closure. What is not proved is `None`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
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
}

impl Claim {
    pub(crate) fn reducible() -> Self {
        let (reduced, branches, delta, multiplicity) = (None, None, None, None);
        Self { verdict: "reducible", reduced, branches, delta, multiplicity, semigroup: None }
    }

    pub(crate) fn counted(branches: u64, delta: u64, multiplicity: u64) -> Result<Self> {
        require!(branches >= 2, "there is one branch, which needs the rule prim");
        let (branches, delta, multiplicity) = (Some(branches), Some(delta), Some(multiplicity));
        Ok(Self { reduced: Some(true), branches, delta, multiplicity, ..Self::reducible() })
    }

    pub(crate) fn irreducible(delta: u64, semigroup: Vec<u64>) -> Self {
        let (reduced, branches, delta) = (Some(true), Some(1), Some(delta));
        let (multiplicity, semigroup) = (semigroup.first().copied(), Some(semigroup));
        Self { verdict: "irreducible", reduced, branches, delta, multiplicity, semigroup }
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
            (_, Some(generators)) => {
                let generators: Vec<_> = generators.iter().map(u64::to_string).collect();
                write!(f, "irreducible, with semigroup <{}>", generators.join(", "))?;
            }
            (Some(branches), _) => write!(f, "reducible, with {branches} branches")?,
            _ => f.write_str("reducible, with at least 2 branches")?,
        }
        if let (Some(delta), Some(multiplicity)) = (self.delta, self.multiplicity) {
            write!(f, ", delta {delta} and multiplicity {multiplicity}")?;
        }
        Ok(())
    }
}

/// An accepted certificate. `Display` gives what is proved, a line for each case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The curve.
    pub statement: Statement,
    /// The SHA-256 of the certificate's file.
    pub sha256: String,
    /// The result; for `any`, in every characteristic that the next two do not name.
    pub claim: Claim,
    /// For `any`: the primes with another result.
    pub exceptions: BTreeMap<u64, Claim>,
    /// For `any`: nothing is proved in a characteristic that divides one of these integers.
    pub not_covered: Vec<String>,
}

impl Report {
    /// The keys `statement` and `sha256`, and the result keys.
    pub fn to_json(&self) -> Value {
        let (mut value, any) = (json!(self.claim), self.statement.field == "any");
        value["exceptions"] = json!(any.then_some(&self.exceptions));
        value["not_covered"] = json!(any.then_some(&self.not_covered));
        value["statement"] = json!(self.statement.to_string());
        value["sha256"] = json!(self.sha256);
        value
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = if self.statement.at.is_empty() { "the origin" } else { "the point" };
        write!(f, "Analytically at {point}, over the algebraic closure")?;
        if self.statement.field == "any" {
            f.write_str(", in every characteristic")?;
            if !self.exceptions.is_empty() {
                let primes: Vec<_> = self.exceptions.keys().map(u64::to_string).collect();
                write!(f, " except {}", primes.join(", "))?;
            }
            if !self.not_covered.is_empty() {
                write!(f, " (not covered: the primes that divide {})", self.not_covered.join(" or "))?;
            }
        } else if self.statement.field.contains('[') {
            f.write_str(", for each root of the modulus")?;
        }
        write!(f, ": {}.", self.claim)?;
        self.exceptions.iter().try_for_each(|(p, claim)| write!(f, "\nIn characteristic {p}: {claim}."))
    }
}
