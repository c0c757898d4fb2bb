//! `unibranch prove` on the traps: odd parameters, fields, points, and ideals that are no curve.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Run, checker, result, unibranch, unibranch_with_input};

fn prove(curve: &str, flags: &[&str]) -> Run {
    unibranch_with_input([&["prove", "-"], flags].concat(), curve.replace("; ", "\n"))
}

/// Proves a curve, and requires the checker to derive the same result from the file.
fn certified(curve: &str, flags: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.cert");
    let path = path.to_str().unwrap();
    let answer = prove(curve, &[flags, &["--json", "-o", path]].concat()).exits(0).json();
    let checked = checker([path, "--json"]).exits(0).json();
    assert_eq!((result(&answer), &answer["sha256"]), (result(&checked), &checked["sha256"]));
    for key in answer["certified_keys"].as_array().unwrap().iter().map(|key| key.as_str().unwrap()) {
        assert_eq!(answer[key], checked[key], "{curve}");
    }
    answer
}

#[test]
fn awkward_curves_are_counted() {
    // Whether the ideal is radical, the branches, delta and the multiplicity.
    let table = [
        ("vars x; ideal 0", json!([true, 1, 0, 1])),
        ("vars x, y; ideal x", json!([true, 1, 0, 1])),
        ("vars x, y; ideal x^2 + y^2", json!([true, 2, 1, 2])),
        ("field GF(2); vars x, y; ideal x*y*(x + y)", json!([true, 3, 3, 3])),
        ("field GF(2); vars x, y, z; ideal x*y*(x + y), z", json!([true, 3, 3, 3])),
        ("field GF(2); vars x, y; ideal y^2 - x^3", json!([true, 1, 1, 2])),
        ("vars x, y, z; ideal x*y*z, x + y + z", json!([true, 3, 3, 3])),
        ("vars x, y, z; ideal x*y, y*z, z*x", json!([true, 3, 2, 3])),
        ("vars x, y; ideal y^2 - x^1000001", json!([true, 1, 500_000, 2])),
        ("vars x, y; ideal (y - x^2)^2 - x^1000000", json!([true, 2, 500_000, 2])),
        ("vars x, y, z; ideal (y - x^2)^2 - x^100001, z - x*y", json!([true, 1, 50_000, 2])),
        ("vars x, y; ideal (y^2 - x^3)*(y - 1)^2*(1 + x)", json!([true, 1, 1, 2])),
        ("vars x, y, z; ideal (y^2 - x^3)*(z - 1), z*(z - 1)^2", json!([true, 1, 1, 2])),
        ("vars x, y; ideal (x^2 + y^2)^2 - x^5", json!([true, 2, 6, 4])),
        ("field GF(18446744073709551557); vars x, y; ideal (y^2 - x^3)^2 - x^7", json!([true, 2, 9, 4])),
        // The search in characteristic 0 starts modulo this prime.
        ("vars x, y; ideal y^2 - 4354685564936845319*x^2 - x^3", json!([true, 2, 1, 2])),
        ("vars x, y; ideal (y^2 - x^3)^2", json!([false, 1, 1, 2])),
        ("vars x, y; ideal (y - x - x*y)^2*x^3", json!([false, 2, 1, 2])),
        ("vars x, y; ideal x^2, x*y", json!([false, 1, 0, 1])),
        ("field GF(2); vars x, y; ideal y^4 + x^6", json!([false, 1, 1, 2])),
        ("field GF(3); vars x, y, z; ideal y^3 - x^3, z^2 - x^3", json!([false, 1, 1, 2])),
        ("vars x, y, z; ideal y^3 - x*(y + z)^3, z^5 + x^2*y^2", json!([false, 2, 17, 9])),
        ("field Q[i]/(i^2 + 1); vars x, y; at i, 0; ideal y^2 - (x^2 + 1)^3", json!([true, 1, 1, 2])),
        ("field GF(2)[a]/(a^2 + a + 1); vars x, y; ideal (y + a*x)^2 + a*x^5", json!([true, 1, 2, 2])),
        ("vars x, y; at 1/2, -3; ideal (y + 3)^2 - (2*x - 1)^4", json!([true, 2, 2, 2])),
    ];
    for (curve, expected) in table {
        let answer = certified(curve, &["--count"]);
        let found = ["reduced", "branches", "delta", "multiplicity"].map(|key| &answer[key]);
        assert_eq!(json!(found), expected, "{curve}");
        assert_eq!(certified(curve, &[])["verdict"], answer["verdict"], "{curve}");
    }
}

#[test]
fn the_type_is_certified_and_comes_first() {
    let table = [
        ("y^2 - x^4", "A tacnode (A3): two smooth branches", json!(["A3", 3, [[1], [1]], [["inf", 2], [2, "inf"]]])),
        ("x^2 + y^2", "A node (A1)", json!(["A1", 1, [[1], [1]], [["inf", 1], [1, "inf"]]])),
        (
            "field GF(3); vars x, y; ideal (y^3 - x^5)^2",
            "A singularity of type E8",
            json!(["E8", 8, [[3, 5]], [["inf"]]]),
        ),
        (
            "vars x, y; at 1, 0; ideal y*(y^2 - (x - 1)^3)",
            "A singularity of type E7",
            json!(["E7", 7, [[1], [2, 3]], [["inf", 3], [3, "inf"]]]),
        ),
        ("x*y, y*z, z*x", "Analytically", json!([null, 2, null, null])),
    ];
    for (curve, start, expected) in table {
        let answer = certified(curve, &["--type"]);
        assert_eq!(
            json!(["name", "milnor", "semigroups", "intersections"].map(|key| &answer[key])),
            expected,
            "{curve}"
        );
        let text = prove(curve, &["--type"]).exits(0).stdout;
        assert!(text.split_once("\n\n").is_some_and(|(_, answer)| answer.starts_with(start)), "{text}");
    }
}

#[test]
fn what_is_no_curve_is_named() {
    let table = [
        ("vars x, y; ideal y^2 - x^3 + 1", "--at"),
        ("vars x, y; ideal x^2, y^3", "isolated point"),
        ("vars x, y, z; ideal y^2 - x*z, x^3 - y*z, z^2 - x^2*y + x^50", "isolated point"),
        ("vars x, y; ideal 0", "dimension 2"),
        ("vars x, y, z; ideal x*y - z^2", "dimension 2"),
        ("y^2*z - x^3", "give a point as in --at"),
        ("y^2 - x*z, z^2 - y*w, x*w - y*z", "give a point with colons"),
        ("vars x, y, z; ideal x*y, x*z", "dimension 2"),
        ("field GF(3); vars x, y, z, u; ideal x*y, 3*z, x*u", "dimension 3"),
    ];
    for (curve, message) in table {
        let run = prove(curve, &[]).exits(3);
        assert!(run.stderr.contains(message), "{curve}: {}", run.stderr);
    }
}

#[test]
fn a_reducible_modulus_is_named_only_when_it_is_in_the_way() {
    let field = "field Q[a]/(a^2 - 1); vars x, y";
    assert_eq!(certified(&format!("{field}; ideal y^2 - a*x^3"), &[])["semigroup"], json!([2, 3]));
    let run = prove(&format!("{field}; ideal y^2 - (a - 1)*x^2 - x^3"), &[]).exits(2);
    assert!(run.stderr.contains("has the factor a"), "{}", run.stderr);
}

#[test]
fn a_split_has_a_monomial_unless_it_needs_an_extension() {
    assert!(prove("vars x, y; ideal y^2 - x^2", &[]).exits(0).stdout.contains("the monomial z1*z2"));
    assert!(prove("vars x, y; ideal y^2 + x^2", &[]).exits(0).stdout.contains("each root of u0^2 + 1"));
}

#[test]
fn the_text_says_what_a_user_may_miss() {
    let [plane, space] = ["y - x^2", "y - x^2, z"].map(|curve| prove(curve, &[]).exits(0).stdout);
    assert!(plane.contains("--at") && plane.contains("unibranch singularities"), "{plane}");
    for (curve, is_plane) in [("y^2 - x^3 - 1", true), ("x^3 + y^3 - z^3", true), ("x^3 + y^2 - z", false)] {
        let error = prove(curve, &[]).exits(3).stderr;
        assert_eq!(error.contains("unibranch singularities"), is_plane, "{error}");
    }
    let [axes, tacnode] = ["x*y, y*z, x*z", "y^2 - x^4"].map(|curve| prove(curve, &["--type"]).exits(0).stdout);
    assert!(axes.contains("No type is proved") && !tacnode.contains("No type"), "{axes}");
    assert!(prove("x*(y^2 - x^3)", &["--type"]).exits(0).stdout.contains("an axis") && !tacnode.contains("an axis"));
    assert!(space.contains("--at") && !space.contains("singularities"), "{space}");
    assert!(prove("vars x, y; ideal y^2", &[]).exits(0).stdout.contains("not radical, so not prime"));
}

#[test]
fn the_reason_comes_in_words_before_its_formulas() {
    let table = [
        ("y^2 - x^3", "the simpler curve is one branch", "in_w(J) = (y^2 - x^3)"),
        ("x*y, y*z, z*x", "no part of the simpler curve is repeated", "which is radical"),
        ("(y^2 - x^3)^2", "repeat a part of the curve", "The radical is I = ("),
        ("x*((x^2 + y^2)^2 - x^5)", "The Newton polygon sorts the branches", "has the vertices (1, 4), (5, 0)"),
    ];
    for (curve, words, formula) in table {
        let text = prove(curve, &["--count"]).exits(0).stdout;
        assert!(text.split_once(words).is_some_and(|(_, rest)| rest.contains(formula)), "{text}");
    }
}

#[test]
fn new_names_avoid_the_curves() {
    let answer = certified("vars z1, r1; ideal (r1^2 - z1^3)^2 - z1^5*r1", &[]);
    assert_eq!(answer["variables"], json!(["z1", "r1", "zz1"]));
    assert_eq!(certified("vars r1, u0; ideal (r1^2 + u0^2)^2 - r1^5", &["--count"])["branches"], 2);
}

#[test]
fn the_extended_ideal_is_the_same_curve_at_the_same_point() {
    let answer =
        certified("field GF(5); vars x, y; at 1, -2; ideal ((y + 2)^2 - (x - 1)^3)^2 - (x - 1)^5*(y + 2)", &[]);
    let list = |key: &str| {
        answer[key].as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect::<Vec<_>>().join(", ")
    };
    let again = certified(&format!("field GF(5); vars {}; at 1, -2, 0; ideal {}", list("variables"), list("J")), &[]);
    assert_eq!((&again["semigroup"], &again["w"]), (&json!([4, 6, 13]), &answer["w"]));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let curve = "vars x, y, z; ideal x^4 - y*z^2, x*y - z^3, y^2 - x^3*z";
    assert_eq!(certified(curve, &["--count"])["sha256"], certified(curve, &["--count"])["sha256"]);
}

#[test]
fn the_curves_file_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cusp.curve");
    fs::write(&path, "y^2 - x^3").unwrap();
    unibranch(["prove".as_ref(), path.as_os_str(), "-o".as_ref(), path.as_os_str()]).exits(2);
    assert_eq!(fs::read_to_string(path).unwrap(), "y^2 - x^3");
}

#[test]
fn json_has_the_notes_on_how_the_curve_was_read() {
    let curve = r"$y^{2} = (x^2 - 2)^3$ at $(\sqrt{2}, 0)$";
    assert!(certified(curve, &[])["notes"].to_string().contains("square root of 2"));
    let run = prove(curve, &[]).exits(0);
    assert!(run.stderr.contains("square root of 2") && !run.stdout.contains("square root of 2"));
}

#[test]
fn a_large_matrix_of_intersections_must_be_asked_for() {
    let ask = |option| unibranch(["prove", "-e", "y^120 - x^120", option, "--json"]).exits(0).json();
    let (counted, typed) = (ask("--count"), ask("--type"));
    assert!(counted["intersections"].is_null() && !counted["certified_keys"].to_string().contains("intersections"));
    assert_eq!(counted["branch_groups"], typed["branch_groups"]);
    assert_eq!(typed["intersections"][119][0], 1);
}
