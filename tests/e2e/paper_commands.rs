//! The commands for the paper's algorithms, on the paper's examples and at their edges.

use serde_json::{Value, json};

use crate::support::unibranch;

/// The JSON of a command line whose arguments hold no space.
#[track_caller]
fn answer(line: &str) -> Value {
    let answer = unibranch(line.split_whitespace().chain(["--json"])).exits(0).json();
    assert_eq!(answer["certified"], false, "{line}");
    assert_eq!(answer["certified_keys"], json!([]), "{line}");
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
    gives("semigroup 3 4 5", &json!({"conductor": 3, "genus": 2, "symmetric": false, "prim": prim}));
    gives("semigroup 4 6 15 --member 25", &json!({"symmetric": true, "member": [1, 1, 1]}));
    gives("semigroup 20 9 6 --member 43", &json!({"generators": [6, 9, 20], "conductor": 44, "member": null}));
    let prim = ["x3^2 - x1*x2", "x2^2 - x1^3"];
    gives("semigroup 8 12 10 --member 0", &json!({"gcd": 2, "genus": "inf", "prim": prim, "member": [0, 0, 0]}));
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
        let expected = json!({"quotient": quotient, "remainder": remainder, "precision": precision});
        gives(&format!("sagbi t^4 t^6+t^7 --reduce {series}"), &expected);
    }
}

const KUO: &str = "-e (y^2-x^3)^2-x^7";
const DETERMINANTAL: &str = "-e (x^3+y^2)*x-y*z^2 -e y^2-x*z -e z^3-(x^3+y^2)*y";
const AXES: &str = "-e x*y -e y*z -e z*x";

#[test]
fn intersection_numbers() {
    let cases = [
        ("-e x^3-y^4 --with x*y^2", json!(10)),
        (&format!("{KUO} --with y^2-x^3"), json!(14)),
        (&format!("{KUO} --with y^2-x^3-x^2*y"), json!(15)),
        (&format!("{KUO} --with 1+x"), json!(0)),
        (&format!("{KUO} --with 0"), json!("inf")),
        (&format!("{AXES} --with x+y"), json!("inf")),
        (&format!("{AXES} --with x+y^2+z^3"), json!(6)),
        ("-e (y^2-x^3)*(y-x-x^2) --with (1+y)*(y-x-x^2)", json!("inf")),
        // A common component that misses the origin, and a plane that does.
        ("-e (y^2-x^3)*(1+x+y) --with x*(1+x+y)", json!(2)),
        ("-e (y^2-x^3)*(z-1) -e z*(z-1) --with y*(z-1)", json!(3)),
        ("-e y^2 -e x*y --with x", json!(2)),
        ("-e y^2-x^1000001 --with y^3", json!(3_000_003)),
        ("-e y^2-(x-1)^3 --at 1,0 --with y*(x-1)", json!(5)),
        ("-e x^2+y^2+y^3 --field Q[i]/(i^2+1) --with x-i*y", json!(3)),
    ];
    for (arguments, number) in cases {
        gives(&format!("intersect {arguments}"), &json!({"intersection": number}));
    }
    refuses("intersect -e x^2-y^3-1 --with x", 3, "--at");
    refuses("intersect -e x^2 -e y^3 --with x", 3, "isolated");
    refuses("intersect -e x*y-z^2 --with x", 3, "dimension");
    refuses("intersect -e x^2-y^3 --with w", 2, "in the polynomial");
    refuses("intersect -e x^2-y^3 --with x --field any", 2, "one field");
}

#[test]
fn initial_ideals() {
    let cases = [
        ("-e x^2+y+x*y+z --weights 1,2,inf", json!([1, 2, "inf"]), json!(["x^2 + y"]), json!(null)),
        ("-e z+x*z --weights 1,inf", json!([1, "inf"]), json!([]), json!(null)),
        ("-e 2+x -e y --weights 1,1", json!([1, 1]), json!(["1"]), json!("1")),
        ("-e x+y+z^2 -e x+y+z^3 --weights 1,1,1", json!([1, 1, 1]), json!(["x + y", "z^2"]), json!("z^2")),
        ("-e x+y -e x-y --weights 1,1", json!([1, 1]), json!(["x + y", "x - y"]), json!("y")),
        ("-e y^2+x^3+x*y", json!([2, 3]), json!(["x*y"]), json!("x*y")),
        ("-e z -e y^2-x^1000001", json!([2, 1_000_001, "inf"]), json!(["x^1000001 - y^2"]), json!(null)),
        (AXES, json!(["inf", "inf", "inf"]), json!([]), json!(null)),
    ];
    for (arguments, weights, ideal, monomial) in cases {
        let expected = json!({"weights": weights, "initial_ideal": ideal, "monomial": monomial});
        gives(&format!("initial {arguments}"), &expected);
    }
    gives(&format!("initial {DETERMINANTAL}"), &json!({"weights": [5, 6, 7], "monomial": "x*y^2"}));
    gives(
        "initial -e x^3-y^2 -e (z^2-x^2*y)^2-x^3*y^2*z -e u-(z^2-x^2*y) --vars x,y,z,u",
        &json!({"weights": [8, 12, 14, 31], "monomial": null}),
    );
    let extended = format!("initial {KUO} -e z-(y^2-x^3-x^2*y)");
    assert!(answer(&extended)["monomial"].is_string());
    gives(&format!("{extended} --field GF(2)"), &json!({"weights": [4, 6, 15], "monomial": null}));

    refuses("initial -e x^2-y^3 --weights 3,0", 2, "weight of y is 0");
    refuses("initial -e x^2-y^3 --weights 3,-2", 2, "positive integer");
    refuses("initial -e x^2-y^3 --weights 3", 2, "each of the variables x, y");
    refuses("initial -e x^20-y^30 --weights 1000000000000000000,1000000000000000000", 4, "2^60");
    refuses("initial -e x*y-z^2", 3, "dimension");
}

#[track_caller]
fn pencil(arguments: &str, generic: u64, special: &[(&str, Value)], case: u8, splits: bool) {
    let entry = |(minimal, number): &(&str, Value)| json!({"minimal_polynomial": minimal, "intersection": number});
    let special: Value = special.iter().map(entry).collect();
    let expected = json!({"generic": generic, "special": special, "case": case, "splits": splits});
    gives(&format!("pencil {arguments}"), &expected);
}

#[test]
fn the_parametric_test() {
    let both = |number: Value| [("a - 1", number.clone()), ("a + 1", number)];
    let kuo = format!("{KUO} -f y^2-x^3 -g x^2*y");
    pencil(&kuo, 14, &both(json!(15)), 2, true);
    pencil(&format!("{kuo} --field GF(2)"), 14, &[("a + 1", json!(15))], 3, false);
    let last = "-e x^3-y^2 -e (z^2-x*y)^2-x^2*y*z^2 -f z^2-x*y -g y^2";
    pencil(last, 24, &both(json!(26)), 2, true);

    pencil("-e y^2+x^3+x*y -f x^3 -g y^2", 5, &[("a", json!(6))], 1, true);
    pencil("-e x^2+y^2+y^3 -f x -g y", 2, &[("a^2 + 1", json!(3))], 2, true);
    pencil("-e x^2+x*y+y^2 --field GF(2) -f x -g y", 2, &[("a^2 + a + 1", json!("inf"))], 2, true);
    pencil("-e x^2-a*y^2 --field Q[a]/(a^2+1) -f x -g y", 2, &[("b^2 - a", json!("inf"))], 2, true);
    pencil("-e (y-x)*(y-x-x^2) -f y -g x", 2, &[("a - 1", json!("inf"))], 3, true);
    pencil("-e (y^2-x^3)*(1+x) -f y^2 -g 2*x^3", 6, &[("a - 1/2", json!("inf"))], 3, false);
    pencil("-e y^2-x^3 -f 2+x -g 1+y", 0, &[("a - 2", json!(2))], 3, false);
    pencil("-e y^2-x^1000001-x^1000002 -f y^2 -g x^1000001", 2_000_002, &[("a - 1", json!(2_000_004))], 3, false);
    // Coefficients that are long enough for the modular route.
    let long = "-e (y^2-x^3)^2-3^200*x^6*(x+y) -f y^2-x^3 -g 3^100*x^2*y";
    pencil(long, 14, &both(json!(15)), 2, true);
    // No coordinate is a parameter, and over GF(2) no linear form is.
    pencil(&format!("{AXES} -f x+y-z -g x+y+z"), 3, &both(json!("inf")), 2, true);
    let lines = "-e x*y*(x+y) --field GF(2) -f x+y^2 -g y+x^2";
    pencil(lines, 3, &[("a", json!(4)), ("a + 1", json!("inf"))], 1, true);

    refuses(&format!("pencil {KUO} -f x -g y"), 2, "int(f; I) = 4 and int(g; I) = 6");
    refuses("pencil -e x*y -f x -g y", 2, "finite");
    refuses("pencil -e y^2 -e x*y -f x -g x+y", 2, "embedded");
    refuses("pencil -e y^2-x^3 -f x -g x+", 2, "in g");
}
