//! The two reasons why a search may never end, each decided exactly, and only when it drags on.

use std::cell::{Cell, OnceCell};

use super::{Halt, Searched};
use crate::algebra::{Poly, Tower};
use crate::ideal::{local_dimension, radical};
use crate::{Control, Error, Result};

/// What is known of an ideal's dimension and radical at the origin.
pub struct Doubts<'a> {
    k: &'a Tower,
    variables: usize,
    generators: &'a [Poly<Tower>],
    control: &'a Control,
    degree: u64,
    /// The terms of this degree or more are unknown.
    horizon: u64,
    dimension: OnceCell<usize>,
    reduced: Cell<bool>,
}

impl<'a> Doubts<'a> {
    pub fn new(k: &'a Tower, variables: usize, generators: &'a [Poly<Tower>], control: &'a Control) -> Self {
        let degree = generators.iter().map(Poly::degree).max().unwrap_or(0);
        Self {
            k,
            variables,
            generators,
            control,
            degree,
            horizon: u64::MAX,
            dimension: OnceCell::new(),
            reduced: false.into(),
        }
    }

    /// For an ideal that is known to be a reduced curve.
    pub fn settled(self) -> Self {
        Self { dimension: 1.into(), reduced: true.into(), ..self }
    }

    /// For generators that are known only below this degree.
    pub fn truncated(self, horizon: u64) -> Self {
        Self { horizon, ..self }
    }

    /// Told each precision that a tree of polygons tries, halts if the tree may have no end.
    pub fn watch(&self, precision: u64) -> Searched<()> {
        // A descent tries more than its tree needs in the end.
        if precision / 4 > self.horizon {
            return Err(Halt::Truncated);
        }
        if self.is_suspicious(precision / 2) { self.require_reduced() } else { Ok(()) }
    }

    /// Whether few reduced curves of this degree need this many powers of a coordinate.
    pub fn is_suspicious(&self, precision: u64) -> bool {
        precision > 2 * self.degree + 8
    }

    /// Fails if the dimension is two or more.
    pub fn require_curve(&self) -> Result<()> {
        let dimension = match self.dimension.get() {
            Some(known) => *known,
            None => local_dimension(self.k, self.variables, self.generators, self.control)?,
        };
        let what = match *self.dimension.get_or_init(|| dimension) {
            0 | 1 => return Ok(()),
            2 => "a surface",
            _ => "a variety",
        };
        Err(Error::not_a_curve(format!("the ideal has dimension {dimension} at the point: it is {what}, not a curve")))
    }

    /// Halts if the curve is not reduced.
    pub fn require_reduced(&self) -> Searched<()> {
        if !self.reduced.get() {
            self.control.report("radical".into())?;
            if let Some(found) = radical(self.k, self.variables, self.generators, self.control)? {
                return Err(Halt::NotReduced(found));
            }
            self.reduced.set(true);
        }
        Ok(())
    }

    /// The end of a search that has met something which no reduced curve has.
    pub fn not_reduced(&self, evidence: &str) -> Halt {
        let fault = || Error::internal(format!("a reduced curve has {evidence}")).into();
        self.require_reduced().err().unwrap_or_else(fault)
    }
}
