//! The commands for the paper's algorithms, on the paper's examples and at their edges.

use serde_json::{Value, json};

use crate::support::unibranch;

/// The JSON of a command line whose arguments hold no space.
#[track_caller]
fn answer(line: &str) -> Value {
    let answer = unibranch(line.split_whitespace().chain(["--json"])).exits(0).json();
    assert_eq!(answer["certified"], false, "{line}");
    answer
}

/// Requires the values of some keys.
#[track_caller]
fn gives(line: &str, expected: &Value) {
    let answer = answer(line);
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(answer.get(key), Some(value), "{key} of {line}");
    }
}

#[track_caller]
fn refuses(line: &str, code: i32, reason: &str) {
    let message = unibranch(line.split_whitespace()).exits(code).stderr;
    assert!(message.contains(reason), "{line}: {message}");
}

#[test]
fn semigroups() {
    let prim = ["x2^2 - x1*x3", "x2*x3 - x1^3", "x3^2 - x1^2*x2"];
    gives(
        "semigroup 3 4 5",
        &json!({"conductor": 3, "genus": 2, "symmetric": false, "prim": prim}),
    );
    gives("semigroup 4 6 15 --member 25", &json!({"symmetric": true, "member": [1, 1, 1]}));
    gives(
        "semigroup 20 9 6 --member 43",
        &json!({"generators": [6, 9, 20], "conductor": 44, "member": null}),
    );
    let prim = ["x3^2 - x1*x2", "x2^2 - x1^3"];
    gives(
        "semigroup 8 12 10 --member 0",
        &json!({"gcd": 2, "genus": "inf", "prim": prim, "member": [0, 0, 0]}),
    );
    gives("semigroup 1", &json!({"conductor": 0, "prim": []}));
    refuses("semigroup 3 0", 2, "positive");
    refuses("semigroup 3 -4", 2, "positive");
    refuses("semigroup 3 4 --member 99999999999999999999", 4, "2^64");
    refuses("semigroup 2000001 2000002", 4, "limit is 1000000");
}

#[test]
fn local_sagbi_bases() {
    let basis = ["t^4", "t^6 + t^7", "t^13 + 1/2*t^14"];
    gives("sagbi t^4 t^6+t^7", &json!({"basis": basis, "semigroup": [4, 6, 13], "quotient": null}));
    gives("sagbi t^4 t^6+t^7 --field GF(2)", &json!({"semigroup": [4, 6, 15]}));
    gives("sagbi t^4 t^6+a*t^7 --field GF(2)[a]/(a^2+a+1)", &json!({"semigroup": [4, 6, 15]}));
    gives("sagbi t+t^2 0 t^2+t^3", &json!({"semigroup": [1]}));
    gives("sagbi t^4 t^6+t^1000001+t^1000002", &json!({"semigroup": [4, 6, 1_000_007]}));
    refuses("sagbi t^2+t^3 (t^2+t^3)^2", 2, "s = t^2 + t^3");
    refuses("sagbi t^2 t^6+2*t^7 --field GF(2)", 2, "(s, s^3)");
    refuses("sagbi t^2 1+t^3", 2, "series 2 has a constant term");
    refuses("sagbi t^2 t^3 --field any", 2, "one field");
    refuses("sagbi 0", 2, "not zero");
}

#[test]
fn local_reduction() {
    let cases = [
        ("t^10+t^12", "x1*x2", "-t^11 + t^12", json!("inf")),
        ("t^7", "0", "t^7", json!("inf")),
        ("3+t^4+t^6+t^7", "3 + x1 + x2", "0", json!("inf")),
        ("t^14", "x1^2*x2", "-t^15", json!("inf")),
        ("t^18", "x1^3*x2", "0", json!(19)),
    ];
    for (series, quotient, remainder, precision) in cases {
        let expected =
            json!({"quotient": quotient, "remainder": remainder, "precision": precision});
        gives(&format!("sagbi t^4 t^6+t^7 --reduce {series}"), &expected);
    }
}
