//! A path down the tree of Newton polygons of a plane curve.
//!
//! Each germ on the path is computed again, to a greater precision, when it or a germ below it
//! needs that.

use super::polygon::{Edge, Point};
use super::truncated::{Embed, Germ};
use crate::algebra::{Monomial, Poly, Series};
use crate::{Control, Error};

/// A germ, and how it comes from the one above it.
pub struct Node<F: Embed> {
    pub k: F,
    pub edge: Edge,
    pub centre: Series<F>,
    germ: Germ<F>,
}

/// A path from the root of the tree. `E` is whatever can end the descent early.
pub struct Descent<'a, F: Embed, E = Error> {
    k: &'a F,
    equation: &'a Poly<F>,
    control: &'a Control,
    watch: &'a dyn Fn(u64) -> Result<(), E>,
    root: Germ<F>,
    pub path: Vec<Node<F>>,
}

impl<'a, F: Embed> Descent<'a, F> {
    /// The empty path, for an equation that vanishes at the origin and is reduced there.
    pub fn new(k: &'a F, equation: &'a Poly<F>, control: &'a Control) -> Result<Self, Error> {
        Self::watched(k, equation, control, &|_| Ok(()))
    }
}

impl<'a, F: Embed, E: From<Error>> Descent<'a, F, E> {
    /// The empty path. On a curve that is not reduced the precision grows without end, so `watch`
    /// is told each precision that the equation is needed to.
    pub fn watched(
        k: &'a F,
        equation: &'a Poly<F>,
        control: &'a Control,
        watch: &'a dyn Fn(u64) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut descent = Self { k, equation, control, watch, root: Germ::unknown(), path: Vec::new() };
        // An end of the first polygon is unknown only if the curve holds an axis.
        let on_axis = |v: usize| equation.monomials().filter(move |m| m.exponent(1 - v) == 0);
        let reach = |v: usize| on_axis(v).map(Monomial::degree).min().unwrap_or(2) + 1;
        descent.extend(0, (reach(0), reach(1)))?;
        Ok(descent)
    }

    /// Goes down to the germ at a root, of multiplicity `times`, of an edge's polynomial.
    pub fn descend(&mut self, edge: Edge, k: F, root: F::Element, times: u64) -> Result<(), E> {
        self.path.push(Node { k, edge, centre: Series::term(0, root), germ: Germ::unknown() });
        self.compute(self.path.len(), (2 * times, times + 1))?;
        if times > 1 { self.follow(times) } else { Ok(()) }
    }

    /// The germ at a depth, with its field.
    pub fn at(&self, depth: usize) -> (&F, &Germ<F>) {
        depth.checked_sub(1).map_or((self.k, &self.root), |i| (&self.path[i].k, &self.path[i].germ))
    }

    /// Makes the germ at this depth known to at least this width and height.
    pub fn extend(&mut self, depth: usize, (width, height): Point) -> Result<(), E> {
        let old = self.at(depth).1;
        if width <= old.width && height <= old.height {
            return Ok(());
        }
        let extent = (width.max(old.width), height.max(old.height));
        Error::require_precision(extent.0.max(extent.1))?;
        if depth > 0 {
            return self.compute(depth, extent);
        }
        (self.watch)(extent.0.max(extent.1))?;
        self.root = Germ::new(self.equation, extent);
        Ok(())
    }

    fn compute(&mut self, depth: usize, extent: Point) -> Result<(), E> {
        self.control.report(format!("polygons: level {depth}, precision {}", extent.0))?;
        self.extend(depth - 1, self.path[depth - 1].edge.extent(extent.0))?;
        let ((below, parent), node) = (self.at(depth - 1), &self.path[depth - 1]);
        let embed = |a: &F::Element| node.k.image(below, a);
        self.path[depth - 1].germ =
            parent.transform((&node.k, embed), &node.edge, &node.centre, extent, self.control)?;
        Ok(())
    }

    /// The edges of the last germ, at a precision where an unknown end hides one smooth branch.
    pub fn edges(&mut self) -> Result<Vec<Edge>, E> {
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

    /// Moves the centre of the last germ, of order m in v, along the series that all its branches
    /// share. Newton's method on the derivative of order m − 1 doubles the number of terms.
    fn follow(&mut self, m: u64) -> Result<(), E> {
        let depth = self.path.len();
        loop {
            let edge = self.edges()?[0];
            let Node { k, germ, centre, .. } = &mut self.path[depth - 1];
            let extent = (germ.width, germ.height);
            let shared = edge.a == 1 && edge.q.1 == 0 && edge.q.0 < germ.width;
            let parts = if shared {
                germ.edge_polynomial(k, &edge).squarefree_decomposition_with(k, self.control)?
            } else {
                Vec::new()
            };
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
                return Err(Error::internal("a strict transform made no progress").into());
            }
        }
        // Terms past the first slope are no part of what the branches share.
        let edge = self.edges()?[0];
        let Node { germ, centre, .. } = &mut self.path[depth - 1];
        let extent = (germ.width, germ.height);
        if centre.truncate(edge.b.div_ceil(edge.a)) { self.compute(depth, extent) } else { Ok(()) }
    }
}
