//! Exact computations with ideals of polynomials.
//!
//! An ideal is a slice of generators, in a stated number of variables. [`Basis`] is its Gröbner
//! basis for an [`Order`], and the other operations are built on that.

mod basis;
mod buchberger;
mod dimension;
mod division;
mod operations;
mod order;
mod plane;
mod radical;
#[cfg(test)]
mod tests;

pub use basis::Basis;
pub use dimension::local_dimension;
pub use operations::{dehomogenize, homogenize, intersect, quotient, saturate, saturate_by_variable};
pub use order::Order;
pub use radical::{Identity, Radical, radical};

type Polynomial = crate::algebra::Poly<crate::algebra::Tower>;
