//! Values at many points, and the polynomial with given values, on a tree of products.

use super::Univariate;
use crate::Result;
use crate::algebra::Field;

/// The product of the x − a over some points, and the trees of their two halves.
struct Tree<F: Field> {
    product: Univariate<F>,
    halves: Vec<Tree<F>>,
}

impl<F: Field> Tree<F> {
    fn new(k: &F, points: &[F::Element]) -> Self {
        match points {
            [] => Self { product: Univariate::one(k), halves: Vec::new() },
            [a] => Self { product: Univariate(vec![k.neg(a), k.one()]), halves: Vec::new() },
            _ => {
                let halves: Vec<_> = points.chunks(points.len().div_ceil(2)).map(|half| Self::new(k, half)).collect();
                Self { product: halves[0].product.mul(k, &halves[1].product), halves }
            }
        }
    }

    fn evaluate(&self, k: &F, f: &Univariate<F>, values: &mut Vec<F::Element>) {
        let rest = f.rem_monic(k, &self.product);
        if self.product.degree() == Some(1) {
            values.push(rest.constant_term(k));
        }
        self.halves.iter().for_each(|half| half.evaluate(k, &rest, values));
    }

    /// The sum over the points a of c·product/(x − a), with one c for each.
    fn combine(&self, k: &F, factors: &[F::Element]) -> Univariate<F> {
        let [left, right] = &self.halves[..] else { return Univariate::new(k, factors.to_vec()) };
        let (first, second) = factors.split_at(factors.len().div_ceil(2));
        left.combine(k, first).mul(k, &right.product).add(k, &right.combine(k, second).mul(k, &left.product))
    }
}

impl<F: Field> Univariate<F> {
    /// The value at each of the points.
    pub fn evaluate_many(&self, k: &F, points: &[F::Element]) -> Vec<F::Element> {
        if self.0.len().min(points.len()) < k.fast_length() {
            // One step of Horner's scheme at every point in turn: these do not wait for each other.
            let mut values = vec![k.zero(); points.len()];
            for c in self.0.iter().rev() {
                for (value, point) in values.iter_mut().zip(points) {
                    let before = std::mem::replace(value, c.clone());
                    k.add_product(value, &before, point);
                }
            }
            return values;
        }
        let mut values = Vec::with_capacity(points.len());
        points.chunks(self.0.len()).for_each(|points| Tree::new(k, points).evaluate(k, self, &mut values));
        values
    }
}

/// Distinct points, prepared for Lagrange's interpolation.
pub struct Interpolation<F: Field> {
    tree: Tree<F>,
    weights: Vec<F::Element>,
}

impl<F: Field> Interpolation<F> {
    /// Fails if two points are equal.
    pub fn new(k: &F, points: &[F::Element]) -> Result<Self> {
        let tree = Tree::new(k, points);
        let slopes = tree.product.derivative(k).evaluate_many(k, points);
        Ok(Self { tree, weights: slopes.iter().map(|slope| k.inverse(slope)).collect::<Result<_>>()? })
    }

    /// The polynomial of least degree with one given value at each point.
    pub fn through(&self, k: &F, values: &[F::Element]) -> Univariate<F> {
        self.tree.combine(k, &Vec::from_iter(values.iter().zip(&self.weights).map(|(value, w)| k.mul(value, w))))
    }
}
