//! What the statements of a text declare and define. Nothing is run, and nothing is expanded.
//!
//! No statement is dropped. One that declares and defines nothing is kept as a [`Command`], for
//! `account` to judge once the curve is known.

mod assignments;
pub mod choice;
mod constructions;
mod declarations;
mod generators;
mod ring;
mod statement;
mod survey;

use super::account::{Doubt, Topic};
use super::definitions::{Definition, Definitions, Expression, Sort};
use super::field::FieldName;
use super::source::{Fault, Notes, Outcome, abridged};
use super::span::Span;
use super::{clean, limits, names};
pub use generators::makes_ideal;
pub use ring::Ring;

const NO_COORDINATES: &str = "this speaks of a point whose coordinates are not given";

/// A statement, or the right side of an assignment, whose value is not known here.
pub struct Command<'a> {
    pub expression: Expression<'a>,
    /// The definition that holds its value.
    pub result: Option<usize>,
    /// The type that Singular declares for that, if any.
    pub kind: &'a str,
    /// Whether that holds only a part of the value, as after `a, b = ...`.
    pub unpacked: bool,
    /// The ring that is current.
    pub ring: usize,
}

/// An affine or projective space in which the curve is said to lie.
pub struct Space {
    pub offset: usize,
    pub dimension: usize,
    pub projective: bool,
}

/// What a text holds.
#[derive(Default)]
pub struct Script<'a> {
    pub definitions: Definitions<'a>,
    /// The first ring stands for the lack of a declaration.
    pub rings: Vec<Ring<'a>>,
    /// What statements such as `field Q` and `over GF(2)` say.
    pub stated_fields: Vec<Outcome<FieldName<'a>>>,
    pub named_fields: Vec<(&'a str, FieldName<'a>)>,
    /// The variables of `--vars` or of a `vars` line.
    pub variables: Option<Vec<String>>,
    /// What follows each `at`.
    pub points: Vec<Span<'a>>,
    pub spaces: Vec<Space>,
    pub commands: Vec<Command<'a>>,
    /// What is in doubt whichever curve is chosen.
    pub doubts: Vec<Doubt>,
    /// Whether the variables are those of `--vars`.
    overridden: bool,
    /// The generators of all definitions together.
    size: usize,
    /// The current ring.
    ring: usize,
    /// The number of times that prose or a question has come between formulas.
    passage: usize,
    /// Whether a loop, a condition or a block has begun, or the script has ended, so that an assignment may not
    /// run just once.
    controlled: bool,
    /// The number of definitions when the system was last told to forget all.
    restarted: usize,
}

impl<'a> Script<'a> {
    /// Reads a text, whose variables may be known.
    pub fn read(text: Span<'a>, variables: Option<Vec<String>>, notes: &mut Notes) -> Outcome<Self> {
        let (rings, overridden) = (vec![Ring::default()], variables.is_some());
        let mut script = Self { rings, variables, overridden, ..Self::default() };
        for statement in statement::in_order(text, notes)? {
            let commands = script.commands.len();
            let done = script.remark(statement)
                || script.header(statement)?
                || script.declaration(statement)?
                || script.mutation(statement)
                || script.tuple(statement)?;
            if !done {
                script.definition(statement)?;
            }
            script.controlled |= script.commands.len() > commands && script.may_open_block(statement);
            if script.rings.len() - 1 + script.named_fields.len() > limits::RINGS {
                return Err(Fault::limit(statement.offset(0), limits::RINGS, "rings and fields"));
            }
        }
        Ok(script)
    }

    /// Reads what the cleaning has left in the place of prose or of an error, and returns whether it is that.
    fn remark(&mut self, statement: Span) -> bool {
        if statement.word(0) != clean::REMARK {
            return false;
        }
        let (topic, cause) = match statement.word(1) {
            "passage" => {
                self.passage += 1;
                return true;
            }
            "failed" => {
                self.undo();
                return true;
            }
            "finite" => (Topic::Field, "this speaks of a field that cannot be read"),
            "infinity" => (Topic::Infinity, NO_COORDINATES),
            "other" => (Topic::OtherPoint, NO_COORDINATES),
            "singular" => (Topic::SingularPoint, NO_COORDINATES),
            "singularity" => {
                (Topic::Singularity, "this speaks of a singular point, and the point that is read is none")
            }
            "feature" => (Topic::Feature, "this may speak of another singular point than the one that is read"),
            "several" => (Topic::Several, "this may speak of several plane curves, and not of one in space"),
            "number" => (Topic::Value, "this may correct the field or a value that the text gives"),
            "contrast" => (Topic::Contrast, "this may set aside the field, the point or a value that the text gives"),
            _ => (Topic::Words, "this is not understood, and may speak of another curve, field or point"),
        };
        self.doubts.push(Doubt { topic, offset: statement.offset(0), cause });
        true
    }

    /// Why a command is no curve.
    pub fn not_run(&self, command: &Command<'a>) -> Fault {
        let span = command.expression.span;
        let mut sources = (0..span.len()).filter_map(|i| self.definitions.reference(command.expression, i));
        let computed = sources.find(|source| self.definitions.all[source.index].sort == Sort::Computed);
        let fault = match computed.map(|source| &self.definitions.all[source.index]) {
            Some(Definition { name, offset, .. }) => Fault::new(
                *offset,
                format!(
                    "`{}` gets its value from a command or a loop, which is not run here, or gets two",
                    abridged(name)
                ),
            ),
            None => Fault::new(span.offset(0), "no polynomial was found: this is taken for a command"),
        };
        fault.hint("commands are not run; write the polynomials out, and declare long names with --vars")
    }

    /// Keeps a statement that assigns nothing for the account.
    fn command(&mut self, span: Span<'a>) {
        let expression = self.definitions.expression(span);
        self.commands.push(Command { expression, result: None, kind: "", unpacked: false, ring: self.ring });
    }

    pub fn ring_named(&self, name: &str) -> Option<usize> {
        self.rings.iter().rposition(|ring| !name.is_empty() && ring.name == name)
    }

    /// The variables of a ring, if they are declared.
    fn variables_of(&self, ring: usize) -> Option<&[String]> {
        self.variables.as_deref().or_else(|| self.rings[ring].variables.as_ref()?.as_deref().ok())
    }

    fn declared(&self) -> Option<&[String]> {
        self.variables_of(self.ring)
    }

    /// Whether a word stands for a variable or a monomial, so that `word = ...` is an equation.
    fn is_monomial(&self, word: &str) -> bool {
        match self.declared() {
            Some(variables) => names::factors(word, variables, false).is_ok(),
            None => names::is_coordinate(word),
        }
    }
}
