//! `--field any`, against direct runs at every prime below 100.
//!
//! With `UNIBRANCH_CORPUS` set to JSON Lines files, their curves over Q are compared too.

use serde_json::{Value, json};

use crate::support::{batch, corpus, result, unibranch};

/// The characteristics below 100 in which the answer for `any` differs from a direct run.
fn disagreements(row: &Value, count: bool) -> Vec<String> {
    let primes = (2..100u64).filter(|p| (2..*p).all(|d| p % d != 0));
    let fields = ["any".into(), "Q".into()].into_iter().chain(primes.clone().map(|p| format!("GF({p})")));
    let rows: Vec<_> = fields
        .map(|field: String| json!({"id": field, "field": field, "vars": row["vars"], "ideal": row["ideal"]}))
        .collect();
    let answers = batch(&rows, count);
    let (any, mut faults) = (&answers[0], Vec::new());
    assert!(any["verdict"].is_string(), "{row}: {any}");
    for (p, direct) in [0].into_iter().chain(primes).zip(&answers[1..]) {
        let claimed = any["exceptions"].get(p.to_string());
        let covered = !any["not_covered"].as_array().unwrap().contains(&json!(p.to_string()));
        // Without --count, one proof may show the ideal to be radical or not where another is silent.
        let keys = |answer: &Value| {
            if count || answer["branches"] == 1 { result(answer) } else { answer["verdict"].clone() }
        };
        let agrees = match covered {
            true => keys(claimed.unwrap_or(any)) == keys(direct),
            false => direct["exit"] == 2 || direct["exit"] == 3,
        };
        if !agrees || claimed.is_some_and(|claim| result(claim) == result(any)) {
            faults.push(format!("{row} in characteristic {p}: {any} against {direct}"));
        }
    }
    faults
}

#[test]
fn one_certificate_agrees_with_every_small_prime() {
    let plane = [
        "(y^2 - x^3)^2 - x^7",
        "y^2 - 15*x^2 - x^3",
        "y^3 - x^3",
        "(y^2 - x^3)^2 - 4*x^5*y - 7*x^7",
        "(y - x^2)*(y - 12*x^2)*(y^2 - 97*x^3)",
        "6*y^2 - 6*x^3",
        "y^2 - x^3/5",
        "(y^2 - 3*x^5)^2",
    ];
    let space = [["x^3 - y^2", "(z^2 - x^2*y)^2 - x^3*y^2*z"], ["x*y + y*z + z*x", "x^2 + y^3 + z^3"]];
    let plane = plane.map(|f| json!({"vars": ["x", "y"], "ideal": [f]}));
    let rows = plane.into_iter().chain(space.map(|ideal| json!({"vars": ["x", "y", "z"], "ideal": ideal})));
    let rows = rows.chain(corpus().into_iter().filter(|row| row["field"] == "Q"));
    let faults: Vec<_> = rows.flat_map(|row| [false, true].map(|count| disagreements(&row, count))).flatten().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn any(f: &str) -> Value {
    unibranch(["prove", "-e", f, "--field", "any", "--count", "--json"]).exits(0).json()
}

#[test]
fn only_primes_with_another_result_are_exceptions() {
    let kuo = any("(y^2 - x^3)^2 - x^7");
    assert_eq!(kuo["exceptions"].as_object().unwrap().len(), 1);
    assert_eq!(kuo["exceptions"]["2"]["semigroup"], json!([4, 6, 15]));
    assert_eq!(any("y^3 - x^3")["exceptions"]["3"]["reduced"], false);
    assert_eq!(any("y^2 - x^3 - 3*x*y^2")["exceptions"], json!({}));
}

#[test]
fn what_is_not_covered_is_named() {
    assert_eq!(any("6*y^2 - 6*x^3")["not_covered"], json!(["2", "3"]));
    // 2^127 − 1 is a prime, too large to be a characteristic.
    let prime = u128::MAX >> 1;
    assert_eq!(any(&format!("y^2 - {prime}*x^3"))["not_covered"], json!([prime.to_string()]));
}
