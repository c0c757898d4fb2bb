//! Polygons: the branches, δ and multiplicity of a plane curve, by toric blow-ups.
//!
//! Each simple root of an edge polynomial is one branch. At each multiple root the strict transform
//! is a new germ. δ is the number of lattice points off the axes on or under the Newton polygon,
//! plus the δ of those germs.

use super::equisingularity::equisingularity;
use super::germ::{Edge, Germ};
use crate::arithmetic::{Checked, Fraction, ONE, Polynomial, Truncation, Univariate};
use crate::format::{Polygon, Root};
use crate::statement::Scope;
use crate::{Claim, Error, Result, Within};

/// What the walk finds in one germ.
#[derive(Default)]
pub struct Resolution {
    branches: i128,
    twice_delta: i128,
    pub starts_in_corner: bool,
    /// From the second axis to the first.
    pub known_edges: Vec<Pencil>,
    pub ends_in_corner: bool,
}

/// The branches through a known edge with normal (a, b).
pub struct Pencil {
    pub a: u64,
    pub b: u64,
    pub simple_roots: u64,
    /// Each transform, with its number of conjugates.
    pub transforms: Vec<(Resolution, u64)>,
}

/// The terms of a polynomial that its germ can know.
pub fn terms_read(polygon: &Polygon) -> Truncation {
    Truncation::Below(polygon.width.max(polygon.height).into())
}

pub fn polygons(scope: &Scope, generators: &[Fraction], polygon: &Polygon) -> Result<Claim> {
    let is_plane_curve = scope.variables.len() == 2 && generators.len() == 1;
    require!(is_plane_curve, "the curve is not one equation in two variables");
    super::several_branches(walk(scope, &generators[0].numerator, polygon)?)
}

/// Proves that f, in the two variables of `scope`, is a reduced curve at the origin. The claim has its
/// branches, one or more, its δ and its multiplicity, and its type if the polygons show that.
pub fn walk(scope: &Scope, f: &Polynomial, polygon: &Polygon) -> Result<Claim> {
    let germ = Germ::new(scope, f, polygon);
    let resolution = resolve(&germ)?;
    require!(resolution.branches > 0, "the curve does not pass through the point");

    let narrow = |n: i128| u64::try_from(n).map_err(|_| Error::limit("delta"));
    let multiplicity = germ.vertices().iter().map(|(i, j)| i.plus(*j)).min().unwrap_or(0);
    let claim = Claim::counted(narrow(resolution.branches)?, narrow(resolution.twice_delta / 2)?, multiplicity);
    Ok(match equisingularity(&resolution) {
        Some(tree) => claim.with_type(tree, true),
        None => claim,
    })
}

fn resolve(germ: &Germ) -> Result<Resolution> {
    let ring = &germ.scope.ring;
    require!(!germ.terms.is_empty(), "no term is known");
    let vertices = germ.vertices();

    // Check 1.
    for c in vertices.iter().filter_map(|vertex| germ.terms.get(vertex)) {
        ring.require_unit(c)?;
    }

    let mut resolution = Resolution::default();
    let mut roots_used = 0;
    for (number, ends) in vertices.windows(2).enumerate() {
        let edge = Edge::new(ends[0], ends[1]);

        // Check 2: Pick's theorem, for the triangle that the edge makes with the origin.
        let per_step = edge.order().plus(1).minus(edge.a.plus(edge.b).into());
        resolution.add(0, per_step.times(edge.length.into()));

        // Check 3.
        let starts_in_corner = !germ.terms.contains_key(&edge.p);
        let ends_in_corner = !germ.terms.contains_key(&edge.q);
        if starts_in_corner || ends_in_corner {
            let is_one_step = if starts_in_corner { edge.q.0 == 1 } else { edge.p.1 == 1 };
            require!(is_one_step, "edge {number}: the precision is too low, or an axis is repeated");
            resolution.starts_in_corner |= starts_in_corner;
            resolution.ends_in_corner |= ends_in_corner;
            resolution.add(1, 0);
            continue;
        }

        ring.budget.work(20 * germ.terms.len() + germ.polygon.roots.len())?;
        let roots: Vec<_> = germ.polygon.roots.iter().filter(|root| root.edge == number).collect();
        roots_used += roots.len();
        let pencil = pencil(germ, &edge, &roots).within(format_args!("edge {number}"))?;
        resolution.add(pencil.simple_roots.into(), 0);
        for (transform, conjugates) in &pencil.transforms {
            let conjugates = i128::from(*conjugates);
            resolution.add(conjugates.times(transform.branches), conjugates.times(transform.twice_delta));
        }
        resolution.known_edges.push(pencil);
    }

    // Check 4.
    require!(roots_used == germ.polygon.roots.len(), "a root belongs to no known edge");
    Ok(resolution)
}

impl Resolution {
    fn add(&mut self, branches: i128, twice_delta: i128) {
        self.branches = self.branches.plus(branches);
        self.twice_delta = self.twice_delta.plus(twice_delta);
    }
}

fn pencil(germ: &Germ, edge: &Edge, roots: &[&Root]) -> Result<Pencil> {
    let ring = &germ.scope.ring;
    let mut rest = germ.edge_polynomial(edge);
    let mut factors = Univariate::term(0, ONE);
    let mut transforms = Vec::new();

    // Check 5.
    for root in roots {
        let factor = germ.scope.univariate(&root.name, &root.factor)?;
        let scope = germ.scope.with_root(&root.name, &factor)?;
        let degree_before = rest.degree();
        while let (quotient, remainder) = rest.clone().divide(ring, &factor)?
            && remainder.is_zero()
        {
            rest = quotient;
        }
        require!(rest.degree() < degree_before, "a factor does not divide the edge polynomial");
        transforms.push((resolve(&germ.transform(edge, scope, root)?)?, factor.degree()));
        factors = factors.mul(ring, &factor)?;
    }

    // Check 6.
    require!(factors.mul(ring, &rest)?.is_separable(ring)?, "a multiple root is left");
    Ok(Pencil { a: edge.a, b: edge.b, simple_roots: rest.degree(), transforms })
}
