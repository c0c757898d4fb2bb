//! The parser and the arithmetic, against a naive expansion that shares no code with them.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use unibranch_check::{Error, Options, check};

use crate::draft::{plane, statement};
use crate::random::{pick, repeat};
use crate::truth::{CUSP, NO_CURVE, SMOOTH};

/// Whether the checker takes two polynomials in x and y for the same.
pub fn equal(field: &str, f: &str, g: &str) -> Result<bool, Error> {
    let mut certificate = plane(field, "", NO_CURVE).floor(0).certificate;
    certificate.statement.ideal = vec![f.into()];
    let error = check(&certificate.encode(), &Options::new().against(statement(field, "x, y", g))).unwrap_err();
    match error.to_string().strip_prefix("against: ") {
        None => Ok(true),
        Some("the certificate has other generators") => Ok(false),
        Some(_) => Err(error),
    }
}

/// A polynomial in x, y and a with integer coefficients, over a denominator.
#[derive(Clone)]
struct Naive(BTreeMap<[u32; 3], BigInt>, BigInt);

impl Naive {
    fn term(c: impl Into<BigInt>, exponents: [u32; 3]) -> Self {
        Self(BTreeMap::from([(exponents, c.into())]), BigInt::ONE)
    }

    fn add(&self, other: &Self) -> Self {
        let mut sum = BTreeMap::new();
        for (terms, scale) in [(&self.0, &other.1), (&other.0, &self.1)] {
            terms.iter().for_each(|(m, c)| *sum.entry(*m).or_default() += c * scale);
        }
        Self(sum, &self.1 * &other.1)
    }

    fn mul(&self, other: &Self) -> Self {
        let mut product = BTreeMap::new();
        for (m, c) in &self.0 {
            for (n, d) in &other.0 {
                *product.entry([m[0] + n[0], m[1] + n[1], m[2] + n[2]]).or_default() += c * d;
            }
        }
        Self(product, &self.1 * &other.1)
    }

    /// The remainder by 5a² − a − 3.
    fn reduced(mut self) -> Self {
        while let Some(&[i, j, k]) = self.0.keys().filter(|m| m[2] > 1).max_by_key(|m| m[2]) {
            let c = self.0.remove(&[i, j, k]).unwrap();
            self.0.values_mut().chain([&mut self.1]).for_each(|d| *d *= 5);
            *self.0.entry([i, j, k - 1]).or_default() += &c;
            *self.0.entry([i, j, k - 2]).or_default() += 3 * c;
        }
        self
    }

    /// Each coefficient is a fraction of its own, with a residue above the bar if p is not 0.
    fn text(&self, p: u64) -> String {
        let term = |([i, j, k], c): (&[u32; 3], &BigInt)| {
            format!("+ {}/{}*x^{i}*y^{j}*a^{k}", if p == 0 { c.clone() } else { c % p }, self.1)
        };
        self.0.iter().map(term).collect::<String>().replace("*a^0", "")
    }
}

/// A random expression in the first `names` of x, y and a, with its expansion.
fn expression(rng: &mut Rng, names: usize, depth: u32) -> (String, Naive) {
    if depth == 0 {
        let (i, n) =
            (rng.usize(..names + 2), *pick(rng, &[0, 1, 2, 6, 3037000500, 1 << 63, u64::MAX as u128, 1 << 90]));
        return match i < names {
            true => (["x", "y", "a"][i].into(), Naive::term(1, [0, 1, 2].map(|j| u32::from(i == j)))),
            false => (n.to_string(), Naive::term(n, [0; 3])),
        };
    }
    let ((s, f), (t, g)) = (expression(rng, names, depth - 1), expression(rng, names, depth - 1));
    let (divisor, exponent) = (*pick(rng, &[1, 5, 25, 35, 77]), rng.u32(..4));
    match rng.u8(..6) {
        0 => (format!("{s} + {t}"), f.add(&g)),
        1 => (format!("{s} - ({t})"), f.add(&g.mul(&Naive::term(-1, [0; 3])))),
        2 | 3 => (format!("({s})*({t})"), f.mul(&g)),
        4 => (format!("({s})/{divisor} + {t}"), Naive(f.0, f.1 * divisor).add(&g)),
        _ => (format!("({s})^{exponent}"), (0..exponent).fold(Naive::term(1, [0; 3]), |power, _| power.mul(&f))),
    }
}

const CHARACTERISTICS: [u64; 7] = [0, 2, 3, 65537, 4294967291, (1 << 61) - 1, u64::MAX - 58];

fn prime_field(p: u64) -> String {
    if p == 0 { "Q".into() } else { format!("GF({p})") }
}

#[test]
fn expressions_expand_as_they_do_naively() {
    repeat(60, &mut |rng| {
        let (p, extended) = (if rng.bool() { 0 } else { *pick(rng, &CHARACTERISTICS) }, rng.bool());
        let field = prime_field(p) + if extended { "[a]/(5*a^2 - a - 3)" } else { "" };
        let (text, value) = expression(rng, 2 + usize::from(extended), 3);
        let expanded = value.reduced().text(p);
        assert_eq!(equal(&field, &text, &expanded), Ok(true), "{field}: {text}");
        assert_eq!(equal(&field, &text, &format!("{expanded} + x*y")), Ok(false), "{field}: {text}");
    });
}

/// A random polynomial is multiplied out at the origin, and checked at a point. There the checker moves
/// the long sum by Taylor's shift, and each factor in parentheses apart, and keeps only the low terms.
#[test]
fn a_curve_that_is_written_out_is_the_same_at_its_point() {
    repeat(30, &mut |rng| {
        let p = if rng.bool() { 0 } else { *pick(rng, &CHARACTERISTICS) };
        let field = prime_field(p) + "[a]/(5*a^2 - a - 3)";
        let [x, y, a] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|exponents| Naive::term(1, exponents));
        let u = x.add(&Naive(Naive::term(3, [0; 3]).0, 7.into()));
        let v = y.add(&a);
        let (text, factor) = expression(rng, 3, 2);
        let cusp = v.mul(&v).add(&u.mul(&u).mul(&u));
        let heavy = u.mul(&u).mul(&v).mul(&factor);
        let written = cusp.add(&heavy).reduced().text(p);
        let mixed = format!("{written} - (x + 3/7)^2*(y + a)*({text}) + x^2*y*(x + 3/7)^4");
        let draft =
            |f: &str| plane(&field, f, CUSP).at("-3/7, -a").weights(&[2, 3]).floor(2).precision(7).form("y^2 + x^3");
        for f in [written, mixed] {
            assert!(draft(&f).check().is_ok(), "{field}: {f}");
            for lighter in ["1", "(x + 3/7)^2", "(x + 3/7)^3", "(x + 3/7)*(y + a)"] {
                assert!(draft(&format!("{f} + {lighter}")).check().is_err(), "{field}: {f} + {lighter}");
            }
        }
    });
}

/// What `any` leaves without a proof is found by gcds, and printed in the reason.
#[test]
fn long_integers_are_read_and_have_their_gcd() {
    let mut rng = Rng::with_seed(1);
    for digits in [15, 40, 700, 5000] {
        let mut long = || (0..digits).fold(BigInt::ONE, |n, _| n * 10 + rng.u8(..10));
        let [a, b, common] = [long(), long(), long()];
        assert_eq!(equal("Q", &format!("{}*x", &a * &b), &format!("{a}*x*{b}")), Ok(true));
        assert_eq!(equal("Q", &format!("{}*x", &a * &b + 1), &format!("{a}*x*{b}")), Ok(false));
        // What `common` and `a` do not cover of common·b, by the plain algorithm.
        let mut rest = &common * &b;
        let covered = &common * &a;
        while covered.gcd(&rest) != BigInt::ONE {
            rest /= covered.gcd(&rest);
        }
        let draft = plane("any", &format!("{}*y", &common * &b), SMOOTH).form("y").not_covered(&covered.to_string());
        let reason = format!("all characteristics: there is no proof for the prime factors of {rest}");
        let printed = draft.check().unwrap_err().to_string();
        assert!(printed == reason || reason.starts_with(printed.strip_suffix("...").unwrap()), "{digits}");
    }
}

/// Long factors modulo a small prime are multiplied by Kronecker substitution.
#[test]
fn long_products_agree_with_naive_ones() {
    let mut rng = Rng::with_seed(1);
    for p in [0, 2, 8191, 4294967291, 4294967311] {
        // Coefficients near p fill the slots; a gap and a shift test the packing.
        let mut factor = |exponents: std::ops::Range<u32>| {
            let coefficient = |k| ([0, 0, k], if p < 3 { 1.into() } else { BigInt::from(p - rng.u64(1..9)) });
            Naive(exponents.filter(|&k| k != 20).map(coefficient).collect(), BigInt::ONE)
        };
        let (f, g) = (factor(2..69), factor(3..71));
        // Horner's form keeps the cost of reading low.
        let horner = |f: &Naive| {
            let coefficients = (0..140).rev().map(|k| f.0.get(&[0, 0, k]).cloned().unwrap_or_default());
            coefficients.fold("0".to_string(), |text, c| format!("({text})*a + {c}"))
        };
        let (field, product) = (prime_field(p) + "[a]/(a^140 + 1)", format!("({})*({})", horner(&f), horner(&g)));
        assert_eq!(equal(&field, &product, &horner(&f.mul(&g))), Ok(true), "{p}");
    }
}

#[test]
fn division_undoes_multiplication_in_an_extension() {
    let fields = ["Q[a]/(3*a^4 + 2*a + 2)", "GF(2)[a]/(a^4 + a + 1)", "GF(5)[a]/(2*a^4 + 1)"];
    repeat(12, &mut |rng| {
        let [b, c, d] = [(); 3].map(|()| rng.i8(-9..9));
        let (field, divisor) = (pick(rng, &fields), format!("({b}*a^3 + {c}*a^2 + {d}*a + 1)"));
        assert_eq!(equal(field, &format!("(x + a)/{divisor}*{divisor}"), "x + a"), Ok(true), "{field}: {divisor}");
    });
}

#[test]
fn each_form_of_the_grammar_has_its_usual_meaning() {
    for (field, f, g) in [
        ("Q", "-x^2", "0 - x*x"),
        ("Q", "- -+x * -y", "-(x*y)"),
        ("Q", "x - y - 1", "x - (y + 1)"),
        ("Q", "x/2*y", "(x*y)/2"),
        ("Q", "x/2/3", "x/6"),
        ("Q", "x/-2^2", "-x/4"),
        ("Q", "x/(2/3)", "3*x/2"),
        ("Q", "x/(y - y + 2)", "x/2"),
        ("Q", " 2 ^ 3 * x ^ 002 ", "008*x*x"),
        ("Q", "x^0 + 0^0 + y/x^0", "2 + y"),
        ("Q", "(x + 1)^5", "x^5 + 5*x^4 + 10*x^3 + 10*x^2 + 5*x + 1"),
        ("Q", "(2*x)^22", "4194304*x^22"),
        ("Q", "9223372036854775807 + 1 - 9223372036854775808 + x", "x"),
        ("Q", "x^2147483647", "x^2147483646*x"),
        ("GF(7)", "x/3 - 8", "5*x + 6"),
        ("GF(2)", "(x + y)^4", "x^4 + y^4"),
        ("Q[a]/(2*a - 3)", "a*x", "3/2*x"),
        ("Q[a]/(a)", "a + x", "x"),
        ("Q[a]/(2*a^3 - a^2 + 5*a - 3)", "a^3", "(a^2 - 5*a + 3)/2"),
        ("Q[a]/(a^2 - 1)", "(a - 1)*x*(a + 1) + y", "y"),
    ] {
        assert_eq!(equal(field, f, g), Ok(true), "{f}");
    }
}

#[test]
fn text_outside_the_grammar_is_rejected_with_its_column() {
    for (text, reason) in [
        ("", "expected a number, a name or `(` at column 1"),
        ("x + ", "expected a number, a name or `(` at column 5"),
        ("x**2", "expected a number, a name or `(` at column 3"),
        ("()", "expected a number, a name or `(` at column 2"),
        ("x + ²", "expected a number, a name or `(` at column 5"),
        ("2x", "expected an operator at column 2"),
        ("x y", "expected an operator at column 3"),
        ("1 2", "expected an operator at column 3"),
        ("1.5", "expected an operator at column 2"),
        ("x^2^3", "expected an operator at column 4"),
        ("x, y", "expected an operator at column 2"),
        ("x)", "expected an operator at column 2"),
        ("x\t+ y", "expected an operator at column 2"),
        ("x # y", "expected an operator at column 3"),
        ("(x + y", "expected `)` at column 7"),
        ("x^-1", "expected an exponent at column 3"),
        ("x^(2)", "expected an exponent at column 3"),
        ("xy", "`xy` is not defined here"),
        ("z^0", "`z` is not defined here"),
        ("x/0", "the divisor before column 4 is zero or no constant"),
        ("x/y", "the divisor before column 4 is zero or no constant"),
        ("x/(1 + y)", "the divisor before column 10 is zero or no constant"),
    ] {
        assert_eq!(equal("Q", text, "x").unwrap_err().to_string(), format!("against: generator 1: {reason}"));
    }
}

#[test]
fn the_checker_depends_on_nothing_of_the_provers() {
    let manifest = include_str!("../../Cargo.toml");
    let section = manifest.split("[dependencies]\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let crates: Vec<_> = section.map(|line| line.split([' ', '.']).next().unwrap()).collect();
    assert_eq!(crates, ["ciborium", "clap", "num-bigint", "num-integer", "num-traits", "serde", "serde_json", "sha2"]);
}
