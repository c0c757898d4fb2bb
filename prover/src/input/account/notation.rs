//! Signs in the curve that the system of a script reads otherwise than a person would.

use std::cell::LazyCell;

use super::{Account, Topic};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

impl Account<'_, '_> {
    pub(super) fn notation(&mut self) {
        let script = self.script;
        let mut commands = script.commands.iter().map(|command| command.expression.span);
        let python = commands.clone().any(|command| command.is(0, &["from", "import"]) && command.is(1, &["sympy"]));
        let run = commands.any(|command| !command.is(0, &["mention"]));
        let parts = script.definitions.all.iter().zip(&self.parts).filter(|&(_, &part)| part);
        let values: Vec<_> = parts.filter_map(|(part, _)| Some((part, part.value?.span))).collect();
        let has = |sign| values.iter().any(|&(_, span)| (0..span.len()).any(|i| span.is(i, &[sign])));
        let (python, stars) = (python && has("**"), LazyCell::new(|| has("*")));
        for &(part, span) in &values {
            let ring = &script.rings[part.ring];
            if python {
                let caret = (0..span.len()).find(|&i| is_caret(span, i));
                self.doubt_sign(span, caret, "in Python, this is no power");
            }
            if part.delayed && part.colon && *stars {
                let number = (0..span.len()).find(|&i| is_applied(span, i));
                self.doubt_sign(span, number, "Maple applies this number to the bracket, and does not multiply");
            }
            // Singular, Magma and Maple read on to the end of the statement.
            let by_lines = !ring.singular && !part.colon && part.passage == 0 && !part.name.is_empty();
            if by_lines && (run || !ring.name.is_empty()) {
                let line = span.top().find(|&i| continues(span, i));
                self.doubt_sign(span, line, "in a script, this line may not be part of the one before");
                let slash = (0..span.len()).find(|&i| divides_by_product(span, i));
                self.doubt_sign(span, slash, "systems differ on how much of what follows divides");
            }
        }
    }

    fn doubt_sign(&mut self, span: Span, sign: Option<usize>, cause: &'static str) {
        if let Some(i) = sign {
            self.doubt(Topic::Curve, span.offset(i), cause);
        }
    }
}

fn is_caret(span: Span, i: usize) -> bool {
    span.is(i, &["^"]) && !span.from(i).is_in_string()
}

/// Whether a number has another token right after it.
fn is_joined(span: Span, i: usize) -> bool {
    span.kind(i) == Kind::Number && span.gap(i + 1) == Gap::None
}

/// As in `2(x + 1)`.
fn is_applied(span: Span, i: usize) -> bool {
    is_joined(span, i) && span.is(i + 1, &["("])
}

/// Whether a sign starts a line, though the line before is complete.
fn continues(span: Span, i: usize) -> bool {
    let complete = || span.kind(i - 1) != Kind::Symbol || span.is(i - 1, &[")"]);
    i > 0 && span.gap(i) >= Gap::Line && span.is(i, &["+", "-"]) && complete()
}

/// As in `x^4/2x`, and not in the coefficient of `1/2x`.
fn divides_by_product(span: Span, i: usize) -> bool {
    let product = is_joined(span, i + 1) && span.kind(i + 2) == Kind::Name;
    i > 1 && span.is(i, &["/"]) && product && (span.kind(i - 1) != Kind::Number || span.is(i - 2, &["^"]))
}
