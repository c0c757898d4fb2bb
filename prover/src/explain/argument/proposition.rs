//! What stands around the argument: the claim, the setting, and the certificate's name.

use unibranch_check::{Claim, Report, Statement};

use super::equations;
use super::singularity_type::{self, NAMES, plane_singularity};
use crate::explain::accepted::{AtPoint, Case, characteristic, root};
use crate::explain::document::{Block, Document};
use crate::explain::notation::{abridged, list};

pub fn proposition(document: &mut Document, accepted: &AtPoint) {
    let Report { statement, claim, exceptions, not_covered, .. } = &accepted.report;
    document.heading("Proposition");
    field(document, statement);
    if !not_covered.is_empty() {
        let numbers = list(not_covered.iter().map(|n| abridged(n)));
        document.say(format!("The primes that divide one of the numbers ${numbers}$ are not covered."));
    }
    let point = match &statement.at[..] {
        [] => "the origin".into(),
        at => format!("the point $({})$", list(at.iter().map(|c| abridged(c)))),
    };
    document.say(format!(
        "Let $@C$ be the germ at {point}, in the coordinates ${}$, that is defined by",
        list(&statement.vars)
    ));
    document.display(equations('f', &statement.ideal));
    let apart = exceptions.iter().filter(|(_, other)| !other.implies(claim));
    let lead = match apart.map(|(p, _)| p).collect::<Vec<_>>()[..] {
        [] => "Then".into(),
        [p] => format!("If $@p ≠ {p}$, then"),
        _ => "If $@p$ is none of the primes below, then".into(),
    };
    state(document, &lead, claim);
    for (p, other) in exceptions {
        let lead = match (other.contradicts(claim), other.implies(claim)) {
            (true, _) => format!("If $@p = {p}$, then"),
            (_, true) => format!("For $@p = {p}$ more is proved:"),
            (_, false) => format!("For $@p = {p}$ less is proved, and the rest is left open:"),
        };
        document.paragraph("");
        state(document, &lead, other);
    }
    if !statement.field.starts_with('Q') && plane_singularity(claim).is_some_and(|kind| kind.name().is_some()) {
        document.say(NAMES);
    }
}

/// Introduces the field K.
pub fn field(document: &mut Document, statement: &Statement) {
    let characteristic =
        if statement.field == "any" { "$@p ≥ 0$".into() } else { characteristic(statement).to_string() };
    let root = root(statement)
        .map_or(String::new(), |(name, modulus)| format!(", and ${name}$ any root in $@K$ of ${}$", abridged(modulus)));
    document.say(format!("Let $@K$ be an algebraically closed field of characteristic {characteristic}{root}."));
}

fn state(document: &mut Document, lead: &str, claim: &Claim) {
    document.say(format!("{lead} {}", result(claim)));
    singularity_type::statement(document, claim);
}

fn result(claim: &Claim) -> String {
    let subject = match claim.reduced {
        Some(true) => "$@C$ is a reduced curve, and it",
        Some(false) => "$@C$ is a curve that is not reduced, so its ideal is not prime. The reduced curve",
        None => "$@C$ is a curve, and it",
    };
    let branches = match (&claim.semigroup, claim.branches) {
        (Some(generators), _) => {
            format!("irreducible, with value semigroup $⟨{}⟩$", list(generators))
        }
        (_, Some(branches)) => format!("reducible, with exactly {branches} branches"),
        _ => "reducible: it has at least two branches".into(),
    };
    let invariants = claim
        .delta
        .zip(claim.multiplicity)
        .map_or(String::new(), |(delta, multiplicity)| format!(", $δ = {delta}$ and multiplicity {multiplicity}"));
    format!("{subject} is {branches}{invariants}.")
}

pub fn setting(document: &mut Document, statement: &Statement) {
    if !statement.at.is_empty() {
        document.say("Move the point to the origin, and keep the names of the coordinates and of the equations.");
    }
    document.say(format!(
        "Let $@I$ be the ideal of the equations, and $@A = @K[[{}]]/@I$. The branches of $@C$ are \
         the minimal primes of $@A$.",
        list(&statement.vars)
    ));
}

/// Why the proof in characteristic 0 serves for almost all primes.
pub fn transfer(document: &mut Document, accepted: &AtPoint, omitted: &[Case]) {
    let primes: Vec<_> = accepted.certificate.primes.iter().map(|(p, _)| p).collect();
    let mut allowed = Vec::from_iter(
        (!primes.is_empty()).then(|| format!("{}${}$", if primes.len() > 1 { "one of " } else { "" }, list(&primes))),
    );
    allowed.extend((!accepted.report.not_covered.is_empty()).then(|| "not covered".into()));
    document.paragraph("");
    document.say(
        "The argument for characteristic 0 rests on identities with rational coefficients, and on \
         some integers being invertible: the denominators, the leading coefficients and the pivots.",
    );
    document.say(if allowed.is_empty() {
        "All of these are 1 or $-1$, so it holds in every characteristic.".into()
    } else {
        format!(
            "The checker records them, and each of their prime factors is {}. So the same argument \
             holds in every other characteristic.",
            allowed.join(" or ")
        )
    });
    if !omitted.is_empty() {
        document.say(format!(
            "The proofs for $@p = {}$ are in the certificate, and are not written out here.",
            list(omitted.iter().map(|case| case.characteristic))
        ));
    }
}

pub fn provenance(document: &mut Document, sha256: &str) {
    let is_abridged = document.is_abridged();
    document.heading("Certificate");
    if is_abridged {
        document.say("Dots stand for terms, digits or items that are left out here.");
    }
    document.say(
        "This proof was written from a certificate, of which the program unibranch-check has \
         verified every step in exact arithmetic. The SHA-256 of its file is",
    );
    document.blocks.push(Block::Code(sha256.into()));
}
