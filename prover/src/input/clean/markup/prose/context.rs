//! What a piece of a sentence is, and what stands around it.

use super::{Kind, Prose, is_in};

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

    /// Whether the formula from `i` to `next` is all the text or stands beside another, and so is no part of a sentence.
    pub(super) fn is_alone(&self, i: usize, next: usize) -> bool {
        self.pieces.len() == 1 || self.is_math(self.past(i.wrapping_sub(1), -1, "")) || self.is_math(next)
    }

    pub(super) fn follows(&self, i: usize, list: &str) -> bool {
        self.is(i.wrapping_sub(1), list)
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
}
