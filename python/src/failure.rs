//! Why a job gave no answer, and the exception that says so.

use std::any::Any;

use pyo3::PyErr;
use unibranch::ErrorKind;

pyo3::import_exception!(unibranch._errors, InputError);
pyo3::import_exception!(unibranch._errors, InternalError);
pyo3::import_exception!(unibranch._errors, LimitError);
pyo3::import_exception!(unibranch._errors, NotACurveError);
pyo3::import_exception!(unibranch._errors, RejectedError);

pub type Result<T> = std::result::Result<T, Failure>;

pub struct Failure(pub ErrorKind, pub String);

impl Failure {
    pub fn of_panic(panic: Box<dyn Any + Send>) -> Self {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Self(ErrorKind::Internal, format!("internal fault: {message}"))
    }
}

impl From<unibranch::Error> for Failure {
    fn from(error: unibranch::Error) -> Self {
        Self(error.kind(), error.to_string())
    }
}

impl From<unibranch_check::Error> for Failure {
    fn from(error: unibranch_check::Error) -> Self {
        if error.is_limit() {
            let hint = "raise_limits= raises work, memory and size";
            Self(ErrorKind::Limit, format!("the certificate was not checked: {error} ({hint})"))
        } else if error.is_in_given_curve() {
            Self(ErrorKind::Input, format!("the checker cannot read the curve: {error}"))
        } else {
            Self(ErrorKind::Rejected, format!("the certificate is rejected: {error}"))
        }
    }
}

impl From<Failure> for PyErr {
    fn from(Failure(kind, message): Failure) -> Self {
        match kind {
            ErrorKind::Input => InputError::new_err(message),
            ErrorKind::NotACurve => NotACurveError::new_err(message),
            ErrorKind::Limit => LimitError::new_err(message),
            ErrorKind::Rejected => RejectedError::new_err(message),
            _ => InternalError::new_err(message),
        }
    }
}
