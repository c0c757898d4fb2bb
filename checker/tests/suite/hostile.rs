//! Files that ask for more than the limits allow are refused, and the limit is named.

use std::sync::atomic::{AtomicU32, Ordering};

use unibranch_check::format::Rule::{Expand, Pair, Reduce};
use unibranch_check::{Options, check};

use crate::draft::{Draft, EXACT, basis, curve, plane, polygon, root, space};
use crate::rules::{cusp, node};
use crate::truth::{CUSP, NO_CURVE, SMOOTH};

#[track_caller]
fn assert_limit(draft: Draft, what: &str) {
    let error = draft.check().unwrap_err();
    assert!(error.is_limit() && error.to_string().ends_with(&format!("the limit on {what} was reached")), "{error}");
}

/// The cusp plus a heavier term, which the checker must compute.
fn plus(term: &str) -> Draft {
    cusp().about(&format!("y^2 - x^3 + {term}"), CUSP).precision(EXACT)
}

fn names(count: usize) -> String {
    (0..count).map(|i| format!("v{i}")).collect::<Vec<_>>().join(",")
}

#[test]
fn exponents_are_limited() {
    plus("x^2147483647").check().unwrap();
    for term in ["x^2147483648", "1^2147483648", "x^99999999999999999999999", "x^2147483647*x", "(x^65536)^32768"] {
        assert_limit(plus(term), "exponents");
    }
    // An exponent of 2^60 is refused even if it cancels.
    assert_limit(plus("0*((x^1073741824)^1073741824)").saturation(basis(EXACT, &[], &[0])), "exponents");
}

#[test]
fn weights_that_overflow_are_limited() {
    let heavy = node().weights(&[u32::MAX; 2]).precision(EXACT);
    assert_limit(heavy.monomial("x^2000000000*y"), "exponents");
    // Each leading monomial weighs less than 2^60, and their lcm does not.
    let apart = plane("Q", "x*y^200000000, x^200000000*y, y", SMOOTH).saturation(basis(EXACT, &[], &[2]));
    assert_limit(apart.weights(&[u32::MAX; 2]).precision(EXACT).step(Pair(0, 1), &[], EXACT), "exponents");
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| plus(&format!("{}x^9{}", "(".repeat(depth), ")".repeat(depth)));
    nested(200).check().unwrap();
    assert_limit(nested(201), "nesting");
    let deep = [b"\xa1\x61k".to_vec(), vec![0x81; 100_000]].concat();
    assert_eq!(check(&deep, &Options::new()).unwrap_err().to_string(), "format: the limit on nesting was reached");
    let tower = (0..140).fold(polygon(3, 3, &[]), |inner, _| polygon(3, 3, &[root(0, "r", "r", "0", inner)]));
    assert_limit(cusp().polygons(3, 3, &tower.roots), "nesting");
}

#[test]
fn names_are_limited() {
    let many = |field, count| curve(field, &names(count), "1", NO_CURVE);
    assert!(!many("Q", 256).check().unwrap_err().is_limit());
    assert_limit(many("Q", 257), "the number or length of names");
    assert_limit(many("Q[a]/(a^2 + 1)", 256), "the number or length of names");
    assert_limit(cusp().define(&"z".repeat(65), "x", 1), "the number or length of names");
}

#[test]
fn a_length_that_the_file_does_not_have_is_not_reserved() {
    for head in [&b"\x64vars\x9b"[..], b"\x65field\x7b"] {
        let bytes = [b"\xa2\x69unibranch\x01\x69statement\xa1", head, &[0x0f; 8]].concat();
        assert_eq!(check(&bytes, &Options::new()).unwrap_err().to_string(), "format: the file ends too early");
    }
}

/// A modulus of degree d is charged d² units in advance, and 44721² < 2·10⁹ < 44722².
#[test]
fn work_is_limited_to_two_billion_units() {
    cusp().over("Q[a]/(a^44720)").check().unwrap();
    assert_limit(cusp().over("Q[a]/(a^44722)"), "work");
}

/// A substitution of degree d in t is charged 100·d bytes in advance.
#[test]
fn memory_is_limited() {
    let roots = [root(0, "r", "r - 1", "0", polygon(7_000_000, 3, &[]))];
    let sparse = plane("Q", "(y - x)^2 - x^3 + y^6000000", CUSP).polygons(8_000_000, 8_000_000, &roots);
    assert_limit(sparse, "memory");
}

#[test]
fn a_check_stops_on_request_at_its_start_or_in_its_course() {
    let long = plus("x^9*(x + y + 1)^40").certificate.encode();
    check(&long, &Options::new().stop_when(|| false)).unwrap();
    for calls in [0, 2] {
        let asked = AtomicU32::new(0);
        let options = Options::new().stop_when(move || asked.fetch_add(1, Ordering::Relaxed) == calls);
        let error = check(&long, &options).unwrap_err();
        assert!(error.is_limit() && error.to_string().ends_with("the check was stopped"), "{error}");
    }
}

/// Files that reach a limit only by spending all that it allows.
fn exhausting() -> Vec<(&'static str, Draft)> {
    let line = || plane("Q", "y", SMOOTH).form("y");
    let endless = || plane("GF(3)", "y - x*y", SMOOTH).define("z", "y", 2).precision(EXACT);
    let powers = space("Q", "y^1000000, z^1000000", SMOOTH.thickened());
    let (edge, roots) = ("y^2000000000 - x^2000000000", [root(0, "r", "r - 1", "0", polygon(1, 2, &[]))]);
    let rows: String = (2..2000).map(|i| format!(" + y^{i}")).collect();
    let copies = line().about(&format!("y{rows}"), SMOOTH).precision(2000).step(Expand(0), &[0; 9000], 2000);
    vec![
        ("many copies of a long divisor", copies),
        ("10^12 standard monomials", powers.colength(basis(EXACT, &[], &[0, 1]))),
        ("a power of a sum", plus("(x + y + 1)^1000000")),
        ("a power of 3", plus("3^2000000000*x^9")),
        ("a power modulo p", plus("(x + y + 1)^1000000").over("GF(1000003)")),
        ("a power of a root", plus("(a + 1)^2000000000*x^9").over("Q[a]/(a^40 - 2)")),
        ("a moved power", plus("x^2000000000").at("1, 1")),
        ("a long integer", plus(&"7".repeat(7_000_000))),
        ("a long integer not covered", cusp().over("any").not_covered(&"7".repeat(7_000_000))),
        ("an endless reduction", endless().step(Reduce(1), &[0], EXACT)),
        ("an endless expansion", endless().step(Expand(1), &[0], EXACT)),
        ("a long edge", line().about(edge, NO_CURVE).polygons(u32::MAX, u32::MAX, &roots)),
        ("many generators", line().about(&vec!["y"; 3_900_000].join(","), SMOOTH)),
        ("many zero generators", line().about(&vec!["0"; 3_900_000].join(","), NO_CURVE)),
        ("many basis elements", line().colength(basis(2, &[], &vec![0; 7_900_000]))),
        ("many forms", line().forms(&vec![(0, "y"); 1_900_000])),
        ("many algebraic generators", line().about(&vec!["a*y"; 1_900_000].join(","), SMOOTH).over("Q[a]/(a^2 + 1)")),
        ("many wide generators", curve("Q", &names(256), &vec!["v1"; 2_600_000].join(","), NO_CURVE)),
        ("many empty strings", line().at(&",".repeat(7_900_000))),
    ]
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "spends the limits in full; run it with --release"]
fn in_one_gigabyte_the_checker_refuses_and_does_not_abort() {
    let (file, mut failures) = (tempfile::NamedTempFile::new().unwrap(), Vec::new());
    for (what, draft) in exhausting() {
        std::fs::write(&file, draft.certificate.encode()).unwrap();
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", r#"ulimit -v 1000000 && exec "$0" "$1""#, crate::command::CHECKER]).arg(file.path());
        let start = std::time::Instant::now();
        let output = shell.output().unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        println!("{what}: {:.1?}: {}", start.elapsed(), printed.lines().next().unwrap_or_default());
        if !matches!(output.status.code(), Some(1 | 4)) {
            failures.push((what, output.status));
        }
    }
    assert!(failures.is_empty(), "{failures:?}");
}
