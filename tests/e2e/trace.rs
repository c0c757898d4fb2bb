//! `prove --trace`: the steps on the paper's examples, and how each kind of trace ends.

use serde_json::{Value, json};
use unibranch_bench::{Curve, Disguise};

use crate::support::unibranch_with_input;

fn trace(curve: &str) -> Value {
    let answer = unibranch_with_input(["prove", "-", "--trace", "--json"], curve).exits(0).json();
    assert_eq!(answer["trace"]["certified"], false);
    answer["trace"].clone()
}

/// One key of each step of a kind.
fn column(trace: &Value, kind: &str, key: &str) -> Value {
    let steps = trace["steps"].as_array().unwrap().iter();
    steps.filter(|step| step["step"] == kind).map(|step| step[key].clone()).collect()
}

/// What `initial` says of the trace's last ideal.
fn initial(trace: &Value, arguments: &[&str]) -> Value {
    let list = |key| Vec::from_iter(trace[key].as_array().unwrap().iter().filter_map(Value::as_str)).join(", ");
    let (field, variables, ideal) = (trace["field"].as_str().unwrap(), list("variables"), list("J"));
    let text = format!("field {field}\nvars {variables}\nideal {ideal}");
    unibranch_with_input([&["initial", "-", "--json"], arguments].concat(), text).exits(0).json()
}

#[track_caller]
fn has_tropisms(trace: &Value, tropisms: [&str; 2]) {
    assert_eq!(trace["verdict"], "reducible");
    assert_eq!(initial(trace, &[])["weights"], trace["w"]);
    for weights in tropisms {
        assert_eq!(initial(trace, &["--weights", weights])["monomial"], Value::Null, "{weights} on {trace}");
    }
}

#[test]
fn kuos_curve() {
    let found = trace("(y^2 - x^3)^2 - x^7");
    assert_eq!(column(&found, "initial", "omega"), json!([[4, 6]]));
    assert_eq!(column(&found, "binomial", "f"), json!(["y^2 - x^3"]));
    assert_eq!(column(&found, "binomial", "intersection"), json!([14]));
    assert_eq!(column(&found, "test", "special"), json!([["a - 1"], ["a - 1", "a + 1"]]));
    has_tropisms(&found, ["2,3,7,8", "2,3,8,7"]);

    let found = trace("field GF(2)\nideal (y^2 - x^3)^2 - x^7");
    assert_eq!(column(&found, "variable", "definition"), json!(["y^2 + x^3 + x^2*y"]));
    assert_eq!((&found["verdict"], &found["w"]), (&json!("irreducible"), &json!([4, 6, 15])));
}

#[test]
fn the_papers_space_curves() {
    let found = trace("x^3 - y^2, (z^2 - x^2*y)^2 - x^3*y^2*z");
    assert_eq!(column(&found, "initial", "omega"), json!([[8, 12, 14], [8, 12, 14, 31]]));
    assert_eq!(found["verdict"], "irreducible");

    let found = trace("x^3 - y^2, (z^2 - x*y)^2 - x^2*y*z^2");
    assert_eq!(column(&found, "binomial", "intersection"), json!([24]));
    has_tropisms(&found, ["4,6,5,14,12", "4,6,5,12,14"]);

    let found = trace("(x^3 + y^2)*x - y*z^2, y^2 - x*z, z^3 - (x^3 + y^2)*y");
    assert_eq!(column(&found, "initial", "monomial"), json!(["x*y^2"]));
}

#[test]
fn every_way_to_two_tropisms() {
    has_tropisms(&trace("y^2 + x^3 + x*y"), ["1,1", "1,2"]);
    has_tropisms(&trace("x*(y^2 - x^3)"), ["inf,1", "2,3"]);
    has_tropisms(&trace("(y - x)*(y - x - x^2)"), ["1,1,inf", "1,1,2"]);

    let drops = trace("(y - x - x^2)*(y - x - x^4)");
    assert_eq!(column(&drops, "test", "case"), json!([3, 1]));
    has_tropisms(&drops, ["1,1,2,3", "1,1,4,3"]);

    let conjugate = trace("y^2 + x^2 + x^3");
    assert_eq!(conjugate["field"], "Q[a]/(a^2 + 1)");
    has_tropisms(&conjugate, ["1,1,1,2", "1,1,2,1"]);
    has_tropisms(&trace("(y - x)*(y^2 + x^2) + x^4"), ["1,1,1,2", "1,1,2,1"]);
    has_tropisms(&trace("field GF(2)\nideal y^3 + x^2*y + x^3 + x^4"), ["1,1,1", "1,1,2"]);
}

#[test]
fn input_outside_the_papers_hypotheses() {
    let double = trace("(y^2 - x^3 - x^4)^2");
    assert_eq!(double["steps"][0]["step"], "radical");
    assert_eq!((&double["verdict"], &double["w"]), (&json!("irreducible"), &json!([2, 3])));
    assert_eq!(trace("y^2, x*y")["w"], json!([1]));

    let flat = trace("vars x, z1, y\nideal z1 + x*z1, (y^2 - x^3)^2 - x^5*y + z1");
    assert_eq!((&flat["variables"], &flat["w"]), (&json!(["x", "y", "z2"]), &json!([4, 6, 13])));
    assert_eq!(trace("vars x, y\nat 1, 0\nideal y^2 - (x - 1)^3")["w"], json!([2, 3]));
    assert_eq!(trace("field any\nideal y^2 - x^3")["field"], "Q");
}

#[test]
fn curves_with_known_answers() {
    let shapes = ["tower-2x2", "tower-3x2", "wild-2x3", "twin-2", "bouquet-2", "space-2x2-in3", "implicit-4_6_9"];
    let names = shapes.iter().flat_map(|shape| ["p2", "p3", "p101"].map(|field| format!("{shape}-{field}")));
    for (name, seed) in names.zip(1..) {
        let curve = Curve::build(&name, seed).unwrap().disguised(Disguise::Linear, seed);
        let found = trace(&curve.row().strict_form());
        assert_eq!(found["verdict"] == "irreducible", curve.answer().semigroup.is_some(), "{name}");
    }
}
