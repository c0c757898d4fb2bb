//! The operands of a command: names, numbers, groups and calls.

use super::{Findings, PREVIOUS, Scanner, Value};
use crate::input::account::verbs::may_make_curve;
use crate::input::account::{Mention, Verb, point_of};
use crate::input::definitions::Sort;
use crate::input::field::folded;
use crate::input::names;
use crate::input::script::{choice, makes_ideal};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};

impl<'a> Scanner<'_, 'a> {
    /// Scans the operand at `i` with the calls and indices after it, and returns the index after all.
    pub(super) fn operand(&mut self, span: Span<'a>, i: usize, outer: Option<Verb>) -> (Value, usize) {
        let (mut value, mut next) = self.primary(span, i, outer);
        let definition = self.reference(span, i).map(|reference| &self.script.definitions.all[reference.index]);
        let receiver = definition.map(|definition| definition.sort);
        let parameters = definition.is_some_and(|definition| !definition.parameters.is_empty());
        let space = receiver == Some(Sort::Ideal) || self.script.ring_named(span.word(i)).is_some();
        loop {
            let group = span.group(next).filter(|_| span.gap(next) == Gap::None && !span.is_quote(next));
            if span.is(next, &["."]) && span.kind(next + 1) == Kind::Name {
                (value, next) = self.call(span, next + 1, Verb::of(span.word(next + 1)), value);
            } else if span.is(next, &["!"]) && (space || span.is(next + 1, &["["])) {
                let point = span.slice(next + 1..span.after(next + 1));
                if span.kind(next + 1) == Kind::Name && span.is(next + 2, &["("]) {
                    self.found.maker.get_or_insert(span.offset(next + 1));
                }
                // In Magma's projective closure of a plane curve, this is the origin.
                let origin =
                    self.variables.len() == 2 && point.bare().split(&[","]).map(Span::text).eq(["0", "0", "1"]);
                value = if origin { Value::Other } else { self.list(point, Some(Verb::Question), false) };
                next = span.after(next + 1);
            } else if let Some(inside) = group {
                // Mathematica doubles the brackets.
                let inside = inside
                    .inside()
                    .filter(|_| span.is(next, &["["]) && inside.is(0, &["["]) && !space)
                    .unwrap_or(inside);
                let index = span.is(next, &["["]) && inside.split(&[",", "..", ":"]).all(|part| part.len() <= 2);
                let index = index && receiver != Some(Sort::Polynomial);
                value = if index {
                    self.found.indexed = true;
                    self.found.entry |= matches!(value, Value::Curve | Value::Made);
                    // An entry of the curve's ideal is not the curve.
                    self.found.verbs.extend((value == Value::Curve).then_some(Verb::Derivation));
                    Value::made_of(&[value])
                } else if space {
                    self.list(inside, Some(Verb::Question), false)
                } else {
                    self.apply(inside, value, parameters)
                };
                next = span.after(next);
            } else if span.is(next, &["_"]) || span.word(next).starts_with(['_', '.']) && span.gap(next) == Gap::None {
                (value, next) = (Value::Other, next + 1);
            } else {
                return (value, next);
            }
        }
    }

    /// Scans `f(...)`, for a value f. A polynomial may be given numbers, or the variables if it has no
    /// other `parameters`.
    fn apply(&mut self, arguments: Span<'a>, function: Value, parameters: bool) -> Value {
        let own = arguments.split(&[","]).map(Span::text).eq(self.variables.iter().map(String::as_str));
        if function == Value::Curve && own && !parameters {
            return Value::Curve;
        }
        let points = self.found.points.len();
        self.list(arguments, Some(Verb::Substitution), true);
        let keyed = arguments.is(1, &["="]);
        if function != Value::Curve || self.found.points.len() == points && !keyed {
            self.found.formula.get_or_insert(arguments.offset(0));
        }
        self.found.verbs.extend(keyed.then_some(Verb::Substitution));
        Value::Other
    }

    fn primary(&mut self, span: Span<'a>, i: usize, outer: Option<Verb>) -> (Value, usize) {
        let (word, offset) = (span.word(i), span.offset(i));
        let counts = !matches!(
            outer,
            None | Some(Verb::Question | Verb::Decomposition | Verb::Points | Verb::Substitution | Verb::Same)
        );
        if span.is_string(i) {
            // A string is text, unless it may be run or made a polynomial.
            let runs = matches!(outer, None | Some(Verb::Same | Verb::Question | Verb::Substitution));
            if runs && span.slice(i..span.after(i)).text().contains(['^', '=', '*']) {
                self.found.formula.get_or_insert(offset);
            }
            return (Value::Other, span.after(i));
        } else if outer == Some(Verb::Neutral)
            && word == "f"
            && span.is_string(i + 1)
            && i == 0
            && span.after(1) == span.len()
        {
            // Python's formatted string.
            return (Value::Other, span.len());
        } else if let Some(inside) = span.group(i) {
            return (self.list(inside, outer, true), span.after(i));
        } else if span.kind(i) == Kind::Number {
            return (self.number(word, offset, counts), i + 1);
        } else if span.kind(i) == Kind::Symbol {
            if !span.is(i, &[".", "#", "$", "?", "!"]) {
                self.found.unknown.get_or_insert(offset);
            }
            return (Value::Other, i + 1);
        }
        if let Some(reference) = self.reference(span, i) {
            return (self.definition(reference.index, offset, outer, counts), reference.next);
        }
        // Macaulay2's `L_1`.
        let list = self.script.definitions.latest(names::stem(word).0).filter(|_| word.contains('_'));
        if let Some(list) =
            list.filter(|&list| list < self.horizon && self.script.definitions.all[list].sort == Sort::Computed)
        {
            return (self.definition(list, offset, outer, counts), i + 1);
        }
        if PREVIOUS.contains(&word) || names::stem(word).0 == "o" && word.len() > 1 && !self.is_variable(word) {
            self.found.previous = true;
            self.found.open_argument |= outer == Some(Verb::Question);
            return (Value::Other, i + 1);
        }
        let (name, next) = span.indexed_name(i);
        let finite = self.script.fields().read(span.slice(i..i + 1)).filter(|_| word.starts_with("F_"));
        let field =
            self.script.named_fields.iter().rfind(|field| field.0 == word).map(|field| &field.1).or(finite.as_ref());
        let ring = self.script.ring_named(word).map(|ring| &self.script.rings[ring]);
        let verb = self.verb_at(span, i);
        if verb.is_none() && self.is_variable(&name) {
            self.found.variables = true;
            let monomial = !self.variables.iter().any(|variable| names::stem(variable) == names::stem(&name));
            if monomial && outer != Some(Verb::Membership) {
                self.found.formula.get_or_insert(offset);
            }
            (Value::Variable, next)
        } else if verb.is_none() && word.len() > 1 && ring.is_none() && self.is_compound(word) {
            self.found.formula.get_or_insert(offset);
            (Value::Other, i + 1)
        } else if ring.is_some() || field.is_some() {
            self.found.fields.extend(ring.and_then(|ring| ring.field.as_ref()?.as_ref().ok()).or(field).cloned());
            (Value::Other, i + 1)
        } else if span.is(i + 1, &["["]) && span.is(i + 4, &["("]) && span.after(i + 1) == i + 4 {
            // Maple's `package[command](...)`.
            self.call(span, i + 3, Verb::of(span.word(i + 2)), Value::Other)
        } else if verb.is_none() && span.is(i + 1, &["."]) && Verb::of(span.word(i + 2)).is_some() {
            // Python's `module.command(...)`.
            (Value::Other, i + 1)
        } else if (span.kind(i + 1) != Kind::Group
            || word.len() == 1 && verb.is_none() && next > i + 1 && span.is(i + 1, &["["]))
            && (names::stem(word).0.len() == 1 || verb.is_none() && self.depth > 1)
        {
            // The variable of a loop, the parameter of a series, or a choice among options.
            self.found.open_argument |= outer == Some(Verb::Question);
            self.opaque |= outer.is_none();
            (Value::Other, i + 1)
        } else {
            self.call(span, i, verb, Value::Other)
        }
    }

    fn number(&mut self, text: &str, offset: usize, counts: bool) -> Value {
        if text == "0" {
            return Value::Zero;
        } else if !counts {
            self.found.number.get_or_insert(offset);
        }
        Value::Number
    }

    fn definition(&mut self, index: usize, offset: usize, outer: Option<Verb>, counts: bool) -> Value {
        let definition = &self.script.definitions.all[index];
        match (definition.sort, point_of(definition)) {
            (_, Some(point)) => self.found.points.push(Mention { point, firm: outer == Some(Verb::Question) }),
            (Sort::Constant, _) => return self.number(definition.value.map_or("", |v| v.span.text()), offset, counts),
            (Sort::Computed, _) => {
                self.found.open_argument |= outer == Some(Verb::Question);
                self.found.results.push(index);
                self.opaque |= self.origins[index].opaque;
                return if self.origins[index].made { Value::Made } else { Value::Other };
            }
            _ if choice::is_maximal(self.script, definition) => {}
            _ => {
                self.found.subjects.push(index);
                return Value::Curve;
            }
        }
        Value::Other
    }

    /// Scans the verb at `i` with its arguments, as a function or as a method of `receiver`.
    fn call(&mut self, span: Span<'a>, i: usize, verb: Option<Verb>, receiver: Value) -> (Value, usize) {
        let word = span.word(i);
        let verb =
            verb.or_else(|| span.group(i + 1).and_then(|_| Verb::of_call(word)).filter(|_| Verb::of(word).is_none()));
        // The ring of a curve, as in `quo(R, I)` and `R.quotient(I)`.
        let divides_ring = |inside: Span| inside.len() == 1 || self.script.ring_named(inside.word(0)).is_some();
        let quotient = span.is(i, &["quo", "quotient", "quotient_ring"]) && receiver == Value::Other;
        let verb = if quotient && span.group(i + 1).is_some_and(divides_ring) { Some(Verb::Same) } else { verb };
        let Some(inside) = span.group(i + 1) else {
            return (self.invoke(span, i, verb, receiver, span.slice(i + 1..i + 1), false), i + 1);
        };
        // Magma's `ideal<P | f>`.
        let inside = inside.from(inside.find(&["|"]).filter(|_| span.is(i + 1, &["<"])).map_or(0, |bar| bar + 1));
        (self.invoke(span, i, verb, receiver, inside, makes_ideal(span, i)), span.after(i + 1))
    }

    /// Scans the arguments of the verb at `i`, which may be the generators of an `ideal`, and gives its value.
    pub(super) fn invoke(
        &mut self,
        span: Span<'a>,
        i: usize,
        verb: Option<Verb>,
        receiver: Value,
        arguments: Span<'a>,
        ideal: bool,
    ) -> Value {
        let offset = span.offset(i);
        let before = (self.found.verbs.len(), self.found.subjects.len(), self.found.results.len());
        self.found.verbs.extend(verb);
        let argument = if arguments.is_empty() { Value::Other } else { self.list(arguments, verb, ideal) };
        let (subject, made) =
            (if receiver == Value::Other { argument } else { receiver }, Value::made_of(&[argument, receiver]));
        if verb == Some(Verb::Combination) {
            self.found.indexed = true;
            self.found.entry |= span.is(i, &["det"]);
        }
        // An ideal of some of the curve's equations is another curve.
        let entries = argument == Value::Made && self.found.entry;
        if ideal && (argument == Value::Variable || entries)
            || verb == Some(Verb::Combination) && subject == Value::Curve
        {
            self.found.formula.get_or_insert(if ideal { arguments.offset(0) } else { offset });
        }
        let infinite = folded(span.word(i)).replace("infinitely", "").contains("infinit");
        if infinite || span.is(i, &["series", "taylor"]) && self.is_off_origin(arguments) {
            self.found.coordinate.get_or_insert(offset);
        }
        // A question to the curve about something that was made of it, such as one of its points.
        if verb == Some(Verb::Question) && (receiver, argument) == (Value::Curve, Value::Made) {
            self.found.coordinate.get_or_insert(arguments.offset(0));
        }
        match verb {
            _ if (verb == Some(Verb::Same) || ideal) && [argument, receiver].contains(&Value::Curve) => Value::Curve,
            None => {
                let holds = made == Value::Made;
                // With a curve, a value that is not known may be another curve, a field or a point.
                let doubtful = holds && (may_make_curve(span.word(i)) || self.opaque);
                self.opaque = true;
                let Findings { unknown, unlisted, maker, .. } = &mut self.found;
                for (place, _) in
                    [(unknown, true), (unlisted, holds), (maker, doubtful)].into_iter().filter(|place| place.1)
                {
                    *place = Some(place.map_or(offset, |inner| inner.min(offset)));
                }
                made
            }
            // In the plane, what is left has one variable, and so holds no curve.
            Some(Verb::Elimination) if self.variables.len() == 2 => {
                self.found.verbs.truncate(before.0);
                self.found.subjects.truncate(before.1);
                self.found.results.truncate(before.2);
                Value::Other
            }
            // A question must be put to the curve itself.
            Some(verb) if verb.asks() => {
                let made = subject == Value::Made || self.opaque;
                self.found.verbs.extend(made.then_some(Verb::Derivation));
                Value::Other
            }
            Some(Verb::Setup | Verb::Mention) => Value::Other,
            Some(_) => made,
        }
    }

    /// Whether a series is not about 0, as in Sage's `taylor(f, x, 1, 5)` and SymPy's `series(f, x, 1)`.
    fn is_off_origin(&self, arguments: Span<'a>) -> bool {
        let sympy = self.script.commands.iter().take(8).any(|command| command.expression.span.is(1, &["sympy"]));
        let mut rest = arguments
            .split(&[","])
            .skip_while(|part| !part.lone_name().is_some_and(|name| self.is_variable(name)))
            .skip(1);
        rest.next().is_some_and(|centre| centre.text() != "0" && !centre.is(1, &["="]))
            && (sympy || rest.next().is_some())
    }

    /// Whether a word is made of variables and the name of a polynomial, as `xf` and `f_x` are.
    pub(super) fn is_compound(&self, word: &str) -> bool {
        let definitions = &self.script.definitions;
        let named = |letter| definitions.latest(letter).is_some_and(|i| definitions.all[i].sort == Sort::Polynomial);
        let letters = || word.matches(|c| c != '_');
        letters().any(named)
            && letters().all(|letter| named(letter) || self.variables.iter().any(|name| name == letter))
    }
}
