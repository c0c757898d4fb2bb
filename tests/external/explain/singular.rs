//! The script passes on true claims, and fails loudly on each kind of false one.

use std::process::Command;

use super::samples::{self, explained};
use crate::support::{Run, run};

/// The shell turns the signal that ends a failed script into an exit code.
fn singular(script: &str) -> Run {
    run(Command::new("sh").args(["-c", "ulimit -t 120; Singular -q --no-rc; exit $?"]), script)
}

#[test]
fn every_script_is_verified() {
    for name in samples::names() {
        let output = singular(&explained(name, "singular")).exits(0).stdout;
        assert!(output.ends_with("VERIFIED: every claim holds.\n"), "{name}: {output}");
        assert!(!output.contains('?'), "{name}: {output}");
    }
}

#[test]
fn a_tampered_script_fails_at_the_false_claim() {
    let tampered = [
        ("kuo-gf2", "v(1)^7;", "v(1)^9;", "the forms H lie in the initial ideal"),
        ("kuo-gf2", "v(1)^7;", "v(1)^7, v(1)^100;", "the ideal is a curve"),
        ("kuo-gf2", "v(1)^7;", "v(1)^7 + 1;", "the generators vanish"),
        ("kuo-gf2", "intvec(4, 6, 15), 9", "intvec(4, 6, 19), 9", "the semigroup is"),
        ("kuo-gf2", "intvec(4, 6, 15), 9", "intvec(4, 6, 10, 15), 9", "the semigroup is"),
        ("kuo-gf2", "9, 4);", "8, 4);", "delta is 8"),
        ("kuo-gf2", "9, 4);", "9, 6);", "the multiplicity is 6"),
        ("monomial", "rule_monomial(R, ", "rule_monomial(R, 1); (", "the monomial is zero"),
        ("monomial", "rule_monomial(R, ", "rule_prim(H, R, 1, intvec(4, 6), 9, 4); (", "its basis has one"),
        ("pencil", "v(1)^2 + number(1)", "v(1)^2 + number(2)", "s(u) t(u) is zero"),
        ("pencil", "v(1)^2 + number(1)", "(v(1)^2 + 1)^2", "s is separable"),
        ("pencil", "v(1)^2 + number(1)", "v(1)^3 + v(1)", "each root of s"),
        ("quadratic", ", 3, 3, 3);", ", 2, 3, 3);", "there are 2 branches"),
        ("quadratic", ", 3, 3, 3);", ", 3, 3, 6);", "the multiplicity is 6"),
        ("polygons", "plane_curve(I, ", "plane_curve(I, 1 + ", "there are 5 branches"),
        ("polygons", "ideal I = v(1)*", "ideal I = v(1)^2*", "no factor"),
        ("tacnode", "intvec(0, 2), intvec(2, 0)", "intvec(0, 3), intvec(3, 0)", "the semigroups and the"),
        ("type", "intvec(4, 6, 13)", "intvec(4, 6, 15)", "the semigroups and the"),
        ("radical", "intvec(2));", "intvec(1));", "it lies in the radical"),
        ("any", "9, 4);", "8, 4);", "delta is 8"),
        ("whole-conjugates", "classes[2] = ", "list unlisted = ", "a singular point is listed"),
        ("whole-conjugates", "= list(4, ", "= list(2, ", "each class has as many"),
        ("whole-conjugates", "intvec(2, 3)", "intvec(2, 5)", "the semigroups and the"),
        ("whole-conjugates", "classes, 3);", "classes, 4);", "the genus is 4"),
        ("whole-conjugates", "curve(f, 6)", "curve(f, 5)", "the degree is 5"),
        ("whole-norm", "\n  reducible(", "\n  irreducible(F, field, classes, -1); (", "the curve is irreducible"),
        ("whole-norm", "\n  reducible(F", "\n  reducible(F + v(3)^2", "the curve is the product"),
        ("whole-repeated", "each_part_once(f", "each_part_once(f + 1", "the polynomial has a repeated"),
    ];
    for (name, old, new, claim) in tampered {
        let script = explained(name, "singular");
        assert!(script.contains(old), "{name} has no `{old}`");
        let ran = singular(&script.replace(old, new));
        assert!(ran.code != 0 && ran.stdout.contains(&format!("FALSE: {claim}")), "{new}: {ran:?}");
        assert!(ran.stdout.contains("FAILED") && !ran.stdout.contains("VERIFIED"), "{ran:?}");
    }
}

#[test]
fn a_characteristic_that_singular_lacks_is_no_success() {
    let ran = singular(&explained("kuo-gf2", "singular").replace("over(2,", "over(2147483659,"));
    assert!(ran.code != 0 && ran.stdout.contains("no field of this characteristic"), "{ran:?}");
}
