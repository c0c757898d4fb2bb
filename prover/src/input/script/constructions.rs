//! The calls that make a curve in a ring of their own choice.

use super::{Ring, Script};
use crate::input::definitions::Sort;
use crate::input::source::Outcome;
use crate::input::span::Span;

impl<'a> Script<'a> {
    /// Defines `name` if its value is such a call, and returns whether it is.
    pub(super) fn construction(&mut self, name: &str, call: Span<'a>) -> Outcome<bool> {
        let Some((ring, curve)) = self.kernel(call).or_else(|| self.with_options(call)) else { return Ok(false) };
        let current = std::mem::replace(&mut self.ring, ring);
        self.define(name, curve, call.is(0, &["PolynomialIdeal"]).then_some(Sort::Ideal))?;
        self.ring = current;
        Ok(true)
    }

    /// The ring and the generators of SymPy's `Poly(f, x, y, modulus=3)` or Maple's
    /// `PolynomialIdeal(f, g, characteristic=3)`.
    fn with_options(&mut self, call: Span<'a>) -> Option<(usize, Span<'a>)> {
        let mut inside = call.from(1).inside().filter(|_| matches!(call.word(0), "Poly" | "PolynomialIdeal"))?;
        let (last, mut field) = (inside.split(&[","]).last()?, None);
        if last.is(0, &["modulus", "domain", "characteristic"]) && last.is(1, &["="]) {
            field = Some(self.fields().expect(last.from(2)));
            inside = inside.slice(0..inside.len().checked_sub(last.len() + 1)?);
        }
        if call.word(0) == "Poly" {
            // In another order, the variables would change what a point means.
            let variables: Option<Vec<_>> = inside.split(&[","]).skip(1).map(Span::lone_name).collect();
            variables.filter(|names| names.is_sorted())?;
            inside = inside.split(&[","]).next()?;
        }
        if field.is_none() {
            return Some((self.ring, inside));
        }
        self.rings.push(Ring { name: "", field, ..self.rings[self.ring].clone() });
        Some((self.rings.len() - 1, inside))
    }

    /// The ring R and the list of Macaulay2's `ker map(S, R, {...})`, if that is a parametrization.
    fn kernel(&self, span: Span<'a>) -> Option<(usize, Span<'a>)> {
        let mut map = span.from(1).bare();
        span.is(0, &["ker", "kernel"]).then_some(())?;
        if let Some(index) = self.definitions.named_by(self.definitions.expression(map)) {
            // No name in the map has got another value since.
            let last = self.commands.last().filter(|_| index + 1 == self.definitions.all.len());
            map = last.filter(|command| command.result == Some(index))?.expression.span;
        }
        let arguments: Vec<_> = map.from(1).inside().filter(|_| map.is(0, &["map"]))?.split(&[","]).collect();
        let [line, space, images] = arguments[..] else { return None };
        let (line, space) = (self.ring_named(line.text())?, self.ring_named(space.text())?);
        let ([parameter], variables) = (self.variables_of(line)?, self.variables_of(space)?) else { return None };
        let fits = images.inside()?.split(&[","]).count() == variables.len() && !variables.contains(parameter);
        let words = self.definitions.words(&[self.definitions.expression(images)]);
        let own = matches!(&words[..], [only] if only.word == *parameter);
        (fits && own && self.rings[line].quotient.is_none()).then_some((space, images))
    }
}
