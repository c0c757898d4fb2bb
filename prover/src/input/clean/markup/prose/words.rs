//! What a word of a sentence becomes: a clause for the field or the point, a remark, or nothing.

use super::{Kind, Prose, is_in, is_tuple, number};
use crate::input::clean::markup::vocabulary::is_known;
use crate::input::names::stem;
use crate::input::source::Outcome;

/// Words that may stand between a cue and its value.
const FILLERS: &str =
    "with is be equal equals to the a an its of order size cardinality prime point coordinates exactly";
/// Before `field`, only these leave it open or give it characteristic 0.
const ANY_FIELD: &str = "the a an any every some this that its our my which what same given arbitrary general over of \
    and as on to in ground base coefficient underlying complex real rational closed algebraic number larger bigger \
    splitting extension function fraction quotient residue series vector";
/// After these, `characteristic` does not speak of the field.
const INVARIANTS: &str = "exponent exponents sequence pair pairs polynomial term terms";

impl Prose<'_, '_> {
    pub(super) fn word(&mut self, i: usize) -> Outcome<usize> {
        let word = self.text(i).to_lowercase();
        let at = self.past(i + 1, 1, FILLERS);
        let value = if self.is_math(at) { &self.markup.text[self.extent(at, true).0] } else { "" };
        let counts = value.starts_with(|c: char| c.is_ascii_digit()) || number(self.text(at)).is_some();
        self.spoken |= word != "and";
        self.end();
        if self.is_unknown(i) {
            self.markup.notes.add("some words are not known and are skipped; compare the curve with the one you mean");
        }
        match &*word {
            "over" if self.is(i + 2, "field ring") && self.text(i + 2).starts_with(['F', 'R']) => {
                return self.printed_field(i);
            }
            "over"
                if !value.contains('=')
                    && ["F}", "F_", "GF", "Z}/", "Z/"].iter().any(|f| value.contains(f))
                    && !value.contains('[')
                    || word == "over" && value.starts_with('F') && stem(value).0 == "F" && value.len() > 1 =>
            {
                return self.clause(i, "over ", at);
            }
            "over" if self.kind(at) == Kind::Symbols && matches!(value, "Q" | "C" | "R" | "Z") => {
                return self.clause(i, "over ", at);
            }
            "characteristic" if self.is(i + 1, INVARIANTS) || self.follows(i, "puiseux euler") => {}
            "characteristic" | "char" | "mod" | "modulo" => return self.clause(i, "char ", at),
            "field" if self.is(i + 1, "of with") && counts => return self.clause(i, "over GF ", at),
            "prime" if counts => return self.clause(i, "char ", at),
            "rationals" | "reals" | "complexes" => self.statement(i, "mention(QQ)"),
            "numbers" if self.follows(i, "rational real complex") => self.statement(i, "mention(QQ)"),
            "case" | "setting" if self.follows(i, "complex classical") => self.statement(i, "mention(QQ)"),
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
            "at" | "near" | "around"
                if !self.is(i + 1, "least most all first once")
                    && !self.is(at, "infinitely")
                    && !self.follows(i, "look looking looked arrive arrived stare staring infinitely") =>
            {
                return self.place(i, at);
            }
            "curves" | "germs" | "both" | "they" | "respectively" | "compare" => self.remark(i, "several"),
            _ if self.doubts_field(i, &word) => self.remark(i, "finite"),
            _ if self.amends(i, &word) || self.makes_curve(i, &word) => self.remark(i, "unknown"),
            _ => self.about_point(i, &word).into_iter().for_each(|remark| self.remark(i, remark)),
        }
        Ok(i + 1)
    }

    /// Whether a word may speak of a finite field, without giving it.
    fn doubts_field(&self, i: usize, word: &str) -> bool {
        match word {
            "even" | "odd" if self.is(i + 1, "order size") => self.clause_has(i, "field"),
            "binary" | "ternary" | "boolean" => !self.is(i + 1, "form forms tree"),
            "primes" => !self.follows(i, "minimal associated embedded"),
            "elements" | "finite" | "finitely" => self.clause_has(i, "field fields"),
            _ if number(word.split('-').next().unwrap_or(word)) > Some(1) => {
                self.clause_has(i, "modulus size order cardinality") && self.clause_has(i, "field modulus")
                    || self.is(i + 1, "field")
            }
            "reduction" => self.asks(i) || self.is(i + 1, "of at"),
            "residue" => self.is(i.wrapping_sub(2), "over"),
            "characteristics" => !self.follows(i, "euler puiseux"),
            "remainders" | "residues" | "congruences" => true,
            _ if word.ends_with("-adic") || word == "adic" => self.asks(i),
            _ if self.is(i + 1, "field fields") => !is_in(ANY_FIELD, word),
            // A word that is not known may name the field.
            _ => self.is(self.past(i.wrapping_sub(1), -1, "the a an"), "over") && self.asks(i) && !is_known(word),
        }
    }

    /// Copies a field as Sage prints it, up to `defined by` or the end of the line.
    fn printed_field(&mut self, i: usize) -> Outcome<usize> {
        let ends = |&j: &usize| self.is(j, "defined at") || matches!(self.kind(j), Kind::Stop | Kind::Code);
        let end = (i + 3..).find(ends).expect("the text ends");
        self.markup.copy(self.pieces[i].range.start..self.pieces[end - 1].range.end, true)?;
        self.end();
        Ok(end)
    }
}
