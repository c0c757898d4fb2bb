//! The words and the JSON of each kind of result.

use serde_json::json;
use unibranch_check::format::Rule::Reduce;
use unibranch_check::sha256;

use crate::draft::{Draft, plane};
use crate::rules::{cusp, kuo, kuo_in_all, kuo_in_two, node, other_shapes};
use crate::truth::{CUSP, NODE};

const GAP: &str = "The certificate is incomplete. Left open, and not covered: ";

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
            ", in every characteristic that is not left open below",
            &format!("{two}\n{GAP}characteristic 2, characteristic 3, characteristic 5."),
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
        "semigroup": null, "exceptions": null, "not_covered": null, "not_covered_primes": null,
        "milnor": null, "name": null, "branch_groups": null, "semigroups": null, "intersections": null,
        "complete": true, "for_each_root": false, "warnings": [], "certified_keys": ["verdict"],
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
fn the_certified_keys_are_the_results_that_are_not_null() {
    let about_the_report = ["complete", "for_each_root", "warnings", "certified_keys", "statement", "sha256"];
    for case in crate::rules::cases().iter().filter(|case| case.reason.is_none()) {
        let report = case.draft.check().unwrap();
        let value = report.to_json();
        let results = value.as_object().unwrap().iter().filter(|(key, _)| !about_the_report.contains(&key.as_str()));
        let proved: Vec<_> = results.filter(|(_, value)| !value.is_null()).map(|(key, _)| key).collect();
        assert_eq!(report.certified_keys(), proved);
    }
}

#[test]
fn small_primes_in_a_gap_are_named() {
    // 2·65521·(2^89 − 1), and 3·(2^61 − 1).
    let gaps = format!("{}, {}", 2 * 65521 * ((1_u128 << 89) - 1), 3 * ((1_u128 << 61) - 1));
    let report = cusp().over("any").not_covered(&gaps).check().unwrap();
    assert_eq!(report.to_json()["not_covered_primes"], json!([2, 3, 65521, (1_u64 << 61) - 1]));
    assert!(report.to_string().ends_with(", each characteristic that divides 618970019642690137449562111."));
}

#[test]
fn a_prime_with_less_or_more_proved_is_not_called_an_exception() {
    let by_pencil = node().pencil("y", "T^2 - 1", "1");
    let all = |generic: Draft, in_three| generic.over("any").but(2, CUSP).prime(2, char_two()).prime(3, in_three);
    let text = all(node(), by_pencil.clone()).check().unwrap().to_string();
    assert!(text.contains(", in every characteristic except 2 that is not left open below: "), "{text}");
    assert!(text.contains("\nIn characteristic 3 less is proved, and the rest is left open: the curve is reducible"));
    let text = all(by_pencil, node()).check().unwrap().to_string();
    assert!(text.contains(" except 2: ") && text.contains("\nIn characteristic 3 more is proved: "), "{text}");
}

/// The node y² − x² − x³ is a cusp in characteristic 2.
fn char_two() -> Draft {
    let extended = plane("GF(2)", "y^2 - x^2 - x^3", CUSP).weights(&[2, 2]).define("z", "y + x", 3).floor(2);
    extended.step(Reduce(0), &[1], 7).forms(&[(1, "y + x"), (2, "z^2 + x^3")])
}

#[test]
fn a_root_that_reads_as_a_product_is_explained() {
    for (name, is_explained) in [("xy", true), ("yyx", true), ("x2", true), ("x2y", true), ("a", false), ("xa", false)]
    {
        let report = cusp().over(&format!("Q[{name}]/({name}^2 + 1)")).check().unwrap();
        let warning = format!("Here {name} is a constant, a root of ({name}^2 + 1), not a product of variables.");
        assert_eq!(report.to_string().ends_with(&warning), is_explained);
        let value = report.to_json();
        assert_eq!(value["warnings"] == json!([warning]), is_explained);
        assert_eq!(value["for_each_root"], true);
    }
}

#[test]
fn the_digest_is_sha256() {
    assert_eq!(sha256(b"abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
