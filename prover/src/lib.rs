//! Decides whether a curve singularity is irreducible, and writes a certificate.

mod algebra;
mod control;
mod curve;
mod error;

pub use control::Control;
pub use curve::Curve;
pub use error::{Error, ErrorKind, Result};
