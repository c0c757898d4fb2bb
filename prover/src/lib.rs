//! Singularities of algebraic curves, with certificates.
//!
//! [`prove`] is about one point of a curve in the plane or in space, and [`singularities`] about a
//! whole plane curve, over Q, a finite field or a number field. Both answer with what the
//! independent crate `unibranch_check` derived from the certificate.
//!
//! ```
//! use unibranch::{Control, Curve, ProveOptions, prove};
//!
//! let kuo: Curve = "field GF(2)\nvars x, y\nideal (y^2 - x^3)^2 - x^7".parse()?;
//! let answer = prove(&kuo, &ProveOptions::new(), &Control::new())?;
//! assert_eq!(answer.report().claim.semigroup, Some(vec![4, 6, 15]));
//!
//! // Whoever has the certificate's bytes can verify them, without this crate.
//! let report = unibranch_check::check(answer.certificate(), &unibranch_check::Options::new())?;
//! assert_eq!(report.claim.verdict, "irreducible");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Job | Items |
//! |---|---|
//! | Read a curve | [`Curve`], [`ReadOptions`] |
//! | Decide and certify | [`prove`], [`Answer`], [`Verdict`], [`Equisingularity`] |
//! | Certify all the singular points of a plane curve, and its genus | [`singularities`], [`Singularities`] |
//! | Turn a certificate into a proof to read, or into pictures | [`explain`], [`pictures`], [`summary`] |
//! | Describe the branches | [`branches`], [`tropisms`] |
//! | The algorithms of T. Shibuta's paper, arXiv 1009.2420 | [`initial`], [`intersect`], [`pencil`], [`semigroup`], [`sagbi`], [`trace`] |
//! | Stop a long computation, or watch it | [`Control`] |

mod algebra;
mod answer;
mod branches;
mod certify;
mod checking;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod control;
mod curve;
mod error;
mod explain;
mod germ;
mod ideal;
mod input;
mod local;
mod numerical_semigroup;
mod paper;
mod prove;
mod search;
#[cfg(test)]
mod tests;
mod whole;

pub use answer::{Answer, Verdict};
pub use branches::{Branch, Branches, Tropisms, branches, tropisms};
pub use control::Control;
pub use curve::{Curve, ReadOptions};
pub use error::{Error, ErrorKind, Result};
pub use explain::{ExplainOptions, Format, Picture, explain, pictures, summary};
pub use paper::{Extended, Initial, Intersection, Pencil, SpecialValue, initial, intersect, pencil};
pub use paper::{Sagbi, Semigroup, Trace, sagbi, semigroup, trace};
pub use prove::{ProveOptions, prove};
pub use unibranch_check::{Cluster, Equisingularity};
pub use whole::{Singularities, SingularitiesOptions, singularities};
