//! A plane germ that is known below a segment, and its strict transforms.

use std::collections::BTreeMap;

use super::polygon::{Edge, Point, known, vertices};
use crate::algebra::{Field, Monomial, Number, Poly, PrimeField, Series, Tower, Univariate};
use crate::{Control, Error, Result};

/// The greatest degree of a strict transform in its second coordinate.
const DEGREE: u64 = 1_000_000;

/// A field that may have been built on a smaller one of its kind.
pub trait Embed: Field {
    /// The image of an element of that field.
    fn image(&self, subfield: &Self, a: &Self::Element) -> Self::Element;
}

impl Embed for Tower {
    fn image(&self, subfield: &Self, a: &Number) -> Number {
        self.embed(subfield, a)
    }
}

impl Embed for PrimeField {
    fn image(&self, _: &Self, a: &u64) -> u64 {
        *a
    }
}

/// The terms below the segment from (width, 0) to (0, height).
pub struct Germ<F: Field> {
    pub width: u64,
    pub height: u64,
    /// The coefficient of each power of the second coordinate that occurs, in ascending order.
    pub rows: Vec<(u64, Series<F>)>,
}

impl<F: Field> Germ<F> {
    /// The germ of which nothing is known.
    pub(super) fn unknown() -> Self {
        Self { width: 0, height: 0, rows: Vec::new() }
    }

    /// A polynomial in two variables, to a width and a height.
    pub fn new(f: &Poly<F>, (width, height): Point) -> Self {
        let mut rows = BTreeMap::<u64, Series<F>>::new();
        for (m, c) in f.terms() {
            let (i, j) = (m.exponent(0).into(), m.exponent(1).into());
            if i < known((width, height), j) {
                rows.entry(j).or_default().0.push((i, c.clone()));
            }
        }
        Self { width, height, rows: rows.into_iter().collect() }
    }

    /// The sum of the known terms.
    pub fn to_poly(&self, k: &F) -> Poly<F> {
        let term = |i: u64, j: u64, c: &F::Element| (Monomial::new([i as u32, j as u32]), c.clone());
        Poly::new(k, self.rows.iter().flat_map(|(j, row)| row.0.iter().map(|(i, c)| term(*i, *j, c))))
    }

    pub fn row(&self, j: u64) -> Option<&Series<F>> {
        self.rows.iter().find(|row| row.0 == j).map(|row| &row.1)
    }

    /// The edges from the second axis to the first, with the two ends of the segment as points.
    pub fn edges(&self) -> Vec<Edge> {
        let mut points: Vec<_> = self.rows.iter().filter_map(|(j, row)| Some((row.order()?, *j))).collect();
        points.extend([(0, self.height), (self.width, 0)]);
        vertices(points).windows(2).map(|ends| Edge::new(ends[0], ends[1])).collect()
    }

    /// Whether neither end of an edge is an end of the segment.
    pub fn knows(&self, edge: &Edge) -> bool {
        edge.p.1 < self.height && edge.q.0 < self.width
    }

    pub fn edge_polynomial(&self, k: &F, edge: &Edge) -> Univariate<F> {
        let mut coefficients = vec![k.zero(); edge.length() as usize + 1];
        for (j, row) in &self.rows {
            if let Some((_, c)) = row.0.first().filter(|(i, _)| edge.a * i + edge.b * j == edge.order) {
                coefficients[((j - edge.q.1) / edge.a) as usize] = c.clone();
            }
        }
        Univariate::new(k, coefficients)
    }

    /// The strict transform under x = u^a·t^c, y = u^b·t^d, in u and v = t − centre(u), over a
    /// field `k` into which `embed` maps the coefficients.
    pub fn transform(
        &self,
        (k, embed): (&F, impl Fn(&F::Element) -> F::Element),
        edge: &Edge,
        centre: &Series<F>,
        (width, height): Point,
        control: &Control,
    ) -> Result<Self> {
        let (&Edge { a, b, order, .. }, (c, d)) = (edge, edge.complement());
        let mut image = Vec::new();
        for (j, row) in &self.rows {
            let terms = row.0.iter().take_while(|(i, _)| a * i + b * j < order + width);
            image.extend(terms.map(|(i, value)| (a * i + b * j - order, c * i + d * j, value)));
        }
        image.sort_by_key(|term| term.0);
        let lowest = image.iter().map(|term| term.1).min().unwrap_or(0);
        let degree = image.iter().map(|term| term.1 - lowest).max().unwrap_or(0);
        if degree > DEGREE {
            return Err(Error::limit(format!("a strict transform is past the limit of degree {DEGREE}")));
        }
        let mut rows = vec![Series::default(); degree as usize + 1];
        image.into_iter().for_each(|(i, j, value)| rows[(j - lowest) as usize].0.push((i, embed(value))));

        // Taylor's shift by Horner's scheme.
        for j in 0..height.min(degree + 1) {
            let limit = known((width, height), j);
            for i in (j as usize..degree as usize).rev() {
                control.check()?;
                rows[i] = rows[i].add_product(k, &rows[i + 1], centre, limit);
            }
            rows[j as usize].truncate(limit);
        }
        Ok(Self { width, height, rows: (0..height).zip(rows).collect() })
    }
}
