//! Lists of generators, in any of their wrappings.

use super::Script;
use crate::input::definitions::{Definition, Expression, Sort};
use crate::input::field::folded;
use crate::input::limits;
use crate::input::source::{Fault, Outcome};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

/// Functions that make an ideal of their arguments.
#[rustfmt::skip]
const IDEALS: [&str; 14] = [
    "ideal", "curve", "affinecurve", "planecurve", "affineplanecurve", "scheme", "subscheme",
    "polynomialideal", "variety", "matrix", "list", "projectivecurve", "projectiveplanecurve", "vanishinglocus",
];
/// Functions of one argument whose value generates the same ideal.
const IDENTITIES: [&str; 7] = ["poly", "expand", "simplify", "std", "groebner", "trim", "inputform"];

/// Whether a token names a function that makes an ideal of its arguments.
pub fn makes_ideal(span: Span, i: usize) -> bool {
    let word = span.word(i);
    word.len() >= 4 && IDEALS.contains(&&*folded(word))
        || matches!(word, "V" | "Z") && span.is(i + 1, &["("]) && span.after(i + 1) == span.len()
}

/// Whether a token names a function that only wraps generators.
pub fn is_wrapper(span: Span, i: usize) -> bool {
    let single = || span.group(i + 1).is_none_or(|inside| inside.find(&[","]).is_none());
    makes_ideal(span, i) || span.is(i, &IDENTITIES) && single() || is_module_call(span, i) && is_wrapper(span, i + 2)
}

/// Whether a call such as `sp.expand(...)` starts at a token.
fn is_module_call(span: Span, i: usize) -> bool {
    span.is_module(i) && span.is(i + 3, &["("])
}

/// What the parentheses of a call hold, or else the span itself.
fn arguments(span: Span) -> Span {
    span.inside().filter(|_| span.is(0, &["("])).unwrap_or(span)
}

impl<'a> Script<'a> {
    /// The definition of an ideal or a list that a span names.
    fn ideal_named(&self, span: Span<'a>) -> Option<&Definition<'a>> {
        let index = self.definitions.named_by(self.definitions.expression(span))?;
        Some(&self.definitions.all[index]).filter(|definition| definition.sort == Sort::Ideal)
    }

    /// Whether a summand is an ideal, as in `I + ideal(z)`.
    fn is_ideal(&self, span: Span<'a>) -> bool {
        let closed = span.top().nth(4).is_none() && span.ends_with(&[")", ">", "\""]);
        self.ideal_named(span).is_some() || closed && self.unwrap(span).is_some_and(|(_, listed)| listed)
    }

    /// What a span wraps, and whether the wrapping makes it an ideal.
    pub(super) fn unwrap(&self, span: Span<'a>) -> Option<(Span<'a>, bool)> {
        let is_ring = |i| self.ring_named(span.word(i)).is_some();
        let last = span.len().checked_sub(1).filter(|&last| last > 0)?;
        // A wrapping takes only one term of a sum.
        let single = || span.find(&["+", "-"]).is_none();
        if let Some(inside) = span.inside() {
            // Magma's `<P | f, g>`, and the set `{(x, y) : f = 0}`.
            let bar = inside.find(&["|", ":"]).filter(|_| span.is(0, &["<", "{"]));
            Some((inside.from(bar.map_or(0, |bar| bar + 1)), span.is(0, &["<", "{", "["])))
        } else if is_module_call(span, 0) {
            self.unwrap(span.from(2))
        } else if span.is(1, &["."]) && makes_ideal(span, 2) {
            span.from(3).inside().map(|_| (arguments(span.from(3)), true))
        } else if is_ring(0) && span.is(1, &["*", "!"]) {
            (span.is(1, &["!"]) || single()).then(|| (span.from(2), span.is(1, &["*"])))
        } else if is_ring(last) && span.is(last - 1, &["*"]) {
            single().then(|| (span.slice(0..last - 1), true))
        } else if is_wrapper(span, 0) || is_ring(0) {
            // The keyword `ideal` takes all that follows, and Macaulay2 needs no brackets.
            let rest = span.from(1);
            let bare = span.is(0, &["ideal"]) || rest.lone_name().is_some() || is_wrapper(rest, 0);
            let whole = rest.inside().is_some() || span.gap(1) != Gap::None && bare;
            whole.then(|| (arguments(rest), makes_ideal(span, 0)))
        } else {
            None
        }
    }

    /// Appends the generators in a span, and returns whether it is written as an ideal or a list.
    pub(super) fn collect(&self, span: Span<'a>, out: &mut Vec<Expression<'a>>, depth: usize) -> Outcome<bool> {
        if depth > limits::NESTING {
            return Err(Fault::limit(span.offset(0), limits::NESTING, "levels of nesting"));
        } else if self.size + out.len() >= limits::GENERATORS {
            return Err(Fault::limit(span.offset(0), limits::GENERATORS, "generators"));
        }
        let mut all = |parts: &mut dyn Iterator<Item = Span<'a>>| {
            let mut parts = parts.filter(|part| self.ring_named(part.text()).is_none());
            parts.try_fold(false, |listed, part| Ok(self.collect(part, out, depth + 1)? || listed))
        };
        let first = span.slice(0..span.top().nth(5).unwrap_or(span.len()));
        if first.find(&["+"]).is_some() && span.split(&["+"]).all(|part| self.is_ideal(part)) {
            all(&mut span.split(&["+"]))
        } else if let Some((inside, listed)) = self.unwrap(span) {
            Ok(self.collect(inside, out, depth + 1)? || listed)
        } else if span.find(&[",", "and"]).is_some() {
            self.check_commas(span)?;
            // A list may end with a comma, and `and` may follow one.
            let list = span.slice(0..span.len() - usize::from(span.ends_with(&[","])));
            all(&mut list.split(&[","]).flat_map(|part| part.without(&["and"]).split(&["and"])))
        } else if let Some(ideal) = self.ideal_named(span) {
            out.extend(&ideal.generators);
            Ok(true)
        } else if span.ends_with(&["0"]) && span.is(span.len().max(2) - 2, &["=", "=="]) {
            // Each side of `A = B = 0` vanishes.
            all(&mut span.slice(0..span.len() - 2).split(&["=", "=="]))
        } else {
            out.push(self.definitions.expression(span));
            Ok(false)
        }
    }

    /// Refuses the comma of `y^2 - 0,25*x^3`, unless the text declares a ring as systems do.
    fn check_commas(&self, list: Span) -> Outcome<()> {
        let digits = |i| list.kind(i) == Kind::Number;
        let in_number = |&i: &usize| {
            let tight = list.gap(i) == Gap::None && list.gap(i + 1) == Gap::None;
            i >= 2 && list.is(i, &[","]) && tight && digits(i - 1) && digits(i + 1) && list.is(i - 2, &["+", "-", "*"])
        };
        match list.top().find(in_number).filter(|_| self.ring == 0) {
            Some(i) => Err(Fault::new(list.offset(i), "this may be a decimal comma")
                .hint("write decimals with a point, and a space after the comma of a list")),
            None => Ok(()),
        }
    }
}
