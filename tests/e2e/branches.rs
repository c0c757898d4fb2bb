//! The commands `branches` and `tropisms`, on the paper's examples and at their edges.

mod substitution;
mod sums;

use serde_json::{Value, json};

use crate::support::{Run, unibranch_with_input};

const KUO: &str = "(y^2 - x^3)^2 - x^7";

/// A curve file, whose variables are those that occur.
fn curve(field: &str, ideal: &str) -> String {
    format!("field {field}\nideal {ideal}")
}

fn run(command: &str, curve: &str) -> Run {
    unibranch_with_input(command.split(' ').chain(["-"]), curve)
}

#[track_caller]
fn answer(command: &str, curve: &str) -> Value {
    run(&format!("{command} --json"), curve).exits(0).json()
}

/// The value of a key for each class.
fn each(found: &Value, key: &str) -> Value {
    found["branches"].as_array().unwrap().iter().map(|branch| branch[key].clone()).collect()
}

/// ω, the tropisms, whether they add up to it, and whether that decomposes the ideal.
#[track_caller]
fn tropical(curve: &str) -> Value {
    let found = answer("tropisms", curve);
    ["omega", "tropisms", "sum_is_omega", "decomposes"].map(|key| found[key].clone()).into_iter().collect()
}

#[test]
fn the_tropisms_of_the_paper() {
    let over_q = |ideal| tropical(&curve("Q", ideal));
    assert_eq!(over_q("y^2 + x^3 + x*y"), json!([[2, 3], [[1, 1], [1, 2]], true, true]));
    assert_eq!(over_q(KUO), json!([[4, 6], [[2, 3]], false, false]));
    let extended = format!("{KUO}, z1 - (y^2 - x^3 - x^2*y), z2 - (y^2 - x^3 + x^2*y)");
    assert_eq!(over_q(&extended), json!([[4, 6, 15, 15], [[2, 3, 7, 8], [2, 3, 8, 7]], true, true]));
    let extended = curve("GF(2)", &format!("{KUO}, z - (y^2 - x^3 - x^2*y)"));
    assert_eq!(tropical(&extended), json!([[4, 6, 15], [[4, 6, 15]], true, true]));
}

#[test]
fn the_family_of_the_paper_has_two_tropisms() {
    for (a, b, c) in [(2, 3, 3), (2, 3, 5), (2, 7, 5), (3, 4, 5), (3, 8, 4), (5, 6, 7)] {
        let mut tropisms = [[c, c, a], [b, a, b]];
        tropisms.sort_unstable();
        for field in ["Q", "GF(2)", "GF(3)"] {
            let found = tropical(&curve(field, &format!("x^{a} + y^{b} + z^{c}, x*y + y*z + z*x")));
            assert_eq!(found, json!([[b + c, c + a, a + b], tropisms, true, true]), "{field}");
        }
    }
}

#[test]
fn a_hyperplane_is_told_from_high_contact_with_it() {
    let over_q = |ideal| tropical(&curve("Q", ideal));
    assert_eq!(over_q("y*(y - x^500)"), json!([[2, "inf"], [[1, 500], [1, "inf"]], true, true]));
    assert_eq!(over_q("x*y"), json!([["inf", "inf"], [[1, "inf"], ["inf", 1]], true, false]));
    let found = over_q("y^2 - x^2, z - (y - x)*x^200");
    assert_eq!(found, json!([[2, 2, "inf"], [[1, 1, 201], [1, 1, "inf"]], true, true]));
    assert_eq!(over_q("y^2 - x^3, z*(1 + x)"), json!([[2, 3, "inf"], [[2, 3, "inf"]], true, true]));
}

#[test]
fn kuo_s_curve_has_two_cusps_or_one_wild_branch() {
    let found = answer("branches --terms 3", &curve("Q", KUO));
    let expected = json!([["t^2", "t^3 + 1/2*t^4 - 1/8*t^5"], ["t^2", "t^3 - 1/2*t^4 - 1/8*t^5"]]);
    assert_eq!(each(&found, "parametrization"), expected);
    assert_eq!(each(&found, "precisions"), json!([["inf", 6], ["inf", 6]]));
    assert_eq!(found["intersections"], json!([["inf", 7], [7, "inf"]]));
    assert_eq!(found["milnor"], 17);

    let found = answer("branches", &curve("GF(2)", KUO));
    assert_eq!(each(&found, "semigroup"), json!([[4, 6, 15]]));
    assert_eq!(each(&found, "characteristic_exponents"), json!([[4, 6, 9]]));
    assert_eq!(each(&found, "multiplicity_sequence"), json!([[4, 2, 2, 2, 1]]));
    assert_eq!(found["milnor"], Value::Null);
}

#[test]
fn a_branch_has_its_tangent_and_its_puiseux_pairs() {
    let found = answer("branches", &curve("Q", "x*(x^2 + y^2)*(((2*y - x)^2 - x^3)^2 - 4*x^5*(2*y - x) - x^7)"));
    assert_eq!(each(&found, "tangent"), json!([["1", "a"], ["1", "1/2"], ["0", "1"]]));
    assert_eq!(each(&found, "puiseux_pairs"), json!([[], [[3, 2], [7, 2]], []]));
    assert_eq!(found["certified_keys"], json!(["certified", "milnor", "type"]));

    let found = answer("branches", &curve("GF(5)", "x*(y^2 - z^3), x*(x - 2*z), y*(x - 2*z), z*(x - 2*z)"));
    assert_eq!(each(&found, "tangent"), json!([["1", "0", "-2"], ["0", "1", "0"]]));
    assert_eq!((each(&found, "puiseux_pairs"), &found["tjurina"]), (json!([null, null]), &Value::Null));

    let found = answer("branches", &curve("GF(5)", "x*y, x*z, y*z"));
    assert_eq!((&found["type"], &found["certified_keys"]), (&Value::Null, &json!(["certified"])));
}

#[test]
fn the_tjurina_number_depends_on_more_than_the_type() {
    for (field, ideal, expected) in [
        ("Q", "y - x^2", json!(0)),
        ("Q", "(y^2 - x^3)^3", json!(2)),
        ("GF(2)", "y^2 - x^3", json!(4)),
        ("GF(3)", "y^2 - x^3", json!(3)),
        ("Q", "x^4 + y^5", json!(12)),
        ("Q[i]/(i^2 + 1)", "x^4 + y^5 + i*x^2*y^3", json!(11)),
        ("Q", "y^100 - x^101", json!(9900)),
        ("Q", "y^100 - x^101 + x^60*y^60", Value::Null),
    ] {
        assert_eq!(answer("branches", &curve(field, ideal))["tjurina"], expected, "{ideal} over {field}");
    }
}

/// In the plane the later terms come from the equation, and in space from a change of the parameter.
#[test]
fn many_terms_agree_with_those_in_space() {
    let found = |field, ideal: &str| {
        let classes = each(&answer("branches --terms 30", &curve(field, ideal)), "parametrization");
        let mut texts = Vec::from_iter(classes.as_array().unwrap().iter().map(|c| format!("{} {}", c[0], c[1])));
        texts.sort();
        texts
    };
    for f in ["(y - x)^2 - x^4 - x*y^4", "(y - x - y^2)*(y - x - x^2 - x^5)"] {
        for field in ["Q", "GF(3)"] {
            assert_eq!(found(field, f), found(field, &format!("{f}, z")), "{f} over {field}");
        }
    }
}

#[test]
fn four_of_five_branches_in_space_are_conjugate() {
    let found = answer("branches", &curve("Q", "x^4 - y*z^2, x*y - z^3, y^2 - x^3*z"));
    let mut conjugates = each(&found, "conjugates");
    conjugates.as_array_mut().unwrap().sort_by_key(Value::as_u64);
    assert_eq!(conjugates, json!([1, 4]));
    assert_eq!(found["certified"], json!({"reduced": true, "branches": 5, "multiplicity": 5, "delta": 8}));
}

/// The two methods share no step, and the conjugates here do not all meet alike.
#[test]
fn a_plane_curve_keeps_its_invariants_in_space() {
    let invariants = |curve: String| {
        let found = answer("branches", &curve);
        let sorted = |values: &Value| {
            let mut texts: Vec<_> = values.as_array().unwrap().iter().map(Value::to_string).collect();
            texts.sort();
            texts
        };
        let rows: Value = found["intersections"].as_array().unwrap().iter().map(sorted).collect();
        [rows, each(&found, "semigroup"), each(&found, "conjugates")].map(|values| sorted(&values))
    };
    for f in ["(y^2 - 2*x^2)^2 - 3*x^6", "(y^3 - 2*x^3)*(y^2 - x^3)*(y^2 + x^3 + x^4)", "y*((y^2 - x^3)^2 - x^5*y)"] {
        for field in ["Q", "GF(5)", "GF(7)"] {
            let in_space = invariants(curve(field, &format!("{f}, z - x*y - y")));
            assert_eq!(invariants(curve(field, f)), in_space, "{f} over {field}");
        }
    }
}

#[test]
fn an_ideal_that_is_not_radical_is_said_to_be_so() {
    for ideal in ["(y^2 - x^3)^2", "y^2 - x^3, z^2"] {
        let found = answer("branches", &curve("Q", ideal));
        assert_eq!(each(&found, "semigroup"), json!([[2, 3]]));
        assert_eq!(found["certified"]["reduced"], false);
        for command in ["branches", "tropisms"] {
            assert!(run(command, &curve("Q", ideal)).exits(0).stdout.contains("about the reduced curve"));
        }
    }
}

#[test]
fn a_sparse_curve_of_high_degree_stays_short() {
    let text = run("branches", &curve("Q", "y^2 - x^10000001")).exits(0).stdout;
    assert!(text.contains("y = t^10000001 + O(") && text.contains("2 (5000000 times), 1"), "{text}");
}

#[test]
fn bad_requests_are_refused_with_the_reason() {
    for (command, field, ideal, code, reason) in [
        ("branches --terms 0", "Q", KUO, 2, "at least 1"),
        ("branches --terms 10001", "Q", KUO, 4, "limit of 10000"),
        ("branches", "Q", "x^1001 - y^1001", 4, "limit of 1000"),
        ("branches", "any", KUO, 2, "needs one field"),
        ("tropisms", "any", KUO, 2, "needs one field"),
        ("branches", "Q[a]/(a^2 - 1)", KUO, 2, "has the factor"),
        ("branches", "Q", "x*y - 1", 3, "--at"),
        ("tropisms", "Q", "x*y - z^2", 3, "a surface"),
    ] {
        let message = run(command, &curve(field, ideal)).exits(code).stderr;
        assert!(message.contains(reason), "{command} on {ideal}: {message}");
    }
}
