//! Exact arithmetic: numbers, and polynomials in one and in several variables.
//!
//! There are no fractions in a loop. In characteristic 0 the coefficients are integers, and a
//! polynomial is known up to a unit or carries one denominator.

mod checked;
mod fraction;
pub mod integer;
mod kronecker;
mod number;
mod polynomial;
mod ring;
mod shift;
mod units;
mod univariate;

pub use checked::Checked;
pub use fraction::{Fraction, Truncation};
pub use number::{Number, ONE, ZERO};
pub use polynomial::{EXACT, Monomial, NODE, Polynomial, Term, degree, divides, product, quotient, variable};
pub use ring::Ring;
pub use units::TEST_PRIME;
pub use univariate::Univariate;
