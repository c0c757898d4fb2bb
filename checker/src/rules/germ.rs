//! Germs of plane curves: their Newton polygons, and their transforms under toric blow-ups.
//!
//! A germ is known only below the segment from (width, 0) to (0, height), so these two corners join
//! its polygon, as points whose coefficient is unknown. Every known exponent is below 2³².

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::Result;
use crate::arithmetic::{Checked, Fraction, Number, ONE, Polynomial, Ring, Univariate};
use crate::format::{Polygon, Root};
use crate::statement::Scope;

/// The exponents of the first coordinate and of the second.
pub type Point = (u64, u64);

/// The known terms of a germ, with its place in the certificate.
pub struct Germ<'a> {
    pub scope: Scope,
    /// The name of the first coordinate.
    name: &'a str,
    pub polygon: &'a Polygon,
    pub terms: BTreeMap<Point, Number>,
}

/// The edge from p to q, which is `length` steps of (b, −a). Its inner normal is (a, b).
pub struct Edge {
    pub p: Point,
    pub q: Point,
    pub length: u64,
    pub a: u64,
    pub b: u64,
}

impl Edge {
    pub fn new(p: Point, q: Point) -> Self {
        let rise = p.1.minus(q.1);
        let run = q.0.minus(p.0);
        let length = rise.gcd(&run);
        Self { p, q, length, a: rise.div_euclid(length), b: run.div_euclid(length) }
    }

    /// The order o, which is the weight of each point of the edge.
    pub fn order(&self) -> i128 {
        dot((self.a, self.b), self.p)
    }
}

fn dot(u: Point, v: Point) -> i128 {
    i128::from(u.0).times(v.0.into()).plus(i128::from(u.1).times(v.1.into()))
}

/// How many powers of the first coordinate are known beside the j-th power of the second.
fn known(polygon: &Polygon, j: u64) -> u64 {
    let height = u64::from(polygon.height);
    u64::from(polygon.width).times(height.saturating_sub(j)).div_ceil(height.max(1))
}

impl<'a> Germ<'a> {
    /// The germ of a polynomial in the two variables of `scope`.
    pub fn new(scope: &'a Scope, f: &Polynomial, polygon: &'a Polygon) -> Self {
        let terms = f.0.iter().filter(|(m, _)| m[0] < known(polygon, m[1]));
        let terms = terms.map(|(m, c)| ((m[0], m[1]), c.clone())).collect();
        Self { scope: scope.clone(), name: &scope.variables[0], polygon, terms }
    }

    /// The vertices of the Newton polygon with the two corners, from the second axis to the first.
    pub fn vertices(&self) -> Vec<Point> {
        let mut points: Vec<Point> = self.terms.keys().copied().collect();
        points.extend([(0, self.polygon.height.into()), (self.polygon.width.into(), 0)]);
        points.sort();
        let mut hull: Vec<Point> = Vec::new();
        for r in points {
            if hull.last().is_some_and(|last| r.1 >= last.1) {
                continue;
            }
            // The last vertex q stays only if it lies below the segment from p to r.
            while let [.., p, q] = hull[..] {
                let normal = (p.1.minus(r.1), r.0.minus(p.0));
                if dot(normal, q) < dot(normal, p) {
                    break;
                }
                hull.pop();
            }
            hull.push(r);
        }
        hull
    }

    pub fn edge_polynomial(&self, edge: &Edge) -> Univariate {
        let mut polynomial = Univariate::default();
        for (point, c) in self.terms.range(edge.p..=edge.q).rev() {
            if dot((edge.a, edge.b), *point) == edge.order() {
                polynomial.0.push((point.1.minus(edge.q.1).div_euclid(edge.a), c.clone()));
            }
        }
        polynomial
    }

    /// The strict transform under x = u^a·t^c, y = u^b·t^d, in the coordinates u and
    /// v = t − root − tail(u). It is exact up to a unit. The root is adjoined in `scope`.
    /// The steps are those of "The transform" in `docs/spec/steps.md`.
    pub fn transform(&self, edge: &Edge, scope: Scope, root: &'a Root) -> Result<Self> {
        // Step 1.
        let width = root.polygon.width;
        let least_unknown = edge.a.times(self.polygon.width.into()).min(edge.b.times(self.polygon.height.into()));
        require!(edge.order().plus(width.into()) <= least_unknown.into(), "the width {width} is more than is known");

        // Step 2.
        let series = scope.with_variables(&[self.name])?;
        let mut centre = series.parse(&root.tail)?;
        require!(!centre.has_constant_term(), "a tail has a constant term");
        centre.add_multiple(&scope.ring, (&[0], &ONE), &series.parse(&root.name)?)?;

        // Steps 3 to 5.
        let rows = self.substitute(edge, width)?;
        let mut terms = BTreeMap::new();
        for (j, row) in (0..).zip(recentre(&scope.ring, rows, centre, &root.polygon)?) {
            scope.ring.budget.allocate(150 * row.0.len())?;
            terms.extend(row.0.into_iter().map(|(i, c)| ((i, j), c)));
        }
        Ok(Self { scope, name: self.name, polygon: &root.polygon, terms })
    }

    /// Steps 3 and 4: for each power of t, its coefficient, a series in u that is cut at `width`.
    fn substitute(&self, edge: &Edge, width: u32) -> Result<Vec<Univariate>> {
        let ring = &self.scope.ring;
        ring.budget.work(20 * self.terms.len())?;
        let minus_c = i128::from(edge.b).extended_gcd(&edge.a.into()).x;
        let c = minus_c.times(-1).rem_euclid(edge.a.into()) as u64;
        let d = edge.b.times(c).plus(1).div_euclid(edge.a);

        let mut image = Vec::new();
        for (point, coefficient) in &self.terms {
            let of_u = dot((edge.a, edge.b), *point).minus(edge.order());
            if of_u < width.into() {
                image.push((of_u as u64, dot((c, d), *point), coefficient));
            }
        }
        image.sort_by_key(|(of_u, _, _)| *of_u);
        let lowest = image.iter().map(|(_, of_t, _)| *of_t).min().unwrap_or(0);
        let highest = image.iter().map(|(_, of_t, _)| *of_t).max().unwrap_or(0);
        let degree = usize::try_from(highest.minus(lowest)).unwrap_or(usize::MAX);
        ring.budget.allocate(degree.saturating_add(image.len()).saturating_mul(100))?;

        let mut rows = vec![Univariate::default(); degree + 1];
        for (of_u, of_t, coefficient) in image {
            rows[of_t.minus(lowest) as usize].0.push((of_u, ring.mul(coefficient, &ONE)?));
        }
        Ok(rows)
    }
}

/// Step 5, by Horner's scheme: the known rows of f(u, centre + v). For a centre P/D the scheme runs
/// on D·t, and is scaled back.
fn recentre(ring: &Ring, mut rows: Vec<Univariate>, centre: Fraction, polygon: &Polygon) -> Result<Vec<Univariate>> {
    let shift = centre.numerator.univariate();
    scale_by_powers(ring, rows.iter_mut().rev(), &centre.denominator)?;
    let height = rows.len().min(polygon.height as usize);
    for j in 0..height {
        let limit = known(polygon, j as u64);
        for i in (j + 1..rows.len()).rev() {
            let (low, high) = rows.split_at_mut(i);
            ring.budget.work(20)?;
            low[i - 1].add_product(ring, &high[0], &shift, limit)?;
        }
        rows[j].0.retain(|(exponent, _)| *exponent < limit);
    }
    rows.truncate(height);
    scale_by_powers(ring, rows.iter_mut(), &centre.denominator)?;
    Ok(rows)
}

/// Multiplies the rows by 1, base, base², and so on.
fn scale_by_powers<'a>(ring: &Ring, rows: impl Iterator<Item = &'a mut Univariate>, base: &Number) -> Result<()> {
    let mut power = ONE;
    for row in rows {
        ring.scale(row.coefficients(), &power)?;
        power = ring.mul(&power, base)?;
    }
    Ok(())
}
