//! The statements that give a field, a ring, the variables or the point.

use super::ring::{Ring, Target, crossed};
use super::{Script, Space};
use crate::input::account::{Doubt, Topic};
use crate::input::definitions::{Definition, Sort};
use crate::input::field::{FieldName, FieldReader, Root};
use crate::input::names;
use crate::input::source::{Fault, Outcome};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

impl<'a> Script<'a> {
    pub fn fields(&self) -> FieldReader<'_, 'a> {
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
            // The remainder of a number says nothing of the field.
            let last =
                self.definitions.all.last().filter(|_| statement.is(0, &["mod"]) && statement.gap(0) < Gap::Line);
            if let Some(number) = last.filter(|last| last.sort == Sort::Constant && !last.name.is_empty()) {
                self.computed(&number.name.clone(), number.offset);
                return Ok(true);
            }
            let value = rest.from(rest.find(&["="]).map_or(0, |sign| sign + 1));
            let field = self.fields().expect(value);
            // `char p = 5` gives p its value too.
            if rest.is(1, &["="]) && rest.word(0) == "p" && self.definitions.latest("p").is_none() {
                self.define("p", value, Some(Sort::Constant))?;
                self.definitions.all.last_mut().into_iter().for_each(|p| p.used = true);
            }
            self.stated_fields.push(field.map_err(|fault| fault.hint("give it with --field, as in --field 'GF(5)'")));
        } else if statement.is(0, &["vars", "variables"]) {
            let variables = names::list(rest)?;
            if *self.variables.get_or_insert(variables.clone()) != variables && !self.overridden {
                return Err(Fault::new(statement.offset(0), "this gives the variables again"));
            }
        } else if statement.is(0, &["at", "point", "near", "around"]) {
            self.points.push(rest);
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
        if self.definitions.named_by(self.definitions.expression(place)).is_some()
            || self.ring_named(place.text()).is_some()
        {
            // As in `x^3 in I`, which asks about I.
            let member = self.definitions.all.last_mut().filter(|last| last.name.is_empty());
            member.into_iter().for_each(|member| member.used = true);
        } else if !self.space(place, true) && !self.header(place)? && !self.declaration(place)? {
            if ["F_", "GF"].iter().any(|finite| place.word(0).starts_with(finite)) {
                self.stated_fields.push(self.fields().expect(place));
            } else {
                self.command(place);
            }
        } else if let Some(last) = self.definitions.all.last_mut() {
            last.ring = if self.ring == before { last.ring } else { self.ring };
            // The f of `f in k[x, y]` is yet to be defined.
            let lone = matches!(last.generators[..], [only] if only.span.lone_name().is_some());
            last.used |= last.name.is_empty() && lone;
        }
        Ok(())
    }

    /// Reads a space such as `CC^2`, `AA^2_k` or `PP^2(GF(4))`, and returns whether the span is one.
    /// After `in`, a single letter will do for its name.
    fn space(&mut self, span: Span<'a>, after_in: bool) -> bool {
        let name = span.word(0).split('_').next().unwrap_or_default();
        let named = matches!(name, "AA" | "PP" | "CC" | "RR" | "QQ" | "CP")
            || after_in && matches!(name, "A" | "P" | "C" | "R" | "Q" | "k" | "K");
        let Some(caret) = span.top().take(8).find(|&i| named && span.is(i, &["^"])) else { return false };
        let end = span.after(caret + 1);
        let Ok(dimension) = span.slice(caret + 1..end).bare().text().parse() else { return false };
        let subscripts = [0, end].map(|i| span.word(i).split_once('_').map_or("", |word| word.1));
        let mut fields = Vec::new();
        for i in span.top().filter(|&i| i > 0 && !(caret..end).contains(&i)) {
            match span.group(i).map(Span::bare) {
                None if span.word(i).starts_with('_') => {}
                None => return false,
                Some(field) if field.is(0, &["k"]) && field.len() == 1 => {}
                // The coordinates, as in `CC^2_{x, y}`.
                Some(names) if names.find(&[","]).is_some() => {}
                Some(field) => fields.push(self.fields().expect(field)),
            }
        }
        if subscripts.iter().any(|subscript| subscript.starts_with(['F', 'G'])) {
            let cause = "this speaks of a field that cannot be read";
            self.doubts.push(Doubt { topic: Topic::Field, offset: span.offset(0), cause });
        }
        if matches!(name, "CC" | "RR" | "QQ" | "C" | "R" | "Q") {
            fields.push(self.fields().expect(span.slice(0..1)));
        }
        self.stated_fields.extend(fields);
        self.spaces.push(Space { offset: span.offset(0), dimension, projective: name.ends_with('P') });
        true
    }

    /// Reads the declaration of a ring or a field, and returns whether it was one.
    pub(super) fn declaration(&mut self, statement: Span<'a>) -> Outcome<bool> {
        let (target, body) = Target::of(statement);
        let switched = self.ring_named(statement.word(1));
        let divided = self.ring_named(body.word(0)).filter(|_| body.is(1, &["/"]));
        let owner = self.ring_named(body.word(0)).filter(|_| body.is(1, &["."]));
        if self.space(statement, false) {
            return Ok(true);
        } else if let Some(ring) = switched.filter(|_| statement.is(0, &["setring", "use"])) {
            self.ring = ring;
        } else if let Some(ring) = owner.filter(|_| body.is(2, &["inject_variables"])) {
            self.ring = ring;
        } else if let Some(ring) =
            owner.filter(|_| body.is(2, &["gens"]) && body.len() == 5 && target.generators.is_some())
        {
            // The names on the left are the variables from here on, whatever the ring calls them.
            let variables = names::list(statement.slice(0..statement.len() - body.len() - 1));
            let own = self.rings[ring].variables.iter().flatten();
            let fault = variables.iter().zip(own).find_map(|(names, own)| crossed(names, own, statement.offset(0)));
            self.rings[ring].variables = Some(fault.map_or(variables, Err));
            self.ring = ring;
        } else if let Some(ring) = Ring::over(target, body, |name| Some(&self.rings[self.ring_named(name)?])) {
            self.enter(ring, statement);
        } else if let Some(ring) = divided {
            self.ring = ring;
            self.divisor(target.name, body.from(2))?;
            self.enter_unknown(target.name, statement);
        } else if statement.is(0, &["qring", "setring"]) {
            self.enter_unknown(target.name, statement);
        } else if target.name == "minpoly" {
            let modulus = Root::Minpoly(self.definitions.expression(body));
            if let Some(Ok(field)) = &mut self.rings[self.ring].field {
                *field = field.clone().adjoin(modulus, None);
            }
        } else if let Some(ring) = Ring::of_statement(statement, self.fields()) {
            self.enter(ring, statement);
        } else if let Some(field) = self.fields().root_of(statement) {
            self.stated_fields.push(Ok(field));
        } else if let Some(mut field) = self.field_in(target, body) {
            let generator = target.generators.and_then(|names| names.bare().lone_name());
            field.generator = generator.map(String::from).or(field.generator);
            self.mark_used(&self.survey(body));
            if let (Some(Root::Square(n)), Some(_)) = (field.root, statement.find(&[":="])) {
                field.root = Some(Root::SquareFree(n));
            }
            let generator = format!("{}.gen", target.name);
            self.definitions.push(Definition::new(&generator, field.offset, Sort::Constant, self.ring));
            match target.name {
                "" => self.stated_fields.push(Ok(field)),
                name => self.named_fields.push((name, field)),
            }
        } else if let Some((ring, ideal)) = Ring::read(target, body, self.fields()) {
            // Sage's `S = QQ['x, y']` leaves x and y in the ring that they were in.
            let unbound = target.generators.is_none() && (0..body.len()).any(|i| body.is_quote(i));
            let own = ring.variables.as_ref().and_then(|names| names.as_deref().ok()).unwrap_or_default();
            let taken = self.ring > 0 && own.iter().any(|name| self.is_monomial(name));
            let (before, renewed) = (self.ring, self.rings[self.ring].name == target.name);
            self.enter(Ring { singular: statement.is(0, &["ring"]), ..ring }, statement);
            if unbound && taken && !renewed && !self.rings[before].variables.iter().flatten().all(|all| all.len() < 2) {
                self.ring = before;
            }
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
        let cause = "this may be the curve, but so may an earlier polynomial";
        self.doubts.push(Doubt { topic: Topic::Curve, offset: ideal.offset(0), cause });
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

    fn enter(&mut self, mut ring: Ring<'a>, statement: Span) {
        // Under a condition, either of two declarations may be the one that runs.
        if self.controlled && self.ring_named(ring.name).is_some() {
            ring.quotient = Some(statement.offset(0));
        }
        self.ring = self.rings.len();
        self.rings.push(ring);
    }

    /// Enters a quotient, or a ring that a command made.
    fn enter_unknown(&mut self, name: &'a str, statement: Span) {
        let quotient = Some(statement.offset(0));
        self.enter(Ring { name, quotient, ..self.rings[self.ring].clone() }, statement);
    }
}
