//! The two reasons why a search may never end, each decided exactly, and only when it drags on.

use std::cell::OnceCell;

use crate::algebra::{Poly, Tower};
use crate::ideal::{Radical, local_dimension, radical};
use crate::{Control, Error, Result};

/// What is known of an ideal's dimension and radical at the origin.
pub struct Doubts<'a> {
    k: &'a Tower,
    variables: usize,
    generators: &'a [Poly<Tower>],
    control: &'a Control,
    degree: u64,
    dimension: OnceCell<usize>,
    radical: OnceCell<Option<Radical>>,
}

impl<'a> Doubts<'a> {
    pub fn new(k: &'a Tower, variables: usize, generators: &'a [Poly<Tower>], control: &'a Control) -> Self {
        let degree = generators.iter().map(Poly::degree).max().unwrap_or(0);
        Self { k, variables, generators, control, degree, dimension: OnceCell::new(), radical: OnceCell::new() }
    }

    /// For an ideal that is known to be a reduced curve.
    pub fn settled(self) -> Self {
        Self { dimension: 1.into(), radical: None.into(), ..self }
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

    /// Fails if the curve is not reduced, and keeps its radical for [`Doubts::into_radical`].
    pub fn require_reduced(&self) -> Result<()> {
        if self.radical.get().is_none() {
            self.control.report("radical".into())?;
            let found = radical(self.k, self.variables, self.generators, self.control)?;
            self.radical.get_or_init(|| found);
        }
        if self.has_radical() { Err(Error::internal("the ideal is not radical")) } else { Ok(()) }
    }

    /// Whether the ideal has turned out not to be radical.
    pub fn has_radical(&self) -> bool {
        self.radical.get().is_some_and(Option::is_some)
    }

    pub fn into_radical(self) -> Option<Radical> {
        self.radical.into_inner().flatten()
    }
}
