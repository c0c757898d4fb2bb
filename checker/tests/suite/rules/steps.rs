//! Steps refer only to earlier lines, and each form is the one that its line has.

use unibranch_check::format::Rule::{Expand, Pair, Reduce};

use super::{cusp, kuo, kuo_in_two, node};
use crate::draft::{Case, EXACT, plane};
use crate::truth::CUSP;

tables!(valid, malformed);

fn valid() -> Vec<Case> {
    // Leading coefficients other than 1, so that the dividend and the remainder are scaled.
    let scaled = plane("Q", "(3*y - 2*x)^2 - 5*x^3", CUSP).weights(&[2, 2]).define("z", "y - 2/3*x", 3).floor(2);
    let forms = [(1, "3*y - 2*x"), (2, "9*z^2 - 5*x^3")];
    vec![
        kuo().accepted(),
        kuo_in_two().accepted(),
        cusp().form("(x^3 - y^2)/7").accepted(),
        scaled.clone().step(Reduce(0), &[1], 7).forms(&forms).accepted(),
        scaled.step(Pair(0, 1), &[1], 7).forms(&forms).accepted(),
    ]
}

fn malformed() -> Vec<Case> {
    let mut cases = Vec::new();
    // Line 1 is zero, line 2 is the step itself, and line 3 comes later.
    for line in [1, 2, 3, usize::MAX] {
        let rules = [Reduce(line), Expand(line), Pair(line, 0), Pair(0, line)].map(|rule| (rule, vec![]));
        for (rule, divisors) in rules.into_iter().chain([(Reduce(0), vec![line]), (Expand(0), vec![0, line])]) {
            let draft = cusp().step(Reduce(0), &[0], 9).step(rule, &divisors, 9).step(Reduce(0), &[], 9);
            cases.push(draft.rejected(&format!("witnesses: line 2: line {line} is zero or not yet derived")));
        }
    }
    let other = |line| format!("witnesses: line {line} has another initial form");
    cases.extend([
        cusp().forms(&[(1, "y^2 - x^3")]).rejected("witnesses: line 1 is zero or not yet derived"),
        cusp().precision(EXACT).step(Reduce(0), &[], EXACT + 1).rejected("line 1: a precision exceeds 2^60"),
        node().about("(y - x)^2 - x^3", CUSP).rejected(&other(0)),
        node().form("y^2 - x^2 - x^3").rejected(&other(0)),
        node().form("y^2").rejected(&other(0)),
        node().form("0").rejected(&other(0)),
        kuo().forms(&[(1, "y^2 + x^3"), (2, "z^2 - x^7")]).rejected(&other(1)),
        kuo().forms(&[(1, "y^2 - x^3"), (2, "z^2 + x^7")]).rejected(&other(2)),
    ]);
    cases
}
