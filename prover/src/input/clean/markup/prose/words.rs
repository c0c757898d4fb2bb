//! What a word of a sentence says of the field or the point.

use super::{Kind, Prose, is_in, is_names, is_tuple, number};
use crate::input::clean::markup::vocabulary::is_known;
use crate::input::names::stem;
use crate::input::source::Outcome;

/// Words that may stand between a cue and its value.
const FILLERS: &str =
    "with is be equal equals to the a an its of order size cardinality prime point coordinates exactly";
const FEATURES: &str = "cusp node tacnode";
/// How many pieces back a point that was spoken of is sought.
const REACH: usize = 200;
const POINTS: &str = "point points singularity singularities cusp node tacnode";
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
        if !is_known(&word) && !self.is_name(i) {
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
            "characteristic" if self.is(i + 1, INVARIANTS) || self.is(i.wrapping_sub(1), "puiseux euler") => {}
            "characteristic" | "char" | "mod" | "modulo" => return self.clause(i, "char ", at),
            "field" if self.is(i + 1, "of with") && counts => return self.clause(i, "over GF ", at),
            "prime" if counts => return self.clause(i, "char ", at),
            "rationals" | "reals" | "complexes" => self.statement(i, "mention(QQ)"),
            "numbers" if self.is(i.wrapping_sub(1), "rational real complex") => self.statement(i, "mention(QQ)"),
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
                    && !self.is(i.wrapping_sub(1), "look looking looked stare staring infinitely") =>
            {
                return self.place(i, at);
            }
            "curves" | "germs" | "both" | "they" | "respectively" | "compare" => self.remark(i, "several"),
            _ if self.doubts_field(i, &word) => self.remark(i, "finite"),
            _ if self.doubts_curve(i, &word) => self.remark(i, "unknown"),
            _ => self.about_point(i, &word).into_iter().for_each(|remark| self.remark(i, remark)),
        }
        Ok(i + 1)
    }

    /// The remark for a phrase that speaks of a point without giving it.
    fn about_point(&self, i: usize, word: &str) -> Option<&'static str> {
        let definite = self.is(i.wrapping_sub(1), "the its");
        match word {
            "other" | "another" | "second" | "remaining" | "last"
                if !self.is(i.wrapping_sub(1), "any no every just") =>
            {
                self.lacks_coordinates(i).then_some("other")
            }
            "singular" | "singularity" | "double" | "triple" | "multiple" if definite => {
                self.lacks_coordinates(i - 1).then_some("singularity")
            }
            _ if is_in(FEATURES, word) && definite && !self.is_math(i + 1) => {
                // In `a cusp at the origin ... the node`, there are two points.
                let other = (i.saturating_sub(REACH)..i).any(|j| self.is(j, FEATURES) && !self.is(j, word));
                Some(if other { "singular" } else { "feature" })
            }
            "nonzero" | "non-zero" | "infinite" if self.is(i + 1, "singular singularity point place") => {
                Some("elsewhere")
            }
            "elsewhere" | "away" | "others" if self.asks(i) => Some("elsewhere"),
            // As in `where it meets the axis`.
            "where" if self.is(self.past(i + 1, 1, "the"), "it curve") && self.asks(i) => Some("elsewhere"),
            "infinity" => Some("infinity"),
            _ => None,
        }
    }

    /// Whether a word may speak of a finite field, without giving it.
    fn doubts_field(&self, i: usize, word: &str) -> bool {
        let before = i.wrapping_sub(1);
        match word {
            "binary" | "ternary" => !self.is(i + 1, "form forms tree"),
            "primes" => !self.is(before, "minimal associated embedded"),
            "elements" => self.clause_of(i).any(|j| self.is(j, "field")),
            "reduction" => self.asks(i) || self.is(i + 1, "of at"),
            "characteristics" => !self.is(before, "euler puiseux"),
            "remainders" | "residues" | "congruences" => true,
            _ if word.ends_with("-adic") || word == "adic" => self.asks(i),
            // A word that is not known may name the field.
            _ => {
                let governs = self.is(self.past(before, -1, "the a an"), "over") && self.asks(i);
                (governs || self.is(i + 1, "field fields")) && !is_known(word)
            }
        }
    }

    /// Writes what `at` says, when no coordinates follow it at once.
    fn place(&mut self, i: usize, at: usize) -> Outcome<usize> {
        let noun = self.past(at, 1, "only unique singular double triple point singularity cusp node tacnode");
        let named = self.is_math(noun) && (noun == at || is_tuple(&self.markup.text[self.extent(noun, true).0]));
        let name = named && is_names(self.text(noun));
        if named && !(name && self.text(noun).trim() == "O") {
            return self.clause(i, "at ", noun);
        } else if !(name || self.is(at, "this that") || noun > at && self.is(noun, "at origin")) {
            // Any other place is a point only where the curve is spoken of.
            let spoken = self.asks(i)
                && (self.is(i + 1, "the its each every some any those these another both")
                    || number(self.text(i + 1)).is_some())
                || self.is(at - 1, "point");
            if noun > at || spoken || self.is_math(i.wrapping_sub(1)) || self.is(at, "infinity") {
                self.remark(i, if noun > at { "singular" } else { "elsewhere" });
            }
        }
        Ok(i + 1)
    }

    /// Copies a field as Sage prints it, up to `defined by` or the end of the line.
    fn printed_field(&mut self, i: usize) -> Outcome<usize> {
        let ends = |&j: &usize| self.is(j, "defined at") || matches!(self.kind(j), Kind::Stop | Kind::Code);
        let end = (i + 3..).find(ends).expect("the text ends");
        self.markup.copy(self.pieces[i].range.start..self.pieces[end - 1].range.end, true)?;
        self.end();
        Ok(end)
    }

    /// Whether a word for a point comes soon after `i`, and its coordinates do not follow.
    fn lacks_coordinates(&self, i: usize) -> bool {
        let mut words = (i + 1..i + 4).take_while(|&j| self.kind(j) == Kind::Word);
        let given = |j| self.is_math(j) && is_tuple(&self.markup.text[self.extent(j, true).0]) || self.is(j, "origin");
        words
            .find(|&j| self.is(j, POINTS) || self.is(j, "one") && self.asks(j))
            .is_some_and(|noun| !(noun + 1..noun + 4).any(given))
    }
}
