//! Standard bases in the local ring at the origin, up to a stated precision.
//!
//! The order of monomials and the rule of division are the certificate's, so that the history of a
//! [`StandardBasis`] is a list of steps that the checker can follow.

mod basis;
mod colength;
mod division;
mod history;
mod homogeneous;
mod line;
mod membership;
mod staircase;
#[cfg(test)]
mod tests;

pub use basis::StandardBasis;
pub use colength::{colength, section};
pub use division::{Divider, remainder};
pub use history::renumber;
pub use homogeneous::{affine, homogenized};
pub use line::{EXACT, Grading, Line};
pub use membership::separating_basis;
pub use staircase::{has_power, staircase};
