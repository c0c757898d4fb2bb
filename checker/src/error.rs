//! Why a certificate was not accepted.

use std::fmt::{self, Display};

pub type Result<T> = std::result::Result<T, Error>;

/// A rejection, with the step and the reason, or a limit that was reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    limit: bool,
    reason: String,
}

impl Error {
    /// A reason may quote the certificate, so it is cut short and kept to printable ASCII.
    pub(crate) fn rejected(reason: impl Display) -> Self {
        let printable = |c| if matches!(c, ' '..='~') { c } else { '?' };
        Self { limit: false, reason: reason.to_string().chars().take(200).map(printable).collect() }
    }

    pub(crate) fn limit(what: &str) -> Self {
        Self { limit: true, reason: format!("the limit on {what} was reached") }
    }

    pub(crate) fn stopped() -> Self {
        Self { limit: true, reason: "the check was stopped".into() }
    }

    /// Whether the check stopped at a limit or on request, so that the certificate may still be valid.
    pub fn is_limit(&self) -> bool {
        self.limit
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
