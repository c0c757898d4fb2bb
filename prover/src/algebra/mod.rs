//! The prover's arithmetic: fields, and polynomials and power series over them.
//!
//! A field is a value, and its elements are plain data: every operation takes the field as an
//! argument. [`Tower`] is any field that a user can name. [`PrimeField`] is the fast case, for
//! which the search is compiled a second time.

mod factor;
mod field;
mod monomial;
mod poly;
mod prime_field;
mod random;
mod series;
#[cfg(test)]
pub mod tests;
mod tower;
mod univariate;

pub use factor::{factor, factor_integer, roots};
pub use field::Field;
pub use monomial::Monomial;
pub use poly::Poly;
pub use prime_field::{PrimeField, is_prime};
pub use random::Random;
pub use series::Series;
pub use tower::{Number, Tower};
pub use univariate::Univariate;
