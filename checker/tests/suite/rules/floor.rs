//! Floor: the curve exists, and its rank is not overstated.

use unibranch_check::format::Rule::{Expand, Pair, Reduce};

use super::{cusp, monomial_curve};
use crate::draft::{Case, Draft, EXACT, basis, curve, plane, space, step};
use crate::truth::{CUSP, NO_CURVE, SMOOTH, branch, branches};

tables!(valid, forged, malformed);

/// Three lines, for which over GF(2) no linear form is a parameter.
fn three_lines(field: &str) -> Draft {
    let lines = plane(field, "x*y*(x + y)", branches(3, 3, 3)).define("t", "x^2 + x*y + y^2", 2).parameter(2);
    lines.step(Pair(0, 1), &[], 4).forms(&[(1, "x^2 + x*y + y^2 - t"), (2, "x^3 - x*t")]).count()
}

/// The colength reads terms beyond the precision of the witnesses. Without y³ it would be 4.
#[test]
fn the_generators_are_read_to_the_precision_of_the_colength() {
    let draft = plane("Q", "x - y^3", SMOOTH).precision(2).floor(4).form("x");
    assert!(draft.check().unwrap_err().to_string().contains("colength: the basis does not contain generator 1"));
}

fn valid() -> Vec<Case> {
    let completed = |precision| basis(precision, &[step(Pair(0, 1), &[], precision)], &[1, 2]);
    let last = curve("Q", "z, y, x", "y^2 - x*z, x^3 - y*z, z^2 - x^2*y", branch(&[3, 4, 5], 2));
    let last = last.weights(&[5, 4, 3]).parameter(2).forms(&[(0, "y^2 - x*z"), (1, "y*z - x^3"), (2, "z^2 - x^2*y")]);
    let far = plane("Q", "y*(1 - y), y*(1 - x)", SMOOTH).form("y");
    vec![
        monomial_curve().accepted(),
        monomial_curve().over("GF(2)").accepted(),
        last.saturation(basis(EXACT, &[], &[0, 1, 2])).floor(2).accepted(),
        cusp().saturation(basis(EXACT, &[step(Expand(0), &[], EXACT)], &[1])).accepted(),
        // Generators that are zero do not count.
        cusp().about("0, y^2 - x^3, x - x", CUSP).accepted(),
        three_lines("GF(2)").colength(completed(4)).accepted(),
        three_lines("Q").saturation(completed(EXACT)).colength(basis(4, &[], &[0, 1])).accepted(),
        // The isolated point (1, 1) lies away from the origin.
        far.saturation(basis(EXACT, &[], &[0, 1])).accepted(),
        curve("Q", "x", "0", SMOOTH).accepted(),
        // The basis is given outright, and no step derives it.
        plane("Q", "y*(1 - y), y*(1 - x)", SMOOTH)
            .form("y")
            .enlarged(&["y"])
            .saturation(basis(EXACT, &[], &[2]))
            .accepted(),
        // The remainder is h²·(hy − x²), and only its quotient by h² divides the first generator.
        space("Q", "y - x^2, z*x^2 + y - x^2 + z, z", SMOOTH)
            .saturation(basis(EXACT, &[step(Reduce(1), &[2], EXACT)], &[2, 3]))
            .forms(&[(0, "y"), (2, "z")])
            .accepted(),
    ]
}

/// A smooth curve with the forms of a node. It meets x = 0 in a second point, at y = 1.
pub fn line_as_node() -> Draft {
    let line = plane("Q", "(y - x)*(1 - y)", SMOOTH).define("z", "y^2 - x^2", 3);
    line.step(Reduce(1), &[0], 4).forms(&[(1, "y^2 - x^2"), (2, "z")]).count()
}

fn forged() -> Vec<Case> {
    let point = plane("Q", "y, x^50", NO_CURVE).form("y");
    let mut fat = monomial_curve().about("y^2 - x*z, x^3 - y*z, z^2 - x^2*y + x^50", NO_CURVE);
    fat.argument().saturation = None;
    let unit = basis(EXACT, &[], &[1]);
    vec![
        fat.rejected("floor: the generators are no complete intersection"),
        point.clone().rejected("floor: the generators are no complete intersection"),
        point.clone().saturation(basis(50, &[], &[0])).rejected("saturation: the basis is truncated"),
        // An enlargement does not replace the generators, and knows no later variable.
        point.clone().enlarged(&["y"]).rejected("the generators are no complete intersection"),
        point.clone().enlarged(&["y"]).saturation(basis(EXACT, &[], &[2])).rejected("does not contain generator 2"),
        point.clone().define("z", "y", 1).enlarged(&["z"]).rejected("enlargement: `z` is not defined"),
        point.saturation(unit).colength(basis(1, &[], &[0])).rejected("colength: it is zero"),
        line_as_node().floor(2).rejected("colength: the basis does not contain generator 1"),
    ]
}

fn malformed() -> Vec<Case> {
    vec![
        space("Q", "y", NO_CURVE).form("y").rejected("floor: the generators are no complete intersection"),
        cusp().floor(0).rejected("colength: it is zero"),
        cusp().saturation(basis(EXACT, &[], &[])).rejected("saturation: the basis does not contain generator 1"),
    ]
}
