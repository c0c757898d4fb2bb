//! Equisingularity: the type of a plane curve, read off the tree that `polygons` has walked.
//!
//! A branch is a path of edges down that tree. Its semigroup, and its contact with the branches that
//! leave its path, depend only on the normals of the edges. This rule rejects nothing: where a check
//! fails, or a number does not fit, no type is claimed.

use num_integer::Integer;

use super::polygons::{Pencil, Resolution};
use crate::Cluster;

/// The most known edges in the germs along one path. It bounds the depth of a cluster.
const EDGES: usize = 500;

/// A path of edges with normals (a₁, b₁), …, (aₛ, bₛ).
struct Path {
    /// γ₀, …, γₛ for a branch that ends here. For the empty path, γ₀ = 1.
    generators: Vec<u64>,
    /// aₛ·γₛ, the intersection number of two such branches. For the empty path, 0.
    meeting: u128,
}

impl Path {
    fn then(&self, pencil: &Pencil) -> Option<Self> {
        let earlier = self.generators.iter().map(|generator| generator.checked_mul(pencil.a));
        let mut generators: Vec<_> = earlier.collect::<Option<_>>()?;
        let last = self.meeting.checked_mul(pencil.a.into())?.checked_add(pencil.b.into())?;
        generators.push(last.try_into().ok()?);
        Some(Self { generators, meeting: last.checked_mul(pencil.a.into())? })
    }

    /// The branch that ends here. A generator is minimal if it lowers the gcd of the smaller ones.
    fn branch(&self) -> Cluster {
        let mut generators = self.generators.clone();
        generators.sort();
        let mut gcd = 0;
        generators.retain(|generator| {
            let before = gcd;
            gcd = generator.gcd(&before);
            gcd != before
        });
        Cluster::Branch(generators)
    }

    /// The contact of two branches that end here.
    fn contact(&self) -> Option<(u64, u64)> {
        let multiplicity = u128::from(*self.generators.iter().min()?);
        let square = multiplicity.checked_pow(2)?;
        let common = self.meeting.gcd(&square);
        Some((self.meeting.div_euclid(common).try_into().ok()?, square.div_euclid(common).try_into().ok()?))
    }
}

pub fn equisingularity(top: &Resolution) -> Option<Cluster> {
    let path = Path { generators: vec![1], meeting: 0 };
    let room = EDGES.checked_sub(top.known_edges.len())?;

    // The branches of the steep edges are tangent to the second axis, and the steepest most closely.
    let (steep, flat) = top.known_edges.split_at(top.known_edges.partition_point(|edge| edge.a > edge.b));
    let mut sides = nest(&path, top.starts_in_corner, steep.iter(), room)?;
    sides.extend(nest(&path, top.ends_in_corner, flat.iter().rev(), room)?);
    Some(Cluster::join((1, 1), sides))
}

/// The branches of a transform, to which `path` leads.
fn transform(path: &Path, germ: &Resolution, room: usize) -> Option<Cluster> {
    // Check 1: in that corner, a branch's contact with the exceptional curve is not known.
    if germ.starts_in_corner {
        return None;
    }
    let room = room.checked_sub(germ.known_edges.len())?;
    let (cluster, _) = nest(path, germ.ends_in_corner, germ.known_edges.iter().rev(), room)?.pop()?;
    Some(cluster)
}

/// The branches of a corner, if there is one, and of the edges that follow it in the order of falling
/// contact. They are one part of a cluster, or none.
fn nest<'a>(
    path: &Path,
    has_corner: bool,
    edges: impl Iterator<Item = &'a Pencil>,
    room: usize,
) -> Option<Vec<(Cluster, u64)>> {
    let mut parts = if has_corner { vec![(path.branch(), 1)] } else { Vec::new() };
    for edge in edges {
        let path = path.then(edge)?;
        parts.push((path.branch(), edge.simple_roots));
        for (germ, conjugates) in &edge.transforms {
            parts.push((transform(&path, germ, room)?, *conjugates));
        }
        parts = vec![(Cluster::join(path.contact()?, parts), 1)];
    }
    Some(parts)
}
