//! A certificate that the checker has accepted. So each of its texts is in the strict grammar, and
//! each of its numbers points where it should.

use serde_json::{Value, json};
use unibranch_check::format::{Certificate, Proof};
use unibranch_check::{Claim, Options, Report, Statement, Verified, verify, whole};

use crate::{Control, Error, Result};

pub enum Accepted {
    Point(Box<AtPoint>),
    Curve(Box<WholeCurve>),
}

pub struct AtPoint {
    pub certificate: Certificate,
    pub report: Report,
}

pub struct WholeCurve {
    pub certificate: whole::format::Certificate,
    pub report: whole::Report,
}

/// The proof about a point over one field.
pub struct Case<'a> {
    pub characteristic: u64,
    pub proof: &'a Proof,
    pub claim: &'a Claim,
}

impl Accepted {
    pub fn new(bytes: &[u8], limits: &Options, control: &Control) -> Result<Self> {
        control.report("checking the certificate".into())?;
        let watched = control.clone();
        let verified = verify(bytes, &limits.clone().stop_when(move || watched.check().is_err()));
        control.report("writing the proof".into())?;
        match verified.map_err(Error::not_accepted)? {
            Verified::Point(report) => {
                let certificate = Certificate::decode(bytes).map_err(Error::not_accepted)?;
                Ok(Self::Point(AtPoint { certificate, report: *report }.into()))
            }
            Verified::Curve(report) => {
                let certificate = whole::format::Certificate::decode(bytes).map_err(Error::not_accepted)?;
                Ok(Self::Curve(WholeCurve { certificate, report: *report }.into()))
            }
            _ => Err(Error::input("the certificate is valid, but of a kind that cannot be explained")),
        }
    }

    /// The whole certificate.
    pub fn to_json(&self) -> Value {
        match self {
            Self::Point(point) => json!(point.certificate),
            Self::Curve(curve) => json!(curve.certificate),
        }
    }
}

impl AtPoint {
    pub fn is_for_any_field(&self) -> bool {
        self.report.statement.field == "any"
    }

    /// The main proof, then that for each prime.
    pub fn cases(&self) -> impl Iterator<Item = Case<'_>> {
        let Self { certificate, report } = self;
        let main = (characteristic(&report.statement), &certificate.proof);
        let primes = certificate.primes.iter().map(|(p, proof)| (*p, proof));
        [main].into_iter().chain(primes).map(|(characteristic, proof)| {
            let claim = report.exceptions.get(&characteristic).unwrap_or(&report.claim);
            Case { characteristic, proof, claim }
        })
    }
}

/// The characteristic of a statement's field; 0 for `any`.
pub fn characteristic(statement: &Statement) -> u64 {
    let digits = statement.field.strip_prefix("GF(").and_then(|rest| rest.split(')').next());
    digits.and_then(|p| p.parse().ok()).unwrap_or(0)
}

/// The name and the modulus of the root in a statement's field, if it has one.
pub fn root(statement: &Statement) -> Option<(&str, &str)> {
    let (_, extension) = statement.field.split_once('[')?;
    extension.strip_suffix(')')?.split_once("]/(")
}
