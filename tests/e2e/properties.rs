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
