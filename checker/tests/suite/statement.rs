//! The statement: fields, names, the point, the curve file, and comparison with a given curve.

use unibranch_check::{Options, Statement, check};

use crate::draft::{Case, curve, list, plane, statement};
use crate::rules::{cusp, node};
use crate::truth::{CUSP, NO_CURVE, NODE, SMOOTH};

tables!(valid, forged, malformed);

fn valid() -> Vec<Case> {
    let long = "v".repeat(64);
    vec![
        cusp().about("(y - 2)^2 - (x + 1/3)^3", CUSP).at("-1/3, 2").accepted(),
        cusp().about("(y - a)^2 - x^3", CUSP).over("Q[a]/(3*a^2 + 1)").at("0, a").accepted(),
        cusp().about("(y^2 - x^3)*(1 + x + y)", CUSP).at("0, 0").accepted(),
        cusp().about("y^2 - x^3 + 7", CUSP).over("GF(7)").accepted(),
        curve("Q", &format!("X_1, {long}"), &long, SMOOTH).form(&long).accepted(),
    ]
}

fn forged() -> Vec<Case> {
    let (off, zero_divisor) = ("statement: a generator does not vanish at the point", "a zero divisor is inverted");
    // At the root a = 0 each of these curves is another.
    let split = |ideal, generic, special| plane("Q[a]/(a^2 - a)", ideal, generic).but(0, special);
    vec![
        node().about("(y^2 - x^2)*(1 + x) + 1", NO_CURVE).rejected(off),
        plane("Q", "y", NO_CURVE).at("0, 1").form("y").rejected(off),
        plane("Q", "y, 1 + x", NO_CURVE).form("y").rejected(off),
        cusp().about("y^2 - x^3", NO_CURVE).over("GF(3215031751)").rejected("3215031751 is not prime"),
        split("a*y + y^2 - x^2", SMOOTH, NODE).form("y").rejected(&format!("witnesses: {zero_divisor}")),
        split("y^2 - a*x^2 - x^3", NODE, CUSP).floor(2).form("y^2 - a*x^2").count().rejected(zero_divisor),
        split("y - x^2/a", SMOOTH, NO_CURVE).form("y").rejected(&format!("generator 1: {zero_divisor}")),
        plane("GF(2)[a]/(a^2)", "a*y + y^2 - x*y", NODE).form("y").rejected(zero_divisor),
        plane("GF(5)", "y - x^2/5", NO_CURVE).form("y").rejected("is zero or no constant"),
        plane("Q", "y*(y - x)/(y - x)", NO_CURVE).form("y").rejected("is zero or no constant"),
        plane("Q[a]/(1)", "y", NO_CURVE).form("y").rejected("field: a modulus has no root"),
    ]
}

fn malformed() -> Vec<Case> {
    let named = |vars| curve("Q", vars, "y", NO_CURVE).form("y");
    let point = "statement: the point needs one coordinate a variable";
    let mut cases = vec![
        named("").rejected("statement: there is no variable"),
        named("y, y").rejected("statement: the name `y` is used twice"),
        named("a, y").over("Q[a]/(a^2 + 1)").rejected("statement: the name `a` is used twice"),
        curve("Q", "x", "", NO_CURVE).rejected("statement: there is no generator"),
        named("x, y").at("0").rejected(point),
        named("x, y").at("0, 0, 0").rejected(point),
        named("x, y").at("0, x").rejected("statement: point: `x` is not defined here"),
        named("x, y").about("y, z", NO_CURVE).rejected("statement: generator 2: `z` is not defined here"),
        named("x, y").over("Q[a]/(0)").rejected("field: a modulus has no root"),
        named("x, y").over("GF(2)[a]/(2*a + 1)").rejected("field: a modulus has no root"),
        named("x, y").over("Q[a]/(a)*(a + 1)").rejected("field: expected an operator"),
    ];
    for name in ["", "1x", "_x", "x y", "x'", "é", "field", "vars", "at", "ideal"] {
        cases.push(curve("Q", &format!("{name}, y"), "y", NO_CURVE).rejected("is not a name"));
    }
    let fields = "|q|Z| Q|Q |GF(7|GF()|GF(07)|GF(+7)|GF(2^2)|GF(18446744073709551629)|Q[a]|Q[a]/(a|any[a]/(a^2 + 1)";
    cases.extend(fields.split('|').map(|field| named("x, y").over(field).rejected("field: expected Q, GF(p)")));
    cases
}

#[test]
fn a_characteristic_is_accepted_exactly_if_it_is_prime() {
    let line = curve("Q", "x", "0", SMOOTH);
    let is_field = |n: u64| match line.clone().over(&format!("GF({n})")).check() {
        Ok(_) => true,
        Err(error) => {
            assert!(error.to_string().ends_with("is not prime"), "{error}");
            false
        }
    };
    for n in 0..260 {
        assert_eq!(is_field(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
    }
    // Carmichael numbers, and the least strong pseudoprimes to the first 1, 2, .., 11 prime bases.
    let pseudoprimes = [561, 1729, 2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383];
    for n in pseudoprimes.into_iter().chain([341550071728321, 3825123056546413051, 4294967291 * 4294967291, u64::MAX]) {
        assert!(!is_field(n), "{n}");
    }
    for p in [65537, 998244353, 4294967291, (1 << 61) - 1, u64::MAX - 58] {
        assert!(is_field(p), "{p}");
    }
}

#[test]
fn a_curve_file_is_split_into_its_parts() {
    let text =
        "\u{feff}# A comment\r\nfield  GF(2)[a]/(a^2 + a + 1) # ideal x\rvars x,y\n\nat 0 , a\nideal\tx^2\n - y,\n y";
    let expected = Statement { at: list("0, a"), ..statement("GF(2)[a]/(a^2 + a + 1)", "x, y", "x^2 - y, y") };
    assert_eq!(text.parse(), Ok(expected.clone()));
    assert_eq!(expected.to_string(), "field GF(2)[a]/(a^2 + a + 1)\nvars x, y\nat 0, a\nideal x^2 - y,\n      y\n");
    assert_eq!("field Q vars x ideal x".parse(), Ok(statement("Q", "x", "x")));
}

#[test]
fn a_curve_file_has_each_part_once_and_in_order() {
    for (text, reason) in [
        ("", "is missing"),
        ("vars x ideal x", "is missing"),
        ("field Q ideal x", "is missing"),
        ("field Q vars x ideal", "is missing"),
        ("curve field Q vars x ideal x", "`curve` is out of place"),
        ("vars x field Q ideal x", "`field` is out of place"),
        ("field Q vars x ideal x ideal x^2", "`ideal` is out of place"),
        ("field Q vars x ideal x at 1", "`at` is out of place"),
    ] {
        assert!(text.parse::<Statement>().unwrap_err().to_string().contains(reason), "{text}");
    }
}

#[test]
fn a_certificate_must_be_about_the_given_curve() {
    let bytes = cusp().about("0, (y - 1)^2 - x^3", CUSP).over("Q[a]/(a^2 + 1)").at("0, 1").certificate.encode();
    let ours = "field Q[a]/(a^2 + 1) vars x, y at 0, 1 ideal 0, (y - 1)^2 - x^3";
    let against = |old, new| {
        let options = Options::new().against(ours.replace(old, new).parse().unwrap());
        check(&bytes, &options).map(drop).map_err(|error| error.to_string())
    };
    for (old, new) in [("", ""), ("a^2 + 1", "a^2+1"), ("0, 1", "0, -a^2"), ("0, (y - 1)^2", "y^2 - 4*y/2 + 1")] {
        assert_eq!(against(old, new), Ok(()), "{new}");
    }
    for (old, new, reason) in [
        ("Q", "GF(7)", "is over another field"),
        ("a^2 + 1", "a^2 + 2", "is over another field"),
        ("[a]/(a^2 + 1)", "", "is over another field"),
        ("x, y", "y, x", "has other variables"),
        ("x, y at 0, 1", "x, y, z at 0, 1, 0", "has other variables"),
        ("0, 1", "1, 1", "is at another point"),
        ("0, 1", "0, 2", "is at another point"),
        ("at 0, 1", "", "is at another point"),
        ("x^3", "x^3 + x^50", "has other generators"),
        ("x^3", "x^3, x^50", "has other generators"),
        ("0, (y - 1)^2 - x^3", "0", "has other generators"),
        ("(y - 1)^2 - x^3", "((y - 1)^2 - x^3)/2", "has other generators"),
    ] {
        assert_eq!(against(old, new), Err(format!("against: the certificate {reason}")), "{new}");
    }
}

#[test]
fn each_generator_is_compared_with_the_given_curve() {
    let draft = crate::rules::monomial_curve();
    for position in 0..3 {
        let mut other = draft.certificate.statement.clone();
        other.ideal[position] += " + x^50";
        let error = check(&draft.certificate.encode(), &Options::new().against(other)).unwrap_err();
        assert_eq!(error.to_string(), "against: the certificate has other generators");
    }
}
