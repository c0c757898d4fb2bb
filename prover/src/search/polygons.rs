//! The tree of Newton polygons that separates the branches of a plane curve.
//!
//! The tree that is returned asks for the least precision that serves.

use unibranch_check::format::{Polygon, Root};

use super::{Aim, Doubt, Halt, Problem, Searched};
use crate::Error;
use crate::algebra::{Monomial, Place, Poly, Univariate};
use crate::germ::{Descent, Edge, Embed, Node, lattice_points};

/// The deepest tree that a certificate can hold.
const DEPTH: usize = 120;

/// A way to find a root of each multiple factor of a polynomial, with its multiplicity, at a depth.
pub type MultipleRoots<'a, F> = &'a dyn Fn(&F, &Univariate<F>, usize) -> Searched<Vec<(Place<F>, usize)>>;

/// A tree of polygons, with the invariants that it proves.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    pub polygon: Polygon,
    pub branches: u64,
    pub delta: u64,
}

/// A tree whose text is left empty, and what goes there: for each root in turn, its factor and
/// its tail, each with its field, in the first variable.
pub type Resolution<F> = (Tree, Vec<(F, Poly<F>)>);

struct Search<'a, F: Embed> {
    problem: &'a Problem<'a, F>,
    aim: Aim,
    multiple_roots: MultipleRoots<'a, F>,
    descent: Descent<'a, F, Halt>,
    polynomials: Vec<(F, Poly<F>)>,
}

/// Resolves a plane curve that is given by one equation.
pub fn polygons<F: Embed>(problem: &Problem<F>, aim: Aim, multiple_roots: MultipleRoots<F>) -> Searched<Resolution<F>> {
    let Problem { k, generators, doubts, control, .. } = *problem;
    let watch = |precision| doubts.poll(Doubt::Reducedness, precision / 2, false);
    let descent = Descent::watched(k, &generators[0], control, &watch)?;
    let mut search = Search { problem, aim, multiple_roots, descent, polynomials: Vec::new() };
    Ok((search.resolve()?, search.polynomials))
}

impl<F: Embed> Search<'_, F> {
    /// The tree from the last germ of the descent on.
    fn resolve(&mut self) -> Searched<Tree> {
        let (depth, edges) = (self.descent.path.len(), self.descent.edges()?);
        if depth > DEPTH {
            self.problem.doubts.decide(Doubt::Reducedness)?;
            return Err(Error::limit(format!("the tree of polygons is past the limit of depth {DEPTH}")).into());
        }
        let (k, germ) = self.descent.at(depth);
        let mut multiple = Vec::new();
        let is_smooth = |edge: &Edge| edge.p.1 == 1 || edge.q.0 == 1;
        // An edge that is one smooth branch may end at an unknown corner, if another edge is known.
        let all = edges.iter().all(is_smooth);
        // The type takes each branch's contact with the exceptional curve, which is the second axis.
        let contact = self.aim == Aim::Type && depth > 0;
        let is_needed = |edge: &Edge| all || !is_smooth(edge) || (contact && edge.p.0 == 0);
        let mut extents = vec![(3, 3)];
        for (number, edge) in edges.iter().enumerate().filter(|(_, edge)| germ.knows(edge) && is_needed(edge)) {
            extents.push(edge.extent(1));
            if edge.length() > 1 {
                let roots = (self.multiple_roots)(k, &germ.edge_polynomial(k, edge), depth)?;
                multiple.extend(roots.into_iter().map(|(place, times)| (number, times as u64, place)));
            }
        }
        let (mut branches, mut delta) = (edges.iter().map(Edge::length).sum::<u64>(), lattice_points(&edges));
        let (k, mut roots) = (k.clone(), Vec::new());
        for (number, times, Place { factor, field, root }) in multiple {
            self.polynomials.push((k.clone(), Poly::from_univariate(&k, &factor, 0)));
            self.descent.descend(edges[number], field, root, times)?;
            let Node { k, centre, .. } = &self.descent.path[depth];
            let tail = centre.0[1..].iter().map(|(i, c)| (Monomial::power(0, *i as u32), c.clone()));
            self.polynomials.push((k.clone(), Poly::new(k, tail)));
            let Tree { polygon, branches: below, delta: deeper } = self.resolve()?;
            let conjugates = factor.degree().unwrap_or(0) as u64;
            branches = branches - conjugates * times + conjugates * below;
            delta += conjugates * deeper;
            self.descent.path.pop();
            extents.push(edges[number].extent(polygon.width.into()));
            roots.push(Root { edge: number, name: String::new(), factor: String::new(), tail: String::new(), polygon });
        }
        let (width, height) = extents.into_iter().fold((0, 0), |(w, h), extent| (extent.0.max(w), extent.1.max(h)));
        Ok(Tree { polygon: Polygon { width: width as u32, height: height as u32, roots }, branches, delta })
    }
}
