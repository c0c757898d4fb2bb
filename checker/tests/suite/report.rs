//! The words and the JSON of each kind of result.

use serde_json::json;
use unibranch_check::sha256;

use crate::draft::plane;
use crate::rules::{cusp, kuo, kuo_in_all, kuo_in_two, other_shapes};
use crate::truth::{CUSP, NODE};

#[test]
fn each_kind_of_result_has_its_sentence() {
    let prime = "the ideal is prime; the curve is irreducible, with semigroup <2, 3>, delta 1 and multiplicity 2.";
    let two = "the ideal is radical; the curve is reducible, with 2 branches, delta 9 and multiplicity 4.";
    let one = "the ideal is prime; the curve is irreducible, with semigroup <4, 6, 15>, delta 9 and multiplicity 4.";
    let [double, ..] = other_shapes();
    let thick = "the ideal is not radical, so not prime; the reduced curve is reducible, with at least 2 branches.";
    for (draft, cases, sentence) in [
        (cusp(), "", prime),
        (kuo(), "", two),
        (kuo_in_two(), "", one),
        (kuo().pencil("y*z", "T^2 - 1", "1"), "", "the curve is reducible, with at least 2 branches."),
        (double, "", thick),
        (cusp().over("Q[a]/(a^2 + 1)"), ", for each root of the modulus", prime),
        (cusp().over("any"), ", in every characteristic", prime),
        (kuo_in_all(), ", in every characteristic except 2", &format!("{two}\nIn characteristic 2: {one}")),
        (
            kuo().over("any").not_covered("2, 15"),
            ", in every characteristic (not covered: the primes that divide 2 or 15)",
            two,
        ),
    ] {
        let expected = format!("Analytically at the origin, over the algebraic closure{cases}: {sentence}");
        assert_eq!(draft.check().unwrap().to_string(), expected);
    }
    let moved = cusp().about("y^2 - (x - 1)^3", CUSP).at("1, 0").check().unwrap();
    assert_eq!(moved.to_string(), format!("Analytically at the point, over the algebraic closure: {prime}"));
}

#[test]
fn json_has_null_for_what_is_not_proved() {
    let draft = plane("Q", "y^2 - x^2", NODE).floor(2).form("y^2 - x^2").pencil("y", "T^2 - 1", "1");
    let expected = json!({
        "verdict": "reducible", "reduced": null, "branches": null, "delta": null, "multiplicity": null,
        "semigroup": null, "exceptions": null, "not_covered": null,
        "statement": "field Q\nvars x, y\nideal y^2 - x^2\n", "sha256": sha256(&draft.certificate.encode()),
    });
    assert_eq!(draft.check().unwrap().to_json(), expected);
}

#[test]
fn json_lists_the_exceptions() {
    let value = kuo_in_all().not_covered("35").check().unwrap().to_json();
    let two = json!({
        "verdict": "irreducible", "reduced": true, "branches": 1, "delta": 9, "multiplicity": 4,
        "semigroup": [4, 6, 15],
    });
    assert_eq!(value["exceptions"], json!({"2": two}));
    assert_eq!((&value["branches"], &value["not_covered"]), (&json!(2), &json!(["35"])));
}

#[test]
fn the_digest_is_sha256() {
    assert_eq!(sha256(b"abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
