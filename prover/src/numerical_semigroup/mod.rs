//! Numerical semigroups: membership, gaps and relations, and the semigroups of plane branches.

mod apery;
mod plane;
#[cfg(test)]
mod tests;

pub use apery::AperySet;
pub use plane::plane_generators;
