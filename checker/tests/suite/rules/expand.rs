//! Expansion row by row.

use unibranch_check::format::Rule::Expand;

use super::{kuo, kuo_in_two};
use crate::draft::{Case, Draft, basis, plane, space};
use crate::truth::{CUSP, NODE, SMOOTH, branch};

tables!(valid, long_series, malformed);

fn by_expansion(mut draft: Draft) -> Draft {
    draft.argument().steps[0].rule = Expand(0);
    draft
}

fn valid() -> Vec<Case> {
    let scaled = plane("Q", "(3*y - 2*x - x^2)^2 - 5*x^5", branch(&[2, 5], 2)).weights(&[2, 2]).floor(2);
    let scaled = scaled.define("z", "y - 2/3*x - x^2/3", 5).step(Expand(0), &[1], 11);
    // The row y² is kept before z is cancelled with a line whose leading coefficient is 3.
    let kept = space("Q", "3*z - x^2, y^2 - z", NODE).colength(basis(2, &[], &[0])).step(Expand(1), &[0], 3);
    // Three levels of key polynomials.
    let deep = plane("Q", "((y^2 - x^3)^2 - x^5*y)^2 - x^10*(y^2 - x^3)", branch(&[8, 12, 26, 53], 42));
    let deep = deep.weights(&[8, 12]).define("u", "y^2 - x^3", 26).define("v", "u^2 - x^5*y", 53).precision(107);
    let forms = [(1, "y^2 - x^3"), (2, "u^2 - x^5*y"), (3, "v^2 - x^10*u")];
    // The divisor has a term x·y besides its leading term y.
    let unit = plane("Q", "(y + x*y - x)^2 - x^3", CUSP).weights(&[2, 2]).define("z", "y + x*y - x", 3).floor(2);
    vec![
        by_expansion(kuo()).accepted(),
        by_expansion(kuo_in_two()).accepted(),
        scaled.forms(&[(1, "3*y - 2*x"), (2, "9*z^2 - 5*x^5")]).accepted(),
        kept.forms(&[(0, "z"), (2, "3*y^2 - x^2")]).count().accepted(),
        deep.floor(8).step(Expand(0), &[1, 2], 107).forms(&forms).accepted(),
        unit.step(Expand(0), &[1], 7).forms(&[(1, "y - x"), (2, "z^2 - x^3")]).accepted(),
    ]
}

/// A product has a term at the precision. Other terms of that weight are gone, so it must go too.
fn malformed() -> Vec<Case> {
    let zero = "witnesses: line 2 is zero or not yet derived";
    let draft = |ideal, facts, rank| space("Q", ideal, facts).colength(basis(rank, &[], &[0]));
    let flat = draft("z - x - x*y, z - x + y^2 - 3*x*y + x^2", SMOOTH.thickened(), 2).step(Expand(1), &[0], 2);
    let steep = draft("z - x - x^2, y*z - x*y + y^3 - 2*x*y^2", NODE.thickened(), 2).step(Expand(1), &[0], 3);
    vec![flat.forms(&[(2, "x*y")]).rejected(zero), steep.forms(&[(2, "x^2*y")]).rejected(zero)]
}

/// A root with 70 terms, so that its square is a long product that the precision cuts short.
fn long_series() -> Vec<Case> {
    let series: String = (1..=70).map(|i| format!(" - {}*x^{i}", i * i)).collect();
    let curve = plane("GF(65537)", &format!("(y{series})^2 - x^101"), branch(&[2, 101], 50)).weights(&[2, 2]);
    let curve = curve.define("z", &format!("y{series}"), 101).floor(2).precision(203).step(Expand(0), &[1], 203);
    let curve = curve.forms(&[(1, "y - x"), (2, "z^2 - x^101")]);
    // With this unit, one of two long factors holds more than residues.
    let twisted = curve.clone().about(&format!("(y{series})^2*(1 + a*x) - x^101"), curve.truth.generic);
    vec![curve.accepted(), twisted.over("GF(65537)[a]/(a^2 - 3)").accepted()]
}
