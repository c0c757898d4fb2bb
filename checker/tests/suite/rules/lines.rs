//! Lines: no step claims more precision than its lines have.

use unibranch_check::format::Rule::{self, Expand, Pair, Reduce};

use super::cusp;
use crate::draft::{Case, Draft, EXACT, basis, plane, space};
use crate::truth::{NODE, SMOOTH};

tables!(valid, forged, malformed);

/// Each way to subtract line 2 from line 1, with line 2 in each role.
const WAYS: [(Rule, &[usize]); 6] =
    [(Reduce(1), &[2]), (Reduce(2), &[1]), (Pair(1, 2), &[]), (Pair(2, 1), &[]), (Expand(1), &[2]), (Expand(2), &[1])];

/// Line 2 is z − x² at this precision. Line 3 claims to be y² − 2xy at precision 3, which it is
/// only if x² has been dropped from line 2.
fn difference(precision: u64, (rule, divisors): (Rule, &[usize]), form: &str) -> Draft {
    let double = space("Q", "z - x^2, z + y^2 - 2*x*y", SMOOTH.thickened()).colength(basis(2, &[], &[0]));
    double.step(Reduce(0), &[], precision).step(rule, divisors, 3).forms(&[(0, "z"), (3, form)]).count()
}

fn valid() -> Vec<Case> {
    let node = |way| difference(3, way, "y^2 - 2*x*y - x^2").about("z + x^2, z + y^2 - 2*x*y", NODE).accepted();
    let mut cases: Vec<_> = WAYS.map(node).into();
    cases.extend([cusp().precision(7).accepted(), cusp().precision(EXACT).step(Reduce(0), &[], EXACT).accepted()]);
    cases
}

fn forged() -> Vec<Case> {
    let reason = "witnesses: line 3: the precision 3 is too high: 2 is known";
    let mut cases: Vec<_> = WAYS.map(|way| difference(2, way, "y^2 - 2*x*y").rejected(reason)).into();
    // The first lines drop the term x⁴ of a square.
    let double = plane("Q", "(y - x - x^2)^2", SMOOTH.thickened()).define("z", "y - x", 2).floor(2).precision(4);
    let double = double.forms(&[(1, "y - x"), (3, "z^2 - 2*x^2*z")]).count();
    let first = double.clone().step(Reduce(1), &[], 4).step(Reduce(0), &[1], 5);
    cases.push(first.rejected("the precision 5 is too high: 4 is known"));
    // A divisor is known further when it is multiplied by x, but by no more than the weight of x.
    for rule in [Reduce(1), Expand(1), Pair(1, 2)] {
        let ideal = "z - x^2, x*z + y^3 + y^2*x - y*x^2 - 2*x^3";
        let tangent = space("Q", ideal, NODE.thickened()).colength(basis(3, &[], &[0])).step(Reduce(0), &[], 2);
        let forms = [(0, "z"), (3, "y^3 + y^2*x - y*x^2 - 2*x^3")];
        cases.push(tangent.step(rule, &[2], 4).forms(&forms).count().rejected("4 is too high: 3 is known"));
    }
    cases
}

fn malformed() -> Vec<Case> {
    vec![
        cusp().precision(6).rejected("witnesses: line 0 is zero or not yet derived"),
        cusp().precision(EXACT + 1).rejected("witnesses: a precision exceeds 2^60"),
        cusp().precision(u64::MAX).rejected("witnesses: a precision exceeds 2^60"),
    ]
}
