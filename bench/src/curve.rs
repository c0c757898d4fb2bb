//! A curve with its answer, as polynomials and as a row of a JSON Lines file.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::poly::{NAMES, Poly};

/// The greatest number in a name, and the greatest multiplicity of a tower.
pub const MAX_SIZE: u32 = 1 << 20;

/// A number in a curve's name.
pub fn number(text: &str) -> crate::Result<u32> {
    let parsed = text.parse().ok().filter(|n| (1..=MAX_SIZE).contains(n));
    parsed.ok_or_else(|| format!("`{text}` is not a number from 1 to {MAX_SIZE}"))
}

/// The invariants of a reduced curve at the origin, over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The number of branches.
    pub branches: u64,
    /// The δ-invariant.
    pub delta: u64,
    /// The multiplicity.
    pub multiplicity: u64,
    /// The minimal generators of the value semigroup, if there is one branch.
    pub semigroup: Option<Vec<u64>>,
}

impl Answer {
    /// The answer for one branch, whose semigroup the `values` generate.
    pub(crate) fn of_branch(values: &[u64], delta: u64) -> Self {
        let mut member = vec![false; values.iter().max().map_or(1, |&top| top as usize + 1)];
        member[0] = true;
        let mut generators: Vec<u64> = Vec::new();
        for n in 1..member.len() {
            member[n] = generators.iter().any(|&generator| member[n - generator as usize]);
            if !member[n] && values.contains(&(n as u64)) {
                member[n] = true;
                generators.push(n as u64);
            }
        }
        Self { branches: 1, delta, multiplicity: generators[0], semigroup: Some(generators) }
    }
}

/// A reduced curve through the origin, from [`Curve::build`].
#[derive(Clone, Debug)]
pub struct Curve {
    pub(crate) name: String,
    pub(crate) characteristic: u64,
    pub(crate) equations: Equations,
}

/// What each family's construction returns.
#[derive(Clone, Debug)]
pub(crate) struct Equations {
    pub variables: usize,
    pub generators: Vec<Poly>,
    pub answer: Answer,
}

impl Curve {
    /// The invariants that the construction guarantees.
    pub fn answer(&self) -> &Answer {
        &self.equations.answer
    }

    /// The curve as text, with its answer.
    pub fn row(&self) -> Row {
        let variables = NAMES[..self.equations.variables].iter().map(ToString::to_string).collect();
        let ideal = self.equations.generators.iter().map(Poly::to_text).collect();
        Row::new(self.characteristic, variables, ideal, self.answer()).named(&self.name)
    }
}

/// One line of a JSON Lines file of curves, which `unibranch batch` also reads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The curve's name.
    pub id: String,
    /// The line of the benchmark's table that the curve counts towards.
    #[serde(default)]
    pub family: String,
    /// The field, in the strict form.
    pub field: String,
    /// The variables.
    pub vars: Vec<String>,
    /// The point's coordinates; none for the origin.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub at: Vec<Value>,
    /// The generators, in the strict form.
    pub ideal: Vec<String>,
    /// The result keys whose values are known.
    pub expect: Map<String, Value>,
}

impl Row {
    /// A reduced curve at the origin, with no name yet.
    pub(crate) fn new(p: u64, vars: Vec<String>, ideal: Vec<String>, answer: &Answer) -> Self {
        let Answer { branches, delta, multiplicity, semigroup } = answer.clone();
        let mut expect = Map::from_iter([("reduced".into(), true.into())]);
        let numbers = [("branches", branches), ("delta", delta), ("multiplicity", multiplicity)];
        expect.extend(numbers.map(|(key, n)| (key.into(), n.into())));
        expect.extend(semigroup.map(|generators| ("semigroup".into(), generators.into())));
        Self::expecting(p, vars, ideal, expect)
    }

    /// A curve with no point and no name yet.
    pub(crate) fn expecting(p: u64, vars: Vec<String>, ideal: Vec<String>, expect: Map<String, Value>) -> Self {
        let field = if p == 0 { "Q".into() } else { format!("GF({p})") };
        Self { id: String::new(), family: String::new(), field, vars, at: Vec::new(), ideal, expect }
    }

    /// The family is the words before the first number.
    pub(crate) fn named(self, name: &str) -> Self {
        let words = name.split('-').take_while(|word| word.starts_with(char::is_alphabetic));
        Self { id: name.into(), family: words.collect::<Vec<_>>().join("-"), ..self }
    }

    /// The point's coordinates in the strict form.
    pub fn point(&self) -> Vec<String> {
        self.at.iter().map(|value| value.as_str().map_or_else(|| value.to_string(), String::from)).collect()
    }

    /// The text of a curve file.
    pub fn strict_form(&self) -> String {
        let (vars, ideal) = (self.vars.join(", "), self.ideal.join(", "));
        let at = if self.at.is_empty() { String::new() } else { format!("at {}\n", self.point().join(", ")) };
        format!("field {}\nvars {vars}\n{at}ideal {ideal}\n", self.field)
    }

    /// The number of branches, if it is known.
    pub fn branches(&self) -> Option<u64> {
        self.expect.get("branches").and_then(Value::as_u64)
    }

    /// Whether the question is about the whole curve, for `unibranch singularities`.
    pub fn is_whole(&self) -> bool {
        self.expect.contains_key("irreducible")
    }

    /// The first way in which the JSON of either program differs from the answer. Without `count`,
    /// a reducible curve need only have the right verdict.
    pub fn disagreement(&self, result: &Value, count: bool) -> Option<String> {
        let one_branch = self.branches().map(|branches| branches == 1);
        let wants_all = count || one_branch == Some(true) || self.is_whole();
        let mut wanted = if wants_all { self.expect.clone() } else { Map::new() };
        let verdict = one_branch.map(|one| if one { "irreducible" } else { "reducible" });
        wanted.extend(verdict.map(|verdict| ("verdict".into(), verdict.into())));
        let (key, value) = wanted.iter().find(|&(key, value)| result[key] != *value)?;
        Some(format!("{key} is {}, not {value}", result[key]))
    }
}
