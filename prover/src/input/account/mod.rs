//! The account of all that a text holds besides its curve.
//!
//! Each polynomial, field, point and assignment is part of the curve or known to be harmless.
//! Anything else is a [`Doubt`], and the text is refused unless an option settles it.

mod command;
mod comments;
mod judge;
mod notation;
mod settle;
mod verbs;

use std::collections::BTreeSet;

use super::definitions::{Definition, Expression, Sort};
use super::field::FieldName;
use super::script::Script;
use super::source::{Fault, Outcome, abridged};
use command::Scanner;
pub use comments::{check_comments, check_singular_points, last_comment};
use judge::Origin;
pub use settle::{Located, Settled};
pub use verbs::{Verb, may_make_curve};

/// Names that are given a number for its own sake, which is no characteristic.
const INVARIANTS: [&str; 15] = ["delta", "mu", "nu", "tau", "g", "r", "m", "d", "n", "N", "e", "i", "j", "k", "t"];

/// What may be other than it was read, and so which option settles it.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Curve,
    Field,
    /// The curve, if each of several equations is a plane curve by itself.
    Several,
    Point,
    /// The point, which is known to be at infinity.
    Infinity,
    /// The point, which is known to be none of those that the text gives.
    OtherPoint,
    /// The point, which is known to be singular.
    SingularPoint,
    /// The same, but it may be the curve itself that is called a cusp or a node.
    Feature,
    /// The point, which is taken to be right if the curve is singular there.
    Singularity,
    /// The field if it is finite, and the value of a parameter.
    Value,
    /// The same, and the point if the curve is singular at another.
    Contrast,
    /// Anything, since some words are not understood.
    Words,
}

#[derive(Clone, Copy)]
pub struct Doubt {
    pub topic: Topic,
    pub offset: usize,
    pub cause: &'static str,
}

/// A point that a text holds.
#[derive(Clone, Copy)]
pub struct Mention<'a> {
    pub point: Expression<'a>,
    /// Whether the text asks about the curve there. Another point only has to agree.
    pub firm: bool,
}

pub struct Account<'s, 'a> {
    script: &'s Script<'a>,
    chosen: &'s [usize],
    /// For each definition, whether the curve is built from it.
    pub parts: Vec<bool>,
    pub points: Vec<Mention<'a>>,
    /// The fields that commands and prose name.
    fields: Vec<FieldName<'a>>,
    /// The first field that a question names, and whether some question names none.
    asked_over: Option<FieldName<'a>>,
    plain_question: bool,
    doubts: Vec<Doubt>,
    /// For each definition that is the result of a command.
    origins: Vec<Origin>,
    /// That of the last command whose value has no name.
    previous: Origin,
    /// Whether the curve is given to a command that is not known.
    pub unlisted: bool,
    /// The first question about a part of the curve, until the curve itself is asked about.
    aside: Option<Doubt>,
    /// The first mention of a generator in a sentence, and all that are mentioned.
    mentioned: Option<(Doubt, BTreeSet<usize>)>,
    /// Whether a command has given points.
    computed_points: bool,
}

/// The coordinates that a definition holds, if it is a tuple of numbers.
pub fn point_of<'a>(definition: &Definition<'a>) -> Option<Expression<'a>> {
    let value = definition.value.filter(|_| definition.sort == Sort::Constant)?;
    let projective = (0..value.span.len()).any(|i| value.span.is(i, &[":"]));
    (definition.generators.len() > 1 || projective).then_some(value)
}

impl<'s, 'a> Account<'s, 'a> {
    /// Goes through a text whose curve is `chosen`. It is `picked` if the user chose it, and
    /// `printed` if it is the output of the commands before it.
    pub fn of(
        script: &'s Script<'a>,
        chosen: &'s [usize],
        variables: &[String],
        picked: bool,
        printed: bool,
    ) -> Outcome<Self> {
        let definitions = &script.definitions;
        let stated = script.points.iter().map(|&span| Mention { point: definitions.expression(span), firm: true });
        let mut account = Self {
            script,
            chosen,
            parts: definitions.parts_of(chosen),
            points: stated.collect(),
            fields: Vec::new(),
            asked_over: None,
            plain_question: false,
            doubts: script.doubts.clone(),
            origins: vec![Origin::default(); definitions.all.len()],
            previous: Origin::default(),
            unlisted: false,
            aside: None,
            mentioned: None,
            computed_points: false,
        };
        let curve = account.generators(chosen.iter().copied());
        for command in &script.commands {
            let found = Scanner::scan(script, variables, chosen, &account.origins, command.expression);
            let produces = printed && command.expression.span.offset(0) < definitions.all[chosen[0]].offset;
            if !produces {
                account.command(command, found, &curve, picked);
            } else if found.verbs.iter().any(|verb| verb.asks() || verb.derives()) {
                account.doubt(
                    Topic::Curve,
                    command.expression.span.offset(0),
                    "what this prints need not be the curve",
                );
            }
        }
        // Polynomials that nothing gathers may be several curves, if a sentence speaks of only some.
        let some = account.mentioned.take().filter(|(_, mentioned)| chosen.len() > 1 && *mentioned != curve);
        account.doubts.extend(account.aside.or(some.map(|(doubt, _)| doubt)));
        account.definitions(variables)?;
        account.notation();
        Ok(account)
    }

    /// The field that the text's questions are asked over, if each of them names one.
    pub fn asked_over(&self) -> Option<&FieldName<'a>> {
        self.asked_over.as_ref().filter(|_| !self.plain_question)
    }

    fn doubt(&mut self, topic: Topic, offset: usize, cause: &'static str) {
        self.doubts.push(Doubt { topic, offset, cause });
    }

    /// The places of the generators of some definitions, looking through those that are only names.
    fn generators(&self, indices: impl Iterator<Item = usize>) -> BTreeSet<usize> {
        let definitions = &self.script.definitions;
        let (mut pending, mut seen, mut places) = (Vec::from_iter(indices), BTreeSet::new(), BTreeSet::new());
        while let Some(index) = pending.pop() {
            for &generator in definitions.all[index].generators.iter().filter(|_| !seen.contains(&index)) {
                match definitions.named_by(generator) {
                    Some(other) => pending.push(other),
                    None => _ = places.insert(generator.span.offset(0)),
                }
            }
            seen.insert(index);
        }
        places
    }

    /// Accounts for the numbers and points that the curve is not built from, and refuses a curve
    /// whose parts have no one value.
    fn definitions(&mut self, variables: &[String]) -> Outcome<()> {
        let (definitions, dimension) = (&self.script.definitions, variables.len());
        let declared =
            self.script.rings.iter().any(|ring| ring.field.is_some()) || !self.script.stated_fields.is_empty();
        for (index, definition) in definitions.all.iter().enumerate() {
            let name = &*definition.name;
            if self.parts[index] {
                let references = definition.references.iter().filter(|_| definition.delayed);
                let mut later = references.filter_map(|&part| definitions.latest(&definitions.all[part].name));
                if let Some(again) = later.find(|&again| again > index && definitions.all[again].name != name) {
                    let (again, name) = (&definitions.all[again], abridged(name));
                    let fault = Fault::new(again.offset, format!("systems differ on whether this changes `{name}`"));
                    return Err(fault.hint("give the name one value"));
                }
            } else if let Some(point) = point_of(definition) {
                let count = definition.generators.len();
                if count == 1 || (dimension..=dimension + 1).contains(&count) {
                    self.points.push(Mention { point, firm: false });
                }
            } else if let Some(value) =
                definition.value.filter(|_| definition.sort == Sort::Constant && !definition.used)
            {
                let printed = name.is_empty() && value.span.find(&["="]).is_none();
                let known = printed || INVARIANTS.contains(&name) || Verb::of(name).is_some();
                // As `x0`, `px` and `a` are.
                let coordinate = name.len() <= 3 && variables.iter().any(|variable| name.contains(variable))
                    || matches!(name, "a" | "b" | "c");
                if known || !definition.parameters.is_empty() {
                    continue;
                } else if !declared || name.is_empty() {
                    self.doubt(
                        Topic::Field,
                        definition.offset,
                        "nothing uses this number, which may be the characteristic",
                    );
                }
                if coordinate && value.span.text() != "0" {
                    self.doubt(Topic::Point, definition.offset, "nothing uses this number, which may be a coordinate");
                }
            }
        }
        Ok(())
    }
}
