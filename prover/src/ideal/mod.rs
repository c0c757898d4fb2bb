//! Exact computations with ideals of polynomials.
//!
//! An ideal is a slice of generators, in a stated number of variables. [`Basis`] is its Gröbner
//! basis for an [`Order`], and the other operations are built on that.

mod basis;
mod buchberger;
mod dimension;
mod division;
mod gcd;
mod operations;
mod order;
mod plane;
mod radical;
#[cfg(test)]
mod tests;

pub use basis::Basis;
pub use dimension::local_dimension;
pub use operations::{dehomogenize, homogenize, intersect, monomial_content, quotient, saturate, saturate_by_variable};
pub use order::Order;
pub use plane::squarefree_decomposition;
pub use radical::{Identity, Radical, partial_radical, plane_radical, radical};

type Polynomial = crate::algebra::Poly<crate::algebra::Tower>;
