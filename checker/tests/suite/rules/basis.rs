//! Standard bases: membership of the given polynomials, Buchberger's criterion, the staircase.

use unibranch_check::format::Rule::{Pair, Reduce};

use super::monomial_curve;
use crate::draft::{Case, Draft, EXACT, basis, curve, plane, space, step};
use crate::truth::{CUSP, NO_CURVE, SMOOTH, branch, branches};

tables!(valid, forged, malformed);

/// The cusp (t⁵, t³, −t²). Modulo x its generators lack the S-polynomial z⁴.
fn twisted_cusp() -> Draft {
    space("Q", "y*z - x, y^2 + z^3", CUSP).weights(&[5, 3, 2])
}

fn valid() -> Vec<Case> {
    let forms = [(0, "y*z - x"), (1, "y^2 + z^3"), (2, "y^3 + x*z^2")];
    let cusp = twisted_cusp().step(Pair(0, 1), &[], 10).forms(&forms);
    let completed = |precision, lines| basis(precision, &[step(Pair(0, 1), &[], precision)], lines);
    // The curve (t⁴, t⁵, t⁶, t⁷), with a redundant element.
    let ideal = "y^2 - x*z, y*z - x*w, z^2 - x^3, y*w - x^3, z*w - x^2*y, w^2 - x^2*z";
    let forms: Vec<_> = ideal.split(", ").enumerate().collect();
    let quartic = curve("Q", "x, y, z, w", ideal, branch(&[4, 5, 6, 7], 3)).weights(&[4, 5, 6, 7]).forms(&forms);
    let steps = [step(Reduce(3), &[], EXACT), step(Pair(2, 3), &[], EXACT)];
    vec![
        cusp.clone().colength(completed(9, &[0, 1, 2])).accepted(),
        cusp.clone().colength(completed(EXACT, &[2, 1, 0, 1])).accepted(),
        // Here the precision stands in for z⁴.
        cusp.colength(basis(4, &[], &[0, 1])).accepted(),
        quartic.saturation(basis(EXACT, &steps, &[0, 1, 2, 4, 5, 6, 7])).floor(2).accepted(),
    ]
}

/// The initial forms of the cusp together with the x-axis, which would fit a floor of 6.
fn cusp_as_reducible() -> Draft {
    let extended = twisted_cusp().define("p", "y*(y*z - x)", 9).define("q", "z*(y*z - x)", 9);
    let derived = extended.step(Pair(0, 1), &[], 10).step(Reduce(2), &[0], 10).step(Reduce(3), &[0], 10);
    let forms = [(1, "y^2 + z^3"), (2, "y^2*z - x*y"), (3, "y*z^2 - x*z"), (4, "y^3 + x*z^2"), (5, "p"), (6, "q")];
    derived.forms(&forms).pencil("y*z", "T^2 - T", "1")
}

fn forged() -> Vec<Case> {
    let mut cases = Vec::new();
    // Neither a repeated element nor the order of the elements hides the pair that fails.
    for (lines, pair) in [(&[0, 1][..], "1 and 2"), (&[1, 0], "1 and 2"), (&[0, 0, 1, 1], "1 and 3")] {
        let reason = format!("colength: elements {pair} fail Buchberger's criterion");
        cases.push(cusp_as_reducible().colength(basis(5, &[], lines)).rejected(&reason));
    }
    // A fat point as a line, with the generator that is left out in each position.
    for (position, ideal, line) in [(1, "x^50, y, y", 1), (2, "y, x^50, y", 0), (3, "y, y, x^50", 0)] {
        let point = plane("Q", ideal, NO_CURVE).saturation(basis(EXACT, &[], &[line])).forms(&[(line, "y")]);
        cases.push(point.rejected(&format!("saturation: the basis does not contain generator {position}")));
    }
    let fat = monomial_curve().about("y^2 - x*z, x^3 - y*z, z^2 - x^2*y + x^50", NO_CURVE);
    cases.push(fat.rejected("floor: saturation: elements 1 and 2 fail Buchberger's criterion"));
    // The three lcms are equal, so the chain criterion must not let each pair excuse the others.
    let ideal = "y*z - x^2, y*w - x^2, z*w - x^2, y^2 - x^2, z^2 - x^2, w^2 - 2*x^2";
    let forms: Vec<_> = ideal.split(", ").enumerate().collect();
    let fat = curve("Q", "x, y, z, w", ideal, NO_CURVE).floor(2).forms(&forms).pencil("y", "T^2 - 1", "1");
    cases.push(fat.saturation(basis(EXACT, &[], &[0, 1, 2, 3, 4, 5])).rejected("elements 1 and 2 fail"));
    cases
}

fn malformed() -> Vec<Case> {
    let line = plane("Q", "y", SMOOTH).form("y");
    let axes = space("Q", "y*z, y^2 + z^2 - x^2", branches(4, 4, 4)).count();
    vec![
        line.clone().colength(basis(2, &[], &[1])).rejected("colength: line 1 is zero or not yet derived"),
        line.clone().colength(basis(1, &[], &[0])).rejected("colength: line 0 is zero or not yet derived"),
        line.floor(EXACT + 1).rejected("colength: a precision exceeds 2^60"),
        axes.colength(basis(3, &[], &[0])).rejected("colength: the basis does not contain generator 2"),
    ]
}
