//! Certificates of every kind, for the tests of `explain`.

use std::fs;

use serde_json::{Value, json};
use unibranch_check::format::Certificate;
use unibranch_check::whole;

use crate::support::{root, unibranch, unibranch_with_input};

/// A name, the options of `prove`, and a curve.
const CURVES: &[(&str, &str, &str)] = &[
    ("smooth", "", "y - x^2"),
    ("monomial", "", "(y^2 - x^3)^2 - x^7"),
    ("pencil", "", "x^2 + y^2 + x^3"),
    ("count", "--count", "vars x, y, z ideal (x^3 + y^2)*x - y*z^2, y^2 - x*z, z^3 - (x^3 + y^2)*y"),
    ("polygons", "--count", "x*((x^2 + y^2)^2 - x^5)*((y - x^2 - x^3)^2 - x^9)"),
    ("radical", "", "(1 + x)*(y^2 - x^3)^2"),
    ("parameter", "--count", "vars x, y, z ideal x*y*z, x + y + z"),
    ("point", "", "field Q[i]/(i^2 + 1) vars x, y at i, 1/2 ideal (y - 1/2)^2 - i*(x - i)^3"),
    ("finite", "--count", "field GF(2)[a]/(a^2 + a + 1) vars x, y ideal x*y*((y + a*x)^2 + x^5)"),
    ("any", "", "field any vars x, y ideal (y^2 - x^3)^2 - x^7"),
    ("primes", "--count", "field any vars x, y ideal y^2 - 30030*x^2 - x^3"),
    ("tacnode", "--type", "y^2 - x^4"),
    ("type", "--type", "x*y*(y^2 - x^3)*((y^2 - x^3)^2 - x^5*y)*((x^2 + y^2)^2 - x^5)"),
    ("many-branches", "--type", "(y^12 - x^24)*((x^2 - 2*y^2)^3 - x^9)"),
    ("type-in-any-field", "--type", "field any vars x, y ideal (y - x^2)*(y - 3*x^2 - x^3)"),
    ("node-in-any-field", "--type", "field any vars x, y ideal x*(y - 3*x)"),
    ("split-modulo-3", "", "field GF(3) vars x, y ideal x*(y - 3*x)"),
    ("keywords", "", "field Q[poly]/(poly^2 - 2) vars ring, std, v ideal ring^2 - poly*std^3, v - ring*std"),
    ("names", "", "field Q vars f, my_long_name_, x_1, x1 ideal f^2 - my_long_name_^3, x_1 - f^2, x1"),
    ("line", "", "field Q vars x ideal 0"),
    ("reducible-modulus", "", "field Q[a]/((a^2 + 1)*(a - 2)) vars x, y ideal y^2 - a*x^3"),
    ("linear-modulus", "--count", "field GF(7)[a]/(2*a - 1) vars x, y ideal x*y*((y - a*x)^2 - x^5)"),
    ("contact", "", "y^2 - x^1000001"),
    ("digits", "", "y^2 - 123456789012345678901234567890123456789012345678901/7*x^3"),
    (
        "tower",
        "",
        "field GF(101) vars x, y ideal \
         (((((y + x + x^2)^2 - x^3)^2 - x^5*(y + x + x^2))^2 - x^15)^2 - x^31)^2 - x^63*y",
    ),
];

/// A name, the options of `singularities`, and a curve.
const WHOLE_CURVES: &[(&str, &str, &str)] = &[
    ("whole-smooth", "", "y^2 - x^3 + x"),
    ("whole-conjugates", "", "(x^2 - 2)^3 - (y^2 - x)^2"),
    ("whole-rose", "", "(x^2 + y^2)^3 - 4*x^2*y^2"),
    ("whole-quotient", "", QUINTIC),
    ("whole-reducible", "", "(x^2 + y^2 - 1)*(y - 1)*(y - x)"),
    ("whole-norm", "", "x^2 + y^2"),
    ("whole-repeated", "", "(y^2 - x^3)^2*(x - 1)"),
    ("whole-at-infinity", "--vars x,y,z", "z"),
    ("whole-far", "", "(x - 10^30)^2 - (y - 10^30)^3"),
    ("whole-long", "", "y^2 - (x^2 - 10^40 - 1)^3"),
    ("whole-form", "--field GF(7)", "x^3*y + y^3*z + z^3*x"),
    ("whole-gf2", "--field GF(2)", "x^3 + x^2*y^4 + x^2*y^3 + x^2*y^2 + x*y^3 + x*y + x + y^3"),
    ("whole-gf4", "--field GF(4)", "y^2 + a*x^2*y + x^7 + a*x^3"),
    ("whole-gaussian", "--field Q[i]/(i^2+1)", "(x^2 + y^2)^2 - i*x^3 + x*y^2"),
    ("whole-names", "--vars z,ring_", "ring_^2 - z^2*(z + 1)^3"),
];

/// A rational curve with five conjugate nodes, whose coordinates are long.
const QUINTIC: &str = "-43*x^5 + 61*x^4*y - 89*x^3*y^2 + 67*x^2*y^3 - 52*x*y^4 + 48*y^5 - 42*x^4 \
    + 83*x^3*y - 138*x^2*y^2 + 77*x*y^3 - 104*y^4 - 6*x^3 + 63*x^2*y - 40*x*y^2 + 75*y^3 - 2*x^2 + 6*x*y - 21*y^2 + 2*y";

/// Certificates that the checker accepts and the prover would not write.
fn written() -> [(&'static str, Value); 2] {
    let step = |precision| json!([{"rule": {"reduce": 0}, "divisors": [1], "precision": precision}]);
    let quadratic = json!({
        "definitions": [["q", "x^2 + x*y + y^2"]], "weights": [1, 1, 2], "parameter": 2,
        "saturation": null, "colength": {"precision": 4, "steps": step(4), "lines": [1, 2]},
        "precision": 4, "steps": step(4), "forms": [[1, "y^2 + x*y + x^2 + q"], [2, "x^3 + x*q"]],
        "conclusion": "count",
    });
    let to_zero = json!([{"rule": {"pair": [0, 0]}, "divisors": [], "precision": 7}]);
    let cusp = json!({
        "definitions": [], "weights": [2, 3], "parameter": 0, "saturation": null,
        "colength": {"precision": 2, "steps": [], "lines": []}, "precision": 7, "steps": to_zero,
        "forms": [[0, "- -2*y ^ 2 + x*-x^2*2^3/2/ -  -2"]], "conclusion": "prim",
    });
    let certificate = |field, ideal: &[&str], argument, not_covered: &[&str]| {
        json!({
            "unibranch": 1, "statement": {"field": field, "vars": ["x", "y"], "at": [], "ideal": ideal},
            "proof": {"radical": null, "argument": {"initial_ideal": argument}},
            "primes": [], "not_covered": not_covered,
        })
    };
    let spelling = ["x - x", "+y^2*0^0 + x^3/-(y - y + 1)^02 + 2^70/(1 + 1)*x^4"];
    [
        ("quadratic", certificate("GF(2)", &["x*y*(x + y)"], quadratic, &[])),
        ("spelling", certificate("any", &spelling, cusp, &["6"])),
    ]
}

pub fn names() -> impl Iterator<Item = &'static str> {
    CURVES.iter().chain(WHOLE_CURVES).map(|curve| curve.0).chain(written().map(|(name, _)| name)).chain(["kuo-gf2"])
}

pub fn encode(certificate: Value) -> Vec<u8> {
    if certificate["unibranch"] == whole::format::VERSION {
        return serde_json::from_value::<whole::format::Certificate>(certificate).unwrap().encode();
    }
    serde_json::from_value::<Certificate>(certificate).unwrap().encode()
}

/// The certificate of a sample, or else the one of that name in `certs/`.
pub fn certificate(name: &str) -> Vec<u8> {
    if let Some((_, certificate)) = written().into_iter().find(|sample| sample.0 == name) {
        return encode(certificate);
    }
    let mut samples =
        CURVES.iter().map(|curve| ("prove", curve)).chain(WHOLE_CURVES.iter().map(|curve| ("singularities", curve)));
    let Some((command, (_, options, curve))) = samples.find(|(_, curve)| curve.0 == name) else {
        return fs::read(root().join(format!("certs/{name}.cert"))).unwrap();
    };
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["curve", "cert"].map(|name| folder.path().join(name));
    let field = if curve.starts_with("vars") { "field Q " } else { "" };
    fs::write(&input, format!("{field}{curve}")).unwrap();
    let arguments = [command, input.to_str().unwrap(), "-o", output.to_str().unwrap()];
    unibranch(arguments.into_iter().chain(options.split_whitespace())).exits(0);
    fs::read(output).unwrap()
}

pub fn explained(name: &str, format: &str) -> String {
    unibranch_with_input(["explain", "-", "--format", format], certificate(name)).exits(0).stdout
}
