//! The equisingularity type: each branch's semigroup, and each pair's intersection number.
//!
//! The *contact* of two branches is their intersection number over the product of their
//! multiplicities. Contacts nest, so a tree holds them all, and equal subtrees are stored once.

mod words;

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::arithmetic::Checked;

/// The most branches that are listed one by one.
pub const LISTED: u64 = 1000;

/// A set of branches with their contacts. Equal types have equal clusters.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Cluster {
    /// One branch, with the minimal generators of its semigroup. The first is its multiplicity.
    Branch(Vec<u64>),
    /// Two or more branches.
    Split {
        /// The numerator and the denominator, in lowest terms, of the contact of two branches that lie
        /// in different parts or copies. It is at least 1, and less than every contact within a part.
        contact: (u64, u64),
        /// Different clusters in ascending order, each with its number of copies.
        parts: Vec<(Cluster, u64)>,
    },
}

impl Cluster {
    /// The cluster of parts that have this contact with each other, and at least it within.
    pub(crate) fn join(contact: (u64, u64), parts: Vec<(Cluster, u64)>) -> Self {
        let mut merged = BTreeMap::<Cluster, u64>::new();
        for (part, copies) in parts.into_iter().filter(|(_, copies)| *copies > 0) {
            let pieces = match part {
                Self::Split { contact: within, parts } if within == contact => parts,
                part => vec![(part, 1)],
            };
            for (piece, repeats) in pieces {
                let total = merged.entry(piece).or_default();
                *total = total.plus(copies.times(repeats));
            }
        }
        let mut parts = Vec::from_iter(merged);
        if let [(_, 1)] = parts[..] { parts.remove(0).0 } else { Self::Split { contact, parts } }
    }

    /// The *groups*, which are the leaves: a semigroup, and the number of branches that it stands for.
    fn groups(&self) -> Vec<(&[u64], u64)> {
        match self {
            Self::Branch(semigroup) => vec![(semigroup, 1)],
            Self::Split { parts, .. } => {
                let mut groups = Vec::new();
                for (part, copies) in parts {
                    groups
                        .extend(part.groups().into_iter().map(|(semigroup, count)| (semigroup, count.times(*copies))));
                }
                groups
            }
        }
    }

    /// Appends each branch. The cluster is at this depth, and its groups are numbered from `group`.
    fn list<'a>(&'a self, depth: usize, mut group: usize, mut fork: Fork, list: &mut Vec<Listed<'a>>) {
        match self {
            Self::Branch(semigroup) => list.push(Listed { semigroup, group, fork }),
            Self::Split { contact, parts } => {
                for (part, copies) in parts {
                    for _ in 0..*copies {
                        part.list(depth + 1, group, fork, list);
                        fork = Fork { depth, contact: *contact };
                    }
                    group = list.last().map_or(0, |last| last.group + 1);
                }
            }
        }
    }

    /// Appends a JSON object for each node of the tree, after that of its parent.
    fn push_nodes(&self, parent: Option<usize>, copies: u64, nodes: &mut Vec<Value>) {
        match self {
            Self::Branch(semigroup) => nodes.push(json!({"parent": parent, "copies": copies, "semigroup": semigroup})),
            Self::Split { contact, parts } => {
                let position = nodes.len();
                nodes.push(json!({"parent": parent, "copies": copies, "contact": contact}));
                for (part, copies) in parts {
                    part.push_nodes(Some(position), *copies, nodes);
                }
            }
        }
    }
}

/// The split at which two branches part. Of two splits on one path, the lesser is nearer the root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    depth: usize,
    contact: (u64, u64),
}

/// A branch in the list of all.
struct Listed<'a> {
    semigroup: &'a [u64],
    group: usize,
    /// Where it parts from the branch before it.
    fork: Fork,
}

/// The intersection number of branches with this contact and these semigroups. It is at most δ.
fn intersection((numerator, denominator): (u64, u64), first: &[u64], second: &[u64]) -> u64 {
    let multiple = u128::from(numerator).times(first[0].times(second[0]).into());
    u64::try_from(multiple.div_euclid(denominator.into())).expect("δ fits")
}

/// The matrix of intersection numbers. Two branches part at the least of the forks between them.
fn intersections(list: &[Listed]) -> Vec<Vec<Option<u64>>> {
    let mut matrix = vec![vec![None; list.len()]; list.len()];
    for (j, later) in list.iter().enumerate() {
        let mut fork = later.fork;
        for (i, earlier) in list[..j].iter().enumerate().rev() {
            matrix[i][j] = Some(intersection(fork.contact, earlier.semigroup, later.semigroup));
            matrix[j][i] = matrix[i][j];
            fork = fork.min(earlier.fork);
        }
    }
    matrix
}

/// The type of a plane curve at a point, or the semigroup of a space curve with one branch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equisingularity {
    tree: Cluster,
    branches: u64,
    multiplicity: u64,
    is_plane: bool,
    name: Option<String>,
}

impl Equisingularity {
    pub(crate) fn new(tree: Cluster, delta: u64, is_plane: bool) -> Self {
        let groups = tree.groups();
        let branches = groups.iter().map(|(_, count)| *count).fold(0, u64::plus);
        let multiplicity = groups.iter().map(|(semigroup, count)| semigroup[0].times(*count)).fold(0, u64::plus);
        let milnor = milnor(delta, branches);
        let has_two_tangents = matches!(tree, Cluster::Split { contact: (1, 1), .. });
        let is_ordinary = branches == multiplicity && milnor == multiplicity.minus(1).checked_pow(2);
        let name = match (multiplicity, milnor) {
            _ if !is_plane => None,
            (1, _) => Some("smooth".into()),
            (2, Some(milnor)) => Some(format!("A{milnor}")),
            (3, Some(milnor)) if has_two_tangents => Some(format!("D{milnor}")),
            (3, Some(milnor @ 6..=8)) => Some(format!("E{milnor}")),
            _ => is_ordinary.then(|| format!("ordinary {multiplicity}-fold point")),
        };
        Self { tree, branches, multiplicity, is_plane, name }
    }

    /// The branches with their contacts, in grouped form.
    pub fn tree(&self) -> &Cluster {
        &self.tree
    }

    /// Whether the curve is given in the plane.
    pub fn is_plane(&self) -> bool {
        self.is_plane
    }

    /// `smooth`, one of `A1`, `D4`, `E6` and so on, or `ordinary 4-fold point` and so on. A name stands
    /// for a type, which in characteristic p may have several normal forms. A space curve has none.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The minimal generators for each branch over the algebraic closure; `None` past 1,000 branches.
    pub fn semigroups(&self) -> Option<Vec<Vec<u64>>> {
        Some(self.list()?.iter().map(|branch| branch.semigroup.to_vec()).collect())
    }

    /// The intersection numbers, in the order of [`semigroups`](Self::semigroups), with `None` on the
    /// diagonal; `None` past 1,000 branches.
    pub fn intersections(&self) -> Option<Vec<Vec<Option<u64>>>> {
        Some(intersections(&self.list()?))
    }

    fn list(&self) -> Option<Vec<Listed<'_>>> {
        (self.branches <= LISTED).then(|| {
            let mut list = Vec::new();
            self.tree.list(0, 0, Fork { depth: 0, contact: (1, 1) }, &mut list);
            list
        })
    }

    /// The value of the JSON key `branch_groups`.
    pub(crate) fn nodes(&self) -> Vec<Value> {
        let mut nodes = Vec::new();
        self.tree.push_nodes(None, 1, &mut nodes);
        nodes
    }
}

/// 2δ − r + 1, if it fits.
pub fn milnor(delta: u64, branches: u64) -> Option<u64> {
    delta.checked_add(delta.minus(branches.minus(1)))
}
