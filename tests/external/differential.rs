//! Intersection numbers, initial ideals, pencils, plane semigroups and types, against Singular's.

use std::process::Command;

use serde_json::Value;
use unibranch_bench::{Curve, Disguise, Row};

use crate::support::{run, unibranch_with_input};

const PLANE_BRANCHES: [&str; 5] = ["tower-2x2", "tower-3x2", "tower-2x3", "wild-2x3", "contact-3-14"];
const OTHERS: [&str; 6] =
    ["twin-2", "bouquet-3", "space-2x2-in3", "space-twin-2x2-in3", "implicit-3_4_5", "implicit-1_2_3-u-2_3_4"];

/// Each shape in four characteristics, as built and under one disguise. Space curves over Q are
/// left out, since Singular's local standard bases do not finish on them.
pub fn curves(shapes: &[&str]) -> Vec<Row> {
    let names = shapes.iter().flat_map(|shape| ["q", "p2", "p3", "p101"].map(|field| format!("{shape}-{field}")));
    let disguises = [Disguise::Rotation, Disguise::Units, Disguise::Linear].into_iter().cycle();
    let pair = |((name, disguise), seed): ((String, _), _)| {
        let curve = Curve::build(&name, seed).unwrap();
        [curve.row(), curve.disguised(disguise, seed).row()]
    };
    let rows = names.zip(disguises).zip(1..).flat_map(pair);
    rows.filter(|row| row.vars.len() == 2 || row.field != "Q").collect()
}

pub fn ours(row: &Row, command: &str, arguments: &[&str]) -> Value {
    let line = [&[command, "-", "--json"], arguments].concat();
    unibranch_with_input(line, row.strict_form()).exits(0).json()
}

pub fn characteristic(row: &Row) -> &str {
    if row.field == "Q" { "0" } else { row.field.trim_matches(['G', 'F', '(', ')']) }
}

/// The lines that Singular prints for some statements about the ideal `I`.
pub fn singular(row: &Row, coefficients: &str, ordering: &str, statements: &str) -> Vec<String> {
    let (variables, ideal) = (row.vars.join(","), row.ideal.join(","));
    let script =
        format!("ring R = {coefficients}, ({variables}), {ordering}; ideal I = {ideal};\n{statements}\nquit;\n");
    let output = run(Command::new("Singular").args(["-q", "--no-warn", "--no-rc"]), &script).exits(0).stdout;
    assert!(!output.contains('?'), "{script}\n{output}");
    output.lines().map(String::from).collect()
}

/// Singular's colengths of I + (f), with infinity as we write it.
///
/// Its standard bases are slow in positive dimension, so powers of the variables are added. By
/// Nakayama's lemma they change nothing if the next powers give the same number.
fn colengths(row: &Row, coefficients: &str, polynomials: &[String]) -> Vec<Value> {
    let statement = |f: &String, exponent: u32| {
        let powers: Vec<_> = row.vars.iter().map(|x| format!("{x}^{exponent}")).collect();
        format!("vdim(std(I + ideal({f}, {})));\n", powers.join(","))
    };
    let statements: String = polynomials.iter().map(|f| statement(f, 30) + &statement(f, 31)).collect();
    let lines = singular(row, coefficients, "ds", &statements);
    let number = |pair: &[String]| if pair[0] == pair[1] { pair[0].parse().unwrap() } else { "inf".into() };
    lines.chunks(2).map(number).collect()
}

pub fn strings(list: &Value) -> Vec<String> {
    let text = |item: &Value| item.as_str().map_or(item.to_string(), String::from);
    list.as_array().unwrap().iter().map(text).collect()
}

#[test]
fn intersection_numbers() {
    for row in curves(&[&PLANE_BRANCHES[..2], &OTHERS].concat()) {
        let polynomials = ["x", "y^2 - x^3", "x*y + y^3", "x + y + x^2", "1 + x"].map(String::from);
        let number = |f: &String| ours(&row, "intersect", &["--with", f])["intersection"].clone();
        let numbers: Vec<Value> = polynomials.iter().map(number).collect();
        assert_eq!(numbers, colengths(&row, characteristic(&row), &polynomials), "{row:?}");
    }
}

#[test]
fn initial_ideals() {
    for row in curves(&OTHERS[2..]) {
        for arguments in [&[][..], &["--weights", "1,1,1"], &["--weights", "3,4,5"]] {
            let answer = ours(&row, "initial", arguments);
            let weights = strings(&answer["weights"]).join(",");
            let statements = format!(
                "intvec w = {weights}; int i;
                 ring H = {0}, (x, y, z, h), (a(1, 1, 1, 1), a(-w), dp);
                 ideal S = subst(std(homog(imap(R, I), h)), h, 1);
                 setring R; ideal S = imap(H, S);
                 for (i = 1; i <= ncols(S); i++) {{ S[i] = jet(S[i], deg(lead(S[i]), w), w); }}
                 ring P = {0}, (x, y, z), dp; ideal theirs = std(imap(R, S)); ideal our = {1};
                 size(reduce(our, theirs)) + size(reduce(theirs, std(our)));
                 ring T = {0}, (x, y, z, t), dp; std(imap(P, theirs) + ideal(1 - x*y*z*t))[1] == 1;
                 setring P; reduce({2}, theirs);",
                characteristic(&row),
                strings(&answer["initial_ideal"]).join(","),
                answer["monomial"].as_str().unwrap_or("0"),
            );
            let has_monomial = if answer["monomial"].is_null() { "0" } else { "1" };
            let verdicts = singular(&row, characteristic(&row), &format!("ws({weights})"), &statements);
            assert_eq!(verdicts, ["0", has_monomial, "0"], "{row:?} {answer}");
        }
    }
}

/// Over a small field, every value of the parameter is tried.
#[test]
fn pencils() {
    let rows = curves(&[&PLANE_BRANCHES[..1], &OTHERS].concat());
    for row in rows.iter().filter(|row| row.field == "GF(3)" || row.field == "GF(2)") {
        let omega = colengths(row, characteristic(row), &["x".into(), "y".into()]);
        let (Some(m), Some(n)) = (omega[0].as_u64(), omega[1].as_u64()) else { continue };
        let lcm = (1..).map(|multiple| multiple * m).find(|multiple| multiple % n == 0).unwrap();
        let (f, g) = (format!("x^{}", lcm / m), format!("y^{}", lcm / n));
        let answer = ours(row, "pencil", &["-f", &f, "-g", &g]);

        let generic = colengths(row, &format!("({}, a)", characteristic(row)), &[format!("{f} - a*{g}")]);
        assert_eq!(answer["generic"], generic[0], "{row:?}");
        let values = [("0", "a"), ("-1", "a + 1"), ("1", "a - 1")];
        for (value, minimal) in &values[..characteristic(row).parse().unwrap()] {
            let special = answer["special"].as_array().unwrap();
            let found = special.iter().find(|special| special["minimal_polynomial"] == *minimal);
            let number = found.map_or(&answer["generic"], |special| &special["intersection"]);
            let theirs = colengths(row, characteristic(row), &[format!("{f} - ({value})*{g}")]);
            assert_eq!(*number, theirs[0], "a = {value} on {row:?}");
        }
    }
}

#[test]
fn plane_semigroups() {
    for row in curves(&PLANE_BRANCHES) {
        let statements = "LIB \"hnoether.lib\"; string(invariants(develop(I[1], -1))[2]);";
        let theirs = singular(&row, characteristic(&row), "ls", statements);
        assert_eq!([strings(&ours(&row, "prove", &[])["semigroup"]).join(",")], theirs[..], "{row:?}");
    }
}

/// Each branch as its semigroup and its sorted intersection numbers, and the branches sorted.
fn profile(semigroups: Vec<String>, matrix: Vec<Vec<String>>) -> Vec<(String, Vec<String>)> {
    let others = |(i, mut row): (usize, Vec<String>)| {
        row.remove(i);
        row.sort();
        row
    };
    let mut branches: Vec<_> = semigroups.into_iter().zip(matrix.into_iter().enumerate().map(others)).collect();
    branches.sort();
    branches
}

#[test]
fn plane_types() {
    let statements = "LIB \"hnoether.lib\"; list h = hnexpansion(I[1]);
        if (typeof(h[1]) == \"ring\") { def S = h[1]; setring S; } else { list hne = h; }
        int i; int j; string s;
        for (i = 1; i <= size(hne); i++) {
            s = \"branch \" + string(invariants(hne[i])[2]);
            for (j = 1; j <= size(hne); j++) {
                if (i == j) { s = s + \" inf\"; } else { s = s + \" \" + string(intersection(hne[i], hne[j])); }
            }
            s;
        }";
    for row in curves(&["twin-2", "twin-2x2", "bouquet-3", "bouquet-5"]) {
        let lines = singular(&row, characteristic(&row), "ls", statements);
        let words = lines.iter().filter_map(|line| line.strip_prefix("branch ")).map(|line| line.split(' '));
        let (semigroups, matrix) =
            words.map(|mut words| (words.next().unwrap().to_string(), words.map(String::from).collect())).unzip();

        let answer = ours(&row, "prove", &["--type"]);
        let rows = |key: &str| answer[key].as_array().unwrap().iter().map(strings).collect::<Vec<_>>();
        let our_semigroups = rows("semigroups").iter().map(|generators| generators.join(",")).collect();
        assert_eq!(profile(our_semigroups, rows("intersections")), profile(semigroups, matrix), "{row:?}");
    }
}
