//! Words that speak of a point without giving its coordinates.

use super::{Kind, Prose, is_in, is_tuple};
use crate::input::source::Outcome;

const FEATURES: &str = "cusp node tacnode";
/// How many pieces back a point that was spoken of is sought.
const REACH: usize = 200;
const POINTS: &str = "point points singularity singularities cusp node tacnode";

impl Prose<'_, '_> {
    /// The remark that such a word becomes.
    pub(super) fn about_point(&self, i: usize, word: &str) -> Option<&'static str> {
        let definite = self.follows(i, "the its");
        match word {
            "other" | "another" | "second" | "remaining" | "last" | "more" | "further"
                if !self.follows(i, "any no every just") =>
            {
                self.lacks_coordinates(i).then_some("other")
            }
            "except" if self.is(self.past(i + 1, 1, "for the"), "at origin") && self.asks(i) => Some("other"),
            "singular" | "singularity" | "double" | "triple" | "multiple" if definite => {
                self.lacks_coordinates(i - 1).then_some("singularity")
            }
            _ if is_in(FEATURES, word) && definite && !self.is_math(i + 1) => {
                // In `a cusp at the origin ... the node`, there are two points.
                let other = (i.saturating_sub(REACH)..i).any(|j| self.is(j, FEATURES) && !self.is(j, word));
                Some(if other { "singular" } else { "feature" })
            }
            _ if is_in(FEATURES, word) && self.follows(i, "a") && self.follows(i - 1, "has") => Some("singularity"),
            "unit" | "units" if self.is(i + 1, "to along above below") => Some("other"),
            // What the writer knows of the origin is not what is asked.
            "know" | "understand" | "already" | "clear" | "obvious" if self.is_background(i) => Some("singular"),
            "infinity" | "infty" | "oo" => Some("infinity"),
            "large" if self.asks(i) && self.is_math(i + 1) || self.follows(i, "becomes gets") => Some("infinity"),
            _ if self.leaves_origin(i, word) => Some("elsewhere"),
            _ => self.picks_point(i, word).then_some("feature"),
        }
    }

    /// Whether the sentence of `i` states something of the origin, and no later one names that again.
    fn is_background(&self, i: usize) -> bool {
        let end = (i..i + REACH).find(|&j| self.kind(j) == Kind::Stop).unwrap_or(i);
        let start = (i.saturating_sub(REACH)..i).rfind(|&j| self.kind(j) == Kind::Stop).unwrap_or(0);
        let origin = |j| self.is(j, "origin") || self.follows(j, "at") && self.is_math(j);
        let wonders = self.follows(i, "to not don't") || self.is(i + 1, "whether if how why what");
        !wonders && end + 1 < self.pieces.len() && (start..end).any(origin) && !(end..end + REACH).any(origin)
    }

    fn leaves_origin(&self, i: usize, word: &str) -> bool {
        match word {
            "nonzero" | "non-zero" | "infinite" => self.is(i + 1, "singular singularity point place"),
            "elsewhere" | "away" | "others" => self.asks(i),
            // As in `where it meets the axis`.
            "where" => {
                let subject = self.is(self.past(i + 1, 1, "the"), "it curve");
                subject && self.asks(i) || self.is_topic(i.wrapping_sub(1)) && self.kind(i + 1) == Kind::Word
            }
            "left" | "right" | "far" | "distance" | "unit" | "units" => {
                self.is(i + 1, "of from") && self.is(i + 3, "origin")
            }
            _ => false,
        }
    }

    /// Whether a word may choose among the singular points, if there are several. Any unknown one may.
    fn picks_point(&self, i: usize, word: &str) -> bool {
        match word {
            "there" => self.opens_clause(i + 2) && !self.follows(i, "is are") && self.asks(i),
            "crossing" | "crosses" | "self-intersection" => {
                !self.follows(i, "normal") && !self.is(i + 1, "number numbers")
            }
            _ => self.is_unknown(i) && self.asks(i) || word == "non-origin",
        }
    }

    /// Writes what `at` says, when no coordinates follow it at once.
    pub(super) fn place(&mut self, i: usize, at: usize) -> Outcome<usize> {
        let noun = self.past(at, 1, "only unique singular double triple point singularity cusp node tacnode");
        let named = self.is_math(noun) && (noun == at || is_tuple(&self.markup.text[self.extent(noun, true).0]));
        if named && self.text(noun).trim() == "O" {
            self.statement(i, "at origin");
        } else if named {
            return self.clause(i, "at ", noun);
        } else if noun == at && self.follows(at, "the its") && self.lacks_coordinates(at) {
            self.remark(i, "elsewhere");
            self.remark(i, "singular");
        } else if !(self.is(at, "this that") || noun > at && self.is(noun, "at origin")) {
            // Any other place is a point only where the curve is spoken of.
            let idiom =
                self.is(i + 1, "a my our your home work") && !self.is(at - 1, "point") && !self.clause_has(i, POINTS);
            if noun > at || !idiom && (self.asks_from(i) || self.is_math(i.wrapping_sub(1)) || self.is(at - 1, "point"))
            {
                self.remark(i, if noun > at { "singular" } else { "elsewhere" });
            }
        }
        Ok(i + 1)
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
