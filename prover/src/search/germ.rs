//! Plane germs that are known below a segment, their Newton polygons and their toric transforms.

use num_integer::Integer;

use crate::algebra::{Field, Series, Univariate};
use crate::{Control, Result};

pub type Point = (u64, u64);

/// The terms below the segment from (width, 0) to (0, height).
pub struct Germ<F: Field> {
    pub width: u64,
    pub height: u64,
    /// The coefficient of each power of the second coordinate that occurs, in ascending order.
    pub rows: Vec<(u64, Series<F>)>,
}

/// An edge from p down to q, on which the weight a·i + b·j is `order`.
#[derive(Clone, Copy)]
pub struct Edge {
    pub p: Point,
    pub q: Point,
    pub a: u64,
    pub b: u64,
    pub order: u64,
}

impl Edge {
    fn new(p: Point, q: Point) -> Self {
        let length = (p.1 - q.1).gcd(&(q.0 - p.0));
        let (a, b) = ((p.1 - q.1) / length, (q.0 - p.0) / length);
        Self { p, q, a, b, order: a * p.0 + b * p.1 }
    }

    /// The least c and d with a·d − b·c = 1.
    pub fn complement(&self) -> (u64, u64) {
        let Self { a, b, .. } = *self;
        let c = (-i128::from(b).extended_gcd(&a.into()).x).rem_euclid(a.into()) as u64;
        (c, (1 + b * c) / a)
    }

    /// The width and height that give the transform along this edge to the width `beyond`.
    pub fn extent(&self, beyond: u64) -> Point {
        ((self.order + beyond).div_ceil(self.a), (self.order + beyond).div_ceil(self.b))
    }
}

/// The exponents of the first coordinate that are known beside the j-th power of the second.
pub fn known((width, height): Point, j: u64) -> u64 {
    (width * height.saturating_sub(j)).div_ceil(height)
}

/// The vertices of the Newton polygon of some points, from the second axis to the first.
pub fn vertices(mut points: Vec<Point>) -> Vec<Point> {
    let area = |width: u64, height: u64| u128::from(width) * u128::from(height);
    points.sort_unstable();
    let mut hull: Vec<Point> = Vec::new();
    for r in points {
        if hull.last().is_none_or(|last| r.1 < last.1) {
            while let [.., p, q] = hull[..]
                && area(q.0 - p.0, p.1 - r.1) >= area(r.0 - p.0, p.1 - q.1)
            {
                hull.pop();
            }
            hull.push(r);
        }
    }
    hull
}

impl<F: Field> Germ<F> {
    pub fn row(&self, j: u64) -> Option<&Series<F>> {
        self.rows.iter().find(|row| row.0 == j).map(|row| &row.1)
    }

    /// The edges from the second axis to the first, with the two ends of the segment as points.
    pub fn edges(&self) -> Vec<Edge> {
        let mut points: Vec<_> = self.rows.iter().filter_map(|(j, row)| Some((row.order()?, *j))).collect();
        points.extend([(0, self.height), (self.width, 0)]);
        vertices(points).windows(2).map(|ends| Edge::new(ends[0], ends[1])).collect()
    }

    pub fn edge_polynomial(&self, k: &F, edge: &Edge) -> Univariate<F> {
        let mut coefficients = vec![k.zero(); ((edge.p.1 - edge.q.1) / edge.a) as usize + 1];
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
        if degree > super::RANK as u64 {
            return Err(crate::Error::limit(format!("a strict transform is past the limit of degree {}", super::RANK)));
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
