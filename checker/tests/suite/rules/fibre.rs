//! Fibre: the forms bound the curve from above, and meet the floor.

use unibranch_check::format::Rule::Pair;

use super::floor::line_as_node;
use super::{cusp, kuo};
use crate::draft::{Case, EXACT, basis, curve, plane};
use crate::truth::{NO_CURVE, NODE};

tables!(valid, forged, malformed);

fn valid() -> Vec<Case> {
    // An embedded point: the form with x in its leading monomial cuts the basis down to two.
    let embedded = plane("Q", "y*(y^2 - x^2), x*(y^2 - x^2)", NODE.thickened()).floor(2);
    let embedded = embedded.saturation(basis(EXACT, &[], &[1])).forms(&[(0, "y^3 - x^2*y"), (1, "x*y^2 - x^3")]);
    vec![
        embedded.pencil("y", "T^2 - 1", "1").accepted(),
        cusp().forms(&[(0, "y^2 - x^3"), (0, "y^2 - x^3")]).accepted(),
        cusp().step(Pair(0, 0), &[], 9).accepted(),
    ]
}

fn forged() -> Vec<Case> {
    let reason = "fibre: H leaves 2 monomials, more than the floor 1";
    let mut cases =
        vec![line_as_node().rejected(reason), line_as_node().colength(basis(9, &[], &[0])).rejected(reason)];
    // Two lines and the plane x = 0, then two lines and the plane x = z = 0 of a larger space.
    for (vars, ideal, forms) in [
        ("x, y, z", "x*(y^2 - x^2), x*z", &[(0, "x*y^2 - x^3"), (1, "x*z")][..]),
        ("x, y, z, w", "x*(y^2 - x^2), z, x*w", &[(0, "x*y^2 - x^3"), (1, "z"), (2, "x*w")]),
    ] {
        let lines: Vec<_> = (0..forms.len()).collect();
        let surface = curve("Q", vars, ideal, NO_CURVE).saturation(basis(EXACT, &[], &lines));
        let surface = surface.colength(basis(3, &[], &lines)).forms(forms).pencil("y", "T^2 - 1", "1");
        cases.push(surface.rejected("fibre: a variable has no power among the leading monomials"));
    }
    cases
}

fn malformed() -> Vec<Case> {
    let reason = "fibre: a variable has no power among the leading monomials";
    vec![
        cusp().forms(&[]).rejected(reason),
        kuo().forms(&[(1, "y^2 - x^3")]).rejected(reason),
        kuo().forms(&[(2, "z^2 - x^7")]).rejected(reason),
        curve("Q", "x, y, z", "y*z, z^2", NO_CURVE).forms(&[(0, "y*z"), (1, "z^2")]).rejected(reason),
    ]
}
