//! What all commands share: sources of curves, errors, help and pipes.

use crate::support::{unibranch, unibranch_with_input};

#[test]
fn a_curve_comes_from_arguments_or_standard_input() {
    let strict = "field GF(5)\nvars y, x\nat -1, 1\nideal -x^3 + y^2\n";
    let options = ["--field", "GF(5)", "--vars", "y,x", "--at", "-1,1"];
    let given = unibranch(["format", "-e", "-x^3 + y^2"].iter().chain(&options));
    assert_eq!(given.exits(0).stdout, strict);
    assert_eq!(unibranch_with_input(["format", "-"], strict).exits(0).stdout, strict);
}

#[test]
fn errors_are_json_too() {
    for args in [["format", "no-such-file", "--json"], ["format", "--no-such-option", "--json"]] {
        let error = unibranch(args).exits(2).json();
        assert!(error["error"].as_str().unwrap().contains("no-such"), "{error}");
        assert_eq!(error["exit"], 2);
    }
}
