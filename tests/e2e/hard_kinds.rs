//! A small member of each family of the second benchmark, against the answer of its construction.

use unibranch_bench::{Row, hard_suite};

use crate::support::unibranch_with_input;

#[test]
fn every_family_has_its_answer() {
    let names = [
        "sparse-30-p7",
        "star-12-q",
        "digits-40-q",
        "far-point-9-p2",
        "number-field-3-q",
        "conjugates-3-q",
        "embedded-4-p3",
        "axes-4-p2",
        "chain-4-p2",
        "monomial-4-q",
        "monomial-moved-3-p5",
        "thick-3_4_5-p32003",
    ];
    for (name, seed) in names.into_iter().zip(1..) {
        let row = Row::build(name, seed).unwrap();
        let found = unibranch_with_input(["prove", "--count", "--json", "-"], row.strict_form()).exits(0).json();
        assert_eq!(row.disagreement(&found, true), None, "{name}");
    }
    let stem = |name: &str| name.split(|c: char| c.is_ascii_digit()).next().map(String::from);
    assert!(hard_suite().iter().all(|name| names.iter().any(|tested| stem(tested) == stem(name))));
}
