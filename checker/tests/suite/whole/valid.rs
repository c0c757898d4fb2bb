//! True certificates, and changes to them that must not change what they prove.

use serde_json::{Value, json};
use unibranch_check::whole::{Report, check};
use unibranch_check::{Options, Verified, verify};

use super::{Draft, conjugate_nodes, curve, nodal_cubic, quotient, root, stacked_nodes, two_conjugate_lines, value};

/// The degree, the number of singular points, δ, the genus, and whether the polynomial is reduced.
type Facts = (u64, u64, u64, Option<u64>, bool);

fn facts(report: &Report) -> Facts {
    (report.degree, report.singular_points(), report.delta(), report.genus(), report.reduced)
}

fn cases() -> Vec<(Draft, Facts)> {
    let both = root("a", "a^2 - 2");
    let over_gf64 = |draft: Draft| {
        let extended = draft.residue("extension", json!(["e", "e^6 + e + 1"])).residue("generator", json!("e"));
        extended.residue("polars", json!([["0", "1"], ["1", "e"]]))
    };
    let grid = curve("Q", "(x^2 - 2)^2 - 5*(y^2 - 3)^2").vertical(both.clone(), &[root("b", "b^2 - 3")]);
    let thick = curve("Q", "3*(y^2 - x^3)^2").origin().with("/repeated", json!([["x^3 - y^2", 2]]));
    vec![
        (curve("Q", "y - x"), (1, 0, 0, Some(0), true)),
        (curve("Q", "y^2 - x^3 - 1"), (3, 0, 0, Some(1), true)),
        (curve("Q", "y^2 - x^3").origin(), (3, 1, 1, Some(0), true)),
        (nodal_cubic(), (3, 1, 1, Some(0), true)),
        (nodal_cubic().with("/axes", json!([1, 0, 2])), (3, 1, 1, Some(0), true)),
        (curve("Q", "x*y^2 - 1").infinity(value("0")), (3, 1, 1, Some(0), true)),
        (curve("Q", "x^2*y - z^3").form().pole().vertical(value("0"), &[]), (3, 1, 1, Some(0), true)),
        (conjugate_nodes("Q").vertical(both.clone(), &[value("0")]), (5, 3, 6, Some(0), true)),
        (conjugate_nodes("Q").vertical(both.clone(), &[quotient("a^2 - 2", "a/3")]), (5, 3, 6, Some(0), true)),
        (conjugate_nodes("GF(10007)").vertical(both, &[value("0")]), (5, 3, 6, Some(0), true)),
        (stacked_nodes().vertical(value("0"), &[value("1"), value("-1")]), (5, 3, 6, Some(0), true)),
        // One modulus may stand for points that are not conjugate.
        (stacked_nodes().vertical(value("0"), &[root("b", "b^2 - 1")]), (5, 3, 6, Some(0), true)),
        // A line may be listed that has no singular point.
        (nodal_cubic().vertical(value("-1"), &[]), (3, 1, 1, Some(0), true)),
        (two_conjugate_lines().splits(&[["i", "i^2 + 1"]], ["x + i*y", "2*x - 2*i*y"]), (2, 1, 1, None, true)),
        (curve("Q", "x*y").origin().splits(&[], ["x", "y"]), (2, 1, 1, None, true)),
        (grid.splits(&[["s", "s^2 - 5"]], ["x^2 - 2 - s*(y^2 - 3)", "x^2 - 2 + s*(y^2 - 3)"]), (4, 4, 4, None, true)),
        (thick, (3, 1, 1, Some(0), false)),
        // With a table of logarithms, and without one.
        (over_gf64(curve("GF(2)", "y^2 + y + x^5").pole()), (5, 1, 4, Some(2), true)),
        (
            over_gf64(curve("GF(2)", "y^2 + y + x^5").pole()).residue("generator", json!("e^3")),
            (5, 1, 4, Some(2), true),
        ),
        (curve("Q[s]/(s^2 - 4)", "y^2 - s*x^3").origin().factors(&["s - 2", "s + 2"]), (3, 1, 1, Some(0), true)),
        (curve("Q[i]/(i^2 + 1)", "y^2 - i*x^2 - x^3").origin().lines().factors(&["i^2 + 1"]), (3, 1, 1, Some(0), true)),
    ]
}

#[test]
fn true_certificates_are_accepted() {
    for (draft, truth) in cases() {
        assert_eq!(draft.check().map(|report| facts(&report)), Ok(truth), "{}", draft.0);
    }
}

/// The pointer of each part of a value.
fn pointers(part: &Value, pointer: String, found: &mut Vec<String>) {
    for (i, item) in part.as_array().into_iter().flatten().enumerate().take(2) {
        pointers(item, format!("{pointer}/{i}"), found);
    }
    for (key, item) in part.as_object().into_iter().flatten().filter(|(key, _)| *key != "statement") {
        pointers(item, format!("{pointer}/{key}"), found);
    }
    found.push(pointer);
}

#[test]
fn no_change_of_one_part_proves_anything_false() {
    let mut outcomes = [0; 2];
    for (draft, truth) in cases() {
        let mut found = Vec::new();
        pointers(&draft.0, String::new(), &mut found);
        for pointer in found {
            let others = match draft.0.pointer(&pointer).unwrap() {
                Value::Number(_) => vec![json!(0), json!(1), json!(2), json!(3)],
                Value::String(text) => vec![json!("0"), json!("1"), json!(format!("({text})^2"))],
                Value::Array(items) if !items.is_empty() => {
                    vec![json!(items[1..]), json!([items, &items[..1]].concat())]
                }
                _ => vec![Value::Null],
            };
            for bytes in others.into_iter().filter_map(|other| draft.clone().with(&pointer, other).encode()) {
                let outcome = check(&bytes, &Options::new());
                assert!(outcome.iter().all(|report| facts(report) == truth), "{pointer} of {}", draft.0);
                outcomes[usize::from(outcome.is_ok())] += 1;
            }
        }
    }
    assert!(!outcomes.contains(&0), "{outcomes:?}");
}

#[test]
fn the_report_lists_each_class() {
    let report = conjugate_nodes("Q").vertical(root("a", "a^2  -  2"), &[quotient("0", "a")]).check().unwrap();
    let json = report.to_json();
    assert_eq!(json["points"][0]["field"], "Q[a]/(a^2 - 2)");
    assert_eq!(json["points"][0]["coordinates"], json!(["(a)*(a)", "0", "a"]));
    assert_eq!(json["points"][1]["coordinates"], json!(["0", "1", "0"]));
    assert_eq!([&json["points"][0]["name"], &json["points"][1]["name"]], ["A1", "E8"]);
    assert!(report.to_string().ends_with("genus 0 = (5 - 1)*(5 - 2)/2 - 2*1 - 4."), "{report}");

    let swapped = curve("Q", "y^2 - (x - 7)^3").vertical(value("0"), &[value("7")]).with("/axes", json!([1, 0, 2]));
    assert_eq!(swapped.check().unwrap().points[0].coordinates, ["7", "0", "1"]);
}

#[test]
fn a_root_that_reads_as_a_product_of_variables_is_explained() {
    let cusp = |name: &str| curve("Q", "y^2 - (x - 1)^3").vertical(root(name, &format!("{name} - 1")), &[value("0")]);
    let warning = "Here xy is a constant, a root of (xy - 1), not a product of variables.";
    let report = cusp("xy").check().unwrap();
    assert_eq!(report.to_json()["warnings"], json!([warning]));
    assert!(report.to_string().ends_with(warning));
    assert_eq!(cusp("a").check().unwrap().to_json()["warnings"], json!([]));
}

#[test]
fn a_text_that_every_class_repeats_is_charged_for_each() {
    let roots: Vec<_> = (0..12).map(|i| value(&i.to_string())).collect();
    let [first, second] = ["x", "y"].map(|name| Vec::from_iter((0..12).map(|i| format!("({name} - {i})"))).join("*"));
    let grid = |padding: usize| {
        let field = format!("GF(10007)[a]/(a - 1{})", "+0".repeat(padding));
        let corner = json!({"width": 13, "height": 13, "roots": []});
        let draft = curve(&field, &format!("{first}*{second}")).factors(&["a - 1"]).splits(&[], [&first, &second]);
        let draft = draft.residue("polars", json!([["1", "17"], ["1", "4321"], ["1", "777"]]));
        let draft = draft.with("/at_infinity", json!([{"v": value("0"), "polygon": corner}])).with("/pole", corner);
        roots.iter().fold(draft, |draft, u| draft.vertical(u.clone(), &roots))
    };
    assert_eq!(grid(0).check().unwrap().singular_points(), 146);
    let error = grid(250_000).check().unwrap_err();
    assert!(error.is_limit() && error.to_string().contains("memory"), "{error}");
}

#[test]
fn each_entry_point_takes_its_own_kind() {
    let bytes = nodal_cubic().encode().unwrap();
    assert!(matches!(verify(&bytes, &Options::new()), Ok(Verified::Curve(_))));
    assert!(unibranch_check::check(&bytes, &Options::new()).unwrap_err().to_string().contains("whole curve"));
    let local = crate::rules::cusp().certificate.encode();
    assert!(matches!(verify(&local, &Options::new()), Ok(Verified::Point(_))));
    assert!(check(&local, &Options::new()).unwrap_err().to_string().contains("one point"));

    let against = |text: &str| check(&bytes, &Options::new().against(text.parse().unwrap())).is_ok();
    assert!(against("field Q vars x, y ideal y^2 - x^2*(1 + x)"));
    assert!(!against("field Q vars x, y ideal y^2 - x^3"));
}
