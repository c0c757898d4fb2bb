//! Extension: definitions, weights and the parameter.

use unibranch_check::format::Rule::{Pair, Reduce};

use super::{cusp, kuo, node};
use crate::draft::{Case, Draft, basis, plane};
use crate::truth::{CUSP, NODE, SMOOTH};

tables!(valid, forged, malformed);

fn valid() -> Vec<Case> {
    let slanted = plane("Q", "(2*y - x)^2 - 4*x^3", CUSP).weights(&[2, 2]).floor(2);
    let chained = slanted.clone().define("u", "y - x/4", 2).define("v", "u - x/4", 3);
    let forms = [(2, "4*u - x"), (3, "2*y - x"), (4, "v^2 - x^3")];
    vec![
        cusp().weights(&[3, 2]).about("x^2 - y^3", CUSP).parameter(1).form("x^2 - y^3").accepted(),
        // The parameter need not have the least weight.
        cusp().parameter(1).floor(3).accepted(),
        cusp().define("z", "0", 1).forms(&[(0, "y^2 - x^3"), (1, "z")]).accepted(),
        slanted
            .define("z", "y - x/2", 3)
            .step(Reduce(0), &[1], 7)
            .forms(&[(1, "2*y - x"), (2, "z^2 - x^3")])
            .accepted(),
        chained.step(Reduce(2), &[1], 7).step(Reduce(0), &[3], 7).forms(&forms).accepted(),
    ]
}

fn forged() -> Vec<Case> {
    // The relation 1 − u is a unit, and a pair with it pushes the term x·y of a node out of sight.
    let units = plane("Q", "x*y + y^2 - x^5", NODE).weights(&[2, 5]).define("u", "1", 4).define("v", "1", 5).floor(2);
    let units = units.step(Pair(1, 2), &[], 9).step(Pair(3, 1), &[], 9).step(Pair(0, 1), &[], 11);
    // The relation x − t² would replace the cusp by a double cover, which has two branches.
    let cover = cusp().define("t", "t + x - t^2", 1).parameter(2).colength(basis(2, &[], &[1]));
    let cover = cover.step(Reduce(0), &[1], 7).forms(&[(1, "x - t^2"), (2, "y^2 - t^6")]);
    vec![
        units.forms(&[(3, "u"), (4, "v"), (5, "y^2 - x^5")]).rejected("the definition of u has a constant term"),
        cover.pencil("y", "T^2 - 1", "1").rejected("extension: definition 1: `t` is not defined here"),
    ]
}

/// A node that claims to be smooth. A definition that implied y = x would show it.
fn node_as_line(definitions: &[(&str, &str)]) -> Draft {
    let draft = plane("Q", "y^2 - x^2", NODE).forms(&[(1, "y - x")]);
    definitions.iter().fold(draft, |draft, (name, text)| draft.define(name, text, 2))
}

fn malformed() -> Vec<Case> {
    let (weight, parameter) = ("extension: each variable needs one weight", "extension: the parameter is no variable");
    let far = plane("Q", "y^2 - y", SMOOTH).form("y^2 - y").pencil("y", "T^2 - T", "1");
    vec![
        node_as_line(&[("z", "z + y - x")]).rejected("extension: definition 1: `z` is not defined here"),
        node_as_line(&[("z", "w + y - x"), ("w", "z")]).rejected("extension: definition 1: `w` is not defined here"),
        node_as_line(&[("z", "y"), ("w", "w")]).rejected("extension: definition 2: `w` is not defined here"),
        node_as_line(&[("z", "1 + y - x")]).rejected("extension: the definition of z has a constant term"),
        node_as_line(&[("z", "y"), ("w", "z - 1/2")]).rejected("extension: the definition of w has a constant term"),
        node_as_line(&[("y", "x")]).rejected("extension: the name `y` is used twice"),
        node_as_line(&[("z", "x"), ("z", "y")]).rejected("extension: the name `z` is used twice"),
        node_as_line(&[("a", "x")]).over("Q[a]/(a^2 + 1)").rejected("extension: the name `a` is used twice"),
        far.weights(&[1, 0]).rejected("extension: a weight is zero"),
        node().weights(&[0, 1]).rejected("extension: a weight is zero"),
        kuo().weights(&[2, 3, 0]).rejected("extension: a weight is zero"),
        kuo().weights(&[]).rejected(weight),
        kuo().weights(&[2, 3]).rejected(weight),
        kuo().weights(&[2, 3, 7, 1]).rejected(weight),
        cusp().parameter(2).rejected(parameter),
        cusp().parameter(usize::MAX).rejected(parameter),
    ]
}
