//! A checked answer about a whole curve.

use std::fmt;

use serde_json::{Value, json};
use unibranch_check::whole::Report;

/// The result of [`singularities`](crate::singularities). `Display` gives the table of singular
/// points, and the genus.
#[derive(Clone, Debug)]
pub struct Singularities {
    report: Report,
    certificate: Vec<u8>,
    notes: Vec<String>,
    /// How many of the notes are the curve's.
    reading_notes: usize,
}

impl Singularities {
    pub(super) fn new(report: Report, certificate: Vec<u8>, mut notes: Vec<String>, own: Vec<String>) -> Self {
        let reading_notes = notes.len();
        notes.extend(own);
        Self { report, certificate, notes, reading_notes }
    }

    /// What the checker derived from the certificate.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The bytes of the certificate's file.
    pub fn certificate(&self) -> &[u8] {
        &self.certificate
    }

    /// Remarks for a person: the [curve's notes](crate::Curve::notes), then those on the result.
    /// `Display` shows only the latter.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The checker's keys, and `notes`.
    pub fn to_json(&self) -> Value {
        let mut value = self.report.to_json();
        value["notes"] = json!(self.notes);
        value
    }
}

impl fmt::Display for Singularities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.report)?;
        self.notes[self.reading_notes..].iter().try_for_each(|note| writeln!(f, "{note}"))
    }
}
