//! Newton polygons of sets of lattice points.

use num_integer::Integer;

/// The exponents of the two coordinates, or a width and a height.
pub type Point = (u64, u64);

/// An edge from p down to q, on which the weight a·i + b·j is `order`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub p: Point,
    pub q: Point,
    pub a: u64,
    pub b: u64,
    pub order: u64,
}

impl Edge {
    pub(super) fn new(p: Point, q: Point) -> Self {
        let length = (p.1 - q.1).gcd(&(q.0 - p.0));
        let (a, b) = ((p.1 - q.1) / length, (q.0 - p.0) / length);
        Self { p, q, a, b, order: a * p.0 + b * p.1 }
    }

    /// The lattice length, which is the degree of the edge's polynomial.
    pub fn length(&self) -> u64 {
        (self.p.1 - self.q.1) / self.a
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

/// The lattice points off the axes, on or under edges that join the two axes, by Pick's theorem.
pub fn lattice_points(edges: &[Edge]) -> u64 {
    let twice = edges.iter().map(|edge| {
        let [p0, p1, q0, q1, length] = [edge.p.0, edge.p.1, edge.q.0, edge.q.1, edge.length()].map(i128::from);
        q0 * p1 - p0 * q1 - (p1 - q1) - (q0 - p0) + length
    });
    (twice.sum::<i128>() / 2) as u64
}
