//! `singularities`: curves with known answers, changes of coordinates, and refusals.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::{Value, json};
use unibranch_bench::Row;

use crate::support::{checker, unibranch};

fn singularities(field: &str, polynomial: &str) -> Value {
    let variables = if polynomial.contains('z') { "x,y,z" } else { "x,y" };
    unibranch(["singularities", "-e", polynomial, "--field", field, "--vars", variables, "--json"]).exits(0).json()
}

/// What no change of coordinates changes: the genus, δ, and the type of each point over the closure.
fn invariants(answer: &Value) -> (Value, Vec<String>) {
    let points = answer["points"].as_array().unwrap().iter();
    let copies =
        |point: &Value| vec![point["branch_groups"].to_string(); point["conjugates"].as_u64().unwrap() as usize];
    let mut types: Vec<_> = points.flat_map(copies).collect();
    types.sort();
    (json!(["degree", "reduced", "irreducible", "genus", "delta"].map(|key| &answer[key])), types)
}

/// A field and a polynomial, with the number of singular points and the genus.
const CURVES: &[(&str, &str, u64, Option<u64>)] = &[
    ("Q", "x", 0, Some(0)),
    ("Q", "z", 0, Some(0)),
    ("Q", "y^2 - x^5 - 1", 1, Some(2)),
    ("Q", "(x^2 + y^2)^2 - x^2 + y^2", 3, Some(0)),
    // The astroid has six cusps and four nodes.
    ("Q", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2", 10, Some(0)),
    // Lissajous's curve T5(x) = T4(y), whose nodes share vertical lines.
    ("Q", "16*x^5 - 20*x^3 + 5*x - (8*y^4 - 8*y^2 + 1)", 6, Some(0)),
    // Five conjugate nodes, and five conjugate cusps, off every axis.
    ("Q", "((3*x + 1)*y - 7)^2 - x*(2*x^5 - 9*x + 3)^2", 6, Some(0)),
    ("Q", "((3*x + 1)*y - 7)^2 - (2*x^5 - 9*x + 3)^3", 6, Some(2)),
    // Klein's quartic is smooth, except in characteristic 7.
    ("GF(2)", "x^3*y + y^3*z + z^3*x", 0, Some(3)),
    ("GF(7)", "x^3*y + y^3*z + z^3*x", 1, Some(0)),
    ("GF(2)", "y^8 + y + x^2*(x^8 + x)", 1, Some(14)),
    ("GF(3)", "y^3 + y - x^4", 0, Some(3)),
    ("GF(2)", "y^2 + x^3 + x + 1", 1, Some(0)),
    ("GF(2)[t]/(t^2 + t + 1)", "y^2 + x*y + x^3 + t*x^2", 1, Some(0)),
    ("GF(2305843009213693951)", "y^3 - x^2*(x - 1)^2", 2, Some(1)),
    ("Q[i]/(i^2 + 1)", "y^2 - (x - i)^2*(x^3 - 2)", 2, Some(1)),
    ("Q[c]/(c^3 - 2)", "y^2 - (x^3 - 2)^2*(x - c - 1)", 4, Some(0)),
    // These split over an extension only.
    ("Q", "x^2 + y^2", 1, None),
    ("Q", "x^3 + 2*y^3 + 4*z^3 - 6*x*y*z", 3, None),
    ("GF(2)", "(y + x^2)^2 + (y + x^2) + 1", 1, None),
    // These have a low degree in one variable.
    ("Q", "y^2 + x^40", 2, None),
    ("GF(3)", "x^2 + y^40", 2, None),
    ("GF(2)", "(y + x^9)^2 + (y + x^9) + 1", 1, None),
    ("GF(2)", "(y^2 + x^9)*(y + x^7)", 7, None),
    // A vertical line, the line at infinity, and a component on which a derivative vanishes.
    ("Q", "x*(y^2 - x - 2)", 2, None),
    ("Q", "x*(x - 1)", 1, None),
    ("Q", "z*(x*y - z^2)", 2, None),
    ("GF(2)", "(x + y^2)*(y + x^2)", 4, None),
];

#[test]
fn known_curves_get_their_points_and_their_genus() {
    for (field, polynomial, points, genus) in CURVES {
        let answer = singularities(field, polynomial);
        let found = ["singular_points", "genus", "irreducible", "reduced"].map(|key| &answer[key]);
        assert_eq!(json!(found), json!([points, genus, genus.is_some(), true]), "{polynomial} over {field}");
    }
}

#[test]
fn the_families_of_the_benchmark_have_their_genus() {
    let shapes = ["fermat-5-p3", "lissajous-4-5-q", "cyclic-4-3-q", "cyclic-6-4-p5", "artin-schreier-5-p2"];
    for name in shapes.into_iter().flat_map(|shape| [shape.to_string(), format!("moved-{shape}")]) {
        let row = Row::build(&name, 1).unwrap();
        assert_eq!(row.disagreement(&singularities(&row.field, &row.ideal[0]), false), None, "{name}");
    }
}

#[test]
fn a_repeated_factor_is_taken_once() {
    for (field, thick, reduced) in [
        ("Q", "(y^2 - x^3)^2", "y^2 - x^3"),
        ("Q", "(x*y - 1)^2*(x - 2)^3*y", "(x*y - 1)*(x - 2)*y"),
        ("Q", "z^3*(x^2 - y*z)", "z*(x^2 - y*z)"),
        ("Q", "(x^2 - 2)^2", "x^2 - 2"),
        ("GF(2)", "(y^3 + x^2 + x*y)^2*(x + 1)^4", "(y^3 + x^2 + x*y)*(x + 1)"),
        ("GF(3)[t]/(t^2 + 1)", "(y^2 - t*x^5)^3", "y^2 - t*x^5"),
    ] {
        let mut answer = singularities(field, thick);
        assert_eq!(std::mem::replace(&mut answer["reduced"], json!(true)), false, "{thick}");
        assert_eq!(invariants(&answer), invariants(&singularities(field, reduced)), "{thick}");
    }
}

/// The form after the substitution x += a·y + b·z, then y += c·z + d·x, then z += e·x + f·y.
fn moved(form: &str, shears: [i8; 6]) -> String {
    let steps = [("x", "y", "z"), ("y", "z", "x"), ("z", "x", "y")];
    steps.iter().zip(shears.chunks(2)).fold(form.to_string(), |form, ((own, second, third), c)| {
        form.replace(own, &format!("({own} + ({})*{second} + ({})*{third})", c[0], c[1]))
    })
}

#[test]
fn a_projective_change_of_coordinates_keeps_the_genus_and_the_types() {
    // A sum of monomials is sparse enough to be singular at the three corners, and often reducible.
    let monomial = (1..4_i8, 0..=6_u32, 0..=6_u32).prop_map(|(c, i, j)| (c, i.min(j), i.abs_diff(j), 6 - i.max(j)));
    let fields = ["Q", "GF(2)", "GF(3)", "GF(5)", "GF(101)", "GF(2)[t]/(t^2 + t + 1)", "Q[s]/(s^2 - 5)"];
    let cases =
        (prop::sample::select(fields.to_vec()), prop::collection::vec(monomial, 2..5), prop::array::uniform6(-2..3_i8));
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let config = Config { cases: 60, failure_persistence: None, max_shrink_iters: 0, ..Config::default() };
    let outcome = TestRunner::new_with_rng(config, rng).run(&cases, |(field, terms, shears)| {
        let terms: Vec<_> = terms.iter().map(|(c, i, j, k)| format!("{c}*x^{i}*y^{j}*z^{k}")).collect();
        // The last term keeps the form from vanishing.
        let form = format!("x*({}) + y^4*z^3", terms.join(" + "));
        let after = singularities(field, &moved(&form, shears));
        prop_assert_eq!(invariants(&singularities(field, &form)), invariants(&after), "{} over {}", form, field);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_point_can_be_pasted_into_prove() {
    for (field, polynomial, ..) in CURVES {
        let variables = if polynomial.contains('z') { "x,y,z" } else { "x,y" };
        for point in singularities(field, polynomial)["points"].as_array().unwrap() {
            let coordinates = [0, 1, 2].map(|i| point["coordinates"][i].as_str().unwrap());
            let (at, field) = (format!("({})", coordinates.join(" : ")), point["field"].as_str().unwrap());
            let args =
                ["prove", "-e", polynomial, "--vars", variables, "--field", field, "--at", &at, "--type", "--json"];
            let answer = unibranch(args).exits(0).json();
            assert_eq!(answer["branch_groups"], point["branch_groups"], "{polynomial} at {at} over {field}");
        }
    }
}

#[test]
fn the_checker_prints_what_the_prover_does() {
    let folder = tempfile::tempdir().unwrap();
    let [curve, certificate] = ["in.curve", "out.cert"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&curve, "field Q\nvars x, y\nideal (x^2 + y^2 - 1)^3 + 27*x^2*y^2\n").unwrap();
    let answer = unibranch(["singularities", &curve, "-o", &certificate, "--json"]).exits(0).json();
    let report = checker([&certificate, "--against", &curve, "--json"]).exits(0).json();
    let keys = answer["certified_keys"].as_array().unwrap();
    assert!(keys.contains(&json!("genus")));
    for key in keys.iter().map(|key| key.as_str().unwrap()).chain(["sha256", "statement"]) {
        assert_eq!(answer[key], report[key], "{key}");
    }
    std::fs::write(&curve, "field Q\nvars x, y\nideal (x^2 + y^2 - 1)^3 + 26*x^2*y^2\n").unwrap();
    checker([&certificate, "--against", &curve]).exits(1);
}

#[test]
fn the_text_shows_what_the_table_cannot() {
    for (polynomial, line) in [
        ("(x^2 + y^2)^3 - 4*x^2*y^2", "  Two branches of group 1 meet with multiplicity 1 or 2."),
        (
            "(x^2 + y^2)^2 - x^2 + y^2",
            "A row goes into prove or branches as in --field 'Q[a]/(a^2 + 1)' --at '(1 : a : 0)'.",
        ),
        ("(y - 1)^2", "The reduced curve is y - 1 = 0."),
    ] {
        let text = unibranch(["genus", "-e", polynomial, "--vars", "x,y"]).exits(0).stdout;
        assert!(text.lines().any(|own| own == line), "{text}");
    }
}

#[test]
fn what_is_no_plane_curve_is_refused() {
    for (args, code, reason) in [
        (&["-e", "x*z - y^2", "-e", "x^3 - z^2"][..], 2, "one equation"),
        (&["-e", "x*z - y"], 2, "a form in three"),
        (&["-e", "y^2 = x^3 + t*x"], 2, "a parameter needs a value"),
        (&["-e", "y^2 - x^3", "--at", "1,1"], 2, "takes no --at"),
        (&["-e", "x^2 - 1"], 2, "--vars"),
        (&["-e", "y^2 - x^3", "--field", "any"], 2, "not `any`"),
        (&["-e", "y^2 - x^3", "--field", "Q[a]/(a^2 - 1)"], 2, "reducible"),
        (&["-e", "7", "--vars", "x,y"], 3, "constant"),
        (&["-e", "x - x", "--vars", "x,y"], 3, "zero"),
        (&["-e", "x^1000000 + y^3"], 4, "limit of 300"),
    ] {
        let run = unibranch([&["singularities"], args].concat()).exits(code);
        assert!(run.stderr.contains(reason), "{args:?}: {}", run.stderr);
    }
}
