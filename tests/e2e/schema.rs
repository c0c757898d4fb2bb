//! Holds `docs/spec/certificate.cddl` to the certificates in `certs/` and to the checker's types.

use std::fs;

use cddl_cat::validate_cbor_bytes;
use serde_json::{Value, json};
use unibranch_check::format::Certificate;
use unibranch_check::whole;

use crate::support::root;

/// Validates a certificate of either version.
fn validate(bytes: &[u8]) -> Result<(), String> {
    let [first, second] = ["certificate", "whole"].map(|name| root().join(format!("docs/spec/{name}.cddl")));
    let schema = fs::read_to_string(first).unwrap() + &fs::read_to_string(second).unwrap();
    let rule = if whole::format::Certificate::decode(bytes).is_ok() { "whole-certificate" } else { "certificate" };
    validate_cbor_bytes(rule, &schema, bytes).map_err(|error| error.to_string())
}

/// The encoding of a value that has every part of the format. It proves nothing.
fn every_part() -> Vec<u8> {
    let rules = [json!({"reduce": 0}), json!({"pair": [0, 1]}), json!({"expand": 1})];
    let steps = rules.map(|rule| json!({"rule": rule, "divisors": [0], "precision": 1_u64 << 60}));
    let basis = json!({"precision": 3, "steps": steps, "lines": [2]});
    let identity = json!({"unit": "1", "cofactors": ["x"]});
    let radical = json!({
        "generators": ["x"], "contains": [identity], "nilpotent": [[2, identity]], "proper": basis,
    });
    let ending = |conclusion: Value, saturation: &Value| {
        json!({"radical": null, "argument": {"initial_ideal": {
            "definitions": [["z", "x"]], "weights": [1, u32::MAX], "parameter": 0,
            "enlargement": ["x"], "saturation": saturation, "colength": basis, "precision": 9, "steps": steps,
            "forms": [[0, "z"]], "conclusion": conclusion,
        }}})
    };
    let pencil = json!({"element": "z", "name": "t", "factor": "t", "cofactor": "1"});
    let leaf = json!({"width": 2, "height": 2, "roots": []});
    let root = json!({"edge": 0, "name": "r", "factor": "r", "tail": "0", "polygon": leaf});
    let polygon = json!({"width": 5, "height": 5, "roots": [root]});
    let certificate = json!({
        "unibranch": 1,
        "statement": {"field": "any", "vars": ["x"], "at": ["1"], "ideal": ["0"]},
        "proof": {"radical": radical, "argument": {"polygons": polygon}},
        "primes": [
            [2, ending(json!("prim"), &basis)],
            [3, ending(json!("count"), &Value::Null)],
            [5, ending(json!({"monomial": "z"}), &Value::Null)],
            [u64::MAX, ending(json!({"pencil": pencil}), &Value::Null)],
        ],
        "not_covered": ["77"],
    });
    serde_json::from_value::<Certificate>(certificate).unwrap().encode()
}

#[test]
fn the_archived_certificates_match_the_schema() {
    let paths = fs::read_dir(root().join("certs")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension() == Some("cert".as_ref())).collect();
    assert!(!paths.is_empty(), "no certificate was found");
    for path in paths {
        assert_eq!(validate(&fs::read(&path).unwrap()), Ok(()), "{}", path.display());
    }
}

#[test]
fn the_schema_admits_every_part_of_the_format() {
    assert_eq!(validate(&every_part()), Ok(()));
}

#[test]
fn the_schema_admits_every_part_of_a_whole_certificate() {
    let polygon = json!({"width": 3, "height": 3, "roots": []});
    let points = [json!({"value": "0"}), json!({"quotient": ["1", "a"]})].map(|v| json!({"v": v, "polygon": polygon}));
    let pairs = [["0", "1"]];
    let certificate = json!({
        "unibranch": 2,
        "statement": {"field": "Q", "vars": ["x", "y"], "at": [], "ideal": ["0"]},
        "repeated": [["x", 2]], "axes": [1, 0, 2],
        "verticals": [{"u": {"root": ["a", "a"]}, "points": points}], "at_infinity": points, "pole": polygon, "prime": 7,
        "residue_fields": [{"factor": "s", "extension": ["e", "e"], "generator": "3", "polars": pairs, "lines": pairs}],
        "factorization": {"roots": [["i", "i"]], "factors": ["x", "y"]},
    });
    let bytes = serde_json::from_value::<whole::format::Certificate>(certificate).unwrap().encode();
    assert_eq!(validate(&bytes), Ok(()));
}

#[test]
fn the_schema_refuses_a_misspelt_word_at_any_depth() {
    for word in ["unibranch", "cofactors", "expand", "tail", "count", "element"] {
        let mut bytes = every_part();
        let start = bytes.windows(word.len()).rposition(|part| part == word.as_bytes()).unwrap();
        bytes[start] = b'_';
        assert!(validate(&bytes).is_err(), "{word}");
    }
}
