//! What a piece of a sentence is, and what stands around it.

use super::{Kind, Prose, is_in, is_names};
use crate::input::clean::markup::vocabulary::is_known;

/// The most pieces of a clause that are looked at, on each side of a word.
const CLAUSE: usize = 24;

impl<'a> Prose<'_, 'a> {
    pub(super) fn kind(&self, i: usize) -> Kind {
        self.pieces.get(i).map_or(Kind::Stop, |piece| piece.kind)
    }

    pub(super) fn text(&self, i: usize) -> &'a str {
        self.pieces.get(i).map_or("", |piece| &self.markup.text[piece.range.clone()])
    }

    pub(super) fn is(&self, i: usize, list: &str) -> bool {
        self.kind(i) == Kind::Word && is_in(list, self.text(i))
    }

    pub(super) fn is_math(&self, i: usize) -> bool {
        matches!(self.kind(i), Kind::Formula | Kind::Symbols)
    }

    pub(super) fn follows(&self, i: usize, list: &str) -> bool {
        self.is(i.wrapping_sub(1), list)
    }

    /// Whether a piece is a formula that is only a name.
    pub(super) fn is_name(&self, i: usize) -> bool {
        self.is_math(i) && is_names(self.text(i))
    }

    /// Whether a piece is a formula that may be the curve.
    pub(super) fn is_written(&self, i: usize) -> bool {
        self.is_math(i) && self.text(i).contains(['^', '=', '+'])
    }

    /// Whether a word is neither known nor the name of a person, as in `Kuo's curve` and `due to Kuo`.
    pub(super) fn is_unknown(&self, i: usize) -> bool {
        let word = self.text(i);
        let first = !matches!(self.kind(i.wrapping_sub(1)), Kind::Word | Kind::Comma);
        let capital = word.starts_with(char::is_uppercase) && (!first || word.contains(['\'', '’']));
        let person = capital && !(self.follows(i, "the") && self.is(i + 1, "of"));
        !person && !is_known(word)
    }

    /// The first piece from `i` on, in steps of 1 or -1, that is not one of some words or a line end.
    pub(super) fn past(&self, mut i: usize, step: isize, list: &str) -> usize {
        for _ in 0..12 {
            if self.is(i, list) || self.kind(i) == Kind::Code && self.text(i).is_empty() {
                i = i.wrapping_add_signed(step);
            }
        }
        i
    }

    pub(super) fn opens_clause(&self, i: usize) -> bool {
        matches!(self.kind(i.wrapping_sub(1)), Kind::Comma | Kind::Stop | Kind::Code)
    }

    /// The pieces around `i` that no comma or stop separates from it.
    pub(super) fn clause_of(&self, i: usize) -> impl Iterator<Item = usize> {
        let inside = |&j: &usize| !matches!(self.kind(j), Kind::Comma | Kind::Stop);
        (0..i).rev().take(CLAUSE).take_while(inside).chain((i..i + CLAUSE).take_while(inside))
    }

    pub(super) fn clause_has(&self, i: usize, list: &str) -> bool {
        self.clause_of(i).any(|j| self.is(j, list))
    }

    /// Whether a piece is part of a condition, or of how something comes about.
    pub(super) fn is_supposed(&self, i: usize) -> bool {
        self.clause_of(i).any(|j| j < i && self.is(j, "if when suppose after obtained obtain get"))
    }
}
