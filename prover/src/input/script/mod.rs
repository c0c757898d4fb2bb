//! What the statements of a text declare and define. Nothing is run, and nothing is expanded.

pub mod choice;
mod commands;
mod declarations;
mod generators;
mod ring;
mod rivals;
mod statement;

use super::definitions::{Definition, Definitions, Sort};
use super::field::FieldName;
use super::source::{Fault, Notes, Outcome};
use super::span::Span;
use super::token::Gap;
use super::{limits, names};
use commands::Survey;
pub use ring::Ring;
use ring::Target;
use statement::Head;

/// The words that a sentence may put before a formula.
#[rustfmt::skip]
const PROSE: [&str; 20] = [
    "consider", "let", "the", "curve", "plane", "space", "given", "defined", "by", "be", "where",
    "with", "of", "and", "equation", "equations", "generator", "generators", "polynomial",
    "polynomials",
];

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
    pub point: Option<Outcome<Span<'a>>>,
    /// The places of the statements that were taken for commands.
    pub skipped: Vec<usize>,
    /// The places of the commands that may make another curve.
    rivals: Vec<usize>,
    /// Whether the variables are those of `--vars`.
    overridden: bool,
    /// The generators of all definitions together.
    size: usize,
    /// The current ring.
    ring: usize,
    /// Whether a loop or a condition has begun, so that an assignment may not run just once.
    controlled: bool,
}

impl<'a> Script<'a> {
    /// Reads a text, whose variables may be known.
    pub fn read(text: Span<'a>, variables: Option<Vec<String>>, notes: &mut Notes) -> Outcome<Self> {
        let (rings, overridden) = (vec![Ring::default()], variables.is_some());
        let mut script = Self { rings, variables, overridden, ..Self::default() };
        for (count, statement) in statement::split(text, notes).enumerate() {
            if count == limits::STATEMENTS {
                return Err(Fault::limit(statement.offset(0), limits::STATEMENTS, "statements"));
            }
            let is_prose = |&i: &usize| {
                let spaced = statement.gap(i + 1) != Gap::None;
                statement.is(i, &PROSE) && spaced && !statement.is(i + 1, &["=", ":="])
            };
            let statement = statement.from((0..statement.len()).take_while(is_prose).count());
            let done = statement.is_empty()
                || script.header(statement)?
                || script.declaration(statement)?
                || script.mutation(statement)
                || script.tuple(statement)?;
            if !done {
                script.definition(statement)?;
            }
            if script.rings.len() - 1 + script.named_fields.len() > limits::RINGS {
                return Err(Fault::limit(statement.offset(0), limits::RINGS, "rings and fields"));
            }
        }
        Ok(script)
    }

    fn ring_named(&self, name: &str) -> Option<usize> {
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

    /// Forgets the values that a statement changes in a way that is not followed here, and returns
    /// whether it does nothing else.
    fn mutation(&mut self, statement: Span<'a>) -> bool {
        let control = statement::is_control(statement);
        self.controlled |= control;
        let mut changed = false;
        for i in 0..if control { statement.len() } else { 1 } {
            let Some(index) = self.definitions.latest(statement.word(i)) else { continue };
            let entry = statement.is(i + 1, &["["]) && self.definitions.all[index].sort == Sort::Ideal;
            let rest = statement.from(if entry { statement.after(i + 1) } else { i + 1 });
            if rest.is(0, &["=", ":="]) && (entry || self.controlled)
                || rest.is(0, &["+=", "-=", "*="])
                || rest.is(0, &["+", "-", "*", "/", "^", "**"]) && rest.is(1, &["=", ":="])
                || rest.is(0, &["."]) && rest.is(1, &["append", "extend", "insert", "pop", "remove"])
            {
                self.computed(statement.word(i), statement.offset(i));
                changed = true;
            }
        }
        self.skipped.extend(control.then(|| statement.offset(0)));
        control || changed
    }

    /// Reads Python's `f, g = A, B`, and returns whether the statement is that.
    fn tuple(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let (target, values) = Target::of(statement);
        if !statement.is(1, &[","]) || target.name.is_empty() || self.is_monomial(target.name) {
            return Ok(false);
        }
        let names: Vec<_> = statement.slice(0..statement.len() - values.len() - 1).split(&[","]).collect();
        let fresh = |name: &Span| name.lone_name().is_some_and(|name| self.definitions.latest(name).is_none());
        if names.len() != values.split(&[","]).count() || !names.iter().all(fresh) {
            return Ok(false);
        }
        for (name, value) in names.into_iter().zip(values.split(&[","])) {
            self.define(name.text(), value, None)?;
        }
        Ok(true)
    }

    /// Reads a definition, an expression or a command.
    fn definition(&mut self, statement: Span<'a>) -> Outcome<()> {
        let Some(head) = Head::of(statement).filter(|head| !self.is_equation(head)) else {
            return self.define("", self.asked_about(statement).unwrap_or(statement), None);
        };
        let keyword = head.kind.is_empty() && head.name.eq_ignore_ascii_case("ideal");
        let sort = match &*head.kind.to_ascii_lowercase() {
            _ if keyword => Some(Sort::Ideal),
            "ideal" => Some(Sort::Ideal),
            "number" | "int" | "bigint" => Some(Sort::Constant),
            "poly" if self.is_command(true, head.body, &self.survey(head.body)) => Some(Sort::Polynomial),
            "" | "poly" | "def" | "list" | "const" | "local" | "global" | "var" => None,
            _ => Some(Sort::Computed),
        };
        // In `f = A = B`, B says A again. In `C: A = B` and `C = A = B = 0`, they are equations.
        let mut sides: Vec<_> = head.body.split(&["="]).collect();
        if head.sign != "=" || sides.len() > 2 && sides[sides.len() - 1].text() == "0" {
            sides = vec![head.body];
        }
        let before = self.definitions.all.len();
        let restatements = sides[1..].iter().filter(|side| side.text() != "0");
        let restatements = restatements.map(|&side| self.definitions.expression(side)).collect();
        self.define(if keyword && head.sign == ":" { "" } else { &head.name }, sides[0], sort)?;
        if let Some(new) = self.definitions.all.get_mut(before) {
            (new.parameters, new.restatements) = (head.parameters, restatements);
            new.offset = statement.offset(0);
            new.int = matches!(head.kind, "int" | "bigint");
        }
        Ok(())
    }

    /// Whether what looks like a definition is an equation: `y = x^2`, or `f = 0` for a known f.
    fn is_equation(&self, head: &Head<'a>) -> bool {
        let body = head.body;
        if head.sign != "=" || !head.kind.is_empty() && !head.kind.eq_ignore_ascii_case("ideal") {
            return false;
        }
        if let Some(index) = self.definitions.latest(&head.name) {
            let known = |side| self.definitions.named_by(self.definitions.expression(side)).is_some();
            return self.definitions.all[index].sort == Sort::Polynomial
                && body.ends_with(&["0"])
                && body.split(&["="]).all(|side| side.text() == "0" || known(side));
        }
        // `v = u^2` has the variables of a plane curve.
        let partner = [("v", "u"), ("u", "v"), ("t", "s"), ("s", "t")].iter().find(|pair| pair.0 == head.name);
        let paired = partner.is_some_and(|&(_, other)| self.declared().is_none() && body.find(&[other]).is_some());
        let wrapped = body.top().take(3).any(|i| generators::is_wrapper(body, i));
        head.parameters.is_empty() && (paired || self.is_monomial(&head.name)) && !wrapped
    }

    /// Records a definition; one without a name if `name` is empty.
    fn define(&mut self, name: &str, span: Span<'a>, sort: Option<Sort>) -> Outcome<()> {
        let (survey, offset) = (self.survey(span), span.offset(0));
        if sort == Some(Sort::Computed) || self.is_command(!name.is_empty(), span, &survey) {
            if self.is_rival(!name.is_empty(), span, sort, &survey) {
                self.rivals.push(offset);
            }
            // `x = R.gen(0)` leaves a variable a variable.
            if !name.is_empty() && !self.is_monomial(name) {
                self.computed(name, offset);
                survey.references.iter().for_each(|&i| self.definitions.all[i].consulted = true);
            }
            self.skipped.push(offset);
            return Ok(());
        }
        let mut generators = Vec::new();
        let listed = self.collect(span, &mut generators, 0)?;
        self.size += generators.len();
        let bracketed = name.starts_with(['I', 'J']) && span.inside().is_some();
        let sort = sort.unwrap_or(match survey.variable {
            false => Sort::Constant,
            true if listed || bracketed || generators.len() > 1 && !name.is_empty() => Sort::Ideal,
            true => Sort::Polynomial,
        });
        self.mark_used(&survey);
        let definition = Definition::new(name, offset, sort, survey.ring.unwrap_or(self.ring));
        self.definitions.push(Definition { generators, ..definition });
        Ok(())
    }

    fn mark_used(&mut self, survey: &Survey) {
        survey.references.iter().for_each(|&index| self.definitions.all[index].used = true);
    }

    /// Records that a name holds a value that is not known.
    fn computed(&mut self, name: &str, offset: usize) {
        // Unless it replaces a polynomial or an ideal, it is no candidate for the curve.
        let replaced = self.definitions.latest(name).map(|index| &self.definitions.all[index]);
        let used = replaced.is_none_or(|old| old.sort == Sort::Constant || old.sort == Sort::Computed && old.used);
        self.definitions.push(Definition { used, ..Definition::new(name, offset, Sort::Computed, self.ring) });
    }
}
