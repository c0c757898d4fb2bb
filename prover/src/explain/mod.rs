//! A certificate as a proof to read, or as a script to replay.
//!
//! `argument` words the proof once, as a `document` of paragraphs, formulas and `figures`, and
//! `render` sets that as text, LaTeX or HTML. A certificate names its steps but holds few of their
//! results, so `lines` carries the short ones out again. `singular` and `json` need no document.

mod argument;
mod document;
mod figures;
mod formula;
mod json;
mod lines;
mod notation;
mod pictures;
mod render;
mod resolution;
mod scope;
mod singular;
#[cfg(test)]
mod tests;

use unibranch_check::format::{Certificate, Proof};
use unibranch_check::{Claim, Options, Report, check};

pub use self::pictures::{Picture, pictures};
use crate::{Control, Error, Result};

/// What [`explain`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// A proposition and its proof, in plain text
    #[default]
    Text,
    /// The same in LaTeX, to compile alone or to include in a paper
    Latex,
    /// The same as one web page, with pictures
    Html,
    /// A script with which Singular verifies the claims again
    Singular,
    /// The whole certificate
    Json,
}

/// How to explain a certificate.
#[derive(Clone, Debug, Default)]
pub struct ExplainOptions {
    format: Format,
    limits: Options,
}

impl ExplainOptions {
    /// Plain text, within the checker's default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// What to write.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Multiplies the checker's limits on work, memory and file size by `factor`.
    #[must_use]
    pub fn raise_limits(self, factor: u32) -> Self {
        Self { limits: self.limits.raise_limits(factor), ..self }
    }
}

/// Checks a certificate, given as the bytes of its file, and writes it out in some [`Format`].
///
/// The same certificate always gives the same text. Fails with [`crate::ErrorKind::Rejected`] if
/// the checker rejects it, and with [`crate::ErrorKind::Limit`] at a limit or the timeout.
///
/// ```
/// use unibranch::{Control, ExplainOptions, Format, ProveOptions, explain, prove};
///
/// let control = Control::new();
/// let answer = prove(&"y^2 - x^3".parse()?, &ProveOptions::new(), &control)?;
/// let options = ExplainOptions::new().format(Format::Latex);
/// assert!(explain(answer.certificate(), &options, &control)?.contains(r"\langle 2,"));
/// # Ok::<(), unibranch::Error>(())
/// ```
pub fn explain(certificate: &[u8], options: &ExplainOptions, control: &Control) -> Result<String> {
    let accepted = Accepted::new(certificate, options, control)?;
    let document = |pictures| argument::document(&accepted, pictures, control);
    Ok(match options.format {
        Format::Text => render::text(&document(false)?),
        Format::Latex => render::latex(&document(false)?),
        Format::Html => render::html(&document(true)?),
        Format::Singular => singular::script(&accepted),
        Format::Json => json::readable(&serde_json::json!(accepted.certificate)),
    })
}

/// A certificate that the checker has accepted. So each of its texts is in the strict grammar,
/// and each of its numbers points where it should.
struct Accepted {
    certificate: Certificate,
    report: Report,
}

/// The proof over one field.
struct Case<'a> {
    characteristic: u64,
    proof: &'a Proof,
    claim: &'a Claim,
}

impl Accepted {
    fn new(bytes: &[u8], options: &ExplainOptions, control: &Control) -> Result<Self> {
        control.report("checking the certificate".into())?;
        let watched = control.clone();
        let checked = check(bytes, &options.limits.clone().stop_when(move || watched.check().is_err()));
        control.check()?;
        let report = checked.map_err(Error::not_accepted)?;
        let certificate = Certificate::decode(bytes).map_err(Error::not_accepted)?;
        control.report("writing the proof".into())?;
        Ok(Self { certificate, report })
    }

    fn is_for_any_field(&self) -> bool {
        self.report.statement.field == "any"
    }

    /// The name and the modulus of the field's root, if it has one.
    fn root(&self) -> Option<(&str, &str)> {
        let (_, extension) = self.report.statement.field.split_once('[')?;
        extension.strip_suffix(')')?.split_once("]/(")
    }

    /// The main proof, then that for each prime.
    fn cases(&self) -> impl Iterator<Item = Case<'_>> {
        let Self { certificate, report } = self;
        let digits = report.statement.field.strip_prefix("GF(").and_then(|p| p.split(')').next());
        let main = (digits.and_then(|p| p.parse().ok()).unwrap_or(0), &certificate.proof);
        let primes = certificate.primes.iter().map(|(p, proof)| (*p, proof));
        [main].into_iter().chain(primes).map(|(characteristic, proof)| {
            let claim = report.exceptions.get(&characteristic).unwrap_or(&report.claim);
            Case { characteristic, proof, claim }
        })
    }
}
