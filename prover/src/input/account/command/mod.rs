//! What a command holds: the curves that it names, and any polynomial, field or point of its own.
//!
//! Commands of all systems are read by one loose grammar: lists of relations between formulas,
//! whose operands are names, numbers, groups and calls.

mod operand;

use super::{Mention, Origin, Verb};
use crate::input::definitions::{Expression, Reference};
use crate::input::field::{FieldName, folded};
use crate::input::script::{Script, choice};
use crate::input::span::Span;
use crate::input::token::Kind;
use crate::input::{limits, names};

const OPERATORS: [&str; 7] = ["+", "-", "*", "/", "^", "**", "%"];
/// What systems call the value of the line before.
const PREVIOUS: [&str; 6] = ["%", "_", "__", "oo", "ooo", "ans"];
/// `<` comes first, since it is left out where it opens a bracket.
const RELATIONS: [&str; 11] = ["<", "=", "==", ":=", "->", "=>", "!=", ">", "<=", ">=", "eq"];
/// What separates formulas that have nothing to do with each other.
#[rustfmt::skip]
const BREAKS: [&str; 18] =
    [";", ":", "..", "|", "for", "in", "if", "then", "else", "elif", "do", "while", "to", "and", "or", "not", "return", "print"];
/// The keys of options whose value is a field or a characteristic. The first four can mean nothing else.
const FIELD_KEYS: [&str; 9] = ["modulus", "characteristic", "char", "mod", "p", "prime", "domain", "field", "basering"];
/// The most tokens of a call without brackets. Each word of `f g h ...` has all the rest scanned.
const LONGEST_CALL: usize = 500;
const LEVEL_KEYS: [&str; 2] = ["contours", "levels"];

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
    /// Whether that value is a curve, or is made of one.
    pub entry: bool,
    /// A command or a sign that is not known.
    pub unknown: Option<usize>,
    /// Such a command that is given a curve, or what is made of one.
    pub unlisted: Option<usize>,
    /// One of those that is named as if it made another curve, or is also given a value that is not known.
    pub maker: Option<usize>,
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

impl Findings<'_> {
    pub fn has(&self, verb: Verb) -> bool {
        self.verbs.contains(&verb)
    }

    pub fn questions(&self) -> usize {
        self.verbs.iter().filter(|verb| verb.asks()).count()
    }
}

pub struct Scanner<'s, 'a> {
    script: &'s Script<'a>,
    variables: &'s [String],
    chosen: &'s [usize],
    origins: &'s [Origin],
    horizon: usize,
    depth: usize,
    /// Whether the current operand has so far held a value that is not known.
    opaque: bool,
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
        let mut scanner =
            Self { script, variables, chosen, origins, horizon, depth: 0, opaque: false, found: Findings::default() };
        let declaration =
            span.is(0, &["poly", "ideal", "list", "int"]) && script.rings.iter().any(|ring| ring.singular);
        let declaration = declaration && span.from(1).split(&[","]).all(|name| name.lone_name().is_some());
        // As in `x = var('x')`, `x = R.gen(0)` and IPython's `%time`.
        let value = span.from(if span.is(1, &["="]) { 2 } else { 0 });
        let value = value.from(if value.is(0, &["sp", "sympy"]) && value.is(1, &["."]) { 2 } else { 0 });
        let setup = Verb::of(value.word(0)) == Some(Verb::Setup) || value.is(2, &["gen"]) || span.is(0, &["?"]);
        let magic = span.is(0, &["%", "@"]) && span.word(1).len() > 2 && !span.is(1, &["time", "timeit"]);
        if !(declaration || setup || magic) {
            let span = if span.is(1, &["time", "timeit"]) { span.without(&["%"]) } else { span };
            scanner.found.made = scanner.list(span, Some(Verb::Neutral), true) == Value::Made;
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
            self.found.maker.get_or_insert(span.offset(0));
            return Value::Other;
        }
        self.depth += 1;
        let (earlier_number, earlier_verbs) = (self.found.number, self.found.verbs.len());
        let projective = span.split(&[":"]).nth(2).is_some() && span.find(&[","]).is_none();
        let items = span.split(if projective { &[":"] } else { &[","] });
        let values: Vec<_> = items.map(|item| self.item(item, verb)).collect();
        self.depth -= 1;
        let has = |value| values.contains(&value);
        // The curve with its derivatives written out is its singular locus.
        if has(Value::Curve)
            && values.iter().filter(|&&value| value == Value::Made).count() > 1
            && self.found.verbs[earlier_verbs..].iter().filter(|&&verb| verb == Verb::Derivation).count() > 1
        {
            self.found.verbs.push(Verb::Jacobian);
        }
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
                _ if FIELD_KEYS[..4].contains(&&*key) => _ = self.found.number.get_or_insert(span.offset(0)),
                // The curve that is drawn is another level of the function.
                _ if LEVEL_KEYS.contains(&&*key) && value.inside().is_some_and(|levels| levels.text() != "0") => {
                    _ = self.found.formula.get_or_insert(span.offset(0))
                }
                _ if verb == Some(Verb::Plot) => {}
                _ if key == "extension" || Verb::of(&key) == Some(Verb::Neutral) => {
                    _ = self.list(value, Some(Verb::Neutral), false)
                }
                _ => _ = self.list(value, verb.filter(|verb| matches!(verb, Verb::Expansion | Verb::Neutral)), false),
            }
            return Value::Other;
        }
        let values: Vec<_> = span.split(&BREAKS).map(|clause| self.relation(clause, verb)).collect();
        // The quotient `I : x` is another curve.
        if matches!(values[..], [Value::Curve, Value::Curve | Value::Variable]) && span.find(&[":"]).is_some() {
            self.found.formula.get_or_insert(span.offset(0));
        }
        if let [only] = values[..] { only } else { Value::made_of(&values) }
    }

    /// The chosen definition that a span writes out again.
    fn restated(&self, span: Span<'a>) -> Option<usize> {
        let same = |value: Span| value.len() == span.len() && (0..span.len()).all(|i| value.word(i) == span.word(i));
        let mut chosen = self.chosen.iter().copied().take(limits::VARIABLES);
        chosen.find(|&i| self.script.definitions.all[i].value.is_some_and(|value| span.len() > 2 && same(value.span)))
    }

    fn relation(&mut self, span: Span<'a>, verb: Option<Verb>) -> Value {
        let bracket = span.find(&["<"]).is_some_and(|i| span.kind(i) == Kind::Group);
        let sides = span.equation().map_or_else(|| span.split(&RELATIONS[usize::from(bracket)..]).collect(), Vec::from);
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
        // The value of the line before may be the curve, and any arithmetic makes another of it.
        let is_previous = |i| span.is(i, &PREVIOUS) && (i == 0 || span.is(i - 1, &OPERATORS));
        if span.top().any(is_previous) {
            self.found.previous = true;
            if span.find(&OPERATORS[..6]).is_some() {
                self.found.formula.get_or_insert(span.offset(0));
            }
        }
        // The quotient `R/I` is the curve of I.
        let quotient = self.script.ring_named(span.word(0)).is_some() && span.is(1, &["/"]);
        let (mut values, mut operators, mut i) = (Vec::new(), Vec::new(), if quotient { 2 } else { 0 });
        // An operand is opaque if one inside it is, but not for one beside it.
        let mut opaque = false;
        while i < span.len() {
            opaque |= std::mem::take(&mut self.opaque);
            // Macaulay2 needs no brackets, as in `dim ideal f`.
            let prefix = span.kind(i) == Kind::Name && (span.kind(i + 1) == Kind::Name || span.is_quote(i + 1));
            if span.is(i, &OPERATORS) {
                operators.push(span.word(i));
                i += 1;
            } else if prefix && span.len() < LONGEST_CALL && self.is_function(span, i) {
                values.push(self.invoke(span, i, self.verb_at(span, i), Value::Other, span.from(i + 1), false));
                break;
            } else {
                let (value, next) = self.operand(span, i, verb);
                values.push(value);
                i = next;
            }
        }
        self.opaque |= opaque;
        let has = |value| values.contains(&value);
        let offset = span.offset(0);
        self.found.arithmetic |= operators.iter().any(|&operator| operator != "+");
        match values[..] {
            [only] if operators.is_empty() => return only,
            _ if verb == Some(Verb::Membership) => {}
            _ if has(Value::Variable) || self.has_other_variables(span) => _ = self.found.formula.get_or_insert(offset),
            _ if span.split(&["+"]).any(|term| self.is_maximal_power(term)) => return Value::made_of(&values),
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

    /// Whether a term is a power of the maximal ideal. No sum with it is a curve.
    fn is_maximal_power(&self, term: Span<'a>) -> bool {
        let named = self.reference(term, 0).map(|reference| &self.script.definitions.all[reference.index]);
        named.is_some_and(|ideal| choice::is_maximal(self.script, ideal))
            && term.is(1, &["^", "**"])
            && term.after(2) == term.len()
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

    /// Whether the word at `i` can only be a function, known or not.
    fn is_function(&self, span: Span<'a>, i: usize) -> bool {
        let word = span.word(i);
        let free =
            self.reference(span, i).is_none() && !self.is_variable(word) && self.script.ring_named(word).is_none();
        self.verb_at(span, i).is_some() || free && names::is_foreign(word) && !self.is_compound(word)
    }

    /// The verb at `i`, unless the text has given that name another meaning.
    fn verb_at(&self, span: Span<'a>, i: usize) -> Option<Verb> {
        let word = span.word(i);
        let taken = self.reference(span, i).is_some() || self.variables.iter().any(|name| name == word);
        Verb::of(word).filter(|_| !taken && self.script.ring_named(word).is_none())
    }
}
