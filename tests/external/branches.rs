//! The branches of plane curves, against Singular's Hamburger–Noether expansions.

use serde_json::{Value, json};
use unibranch_bench::Row;

use crate::differential::{characteristic, curves, ours, singular, strings};

/// For each branch, a line with its characteristic exponents, semigroup and row of the matrix.
const EXPANSION: &str = r#"
LIB "hnoether.lib";
list expansion = hnexpansion(I[1]);
if (typeof(expansion[1]) == "ring") { def larger = expansion[1]; setring larger; }
else { list hne = expansion; }
int i; int j; list values; string line;
for (i = 1; i <= size(hne); i++) {
  values = invariants(hne[i]);
  line = "branch " + string(values[1]) + " " + string(values[2]);
  for (j = 1; j <= size(hne); j++) {
    if (j != i) { line = line + " " + string(intersection(hne[i], hne[j])); }
  }
  print(line);
}"#;

/// Curves whose branches need extensions, in which conjugates do not all meet alike.
const CONJUGATES: [&str; 4] = [
    "y*((y^2 - 2*x^2)^2 - 3*x^6 + x^7)*(y^2 - x^3)",
    "((y^2 + x*y + x^2)^2 - x^5)*((y^2 + x*y + x^2)^2 - x^6*y)",
    "x*((y^2 - x^3)^2 + x^7 + x^5*y^2)*(y^3 - x^4)",
    "(y^4 + x^3*y^2 + x^6)^2 - x^13 + x^11*y^3",
];

/// The branches in any order: each one's two lists, then its intersection numbers, sorted.
fn sorted(branches: impl Iterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    let mut branches: Vec<_> = branches.collect();
    branches.iter_mut().for_each(|words| words[2..].sort());
    branches.sort();
    branches
}

fn agree(row: &Row) {
    let found = ours(row, "branches", &[]);
    let conjugates = |class: &Value| {
        let lists = ["characteristic_exponents", "semigroup"].map(|key| strings(&class[key]).join(","));
        vec![lists; class["conjugates"].as_u64().unwrap() as usize]
    };
    let all = found["branches"].as_array().unwrap().iter().flat_map(conjugates);
    let words = |(lists, numbers): ([String; 2], _)| {
        lists.into_iter().chain(strings(numbers)).filter(|word| word != "inf").collect()
    };
    let branches = all.zip(found["intersections"].as_array().unwrap()).map(words);
    let lines = singular(row, characteristic(row), "ls", EXPANSION);
    let theirs = lines.iter().filter_map(|line| line.strip_prefix("branch "));
    let theirs = theirs.map(|line| line.split(' ').map(String::from).collect());
    assert_eq!(sorted(branches), sorted(theirs), "{} over {}", row.id, row.field);
}

#[test]
fn plane_branches_agree_with_hamburger_noether_expansions() {
    curves(&["tower-2x2", "twin-2x2", "wild-twin-2x2", "twin-3", "bouquet-4"]).iter().for_each(agree);
}

#[test]
fn tjurina_numbers_agree() {
    for row in curves(&["tower-2x2", "wild-twin-2x2", "twin-3", "bouquet-3"]) {
        let theirs = singular(&row, characteristic(&row), "ds", "print(vdim(std(I + jacob(I[1]))));");
        assert_eq!(theirs, [ours(&row, "branches", &[])["tjurina"].to_string()], "{}", row.id);
    }
}

#[test]
fn conjugate_branches_agree_with_them_too() {
    for f in CONJUGATES {
        for field in ["Q", "GF(2)", "GF(3)", "GF(5)"] {
            let row = json!({"id": f, "field": field, "vars": ["x", "y"], "ideal": [f], "expect": {}});
            agree(&serde_json::from_value(row).unwrap());
        }
    }
}
