//! The steps of a trace, for a person and in JSON.

use std::fmt;

use serde_json::{Value, json};

use crate::paper::parametric::Case;
use crate::paper::{Extended, list};

/// One step. Polynomials are in the strict form.
#[derive(Clone, Debug)]
pub(super) enum Step {
    /// The ideal is replaced by its radical.
    Radical {
        generators: Vec<String>,
    },
    /// A coordinate lies in the ideal, and is set to zero.
    Drop {
        variable: String,
    },
    /// A variable vanishes on some branches only.
    Separates {
        variable: String,
    },
    Initial {
        omega: Vec<u64>,
        generators: Vec<String>,
        monomial: Option<String>,
        gcd: u64,
    },
    Test {
        members: [String; 2],
        number: u64,
        generic: u64,
        special: Vec<String>,
        case: Case,
    },
    /// The number of the polynomial under reduction, and a monomial of that weight.
    Number {
        is_binomial: bool,
        f: String,
        number: Extended,
        monomial: Option<String>,
    },
    /// The field is extended by a special value.
    Field {
        field: String,
    },
    Variable {
        name: String,
        definition: String,
        number: Extended,
    },
}

impl Step {
    pub fn to_json(&self) -> Value {
        match self {
            Self::Radical { generators } => json!({"step": "radical", "generators": generators}),
            Self::Drop { variable } => json!({"step": "drop", "variable": variable}),
            Self::Separates { variable } => json!({"step": "separates", "variable": variable}),
            Self::Initial { omega, generators, monomial, gcd } => json!({
                "step": "initial", "omega": omega, "initial_ideal": generators,
                "monomial": monomial, "gcd": gcd,
            }),
            Self::Test { members: [f, g], number, generic, special, case } => json!({
                "step": "test", "f": f, "g": g, "intersection": number, "generic": generic,
                "special": special, "case": case.number(),
            }),
            Self::Number { is_binomial, f, number, monomial } => json!({
                "step": if *is_binomial { "binomial" } else { "reduction" },
                "f": f, "intersection": number.to_json(), "monomial": monomial,
            }),
            Self::Field { field } => json!({"step": "field", "field": field}),
            Self::Variable { name, definition, number } => json!({
                "step": "variable", "name": name, "definition": definition,
                "intersection": number.to_json(),
            }),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Radical { generators } => {
                writeln!(out, "The ideal is not radical. Its radical ({}) replaces it.", list(generators))
            }
            Self::Drop { variable } => {
                writeln!(out, "{variable} lies in the ideal, and is set to 0.")
            }
            Self::Separates { variable } => {
                writeln!(out, "{variable} vanishes on some branches, but not on all.")
            }
            Self::Initial { omega, generators, monomial, gcd } => {
                writeln!(out, "omega = ({}), with gcd {gcd}.", list(omega))?;
                let generators = if generators.is_empty() { "0".into() } else { list(generators) };
                let contents = monomial.as_ref().map_or("no monomial".into(), |m| format!("the monomial {m}"));
                writeln!(out, "  The initial ideal ({generators}) contains {contents}.")
            }
            Self::Test { members: [f, g], number, generic, special, case } => {
                writeln!(out, "  Parametric test of f = {f} and g = {g}, of number {number}:")?;
                let details = match case {
                    Case::GenericDrops => format!("it is {generic}"),
                    _ => format!("{} = 0", special.join(" = 0, or ")),
                };
                writeln!(out, "    case {}, {}: {details}.", case.number(), case.reason())
            }
            Self::Number { is_binomial, f, number, monomial } => {
                let subject = if *is_binomial { "The binomial" } else { "The special member" };
                write!(out, "  {subject} {f} has the intersection number {number}")?;
                match monomial {
                    Some(monomial) => writeln!(out, ", as {monomial} has."),
                    None if *number == Extended::Infinite => writeln!(out, "."),
                    None => writeln!(out, ", which no monomial has."),
                }
            }
            Self::Field { field } => writeln!(out, "  The field becomes {field}."),
            Self::Variable { name, definition, number } => {
                writeln!(out, "  New variable {name} = {definition}, of weight {number}.")
            }
        }
    }
}
