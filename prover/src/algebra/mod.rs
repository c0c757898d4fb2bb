//! The prover's arithmetic: fields, and polynomials and power series over them.
//!
//! A field is a value, and its elements are plain data: every operation takes the field as an
//! argument. [`Tower`] is any field that a user can name. [`PrimeField`] is the fast case, for
//! which the search is compiled a second time.

mod embedding;
mod extension;
mod factor;
mod field;
mod linear;
mod modular;
mod monomial;
pub mod newton;
mod poly;
mod prime_field;
mod primitive_element;
mod product;
mod random;
mod reconstruction;
mod roots;
mod series;
#[cfg(test)]
pub mod tests;
mod tower;
mod univariate;
mod zech;

pub use embedding::Embedding;
pub use factor::{absolute_factors, descend, factor, factor_degrees, factor_integer, roots};
pub use field::Field;
pub use linear::Span;
pub use modular::{images, lift, reduce, reduce_field};
pub use monomial::Monomial;
pub use poly::Poly;
pub use prime_field::{PrimeField, is_prime};
pub use primitive_element::Simple;
pub use product::stoppable;
pub use random::Random;
pub use reconstruction::reconstruct;
pub use roots::{Place, adjoin_root, enlarge, places};
pub use series::Series;
pub use tower::{Number, Tower};
pub use univariate::{Interpolation, Modulus, Univariate};
pub use zech::ZechField;
