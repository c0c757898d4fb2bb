//! The options, read as the text of a curve is.

use super::definitions::Definitions;
use super::field::{self, FieldReader, Ground};
use super::point::Point;
use super::source::{Notes, Outcome, Source};
use super::span::Span;
use super::token::{Token, tokenize};
use super::{clean, names};
use crate::{Control, ReadOptions, Result};

/// A text in plain notation, with its tokens.
pub struct Argument<'a> {
    pub source: Source<'a>,
    tokens: Vec<Token>,
}

impl<'a> Argument<'a> {
    /// The value of an option.
    pub fn new(option: &'a str, text: &'a str, notes: &mut Notes) -> Result<Self> {
        Self::of(Source::new(option, text), false, notes)
    }

    /// A text that may hold `sentences`.
    pub fn of(mut source: Source<'a>, sentences: bool, notes: &mut Notes) -> Result<Self> {
        clean::flatten(&mut source, sentences, notes)?;
        let tokens = tokenize(source.text()).map_err(|fault| source.error(fault))?;
        Ok(Self { tokens, source })
    }

    pub fn span(&self) -> Span<'_> {
        Span::new(self.source.text(), &self.tokens)
    }

    /// Runs `read` on the tokens, and shows its fault in the text as typed.
    pub fn read<'s, T>(&'s self, read: impl FnOnce(Span<'s>) -> Outcome<T>) -> Result<T> {
        read(self.span()).map_err(|fault| self.source.error(fault))
    }

    /// The field that the text names.
    pub fn field(&self, variables: &[String], notes: &mut Notes, control: &Control) -> Result<Ground> {
        let definitions = &Definitions::default();
        self.read(|span| {
            let name = FieldReader { definitions, fields: &[] }.expect(span)?;
            field::resolve(&name, definitions, variables, notes, control)
        })
    }

    /// The point that the text gives. Equations after `where` add their roots to the field.
    pub fn point(
        &self,
        variables: &[String],
        ground: &mut Ground,
        notes: &mut Notes,
        control: &Control,
    ) -> Result<Point> {
        let none = &Definitions::default();
        self.read(|span| {
            let mut parts = span.split(&["where"]);
            let point = parts.next().unwrap_or(span);
            for equation in parts.flat_map(|part| part.split(&[",", "and"])) {
                *ground = ground.with_root_of(none.expression(equation), None, none, variables, (notes, control))?;
            }
            let point = point.slice(0..point.len() - usize::from(point.ends_with(&[","])));
            Point::read(none.expression(point), none, variables, ground, notes)
        })
    }
}

/// A field, variables and a point that are given besides the text.
#[derive(Default)]
pub struct Given<'a> {
    pub field: Option<Argument<'a>>,
    pub variables: Option<Vec<String>>,
    pub at: Option<Argument<'a>>,
}

impl<'a> Given<'a> {
    pub fn of(options: &'a ReadOptions, notes: &mut Notes) -> Result<Self> {
        let at = if options.whole_curve { &None } else { &options.at };
        let [field, vars, at] = [("--field", &options.field), ("--vars", &options.vars), ("--at", at)]
            .map(|(name, text)| text.as_deref().map(|text| Argument::new(name, text, notes)).transpose());
        Ok(Self { field: field?, at: at?, variables: vars?.map(|vars| vars.read(names::list)).transpose()? })
    }
}
