//! The listed points are singular, and of the types that are claimed.

use super::model::{Model, Points};
use crate::algebra::Monomial;
use crate::explain::argument::polygons::{PlaneGerm, polygons};
use crate::explain::document::{Document, ROWS, Row};
use crate::explain::notation::{Ring, list};
use crate::explain::scope::{Polynomial, Scope};
use crate::whole::Jets;
use crate::{Control, Result};

/// The most classes whose trees of polygons are written out.
const TREES: usize = 4;
/// A class is written out if it has at most this many points.
const CONJUGATES: u64 = 6;

pub fn points(document: &mut Document, model: &Model, control: &Control) -> Result<()> {
    if model.points.is_empty() {
        return Ok(());
    }
    let [u, v, _] = model.axes();
    document.heading("The listed points");
    if model.report.singular_points() > 1 {
        document.say(format!(
            "These points are different, because the polynomials whose roots are the values of ${u}$ have a separable \
             product, and so have those for ${v}$ on each line."
        ));
    }
    document
        .say("At each, set one coordinate to 1, move the point to the origin, and keep the names of the other two.");

    let is_small = |points: &&Points| points.class.conjugates <= CONJUGATES && !points.is_quotient;
    let (small, mut omitted): (Vec<_>, Vec<_>) = model.points.iter().partition(is_small);
    let (mut ordinary, mut others): (Vec<_>, Vec<_>) = small.into_iter().partition(|points| is_ordinary(points));
    omitted.extend(ordinary.split_off(ordinary.len().min(ROWS)));
    omitted.extend(others.split_off(others.len().min(TREES)));
    tangent_cones(document, model, &ordinary, control)?;
    for points in others {
        tree(document, model, points, control)?;
    }
    if !omitted.is_empty() {
        let symbols = model.points.iter().map(|points| &points.symbol);
        let symbols = symbols.filter(|symbol| omitted.iter().any(|points| points.symbol == **symbol));
        document.heading("The other types");
        document.say(format!(
            "For ${}$ the certificate holds Newton polygons that prove the type. They are not written out here.",
            list(symbols)
        ));
    }
    Ok(())
}

fn is_ordinary(points: &Points) -> bool {
    let (claim, m) = (&points.class.claim, points.class.claim.multiplicity.unwrap_or_default());
    claim.branches == Some(m) && 2 * points.class.delta() == m * (m - 1)
}

/// The equation in the chart of some points, with the point at the origin.
struct Local {
    scope: Scope,
    coordinates: [String; 2],
    /// Its terms below some degree.
    f: Polynomial,
}

fn local(model: &Model, Points { class, chart, .. }: &Points, below: u64, control: &Control) -> Result<Local> {
    let scope = model.scope.with_roots(class.roots.iter().cloned())?;
    let (k, positions) = (&scope.k, [chart[0], chart[1]]);
    let in_chart = model.form.map_monomials(&model.scope.k, |m| Monomial::new(positions.map(|i| m.exponent(i))));
    let in_chart = in_chart.embed(&model.scope.k, k);
    let [u, v] = positions.map(|i| scope.constant(&class.coordinates[i]));
    let jets = Jets::new(k, &in_chart, [u?, v?]);
    let horizon = jets.horizons().flatten().find(|&horizon| horizon >= below);
    let f = jets.below(horizon, control)?;
    Ok(Local { coordinates: positions.map(|i| model.coordinates[i].clone()), f, scope })
}

fn chart(model: &Model, points: &Points) -> String {
    format!("${} = 1$", model.coordinates[points.chart[2]])
}

fn tangent_cones(document: &mut Document, model: &Model, ordinary: &[&Points], control: &Control) -> Result<()> {
    if ordinary.is_empty() {
        return Ok(());
    }
    let row = |points: &&Points| {
        let multiplicity = points.class.claim.multiplicity.unwrap_or_default();
        let Local { scope, coordinates, f } = local(model, points, multiplicity + 1, control)?;
        let cone = Ring::standard(&scope.k, &coordinates, 0).show(&f.initial_form(&[1, 1]));
        Ok(Row::new(cone, format!("at ${}$, with {}", points.symbol, chart(model, points))))
    };
    document.paragraph("Ordinary points.");
    document.say(
        "If the terms of least degree $@m$ are a product of different linear forms, there are $@m$ smooth \
         branches with different tangents, and $δ = @m*(@m - 1)/2$. That is so for",
    );
    document.display(ordinary.iter().map(row).collect::<Result<Vec<_>>>()?);
    Ok(())
}

fn tree(document: &mut Document, model: &Model, points: &Points, control: &Control) -> Result<()> {
    let Points { symbol, class, polygon, .. } = points;
    let Local { scope, coordinates, f } = local(model, points, polygon.width.max(polygon.height).into(), control)?;
    document.heading(format!("The type at {}", symbol.replace('@', "")));
    document.say(format!(
        "Let $@G$ be $@f$ at ${symbol}$, with {}, in the coordinates ${}$.",
        chart(model, points),
        list(&coordinates)
    ));
    let (tails, claim) = (&model.coordinates[0], &class.claim);
    let germ = PlaneGerm { scope: &scope, coordinates: &coordinates, tails, symbol: "@G", f: &f, polygon, claim };
    polygons(document, &germ, control)
}
