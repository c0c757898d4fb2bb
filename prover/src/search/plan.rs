//! What the search hands over to be certified.

use unibranch_check::format::Basis;

use super::Route;
use crate::algebra::{Field, Monomial, Poly};

/// What the initial ideal shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// It is Prim(w), up to scaling.
    Prim,
    /// It is radical, with two or more points.
    Count,
    /// It holds this monomial, and none of its variables is nilpotent.
    Monomial(Monomial),
    /// The monomial `element` of R_0 takes two or more values. It is a constant times the quotient
    /// of the other two, which have equal weight. The denominator is a unit.
    Split { element: Monomial, numerator: Monomial, denominator: Monomial },
}

/// The part of a plan that holds no coefficient.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// One for each coordinate, then one for each new variable.
    pub weights: Vec<u64>,
    pub parameter: usize,
    pub saturation: Option<Basis>,
    pub colength: Basis,
    /// The steps to the lines whose initial forms are H.
    pub witnesses: Basis,
    pub outcome: Outcome,
}

/// An extended ideal with its weights, and the way to its initial ideal.
#[derive(Clone, Debug)]
pub struct Plan<F: Field> {
    pub shape: Shape,
    /// The definitions of the new variables, then H. For [`Outcome::Split`], three in one variable
    /// follow: the constant, a separable factor of the minimal polynomial, and its cofactor.
    pub polynomials: Vec<Poly<F>>,
    /// A short way to the polynomials for other coefficients.
    pub route: Option<Route>,
}

impl<F: Field> Plan<F> {
    /// The definitions, H, and the polynomials of a split.
    pub fn parts(&self, coordinates: usize) -> [&[Poly<F>]; 3] {
        let (definitions, rest) = self.polynomials.split_at(self.shape.weights.len() - coordinates);
        let (forms, split) = rest.split_at(self.shape.witnesses.lines.len());
        [definitions, forms, split]
    }
}
