//! The constructions against textbook values, and the comparison that judges a run.
//! The end-to-end tests compare every family with the prover and the checker.

use serde_json::json;

use crate::{Answer, Curve, Row, suite};

fn answer(name: &str) -> Answer {
    Curve::build(name, 1).unwrap().answer().clone()
}

#[test]
fn a_name_and_a_seed_fix_the_curve() {
    for name in suite(1) {
        let row = |seed| Curve::build(&name, seed).unwrap().row();
        assert_eq!(row(1), row(1));
        assert!((2..5).any(|seed| row(seed) != row(1)), "{name} ignores the seed");
    }
}

#[test]
fn parametrizations_have_their_textbook_invariants() {
    let branch = |generators: &[u64], delta| Answer::of_branch(generators, delta);
    assert_eq!(answer("implicit-3_4_5-p2"), branch(&[3, 4, 5], 2));
    assert_eq!(answer("implicit-4_6-q"), branch(&[4, 6, 13], 8));
    assert_eq!(answer("implicit-4_6-p2"), branch(&[4, 6, 15], 9));
    // Three general lines in space are the coordinate axes.
    let axes = Answer { branches: 3, delta: 2, multiplicity: 3, semigroup: None };
    assert_eq!(answer("implicit-1_1_1-u-1_1_1-u-1_1_1-p32003"), axes);
    assert!(Curve::build("implicit-3_4_5-q", 1).unwrap().row().ideal.len() >= 3);
}

#[test]
fn bad_names_are_refused_for_the_right_reason() {
    let cases = [
        ("tower", "no field"),
        ("tower-2x2-p6", "prime"),
        ("tower-2x1-q", "2 or more"),
        ("space-2x2-in4-q", "in2 to in3"),
        ("contact-4-10-p2", "must not divide"),
        ("bouquet-0-q", "not a number"),
        ("implicit-3_4_5-u-3_4-q", "same number"),
        ("spiral-3-q", "no family"),
        ("star-10-p5", "must not divide"),
        ("axes-1-q", "from 2 to 64"),
        ("thick-4_6-q", "no common factor"),
    ];
    for (name, reason) in cases {
        let message = Row::build(name, 1).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_wrong_or_missing_value_is_a_disagreement() {
    let tacnode = Curve::build("contact-2-4-q", 1).unwrap().row();
    let mut result = json!({"verdict": "reducible", "reduced": true, "branches": 2, "multiplicity": 2});
    assert_eq!(tacnode.disagreement(&result, false), None);
    assert_eq!(tacnode.disagreement(&result, true).unwrap(), "delta is null, not 2");
    result["delta"] = 2.into();
    assert_eq!(tacnode.disagreement(&result, true), None);
    result["verdict"] = "irreducible".into();
    assert!(tacnode.disagreement(&result, false).unwrap().starts_with("verdict"));
}
