//! The checker's arithmetic, against Singular's.

use std::process::Command;

use unibranch_check::format::{Argument, Certificate, Polygon, Proof, VERSION};
use unibranch_check::{Options, Statement, check};

use crate::support::run;

/// Whether the checker takes two polynomials for the same. It compares them before it reads a proof.
fn equal(field: &str, f: &str, g: &str) -> bool {
    let [statement, other] =
        [f, g].map(|f| format!("field {field} vars x, y, z ideal {f}").parse::<Statement>().unwrap());
    let argument = Argument::Polygons(Polygon { width: 0, height: 0, roots: Vec::new() });
    let (proof, primes, not_covered) = (Proof { radical: None, argument }, Vec::new(), Vec::new());
    let bytes = Certificate { unibranch: VERSION, statement, proof, primes, not_covered }.encode();
    let reason = check(&bytes, &Options::new().against(other)).unwrap_err().to_string();
    !reason.starts_with("against")
}

#[test]
fn the_checker_expands_as_singular_does() {
    // Each field as the checker and as Singular name it, with an element for `c` to stand for.
    let fields = [
        ("Q", "0", "", "(12/7)"),
        ("GF(2)", "2", "", "1"),
        ("GF(2147483647)", "2147483647", "", "(12/7)"),
        ("Q[a]/(3*a^4 + 2*a + 2)", "(0, a)", "minpoly = 3*a^4 + 2*a + 2;", "(a^3 - a + 5)"),
        ("GF(3)[a]/(a^3 - a + 1)", "(3, a)", "minpoly = a^3 - a + 1;", "(a^2 + 1)"),
    ];
    let polynomials = [
        "(c*x + 1000003*y - z + 1)^9",
        "((y^2 - c*x^3)^2 - x^5*y)^3 - (x - c^20)*(z + (1/c))^7",
        "(x*y - c)^11*((1/5)*x - (1/c)*z^2)^6",
    ];
    for (field, ring, modulus, c) in fields {
        for f in polynomials.map(|f| f.replace('c', c)) {
            let script = format!("ring r = {ring}, (x, y, z), dp; {modulus} short = 0; {f}; quit;");
            let expanded = run(Command::new("Singular").arg("-q"), script).exits(0).stdout;
            assert!(equal(field, &f, &expanded), "{field}: {f} = {expanded}");
            assert!(!equal(field, &f, &format!("{expanded} + x*y")), "{field}: {f}");
        }
    }
}
