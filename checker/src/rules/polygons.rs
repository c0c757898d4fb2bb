//! Polygons: the branches, δ and multiplicity of a plane curve, by toric blow-ups.
//!
//! Each simple root of an edge polynomial is one branch. At each multiple root the strict transform
//! is a new germ. δ is the number of lattice points off the axes on or under the Newton polygon,
//! plus the δ of those germs. A germ is known only below the segment from (width, 0) to
//! (0, height), so these two corners join its polygon, as points whose coefficient is unknown.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::arithmetic::{Number, ONE, Univariate, ZERO};
use crate::format::{Polygon, Root};
use crate::statement::{Ideal, Scope};
use crate::{Claim, Error, Result, Within};

type Point = (i128, i128);

/// The known terms of a germ, with its place in the certificate.
struct Germ<'a> {
    scope: Scope,
    /// The name of the first coordinate.
    name: &'a str,
    polygon: &'a Polygon,
    terms: BTreeMap<Point, Number>,
}

/// An edge with inner normal (a, b), on which the weight a·i + b·j is `order`.
struct Edge {
    a: i128,
    b: i128,
    order: i128,
}

/// The exponents of the first coordinate that are known beside the j-th power of the second.
fn known(polygon: &Polygon, j: u64) -> u64 {
    let (width, height) = (u64::from(polygon.width), u64::from(polygon.height));
    (width * height.saturating_sub(j)).div_ceil(height.max(1))
}

pub fn polygons(ideal: &Ideal, polygon: &Polygon) -> Result<Claim> {
    let ([name, _], [f]) = (&ideal.scope.variables[..], &ideal.generators[..]) else {
        return Err(Error::rejected("the curve is not one equation in two variables"));
    };
    let terms = f.numerator.0.iter().filter(|(m, _)| m[0] < known(polygon, m[1]));
    let terms = terms.map(|(m, c)| ((m[0].into(), m[1].into()), c.clone())).collect();
    let germ = Germ { scope: ideal.scope.clone(), name, polygon, terms };
    let (branches, delta) = germ.resolve()?;
    let multiplicity = germ.vertices().iter().map(|(i, j)| i + j).min().unwrap_or(0);
    let narrow = |n: i128| u64::try_from(n).map_err(|_| Error::limit("delta"));
    Claim::counted(narrow(branches)?, narrow(delta)?, narrow(multiplicity)?)
}

impl Germ<'_> {
    /// The vertices of the Newton polygon with the two corners, from the second axis to the first.
    fn vertices(&self) -> Vec<Point> {
        let mut points: Vec<Point> = self.terms.keys().copied().collect();
        points.extend([(0, self.polygon.height.into()), (self.polygon.width.into(), 0)]);
        points.sort();
        let mut hull: Vec<Point> = Vec::new();
        for r in points {
            if hull.last().is_none_or(|last| r.1 < last.1) {
                while let [.., p, q] = hull[..]
                    && (q.0 - p.0) * (r.1 - p.1) <= (q.1 - p.1) * (r.0 - p.0)
                {
                    hull.pop();
                }
                hull.push(r);
            }
        }
        hull
    }

    /// The number of branches, and δ.
    fn resolve(&self) -> Result<(i128, i128)> {
        let (ring, vertices) = (&self.scope.ring, self.vertices());
        require!(!self.terms.is_empty(), "no term is known");
        for c in vertices.iter().filter_map(|vertex| self.terms.get(vertex)) {
            ring.invert(c)?;
        }
        let (mut branches, mut twice_delta, mut used) = (0, 0, 0);
        for (number, (&p, &q)) in vertices.iter().zip(&vertices[1..]).enumerate() {
            let length = (p.1 - q.1).gcd(&(q.0 - p.0));
            // Pick's theorem, summed over the triangles that the edges make with the origin.
            twice_delta += q.0 * p.1 - p.0 * q.1 - (p.1 - q.1) - (q.0 - p.0) + length;
            if self.terms.contains_key(&p) && self.terms.contains_key(&q) {
                ring.budget.work(20 * self.terms.len() + self.polygon.roots.len())?;
                let roots: Vec<_> = self.polygon.roots.iter().filter(|root| root.edge == number).collect();
                let (more, delta) = self.edge(p, q, length, &roots).within(format_args!("edge {number}"))?;
                (branches, twice_delta, used) = (branches + more, twice_delta + 2 * delta, used + roots.len());
            } else {
                let smooth = if self.terms.contains_key(&p) { p.1 == 1 } else { q.0 == 1 };
                require!(smooth, "edge {number}: the precision is too low, or an axis is repeated");
                branches += 1;
            }
        }
        require!(used == self.polygon.roots.len(), "a root belongs to no known edge");
        Ok((branches, twice_delta / 2))
    }

    /// The branches through the edge from p to q, and the δ of their strict transforms.
    fn edge(&self, p: Point, q: Point, length: i128, roots: &[&Root]) -> Result<(i128, i128)> {
        let (ring, a, b) = (&self.scope.ring, (p.1 - q.1) / length, (q.0 - p.0) / length);
        let edge = Edge { a, b, order: a * p.0 + b * p.1 };
        let on_edge = self.terms.iter().rev().filter(|((i, j), _)| a * i + b * j == edge.order);
        let mut simple = Univariate(on_edge.map(|((_, j), c)| (((j - q.1) / a) as u64, c.clone())).collect());
        let (mut distinct, mut branches, mut delta) = (Univariate::term(0, ONE), 0, 0);
        for root in roots {
            let factor = self.scope.univariate(&root.name, &root.factor)?;
            let (scope, before) = (self.scope.with_root(&root.name, &factor)?, simple.degree());
            while let (quotient, rest) = simple.clone().divide(ring, &factor)?
                && rest.0.is_empty()
            {
                simple = quotient;
            }
            require!(simple.degree() < before, "a factor does not divide the edge polynomial");
            let (more, deeper) = self.transform(&edge, scope, root)?.resolve()?;
            let conjugates = i128::from(factor.degree());
            (branches, delta) = (branches + conjugates * more, delta + conjugates * deeper);
            distinct = distinct.mul(ring, &factor)?;
        }
        require!(distinct.mul(ring, &simple)?.is_separable(ring)?, "a multiple root is left");
        Ok((branches + i128::from(simple.degree()), delta))
    }

    /// The strict transform under x = u^a·t^c, y = u^b·t^d, where ad − bc = 1 and 0 ≤ c < a, in the
    /// coordinates u and v = t − root − tail(u). It is exact up to a unit.
    fn transform<'a>(&'a self, &Edge { a, b, order }: &Edge, scope: Scope, root: &'a Root) -> Result<Germ<'a>> {
        let (ring, polygon, width) = (&scope.ring, &root.polygon, i128::from(root.polygon.width));
        let available = (a * i128::from(self.polygon.width)).min(b * i128::from(self.polygon.height));
        require!(order + width <= available, "the width {width} is more than is known");
        ring.budget.work(20 * self.terms.len())?;
        let series = scope.with_variables(&[self.name])?;
        let (mut centre, value) = (series.parse(&root.tail)?, series.parse(&root.name)?);
        require!(*centre.numerator.constant_term() == ZERO, "a tail has a constant term");
        centre.add_multiple(ring, (&[0], &ONE), &value)?;

        let c = (-b.extended_gcd(&a).x).rem_euclid(a);
        let d = (1 + b * c) / a;
        let image = self.terms.iter().map(|((i, j), value)| (a * i + b * j - order, c * i + d * j, value));
        let mut image: Vec<_> = image.filter(|term| term.0 < width).collect();
        image.sort_by_key(|term| term.0);
        let lowest = image.iter().map(|term| term.1).min().unwrap_or(0);
        let degree = image.iter().map(|term| term.1 - lowest).max().unwrap_or(0).min(1 << 40) as usize;
        ring.budget.allocate(100 * (degree + image.len()))?;
        let mut rows = vec![Univariate::default(); degree + 1];
        for (i, j, value) in image {
            rows[(j - lowest) as usize].0.push((i as u64, ring.mul(value, &ONE)?));
        }

        // Taylor's shift by Horner's scheme. For a centre P/D it runs on D·t, and is scaled back.
        let (denominator, shift) = (centre.denominator, centre.numerator.univariate());
        let scale_by_powers = |rows: &mut dyn Iterator<Item = &mut Univariate>| -> Result<()> {
            let mut power = ONE;
            for row in rows {
                ring.scale(row.coefficients(), &power)?;
                power = ring.mul(&power, &denominator)?;
            }
            Ok(())
        };
        scale_by_powers(&mut rows.iter_mut().rev())?;
        let height = rows.len().min(polygon.height as usize);
        for j in 0..height {
            for i in (j..degree).rev() {
                let (low, high) = rows.split_at_mut(i + 1);
                ring.budget.work(20)?;
                low[i].add_product(ring, &high[0], &shift, known(polygon, j as u64))?;
            }
            rows[j].0.retain(|term| term.0 < known(polygon, j as u64));
        }
        rows.truncate(height);
        scale_by_powers(&mut rows.iter_mut())?;
        ring.budget.allocate(rows.iter().map(|row| 150 * row.0.len()).sum())?;
        let terms = (0..).zip(rows).flat_map(|(j, row)| row.0.into_iter().map(move |(i, c)| ((i.into(), j), c)));
        Ok(Germ { name: self.name, polygon, terms: terms.collect(), scope })
    }
}
