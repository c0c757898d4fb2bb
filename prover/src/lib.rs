//! Decides whether a curve singularity is irreducible, and writes a certificate.

mod algebra;
mod answer;
mod branches;
mod certify;
#[doc(hidden)]
pub mod cli;
mod control;
mod curve;
mod error;
mod explain;
mod ideal;
mod input;
mod local;
mod paper;
mod prove;
mod search;

pub use answer::Answer;
pub use branches::{Branch, Branches, Tropisms, branches, tropisms};
pub use control::Control;
pub use curve::{Curve, ReadOptions};
pub use error::{Error, ErrorKind, Result};
pub use explain::{ExplainOptions, Format, explain};
pub use paper::{
    Extended, Initial, Intersection, Pencil, SpecialValue, initial, intersect, pencil,
};
pub use paper::{Sagbi, Semigroup, Trace, sagbi, semigroup, trace};
pub use prove::{ProveOptions, prove};
