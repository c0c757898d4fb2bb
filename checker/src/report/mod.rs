//! What an accepted certificate proves, for a person and in JSON.

mod claim;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

pub use claim::Claim;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::Statement;
use crate::arithmetic::Checked;
use crate::equisingularity::LISTED;

/// The SHA-256 of a file, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The items, with a separator between them.
pub fn list(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The characteristics in which nothing is claimed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gap {
    pub primes: BTreeSet<u64>,
    /// Integers whose prime factors are not known.
    pub unfactored: Vec<String>,
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let primes = self.primes.iter().map(|p| format!("characteristic {p}"));
        let others = self.unfactored.iter().map(|n| format!("each characteristic that divides {n}"));
        f.write_str(&list(primes.chain(others), ", "))
    }
}

/// An accepted certificate. `Display` gives what is proved, a line for each case, but for the type:
/// that is [`Report::type_text`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The curve.
    pub statement: Statement,
    /// The SHA-256 of the certificate's file.
    pub sha256: String,
    /// The result; for `any`, in every characteristic that the next two do not name.
    pub claim: Claim,
    /// For `any`: the primes with another result. It need not [contradict](Claim::contradicts) the first.
    pub exceptions: BTreeMap<u64, Claim>,
    /// For `any`: nothing is proved in a characteristic that divides one of these integers.
    pub not_covered: Vec<String>,
    pub(crate) gap: Gap,
}

impl Report {
    /// Whether every characteristic that the statement names is covered.
    pub fn is_complete(&self) -> bool {
        self.not_covered.is_empty()
    }

    /// The keys of [`to_json`](Self::to_json) that hold a result, and are not null.
    pub fn certified_keys(&self) -> Vec<&'static str> {
        self.keys_listing(LISTED)
    }

    fn keys_listing(&self, most: u64) -> Vec<&'static str> {
        let Claim { reduced, branches, semigroup, equisingularity, .. } = &self.claim;
        let is_listed = equisingularity.is_some() && *branches <= Some(most);
        let keys: [(&[&str], bool); 9] = [
            (&["verdict"], true),
            (&["reduced"], reduced.is_some()),
            (&["branches", "delta", "multiplicity"], branches.is_some()),
            (&["semigroup"], semigroup.is_some()),
            (&["milnor"], self.claim.milnor().is_some()),
            (&["name"], equisingularity.as_ref().is_some_and(|kind| kind.name().is_some())),
            (&["branch_groups"], equisingularity.is_some()),
            (&["semigroups", "intersections"], is_listed),
            (&["exceptions", "not_covered", "not_covered_primes"], self.statement.field == "any"),
        ];
        keys.iter().filter(|(_, is_proved)| *is_proved).flat_map(|(keys, _)| keys.iter().copied()).collect()
    }

    /// The keys `statement` and `sha256`, and the result keys.
    pub fn to_json(&self) -> Value {
        self.to_json_listing(LISTED)
    }

    /// The same, with `semigroups` and `intersections` only for at `most` so many branches.
    pub fn to_json_listing(&self, most: u64) -> Value {
        let most = most.min(LISTED);
        let any = self.statement.field == "any";
        // Each matrix is large, so the exceptions share one bound on the branches that are listed.
        let branches = self.exceptions.values().filter_map(|claim| claim.branches).fold(0, u64::plus);
        let exception = |claim: &Claim| match self.claim.equisingularity {
            Some(_) => claim.to_json(branches <= most),
            None => claim.counts_to_json(),
        };
        let exceptions = self.exceptions.iter().map(|(p, claim)| (p.to_string(), exception(claim)));

        let mut value = self.claim.to_json(self.claim.branches <= Some(most));
        value["exceptions"] = if any { exceptions.collect() } else { Value::Null };
        value["not_covered"] = json!(any.then_some(&self.not_covered));
        value["not_covered_primes"] = json!(any.then_some(&self.gap.primes));
        value["complete"] = json!(self.is_complete());
        value["for_each_root"] = json!(self.statement.root().is_some());
        value["warnings"] = json!(self.statement.warning().as_slice());
        value["certified_keys"] = json!(self.keys_listing(most));
        value["statement"] = json!(self.statement.to_string());
        value["sha256"] = json!(self.sha256);
        value
    }

    /// The lines about the type, if one is proved. They go before those of `Display`.
    pub fn type_text(&self) -> Option<String> {
        let mut lines = vec![paragraph(&self.claim, &self.cases())?];
        for (p, claim) in &self.exceptions {
            lines.extend(paragraph(claim, &format!(", in characteristic {p}")));
        }
        let has_name = self.claim.equisingularity.as_ref()?.name().is_some_and(|name| name != "smooth");
        if has_name && !self.statement.field.starts_with('Q') {
            lines.push(IN_CHARACTERISTIC_P.into());
        }
        Some(lines.join("\n"))
    }

    /// The cases in which the first claim holds, after a comma; nothing if there is only one.
    fn cases(&self) -> String {
        if self.statement.field != "any" {
            return self.statement.root().map_or("", |_| ", for each root of the modulus").into();
        }
        let differing = self.exceptions.iter().filter(|(_, claim)| claim.contradicts(&self.claim));
        let differing = list(differing.map(|(p, _)| p), ", ");
        let is_open = |claim: &Claim| !claim.contradicts(&self.claim) && !claim.implies(&self.claim);
        let has_open_cases = !self.is_complete() || self.exceptions.values().any(is_open);
        match (differing.is_empty(), has_open_cases) {
            (true, false) => ", in every characteristic".into(),
            (true, true) => ", in every characteristic that is not left open below".into(),
            (false, false) => format!(", in every characteristic except {differing}"),
            (false, true) => format!(", in every characteristic except {differing} that is not left open below"),
        }
    }
}

pub const IN_CHARACTERISTIC_P: &str = "In positive characteristic the name stands for a type, not for one normal form.";

/// The type that a claim proves in these cases.
fn paragraph(claim: &Claim, cases: &str) -> Option<String> {
    let kind = claim.equisingularity.as_ref()?;
    let curve = if claim.reduced == Some(false) { ", on the reduced curve" } else { "" };
    let mut lines = vec![format!("{}{curve}{cases}.", kind.sentence())];
    lines.extend(kind.details());
    let milnor = claim.milnor().filter(|&milnor| milnor > 0);
    lines.extend(milnor.map(|milnor| format!("Its Milnor number, 2*delta - branches + 1, is {milnor}.")));
    Some(lines.join("\n  "))
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let point = if self.statement.at.is_empty() { "the origin" } else { "the point" };
        write!(f, "Analytically at {point}, over the algebraic closure{}: {}.", self.cases(), self.claim)?;
        for (p, claim) in &self.exceptions {
            let remark = if claim.implies(&self.claim) {
                " more is proved"
            } else if !claim.contradicts(&self.claim) {
                " less is proved, and the rest is left open"
            } else {
                ""
            };
            write!(f, "\nIn characteristic {p}{remark}: {claim}.")?;
        }
        if !self.is_complete() {
            write!(f, "\nThe certificate is incomplete. Left open, and not covered: {}.", self.gap)?;
        }
        match self.statement.warning() {
            Some(warning) => write!(f, "\n{warning}"),
            None => Ok(()),
        }
    }
}
