//! An ideal at a point: what every command starts from.

use std::fmt;
use std::str::FromStr;

use crate::algebra::{Poly, Tower};
use crate::{Control, Error, Result, input};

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
    /// The rules by which ambiguous text was read.
    pub(crate) notes: Vec<String>,
}

/// What is known of a curve besides its text. Each option overrides what the text declares.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub(crate) field: Option<String>,
    pub(crate) vars: Option<String>,
    pub(crate) at: Option<String>,
    pub(crate) pick: Option<String>,
    pub(crate) whole_curve: bool,
    pub(crate) shown: bool,
    /// What holds where neither the text nor another option says anything.
    pub(crate) defaults: Option<Box<Self>>,
}

impl ReadOptions {
    /// No options: the text alone decides.
    pub fn new() -> Self {
        Self::default()
    }

    /// The field, such as `GF(5)` or `Q[i]/(i^2 + 1)`.
    #[must_use]
    pub fn field(mut self, field: impl Into<String>) -> Self {
        self.field = Some(field.into());
        self
    }

    /// The variables in order, such as `x, y`.
    #[must_use]
    pub fn vars(mut self, vars: impl Into<String>) -> Self {
        self.vars = Some(vars.into());
        self
    }

    /// The point's coordinates, such as `0, 1/2`.
    #[must_use]
    pub fn at(mut self, at: impl Into<String>) -> Self {
        self.at = Some(at.into());
        self
    }

    /// The name of the ideal or polynomial to read from a script that defines several.
    #[must_use]
    pub fn pick(mut self, name: impl Into<String>) -> Self {
        self.pick = Some(name.into());
        self
    }

    /// Whether the question is about the whole curve. Points are then not read, and so a form in
    /// three variables stays one.
    #[must_use]
    pub fn whole_curve(mut self, whole: bool) -> Self {
        self.whole_curve = whole;
        self
    }

    /// Whether the curve is only to be shown to a person, who can tell if it is the one that was meant.
    /// Words that are not understood are then skipped with a note, where otherwise they are refused.
    #[must_use]
    pub fn shown(mut self, shown: bool) -> Self {
        self.shown = shown;
        self
    }
}

impl Curve {
    /// Reads a curve from the strict form, or from the text of a computer algebra system or LaTeX.
    ///
    /// Fails on text that has no clear meaning as a curve, and past the limits on input.
    ///
    /// ```
    /// use unibranch::{Curve, ReadOptions};
    ///
    /// let curve = Curve::read(b"y^2 - x^3", &ReadOptions::new().field("GF(2)"))?;
    /// assert_eq!(curve.to_string(), "field GF(2)\nvars x, y\nideal y^2 - x^3\n");
    /// # Ok::<(), unibranch::Error>(())
    /// ```
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        Self::read_with(bytes, options, &Control::new())
    }

    /// The same as [`Curve::read`], but stops when `control` says so. Expanding a large curve and
    /// finding the image of a parametrization can take long.
    pub fn read_with(bytes: &[u8], options: &ReadOptions, control: &Control) -> Result<Self> {
        input::curve(bytes, options, control)
    }

    /// The field in the strict form.
    pub fn field(&self) -> &str {
        &self.field_text
    }

    /// The variables, in order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The point's coordinates in the strict form; none if no point was given.
    pub fn point(&self) -> &[String] {
        &self.point_text
    }

    /// The generators in the strict form, unexpanded.
    pub fn ideal(&self) -> &[String] {
        &self.ideal_text
    }

    /// One sentence for each rule by which ambiguous text was read. Show these to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// One more polynomial in the curve's ring: its strict form, and its expansion with the point
    /// moved to the origin.
    pub(crate) fn polynomial(&self, text: &str) -> Result<(String, Poly<Tower>)> {
        input::polynomial_on(self, text)
    }

    /// The same text over Q, for `p = 0`, or over GF(p). Fails if it divides by a multiple of p.
    pub(crate) fn in_characteristic(&self, p: u64) -> Result<Self> {
        Self { field_text: Tower::of_characteristic(p).name(), ..self.clone() }.to_string().parse()
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text.as_bytes(), &ReadOptions::new())
    }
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
