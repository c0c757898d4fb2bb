//! The four conclusions.

use unibranch_check::format::Conclusion;
use unibranch_check::format::Rule::{Pair, Reduce};

use super::{cusp, kuo, node};
use crate::draft::{Case, Draft, EXACT, basis, curve, plane, space};
use crate::truth::{CUSP, Facts, NODE, SMOOTH, branch, branches};

tables!(
    valid_prim,
    forged_prim,
    valid_monomial,
    forged_monomial,
    valid_pencil,
    forged_pencil,
    valid_count,
    forged_count,
    malformed
);

const FIELDS: [&str; 8] = [
    "Q",
    "GF(7)",
    "GF(2305843009213693951)",
    "GF(18446744073709551557)",
    "Q[a]/(a^2 + 1)",
    "Q[a]/(2*a^3 - 3)",
    "Q[a]/(a^2 - 1)",
    "GF(7)[a]/(a^2 + 1)",
];

/// A plane curve of this rank that is its own initial form.
fn cone(field: &str, f: &str, weights: &[u32], rank: u64, facts: Facts) -> Draft {
    plane(field, f, facts).weights(weights).floor(rank).form(f)
}

fn valid_prim() -> Vec<Case> {
    let mut cases = vec![
        plane("Q", "y - x^2", SMOOTH).form("y").accepted(),
        cusp().over("GF(2)").accepted(),
        cusp().over("GF(3)").accepted(),
        cone("Q", "3*y^5 - 2*x^7", &[5, 7], 5, branch(&[5, 7], 12)).accepted(),
        cone("Q", "y^2 - x^1000001", &[2, 1_000_001], 2, branch(&[2, 1_000_001], 500_000)).precision(EXACT).accepted(),
        cone("Q[a]/(a^2 - 2)", "(a + 1)*y^3 - a*x^4", &[3, 4], 3, branch(&[3, 4], 3)).accepted(),
        cone("GF(2)[a]/(a^2 + a + 1)", "a*y^2 + x^3", &[2, 3], 2, CUSP).accepted(),
        // The weight 2 of the parameter, and then that of a variable of B, are no generators.
        cone("Q", "y^2 - x", &[2, 1], 2, SMOOTH).accepted(),
        curve("Q", "x, y, z", "y - z^2, y*z - x", SMOOTH)
            .weights(&[3, 2, 1])
            .colength(basis(3, &[], &[0]))
            .step(Pair(0, 1), &[], 5)
            .forms(&[(0, "y - z^2"), (1, "y*z - x"), (2, "y^2 - x*z")])
            .accepted(),
    ];
    cases.extend(FIELDS.map(|field| cusp().over(field).accepted()));
    cases
}

fn forged_prim() -> Vec<Case> {
    let embedded = plane("Q", "y^2, x*y", SMOOTH.thickened()).saturation(basis(EXACT, &[], &[1]));
    let nilpotent = "prim: a variable of B is nilpotent";
    // A double cusp, whose nilpotent z is the last variable of B or the first.
    let double = |vars, weights| {
        let curve = curve("Q", vars, "y^2 - x^3, z^2", CUSP.thickened()).weights(weights);
        curve.colength(basis(3, &[], &[0, 1])).forms(&[(0, "y^2 - x^3"), (1, "z^2")])
    };
    vec![
        embedded.forms(&[(0, "y^2"), (1, "x*y")]).rejected("prim: a leading monomial has x in it"),
        cone("Q", "(y^2 - x^3)^2", &[2, 3], 4, CUSP.thickened()).rejected("each class modulo 2 once"),
        node().conclude(Conclusion::Prim).rejected("prim: the weights of B do not meet each class modulo 1 once"),
        node().weights(&[2, 2]).conclude(Conclusion::Prim).rejected("each class modulo 2 once"),
        cusp().weights(&[4, 6]).rejected("each class modulo 4 once"),
        cone("Q", "y^2", &[2, 3], 2, SMOOTH.thickened()).rejected(nilpotent),
        cusp().about("y^2 - x^4", branches(2, 2, 2)).form("y^2").rejected(nilpotent),
        double("x, y, z", &[4, 6, 7]).rejected(nilpotent),
        double("x, z, y", &[4, 7, 6]).rejected(nilpotent),
    ]
}

fn valid_monomial() -> Vec<Case> {
    let lines = cone("Q", "y*(y - x)", &[1, 1], 2, NODE).define("z", "y - x", 1);
    let lines = lines.forms(&[(0, "y^2 - x*y"), (1, "y - x - z")]);
    let mut cases: Vec<_> = FIELDS.map(|field| lines.clone().over(field).monomial("y*z").accepted()).into();
    // A nilpotent variable does no harm outside the monomial.
    let more = lines.define("w", "0", 1).forms(&[(0, "y^2 - x*y"), (1, "y - x - z"), (2, "w")]);
    cases.push(more.monomial("x^3*y^2*z").accepted());
    cases
}

fn forged_monomial() -> Vec<Case> {
    let nilpotent = "monomial: one of its variables is nilpotent";
    let flat = |vars, weights| {
        let cusp = curve("Q", vars, "y^2 - x^3, z", CUSP).weights(weights).colength(basis(2, &[], &[1]));
        cusp.forms(&[(0, "y^2 - x^3"), (1, "z")]).monomial("y*z")
    };
    let mut cases = vec![
        cusp().monomial("y^2 - x^3").rejected("monomial: the element is not a monomial"),
        cusp().monomial("x*y").rejected("monomial: it is not in the initial ideal"),
        cusp().monomial("1").rejected("monomial: it is not in the initial ideal"),
        flat("x, y, z", &[2, 3, 1]).rejected(nilpotent),
        flat("x, z, y", &[2, 1, 3]).rejected(nilpotent),
        // At the root a = 1 the coefficient is zero, and at the other root y is not.
        cusp().over("Q[a]/(a^2 - 1)").monomial("(a - 1)*y").rejected("the element is not a monomial"),
    ];
    // The least power that is zero is the dimension of R.
    for (n, facts) in [(2, CUSP), (3, branch(&[3, 4], 3)), (4, branch(&[4, 5], 6)), (5, branch(&[5, 6], 10))] {
        let (f, power) = (format!("y^{n} - x^{}", n + 1), format!("y^{n}"));
        cases.push(plane("Q", &f, facts).floor(n).form(&power).monomial(&power).rejected(nilpotent));
    }
    cases
}

fn valid_pencil() -> Vec<Case> {
    let double = cone("Q", "(y^2 + x^2)*(y - x)^2", &[1, 1], 4, branches(3, 3, 3).thickened());
    let mut cases = vec![
        kuo().pencil("y*z", "T^2 - 1", "1").accepted(),
        double.pencil("y", "T^2 + 1", "(T - 1)^2").accepted(),
        cone("Q", "(2*y - x)*(3*y - x)", &[1, 1], 2, NODE).pencil("y/5 + 1/3", "(30*T - 13)*(5*T - 2)", "1").accepted(),
        cone("GF(2)", "y^2 + x*y + x^2", &[1, 1], 2, NODE).pencil("y", "T^2 + T + 1", "1").accepted(),
        cone("GF(3)", "y^3 - x^2*y", &[1, 1], 3, branches(3, 3, 3)).pencil("y", "T^3 - T", "1").accepted(),
        cone("Q[a]/(a^2 + 1)", "y^2 - a*x^2", &[1, 1], 2, NODE).pencil("a*y", "T^2 + a", "1").accepted(),
    ];
    cases.extend(FIELDS.map(|field| node().over(field).pencil("y", "T^2 - 1", "1").accepted()));
    cases
}

fn forged_pencil() -> Vec<Case> {
    let (inseparable, dependent) = ("pencil: the factor is not separable", "pencil: e, ue, .. are dependent");
    let slanted = plane("Q", "(y - x)^2 - x^3", CUSP).floor(2).form("(y - x)^2");
    let triple = plane("GF(3)", "y^3 - x^3 - x^4", branch(&[3, 4], 3)).floor(3).form("y^3 - x^3");
    vec![
        cusp().pencil("y", "T^2 - 1", "1").rejected("pencil: the element is not in R_0"),
        cusp().pencil("x + y", "T^2 - 2*T", "1").rejected("pencil: the element is not in R_0"),
        cusp().pencil("y^2", "T - 1", "1").rejected("pencil: the factor has degree less than 2"),
        cusp().pencil("y^2", "1", "T - 1").rejected("pencil: the factor has degree less than 2"),
        slanted.clone().pencil("y", "(T - 1)^2", "1").rejected(inseparable),
        node().over("GF(2)").about("y^2 - x^2 - x^3", CUSP).pencil("y", "T^2 - 1", "1").rejected(inseparable),
        triple.pencil("y", "T^3 - 1", "1").rejected(inseparable),
        slanted.clone().pencil("y", "T^2 - 1", "1").rejected("pencil: s(u)e is not zero"),
        slanted.pencil("y", "T^2 - 1", "0").rejected(dependent),
        cusp().pencil("y^2", "T^2 - 1", "1").rejected(dependent),
        cusp().pencil("0", "T^2 - T", "1").rejected(dependent),
    ]
}

fn valid_count() -> Vec<Case> {
    let axes = space("Q", "y*z, y^2 + z^2 - x^2", branches(4, 4, 4)).colength(basis(3, &[], &[0, 1]));
    let forms = [(0, "y*z"), (1, "y^2 + z^2 - x^2"), (2, "y^3 - x^2*y")];
    let mut cases = vec![
        axes.step(Pair(0, 1), &[0], 4).forms(&forms).count().accepted(),
        cone("Q", "(2*y - x)*(3*y - x)*(5*y + 7*x)", &[1, 1], 3, branches(3, 3, 3)).count().accepted(),
        cone("Q", "(2*y^3 - x^4)*(y^3 - 3*x^4)", &[3, 4], 6, branches(2, 18, 6)).count().accepted(),
        // The characteristic divides the weight of x, so R itself is not reduced.
        cone("GF(2)", "y^4 + x^3*y^2 + x^6", &[2, 3], 4, branches(2, 8, 4)).count().accepted(),
        // Branches on which x has different orders.
        cone("Q", "y*(y^2 - x^3)", &[2, 3], 3, branches(2, 4, 3)).count().accepted(),
        cone("Q[a]/(a^2 - 2)", "(a*y - x)*(y - a*x)", &[1, 1], 2, NODE).count().accepted(),
    ];
    cases.extend(FIELDS.map(|field| node().over(field).accepted()));
    cases
}

fn forged_count() -> Vec<Case> {
    let embedded = plane("Q", "y*(y^2 - x^2), x*(y^2 - x^2)", NODE.thickened()).floor(2).count();
    let embedded = embedded.saturation(basis(EXACT, &[], &[1])).forms(&[(0, "y^3 - x^2*y"), (1, "x*y^2 - x^3")]);
    let (degenerate, light) = ("count: the pairing is degenerate in class 0", "count: a coordinate weighs too little");
    let tacnode = branches(2, 2, 2);
    // R_0 is reduced, and the nilpotent z lies in a class of its own.
    let double = space("Q", "y^2 - x^2, z^2", NODE.thickened()).colength(basis(3, &[], &[0, 1])).count();
    let double = double.forms(&[(0, "y^2 - x^2"), (1, "z^2")]);
    // The parameter t = x + y² has order 1, though its definition has degree 2.
    let tangent = plane("Q", "(x + y^2)^2 - y^4 + (x + y^2)*y^2", tacnode).weights(&[2, 1]).define("t", "x + y^2", 2);
    let tangent = tangent.parameter(2).colength(basis(4, &[], &[1])).count();
    vec![
        embedded.rejected("count: a leading monomial has x in it"),
        cone("Q", "(y - x)^2", &[1, 1], 2, SMOOTH.thickened()).count().rejected(degenerate),
        cone("Q", "(2*y - x)^2*(3*y + x)", &[1, 1], 3, NODE.thickened()).count().rejected(degenerate),
        cone("Q", "(2*y^2 - 3*x^3)^2", &[2, 3], 4, CUSP.thickened()).count().rejected(degenerate),
        node().over("GF(2)").about("y^2 - x^2 - x^3", CUSP).rejected(degenerate),
        double.clone().weights(&[2, 2, 3]).rejected("count: the pairing is degenerate in class 1"),
        double.weights(&[3, 3, 5]).rejected("count: the pairing is degenerate in class 2"),
        cone("Q", "y^4 - x^2", &[2, 1], 4, tacnode).count().rejected(light),
        cone("Q", "x^4 - y^2", &[1, 2], 4, tacnode).parameter(1).count().rejected(light),
        tangent.step(Reduce(0), &[1], 5).forms(&[(1, "x + y^2 - t"), (2, "x^2 - x*t - t^2")]).rejected(light),
        cusp().count().rejected("count: there is one branch"),
    ]
}

fn malformed() -> Vec<Case> {
    let mut named = node().pencil("y", "a^2 - 1", "1").over("Q[a]/(a^2 + 1)");
    if let Conclusion::Pencil { name, .. } = &mut named.argument().conclusion {
        *name = "a".into();
    }
    vec![
        cusp().monomial("0").rejected("monomial: the element is not a monomial"),
        node().pencil("y", "T^3 - T", "1").rejected("pencil: the degrees exceed the rank"),
        node().pencil("y", "T^2 - 1", "T").rejected("pencil: the degrees exceed the rank"),
        node().pencil("y", "T^2 - x", "1").rejected("pencil: `x` is not defined here"),
        named.rejected("pencil: the name `a` is used twice"),
    ]
}
