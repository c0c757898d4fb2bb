//! Seeded curves whose answers are known by construction, or by two methods.
//!
//! `UNIBRANCH_SEEDS=100 cargo test --release --test e2e properties` runs them at length.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};
use unibranch_bench::{Curve, Disguise};

use crate::support::{batch, result};

fn seeds() -> u64 {
    std::env::var("UNIBRANCH_SEEDS").map_or(1, |seeds| seeds.parse().expect("a number of seeds"))
}

/// Each shape in several characteristics, as it is built and in every disguise.
fn assert_known_answers(shapes: &[&str]) {
    let mut rows = Vec::new();
    for seed in 0..seeds() {
        for shape in shapes {
            for field in ["q", "p2", "p3", "p32003"] {
                // Some shapes do not exist in every characteristic.
                let Ok(curve) = Curve::build(&format!("{shape}-{field}"), seed) else { continue };
                let once = Disguise::ALL.map(|disguise| curve.clone().disguised(disguise, seed));
                let twice = once[1].clone().disguised(Disguise::Mixing, seed);
                rows.extend(once.iter().chain([&curve, &twice]).map(|curve| (seed, curve.row())));
            }
        }
    }
    assert!(rows.len() >= 14 * shapes.len());
    let input: Vec<_> = rows.iter().map(|(_, row)| json!(row)).collect();
    let mut faults = Vec::new();
    for count in [false, true] {
        for ((seed, row), answer) in rows.iter().zip(batch(&input, count)) {
            let fault = row.disagreement(&answer, count);
            faults.extend(
                fault.map(|fault| {
                    format!("{}, seed {seed}: {fault} {}\n{}", row.id, answer["error"], row.strict_form())
                }),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn key_polynomials_give_their_semigroup() {
    assert_known_answers(&["tower-2x2", "tower-3x2", "wild-2x2", "contact-2-15", "space-2x2-in3"]);
}

#[test]
fn parametrizations_give_their_semigroup() {
    assert_known_answers(&["implicit-3_4_5", "implicit-4_6_7"]);
}

#[test]
fn products_and_unions_give_their_branches() {
    assert_known_answers(&["twin-2", "bouquet-3", "contact-2-12", "space-twin-2x2-in3", "implicit-1_2_3-u-2_3_5"]);
}

/// Requires these branches, δ, multiplicity and `reduced` of a row, over each field.
fn assert_counts(mut row: Value, fields: &[&str], expected: (u64, u64, u64, bool)) {
    for field in fields {
        (row["id"], row["field"]) = (json!(field), json!(field));
        let answer = &batch(std::slice::from_ref(&row), true)[0];
        let found = ["branches", "delta", "multiplicity", "reduced"].map(|key| &answer[key]);
        assert_eq!(json!(found), json!(expected), "{row}: {answer}");
    }
}

#[test]
fn a_curve_in_bracketed_coordinates_keeps_its_invariants() {
    let monomial = ["B^2 - A*C", "A^3 - B*C", "C^2 - A^2*B"];
    let thick = ["(B^2 - A*C)^2", "A^3 - B*C", "C^2 - A^2*B"];
    let axes = ["A*B", "B*C", "A*C"];
    let changes = [
        (["(x + 2*y)", "(y - z)", "x"], [0, 0, 0]),
        (["(x + y*z - 1)", "(3*y + z - 1/2*x + 1/2)", "(z + x^2 - 1)"], [1, 0, 0]),
        // These are no coordinates in characteristic 3.
        (["(x + y + z^2)", "(x - 2*y)", "z"], [0, 0, 0]),
    ];
    for ([a, b, c], at) in changes {
        for (ideal, expected) in [(monomial, (1, 2, 3, true)), (thick, (1, 2, 3, false)), (axes, (3, 2, 3, true))] {
            let ideal = ideal.map(|f| f.replace('A', a).replace('B', b).replace('C', c));
            let row = json!({"vars": ["x", "y", "z"], "ideal": ideal, "at": at});
            assert_counts(row, &["Q", "GF(5)", "Q[i]/(i^2 + 1)", "any"], expected);
        }
    }
}

/// The tower of Garcia and Stichtenoth (Invent. Math. 121, 1995), without dividing by x_i.
#[test]
fn a_tower_of_products_has_a_branch_for_each_floor() {
    for (q, field, floors) in [(2, "GF(2)", 8), (3, "GF(3)", 6), (2, "Q", 5)] {
        let vars: Vec<_> = (0..floors).map(|i| format!("x{i}")).collect();
        let step = |[x, y]: &[String; 2]| format!("({x}*{y})^{q} + {x}*{y} - {x}^{}", q + 1);
        let ideal: Vec<_> = vars.windows(2).map(|pair| step(pair.try_into().unwrap())).collect();
        assert_counts(json!({"vars": vars, "ideal": ideal}), &[field], (floors, floors - 1, floors, false));
    }
}

#[test]
fn long_coefficients_and_large_weights_are_no_obstacle() {
    let [a, b] = ["7", "31"].map(|digits| digits.repeat(700) + "1");
    let cusp = format!("({a}*y - {b}*x)^2 - x^3");
    assert_counts(json!({"vars": ["x", "y"], "ideal": [cusp]}), &["Q"], (1, 1, 2, true));
    assert_counts(json!({"vars": ["x", "y", "z"], "ideal": [cusp, "z - x*y"]}), &["Q"], (1, 1, 2, true));
    let row = json!({"id": 1, "vars": ["x", "y"], "ideal": ["(y^3 - x^2)*(y^9001 - x^7001)"]});
    assert_eq!(batch(std::slice::from_ref(&row), false)[0]["verdict"], "reducible");
    assert_counts(row, &["Q"], (2, 1 + 4500 * 7000 + 18002, 7003, true));
}

/// A product of sparse polynomials without constant term, which is often not reduced.
fn plane_curve() -> impl Strategy<Value = String> {
    let term = (-2..=2i32, 0..5u32, 0..4u32).prop_map(|(c, i, j)| match (c, i + j) {
        (0, _) | (_, 0) => format!("y^{}", i + 1),
        _ => format!("({c})*x^{i}*y^{j}"),
    });
    let factor = (vec(term, 1..4), 1..8u32).prop_map(|(terms, e)| format!("({} + x^{e})", terms.join(" + ")));
    vec(factor, 1..4).prop_map(|factors| factors.join("*"))
}

/// In the plane the prover takes key polynomials and polygons, and in space standard bases.
#[test]
fn a_plane_curve_has_the_same_answer_in_space() {
    let (mut runner, mut rows) = (TestRunner::deterministic(), Vec::new());
    let fields = ["Q", "GF(2)", "GF(3)", "GF(5)", "GF(4)", "Q[i]/(i^2 + 1)"];
    for field in fields.iter().cycle().take(60 * seeds() as usize) {
        let f = plane_curve().new_tree(&mut runner).expect("nothing is filtered").current();
        rows.push(json!({"id": f, "field": field, "vars": ["x", "y"], "ideal": [f]}));
        rows.push(json!({"id": f, "field": field, "vars": ["z", "x", "y"], "ideal": [f, "z - x - y^2"]}));
    }
    let (answers, verdicts) = (batch(&rows, true), batch(&rows, false));
    let mut faults = Vec::new();
    for (i, [plane, space]) in answers.as_chunks::<2>().0.iter().enumerate() {
        // A factor may vanish identically in small characteristic.
        let refused = |answer: &Value| answer["exit"] == 3;
        let answered = plane["branches"].is_u64() || (refused(plane) && refused(space));
        let decided = verdicts[2 * i..][..2].iter().all(|answer| answer["verdict"] == plane["verdict"]);
        if !(answered && decided && result(plane) == result(space)) {
            faults.push(format!("{}\n{plane}\n{space}\n{}", rows[2 * i], json!(verdicts[2 * i..][..2])));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(answers.iter().any(|answer| answer["reduced"] == false));
    assert!(answers.iter().any(|answer| answer["branches"].as_u64() > Some(3)));
}
