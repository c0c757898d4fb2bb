//! Chart: the floor in new variables, in which the generators are sparse.

use unibranch_check::format::Rule::Reduce;

use crate::draft::{Case, Draft, EXACT, basis, plane, space};
use crate::truth::{Facts, NO_CURVE, NODE, SMOOTH, branch};

tables!(valid, forged, malformed);

/// The x-axis, or what is passed off as it, in the chart a = y, b = x^50, t = x.
fn axis(ideal: &str, facts: Facts, l: &[&str]) -> Draft {
    let draft = plane("Q", ideal, facts).define("a", "y", 1).define("b", "x^50", 1).define("t", "x", 1).parameter(4);
    let generators = draft.certificate.statement.ideal.len();
    let forms = [(0, "a"), (generators, "y - a"), (generators + 1, "b"), (generators + 2, "x - t")];
    let last = generators + 3;
    draft.enlarged(l).step(Reduce(generators), &[0], 2).forms(&[&forms[..], &[(last, "y")]].concat())
}

/// The curve (t³, t⁴, t⁵) after a linear change, with its binomials in the chart.
fn moved_monomial_curve() -> Draft {
    let ideal = "(x + y)^2 - x*(x + z), x^3 - (x + y)*(x + z), (x + z)^2 - x^2*(x + y)";
    let draft = space("Q", ideal, branch(&[3, 4, 5], 2)).weights(&[3, 3, 3]);
    let draft = draft.define("a", "x + y", 4).define("b", "x + z", 5).define("t", "x", 3).parameter(5);
    let draft = draft.enlarged(&["a^2 - t*b", "t^3 - a*b", "b^2 - t^2*a"]).saturation(basis(EXACT, &[], &[0, 1, 2]));
    let forms = [(0, "a^2 - t*b"), (1, "a*b - t^3"), (2, "b^2 - t^2*a"), (3, "x + y"), (4, "x + z"), (5, "x - t")];
    draft.colength(basis(2, &[], &[3, 4, 5])).forms(&forms)
}

fn valid() -> Vec<Case> {
    vec![
        moved_monomial_curve().accepted(),
        moved_monomial_curve().over("any").accepted(),
        axis("y", SMOOTH, &["a"]).accepted(),
        axis("y/3", SMOOTH, &["a/3"]).saturation(basis(EXACT, &[], &[0])).accepted(),
        axis("y - 1", SMOOTH, &["a"]).at("5, 1").accepted(),
        // A polynomial of L beyond the generators enlarges the ideal.
        axis("y + y^2, y + x*y", SMOOTH, &["a + a^2", "a + t*a", "a"]).saturation(basis(EXACT, &[], &[2])).accepted(),
    ]
}

fn forged() -> Vec<Case> {
    let point = |l| axis("y, x^50", NO_CURVE, l);
    let saturated = |l, lines| point(l).saturation(basis(EXACT, &[], lines));
    vec![
        point(&["a"]).rejected("extension: chart: each generator needs one polynomial in the chart"),
        saturated(&["a", "a*b"], &[0]).rejected("extension: chart: polynomial 2 is not that generator"),
        axis("y*(y - x)", NODE, &["a"]).rejected("extension: chart: polynomial 1 is not that generator"),
        point(&["a", "b"]).rejected("floor: the generators are no complete intersection"),
        saturated(&["a", "b"], &[0, 1]).rejected("floor: saturation: too many variables lead"),
        saturated(&["a", "b"], &[0]).rejected("floor: saturation: the basis does not contain generator 2"),
    ]
}

fn malformed() -> Vec<Case> {
    // Without the relations of the chart, the colength would be 4 and not 1.
    let unrelated = axis("y", SMOOTH, &["a"]).colength(basis(2, &[], &[0]));
    let nested = plane("Q", "y", SMOOTH).define("a", "y", 1).define("t", "x + a", 1).parameter(3).enlarged(&["a"]);
    vec![
        unrelated.rejected("floor: colength: the basis does not contain generator 2"),
        nested.rejected("extension: chart: `a` is not defined here"),
        axis("y", SMOOTH, &["y"]).rejected("extension: chart: `y` is not defined here"),
    ]
}
