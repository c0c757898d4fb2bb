//! The archived certificates, and the paper's two families of branches.

use std::fs;

use serde_json::{Value, json};

use crate::support::{checker, root, unibranch, unibranch_with_input};

fn branch(semigroup: &[u64]) -> Value {
    json!({"verdict": "irreducible", "reduced": true, "branches": 1, "semigroup": semigroup})
}

/// What is known of each of the paper's curves in `certs/`.
fn archive() -> Vec<(&'static str, Value)> {
    let two = json!({"verdict": "reducible", "reduced": true, "branches": 2});
    let kuo = json!({"verdict": "reducible", "branches": 2, "delta": 9, "multiplicity": 4});
    let node = json!({"verdict": "reducible", "branches": 2, "delta": 1, "multiplicity": 2});
    let in_two = json!({
        "verdict": "irreducible", "reduced": true, "branches": 1, "delta": 9, "multiplicity": 4,
        "semigroup": [4, 6, 15],
    });
    vec![
        ("determinantal", json!({"verdict": "reducible", "multiplicity": 5})),
        ("e6", branch(&[3, 4])),
        ("kuo", kuo.clone()),
        ("kuo-any", json!({"verdict": "reducible", "exceptions": {"2": in_two}, "not_covered": []})),
        ("kuo-extended", kuo.clone()),
        ("kuo-gf2", in_two),
        ("kuo-two-tropisms", kuo),
        ("node", node.clone()),
        ("node-gf2", node.clone()),
        ("node-parametrized", node),
        ("plane-family", branch(&[4, 6, 13])),
        // The paper's conditions hold here, but gcd(d, b) = 2.
        ("plane-family-reducible", two.clone()),
        // The paper prints 10 for 14.
        ("space-branch", branch(&[8, 12, 14, 31])),
        ("space-family", branch(&[8, 10, 12, 23])),
        ("space-reducible", two.clone()),
        ("two-tropisms", two),
    ]
}

#[track_caller]
fn assert_keys(found: &Value, expected: &Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} of {found}");
    }
}

/// The same for the whole curves.
fn whole_archive() -> Vec<(&'static str, Value)> {
    let curve = |points: u64, genus: u64| json!({"irreducible": true, "singular_points": points, "genus": genus});
    vec![
        ("whole-astroid", curve(10, 0)),
        ("whole-conjugate-cusps", curve(6, 2)),
        ("whole-conjugate-nodes", curve(6, 0)),
        ("whole-double-norm", json!({"irreducible": false, "reduced": false, "singular_points": 3})),
        ("whole-gaussian", curve(2, 1)),
        ("whole-klein-gf7", curve(1, 0)),
        ("whole-suzuki-gf2", curve(1, 14)),
    ]
}

#[test]
fn every_file_in_the_archive_has_known_values() {
    let entries = fs::read_dir(root().join("certs")).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    let pair = |(name, _)| ["cert", "curve"].map(|extension| format!("{name}.{extension}"));
    let mut known: Vec<_> = archive().into_iter().chain(whole_archive()).flat_map(pair).collect();
    files.sort();
    known.sort();
    assert_eq!(files, known);
}

#[test]
fn the_archived_certificates_and_new_ones_prove_the_known_values() {
    for (command, curves) in [(&["prove", "--count"][..], archive()), (&["singularities"], whole_archive())] {
        for (name, expected) in curves {
            let path = |extension| root().join(format!("certs/{name}.{extension}")).display().to_string();
            let (certificate, curve) = (path("cert"), path("curve"));
            let archived = checker([&certificate, "--against", &curve, "--json"]).exits(0).json();
            assert_keys(&archived, &expected);
            assert_keys(&unibranch([command, &[&curve, "--json"]].concat()).exits(0).json(), &expected);
        }
    }
}

/// Requires a semigroup, and that each generator is the intersection number of its polynomial.
#[track_caller]
fn has_semigroup(curve: &str, mut generators: Vec<u64>) {
    generators.sort_unstable();
    let answer = unibranch_with_input(["prove", "-", "--json"], curve).exits(0).json();
    assert_keys(&answer, &branch(&generators));
    let number = |f: &Value| {
        let run = unibranch_with_input(["intersect", "-", "--json", "--with", f.as_str().unwrap()], curve);
        run.exits(0).json()["intersection"].as_u64().unwrap()
    };
    let polynomials = answer["semigroup_polynomials"].as_array().unwrap();
    assert_eq!(Vec::from_iter(polynomials.iter().map(number)), generators, "{answer}");
}

fn fields() -> impl Iterator<Item = &'static str> {
    ["Q", "GF(2)", "GF(3)", "GF(101)", "GF(2)[g]/(g^2 + g + 1)"].into_iter().cycle()
}

/// Example 4.16, where d is 2 or 3.
#[test]
fn the_plane_family() {
    let mut fields = fields();
    for (a1, a2, d) in [(2, 3, 2), (2, 3, 3), (3, 2, 2), (2, 5, 3), (3, 4, 2), (3, 5, 3)] {
        for (c1, c2) in [(d * a2, 1), (d * a2 - 1, 2), (1, d * a1), (d * a2 + 1, d + 1)] {
            let b = c1 * a1 + c2 * a2;
            if b > d * a1 * a2 && b % d != 0 {
                let field = fields.next().unwrap();
                let curve = format!("field {field}\nideal (y^{a1} - x^{a2})^{d} - x^{c1}*y^{c2}");
                has_semigroup(&curve, vec![d * a1, d * a2, b]);
            }
        }
    }
}

/// Example 4.17.
#[test]
fn the_space_family() {
    let parameters = (1..=3).flat_map(|a| (1..=2).flat_map(move |b| [1, 3, 5].map(|c| (a, b, c))));
    for ((a, b, c), field) in parameters.zip(fields()) {
        let last = 4 * a + 6 * b + 5 * c;
        if last > 20 {
            let curve = format!("field {field}\nideal x^3 - y^2, (z^2 - x*y)^2 - x^{a}*y^{b}*z^{c}");
            has_semigroup(&curve, vec![8, 12, 10, last]);
        }
    }
}
