//! A whole plane curve: all its singular points, their types, and its genus.
//!
//! The rules are specified and proved in `docs/spec/whole-rules.md`. A certificate about one point needs
//! none of them. Over each residue field run `curve`, `points`, `complete` and `sections`; then
//! `lift` returns to characteristic 0, and `factorization` shows a curve reducible.

mod complete;
mod curve;
mod dense;
mod finite;
pub mod format;
mod lift;
mod points;
mod report;
mod residues;
mod sections;
mod table;

use format::Certificate;
pub use report::{Class, Report};
use residues::{reduction, residue_fields};

use crate::arithmetic::TEST_PRIME;
use crate::budget::WHOLE_WORK;
use crate::{Options, Result, Within, budget_for, sha256};

/// Verifies a certificate about a whole curve, given as the bytes of its file.
pub fn check(bytes: &[u8], options: &Options) -> Result<Report> {
    let budget = &budget_for(bytes, options, WHOLE_WORK)?;
    let certificate = Certificate::decode(bytes).within("format")?;
    if let Some(curve) = &options.against {
        certificate.statement.same_curve(curve, budget).within("against")?;
    }

    let mut curve = curve::curve(&certificate, &certificate.statement.field, budget).within("curve")?;
    let names = residue_fields(&certificate, budget).within("residue fields")?;
    let is_lifted = curve.scope.ring.characteristic == 0;
    curve.scope.ring.test_prime = Some(TEST_PRIME);
    let listed = points::listed(&certificate);

    let mut reductions = Vec::new();
    for (number, (name, proof)) in names.iter().zip(&certificate.residue_fields).enumerate() {
        let reduction = reduction(&certificate, &listed, name, proof, budget);
        let reduction = reduction.within(format_args!("residue field {number}"))?;
        require!(reduction.degree == curve.degree, "the degree of the curve drops modulo the prime");
        reductions.push(reduction);
    }
    let first = &reductions[0];
    require!(
        reductions.iter().all(|other| other.shape().eq(first.shape())),
        "the residue fields differ in their points"
    );
    if is_lifted {
        lift::lift(&curve, &listed, &first.lines).within("lift")?;
    }
    if let Some(factors) = &certificate.factorization {
        curve::factorization(&curve, factors).within("factorization")?;
    }
    Ok(Report {
        sha256: sha256(bytes),
        degree: curve.degree,
        reduced: certificate.repeated.is_empty(),
        irreducible: certificate.factorization.is_none(),
        points: report::classes(&certificate, &listed, &first.lines, budget)?,
        degrees_on_lines: first.sections.clone(),
        statement: certificate.statement,
    })
}
