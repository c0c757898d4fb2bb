//! A script for Singular: fixed procedures, and the certificate's data as calls of them.
//!
//! No name from the certificate reaches Singular as code. The variables become `v(1)`, `v(2)` and
//! so on, and the field's root becomes `a`.

mod point;
mod syntax;
mod whole;

use std::fmt::Display;

use unibranch_check::Statement;

use self::syntax::{Dictionary, commas};
use super::accepted::{Accepted, root};

const COMMON: &str = include_str!("common.sing");
const INITIAL_IDEAL: &str = include_str!("initial_ideal.sing");
const PLANE: &str = include_str!("plane.sing");
const WHOLE: &str = include_str!("whole.sing");

/// The claims in one characteristic.
struct Run {
    characteristic: u64,
    legend: String,
    /// One for each variable of the ring.
    weights: Vec<u32>,
    lines: Vec<String>,
}

pub fn script(accepted: &Accepted) -> String {
    match accepted {
        Accepted::Point(point) => {
            let (report, runs) = (&point.report, Vec::from_iter(point.cases().map(|case| point::claims(point, &case))));
            let result = report.type_text().map_or(report.to_string(), |kind| format!("{kind}\n{report}"));
            header(&report.sha256, &report.statement, result) + &body(&report.statement, INITIAL_IDEAL, &runs)
        }
        Accepted::Curve(curve) => {
            let report = &curve.report;
            header(&report.sha256, &report.statement, report) + &body(&report.statement, WHOLE, &[whole::claims(curve)])
        }
    }
}

fn header(sha256: &str, statement: &Statement, result: impl Display) -> String {
    let text = format!(
        "Written by unibranch from the certificate with SHA-256\n{sha256}\n\n{statement}\n{result}\n\n\
         Run it with: Singular -q FILE"
    );
    text.lines().map(|line| format!("// {line}").trim_end().to_owned() + "\n").collect()
}

/// The procedures, and for each run one more with its call.
fn body(statement: &Statement, procedures: &str, runs: &[Run]) -> String {
    let modulus = root(statement).map_or(String::new(), |(name, modulus)| {
        Dictionary { variables: Vec::new(), root: Some(name) }.polynomial(modulus)
    });
    let mut script = format!("\n{COMMON}\n{PLANE}\n{procedures}\nint verified = 0;\n");
    for Run { characteristic, legend, weights, lines } in runs {
        script += &format!(
            "\n// {legend}.\nproc claims_{characteristic}()\n{{\n  {}\n}}\n\
             verified = verified + over({characteristic}, \"{modulus}\", intvec({}), claims_{characteristic});\n",
            lines.join("\n  "),
            commas(weights)
        );
    }
    script + &format!("\nfinish(verified == {});\n", runs.len())
}
