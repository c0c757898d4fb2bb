//! The words that give the field or the point, and the clauses that they become.

use super::{Kind, Prose, is_tuple, number};
use crate::input::names::stem;
use crate::input::source::Outcome;

/// Words that may stand between a cue and its value.
const FILLERS: &str =
    "with is be equal equals to the a an its of order size cardinality prime point coordinates exactly";
/// After these, `characteristic` does not speak of the field.
const INVARIANTS: &str = "exponent exponents sequence pair pairs polynomial term terms";

/// Whether a formula is written as a finite field is, and is no ring of polynomials over one.
pub fn is_finite(formula: &str) -> bool {
    let has = |marks: &[&str]| marks.iter().any(|mark| formula.contains(mark));
    has(&["F}", "F_", "GF", "Z}/", "Z/", "Z}_"]) && !has(&["=", "["])
        || has(&["Z}[i]/", "Z[i]/"])
        || formula.len() > 1 && stem(formula).0 == "F"
}

impl Prose<'_, '_> {
    pub(super) fn word(&mut self, i: usize) -> Outcome<usize> {
        let word = self.text(i).to_lowercase();
        let at = self.past(i + 1, 1, FILLERS);
        let value = if self.is_math(at) { &self.markup.text[self.extent(at, true).0] } else { "" };
        let counts = value.starts_with(|c: char| c.is_ascii_digit()) || number(self.text(at)).is_some();
        self.spoken |= word != "and";
        self.end();
        if let Some(end) = self.printed_field(i) {
            self.markup.copy(self.pieces[i].range.start..self.pieces[end - 1].range.end, true)?;
            self.end();
            return Ok(end);
        }
        match &*word {
            "over" if is_finite(value) => return self.clause(i, "over ", at),
            "over" if self.kind(at) == Kind::Symbols && matches!(value, "Q" | "C" | "R" | "Z") => {
                return self.clause(i, "over ", at);
            }
            "characteristic" if self.is(i + 1, INVARIANTS) || self.follows(i, "puiseux euler") => {}
            "characteristic" | "char" | "mod" | "modulo" => return self.clause(i, "char ", at),
            "field" if self.is(i + 1, "of with") && counts => return self.clause(i, "over GF ", at),
            "field" if is_finite(value) && at == i + 1 => return self.clause(i, "over ", at),
            "prime" if counts => return self.clause(i, "char ", at),
            "rationals" | "real" | "reals" | "complex" | "complexes" => self.statement(i, "mention(QQ)"),
            "numbers" | "coefficients" if self.follows(i, "rational") => self.statement(i, "mention(QQ)"),
            "case" | "setting" if self.follows(i, "classical") => self.statement(i, "mention(QQ)"),
            "origin" => self.statement(i, "at origin"),
            "at" if counts && self.is(at - 1, "prime") => {}
            "at" | "near" | "around" if self.is(at, "origin zero") || value.trim() == "0" => {
                self.statement(i, "at origin");
                return Ok(at + 1);
            }
            "at" | "near" | "around" if value.starts_with('0') && value[1..].trim_start().starts_with("\\in ") => {
                // What remains of `0 \in \mathbb{C}^2` gives the space.
                let (range, next) = self.extent(at, true);
                self.statement(i, "at origin");
                self.markup.copy(range.start + 1..range.end, true)?;
                return Ok(next);
            }
            "at" | "near" | "around" | "about" | "point" if is_tuple(value) => return self.clause(i, "at ", at),
            "at" | "near" | "around" => return self.place(i, at),
            _ => {}
        }
        Ok(i + 1)
    }

    /// Writes the point that `at` gives by a name, or after a noun.
    fn place(&mut self, i: usize, at: usize) -> Outcome<usize> {
        let noun = self.past(at, 1, "only unique singular double triple point singularity cusp node tacnode");
        let looks = self.follows(i, "look looking looked arrive arrived stare staring");
        if looks || !self.is_math(noun) || noun > at && !is_tuple(&self.markup.text[self.extent(noun, true).0]) {
            return Ok(i + 1);
        } else if self.text(noun).trim() != "O" {
            return self.clause(i, "at ", noun);
        }
        self.statement(i, "at origin");
        Ok(i + 1)
    }

    /// The end of `over` and a field as Sage prints it, which is at `defined by` or the end of the line.
    pub(super) fn printed_field(&self, i: usize) -> Option<usize> {
        let printed = self.is(i, "over") && self.is(i + 2, "field ring") && self.text(i + 2).starts_with(['F', 'R']);
        let ends = |&j: &usize| self.is(j, "defined at") || matches!(self.kind(j), Kind::Stop | Kind::Code);
        printed.then(|| (i + 3..).find(ends))?
    }
}
