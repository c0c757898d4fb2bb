//! Why a certificate was not accepted.

use std::fmt::{self, Display};

/// The most characters of a reason that are kept.
const LENGTH: usize = 200;

pub type Result<T> = std::result::Result<T, Error>;

/// A rejection, with the step and the reason, or a limit that was reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: Kind,
    reason: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Rejected,
    Limit,
    GivenCurve,
}

impl Error {
    /// A reason may quote the certificate, so it is cut short and kept to printable ASCII.
    pub(crate) fn rejected(reason: impl Display) -> Self {
        let printable = |c| if matches!(c, ' '..='~') { c } else { '?' };
        let mut reason: String = reason.to_string().chars().take(LENGTH + 1).map(printable).collect();
        if reason.len() > LENGTH {
            reason.replace_range(LENGTH.., "...");
        }
        Self { kind: Kind::Rejected, reason }
    }

    pub(crate) fn limit(what: &str) -> Self {
        Self { kind: Kind::Limit, reason: format!("the limit on {what} was reached") }
    }

    pub(crate) fn stopped() -> Self {
        Self { kind: Kind::Limit, reason: "the check was stopped".into() }
    }

    /// The same error, as one in the curve that the certificate is compared with.
    pub(crate) fn in_given_curve(self) -> Self {
        if self.is_limit() { self } else { Self { kind: Kind::GivenCurve, ..self } }
    }

    /// Whether the fault is in the curve of [`Options::against`](crate::Options::against), which cannot
    /// be read, so that the certificate may still be valid.
    pub fn is_in_given_curve(&self) -> bool {
        self.kind == Kind::GivenCurve
    }

    /// Whether the check stopped at a limit or on request, so that the certificate may still be valid.
    pub fn is_limit(&self) -> bool {
        self.kind == Kind::Limit
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Error {}

/// Puts the name of the rule or step in front of a reason.
pub trait Within {
    fn within(self, place: impl Display) -> Self;
}

impl<T> Within for Result<T> {
    fn within(self, place: impl Display) -> Self {
        self.map_err(|error| Error { reason: format!("{place}: {}", error.reason), ..error })
    }
}
