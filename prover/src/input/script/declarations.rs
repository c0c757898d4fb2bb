//! The statements that give a field, a ring, the variables or the point.

use super::Script;
use super::ring::{Ring, Target};
use crate::input::definitions::Sort;
use crate::input::field::{FieldName, FieldReader, Root};
use crate::input::names;
use crate::input::source::{Fault, Outcome};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

impl<'a> Script<'a> {
    fn fields(&self) -> FieldReader<'_, 'a> {
        FieldReader { definitions: &self.definitions, fields: &self.named_fields }
    }

    /// Reads `field ...`, `vars ...`, `at ...` and their like, and returns whether it was one.
    pub(super) fn header(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let rest = statement.from(1 + usize::from(statement.is(1, &["=", ":=", ":"])));
        let call = statement.gap(1) == Gap::None && statement.kind(1) == Kind::Group;
        if call && !statement.is(0, &["at", "near", "around"]) || self.ring_named(rest.text()).is_some() {
            return Ok(false);
        } else if statement.is(0, &["field", "over"]) {
            let field = self.fields().expect(rest.without(&["the", "field"]));
            self.named_fields.extend(field.clone().map(|field| (statement.word(0), field)));
            self.stated_fields.push(field);
        } else if statement.is(0, &["mod", "modulo", "char", "characteristic"]) {
            let value = rest.from(rest.find(&["="]).map_or(0, |sign| sign + 1));
            let field = self.fields().expect(value);
            self.stated_fields.push(field.map_err(|fault| fault.hint("give it with --field, as in --field 'GF(5)'")));
        } else if statement.is(0, &["vars", "variables"]) {
            let variables = names::list(rest)?;
            if *self.variables.get_or_insert(variables.clone()) != variables && !self.overridden {
                return Err(Fault::new(statement.offset(0), "this gives the variables again"));
            }
        } else if statement.is(0, &["at", "point", "near", "around"]) {
            let same = |first: &Outcome<Span>| first.as_ref().is_ok_and(|first| first.text() == rest.text());
            let again = Fault::new(statement.offset(0), "this gives the point again").hint("choose with --at");
            self.point = Some(if self.point.as_ref().is_none_or(same) { Ok(rest) } else { Err(again) });
        } else if statement.is(0, &["in"]) {
            self.membership(rest.without(&["in"]))?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Reads what follows `in`, which says where the statement before it lives.
    fn membership(&mut self, place: Span<'a>) -> Outcome<()> {
        let before = self.ring;
        if !self.header(place)? && !self.declaration(place)? {
            if ["F_", "GF"].iter().any(|finite| place.word(0).starts_with(finite)) {
                self.stated_fields.push(self.fields().expect(place));
            }
            self.skipped.push(place.offset(0));
        } else if let Some(last) = self.definitions.all.last_mut() {
            last.ring = if self.ring == before { last.ring } else { self.ring };
            // The f of `f in k[x, y]` is yet to be defined.
            let lone = matches!(last.generators[..], [only] if only.span.lone_name().is_some());
            last.used |= last.name.is_empty() && lone;
        }
        Ok(())
    }

    /// Reads the declaration of a ring or a field, and returns whether it was one.
    pub(super) fn declaration(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let (target, body) = Target::of(statement);
        let switched = self.ring_named(statement.word(1));
        let divided = self.ring_named(body.word(0)).filter(|_| body.is(1, &["/"]));
        if let Some(ring) = switched.filter(|_| statement.is(0, &["setring", "use"])) {
            self.ring = ring;
        } else if let Some(ring) = divided {
            self.ring = ring;
            self.divisor(target.name, body.from(2))?;
            self.enter_unknown(target.name, statement);
        } else if statement.is(0, &["qring", "setring"]) {
            self.enter_unknown(target.name, statement);
        } else if target.name == "minpoly" {
            let modulus = Root::Of(self.definitions.expression(body));
            if let Some(Ok(field)) = &mut self.rings[self.ring].field {
                *field = field.clone().adjoin(modulus, None);
            }
        } else if let Some(ring) = Ring::of_statement(statement, self.fields()) {
            self.enter(ring);
        } else if let Some(field) = self.fields().root_of(statement) {
            self.stated_fields.push(Ok(field));
        } else if let Some(mut field) = self.field_in(target, body) {
            let generator = target.generators.and_then(|names| names.bare().lone_name());
            field.generator = generator.map(String::from).or(field.generator);
            self.mark_used(&self.survey(body));
            match target.name {
                "" => self.stated_fields.push(Ok(field)),
                name => self.named_fields.push((name, field)),
            }
        } else if let Some((ring, ideal)) = Ring::read(target, body, self.fields()) {
            self.enter(Ring { singular: statement.is(0, &["ring"]), ..ring });
            if let Some(ideal) = ideal {
                self.define(target.name, ideal, Some(Sort::Ideal))?;
                self.enter_unknown(target.name, statement);
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Reads the ideal of `S = R/I`, unless it has a name already or stands beside another curve.
    fn divisor(&mut self, name: &str, ideal: Span<'a>) -> Outcome<()> {
        let is_curve = |sort| matches!(sort, Sort::Polynomial | Sort::Ideal);
        let first = !self.definitions.all.iter().any(|definition| is_curve(definition.sort));
        if self.definitions.named_by(self.definitions.expression(ideal.bare())).is_some() {
            return Ok(());
        } else if first || !self.survey(ideal).references.is_empty() {
            return self.define(name, ideal, Some(Sort::Ideal));
        }
        self.rivals.push(ideal.offset(0));
        Ok(())
    }

    /// The field that the right side of a statement names, unless that may be something else.
    fn field_in(&self, target: Target, body: Span<'a>) -> Option<FieldName<'a>> {
        let body = body.bare();
        let first = body.word(0);
        let plain = match first.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "F" => first.len() > 1 || body.kind(2) == Kind::Number,
            "Q" => body.kind(1) == Kind::Group,
            "Z" => body.is(1, &["/"]) && body.kind(2) == Kind::Number && body.ends_with(&["Z"]),
            "" | "C" | "R" => false,
            word => word.len() > 3 || word.starts_with(char::is_uppercase) || word == "ext",
        };
        let taken = self.definitions.latest(first).or(self.ring_named(first)).is_some()
            || self.declared().is_some_and(|names| names.iter().any(|name| name == first));
        // `R = QQ[i]` declares a ring.
        let ring = body.ends_with(&["]"]) && !target.name.is_empty();
        (plain && !taken && !ring).then(|| self.fields().read(body)).flatten()
    }

    fn enter(&mut self, ring: Ring<'a>) {
        self.ring = self.rings.len();
        self.rings.push(ring);
    }

    /// Enters a quotient, or a ring that a command made.
    fn enter_unknown(&mut self, name: &'a str, statement: Span) {
        let quotient = Some(statement.offset(0));
        self.enter(Ring { name, quotient, ..self.rings[self.ring].clone() });
    }
}
