//! Curves whose invariants are known by construction, and the benchmark that runs on them.
//!
//! A curve has a name that gives its family, its size and its field, and a seed that draws its
//! exponents and coefficients. This crate shares no code with the prover or the checker, so its
//! answers can test both.
//!
//! ```
//! use unibranch_bench::{Curve, Disguise};
//!
//! let curve = Curve::build("contact-2-9-p5", 1)?.disguised(Disguise::Linear, 7);
//! assert_eq!(curve.answer().semigroup, Some(vec![2, 9]));
//! assert!(curve.row().strict_form().starts_with("field GF(5)\nvars x, y\nideal "));
//! # Ok::<(), String>(())
//! ```

mod curve;
mod disguise;
mod family;
mod hard;
mod implicit;
mod plane;
mod poly;
pub mod race;
mod random;
#[cfg(test)]
mod tests;
mod tower;
mod whole;

pub use curve::{Answer, Curve, Row};
pub use disguise::Disguise;
pub use family::suite;
pub use hard::hard_suite;
pub use whole::whole_suite;

/// A value, or a message for a person.
pub type Result<T> = std::result::Result<T, String>;
