//! Certificates that break one hypothesis each, with the reason for their rejection.

use serde_json::json;

use super::{Draft, conjugate_nodes, curve, nodal_cubic, quotient, root, stacked_nodes, two_conjugate_lines, value};

#[track_caller]
fn rejected(draft: Draft, reason: &str) {
    match draft.check() {
        Ok(report) => panic!("accepted: {report}"),
        Err(error) => assert!(error.to_string().contains(reason) && !error.is_limit(), "{error}"),
    }
}

#[test]
fn the_statement_is_one_plane_curve() {
    rejected(curve("any", "y - x"), "the field is `any`");
    rejected(curve("Q", "y - x").with("/statement/at", json!(["1", "1"])), "has a point");
    rejected(curve("Q", "y - x").with("/statement/ideal", json!(["y - x", "x"])), "one generator");
    rejected(curve("Q", "y - x").with("/statement/vars", json!(["x", "y", "z", "w"])), "two or three variables");
    rejected(curve("Q", "y - x^2 + z").form(), "no form");
    rejected(curve("Q", "1"), "constant");
    rejected(curve("Q", "y - x").with("/axes", json!([1, 1, 2])), "no permutation");
    rejected(curve("Q[s]/(s^2 - 1)", "(s - 1)*x^2 + y").factors(&["s^2 - 1"]), "zero divisor");
}

#[test]
fn a_repeated_factor_is_neither_invented_nor_hidden() {
    let line = || curve("Q", "y - x");
    rejected(line().with("/repeated", json!([["y - x", 2]])), "another polynomial");
    rejected(line().with("/repeated", json!([["y - x", 1]])), "no part is repeated");
    rejected(line().with("/repeated", json!([["y - x", 1], ["2", 2]])), "constant");
    rejected(curve("Q", "y^2").with("/repeated", json!([["y", 2], ["x", 0]])), "an exponent is zero");
    rejected(curve("Q", "(y - x^2)^2").with("/axes", json!([2, 1, 0])), "not listed");
    rejected(curve("Q", "y*z^2").form(), "the whole line is singular");
    let double_line = curve("Q", "x^2*(y - 1)").vertical(value("0"), &[]).with("/axes", json!([0, 1, 2]));
    rejected(double_line, "the pole is singular");
}

#[test]
fn no_point_is_left_out() {
    let unlisted = "a singular point is not listed";
    rejected(curve("Q", "y^2 - x^3"), "a vertical line that is not listed");
    rejected(curve("Q", "y^2 - x^3").vertical(value("0"), &[]), unlisted);
    rejected(curve("Q", "x*y^2 - 1"), "at infinity: a singular point is not listed");
    rejected(curve("Q", "(x^2 + y^2)^2 - x^2 + y^2").origin().lines(), "at infinity: a singular point is not listed");
    rejected(curve("Q", "x^2*y - 1"), "the pole is singular");
    // One of two conjugates, and one of two on a vertical line.
    let one_conjugate = conjugate_nodes("Q[s]/(s^2 - 2)").vertical(value("s"), &[value("0")]);
    rejected(one_conjugate.factors(&["s^2 - 2"]), "a vertical line that is not listed");
    rejected(stacked_nodes().vertical(value("0"), &[value("1")]), unlisted);
    // On a vertical component the resultant has order 1 only.
    rejected(curve("Q", "x*y").vertical(value("0"), &[]), unlisted);
}

#[test]
fn the_resultants_are_honest() {
    let cusp = || curve("Q", "y^2 - x^3");
    rejected(cusp().residue("polars", json!([])), "every resultant is zero");
    rejected(cusp().residue("polars", json!([["0", "0"]])), "a polar is zero");
    rejected(cusp().residue("generator", json!("1")), "the powers of the generator");
    rejected(cusp().residue("generator", json!("-1")), "the powers of the generator");
    rejected(cusp().origin().residue("generator", json!("0")), "too few powers");
    rejected(curve("Q", "x"), "v does not occur");
    // The derivative by y vanishes on the component x = y^2.
    let inseparable = curve("GF(2)", "(x + y^2)*y").origin().infinity(value("0")).splits(&[], ["x + y^2", "y"]);
    let large = inseparable.residue("extension", json!(["e", "e^6 + e + 1"])).residue("generator", json!("e"));
    rejected(large.residue("polars", json!([["0", "1"]])), "every resultant is zero");
}

#[test]
fn no_point_is_invented_or_listed_twice() {
    rejected(nodal_cubic().origin(), "a vertical line is listed twice");
    rejected(curve("Q", "y^2 - x^3").vertical(value("0"), &[value("0"), value("0")]), "a point is listed twice");
    rejected(nodal_cubic().vertical(root("a", "a^2 + a"), &[]), "a vertical line is listed twice");
    rejected(curve("Q", "y^2 - x^3").vertical(root("a", "a^2"), &[value("0")]), "zero divisor");
    rejected(nodal_cubic().vertical(value("-1"), &[value("0")]), "a point is smooth");
    rejected(nodal_cubic().vertical(value("1"), &[value("1")]), "not on the curve");
    rejected(curve("Q", "y^2 - x^3").vertical(root("y", "y"), &[value("0")]), "used twice");
    rejected(curve("Q", "y^2 - x^3").vertical(quotient("0", "1"), &[value("0")]), "u is a quotient");
    rejected(curve("GF(10007)", "y^2 - x^3").vertical(value("0"), &[quotient("0)*(1", "1")]), "expected an operator");
}

#[test]
fn a_point_without_a_type_is_refused() {
    // The transform v^7 + u*v^2 + u^3 is cut off before its term v^7.
    let transform = json!({"width": 4, "height": 6, "roots": []});
    let roots = json!([{"edge": 0, "name": "r", "factor": "r - 1", "tail": "0", "polygon": transform}]);
    let draft = curve("Q", "(y - x)^7 + x^6*(y - x)^2 + x^10").origin();
    rejected(
        draft.with("/verticals/0/points/0/polygon", json!({"width": 11, "height": 11, "roots": roots})),
        "no type",
    );
}

#[test]
fn the_prime_is_a_good_one() {
    rejected(nodal_cubic().with("/prime", json!(10005)), "not prime");
    rejected(curve("GF(7)", "y - x").with("/prime", json!(11)), "not the characteristic");
    rejected(curve("Q", "y^2 - x^3 - 1/10007"), "no constant");
    rejected(curve("Q", "y^2 - x^3 - 1 - 10007*x^5"), "the degree of the curve drops");
    // Two nodes meet, a node becomes a cusp, and a cusp appears.
    let meeting = curve("Q", "y^2 - (x + 1)*x^2*(x - 10007)^2").pole().lines().origin();
    rejected(meeting.clone().vertical(value("10007"), &[value("0")]), "a vertical line is listed twice");
    rejected(meeting, "another type modulo the prime");
    rejected(curve("Q", "y^2 - 10007*x^2 - x^3").origin(), "another type modulo the prime");
    rejected(curve("Q", "y^2 - x^3 - 10007").origin(), "lift: line 0: a point is not on the curve");
    // A root runs off to infinity.
    let cusp = || curve("Q", "y^2 - x^3");
    rejected(cusp().vertical(root("a", "10007*a^2 + a"), &[value("0")]), "the degree of a modulus drops");
    rejected(cusp().vertical(value("0"), &[root("b", "10007*b^2 + b")]), "the degree of a modulus drops");
}

#[test]
fn an_ordinary_point_is_singular_in_characteristic_zero() {
    let at_roots = |draft: Draft| draft.vertical(root("a", "a^2 - 2"), &[quotient("0", "a")]);
    for error in ["10007", "10007*y", "10007*(x^2 - 2)"] {
        let nearly = curve("Q", &format!("y^2 - x*(x^2 - 2)^2 + {error}")).pole().lines();
        rejected(at_roots(nearly), "the multiplicity is less");
    }
    rejected(at_roots(curve("Q", "y^2 - x*(x^2 - 2)^3").pole()), "not ordinary");
    rejected(curve("Q", "y^2 - x^2 - x^3").vertical(value("0"), &[quotient("0", "1")]).lines(), "u is no root");
}

#[test]
fn every_root_of_the_modulus_is_covered() {
    // The curve is smooth for s = 2, and has a cusp for s = 0.
    let family = || curve("Q[s]/(s^2 - 2*s)", "y^2 - x^3 - s");
    rejected(family().factors(&["s - 2"]), "the product of the factors");
    rejected(family().factors(&["s - 2", "s - 2"]), "the product of the factors");
    rejected(family().factors(&["s - 2", "s"]), "residue field 1");
    rejected(family().factors(&[]), "the product of the factors");
    rejected(family(), "a factor is missing");
    rejected(curve("Q[s]/((s - 2)*(10007*s + 1))", "y - s*x").factors(&["s - 2"]), "the degree of the modulus drops");
    rejected(curve("Q", "y - x").factors(&["1"]), "one residue field");
    rejected(curve("Q", "y - x").with("/residue_fields", json!([])), "one residue field");
    // A node for s = 2, and a cusp for s = 0.
    let mixed = curve("GF(10007)[s]/(s^2 - 2*s)", "y^2 - s*x^2 - x^3").origin().lines();
    rejected(mixed.factors(&["s - 2", "s"]), "the residue fields differ");
}

#[test]
fn a_reducible_curve_does_not_pass_for_irreducible() {
    rejected(two_conjugate_lines(), "nothing shows the curve irreducible");
    // The prime is 3 modulo 4, so the norm is irreducible modulo it.
    rejected(two_conjugate_lines().lines(), "conjugate components");
    rejected(curve("Q", "x^2 - y^2").origin().lines(), "room for a factor");
    rejected(two_conjugate_lines().residue("lines", json!([["1", "0"]])), "a multiple root");
    rejected(curve("Q", "x^2 - y^2").origin().residue("lines", json!([["1", "1"]])), "the degree drops");
    let no_field = two_conjugate_lines().lines().residue("extension", json!(["e", "e*(e^2 + 1)"]));
    rejected(no_field, "a root is not in the field");
}

#[test]
fn an_irreducible_curve_does_not_pass_for_reducible() {
    let cusp = || curve("Q", "y^2 - x^3").origin();
    rejected(cusp().splits(&[], ["y - x", "y + x^2"]), "another polynomial");
    rejected(cusp().splits(&[], ["y^2 - x^3", "1"]), "constant");
    rejected(cusp().splits(&[], ["1", "y^2 - x^3"]), "constant");
    rejected(cusp().splits(&[["e", "e^2"]], ["1 + e*x", "(1 - e*x)*(y^2 - x^3)"]), "zero divisor");
    rejected(cusp().splits(&[["e", "1"]], ["x", "y"]), "no root");
}
