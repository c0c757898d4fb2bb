//! Telling formulas from the commands around them.

use super::Script;
use super::generators::is_wrapper;
use crate::input::account::Verb;
use crate::input::definitions::Sort;
use crate::input::names;
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

const ARITHMETIC: [&str; 7] = ["+", "-", "*", "/", "^", "**", "=="];

/// What the names in a span are.
#[derive(Default)]
pub struct Survey {
    /// The definitions that are named.
    pub references: Vec<usize>,
    /// The ring that is named.
    pub ring: Option<usize>,
    /// Whether a name may be a variable, or stands for something with variables.
    pub variable: bool,
    /// Whether a name may be a variable itself.
    pub own_variable: bool,
    /// Whether a function or a method is called that is not followed here.
    call: bool,
    /// Whether a word is no variable and no definition.
    foreign: bool,
}

impl<'a> Script<'a> {
    pub(super) fn survey(&self, span: Span<'a>) -> Survey {
        let (mut survey, expression) = (Survey::default(), self.definitions.expression(span));
        let field = self.rings[self.ring].field.as_ref().and_then(|field| field.as_ref().ok());
        let generator = field.and_then(|field| field.generator.as_deref());
        let mut next = 0;
        for i in (0..span.len()).filter(|&i| span.kind(i) == Kind::Name) {
            if i < next || span.is_pair(i) {
                continue;
            }
            let (word, reference) = (span.word(i), self.definitions.reference(expression, i));
            next = reference.as_ref().map_or(i + 1, |reference| reference.next);
            // A method, or the `.1` of Magma's `P.1`.
            let dot = span.word(next).strip_prefix('.').filter(|&rest| rest != ".");
            survey.call |= dot.is_some_and(|rest| !rest.is_empty() || !is_wrapper(span, next + 1));
            if let Some(reference) = reference {
                let sort = self.definitions.all[reference.index].sort;
                survey.call |= reference.applied || sort == Sort::Computed;
                survey.variable |= sort != Sort::Constant;
                survey.references.push(reference.index);
            } else if let Some(ring) = self.ring_named(word) {
                survey.ring = Some(ring);
            } else if word.len() == 1 && (span.kind(i + 1) != Kind::Group || word == "O") {
                survey.own_variable |= generator != Some(word);
            } else if names::is_transcendental(word) {
                survey.variable |= span.indexed_name(i).1 == i + 1;
            } else if !is_wrapper(span, i) && !span.is(i, &["and", "subscript"]) {
                // As in `delta(f)`, unless that is a variable.
                let verb = span.is(i + 1, &["("]) && word.len() > 1 && Verb::of(word).is_some();
                let foreign = self.is_foreign(word) || verb && !self.is_monomial(word);
                if let Some(arguments) = span.group(i + 1).filter(|_| !span.is(i + 1, &["<"])) {
                    let tight = span.gap(i + 1) == Gap::None && span.indexed_name(i).1 == i + 1;
                    survey.call |= foreign || tight && arguments.find(&[","]).is_some();
                }
                (survey.foreign, survey.own_variable) = (survey.foreign || foreign, true);
            }
        }
        survey.variable |= survey.own_variable;
        survey
    }

    pub(super) fn is_foreign(&self, word: &str) -> bool {
        names::is_foreign(word) && !self.is_monomial(word)
    }

    /// Whether the right side of a definition, or a statement without a name, is no formula.
    pub(super) fn is_command(&self, named: bool, span: Span<'a>, survey: &Survey) -> bool {
        let formula =
            span.find(&ARITHMETIC).is_some() || span.inside().is_some() && !span.is_quote(0) || span.is_pair(0);
        let wrapped = span.top().take(3).any(|i| is_wrapper(span, i));
        let operator = |i| {
            let plain = span.is(i, &ARITHMETIC) || span.is(i, &[",", "=", "."]);
            span.kind(i) == Kind::Symbol && !plain
        };
        let refers = !survey.references.is_empty();
        let words = survey.foreign && !formula && !wrapped;
        // Quotes put off the value of a name, so Maple's `a := 'a'` takes it away.
        let string = span.is_quote(0) && (self.ring > 0 || survey.foreign || refers);
        // As in `f % I`, or Macaulay2's `I + ideal jacobian I`.
        let derived = refers && (wrapped && survey.foreign || span.top().any(operator));
        // Where a ring is declared, `==` compares.
        let curves = survey.references.iter().any(|&index| self.definitions.all[index].sort != Sort::Constant);
        let compares = curves && !self.rings[self.ring].name.is_empty() && span.find(&["=="]).is_some();
        if words || string || derived || compares && !span.ends_with(&["0"]) {
            return true;
        } else if named {
            return survey.call || span.is(0, &["%"]);
        }
        // A formula without a name is never dropped for a word in it that is not understood.
        let call = survey.call && (refers || !formula && !span.is(0, &["ideal"]));
        let sentence = (0..2).all(|i| self.is_foreign(span.word(i))) && span.find(&["^", "**", "+", "="]).is_none();
        let magic = span.is(0, &["%", "?", "@"]) && (survey.foreign || span.len() == 1);
        call || sentence && !wrapped || magic || self.says_nothing(span)
    }

    /// Whether a statement is an import, a label such as `(1.2)`, a declaration without a value,
    /// or shows or compares what is already defined.
    fn says_nothing(&self, span: Span<'a>) -> bool {
        let known = |side: Span<'a>| {
            let definition = self.definitions.named_by(self.definitions.expression(side));
            definition.or(self.ring_named(side.text())).is_some()
        };
        let fresh = |name: Span| name.lone_name().is_some_and(|name| !self.is_monomial(name));
        let typed = self.rings[self.ring].singular && span.is(0, &["ideal", "poly", "list"]);
        span.is(0, &["from", "import", "using"])
            || span.is(0, &["("]) && span.len() == 3 && span.kind(1) == Kind::Number
            || typed && span.from(1).split(&[","]).all(fresh)
            || span.split(&["=="]).all(known)
    }

    /// The first curve of a text, if it is written out inside a question, as in `is_irred(y2 - x3)`.
    pub(super) fn asked_about(&self, statement: Span<'a>) -> Option<Span<'a>> {
        let verb = Verb::of(statement.word(0))?;
        let asks = verb.asks();
        let first = statement.from(1).inside()?.split(&[","]).next()?;
        let wrapper = is_wrapper(statement, 0) && self.unwrap(statement).is_some();
        let none = || self.definitions.all.iter().rev().take(100).all(|other| other.sort == Sort::Constant);
        let formula = (0..first.len()).any(|i| first.is(i, &ARITHMETIC));
        ((asks || statement.is(0, &["poly"])) && !wrapper && formula && none()).then_some(first)
    }
}
