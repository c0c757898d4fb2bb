//! Exact arithmetic: numbers, and polynomials in one and in several variables.
//!
//! There are no fractions in a loop. In characteristic 0 the coefficients are integers, and a
//! polynomial is known up to a unit or carries one denominator.

mod polynomial;
mod ring;
mod univariate;

pub use polynomial::{EXACT, Fraction, Monomial, NODE, Polynomial, Term, divides, product, quotient};
pub use ring::{Number, ONE, Ring, ZERO};
pub use univariate::Univariate;
