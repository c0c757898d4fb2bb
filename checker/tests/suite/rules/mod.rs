//! One module for each file of rules, and the certificates that several of them start from.
//!
//! A table named `valid` is accepted. In one named `forged`, acceptance would prove something false.
//! In one named `malformed`, a requirement fails that guards the form of the certificate.

mod basis;
mod characteristics;
mod chart;
mod conclusions;
mod equisingularity;
mod expand;
mod extension;
mod fibre;
mod floor;
mod lines;
mod polygons;
mod radical;
mod steps;

use unibranch_check::format::Rule::Reduce;

use crate::draft::{Case, Draft, EXACT, basis, identity, plane, polygon, root, space};
use crate::truth::{CUSP, Facts, NODE, branch, branches};

/// Every case of every rule.
pub fn cases() -> Vec<Case> {
    let modules = [
        basis::cases,
        characteristics::cases,
        chart::cases,
        conclusions::cases,
        equisingularity::cases,
        expand::cases,
        extension::cases,
        fibre::cases,
        floor::cases,
        lines::cases,
        polygons::cases,
        radical::cases,
        steps::cases,
        crate::statement::cases,
    ];
    modules.iter().flat_map(|cases| cases()).collect()
}

pub fn cusp() -> Draft {
    plane("Q", "y^2 - x^3", CUSP).weights(&[2, 3]).floor(2).form("y^2 - x^3")
}

pub fn node() -> Draft {
    plane("Q", "y^2 - x^2 - x^3", NODE).floor(2).form("y^2 - x^2").count()
}

const KUO: &str = "(y^2 - x^3)^2 - x^7";
const KUO_BRANCHES: Facts = branches(2, 9, 4);
const KUO_BRANCH: Facts = branch(&[4, 6, 15], 9);

/// Kuo's curve has two branches, except in characteristic 2.
pub fn kuo() -> Draft {
    let extended = plane("Q", KUO, KUO_BRANCHES).weights(&[2, 3]).define("z", "y^2 - x^3", 7).floor(4);
    extended.step(Reduce(0), &[1], 15).forms(&[(1, "y^2 - x^3"), (2, "z^2 - x^7")]).count()
}

pub fn kuo_in_two() -> Draft {
    let extended = plane("GF(2)", KUO, KUO_BRANCH).weights(&[4, 6]).define("z", "y^2 + x^3 + x^2*y", 15).floor(4);
    extended.step(Reduce(0), &[1], 31).forms(&[(1, "y^2 + x^3"), (2, "z^2 + x^6*y")])
}

pub fn kuo_in_all() -> Draft {
    kuo().over("any").but(2, KUO_BRANCH).prime(2, kuo_in_two())
}

/// The curve (t³, t⁴, t⁵), which is no complete intersection.
pub fn monomial_curve() -> Draft {
    let curve = space("Q", "y^2 - x*z, x^3 - y*z, z^2 - x^2*y", branch(&[3, 4, 5], 2)).weights(&[3, 4, 5]);
    let forms = [(0, "y^2 - x*z"), (1, "y*z - x^3"), (2, "z^2 - x^2*y")];
    curve.saturation(basis(EXACT, &[], &[0, 1, 2])).floor(2).forms(&forms)
}

/// Valid drafts with the parts of the format that the ones above lack.
pub fn other_shapes() -> [Draft; 3] {
    let double = node().about("(y^2 - x^2)^2", NODE.thickened()).pencil("y", "T^2 - 1", "1");
    let lines = plane("Q", "(y - 1)*(y - x)", NODE).at("1, 1").define("z", "y - x", 1).floor(2).monomial("y*z");
    let tacnode = plane("Q", "(y - x - x^2)^2 - x^6", branches(2, 3, 2));
    [
        double.principal("y^2 - x^2", "y^2 - x^2", (2, identity("1", "1")), 3),
        lines.forms(&[(0, "y^2 - x*y"), (1, "y - x - z")]),
        tacnode.polygons(7, 7, &[root(0, "r", "r - 1", "x", polygon(5, 3, &[]))]),
    ]
}
