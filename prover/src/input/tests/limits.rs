//! Each limit admits what it states, and refuses one more by name.

use crate::input::limits::*;
use crate::{Curve, ErrorKind};

#[track_caller]
fn assert_refused(text: &str, what: &str) {
    let error = text.parse::<Curve>().map(drop).expect_err(what);
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(what), "{error}");
}

#[track_caller]
fn assert_limit(limit: usize, what: &str, text: impl Fn(usize) -> String) {
    text(limit).parse::<Curve>().unwrap_or_else(|error| panic!("{error}"));
    assert_refused(&text(limit + 1), what);
}

#[test]
fn limits_are_exact() {
    for header in ["", "field Q\nvars x, y\nideal "] {
        let nested = |n| format!("{header}y + {}x{}", "(".repeat(n), ")".repeat(n));
        assert_limit(NESTING, "nesting", nested);
        assert_limit(EXPONENT as usize, "exponents", |n| format!("{header}y - x^{n}"));
        assert_limit(EXPONENT as usize, "exponents", |n| format!("{header}y - x*x^{}", n - 1));
        assert_limit(DIGITS, "digits", |n| format!("{header}y - {}*x", "7".repeat(n)));
    }
    assert_limit(VARIABLES, "variables", |n| format!("ring r = 0, x(1..{n}), dp; poly f = x(1);"));
    assert_limit(NAME, "name", |n| format!("vars x, {}\nideal x", "y".repeat(n)));
    assert_limit(FIELD_DEGREE, "degree", |n| format!("field Q[a]/(a^{n} - 2)\nvars x\nideal x"));
    assert_limit(GENERATORS, "generators", |n| vec!["x"; n].join(","));
    assert_limit(STATEMENTS, "statements", |n| "quit;".repeat(n - 1) + "x");
    assert_limit(RINGS, "rings", |n| "R = QQ[x];".repeat(n) + "x");
    assert_refused(&format!("x²{}", " ".repeat(MARKUP)), "LaTeX or Unicode");
    assert_limit(WORD, "word", |n| "x".repeat(n));
    assert_refused(&"(".repeat(TOKENS + 1), "numbers, names and signs");
    assert_refused(&" ".repeat(BYTES + 1), "file size");
}

#[test]
fn words_past_the_limit_are_not_understood() {
    let read = |words| format!("Is $y^2 = x^3$ irreducible{}", " please".repeat(words)).parse::<Curve>();
    read(PROSE - 3).unwrap();
    assert!(read(PROSE - 2).unwrap_err().to_string().contains("this is not understood"));
}

#[test]
fn short_texts_cannot_ask_for_much() {
    assert_refused("(x + y + x*y)^1000000000", "steps");
    assert_refused("y - 9^999999999*x", "steps");
    assert_refused(&format!("f = x + y;{}", "f = f*f;".repeat(100)), "written out");
    assert_refused(&format!("I = x, y;{}", "I = I, I;".repeat(100)), "generators");
    for (open, close) in [("ideal(", ")"), (r"\frac{", "}{2}"), ("x^(", ")"), ("[", ", x]")] {
        assert_refused(&format!("{}1{}", open.repeat(5000), close.repeat(5000)), "nesting");
    }
}
