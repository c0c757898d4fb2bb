//! All characteristics: each prime that the proof over Q inverts is accounted for.

use unibranch_check::format::Rule::Reduce;
use unibranch_check::{Options, inverted_integers};

use super::{cusp, kuo, kuo_in_all, kuo_in_two, node};
use crate::draft::{Case, Draft, identity, plane, polygon, root, space};
use crate::truth::{CUSP, NO_CURVE, NODE, SMOOTH, branch, branches};

tables!(valid, forged, forged_by_each_inversion, malformed);

/// A node, which is a cusp in characteristics 2, 3 and 5, with proofs for some of them.
fn thirty(primes: &[u64]) -> Draft {
    let node = plane("any", "y^2 - 180*x^2 - x^3", NODE).floor(2).form("y^2 - 180*x^2").count();
    let node = node.but(2, CUSP).but(3, CUSP).but(5, CUSP);
    primes.iter().fold(node, |draft, &p| draft.prime(p, cusp()))
}

fn valid() -> Vec<Case> {
    vec![
        cusp().over("any").accepted(),
        kuo_in_all().accepted(),
        kuo_in_all().prime(3, kuo()).accepted(),
        thirty(&[2, 3, 5]).accepted(),
        thirty(&[3]).not_covered("10").accepted(),
        thirty(&[]).not_covered("2, 150000000000000000000000000000").accepted(),
    ]
}

fn missing(n: u64) -> String {
    format!("all characteristics: there is no proof for the prime factors of {n}")
}

fn forged() -> Vec<Case> {
    let mut omitted = kuo_in_all();
    omitted.certificate.primes.clear();
    vec![
        omitted.clone().rejected(&missing(2)),
        omitted.clone().prime(3, kuo()).rejected(&missing(2)),
        omitted.clone().not_covered("3").rejected(&missing(2)),
        omitted.prime(2, kuo()).rejected("all characteristics: GF(2): count: the pairing is degenerate"),
        thirty(&[3, 5]).rejected(&missing(2)),
        thirty(&[2, 5]).rejected(&missing(9)),
        thirty(&[2, 3]).rejected(&missing(5)),
        thirty(&[30]).rejected("GF(30): field: the characteristic 30 is not prime"),
        thirty(&[2, 3, 5, 7]).rejected("all characteristics: GF(7): witnesses: line 0 has another initial form"),
        thirty(&[0]).rejected("GF(0): field: the characteristic 0 is not prime"),
    ]
}

/// Each claim is false in characteristic 5, which only an inversion reveals.
fn forged_by_each_inversion() -> Vec<Case> {
    let any = |ideal, generic, special| plane("any", ideal, generic).but(5, special);
    let (tacnode, split) = (branches(2, 2, 2), "y^2 + x*y - x^2");
    let golden = any("y^2 + x*y - x^2 - x^3", NODE, CUSP).floor(2).form(split);
    let mut unit = any("y^2*(5 + y - x)", SMOOTH.thickened(), NODE.thickened()).form("y");
    unit = unit.principal("y", "y*(5 + y - x)", (2, identity("5 + y - x", "1")), 2);
    let deeper = [root(0, "r", "r - 1", "0", polygon(4, 3, &[]))];
    let drafts = [
        any("5*y + y^2 - x*y", SMOOTH, NODE).form("y"),
        any("y^2 - 5*x^3 - x^5", CUSP, branch(&[2, 5], 2)).weights(&[2, 3]).floor(2).form("y^2 - 5*x^3"),
        any("y - x^2/5", SMOOTH, NO_CURVE).form("y"),
        any("y", SMOOTH, NO_CURVE).at("1/5, 0").form("y"),
        golden.clone().count(),
        golden.clone().pencil("y", "T^2 + T - 1", "1"),
        golden.polygons(3, 3, &[]),
        any("y^2 - 5*x*y - x^3", NODE, CUSP)
            .define("z", "y - 5*x", 1)
            .floor(2)
            .forms(&[(0, "y^2 - 5*x*y"), (1, "y - 5*x - z")])
            .monomial("y*z"),
        any("y^2 + 5*x*y - x^3", NODE, CUSP).polygons(3, 3, &[]),
        any("(y - x)^2 + 5*x^2*(y - x) - x^5", tacnode, branch(&[2, 5], 2)).polygons(6, 6, &deeper),
        // The coefficient 5 leads only after a step.
        space("any", "z, z + 5*y + y^2 - x*y", SMOOTH)
            .but(5, NODE)
            .step(Reduce(1), &[0], 2)
            .forms(&[(0, "z"), (2, "y")]),
        unit,
    ];
    // Once 5 is named as not covered, each is accepted.
    let reason = "there is no proof for the prime factors of";
    let pair = |draft: Draft| [draft.clone().not_covered("10").accepted(), draft.not_covered("2").rejected(reason)];
    drafts.into_iter().flat_map(pair).collect()
}

fn malformed() -> Vec<Case> {
    let mut cases = vec![
        kuo().prime(2, kuo_in_two()).rejected("all characteristics: the field is not `any`"),
        node().not_covered("2").rejected("all characteristics: the field is not `any`"),
        thirty(&[2, 5, 3]).rejected("the primes do not ascend"),
        thirty(&[2, 3, 5, 5]).rejected("the primes do not ascend"),
    ];
    for text in ["0", "1", "-30", "+30", "030", "3_0", "30x"] {
        cases.push(thirty(&[]).not_covered(text).rejected("what is not covered must be an integer above 1"));
    }
    cases
}

#[test]
fn a_prime_with_the_generic_result_is_no_exception() {
    let report = kuo_in_all().prime(3, kuo()).check().unwrap();
    assert_eq!(report.exceptions.keys().collect::<Vec<_>>(), [&2]);
}

#[test]
fn the_inverted_integers_are_listed() {
    let inverted = |draft: Draft| inverted_integers(&draft.certificate, &Options::new());
    assert_eq!(inverted(node().over("any")).unwrap(), ["1", "2"]);
    assert!(inverted(node().floor(1)).is_err());
}
