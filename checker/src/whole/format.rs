//! Version 2 of the certificate, which is about a whole plane curve.
//!
//! The curve is a form F(u, v, w). Its points lie in three charts: the affine ones (u : v : 1), the
//! points (1 : v : 0) at infinity, and the pole (0 : 1 : 0), where the vertical lines meet.

use serde::{Deserialize, Serialize};

use crate::Result;
use crate::format::{Polygon, Statement, decode, encode};

/// The version that these types describe.
pub const VERSION: u64 = 2;

/// A plane curve, its singular points, and the proof that there are no others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// The version of the format.
    pub unibranch: u64,
    /// One polynomial in two variables or one form in three, and no point.
    pub statement: Statement,
    /// If the polynomial has a repeated factor, it is a constant times the product of these powers.
    pub repeated: Vec<(String, u32)>,
    /// The positions of u, v and w among the statement's variables. With two variables, position 2
    /// is the one that makes the polynomial a form.
    pub axes: [usize; 3],
    /// The affine singular points, by their value of u.
    pub verticals: Vec<Vertical>,
    /// The singular points (1 : v : 0).
    pub at_infinity: Vec<Point>,
    /// The type of (0 : 1 : 0), if that point is singular.
    pub pole: Option<Polygon>,
    /// The characteristic of the residue fields.
    pub prime: u64,
    /// The finite fields over which the list of points is shown to be complete.
    pub residue_fields: Vec<ResidueField>,
    /// For a curve that is reducible over the algebraic closure, two factors.
    pub factorization: Option<Factorization>,
}

/// Conjugate lines u = constant, with all their affine singular points. There may be none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertical {
    /// The value of u.
    pub u: Coordinate,
    /// The points on the line.
    pub points: Vec<Point>,
}

/// Conjugate singular points on a line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Point {
    /// The value of v.
    pub v: Coordinate,
    /// The type. Its tails are written in the statement's first variable.
    pub polygon: Polygon,
}

/// One algebraic number, or several conjugate ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Coordinate {
    /// A constant, in the roots that are named so far.
    Value(String),
    /// Each root of a polynomial: a new name, and the polynomial in it.
    Root(String, String),
    /// A numerator and a denominator, in the root that is u. They are never divided in
    /// characteristic 0, where only an ordinary point can be given in this way.
    Quotient(String, String),
}

/// A finite field, with what is computed over it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ResidueField {
    /// If the statement's field has a modulus, a factor of it modulo the prime.
    pub factor: Option<String>,
    /// A further root, with its modulus, which makes the field large enough for the next three.
    pub extension: Option<(String, String)>,
    /// The resultants are interpolated at the powers of this element.
    pub generator: String,
    /// Each (a, b) stands for the polar a·∂F/∂u + b·∂F/∂v.
    pub polars: Vec<(String, String)>,
    /// Each (a, b) stands for the line u = a·v + b, on which the curve is factored.
    pub lines: Vec<(String, String)>,
}

/// The reduced curve is a constant times the product of two factors.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factorization {
    /// The roots that the factors need, in order: each name with its modulus.
    pub roots: Vec<(String, String)>,
    /// The factors, in the statement's variables.
    pub factors: [String; 2],
}

impl Certificate {
    /// A certificate with no point and no proof yet.
    pub fn new(statement: Statement) -> Self {
        Self {
            unibranch: VERSION,
            statement,
            repeated: Vec::new(),
            axes: [0, 1, 2],
            verticals: Vec::new(),
            at_infinity: Vec::new(),
            pole: None,
            prime: 0,
            residue_fields: Vec::new(),
            factorization: None,
        }
    }

    /// The canonical encoding.
    pub fn encode(&self) -> Vec<u8> {
        encode(self)
    }

    /// Reads the canonical encoding and no other. It verifies nothing.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        decode(bytes, VERSION)
    }
}

impl Vertical {
    /// The lines at `u`, with these points.
    pub fn new(u: Coordinate, points: Vec<Point>) -> Self {
        Self { u, points }
    }
}

impl Point {
    /// The points at `v`, of this type.
    pub fn new(v: Coordinate, polygon: Polygon) -> Self {
        Self { v, polygon }
    }
}
