//! Why the prover gave no answer.

use std::fmt;

/// The result of anything that the prover may refuse or fail to finish.
pub type Result<T> = std::result::Result<T, Error>;

/// The class of an [`Error`], which fixes the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A fault of the prover, such as a certificate that the checker rejects.
    Internal,
    /// Bad usage or unreadable input.
    Input,
    /// The ideal is no curve at the point.
    NotACurve,
    /// A stated limit or the timeout was reached, or the run was cancelled.
    Limit,
    /// The checker rejects a certificate that was given.
    Rejected,
}

/// A refusal or a failure, with a message for a person.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Internal, message: message.into() }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, message: message.into() }
    }

    pub(crate) fn not_a_curve(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::NotACurve, message: message.into() }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Limit, message: message.into() }
    }

    /// Fails if this many powers of a coordinate are more than an exponent can be.
    pub(crate) fn require_precision(powers: u64) -> Result<()> {
        if powers < 1 << 31 { Ok(()) } else { Err(Self::limit("the precision is past the limit of 2^31")) }
    }

    /// The checker's refusal of a certificate that the user gave.
    pub(crate) fn not_accepted(error: unibranch_check::Error) -> Self {
        if error.is_limit() {
            Self::limit(format!(
                "the certificate was not checked: {error} (--raise-limits raises work, memory and size)"
            ))
        } else {
            let message = format!("the certificate is rejected: {error}");
            Self { kind: ErrorKind::Rejected, message }
        }
    }

    /// The checker's refusal of the prover's own certificate.
    pub(crate) fn from_checker(error: unibranch_check::Error) -> Self {
        if error.is_limit() {
            Self::limit(format!("the certificate is too costly to check: {error}"))
        } else {
            Self::internal(format!("internal fault: the checker rejects the certificate: {error}"))
        }
    }

    /// The same error, with advice after its message.
    pub(crate) fn with_hint(self, hint: &str) -> Self {
        Self { message: format!("{}; {hint}", self.message), ..self }
    }

    /// The same error, said to be in one of several arguments.
    pub(crate) fn within(self, argument: &str) -> Self {
        Self { message: format!("in {argument}: {}", self.message), ..self }
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The exit code of the `unibranch` command for this error.
    pub fn exit_code(&self) -> u8 {
        match self.kind {
            ErrorKind::Internal | ErrorKind::Rejected => 1,
            ErrorKind::Input => 2,
            ErrorKind::NotACurve => 3,
            ErrorKind::Limit => 4,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
