//! Certificates about a whole curve, built from JSON. `valid` holds true ones, and `forged` breaks
//! each hypothesis of `docs/spec/whole-rules.md` in turn.

mod forged;
mod valid;

use serde_json::{Value, json};
use unibranch_check::whole::format::Certificate;
use unibranch_check::whole::{Report, check};
use unibranch_check::{Error, Options};

/// A certificate in the making.
#[derive(Clone, Debug)]
struct Draft(Value);

/// A curve in x and y, with no point listed, modulo 10007 unless the field is finite.
fn curve(field: &str, polynomial: &str) -> Draft {
    let prime = field.strip_prefix("GF(").map_or(10007, |rest| rest[..rest.find(')').unwrap()].parse().unwrap());
    let polars = [["0", "1"], ["1", "17"]];
    Draft(json!({
        "unibranch": 2,
        "statement": {"field": field, "vars": ["x", "y"], "at": [], "ideal": [polynomial]},
        "repeated": [], "axes": [0, 1, 2], "verticals": [], "at_infinity": [], "pole": null, "prime": prime,
        "residue_fields": [{"factor": null, "extension": null, "generator": "5", "polars": polars, "lines": []}],
        "factorization": null,
    }))
}

fn value(text: &str) -> Value {
    json!({"value": text})
}

fn root(name: &str, modulus: &str) -> Value {
    json!({"root": [name, modulus]})
}

fn quotient(numerator: &str, denominator: &str) -> Value {
    json!({"quotient": [numerator, denominator]})
}

fn polygon(width: u32, height: u32) -> Value {
    json!({"width": width, "height": height, "roots": []})
}

/// A point whose first polygon decides its type, if its multiplicity is low.
fn point(v: Value) -> Value {
    json!({"v": v, "polygon": polygon(9, 9)})
}

impl Draft {
    /// Replaces the part at a JSON pointer.
    fn with(mut self, pointer: &str, part: Value) -> Self {
        *self.0.pointer_mut(pointer).unwrap() = part;
        self
    }

    /// Replaces a part of the first residue field.
    fn residue(self, key: &str, part: Value) -> Self {
        self.with(&format!("/residue_fields/0/{key}"), part)
    }

    /// Repeats the first residue field for each of these factors.
    fn factors(self, factors: &[&str]) -> Self {
        let field = |factor: &&str| self.clone().residue("factor", json!(factor)).0["residue_fields"][0].take();
        let fields = factors.iter().map(field).collect();
        self.with("/residue_fields", fields)
    }

    fn form(self) -> Self {
        self.with("/statement/vars", json!(["x", "y", "z"]))
    }

    fn vertical(mut self, u: Value, vs: &[Value]) -> Self {
        let points: Vec<_> = vs.iter().cloned().map(point).collect();
        self.0["verticals"].as_array_mut().unwrap().push(json!({"u": u, "points": points}));
        self
    }

    fn origin(self) -> Self {
        self.vertical(value("0"), &[value("0")])
    }

    fn infinity(self, v: Value) -> Self {
        self.with("/at_infinity", json!([point(v)]))
    }

    fn pole(self) -> Self {
        self.with("/pole", polygon(9, 9))
    }

    fn lines(self) -> Self {
        self.residue("lines", (2..14).map(|i| json!([i.to_string(), (i * i + 1).to_string()])).collect())
    }

    fn splits(self, roots: &[[&str; 2]], factors: [&str; 2]) -> Self {
        self.with("/factorization", json!({"roots": roots, "factors": factors}))
    }

    fn encode(&self) -> Option<Vec<u8>> {
        serde_json::from_value::<Certificate>(self.0.clone()).ok().map(|certificate| certificate.encode())
    }

    fn check(&self) -> Result<Report, Error> {
        check(&self.encode().unwrap(), &Options::new())
    }
}

fn nodal_cubic() -> Draft {
    curve("Q", "y^2 - x^2 - x^3").origin().lines()
}

/// Two nodes at x = ±√2, and a branch ⟨3, 5⟩ at the pole.
fn conjugate_nodes(field: &str) -> Draft {
    curve(field, "y^2 - x*(x^2 - 2)^2").pole().lines()
}

/// Two nodes on the line x = 0, and a branch ⟨3, 5⟩ at (1 : 0 : 0).
fn stacked_nodes() -> Draft {
    curve("Q", "x^2 - y*(y^2 - 1)^2").infinity(value("0")).lines()
}

fn two_conjugate_lines() -> Draft {
    curve("Q", "x^2 + y^2").origin()
}
