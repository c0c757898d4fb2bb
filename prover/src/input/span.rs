//! Spans of tokens, which can be searched and split outside their brackets.

use std::borrow::Cow;
use std::ops::Range;

use super::token::{Gap, Kind, Token};

/// Consecutive tokens. An index past the end reads as an empty symbol.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// The offset that an error about a missing token points at.
    end: usize,
}

impl<'a> Span<'a> {
    pub fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, tokens, end: text.trim_end().len() }
    }

    pub fn len(self) -> usize {
        self.tokens.len()
    }

    pub fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    pub fn offset(self, i: usize) -> usize {
        self.tokens.get(i).map_or(self.end, |token| token.start as usize)
    }

    pub fn kind(self, i: usize) -> Kind {
        self.tokens.get(i).map_or(Kind::Symbol, |token| token.kind)
    }

    pub fn gap(self, i: usize) -> Gap {
        self.tokens.get(i).map_or(Gap::EmptyLine, |token| token.gap)
    }

    pub fn word(self, i: usize) -> &'a str {
        self.tokens.get(i).map_or("", |token| {
            let length = if token.kind == Kind::Group { 1 } else { token.length };
            &self.text[token.start as usize..(token.start + length) as usize]
        })
    }

    /// Whether a token is one of some words, in any letter case.
    pub fn is(self, i: usize, words: &[&str]) -> bool {
        let word = self.word(i);
        words.iter().any(|other| word.eq_ignore_ascii_case(other))
    }

    pub fn ends_with(self, words: &[&str]) -> bool {
        self.is(self.len().wrapping_sub(1), words)
    }

    /// The span without any of some words at its start.
    pub fn without(self, words: &[&str]) -> Self {
        self.from((0..self.len()).take_while(|&i| self.is(i, words)).count())
    }

    /// The text that the span covers.
    pub fn text(self) -> &'a str {
        let last = self.len().saturating_sub(1);
        &self.text[self.offset(0)..self.offset(last) + self.word(last).len()]
    }

    pub fn slice(self, range: Range<usize>) -> Self {
        let end = range.end.min(self.len());
        let tokens = &self.tokens[range.start.min(end)..end];
        let after = |i: usize| self.offset(i) + self.word(i).len();
        Self { tokens, end: end.checked_sub(1).map_or(self.offset(0), after), ..self }
    }

    pub fn from(self, start: usize) -> Self {
        self.slice(start..self.len())
    }

    /// The index that follows a token, or the whole group that it opens.
    pub fn after(self, i: usize) -> usize {
        let inside = if self.kind(i) == Kind::Group { self.tokens[i].length as usize } else { 0 };
        i + 1 + inside
    }

    /// What stands inside the group that a token opens.
    pub fn group(self, i: usize) -> Option<Self> {
        (self.kind(i) == Kind::Group).then(|| self.slice(i + 1..self.after(i) - 1))
    }

    /// What stands inside, if the span is one group.
    pub fn inside(self) -> Option<Self> {
        self.group(0).filter(|_| self.after(0) == self.len())
    }

    /// The span without the brackets and quotes around it.
    pub fn bare(mut self) -> Self {
        while let Some(inside) = self.inside() {
            self = inside;
        }
        self
    }

    /// Whether the span starts inside a string.
    pub fn is_in_string(self) -> bool {
        self.tokens.first().is_some_and(|token| token.quoted)
    }

    pub fn is_quote(self, i: usize) -> bool {
        self.word(i).starts_with(['"', '\''])
    }

    /// Whether a token is a quote that is closed, and so not the prime of `f'`.
    pub fn is_string(self, i: usize) -> bool {
        self.is_quote(i) && (self.word(i).len() > 1 || self.kind(i) == Kind::Group)
    }

    /// The indices outside all groups, with those that open one.
    pub fn top(self) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(Some(0), move |&i| Some(self.after(i))).take_while(move |&i| i < self.len())
    }

    /// The first of some words outside all groups.
    pub fn find(self, words: &[&str]) -> Option<usize> {
        self.top().find(|&i| self.is(i, words))
    }

    /// The pieces between some words outside all groups.
    pub fn split<'w>(self, words: &'w [&str]) -> impl Iterator<Item = Self> + use<'a, 'w> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let span = rest?;
            let end = span.find(words);
            rest = end.map(|end| span.from(end + 1));
            Some(span.slice(0..end.unwrap_or(span.len())))
        })
    }

    /// The span's only token, if that is a name.
    pub fn lone_name(self) -> Option<&'a str> {
        (self.len() == 1 && self.kind(0) == Kind::Name).then(|| self.word(0))
    }

    /// The two arguments of a `function` of SymPy that starts at `i`, and the index after them.
    pub fn pair(self, i: usize, function: &str) -> Option<([Self; 2], usize)> {
        let i = if self.is_module(i) { i + 2 } else { i };
        let inside = self.group(i + 1).filter(|_| self.word(i) == function && self.is(i + 1, &["("]))?;
        Some((inside.split(&[","]).collect::<Vec<_>>().try_into().ok()?, self.after(i + 1)))
    }

    /// Whether `Eq(a, b)` or `Rational(a, b)` starts at `i`.
    pub fn is_pair(self, i: usize) -> bool {
        self.pair(i, "Eq").or_else(|| self.pair(i, "Rational")).is_some()
    }

    /// The two sides, if the span is `Eq(a, b)`.
    pub fn equation(self) -> Option<[Self; 2]> {
        self.pair(0, "Eq").filter(|&(_, end)| end == self.len()).map(|(sides, _)| sides)
    }

    /// The two sides, if the span is `a = b`, `a == b` or `Eq(a, b)`.
    pub fn sides(self) -> Option<[Self; 2]> {
        self.find(&["=", "=="]).map(|sign| [self.slice(0..sign), self.from(sign + 1)]).or_else(|| self.equation())
    }

    /// Whether a token is the `sp` of SymPy's `sp.expand`.
    pub fn is_module(self, i: usize) -> bool {
        matches!(self.word(i), "sp" | "sympy") && self.is(i + 1, &["."])
    }

    /// The name at a token with the indices that follow it, and the index after them. Each of
    /// `x(1)`, `x[1]` and `Subscript[x, 1]` is `x_1`, `sqrt(-3)` is `sqrt_m3`, and
    /// `K.gen()` and `K.1` are `K.gen`.
    pub fn indexed_name(self, i: usize) -> (Cow<'a, str>, usize) {
        if let Some(inside) = self.group(i + 1).filter(|_| self.is(i, &["sqrt"])) {
            let (sign, digits) = inside.text().strip_prefix('-').map_or(("", inside.text()), |d| ("m", d));
            if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return (format!("sqrt_{sign}{digits}").into(), self.after(i + 1));
            }
        }
        if self.word(i + 1).starts_with('.') {
            let method =
                self.is(i + 2, &["gen"]) && self.group(i + 3).is_some_and(|none| matches!(none.text(), "" | "0"));
            if method || self.is(i + 1, &[".0", ".1"]) {
                return (format!("{}.gen", self.word(i)).into(), if method { self.after(i + 3) } else { i + 2 });
            }
        }
        let (mut name, mut next) = (Cow::from(self.word(i)), i + 1);
        while let Some(mut indices) = self.group(next).filter(|_| self.gap(next) == Gap::None) {
            let subscript = name == "Subscript" && indices.kind(0) == Kind::Name;
            let stem = if subscript { indices.word(0) } else { &name };
            indices = indices.from(if subscript { 2 } else { 0 });
            indices = indices.inside().filter(|_| self.is(next, &["["])).unwrap_or(indices);
            let fits = |j| match j % 2 {
                0 => indices.word(j).bytes().all(|byte| byte.is_ascii_digit()),
                _ => indices.is(j, &[","]),
            };
            if indices.len() % 2 == 0 || !(0..indices.len()).all(fits) || stem.len() > 64 {
                break;
            }
            let numbers = (0..indices.len()).step_by(2).map(|j| indices.word(j));
            name = [stem].into_iter().chain(numbers).collect::<Vec<_>>().join("_").into();
            next = self.after(next);
        }
        (name, next)
    }
}
