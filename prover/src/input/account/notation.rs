//! Signs in the curve that the system of a script reads otherwise than a person would.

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
        let find = |sign| {
            values.iter().find_map(|&(_, span)| place(span, |i| span.is(i, &[sign]) && !span.from(i).is_in_string()))
        };
        if let Some(offset) = find("^").filter(|_| python && find("**").is_some()) {
            self.doubt(Topic::Curve, offset, "in Python, this is no power");
        }
        for &(part, span) in &values {
            let ring = &script.rings[part.ring];
            let applied = |i| span.kind(i) == Kind::Number && span.gap(i + 1) == Gap::None && span.is(i + 1, &["("]);
            if let Some(offset) = place(span, applied).filter(|_| part.delayed && part.colon && find("*").is_some()) {
                self.doubt(Topic::Curve, offset, "Maple applies this number to the bracket, and does not multiply");
            }
            // Singular, Magma and Maple read on to the end of the statement.
            let by_lines = !ring.singular && !part.colon && part.passage == 0 && !part.name.is_empty();
            if !by_lines || !run && ring.name.is_empty() {
                continue;
            }
            let complete = |i: usize| i > 0 && (span.kind(i - 1) != Kind::Symbol || span.is(i - 1, &[")"]));
            let continues = |&i: &usize| span.gap(i) >= Gap::Line && span.is(i, &["+", "-"]) && complete(i);
            if let Some(i) = span.top().find(continues) {
                self.doubt(Topic::Curve, span.offset(i), "in a script, this line may not be part of the one before");
            }
            let joined =
                |i| span.kind(i) == Kind::Number && span.gap(i + 1) == Gap::None && span.kind(i + 1) == Kind::Name;
            let power = |i: usize| i > 1 && (span.kind(i - 1) != Kind::Number || span.is(i - 2, &["^"]));
            if let Some(offset) = place(span, |i| span.is(i, &["/"]) && joined(i + 1) && power(i)) {
                self.doubt(Topic::Curve, offset, "systems differ on how much of what follows divides");
            }
        }
    }
}

/// The offset of the first token that passes a test.
fn place(span: Span, test: impl Fn(usize) -> bool) -> Option<usize> {
    (0..span.len()).find(|&i| test(i)).map(|i| span.offset(i))
}
