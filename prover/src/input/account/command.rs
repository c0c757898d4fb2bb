//! What a command holds: the curves that it names, and any polynomial, field or point of its own.
//!
//! Commands of all systems are read by one loose grammar: lists of relations between formulas,
//! whose operands are names, numbers, groups and calls.

use super::verbs::may_make_curve;
use super::{Mention, Origin, Verb};
use crate::input::definitions::{Expression, Reference, Sort};
use crate::input::field::{FieldName, folded};
use crate::input::script::{Script, choice, makes_ideal};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};
use crate::input::{limits, names};

const OPERATORS: [&str; 7] = ["+", "-", "*", "/", "^", "**", "%"];
const RELATIONS: [&str; 11] = ["=", "==", ":=", "->", "=>", "!=", "<", ">", "<=", ">=", "eq"];
/// What separates formulas that have nothing to do with each other.
#[rustfmt::skip]
const BREAKS: [&str; 18] =
    [";", ":", "..", "|", "for", "in", "if", "then", "else", "elif", "do", "while", "to", "and", "or", "not", "return", "print"];
/// The keys of options whose value is a field or a characteristic.
const FIELD_KEYS: [&str; 8] = ["modulus", "characteristic", "char", "p", "prime", "domain", "field", "basering"];

/// What a piece of a command stands for.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Zero,
    Number,
    Variable,
    /// A polynomial or an ideal that the text defines.
    Curve,
    /// What a command that is no question has made of a curve.
    Made,
    Other,
}

impl Value {
    /// What comes of some values, if it is not known to be one of them.
    fn made_of(values: &[Self]) -> Self {
        if values.iter().any(|value| matches!(value, Self::Curve | Self::Made)) { Self::Made } else { Self::Other }
    }
}

/// What is found in a command. Of each kind of place, the first is kept.
#[derive(Default)]
pub struct Findings<'a> {
    /// The polynomials and ideals that it names, or writes out again.
    pub subjects: Vec<usize>,
    /// The results of other commands that it names.
    pub results: Vec<usize>,
    pub verbs: Vec<Verb>,
    pub points: Vec<Mention<'a>>,
    pub fields: Vec<FieldName<'a>>,
    /// A polynomial that is no definition's.
    pub formula: Option<usize>,
    /// A sum with a subject as a term.
    pub sum: Option<usize>,
    pub arithmetic: bool,
    /// Whether an entry of some value is taken.
    pub indexed: bool,
    pub unknown: Option<usize>,
    /// An unknown command that is given nothing but a curve, and is not named as if it made another.
    pub unlisted: Option<usize>,
    /// Whether it names the value of the command before it.
    pub previous: bool,
    /// A number that is not zero, and is known to be no count.
    pub number: Option<usize>,
    /// A value of one variable that is not zero.
    pub coordinate: Option<usize>,
    pub variables: bool,
    /// Whether a question is given a value that is not known here.
    pub open_argument: bool,
    /// Whether its value is made of a curve, and is no answer to a question.
    pub made: bool,
}

pub struct Scanner<'s, 'a> {
    script: &'s Script<'a>,
    variables: &'s [String],
    chosen: &'s [usize],
    origins: &'s [Origin],
    horizon: usize,
    depth: usize,
    found: Findings<'a>,
}

impl<'s, 'a> Scanner<'s, 'a> {
    pub fn scan(
        script: &'s Script<'a>,
        variables: &'s [String],
        chosen: &'s [usize],
        origins: &'s [Origin],
        command: Expression<'a>,
    ) -> Findings<'a> {
        let Expression { span, horizon } = command;
        let mut scanner = Self { script, variables, chosen, origins, horizon, depth: 0, found: Findings::default() };
        let declaration =
            span.is(0, &["poly", "ideal", "list", "int"]) && script.rings.iter().any(|ring| ring.singular);
        let declaration = declaration && span.from(1).split(&[","]).all(|name| name.lone_name().is_some());
        // As in `x = var('x')`, `x = R.gen(0)` and IPython's `%time`.
        let value = span.from(if span.is(1, &["="]) { 2 } else { 0 });
        let setup = Verb::of(value.word(0)) == Some(Verb::Setup) || value.is(2, &["gen"]) || span.is(0, &["?"]);
        let magic = span.is(0, &["%", "@"]) && !span.is(1, &["time", "timeit"]);
        if !(declaration || setup || magic) {
            scanner.found.made = scanner.list(span.without(&["%"]), Some(Verb::Neutral), true) == Value::Made;
        }
        scanner.found
    }

    fn expression(&self, span: Span<'a>) -> Expression<'a> {
        Expression { span, horizon: self.horizon }
    }

    /// Scans values with commas between them: a `bare` list, or the arguments of a verb, which is
    /// `None` if it is unknown.
    fn list(&mut self, span: Span<'a>, verb: Option<Verb>, bare: bool) -> Value {
        if self.depth == limits::NESTING {
            self.found.unknown.get_or_insert(span.offset(0));
            return Value::Other;
        }
        self.depth += 1;
        let earlier_number = self.found.number;
        let projective = span.split(&[":"]).nth(2).is_some();
        let items = span.split(if projective { &[":"] } else { &[","] });
        let values: Vec<_> = items.map(|item| self.item(item, verb)).collect();
        self.depth -= 1;
        let has = |value| values.contains(&value);
        let numeric = (has(Value::Zero) || has(Value::Number)) && !has(Value::Variable) && !has(Value::Curve);
        let n = self.variables.len();
        match (verb, &values[..]) {
            (Some(Verb::Plot | Verb::Membership), _) => {}
            _ if numeric
                && (n..=n + 1).contains(&values.len())
                && n > 1
                && (bare && self.depth > 0 || verb == Some(Verb::Question)) =>
            {
                self.found.number = earlier_number;
                self.found.points.push(Mention { point: self.expression(span), firm: verb == Some(Verb::Question) });
                return Value::Other;
            }
            // Mathematica's `{x, 0, 5}` expands about x = 0.
            (_, [Value::Variable, Value::Zero, ..]) if bare => self.found.number = earlier_number,
            (_, [Value::Variable, Value::Number, ..]) if bare => {
                _ = self.found.coordinate.get_or_insert(span.offset(0))
            }
            _ if bare && has(Value::Curve) && has(Value::Variable) => {
                _ = self.found.formula.get_or_insert(span.offset(0))
            }
            _ => {}
        }
        match values[..] {
            _ if has(Value::Curve) => Value::Curve,
            _ if has(Value::Made) => Value::Made,
            [only] => only,
            _ if values.len() < n && values.iter().all(|&value| value == Value::Variable) => Value::Variable,
            _ => Value::Other,
        }
    }

    /// Scans one entry of a list.
    fn item(&mut self, span: Span<'a>, verb: Option<Verb>) -> Value {
        if let Some(index) = self.restated(span) {
            self.found.subjects.push(index);
            return Value::Curve;
        }
        let is_key = span.kind(0) == Kind::Name && span.is(1, &["=", ":=", "->", "=>"]) && self.depth > 1;
        if is_key && !self.is_variable(span.word(0)) && self.reference(span, 0).is_none() {
            let (key, value) = (folded(span.word(0)), span.from(2));
            match self.script.fields().expect(value) {
                Ok(field) if FIELD_KEYS.contains(&&*key) => self.found.fields.push(field),
                // A choice among names, such as `Extension -> Automatic`, holds no curve or field.
                _ if value.lone_name().is_some_and(|name| name.len() > 2) && self.reference(value, 0).is_none() => {}
                _ if FIELD_KEYS[..3].contains(&&*key) => _ = self.found.unknown.get_or_insert(span.offset(0)),
                _ if verb == Some(Verb::Plot) => {}
                _ if key == "extension" || Verb::of(&key) == Some(Verb::Neutral) => {
                    _ = self.list(value, Some(Verb::Neutral), false)
                }
                _ => _ = self.list(value, verb.filter(|&verb| verb == Verb::Expansion), false),
            }
            return Value::Other;
        }
        let values: Vec<_> = span.split(&BREAKS).map(|clause| self.relation(clause, verb)).collect();
        if let [only] = values[..] { only } else { Value::made_of(&values) }
    }

    /// The chosen definition that a span writes out again.
    fn restated(&self, span: Span<'a>) -> Option<usize> {
        let same = |value: Span| value.len() == span.len() && (0..span.len()).all(|i| value.word(i) == span.word(i));
        let mut chosen = self.chosen.iter().copied().take(limits::VARIABLES);
        chosen.find(|&i| self.script.definitions.all[i].value.is_some_and(|value| span.len() > 2 && same(value.span)))
    }

    fn relation(&mut self, span: Span<'a>, verb: Option<Verb>) -> Value {
        let sides = span.equation().map_or_else(|| span.split(&RELATIONS).collect(), Vec::from);
        let sides: Vec<_> = sides.into_iter().map(|side| self.formula(side, verb)).collect();
        let offset = span.offset(0);
        match sides[..] {
            [only] => return only,
            [Value::Curve, Value::Zero] => return Value::Curve,
            [Value::Variable, Value::Zero] => {}
            [Value::Variable, _] if verb == Some(Verb::Plot) && span.find(&["=", "->"]).is_some() => {}
            [Value::Variable, Value::Number | Value::Other] if self.depth > 1 => {
                _ = self.found.coordinate.get_or_insert(offset)
            }
            [Value::Variable, ..] | [.., Value::Variable] | [Value::Curve, Value::Number] => {
                _ = self.found.formula.get_or_insert(offset)
            }
            _ => {}
        }
        Value::Other
    }

    /// Scans operands, with or without operators between them.
    fn formula(&mut self, span: Span<'a>, verb: Option<Verb>) -> Value {
        let plain = span.lone_name().is_some_and(|name| name.len() == 1) || self.reference(span, 0).is_some();
        let field = self.script.fields().read(span).filter(|_| !plain && !span.is(0, &["all", "any"]));
        if let Some(field) = field.filter(|_| self.script.ring_named(span.word(0)).is_none()) {
            self.found.fields.push(field);
            return Value::Other;
        }
        if matches!(span.text(), "%" | "%%") {
            self.found.previous = true;
        }
        // The quotient `R/I` is the curve of I.
        let quotient = self.script.ring_named(span.word(0)).is_some() && span.is(1, &["/"]);
        let (mut values, mut operators, mut i) = (Vec::new(), Vec::new(), if quotient { 2 } else { 0 });
        while i < span.len() {
            // Macaulay2 needs no brackets, as in `dim ideal f`.
            let prefix = span.kind(i) == Kind::Name && (span.kind(i + 1) == Kind::Name || span.is_quote(i + 1));
            if span.is(i, &OPERATORS) {
                operators.push(span.word(i));
                i += 1;
            } else if let Some(known) = self.verb_at(span, i).filter(|_| prefix) {
                self.found.verbs.push(known);
                let argument = self.list(span.from(i + 1), Some(known), false);
                values.push(if known == Verb::Same { argument } else { self.result(known, argument, Value::Other) });
                break;
            } else {
                let (value, next) = self.operand(span, i, verb);
                values.push(value);
                i = next;
            }
        }
        let has = |value| values.contains(&value);
        let offset = span.offset(0);
        self.found.arithmetic |= operators.iter().any(|&operator| operator != "+");
        match values[..] {
            [only] if operators.is_empty() => return only,
            _ if verb == Some(Verb::Membership) => {}
            _ if has(Value::Variable) || self.has_other_variables(span) => _ = self.found.formula.get_or_insert(offset),
            _ if has(Value::Curve)
                && operators.len() + 1 == values.len()
                && operators.iter().all(|&sign| sign == "+")
                && !has(Value::Number) =>
            {
                self.found.sum.get_or_insert(offset);
            }
            _ if has(Value::Curve) => _ = self.found.formula.get_or_insert(offset),
            _ if has(Value::Made) => return Value::Made,
            _ if has(Value::Number) && !has(Value::Other) => return Value::Number,
            _ => {}
        }
        Value::Other
    }

    /// Whether a formula has a power of a letter without a value, and another such letter.
    fn has_other_variables(&self, span: Span<'a>) -> bool {
        let is_free =
            |&i: &usize| span.kind(i) == Kind::Name && span.word(i).len() == 1 && self.reference(span, i).is_none();
        let letters = || span.top().filter(is_free);
        let raised = letters().find(|&i| span.is(i + 1, &["^", "**"]));
        raised.is_some_and(|raised| letters().any(|i| span.word(i) != span.word(raised)))
    }

    fn reference(&self, span: Span<'a>, i: usize) -> Option<Reference> {
        self.script.definitions.reference(self.expression(span), i)
    }

    fn is_variable(&self, word: &str) -> bool {
        names::factors(word, self.variables, true).is_ok()
    }

    /// The verb at `i`, unless the text has given that name another meaning.
    fn verb_at(&self, span: Span<'a>, i: usize) -> Option<Verb> {
        let word = span.word(i);
        let taken = self.reference(span, i).is_some() || self.variables.iter().any(|name| name == word);
        Verb::of(word).filter(|_| !taken && self.script.ring_named(word).is_none())
    }

    /// Scans the operand at `i` with the calls and indices after it, and returns the index after all.
    fn operand(&mut self, span: Span<'a>, i: usize, outer: Option<Verb>) -> (Value, usize) {
        let (mut value, mut next) = self.primary(span, i, outer);
        let receiver = self.reference(span, i).map(|reference| self.script.definitions.all[reference.index].sort);
        let space = receiver == Some(Sort::Ideal) || self.script.ring_named(span.word(i)).is_some();
        loop {
            let group = span.group(next).filter(|_| span.gap(next) == Gap::None && !span.is_quote(next));
            if span.is(next, &["."]) && span.kind(next + 1) == Kind::Name {
                (value, next) = self.call(span, next + 1, Verb::of(span.word(next + 1)), value);
            } else if space && span.is(next, &["!"]) {
                let end = span.after(next + 1);
                (value, next) = (self.list(span.slice(next + 1..end), Some(Verb::Question), false), end);
            } else if let Some(inside) = group {
                let index = span.is(next, &["["]) && inside.split(&[",", "..", ":"]).all(|part| part.len() <= 2);
                let index = index && receiver != Some(Sort::Polynomial);
                value = if index {
                    self.found.indexed = true;
                    // An entry of the curve's ideal is not the curve.
                    self.found.verbs.extend((value == Value::Curve).then_some(Verb::Derivation));
                    if value == Value::Made { value } else { Value::Other }
                } else if space {
                    self.list(inside, Some(Verb::Question), false)
                } else {
                    self.apply(inside, value)
                };
                next = span.after(next);
            } else if span.is(next, &["_"]) || span.word(next).starts_with(['_', '.']) && span.gap(next) == Gap::None {
                (value, next) = (Value::Other, next + 1);
            } else {
                return (value, next);
            }
        }
    }

    /// Scans `f(...)`, for a value f. A polynomial may be given its own variables, or numbers.
    fn apply(&mut self, arguments: Span<'a>, function: Value) -> Value {
        let own = arguments.split(&[","]).map(Span::text).eq(self.variables.iter().map(String::as_str));
        if function == Value::Curve && own {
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
        if span.is_quote(i) {
            // A string is text, unless it may be run or made a polynomial.
            let runs = matches!(outer, None | Some(Verb::Same | Verb::Question | Verb::Substitution));
            if runs && span.slice(i..span.after(i)).text().contains(['^', '=', '*']) {
                self.found.formula.get_or_insert(offset);
            }
            return (Value::Other, span.after(i));
        } else if let Some(inside) = span.group(i) {
            return (self.list(inside, outer, true), span.after(i));
        } else if span.kind(i) == Kind::Number {
            return (self.number(word, offset, counts), i + 1);
        } else if span.kind(i) == Kind::Symbol {
            if !span.is(i, &[".", "#", "$", "?", "'", "!"]) {
                self.found.unknown.get_or_insert(offset);
            }
            return (Value::Other, i + 1);
        }
        if let Some(reference) = self.reference(span, i) {
            return (self.definition(reference.index, offset, outer, counts), reference.next);
        }
        if matches!(word, "_" | "__" | "oo" | "ooo" | "ans") {
            self.found.previous = true;
            return (Value::Other, i + 1);
        }
        let (name, next) = span.indexed_name(i);
        let field = self.script.named_fields.iter().rfind(|field| field.0 == word).map(|field| &field.1);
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
        } else if span.kind(i + 1) != Kind::Group
            && (names::stem(word).0.len() == 1 || verb.is_none() && self.depth > 1)
        {
            // The variable of a loop, the parameter of a series, or a choice among options.
            self.found.open_argument |= outer == Some(Verb::Question);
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
        match (definition.sort, super::point_of(definition)) {
            (_, Some(point)) => self.found.points.push(Mention { point, firm: outer == Some(Verb::Question) }),
            (Sort::Constant, _) => return self.number(definition.value.map_or("", |v| v.span.text()), offset, counts),
            (Sort::Computed, _) => {
                self.found.open_argument |= outer == Some(Verb::Question);
                self.found.results.push(index);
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
        let (word, offset) = (span.word(i), span.offset(i));
        let verb =
            verb.or_else(|| span.group(i + 1).and_then(|_| Verb::of_call(word)).filter(|_| Verb::of(word).is_none()));
        // The ring of a curve, as in `quo(R, I)` and `R.quotient(I)`.
        let divides_ring = |inside: Span| inside.len() == 1 || self.script.ring_named(inside.word(0)).is_some();
        let quotient = span.is(i, &["quo", "quotient", "quotient_ring"]) && receiver == Value::Other;
        let verb = if quotient && span.group(i + 1).is_some_and(divides_ring) { Some(Verb::Same) } else { verb };
        self.found.verbs.extend(verb);
        let Some(inside) = span.group(i + 1) else {
            self.found.unknown = self.found.unknown.or(verb.is_none().then_some(offset));
            return (Value::Other, i + 1);
        };
        // Magma's `ideal<P | f>`.
        let inside = inside.from(inside.find(&["|"]).filter(|_| span.is(i + 1, &["<"])).map_or(0, |bar| bar + 1));
        let ideal = makes_ideal(span, i);
        let argument = self.list(inside, verb, ideal);
        if verb.is_none() {
            let alone = inside.lone_name().is_some() && (argument, receiver) == (Value::Curve, Value::Other)
                || inside.is_empty() && receiver == Value::Curve;
            let place = if alone && !may_make_curve(word) { &mut self.found.unlisted } else { &mut self.found.unknown };
            *place = Some(place.map_or(offset, |inner| inner.min(offset)));
        }
        if ideal && argument == Value::Variable {
            self.found.formula.get_or_insert(inside.offset(0));
        }
        let curve = (verb == Some(Verb::Same) || ideal) && [argument, receiver].contains(&Value::Curve);
        let value = verb.filter(|_| !curve).map_or(Value::Other, |verb| self.result(verb, argument, receiver));
        // A question to the curve about something that was made of it, such as one of its points.
        if verb == Some(Verb::Question) && (receiver, argument) == (Value::Curve, Value::Made) {
            self.found.coordinate.get_or_insert(inside.offset(0));
        }
        (if curve { Value::Curve } else { value }, span.after(i + 1))
    }

    /// The value of a verb that does not keep the curve. A question must be put to the curve itself.
    fn result(&mut self, verb: Verb, argument: Value, receiver: Value) -> Value {
        let subject = if receiver == Value::Other { argument } else { receiver };
        if verb.asks() && subject == Value::Made {
            self.found.verbs.push(Verb::Derivation);
        }
        match verb {
            Verb::Neutral | Verb::Membership | Verb::Same => Value::made_of(&[argument, receiver]),
            _ => Value::Other,
        }
    }

    /// Whether a word is made of variables and the name of a polynomial, as `xf` and `f_x` are.
    fn is_compound(&self, word: &str) -> bool {
        let definitions = &self.script.definitions;
        let named = |letter| definitions.latest(letter).is_some_and(|i| definitions.all[i].sort == Sort::Polynomial);
        let letters = || word.matches(|c| c != '_');
        letters().any(named)
            && letters().all(|letter| named(letter) || self.variables.iter().any(|name| name == letter))
    }
}
