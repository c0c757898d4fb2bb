//! An ideal at a point: what every command starts from.

use std::fmt;

use crate::algebra::{Poly, Tower};

/// An ideal of polynomials at a point, as read from a user's text.
///
/// Nothing is known yet about its dimension, or whether the point lies on it. `Display` prints
/// the strict form.
#[derive(Clone, Debug)]
pub struct Curve {
    /// The field in the strict form: `Q`, `GF(5)`, `Q[a]/(a^2 + 1)` or `any`.
    pub(crate) field_text: String,
    pub(crate) variables: Vec<String>,
    /// The point's coordinates in the strict form; empty for the origin.
    pub(crate) point_text: Vec<String>,
    /// The generators in the strict form, unexpanded, each on one line.
    pub(crate) ideal_text: Vec<String>,
    /// The field; the rationals for `any`.
    pub(crate) field: Tower,
    /// The generators that are not zero, in order, with the point moved to the origin.
    pub(crate) generators: Vec<Poly<Tower>>,
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "field {}\nvars {}", self.field_text, self.variables.join(", "))?;
        if !self.point_text.is_empty() {
            writeln!(f, "at {}", self.point_text.join(", "))?;
        }
        writeln!(f, "ideal {}", self.ideal_text.join(",\n      "))
    }
}
