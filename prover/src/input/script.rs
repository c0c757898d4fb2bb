//! What the statements of a text declare and define. Nothing is run, and nothing is expanded.

use super::definitions::{Definition, Definitions, Sort};
use super::field_name::{FieldName, FieldReader, Root};
use super::generators::{Survey, is_wrapper};
use super::ring::{self, Ring, Target};
use super::source::{Fault, Notes, Outcome};
use super::statement::{self, Head};
use super::token::{Gap, Kind, Span};
use super::{limits, names};

/// The words that a sentence may put before a formula.
const PROSE: [&str; 16] = [
    "consider",
    "let",
    "the",
    "curve",
    "plane",
    "space",
    "given",
    "defined",
    "by",
    "equation",
    "equations",
    "be",
    "where",
    "with",
    "of",
    "and",
];
/// The types of Singular that hold what a curve is made of, and words in their place.
const TYPES: [&str; 12] = [
    "", "poly", "ideal", "number", "int", "bigint", "def", "list", "const", "local", "global",
    "var",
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
    pub variables: Option<Vec<String>>,
    pub point: Option<Span<'a>>,
    /// The places of the statements that were taken for commands.
    pub skipped: Vec<usize>,
    /// The generators of all definitions together.
    pub(super) size: usize,
    pub(super) ring: usize,
    /// Whether a loop or a condition has begun, so that an assignment may not run just once.
    controlled: bool,
}

impl<'a> Script<'a> {
    /// Reads a text, whose variables may be known.
    pub fn read(
        text: Span<'a>,
        variables: Option<Vec<String>>,
        notes: &mut Notes,
    ) -> Outcome<Self> {
        let given = variables.is_some();
        let mut script = Self { rings: vec![Ring::default()], variables, ..Self::default() };
        let mut count = 0;
        statement::for_each(text, notes, |statement, _| {
            count += 1;
            let declarations = script.rings.len() - 1 + script.named_fields.len();
            if count > limits::STATEMENTS {
                return Err(Fault::limit(statement.offset(0), limits::STATEMENTS, "statements"));
            } else if declarations > limits::RINGS {
                return Err(Fault::limit(statement.offset(0), limits::RINGS, "rings and fields"));
            }
            let is_prose = |&i: &usize| {
                let spaced =
                    statement.gap(i + 1) != Gap::None && !statement.is(i + 1, &["=", ":="]);
                statement.is(i, &PROSE) && spaced
            };
            let statement = statement.from((0..statement.len()).take_while(is_prose).count());
            let done = statement.is_empty()
                || script.header(statement, given)?
                || script.declaration(statement)?
                || script.mutation(statement);
            if done { Ok(()) } else { script.definition(statement) }
        })?;
        Ok(script)
    }

    fn fields(&self) -> FieldReader<'_, 'a> {
        FieldReader { definitions: &self.definitions, fields: &self.named_fields }
    }

    pub(super) fn ring_named(&self, name: &str) -> Option<usize> {
        self.rings.iter().rposition(|ring| !name.is_empty() && ring.name == name)
    }

    /// The variables, if they are declared by now.
    pub(super) fn declared(&self) -> Option<&[String]> {
        self.variables
            .as_deref()
            .or_else(|| self.rings[self.ring].variables.as_ref()?.as_deref().ok())
    }

    /// Whether a word stands for a variable or a monomial, so that `word = ...` is an equation.
    pub(super) fn is_monomial(&self, word: &str) -> bool {
        match self.declared() {
            Some(variables) => names::factors(word, variables, false).is_ok(),
            None => names::is_coordinate(word),
        }
    }

    /// Reads `field ...`, `vars ...`, `at ...` and their like.
    fn header(&mut self, statement: Span<'a>, given: bool) -> Outcome<bool> {
        let rest = statement.from(1 + usize::from(statement.is(1, &["=", ":=", ":"])));
        let call = statement.gap(1) == Gap::None && statement.kind(1) == Kind::Group;
        if call && !statement.is(0, &["at"]) || self.ring_named(rest.text()).is_some() {
            return Ok(false);
        }
        if statement.is(0, &["field", "over"]) {
            let rest = rest.from(usize::from(rest.is(0, &["the"])));
            let field = ring::field(rest.from(usize::from(rest.is(0, &["field"]))), self.fields());
            self.named_fields.extend(field.clone().map(|field| (statement.word(0), field)));
            self.stated_fields.push(field);
        } else if statement.is(0, &["mod", "modulo", "char", "characteristic"]) {
            let value = rest.from(rest.find(&["="]).map_or(0, |sign| sign + 1));
            self.stated_fields.push(ring::field(value, self.fields()));
        } else if statement.is(0, &["vars", "variables"]) {
            let variables = names::list(rest)?;
            if !given
                && self.variables.replace(variables.clone()).is_some_and(|old| old != variables)
            {
                return Err(Fault::new(statement.offset(0), "the variables are declared twice"));
            }
        } else if statement.is(0, &["at", "point"]) {
            if self.point.replace(rest).is_some() {
                return Err(Fault::new(statement.offset(0), "the point is given twice"));
            }
        } else if statement.is(0, &["in"]) {
            let before = self.rings.len();
            if !self.header(rest, given)? && !self.declaration(rest)? {
                self.skipped.push(statement.offset(0));
            }
            // What is said to be in a ring came just before it.
            if let Some(last) = self.definitions.all.last_mut() {
                last.ring = if self.rings.len() > before { self.ring } else { last.ring };
                last.used |= last.name.is_empty() && last.generators[0].span.lone_name().is_some();
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Reads the declaration of a ring or a field.
    fn declaration(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let (target, body) = Target::of(statement);
        let quotient = body.is(1, &["/"]) && self.ring_named(body.word(0)).is_some()
            || statement.is(0, &["qring"]);
        let singular = statement.is(0, &["ring"]) && statement.kind(1) == Kind::Name;
        if let Some(ring) =
            self.ring_named(statement.word(1)).filter(|_| statement.is(0, &["setring", "use"]))
        {
            self.ring = ring;
        } else if let Some(field) = self.fields().root_of(statement) {
            self.stated_fields.push(Ok(field));
        } else if let Some(ring) = Ring::described(statement, self.fields()) {
            self.enter(ring);
        } else if target.name == "minpoly" {
            let modulus = Root::Of(self.definitions.expression(body));
            if let Some(Ok(field)) = &mut self.rings[self.ring].field {
                *field = field.clone().adjoin(modulus, None);
            }
        } else if quotient || statement.is(0, &["setring"]) {
            let (name, quotient) = (target.name, Some(statement.offset(0)));
            self.enter(Ring { name, quotient, ..self.rings[self.ring].clone() });
        } else if let Some(ring) =
            singular.then(|| Ring::singular(target.name, body, self.fields())).flatten()
        {
            self.enter(ring);
        } else if singular
            && statement.len() == 2
            && self.definitions.latest(statement.word(1)).is_none()
        {
            let fault = Fault::new(statement.offset(0), "this ring has no field and no variables");
            let (field, variables) = (
                Some(Err(fault.clone().hint("give --field"))),
                Some(Err(fault.hint("give --vars"))),
            );
            self.enter(Ring {
                name: statement.word(1),
                field,
                variables,
                singular,
                quotient: None,
            });
        } else if let Some(mut field) = self.field_in(target, body) {
            let generator = target.generators.and_then(|names| names.bare().lone_name());
            field.generator = generator.map(String::from).or(field.generator);
            self.mark_used(&Survey::of(self, body));
            match target.name {
                "" => self.stated_fields.push(Ok(field)),
                name => self.named_fields.push((name, field)),
            }
        } else if let Some((ring, ideal)) = Ring::read(target, body, self.fields()) {
            self.enter(Ring { singular, ..ring });
            if let Some(ideal) = ideal {
                self.define(target.name, ideal, Some(Sort::Ideal))?;
                let quotient = Some(statement.offset(0));
                self.enter(Ring { quotient, ..self.rings[self.ring].clone() });
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// The field that the right side of a statement names, unless that may be a polynomial.
    fn field_in(&self, target: Target, body: Span<'a>) -> Option<FieldName<'a>> {
        let first = body.bare().word(0);
        let short = first.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1;
        let unsure =
            short && !(first.starts_with(['Q', 'Z']) && body.len() > 1) && !first.starts_with('F');
        let taken = self.definitions.latest(first).is_some() || self.ring_named(first).is_some();
        let variable = self.declared().is_some_and(|names| names.iter().any(|name| name == first));
        let lower = first.len() <= 3 && first.starts_with(['f', 'z', 'r', 'c', 'q', 'a']);
        // A quotient in one variable is a field, and `QQ[i]` a ring.
        let ring = body.is(body.len().max(1) - 1, &["]"]) && !target.name.is_empty();
        let letter =
            first.len() == 1 && first.starts_with('Z') && !body.is(body.len().max(1) - 1, &["Z"]);
        self.fields()
            .read(body)
            .filter(|_| !(unsure || taken || variable || lower || ring || letter))
    }

    fn enter(&mut self, ring: Ring<'a>) {
        self.ring = self.rings.len();
        self.rings.push(ring);
    }

    /// Forgets the values that a statement changes in a way that is not followed here.
    fn mutation(&mut self, statement: Span<'a>) -> bool {
        let block =
            statement.is(0, &["{"]) && statement.group(0).is_some_and(|b| b.find(&[";"]).is_some());
        let control = statement::is_control(statement) || block;
        self.controlled |= control;
        let mut changed = false;
        for i in 0..if control { statement.len() } else { 1 } {
            let Some(index) = self.definitions.latest(statement.word(i)) else { continue };
            let indexed =
                statement.is(i + 1, &["["]) && self.definitions.all[index].sort == Sort::Ideal;
            let next = if indexed { statement.after(i + 1) } else { i + 1 };
            let assigned = statement.is(next, &["=", ":="]) && (indexed || self.controlled);
            let method = statement.is(i + 2, &["append", "extend", "insert", "pop", "remove"]);
            let updated = statement.is(next, &["+=", "-=", "*=", "++"])
                || statement.is(next, &["+", "-", "*", "/", "^"])
                    && statement.is(next + 1, &["=", ":="]);
            if statement.kind(i) == Kind::Name && (assigned || updated || method) {
                self.computed(statement.word(i), statement.offset(i));
                changed = true;
            }
        }
        if control {
            self.skipped.push(statement.offset(0));
        }
        control || changed
    }

    /// Reads a definition, an expression or a command.
    fn definition(&mut self, statement: Span<'a>) -> Outcome<()> {
        let (target, values) = Target::of(statement);
        if target.generators.is_some() && statement.is(1, &[","]) && !self.is_monomial(target.name)
        {
            let names = statement.slice(0..statement.len() - values.len() - 1);
            let pairs: Vec<_> = names.split(&[","]).zip(values.split(&[","])).collect();
            let fresh = |name: Span| {
                name.lone_name().is_some_and(|name| self.definitions.latest(name).is_none())
            };
            // Python's `f, g = A, B`.
            if pairs.len() == values.split(&[","]).count()
                && pairs.len() > 1
                && pairs.iter().all(|pair| fresh(pair.0))
            {
                return pairs
                    .into_iter()
                    .try_for_each(|(name, value)| self.define(name.text(), value, None));
            }
        }
        let Some(head) = Head::of(statement).filter(|head| !self.is_equation(head)) else {
            return self.define("", statement, None);
        };
        let keyword = head.kind.is_empty() && head.name.eq_ignore_ascii_case("ideal");
        let known = TYPES.iter().any(|kind| head.kind.eq_ignore_ascii_case(kind));
        let sort = match &*head.kind.to_ascii_lowercase() {
            _ if keyword => Some(Sort::Ideal),
            _ if !known => Some(Sort::Computed),
            "ideal" => Some(Sort::Ideal),
            "number" | "int" | "bigint" => Some(Sort::Constant),
            _ => None,
        };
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
        }
        Ok(())
    }

    /// Whether what looks like a definition is an equation: `y = x^2`, or `f = 0` for a known f.
    fn is_equation(&self, head: &Head<'a>) -> bool {
        let keyword = head.kind.eq_ignore_ascii_case("ideal");
        if head.sign != "=" || !head.kind.is_empty() && !keyword {
            return false;
        }
        let mut sides = head.body.split(&["="]).map(|side| self.definitions.expression(side));
        match self.definitions.latest(&head.name) {
            Some(index) => {
                self.definitions.all[index].sort == Sort::Polynomial
                    && head.body.is(head.body.len().max(1) - 1, &["0"])
                    && sides.all(|side| {
                        side.span.text() == "0" || self.definitions.named_by(side).is_some()
                    })
            }
            None => {
                let wrapped = head.body.top().take(3).any(|i| is_wrapper(head.body, i));
                head.parameters.is_empty() && self.is_monomial(&head.name) && !wrapped
            }
        }
    }

    pub(super) fn mark_used(&mut self, survey: &Survey) {
        survey.references.iter().for_each(|&index| self.definitions.all[index].used = true);
    }

    /// Records that a name holds a value that is not known.
    pub(super) fn computed(&mut self, name: &str, offset: usize) {
        // Unless it replaces a polynomial or an ideal, it is no candidate for the curve.
        let replaced = self.definitions.latest(name).map(|index| &self.definitions.all[index]);
        let used = replaced
            .is_none_or(|old| old.sort == Sort::Constant || old.sort == Sort::Computed && old.used);
        self.definitions
            .push(Definition { used, ..Definition::new(name, offset, Sort::Computed, self.ring) });
    }
}
