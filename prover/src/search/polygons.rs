//! The tree of Newton polygons that separates the branches of a plane curve.
//!
//! Each germ on the path from the root is computed again, to a greater precision, when it or a
//! germ below it needs that. The tree that is returned asks for the least precision that serves.

use std::collections::BTreeMap;

use unibranch_check::format::{Polygon, Root};

use super::Problem;
use super::germ::{Edge, Germ, Point, known};
use crate::algebra::{Field, Monomial, Poly, Series, Univariate};
use crate::{Control, Error, Result};

/// The deepest tree that a certificate can hold.
const DEPTH: usize = 120;

/// An irreducible factor, and a root of it in a field.
pub struct Place<F: Field> {
    pub factor: Univariate<F>,
    pub field: F,
    pub root: F::Element,
}

/// How to find the roots of a separable polynomial.
pub trait Places<F: Field> {
    /// One for each irreducible factor.
    fn places(&self, k: &F, f: &Univariate<F>, depth: usize, control: &Control) -> Result<Vec<Place<F>>>;

    /// The image of an element in the field of a root.
    fn embed(&self, from: &F, to: &F, a: &F::Element) -> F::Element;
}

/// A tree whose text is left empty, and what goes there: for each root in turn, its factor and
/// its tail, each with its field, in the first variable.
pub type Resolution<F> = (Polygon, Vec<(F, Poly<F>)>);

/// A germ, and how it comes from the one above it.
pub struct Node<F: Field> {
    pub k: F,
    pub edge: Edge,
    pub centre: Series<F>,
    germ: Germ<F>,
}

/// A path from the root of the tree.
pub struct Descent<'a, F: Field> {
    problem: &'a Problem<'a, F>,
    places: &'a dyn Places<F>,
    root: Germ<F>,
    pub path: Vec<Node<F>>,
    polynomials: Vec<(F, Poly<F>)>,
}

/// Resolves a singular plane curve that is given by one equation.
pub fn polygons<F: Field>(problem: &Problem<F>, places: &dyn Places<F>) -> Result<Resolution<F>> {
    let mut search = Descent::new(problem, places)?;
    Ok((search.resolve()?, search.polynomials))
}

impl<'a, F: Field> Descent<'a, F> {
    /// The empty path. An end of the first polygon is unknown only if the curve holds an axis.
    pub fn new(problem: &'a Problem<'a, F>, places: &'a dyn Places<F>) -> Result<Self> {
        let root = Germ { width: 0, height: 0, rows: Vec::new() };
        let mut search = Self { problem, places, root, path: Vec::new(), polynomials: Vec::new() };
        let f = &problem.generators[0];
        let reach =
            |v: usize| f.monomials().filter(|m| m.exponent(1 - v) == 0).map(Monomial::degree).min().unwrap_or(2) + 1;
        search.extend(0, (reach(0), reach(1)))?;
        Ok(search)
    }

    /// Goes down to the germ at a root, of multiplicity `times`, of an edge's polynomial.
    pub fn descend(&mut self, edge: Edge, k: F, root: F::Element, times: u64) -> Result<()> {
        let germ = Germ { width: 0, height: 0, rows: Vec::new() };
        self.path.push(Node { k, edge, centre: Series::term(0, root), germ });
        self.compute(self.path.len(), (2 * times, times + 1))?;
        if times > 1 { self.follow(times) } else { Ok(()) }
    }

    pub fn at(&self, depth: usize) -> (&F, &Germ<F>) {
        depth.checked_sub(1).map_or((self.problem.k, &self.root), |i| (&self.path[i].k, &self.path[i].germ))
    }

    /// Makes the germ at this depth known to at least this width and height.
    pub fn extend(&mut self, depth: usize, (width, height): Point) -> Result<()> {
        let old = self.at(depth).1;
        if width <= old.width && height <= old.height {
            return Ok(());
        }
        let extent = (width.max(old.width), height.max(old.height));
        super::require_precision(extent.0.max(extent.1))?;
        if depth > 0 {
            return self.compute(depth, extent);
        } else if self.problem.doubts.is_suspicious(extent.0.max(extent.1) / 2) {
            self.problem.doubts.require_reduced()?;
        }
        let mut rows = BTreeMap::<u64, Series<F>>::new();
        for (m, c) in self.problem.generators[0].terms() {
            let (i, j) = (m.exponent(0).into(), m.exponent(1).into());
            if i < known(extent, j) {
                rows.entry(j).or_default().0.push((i, c.clone()));
            }
        }
        self.root = Germ { width: extent.0, height: extent.1, rows: rows.into_iter().collect() };
        Ok(())
    }

    fn compute(&mut self, depth: usize, extent: Point) -> Result<()> {
        self.problem.control.report(format!("polygons: level {depth}, precision {}", extent.0))?;
        self.extend(depth - 1, self.path[depth - 1].edge.extent(extent.0))?;
        let ((below, parent), node) = (self.at(depth - 1), &self.path[depth - 1]);
        let embed = |a: &F::Element| self.places.embed(below, &node.k, a);
        self.path[depth - 1].germ =
            parent.transform((&node.k, embed), &node.edge, &node.centre, extent, self.problem.control)?;
        Ok(())
    }

    /// The edges of the last germ, at a precision where an unknown end hides one smooth branch.
    pub fn edges(&mut self) -> Result<Vec<Edge>> {
        loop {
            let germ = self.at(self.path.len()).1;
            let edges = germ.edges();
            let (first, last) = (edges[0], edges[edges.len() - 1]);
            let low = first.p.1 == germ.height && (first.q.0 > 1 || first.q.0 == germ.width);
            let narrow = last.q.0 == germ.width && (last.p.1 > 1 || last.p.1 == germ.height);
            if !low && !narrow {
                return Ok(edges);
            }
            self.extend(self.path.len(), (germ.width << u32::from(narrow), germ.height << u32::from(low)))?;
        }
    }

    fn resolve(&mut self) -> Result<Polygon> {
        let (depth, edges) = (self.path.len(), self.edges()?);
        if depth > DEPTH {
            self.problem.doubts.require_reduced()?;
            return Err(Error::limit(format!("the tree of polygons is past the limit of depth {DEPTH}")));
        }
        let (k, germ) = self.at(depth);
        let mut multiple = Vec::new();
        let is_known = |edge: &Edge| edge.p.1 < germ.height && edge.q.0 < germ.width;
        let is_smooth = |edge: &Edge| edge.p.1 == 1 || edge.q.0 == 1;
        // An edge that is one smooth branch may end at an unknown corner, if another edge is known.
        let all = edges.iter().all(is_smooth);
        let mut extents = vec![(3, 3)];
        for (number, edge) in edges.iter().enumerate().filter(|(_, edge)| is_known(edge) && (all || !is_smooth(edge))) {
            extents.push(edge.extent(1));
            for (part, times) in germ.edge_polynomial(k, edge).squarefree_decomposition(k)? {
                if times > 1 {
                    let places = self.places.places(k, &part, depth, self.problem.control)?;
                    multiple.extend(places.into_iter().map(|place| (number, times as u64, place)));
                }
            }
        }
        let (k, mut roots) = (k.clone(), Vec::new());
        for (number, times, Place { factor, field, root }) in multiple {
            self.polynomials.push((k.clone(), Poly::from_univariate(&k, &factor, 0)));
            self.descend(edges[number], field, root, times)?;
            let Node { k, centre, .. } = &self.path[depth];
            let tail = centre.0[1..].iter().map(|(i, c)| (Monomial::power(0, *i as u32), c.clone()));
            self.polynomials.push((k.clone(), Poly::new(k, tail)));
            let polygon = self.resolve()?;
            self.path.pop();
            extents.push(edges[number].extent(polygon.width.into()));
            roots.push(Root { edge: number, name: String::new(), factor: String::new(), tail: String::new(), polygon });
        }
        let (width, height) = extents.into_iter().fold((0, 0), |(w, h), extent| (extent.0.max(w), extent.1.max(h)));
        Ok(Polygon { width: width as u32, height: height as u32, roots })
    }

    /// Moves the centre of the last germ, of order m in v, along the series that all its branches
    /// share. Newton's method on the derivative of order m − 1 doubles the number of terms.
    fn follow(&mut self, m: u64) -> Result<()> {
        let depth = self.path.len();
        loop {
            let edge = self.edges()?[0];
            let Node { k, germ, centre, .. } = &mut self.path[depth - 1];
            let extent = (germ.width, germ.height);
            let shared = edge.a == 1 && edge.q.1 == 0 && edge.q.0 < germ.width;
            let parts = if shared { germ.edge_polynomial(k, &edge).squarefree_decomposition(k)? } else { Vec::new() };
            let [(linear, _)] = &parts[..] else { break };
            if linear.degree() != Some(1) {
                break;
            }
            let shift = match (k.inverse(&k.integer(m as i64)), germ.row(m), germ.row(m - 1)) {
                (Ok(scale), Some(top), Some(next)) => {
                    let limit = (2 * edge.b + 1).min(germ.width.div_ceil(m));
                    next.mul(k, &top.inverse(k, limit)?, limit).scale(k, &scale)
                }
                _ => Series::term(edge.b, linear.coefficients()[0].clone()),
            };
            *centre = centre.add_product(k, &shift, &Series::term(0, k.integer(-1)), u64::MAX);
            self.compute(depth, extent)?;
            let next = self.edges()?[0];
            if next.b <= edge.b * next.a {
                return Err(Error::internal("a strict transform made no progress"));
            }
        }
        // Terms past the first slope are no part of what the branches share.
        let edge = self.edges()?[0];
        let Node { germ, centre, .. } = &mut self.path[depth - 1];
        let extent = (germ.width, germ.height);
        if centre.truncate(edge.b.div_ceil(edge.a)) { self.compute(depth, extent) } else { Ok(()) }
    }
}
