//! The count of a plane curve's branches on a tree of Newton polygons.

use unibranch_check::Claim;
use unibranch_check::format::{Polygon, Root};

use super::singularity_type::{Passage, Route, UNBOUNDED, from_routes, plane_singularity};
use crate::algebra::{Number, Poly, Series, Tower, Univariate};
use crate::explain::document::{Document, Row};
use crate::explain::figures::{Node, newton_polygon, tree};
use crate::explain::notation::{Ring, abridged, counted, joined, list, power};
use crate::explain::scope::{Polynomial, Scope};
use crate::germ::{Edge, Germ, Point, lattice_points};
use crate::{Control, Result};

/// The most germs that are written out.
const GERMS: usize = 16;
/// The greatest degree of an edge polynomial that is written out.
const DEGREE: u64 = 100_000;

const METHOD: &str = "An edge of the Newton polygon of a plane germ $@F$, with primitive normal \
    $(@a, @b)$, has a polynomial $@E(@t)$, whose coefficients are those of $@F$ along the edge, made monic. \
    Substitute \
    $@u^<@a>*@t^<@c>$ and $@u^<@b>*@t^<@d>$ for the coordinates, where $@a*@d - @b*@c = 1$, and cancel \
    the powers of $@u$ and $@t$. This toric modification leaves one germ for each root of $@E$, and at a \
    simple root that is one smooth branch. $@F$ is reduced if these germs are and no axis divides it \
    twice. Its branches are theirs and the axes that divide it. Its $δ$ is the sum of theirs and of $λ$, \
    the number of lattice points off the axes on or under the polygon. Below, $@O(@W, @H)$ stands for \
    terms on or above the segment from $(@W, 0)$ to $(0, @H)$, which change none of this.";

/// One equation with its point at the origin, its tree of polygons, and what that proves.
pub struct PlaneGerm<'a> {
    pub scope: &'a Scope,
    pub coordinates: &'a [String],
    /// The name in which the tree writes its tails.
    pub tails: &'a str,
    pub symbol: &'a str,
    pub f: &'a Polynomial,
    pub polygon: &'a Polygon,
    pub claim: &'a Claim,
}

/// A germ of the tree, with its coefficients and its coordinates.
struct Place<'a> {
    scope: Scope,
    coordinates: Vec<String>,
    germ: Germ<Tower>,
    polygon: &'a Polygon,
    /// How many germs are conjugate to it over the statement's field.
    copies: u64,
}

struct Walk<'a> {
    document: &'a mut Document,
    /// The name in which tails are written.
    tails: &'a str,
    control: &'a Control,
    /// For each germ so far: its copies, the branches that end there, and λ.
    counts: Vec<[u64; 3]>,
    /// The edges that lead to the present germ, and the routes that have ended so far.
    path: Vec<Passage>,
    routes: Vec<Route>,
    is_whole: bool,
}

pub fn polygons(document: &mut Document, top: &PlaneGerm, control: &Control) -> Result<()> {
    let &PlaneGerm { scope, coordinates, tails, symbol, f, polygon, claim } = top;
    let germ = Germ::new(f, (polygon.width.into(), polygon.height.into()));
    let place = Place { scope: scope.clone(), coordinates: coordinates.to_vec(), germ, polygon, copies: 1 };
    document.paragraph("Newton polygons (rule Polygons).");
    document.say_once(METHOD);
    document.say(format!("The first germ is ${symbol}$ itself:"));
    let mut walk =
        Walk { document, tails, control, counts: Vec::new(), path: Vec::new(), routes: Vec::new(), is_whole: true };
    let root = walk.visit(&place, 1)?;

    let Walk { counts, routes, is_whole, .. } = walk;
    let [branches, delta, multiplicity] =
        [claim.branches, claim.delta, claim.multiplicity].map(Option::unwrap_or_default);
    let sum = |column: usize, total: u64| {
        let terms = counts.iter().map(|row| match row[0] {
            1 => row[column].to_string(),
            copies => format!("{copies}*{}", row[column]),
        });
        match joined(terms.chain((!is_whole).then(|| "…".into())), " + ") {
            sum if sum == total.to_string() => sum,
            sum => format!("{sum} = {total}"),
        }
    };
    document.paragraph("The sum.");
    if !is_whole {
        document.say(format!("The certificate has {}, not all of which are shown.", counted(size(polygon), "germ")));
    }
    document
        .say("No multiple root is left, so the curve is reduced. Each germ counts once for each of its conjugates:");
    document.display([Row::new(sum(1, branches), "the number of branches"), format!("δ = {}", sum(2, delta)).into()]);
    document.say(format!("The multiplicity is the order of ${symbol}$, which is {multiplicity}."));
    document.figures(|| (!polygon.roots.is_empty()).then(|| tree(&root)));
    if plane_singularity(claim).is_some() {
        from_routes(document, &routes, is_whole);
    }
    Ok(())
}

/// Appends the name of each root in a tree.
pub fn root_names<'a>(polygon: &'a Polygon, names: &mut Vec<&'a str>) {
    for root in &polygon.roots {
        names.push(&root.name);
        root_names(&root.polygon, names);
    }
}

fn size(polygon: &Polygon) -> u64 {
    1 + polygon.roots.iter().map(|root| size(&root.polygon)).sum::<u64>()
}

fn point((i, j): Point) -> String {
    format!("({i}, {j})")
}

/// The normal of an edge. One that ends in a corner stands for any edge beyond its vertex, or an axis.
fn normal(germ: &Germ<Tower>, edge: &Edge) -> (u64, u64) {
    match (edge.p == (0, germ.height), edge.q == (germ.width, 0)) {
        (true, _) => (UNBOUNDED, 1),
        (_, true) => (1, UNBOUNDED),
        _ => (edge.a, edge.b),
    }
}

impl Walk<'_> {
    /// Describes a germ, and then those at its roots.
    fn visit(&mut self, place: &Place, conjugates: u64) -> Result<Node> {
        let (Place { scope, coordinates, germ, polygon, .. }, number) = (place, self.counts.len());
        let f = germ.to_poly(&scope.k);
        let known = Ring::standard(&scope.k, coordinates, 0).show(&f);
        self.document.display([format!("@F{number} = {known} + @O({}, {})", germ.width, germ.height)]);

        let edges = germ.edges();
        let (mut rows, mut branches) = (Vec::new(), 0);
        for (e, edge) in edges.iter().enumerate() {
            let roots = polygon.roots.iter().filter(|root| root.edge == e);
            let (row, simple) = self.edge(place, edge, roots)?;
            rows.push(row);
            branches += simple;
            if simple > 0 {
                let last = Passage { germ: number, normal: normal(germ, edge), ways: simple };
                self.routes.push(Route([&self.path[..], &[last]].concat()));
            }
        }
        let lambda = lattice_points(&edges);
        self.counts.push([place.copies, branches, lambda]);
        self.document.say(format!(
            "Its polygon has $λ = {lambda}$. Its edges give {} at once, and {} to follow:",
            counted(branches, "branch"),
            counted(polygon.roots.len() as u64, "root")
        ));
        self.document.display(rows);
        self.document.figures(|| {
            let points: Vec<_> = f.monomials().map(|m| (m.exponent(0).into(), m.exponent(1).into())).collect();
            let axes = [0, 1].map(|v| coordinates[v].trim_start_matches('@'));
            let caption = format!("The known exponents of $@F{number}$.");
            newton_polygon(&points, &format!("Newton polygon of germ {number}"), axes, caption)
        });

        let mut node = Node { number, conjugates, branches, children: Vec::new(), is_cut: false };
        for root in &polygon.roots {
            let factor = scope.monic(&root.factor, &root.name)?;
            // A transform that is past the prover's limits is left out, like those past the last.
            let next =
                (self.counts.len() < GERMS).then(|| self.transform(place, number, &edges[root.edge], root, &factor));
            self.control.check()?;
            match next {
                Some(Ok(next)) => {
                    let ways = next.copies / place.copies;
                    self.path.push(Passage { germ: number, normal: normal(germ, &edges[root.edge]), ways });
                    node.children.push(self.visit(&next, ways)?);
                    self.path.pop();
                }
                _ => (node.is_cut, self.is_whole) = (true, false),
            }
        }
        Ok(node)
    }

    /// The line about an edge, and how many smooth branches it gives at once.
    fn edge<'a>(&mut self, place: &Place, edge: &Edge, roots: impl Iterator<Item = &'a Root>) -> Result<(Row, u64)> {
        let (Place { scope, germ, .. }, Edge { p, q, .. }) = (place, *edge);
        if !germ.knows(edge) {
            let vertex = point(if p == (0, germ.height) { q } else { p });
            return Ok((Row::new(vertex, "one smooth branch lies beyond this vertex"), 1));
        }
        let (k, ends) = (&scope.k, format!("from ${}$ to ${}$", point(p), point(q)));
        if edge.length() > DEGREE {
            self.is_whole = false;
            return Ok((Row::new("@E = …", ends + "; its roots are not counted here"), 0));
        }
        let mut rest = germ.edge_polynomial(k, edge).monic(k)?;
        let text = |f: &Univariate<Tower>| abridged(&f.to_text(k, "@t"));
        let mut factors = Vec::new();
        for root in roots {
            let (factor, mut exponent) = (scope.monic(&root.factor, &root.name)?, 0);
            while let (quotient, remainder) = rest.div_rem(k, &factor)?
                && remainder.is_zero()
            {
                (rest, exponent) = (quotient, exponent + 1);
            }
            factors.push(power(&format!("({})", text(&factor)), exponent));
        }
        let simple = rest.degree().unwrap_or(0) as u64;
        if simple > 0 {
            factors.push(if factors.is_empty() { text(&rest) } else { format!("({})", text(&rest)) });
        }
        let remark = if simple > 0 { format!("{ends}: {}", counted(simple, "simple root")) } else { ends };
        Ok((Row::new(format!("@E = {}", joined(factors, "*")), remark), simple))
    }

    /// Computes the germ at a root, and says how.
    fn transform<'a>(
        &mut self,
        place: &Place,
        parent: usize,
        edge: &Edge,
        root: &'a Root,
        factor: &Univariate<Tower>,
    ) -> Result<Place<'a>> {
        let (scope, value) = place.scope.with_root(&root.name, factor)?;
        let (k, polygon, number) = (&scope.k, &root.polygon, self.counts.len());
        let centre: Polynomial = scope.read(&root.tail, &[self.tails])?.add(k, &Poly::constant(k, value));
        let series = Series(centre.terms().iter().map(|(m, c)| (m.degree(), c.clone())).collect());
        let embed = |c: &Number| k.embed(&place.scope.k, c);
        let extent = (polygon.width.into(), polygon.height.into());
        let germ = place.germ.transform((k, embed), edge, &series, extent, self.control)?;

        let (conjugates, (c, d)) = (factor.degree().unwrap_or(1) as u64, edge.complement());
        let coordinates = vec![format!("@u{number}"), format!("@v{number}")];
        let monomial = |i, j| {
            let factors = [(&coordinates[0][..], i), ("@t", j)].into_iter().filter(|&(_, e)| e > 0);
            joined(factors.map(|(base, e)| power(base, e)), "*")
        };
        self.document.paragraph("A root.");
        if conjugates > 1 {
            let factor = abridged(&factor.to_text(&place.scope.k, "@t"));
            self.document.say(format!("Let ${}$ be any of the {conjugates} roots of ${factor}$.", root.name));
        }
        self.document.say(format!(
            "On the edge of $@F{parent}$ from ${}$ to ${}$, substitute ${}$. Up to a unit, this leaves",
            point(edge.p),
            point(edge.q),
            list([
                format!("{} = {}", place.coordinates[0], monomial(edge.a, c)),
                format!("{} = {}", place.coordinates[1], monomial(edge.b, d)),
                format!("@t = {} + {}", Ring::standard(k, &coordinates, 0).show(&centre), coordinates[1]),
            ])
        ));
        Ok(Place { scope, coordinates, germ, polygon, copies: place.copies * conjugates })
    }
}
