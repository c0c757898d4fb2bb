//! The ways in which a search ends without its result.

use crate::Error;
use crate::ideal::Radical;

/// The result of a search, or what happened instead.
pub type Searched<T> = Result<T, Halt>;

/// What happened instead.
#[derive(Debug)]
pub enum Halt {
    /// The curve is not reduced. The search must start again, on this larger ideal.
    NotReduced(Radical),
    /// A search that keeps to a prime field needs a root outside it.
    RootOutsideField,
    /// The polynomials of a chart do not bound the rank.
    NoChart,
    /// The equation is truncated, and more of its terms are needed.
    Truncated,
    /// There is no way on.
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Halt {
    /// The error for a caller that has ruled out every other way to halt.
    pub fn into_error(self) -> Error {
        match self {
            Self::NotReduced(_) => Error::internal("a radical is not reduced"),
            Self::RootOutsideField => Error::internal("a root was not adjoined"),
            Self::NoChart => Error::internal("a chart was not given up"),
            Self::Truncated => Error::internal("an exact equation is truncated"),
            Self::Failed(error) => error,
        }
    }
}
