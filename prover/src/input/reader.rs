//! The tolerant reader: a text and the options, put together as a curve.

use super::definitions::{Definition, Definitions, Expression};
use super::evaluate::Evaluator;
use super::field::{self, FieldReader, Ground};
use super::script::{Ring, Script, choice};
use super::source::{Fault, Notes, Outcome, Source, abridged};
use super::span::Span;
use super::token::{Token, tokenize};
use super::translate::Translator;
use super::{clean, infer, limits, names, point, unread};
use crate::{Curve, Error, ReadOptions, Result};

/// A text in plain notation, with its tokens.
pub struct Argument<'a> {
    source: Source<'a>,
    tokens: Vec<Token>,
}

impl<'a> Argument<'a> {
    /// The value of an option.
    pub fn new(option: &'a str, text: &'a str, notes: &mut Notes) -> Result<Self> {
        Self::of(Source::new(option, text), notes)
    }

    fn of(mut source: Source<'a>, notes: &mut Notes) -> Result<Self> {
        clean::flatten(&mut source, notes)?;
        let tokens = tokenize(source.text()).map_err(|fault| source.error(fault))?;
        Ok(Self { tokens, source })
    }

    fn span(&self) -> Span<'_> {
        Span::new(self.source.text(), &self.tokens)
    }

    /// Runs `read` on the tokens, and shows its fault in the text as typed.
    pub fn read<'s, T>(&'s self, read: impl FnOnce(Span<'s>) -> Outcome<T>) -> Result<T> {
        read(self.span()).map_err(|fault| self.source.error(fault))
    }

    /// The field that the text names.
    pub fn field(&self, variables: &[String], notes: &mut Notes) -> Result<Ground> {
        let definitions = &Definitions::default();
        self.read(|span| {
            let name = FieldReader { definitions, fields: &[] }.expect(span)?;
            field::resolve(&name, definitions, variables, notes)
        })
    }
}

/// Reads a curve from any text.
pub fn read(text: &str, options: &ReadOptions, notes: &mut Notes) -> Result<Curve> {
    let [field, vars, at] = [("--field", &options.field), ("--vars", &options.vars), ("--at", &options.at)]
        .map(|(name, text)| text.as_deref().map(|text| Argument::new(name, text, notes)).transpose());
    let (field, at) = (field?, at?);
    let variables = vars?.map(|vars| vars.read(names::list)).transpose()?;
    let mut nothing = Error::input("the input is empty: there is no curve to read");
    // What a system printed counts only if nothing that was typed is a curve.
    for outputs in [false, true] {
        let mut source = Source::new("", text);
        let transcript = clean::strip(&mut source, outputs, notes)?;
        let text = Argument::of(source, notes)?;
        let script = text.read(|span| Script::read(span, variables.clone(), notes))?;
        let chosen = match &options.pick {
            Some(names) => choice::picked(&script, names)?,
            None => match choice::candidates(&script) {
                open if open.is_empty() => open,
                open => text.read(|_| choice::choose(&script, open, &text.source, notes))?,
            },
        };
        if !chosen.is_empty() {
            if outputs {
                notes.add("the curve is read from what the system printed");
            }
            return Reader { text: &text, script: &script, notes }.curve(&chosen, field, at);
        }
        if let Some(last) = script.skipped.last().filter(|_| !outputs) {
            let fault = Fault::new(*last, "no polynomial was found: this is taken for a command");
            let hint = "commands are not run; write the polynomials out, and declare long names with --vars";
            nothing = text.source.error(fault.hint(hint));
        } else if !text.tokens.is_empty() && !outputs {
            nothing = Error::input("no polynomial or ideal was found in the input");
        }
        if !transcript {
            break;
        }
    }
    Err(nothing)
}

struct Reader<'s, 'a> {
    text: &'a Argument<'a>,
    script: &'s Script<'a>,
    notes: &'s mut Notes,
}

impl<'a> Reader<'_, 'a> {
    fn curve(mut self, chosen: &[&Definition<'a>], field: Option<Argument>, at: Option<Argument>) -> Result<Curve> {
        let (script, text) = (self.script, self.text);
        let error = |fault| text.source.error(fault);
        let ring = choice::ring_of(script, chosen).map_err(error)?;
        let declared = script.variables.clone().map(Ok).or_else(|| ring.variables.clone());
        let declared = declared.transpose().map_err(error)?;
        let taken = declared.as_deref().unwrap_or_default();
        let mut ground = match field {
            Some(field) => field.field(taken, self.notes)?,
            None => self.ground(ring, taken).map_err(error)?,
        };
        let generators: Vec<_> = chosen.iter().flat_map(|one| one.generators.iter().copied()).collect();
        let restatements = chosen.iter().flat_map(|one| &one.restatements);
        let all: Vec<_> = generators.iter().chain(restatements).copied().collect();
        let variables = self.variables(&all, declared, &mut ground).map_err(error)?;

        let none = Definitions::default();
        let (place, span, definitions) = match &at {
            Some(at) => (at, Some(at.span()), &none),
            None => (text, script.point.clone().transpose().map_err(error)?, &script.definitions),
        };
        if span.is_none() {
            unread::point(&text.source, variables.len(), self.notes);
        }
        let read = |span| point::coordinates(span, definitions, &variables, &mut ground, self.notes);
        let point = place.read(|_| span.map_or(Ok(Vec::new()), read))?;
        let values = place.read(|_| Evaluator::constants(&ground.tower, &point))?;
        names::check_apart(&variables, ground.generator())?;

        let mut names = variables.clone();
        names.extend(ground.tower.extension().map(|top| top.name.clone()));
        let mut translator = Translator::new(&names, &script.definitions, self.notes);
        translator.singular = ring.singular;
        text.read(|_| {
            let ideal = generators.iter().map(|&f| translator.translate(f)).collect::<Outcome<_>>()?;
            let mut equalities = Vec::new();
            for definition in chosen {
                for &other in &definition.restatements {
                    let first = translator.translate(definition.generators[0])?;
                    equalities.push([first, translator.translate(other)?]);
                }
            }
            if variables.is_empty() {
                let fault = Fault::new(chosen[0].offset, "no variable occurs, so this is no curve");
                return Err(fault.hint("name the variables with --vars"));
            }
            super::assemble(ground, variables, (point, &values), ideal, &equalities)
        })
    }

    /// The field that the text gives for a ring.
    fn ground(&mut self, ring: &Ring<'a>, variables: &[String]) -> Outcome<Ground> {
        let script = self.script;
        let mut stated: Vec<_> =
            ring.field.iter().chain(&script.stated_fields).take(limits::FIELDS + 1).cloned().collect();
        if stated.is_empty() {
            stated.extend(script.named_fields.iter().take(limits::FIELDS + 1).map(|(_, field)| Ok(field.clone())));
        }
        let mut ground: Option<Ground> = None;
        for (i, name) in stated.into_iter().enumerate() {
            let name = name?;
            let next = field::resolve(&name, &script.definitions, variables, self.notes)?;
            if i == limits::FIELDS || ground.as_ref().is_some_and(|first| first.text != next.text) {
                let fault = Fault::new(name.offset, "the text names more than one field");
                return Err(fault.hint("choose with --field"));
            }
            ground = Some(next);
        }
        if ground.is_none() {
            unread::field(&self.text.source, self.text.span(), self.notes);
        }
        Ok(ground.unwrap_or_else(Ground::unstated))
    }

    /// The declared variables, or those that occur. A root that occurs is added to the field.
    fn variables(
        &mut self,
        generators: &[Expression<'a>],
        declared: Option<Vec<String>>,
        ground: &mut Ground,
    ) -> Outcome<Vec<String>> {
        let words = self.script.definitions.words(generators);
        let known = declared.as_deref().unwrap_or_default();
        point::adjoin_root(ground, &words, known, ground.complex, self.notes)?;
        if let Some(variables) = declared {
            return Ok(variables);
        }
        if let Some(word) = words.iter().find(|word| self.script.definitions.latest(&word.word).is_some()) {
            let cause = format!("`{}` is used before it is defined", abridged(&word.word));
            return Err(Fault::new(word.offset, cause).hint("if it is a variable, give --vars"));
        }
        infer::infer(&words, ground.generator(), self.notes)
    }
}
