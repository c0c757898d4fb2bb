//! The type of a singularity: its statement, its proof from the edges that the branches pass, and
//! its resolution.

use num_integer::Integer;
use unibranch_check::{Claim, Cluster, Equisingularity};

use crate::explain::document::{Block, Document, ROWS, Row};
use crate::explain::figures::{Figure, resolution_graph};
use crate::explain::notation::{counted, joined, list};
use crate::explain::resolution::dual_graph;

/// The most branches whose intersection numbers are listed pair by pair.
const PAIRS: u64 = 8;
/// The most resolution graphs.
const GRAPHS: usize = 8;
/// The entry of a normal that the known terms leave open, as at an axis.
pub const UNBOUNDED: u64 = u64::MAX;

const METHOD: &str = "Each branch passes one edge of each germ on its way, and the $@i$-th has the normal \
    $(@a_<@i>, @b_<@i>)$. Beyond a vertex the normal counts as $(1, ∞)$, or as $(∞, 1)$ at the \
    second axis, which happens only in the first germ. Let $@n_<@i>$ be the product of the $@a_<@j>$ after the \
    $@i$-th edge. Undoing the substitutions shows that the finite ones among $γ_<0> = @a_<1>*@n_<1>$, \
    $γ_<1> = @b_<1>*@n_<1>$ and $γ_<@i + 1> = @a_<@i>*γ_<@i> + @b_<@i + 1>*@n_<@i + 1>$ generate the branch's \
    semigroup. By Noether's formula, each germ that two branches share adds \
    $@n*@N*`min`(@a*@B, @A*@b)$ to their intersection number, where the capitals are those of the second branch.";

pub const NAMES: &str = "In positive characteristic a name stands for a type, not for one normal form.";

/// The checker's sentence about a type, as prose that goes on a sentence.
pub fn sentence(kind: &Equisingularity) -> String {
    kind.sentence().replacen('A', "a", 1).replace('<', "$⟨").replace('>', "⟩$")
}

/// States the type, if the claim has that of a plane singularity.
pub fn statement(document: &mut Document, claim: &Claim) {
    let Some(kind) = plane_singularity(claim) else { return };
    if kind.name().is_some() || (claim.branches > Some(1) && is_one_phrase(kind)) {
        document.say(format!("It is {}.", sentence(kind)));
    }
    if let Some((branches, milnor)) = claim.branches.zip(claim.milnor()) {
        document.say(format!("Its Milnor number is $2*δ - {branches} + 1 = {milnor}$."));
    }
    branches(document, kind);
}

/// Whether all pairs of branches are alike, so that the sentence has the whole type.
pub fn is_one_phrase(kind: &Equisingularity) -> bool {
    let Cluster::Split { parts, .. } = kind.tree() else { return true };
    matches!(parts[..], [(Cluster::Branch(_), _)] | [(Cluster::Branch(_), 1), (Cluster::Branch(_), 1)])
}

/// Lists the semigroups and the intersection numbers, unless the sentence has them all.
pub fn branches(document: &mut Document, kind: &Equisingularity) {
    if is_one_phrase(kind) {
        return;
    }
    document.say("Its branches $@C_<@i>$ have these semigroups $Γ_<@i>$ and intersection numbers:");
    let few = size(kind.tree()) <= PAIRS;
    match few.then(|| kind.semigroups().zip(kind.intersections())).flatten() {
        Some((semigroups, intersections)) => document.display(pairs(&semigroups, &intersections)),
        None => {
            let mut rows = Vec::new();
            groups(kind.tree(), 1, 1, &mut rows);
            document.display(rows);
        }
    }
}

fn pairs(semigroups: &[Vec<u64>], intersections: &[Vec<Option<u64>>]) -> Vec<String> {
    let mut rows = Vec::new();
    let mut first = 1;
    for equal in semigroups.chunk_by(PartialEq::eq) {
        let names = (first..first + equal.len()).map(|i| format!("Γ_<{i}>"));
        rows.push(format!("{} = ⟨{}⟩", joined(names, " = "), list(&equal[0])));
        first += equal.len();
    }
    for (i, row) in (1..intersections.len()).zip(intersections) {
        let later = (1..).zip(row).skip(i).filter_map(|(j, n)| Some(format!("@C{i}·@C{j} = {}", (*n)?)));
        rows.push(list(later));
    }
    rows
}

fn size(cluster: &Cluster) -> u64 {
    match cluster {
        Cluster::Split { parts, .. } => parts.iter().map(|(part, copies)| copies * size(part)).sum(),
        _ => 1,
    }
}

/// `count` numbers from `first` on.
fn range(first: u64, count: u64) -> String {
    match count {
        1 => first.to_string(),
        2 => format!("{first}, {}", first + 1),
        _ => format!("{first}, …, {}", first + count - 1),
    }
}

/// Describes copies of a cluster, whose branches have the numbers from `first` on.
fn groups(cluster: &Cluster, copies: u64, first: u64, rows: &mut Vec<Row>) {
    match cluster {
        Cluster::Branch(generators) => {
            rows.push(Row::new(format!("Γ_<@i> = ⟨{}⟩", list(generators)), format!("$@i = {}$", range(first, copies))));
        }
        Cluster::Split { contact: (numerator, denominator), parts } => {
            let (mut next, mut sets) = (first, Vec::new());
            for (part, copies) in parts {
                groups(part, *copies, next, rows);
                let set = |copy: u64| format!("{{{}}}", range(next + copy * size(part), size(part)));
                sets.extend(match copies {
                    ..=3 => (0..*copies).map(set).collect(),
                    _ => vec![set(0), set(1), "…".into(), set(copies - 1)],
                });
                next += copies * size(part);
            }
            let factor = match (numerator, denominator) {
                (1, 1) => String::new(),
                (_, 1) => format!("{numerator}*"),
                _ => format!("{numerator}/{denominator}*"),
            };
            rows.push(Row::new(
                format!("@C_<@i>·@C_<@j> = {factor}@m_<@i>*@m_<@j>"),
                format!("with the multiplicities $@m$, for $@i$ and $@j$ in different sets of ${}$", list(sets)),
            ));
            if copies > 1 {
                let (count, rest) = (next - first, range(next, (copies - 1) * (next - first)));
                let remark = format!("in sets of {count}, each like the branches ${}$", range(first, count));
                rows.push(Row::new("@C_<@i>", format!("$@i = {rest}$: {remark}")));
            }
        }
        _ => {}
    }
}

/// An edge that some branches pass.
#[derive(Clone, Copy)]
pub struct Passage {
    pub germ: usize,
    pub normal: (u64, u64),
    /// The conjugate roots that lead on from it, or at the end the branches that it gives at once.
    pub ways: u64,
}

/// The edges that some branches pass, from the first germ on.
pub struct Route(pub Vec<Passage>);

/// A product in which an unbounded factor gives the greatest number.
fn times(a: u64, b: u64) -> u64 {
    a.saturating_mul(b)
}

impl Route {
    /// The product of the a's after the i-th passage.
    fn later(&self, i: usize) -> u64 {
        self.0[i + 1..].iter().map(|passage| passage.normal.0).product()
    }

    fn generators(&self) -> Vec<u64> {
        let (mut generators, mut before) = (vec![times(self.0[0].normal.0, self.later(0))], 0);
        for (i, Passage { normal: (a, b), .. }) in self.0.iter().enumerate() {
            let generator = times(*b, self.later(i)).saturating_add(before);
            generators.push(generator);
            before = times(*a, generator);
        }
        generators.retain(|&generator| generator != UNBOUNDED);
        generators
    }

    /// What the i-th germ, which both pass, adds to the intersection number.
    fn share(&self, other: &Self, i: usize) -> u64 {
        let ((a, b), (c, d)) = (self.0[i].normal, other.0[i].normal);
        self.later(i) * other.later(i) * times(a, d).min(times(c, b))
    }
}

/// The semigroup of a plane branch on some generators, and on the minimal ones if those are others.
fn semigroup(generators: &[u64]) -> String {
    let (mut minimal, mut gcd) = (generators.to_vec(), 0);
    minimal.sort_unstable();
    minimal.retain(|generator| {
        let before = gcd;
        gcd = generator.gcd(&before);
        gcd != before
    });
    let both = [generators, &minimal].map(|generators| format!("⟨{}⟩", list(generators)));
    if both[0] == both[1] { both[0].clone() } else { both.join(" = ") }
}

/// Derives the type from the routes of the branches. If not `is_whole`, some are missing.
pub fn from_routes(document: &mut Document, routes: &[Route], is_whole: bool) {
    document.paragraph("The type.");
    document.say_once(METHOD);
    document.say(if is_whole {
        "The branches take these routes:"
    } else {
        "The germs that are shown give these routes:"
    });
    document.display((1..).zip(routes).map(|(number, route)| {
        let entry = |n: u64| if n == UNBOUNDED { "∞".into() } else { n.to_string() };
        let normals = route.0.iter().map(|Passage { normal: (a, b), .. }| format!("({}, {})", entry(*a), entry(*b)));
        let branches = counted(route.0.iter().map(|passage| passage.ways).product::<u64>(), "branch");
        Row::new(list(normals), format!("route {number}: {branches}, with ${}$", semigroup(&route.generators())))
    }));
    let shown = &routes[..routes.len().min(ROWS)];
    let pairs = (0..shown.len()).flat_map(|i| (i..shown.len()).map(move |j| (i, j)));
    let mut rows: Vec<_> = pairs.flat_map(|(i, j)| meetings(shown, i, j)).collect();
    if shown.len() < routes.len() || rows.len() > ROWS {
        rows.truncate(ROWS / 2);
        rows.push(Row::new("…", "and so on"));
    }
    if !rows.is_empty() {
        document.say("Two branches meet in");
        document.display(rows);
    }
}

/// The intersection numbers of branches on two routes: one for each germ at which they can part.
fn meetings(routes: &[Route], i: usize, j: usize) -> Vec<Row> {
    let (first, second) = (&routes[i], &routes[j]);
    let shared = first.0.iter().zip(&second.0).take_while(|(a, b)| a.germ == b.germ).count();
    let can_part = |&k: &usize| first.0[k].ways > 1 || (i != j && k + 1 == shared);
    let row = |k: usize| {
        let terms: Vec<_> = (0..=k).map(|l| first.share(second, l)).collect();
        let total = if k > 0 { format!(" = {}", terms.iter().sum::<u64>()) } else { String::new() };
        let which = if i == j { format!("both on route {}", i + 1) } else { format!("routes {} and {}", i + 1, j + 1) };
        Row::new(joined(terms, " + ") + &total, format!("{which}, parting at $@F{}$", first.0[k].germ))
    };
    (0..shared).filter(can_part).map(row).collect()
}

/// Draws the resolution for each different type of plane singularity among some claims. Each claim has a
/// label, and `place` words where a type occurs from its labels, as in "At P1, P2", unless that needs no words.
pub fn resolutions<'a, Label>(
    document: &mut Document,
    claims: impl IntoIterator<Item = (Label, &'a Claim)>,
    place: impl Fn(&[Label]) -> Option<String>,
) {
    let kinds = by_type(claims);
    if kinds.is_empty() {
        return;
    }
    document.heading("Resolution");
    document.say("What follows is computed from the type, and is not checked.");
    let mut figures = Vec::new();
    for (kind, labels) in kinds.iter().take(GRAPHS) {
        figures.extend(resolution(document, kind, place(labels)));
    }
    if kinds.len() > GRAPHS {
        document.say("The resolutions of the other types are left out.");
    }
    if !figures.is_empty() {
        document.blocks.push(Block::Figures(figures));
    }
}

fn resolution(document: &mut Document, kind: &Equisingularity, place: Option<String>) -> Option<Figure> {
    let lead = place.as_deref().unwrap_or("For this type");
    let Some(first) = dual_graph(kind.tree()) else {
        document.say(format!("{lead}, the resolution is too intricate to draw."));
        return None;
    };
    let divisors = counted(first.count() as u128, "exceptional divisor");
    document.say(format!("{lead}, the minimal embedded resolution has {divisors}."));
    let Some(mut figure) = resolution_graph(&first) else {
        document.say("Its graph is too large to draw.");
        return None;
    };
    // A sentence of the legend stands only under the first graph that needs it.
    let legend = figure.caption.split_inclusive('.').map(str::trim).filter(|sentence| document.is_new(sentence));
    let place = place.map(|place| place + ".");
    figure.caption = place.as_deref().into_iter().chain(legend).collect::<Vec<_>>().join(" ");
    Some(figure)
}

/// The different types of plane singularities among some claims, each with the labels of its claims.
pub fn by_type<'a, Label>(
    claims: impl IntoIterator<Item = (Label, &'a Claim)>,
) -> Vec<(&'a Equisingularity, Vec<Label>)> {
    let mut kinds = Vec::<(_, Vec<_>)>::new();
    for (label, claim) in claims {
        let Some(kind) = plane_singularity(claim) else { continue };
        match kinds.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, labels)) => labels.push(label),
            None => kinds.push((kind, vec![label])),
        }
    }
    kinds
}

/// The type, if it is that of a singular point of a plane curve.
pub fn plane_singularity(claim: &Claim) -> Option<&Equisingularity> {
    claim.equisingularity.as_ref().filter(|kind| kind.is_plane() && claim.multiplicity > Some(1))
}
