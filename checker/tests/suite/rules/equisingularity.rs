//! Equisingularity: the type that a tree of polygons shows.

use serde_json::json;
use unibranch_check::format::Root;
use unibranch_check::{Cluster, Equisingularity};

use super::{cusp, kuo, kuo_in_two, monomial_curve, node};
use crate::draft::{Case, Draft, plane, polygon, root};
use crate::truth::{CUSP, NODE, SMOOTH, branches};

tables!(forged);

fn kind(draft: &Draft) -> Option<Equisingularity> {
    draft.check().unwrap().claim.equisingularity
}

/// A draft by polygons with room for every term. These tests read no facts from it.
fn wide(field: &str, f: &str, roots: &[Root]) -> Draft {
    plane(field, f, NODE).polygons(9000, 9000, roots)
}

fn at(factor: &str, tail: &str) -> [Root; 1] {
    [root(0, "r", factor, tail, polygon(40, 40, &[]))]
}

/// For each branch its semigroup, then its intersection numbers with the others, all sorted.
fn profile(draft: &Draft) -> String {
    let kind = kind(draft).unwrap();
    let line = |(semigroup, row): (Vec<u64>, Vec<Option<u64>>)| {
        let mut row: Vec<_> = row.into_iter().flatten().collect();
        row.sort();
        format!("{semigroup:?}{row:?}")
    };
    let mut lines: Vec<_> =
        kind.semigroups().unwrap().into_iter().zip(kind.intersections().unwrap()).map(line).collect();
    lines.sort();
    lines.join(" ")
}

#[test]
fn the_polygons_give_each_semigroup_and_intersection_number() {
    let tower = [root(0, "i", "i^2 + 1", "0", polygon(6, 6, &[root(0, "r", "r^2 - 2", "0", polygon(2, 3, &[]))]))];
    for (f, roots, expected) in [
        ("x*y", &[][..], "[1][1] [1][1]"),
        ("y*(y - x^3)", &[], "[1][3] [1][3]"),
        ("x*(x - y^3)", &[], "[1][3] [1][3]"),
        ("(y^2 - x^3)*(y^3 - x^2)", &[], "[2, 3][4] [2, 3][4]"),
        ("x*y*(y^2 - x^3)*(y^2 - x^5)", &[], "[1][1, 2, 2] [1][1, 3, 5] [2, 3][2, 3, 6] [2, 5][2, 5, 6]"),
        ("x*y*(x^2 - y^3)*(x^2 - y^5)", &[], "[1][1, 2, 2] [1][1, 3, 5] [2, 3][2, 3, 6] [2, 5][2, 5, 6]"),
        ("(y^2 - x^3)^2 - x^7", &at("r - 1", "0"), "[2, 3][7] [2, 3][7]"),
        ("y*((y^2 - x^3)^2 - x^5*y)", &at("r - 1", "0"), "[1][6] [4, 6, 13][6]"),
        ("y*((x^2 - y^3)^2 - y^5*x)", &at("r - 1", "0"), "[1][4] [4, 6, 13][4]"),
        ("(y^2 - x^3)*((y^2 - x^3)^2 - x^5*y)", &at("r - 1", "0"), "[2, 3][13] [4, 6, 13][13]"),
        // The steep edge has b = 1, so that its first generator is not minimal.
        ("y*((x - y^2)^2 - y^5)", &at("r - 1", "0"), "[1][2] [2, 5][2]"),
        ("(y - x - x^2 - x^3)^2 - x^10", &at("r - 1", "x + x^2"), "[1][5] [1][5]"),
        // A simple root may be listed too.
        ("(y - x)*(y + x)", &at("r - 1", "0"), "[1][1] [1][1]"),
        // Conjugate roots are different roots, at each level: y = ±ix ± √2·x² + …
        ("((y^2 + 2*x^4 + x^2)^2 - 8*x^4*y^2)^2 - x^13", &tower, &["[2, 5][4, 4, 8]"; 4].join(" ")),
    ] {
        assert_eq!(profile(&wide("Q", f, roots)), expected, "{f}");
    }
}

/// The transform is v·(v³ − u). Below height 4 its polygon starts in the corner, with another normal.
fn cornered(height: u32) -> Draft {
    let roots = [root(0, "r", "r - 1", "0", polygon(4, height, &[]))];
    plane("Q", "(y - x)*((y - x)^3 - x^4)", branches(2, 7, 4)).polygons(9, 9, &roots)
}

/// Each is accepted, and would be false with a type that is read off its corner.
fn forged() -> Vec<Case> {
    let below = |height| [root(0, "r", "r - 1", "0", polygon(4, height, &[]))];
    let deeper = |height| [root(0, "s", "s - 1", "0", polygon(9, 9, &below(height)))];
    let f = "(y - x - x^2)*((y - x - x^2)^3 - x^7)";
    vec![
        cornered(2).accepted(),
        cornered(3).accepted(),
        plane("Q", f, branches(2, 13, 4)).polygons(20, 20, &deeper(3)).accepted(),
    ]
}

#[test]
fn a_transform_that_starts_in_a_corner_proves_no_type() {
    assert!(forged().iter().all(|case| kind(&case.draft).is_none()));
    assert_eq!(profile(&cornered(5)), "[1][4] [3, 4][4]");
}

#[test]
fn equal_types_are_equal_in_any_coordinates() {
    let straight = kind(&wide("Q", "x*y*(y - x^2)*(y^2 - x^3)", &[]));
    assert_eq!(straight, kind(&wide("GF(5)", "x*y*(x - y^2)*(x^2 - y^3)", &[])));
    let slanted = [root(1, "r", "r - 1", "0", polygon(40, 40, &[]))];
    assert_eq!(straight, kind(&wide("Q", "x*(y - x)*(y - x - x^2)*((y - x)^2 - x^3)", &slanted)));
    assert_ne!(straight, kind(&wide("Q", "x*y*(y - x^3)*(y^2 - x^3)", &[])));
}

#[test]
fn each_type_has_its_name_and_sentence() {
    let unibranch = |a: u32, b: u32| {
        let f = format!("y^{a} - x^{b}");
        plane("Q", &f, CUSP).weights(&[a, b]).floor(a.into()).form(&f)
    };
    let several = |f| wide("Q", f, &[]);
    for (draft, name, sentence) in [
        (plane("Q", "y", SMOOTH).form("y"), Some("smooth"), "A smooth point: one smooth branch"),
        (several("x*y"), Some("A1"), "A node (A1): two smooth branches with different tangents"),
        (cusp(), Some("A2"), "A cusp (A2): one branch with semigroup <2, 3>"),
        (several("y^2 - x^4"), Some("A3"), "A tacnode (A3): two smooth branches that meet with multiplicity 2"),
        (unibranch(2, 5), Some("A4"), "A ramphoid cusp (A4): "),
        (several("y^2 - x^40"), Some("A39"), "A singularity of type A39: "),
        (several("y^3 - x^3"), Some("D4"), "An ordinary triple point (D4): three smooth branches with different"),
        (several("x*(y^2 - x^3)"), Some("D5"), ": one smooth branch and one branch with semigroup <2, 3> that meet"),
        (several("x*(y^2 - x^6)"), Some("D8"), "A singularity of type D8: three branches"),
        (unibranch(3, 4), Some("E6"), "type E6"),
        (several("y*(y^2 - x^3)"), Some("E7"), "that meet with multiplicity 3"),
        (unibranch(3, 5), Some("E8"), "type E8"),
        (
            several("y^3 - x^6"),
            None,
            "of multiplicity 3: three smooth branches, any two of which meet with multiplicity 2",
        ),
        (several("x*y*(x^2 + y^2)"), Some("ordinary 4-fold point"), "An ordinary 4-fold point: four smooth"),
        (several("x*y*(y - x)*(y - x^2)"), None, "A singular point of multiplicity 4: four branches"),
        (kuo_in_two(), None, "of multiplicity 4: one branch with semigroup <4, 6, 15>"),
        (monomial_curve(), None, "of multiplicity 3: one branch with semigroup <3, 4, 5>"),
    ] {
        let kind = kind(&draft).unwrap();
        assert_eq!(kind.name(), name);
        assert!(kind.sentence().contains(sentence), "{}", kind.sentence());
    }
    assert_eq!(kind(&kuo()), None);
}

#[test]
fn the_text_groups_equal_branches() {
    let expected = "A singular point of multiplicity 8: six branches.
  Group 1: four smooth branches.
  Group 2: two branches with semigroup <2, 3>.
  Two branches of group 1 meet with multiplicity 1.
  Branches of groups 1 and 2 meet with multiplicity 2.
  Two branches of group 2 meet with multiplicity 6.
  Its Milnor number, 2*delta - branches + 1, is 55.";
    assert_eq!(wide("Q", "(y^4 - x^4)*(y^4 - x^6)", &[]).check().unwrap().type_text().unwrap(), expected);
}

#[test]
fn past_a_thousand_branches_only_the_groups_are_given() {
    let star = |n: u64| wide("Q", &format!("y^{n} - x^{n}"), &[]).check().unwrap();
    assert_eq!(star(1000).claim.equisingularity.unwrap().semigroups().unwrap().len(), 1000);
    let report = star(1001);
    let value = report.to_json();
    assert!(value["semigroups"].is_null() && value["intersections"].is_null());
    let groups =
        json!([{"parent": null, "copies": 1, "contact": [1, 1]}, {"parent": 0, "copies": 1001, "semigroup": [1]}]);
    assert_eq!((&value["branch_groups"], &value["milnor"]), (&groups, &json!(1_000_000)));
    assert!(!report.certified_keys().contains(&"semigroups"));
    let tree = Cluster::Split { contact: (1, 1), parts: vec![(Cluster::Branch(vec![1]), 1001)] };
    assert_eq!(*report.claim.equisingularity.unwrap().tree(), tree);
}

/// The branches y = x, y = x², …, as far as the polygon is concerned.
#[test]
fn a_tree_that_is_too_deep_gives_no_type() {
    let stairs = |n: u32| {
        let terms: Vec<_> = (0..=n).map(|k| format!("x^{}*y^{}", k * (k + 1) / 2, n - k)).collect();
        plane("GF(2)", &terms.join(" + "), NODE).polygons(200_000, 600, &[])
    };
    assert!(kind(&stairs(500)).is_some() && kind(&stairs(501)).is_none());
}

#[test]
fn with_any_the_exceptions_are_the_primes_where_the_type_changes() {
    let draft = plane("any", "y^2 - 3*x^2 - x^4", NODE).polygons(9, 9, &[]).not_covered("2");
    let report = draft.clone().prime(3, draft).check().unwrap();
    let text = report.type_text().unwrap();
    assert!(
        text.starts_with("A node (A1): two smooth branches with different tangents, in every characteristic except 3")
    );
    assert!(text.contains("\nA tacnode (A3): two smooth branches that meet with multiplicity 2, in characteristic 3."));
    assert_eq!(report.to_json()["exceptions"]["3"]["name"], "A3");
}

#[test]
fn a_type_that_one_prime_does_not_prove_is_not_claimed() {
    let by_polygons = node().over("any").polygons(3, 3, &[]).not_covered("2");
    assert!(kind(&by_polygons.clone().prime(3, by_polygons.clone())).is_some());
    let report = by_polygons.clone().prime(3, node()).check().unwrap();
    assert!(report.claim.equisingularity.is_none() && report.exceptions.is_empty());
    // Nor is a prime an exception for proving a type.
    assert!(node().over("any").not_covered("2").prime(3, by_polygons).check().unwrap().exceptions.is_empty());
}
