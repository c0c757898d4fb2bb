//! A curve in the strict form, before it is expanded.

use super::evaluate::Evaluator;
use super::field::Ground;
use super::names;
use super::point::Point;
use super::source::{Fault, Outcome, Rewrite};
use crate::algebra::{Number, Poly, Tower};
use crate::{Control, Curve};

pub struct Draft {
    pub ground: Ground,
    pub variables: Vec<String>,
    pub point: Point,
    pub ideal: Vec<Rewrite>,
}

impl Draft {
    /// Where a fault of the whole curve is shown.
    pub fn offset(&self) -> usize {
        self.ideal.first().map_or(0, |first| first.origin(0))
    }

    /// The values of texts in the curve's ring, about a point, from one budget.
    pub fn values(&self, texts: &[Rewrite], point: &[Number], control: &Control) -> Outcome<Vec<Poly<Tower>>> {
        let mut evaluator = Evaluator::new(&self.ground.tower, &self.variables, point);
        evaluator.control = control.clone();
        texts.iter().map(|text| evaluator.rewritten(text)).collect()
    }

    /// Replaces the generators by polynomials that were computed from them.
    pub fn set_ideal(&mut self, ideal: &[Poly<Tower>]) {
        let (k, offset) = (&self.ground.tower, self.offset());
        self.ideal = ideal.iter().map(|f| Rewrite::of(&f.to_text(k, &self.variables), offset)).collect();
    }

    /// Moves the curve to an affine point that was computed.
    pub fn set_point(&mut self, values: Vec<Number>) {
        let texts = values.iter().map(|c| Rewrite::of(&self.ground.tower.to_text(c), 0)).collect();
        self.point = Point { texts, values, projective: false };
    }

    /// Expands the generators about the point, which is affine.
    pub fn expand(self, control: &Control) -> Outcome<Curve> {
        for generator in self.ground.names(&[]) {
            names::check_apart(&self.variables, &generator).map_err(|error| Fault::at(self.offset(), error))?;
        }
        let mut generators = self.values(&self.ideal, &self.point.values, control)?;
        generators.retain(|f| !f.is_zero());
        let texts = |all: Vec<Rewrite>| all.into_iter().map(|rewrite| rewrite.text).collect();
        Ok(Curve {
            field_text: self.ground.text,
            variables: self.variables,
            point_text: texts(self.point.texts),
            ideal_text: texts(self.ideal),
            field: self.ground.tower,
            generators,
            notes: Vec::new(),
        })
    }
}
