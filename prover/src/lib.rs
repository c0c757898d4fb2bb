//! Decides whether a curve singularity is irreducible, and writes a certificate.

mod algebra;
#[doc(hidden)]
pub mod cli;
mod control;
mod curve;
mod error;
mod ideal;
mod input;
mod paper;

pub use control::Control;
pub use curve::{Curve, ReadOptions};
pub use error::{Error, ErrorKind, Result};
pub use paper::{Sagbi, Semigroup, sagbi, semigroup};
