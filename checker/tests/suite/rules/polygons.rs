//! Polygons: counts of plane curves by toric blow-ups.

use unibranch_check::format::Root;

use super::kuo;
use crate::draft::{Case, plane, polygon, root, space};
use crate::truth::{CUSP, NO_CURVE, NODE, SMOOTH, branch, branches};

tables!(valid, valid_with_roots, forged, malformed);

/// A double root at which the strict transform is v² − u.
fn tangent(edge: usize, factor: &str) -> Root {
    root(edge, "r", factor, "0", polygon(2, 3, &[]))
}

fn valid() -> Vec<Case> {
    let three = branches(3, 3, 3);
    vec![
        plane("Q", "y^2 - x^2 - x^3", NODE).polygons(3, 3, &[]).accepted(),
        plane("Q", "x*y", NODE).polygons(3, 3, &[]).accepted(),
        plane("Q", "x*y + x^40 + y^50", NODE).polygons(3, 3, &[]).accepted(),
        plane("Q", "x*y + x^40 + y^50", NODE).polygons(u32::MAX, u32::MAX, &[]).accepted(),
        plane("GF(2)", "x*y*(x + y)", three).polygons(4, 4, &[]).accepted(),
        plane("GF(2)", "y^3 + x^3", three).polygons(4, 4, &[]).accepted(),
        plane("Q", "x*(y^3 - x^3)", branches(4, 6, 4)).polygons(5, 5, &[]).accepted(),
        plane("Q", "(y - x)*(y - 2*x)*(y - 3*x)", three).polygons(4, 4, &[]).accepted(),
        plane("Q", "(y^2 - x^3)*(y^3 - x^2)", branches(2, 6, 4)).polygons(7, 7, &[]).accepted(),
        plane("Q", "(y^2 - x^3)*(y^2 - x^5)*x", branches(3, 13, 5)).polygons(12, 7, &[]).accepted(),
        plane("Q", "y^6 + x^3*y^5 + x^7*y^2 - x^9", branches(3, 21, 6)).polygons(14, 9, &[]).accepted(),
        // The test prime divides a vertex, and a discriminant, so the tests are made over Q.
        plane("Q[a]/(a^2 + 1)", "2147483647*a*y^2 - x^2", NODE).polygons(3, 3, &[]).accepted(),
        plane("Q", "(y - x)*(y - 2147483648*x)", NODE).polygons(3, 3, &[]).accepted(),
        plane("Q", "(y - 2)^2 - (x - 1)^2", NODE).at("1, 2").polygons(3, 3, &[]).accepted(),
    ]
}

fn valid_with_roots() -> Vec<Case> {
    let leaf = |factor, tail, width| [root(0, "r", factor, tail, polygon(width, 3, &[]))];
    let over_i = |factor| [root(0, "i", "i^2 + 1", "0", polygon(6, 6, &[tangent(0, factor)]))];
    let (doubled, far) = (branches(4, 40, 8), "(y - x - x^2 - x^3)^2 - x^10");
    let many = plane("Q", "((y - x)^2 - x^3)*((y + x)^2 - x^3)*(y - 2*x)*((y - x^2)^2 - x^5)", branches(4, 22, 7));
    let triple = [root(0, "r", "r - 1", "x", polygon(7, 4, &[]))];
    vec![
        kuo().polygons(8, 5, &leaf("r - 1", "0", 3)).accepted(),
        plane("Q", "(y^2 + x^2)^2 - x^5", branches(2, 6, 4)).polygons(6, 6, &[tangent(0, "r^2 + 1")]).accepted(),
        // One factor may stand for roots that are not conjugate.
        plane("Q", "(y^2 - x^2)^2 - x^5", branches(2, 6, 4)).polygons(6, 6, &[tangent(0, "r^2 - 1")]).accepted(),
        many.polygons(12, 12, &[tangent(1, "r - 1"), tangent(0, "r - 1"), tangent(0, "r + 1")]).accepted(),
        plane("Q", far, branches(2, 5, 2)).polygons(11, 11, &leaf("r - 1", "x + x^2", 9)).accepted(),
        plane("GF(5)", far, branches(2, 5, 2)).polygons(11, 11, &leaf("r - 1", "x + x^2", 9)).accepted(),
        plane("Q", "(2*y - x - x^2/3)^2 - x^8", branches(2, 4, 2))
            .polygons(9, 9, &leaf("2*r - 1", "x/6", 7))
            .accepted(),
        // The tails depend on the powers of t in the substitution.
        plane("Q", "(y^3 - 2*x^5 - x^4*y)^2 - x^12", branches(2, 26, 6))
            .polygons(13, 8, &leaf("r - 2", "2*x^2", 7))
            .accepted(),
        plane("Q", "(y^3 - 2*x^4 - x^3*y)^2 - x^10", branches(2, 21, 6))
            .polygons(11, 8, &leaf("r - 2", "2*x + 2*x^2", 7))
            .accepted(),
        plane("GF(3)", "(y - x - x^2)^3 - x^6*(y - x - x^2)", branches(3, 9, 3)).polygons(10, 10, &triple).accepted(),
        // Towers: y = ix + cx² with c² = 2, and with 3c² = i + 1.
        plane("Q", "((y^2 + 2*x^4 + x^2)^2 - 8*x^4*y^2)^2 - x^13", doubled)
            .polygons(14, 14, &over_i("r^2 - 2"))
            .accepted(),
        plane("Q", "((y^2 - x^2 - x^4/3)^2 + (2*x*y + x^4/3)^2)^2 - x^13", doubled)
            .polygons(14, 14, &over_i("3*r^2 - i - 1"))
            .accepted(),
    ]
}

fn forged() -> Vec<Case> {
    let (repeated, left) = ("the precision is too low, or an axis is repeated", "edge 0: a multiple root is left");
    let slanted = plane("Q", "(y - x)^2 - x^3", CUSP);
    let one_more = [root(0, "r", "r - 1", "0", polygon(3, 3, &[]))];
    let too_wide = "polygons: edge 0: the width 3 is more than is known";
    let three = plane("Q", "((y - x)^2 - x^3)*(y + x)*(y + 2*x)", branches(3, 6, 4));
    // At the root a = 0 the vertex x·y is missing.
    let vertex = plane("Q[a]/(a^2 - a)", "a*x*y + y^2 - x^3", NODE).but(0, CUSP);
    let conjugates = plane("Q", "(y^2 - x^2)^2 - x^4*(x + y)", branches(3, 7, 4));
    vec![
        plane("Q", "y^2*(y - x)", NODE.thickened()).polygons(5, 5, &[]).rejected(&format!("edge 1: {repeated}")),
        plane("Q", "x^2*(y - x)", NODE.thickened()).polygons(5, 5, &[]).rejected(&format!("edge 0: {repeated}")),
        plane("Q", "(y^2 - x^8)*(y - x)", branches(3, 6, 3)).polygons(5, 5, &[]).rejected(repeated),
        slanted.clone().polygons(4, 4, &[]).rejected(left),
        plane("Q", "(y - x)^2", SMOOTH.thickened()).polygons(4, 4, &[]).rejected(left),
        plane("GF(2)", "y^2 + x^2 + x^3", CUSP).polygons(4, 4, &[]).rejected(left),
        // A factor with a double root would count its branch twice.
        slanted.clone().polygons(4, 4, &[root(0, "r", "(r - 1)^2", "0", polygon(2, 1, &[]))]).rejected(left),
        plane("Q", "(y - x - x^2)^2", SMOOTH.thickened()).polygons(4, 5, &one_more).rejected(too_wide),
        plane("Q", "(x - y - y^2)^2", SMOOTH.thickened()).polygons(5, 4, &one_more).rejected(too_wide),
        three.polygons(6, 6, &[root(0, "r", "r - 1", "1", polygon(2, 3, &[]))]).rejected("a tail has a constant term"),
        vertex.polygons(3, 3, &[]).rejected("polygons: a zero divisor is inverted"),
        // Modulo the test prime the double root is gone, with the degree.
        plane("Q", "(2147483647*y - x)^2*(y + x)*(y - x) + x^5", branches(3, 6, 4)).polygons(6, 6, &[]).rejected(left),
        // The germs at the two roots of the factor differ.
        conjugates.polygons(6, 6, &[tangent(0, "r^2 - 1")]).rejected("edge 0: a zero divisor is inverted"),
        plane("Q", "y^2 - x^3", CUSP).polygons(4, 4, &[]).rejected("polygons: there is one branch"),
        slanted.polygons(4, 4, &[tangent(0, "r - 1")]).rejected("polygons: there is one branch"),
        plane("Q", "y^2 - x^2, x^50", NO_CURVE).polygons(3, 3, &[]).rejected("not one equation in two variables"),
        space("Q", "y^2 - x^2", NO_CURVE).polygons(3, 3, &[]).rejected("not one equation in two variables"),
        plane("Q", "y^2 - x^5", branch(&[2, 5], 2)).polygons(2, 2, &[]).rejected("polygons: no term is known"),
    ]
}

fn malformed() -> Vec<Case> {
    let (node, twice) = (plane("Q", "y^2 - x^2", NODE), [tangent(0, "r - 1"), tangent(0, "r - 1")]);
    let axes = plane("Q", "x*y", NODE);
    // The transform is v² + uv, whose terms lie on the segment and not below it.
    let tacnode = plane("Q", "(y - x)*(y - x + x^2)", branches(2, 2, 2));
    vec![
        tacnode.polygons(5, 5, &[root(0, "r", "r - 1", "0", polygon(2, 2, &[]))]).rejected("edge 0: no term is known"),
        node.clone().polygons(0, 3, &[]).rejected("polygons: no term is known"),
        node.clone().polygons(3, 0, &[]).rejected("polygons: no term is known"),
        node.clone().polygons(4, 4, &[tangent(1, "r - 1")]).rejected("a root belongs to no known edge"),
        axes.polygons(4, 4, &[tangent(0, "r - 1")]).rejected("a root belongs to no known edge"),
        node.clone().polygons(4, 4, &[tangent(0, "r - 2")]).rejected("a factor does not divide"),
        node.clone().polygons(4, 4, &twice).rejected("a factor does not divide"),
        node.clone().polygons(4, 4, &[tangent(0, "1")]).rejected("a modulus has no root"),
        node.polygons(4, 4, &[root(0, "x", "x - 1", "0", polygon(2, 2, &[]))]).rejected("`x` is used twice"),
    ]
}
