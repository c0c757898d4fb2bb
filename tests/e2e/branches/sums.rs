//! What must hold of the branches of every curve, on a table and on any corpus.
//!
//! `UNIBRANCH_CORPUS` names JSON Lines files, separated as in `PATH`, whose rows have `id`,
//! `field`, `vars`, `ideal` and `expect`, which may be empty.

use serde_json::Value;
use unibranch_bench::{Curve, Disguise};

use super::substitution::Ring;
use super::{answer, curve};
use crate::support::corpus;

/// A number, with `u64::MAX` for infinity.
fn number(value: &Value) -> u64 {
    if value == "inf" { u64::MAX } else { value.as_u64().unwrap() }
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn numbers(value: &Value) -> Vec<u64> {
    items(value).iter().map(number).collect()
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The text after a keyword of a curve's strict form, split at its commas.
fn entries<'a>(statement: &'a str, keyword: &str) -> Vec<&'a str> {
    let rest = statement.split_once(&format!("\n{keyword} ")).map(|parts| parts.1);
    let rest = if keyword == "ideal" { rest } else { rest.and_then(|rest| rest.lines().next()) };
    rest.map_or(Vec::new(), |rest| rest.split(',').map(str::trim).collect())
}

/// Whether the coordinates have the stated orders, and kill the generators as far as is known.
fn lies_on_the_curve(found: &Value, branch: &Value) -> bool {
    let (statement, t) = (found["statement"].as_str().unwrap(), found["parameter"].as_str().unwrap());
    let (mut ring, point) = (Ring::new(branch["field"].as_str().unwrap(), t), entries(statement, "at"));
    let has_its_order = |(v, name): (usize, &&str)| {
        ring.define(name, branch["parametrization"][v].as_str().unwrap(), number(&branch["precisions"][v]));
        let centred = format!("{name} - ({})", point.get(v).unwrap_or(&"0"));
        ring.value(&centred).order() == number(&branch["orders"][v])
    };
    entries(statement, "vars").iter().enumerate().all(has_its_order)
        && entries(statement, "ideal")
            .iter()
            .map(|f| ring.value(f))
            .all(|value| value.order() == value.precision && value.precision >= number(&branch["precision"]))
}

/// A form of the type that does not depend on the order of the branches. Those whose contact with
/// the first is above the least contact are one part, and so on.
fn canonical(branches: &[usize], semigroups: &[Vec<u64>], matrix: &[Vec<u64>]) -> String {
    let [first, others @ ..] = branches else { panic!("a curve has a branch") };
    let contact = |i: usize, j: usize| {
        let (number, product) = (matrix[i][j], semigroups[i][0] * semigroups[j][0]);
        (number / gcd(number, product), product / gcd(number, product))
    };
    let contacts = others.iter().map(|&j| contact(*first, j));
    let Some(least) = contacts.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))) else {
        return format!("{:?}", semigroups[*first]);
    };
    let (mut rest, mut parts) = (branches.to_vec(), Vec::new());
    while let Some(&i) = rest.first() {
        let part: Vec<_>;
        (part, rest) = rest.iter().partition(|&&j| j == i || contact(i, j) != least);
        assert!(part.iter().all(|&i| rest.iter().all(|&j| contact(i, j) == least)), "contacts nest");
        parts.push(canonical(&part, semigroups, matrix));
    }
    parts.sort();
    format!("{least:?} [{}]", parts.join(", "))
}

fn type_of(semigroups: &[Vec<u64>], intersections: &Value) -> String {
    let matrix: Vec<_> = items(intersections).iter().map(numbers).collect();
    canonical(&Vec::from_iter(0..semigroups.len()), semigroups, &matrix)
}

fn check(id: &str, curve: &str) {
    let (proved, found) = (answer("prove --type", curve), answer("branches", curve));

    let all: Vec<&Value> =
        items(&found["branches"]).iter().flat_map(|b| vec![b; number(&b["conjugates"]) as usize]).collect();
    let sum = |key: &str| all.iter().map(|branch| number(&branch[key])).sum::<u64>();
    assert_eq!(all.len() as u64, proved["branches"], "{id}");
    assert_eq!(sum("multiplicity"), proved["multiplicity"], "{id}");
    if let [only] = all[..] {
        assert_eq!(only["semigroup"], proved["semigroup"], "{id}");
    }

    let matrix: Vec<_> = items(&found["intersections"]).iter().map(numbers).collect();
    let pairs = || (0..all.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    assert!(matrix.len() == all.len() && pairs().all(|(i, j)| matrix[i][j] == matrix[j][i]), "{id}");
    if items(&found["variables"]).len() == 2 || all.len() <= 2 {
        let crossings: u64 = pairs().map(|(i, j)| matrix[i][j]).sum();
        assert_eq!(sum("delta") + crossings, proved["delta"], "{id}");
    }

    if items(&found["variables"]).len() == 2 {
        let computed: Vec<_> = all.iter().map(|branch| numbers(&branch["semigroup"])).collect();
        let certified: Vec<_> = items(&proved["semigroups"]).iter().map(numbers).collect();
        assert_eq!(type_of(&computed, &found["intersections"]), type_of(&certified, &proved["intersections"]), "{id}");
        for key in ["name", "milnor", "semigroups", "intersections"] {
            assert_eq!(found["type"][key], proved[key], "{id}");
        }
    }

    for found in [&found, &answer("branches --terms 20", curve)] {
        for branch in items(&found["branches"]) {
            assert!(lies_on_the_curve(found, branch), "{id}: {branch}");
        }
    }

    let orders: Vec<_> = all.iter().map(|branch| numbers(&branch["orders"])).collect();
    let primitive = |w: &Vec<u64>| {
        let common = w.iter().filter(|&&w| w < u64::MAX).fold(0, |common, &w| gcd(common, w));
        w.iter().map(|&w| if w < u64::MAX { w / common } else { w }).collect()
    };
    let (tropical, expected) = (answer("tropisms", curve), orders.iter().map(primitive));
    let tropisms: Vec<_> = items(&tropical["tropisms"]).iter().map(numbers).collect();
    assert_eq!(tropisms, Vec::<Vec<_>>::from_iter(std::collections::BTreeSet::from_iter(expected)), "{id}");
    let total = |v: usize| orders.iter().fold(0, |sum, w| w[v].saturating_add(sum));
    assert_eq!(numbers(&tropical["omega"]), Vec::from_iter((0..orders[0].len()).map(total)), "{id}");
}

#[test]
fn the_sums_hold_on_a_table_of_curves() {
    let table = [
        ("Q", "x*y*(x - y)*(y - x - x^30)*(y - x - x^5 - x^31)"),
        ("Q", "(y - x - x^2)*((y - x)^2 - x^3)"),
        ("Q", "((x^2 + y^2)^2 - 2*x^6)*(x^3 - 2*y^5)"),
        ("Q", "(y^2 - x^3)^2*(x + y^2)^3"),
        ("Q", "(y^2 - x^3)*(1 + x), (y^2 - x^3)*y"),
        ("Q", "x^4 - y*z^2, x*y - z^3, y^2 - x^3*z"),
        ("Q", "x*y*z, x + y + z"),
        ("Q", "x*z, y*z, x*(y^2 - x^3)"),
        ("Q", "(y^2 - 2*x^2)^2, z^2 - x^3"),
        ("Q[i]/(i^2 + 1)", "(y^4 + x^4)*(y^2 - i*x^3)"),
        ("Q[i]/(i^2 + 1)", "y^4 + x^4, z^2 - i*x*y + x^3"),
        ("GF(2)", "x*y*(x + y)*(x^2 + x*y + y^2), z - x*y"),
        ("GF(2)", "(y^2 - x^3)^2 - x^7"),
        ("GF(2)", "(x^2 + x*y + y^2)^2 + x^4*(x^2 + x*y + y^2) + x^7*y"),
        ("GF(2)", "x^3 - y^2, (z^2 - x^2*y)^2 - x^3*y^2*z"),
        ("GF(2)[a]/(a^2 + a + 1)", "y^3 - a*x^3 + x^4, z^2 + x*z + a*y^2"),
        ("GF(3)", "(y^3 - x^3 - x^4)*(y^3 - x^2*y - x^3)"),
        ("GF(3)", "y^3 - x^4 - x^3*y, z^3 - x^2*z - y^4"),
    ];
    for (field, ideal) in table {
        check(ideal, &curve(field, ideal));
    }
    check("at a point", "field Q\nvars x, y\nat 1, -2\nideal (y + 2)*((y + 2)^2 - x^2*(x - 1)^3)");
    check("in space", "field Q[a]/(a^2 - 2)\nvars t, y, z\nat a, 0, 1\nideal y^2 - (t^2 - 2)^2, z - 1");
    let names = ["wild-twin-2x2-p2", "bouquet-4-q", "space-twin-2x2-in3-p3", "implicit-3_4_5-u-2_3_7-p5"];
    for (name, seed) in names.into_iter().zip(1..) {
        let built = Curve::build(name, seed).unwrap().disguised(Disguise::Linear, seed);
        check(name, &built.row().strict_form());
    }
    for row in corpus() {
        let row: unibranch_bench::Row = serde_json::from_value(row).unwrap();
        check(&row.id, &row.strict_form());
    }
}

#[test]
fn types_with_the_same_numbers_are_told_apart() {
    let of = |ideal| {
        let proved = answer("prove --type", &curve("Q", ideal));
        type_of(&Vec::from_iter(items(&proved["semigroups"]).iter().map(numbers)), &proved["intersections"])
    };
    // Both have the intersection numbers 3, 2, 2, 2 and six times 1.
    assert_ne!(of("y*(y - x^2)*(y - x^2 - x^3)*x*(x - y^2)"), of("y*(y - x^2)*(y - 2*x^2)*x*(x - y^3)"));
    assert_eq!(of("y*(y - x^2)*(y - x^2 - x^3)"), of("(x - y^2)*x*(x - y^3)"));
}

#[test]
fn a_wrong_last_term_is_caught() {
    let found = answer("branches --terms 3", &curve("Q", "y^2 + x^2 + x^3"));
    let mut branch = found["branches"][0].clone();
    assert!(lies_on_the_curve(&found, &branch));
    branch["parametrization"][1] = format!("{} + a*t^3", branch["parametrization"][1].as_str().unwrap()).into();
    assert!(!lies_on_the_curve(&found, &branch));
}
