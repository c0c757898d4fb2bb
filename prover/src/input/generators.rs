//! The right side of a definition: a command, or a list of generators in any of its wrappings.

use super::definitions::{Definition, Expression, Sort};
use super::field_name::folded;
use super::script::Script;
use super::source::{Fault, Outcome};
use super::token::{Gap, Kind, Span};
use super::{limits, names};

/// Functions that make an ideal of their arguments.
const IDEALS: [&str; 11] = [
    "ideal",
    "curve",
    "affinecurve",
    "planecurve",
    "affineplanecurve",
    "scheme",
    "subscheme",
    "polynomialideal",
    "variety",
    "matrix",
    "list",
];
/// Functions of one argument whose value generates the same ideal.
const IDENTITIES: [&str; 8] =
    ["poly", "expand", "simplify", "std", "groebner", "trim", "numerator", "inputform"];
const ARITHMETIC: [&str; 7] = ["+", "-", "*", "/", "^", "**", "=="];

fn makes_ideal(span: Span, i: usize) -> bool {
    let word = span.word(i);
    word.len() >= 4 && IDEALS.contains(&&*folded(word))
        || matches!(word, "V" | "Z") && span.is(i + 1, &["("]) && span.after(i + 1) == span.len()
}

/// Whether a token names a function that only wraps generators.
pub fn is_wrapper(span: Span, i: usize) -> bool {
    let single = || span.group(i + 1).is_none_or(|inside| inside.find(&[","]).is_none());
    makes_ideal(span, i) || span.is(i, &IDENTITIES) && single()
}

/// What the names in a span are.
#[derive(Default)]
pub struct Survey {
    pub references: Vec<usize>,
    /// Whether a name may be a variable, or stands for something with variables.
    variable: bool,
    /// Whether a function or a method is called that is not followed here.
    call: bool,
    /// Whether a word is no variable and no definition.
    foreign: bool,
    ring: Option<usize>,
}

impl Survey {
    pub fn of<'a>(script: &Script<'a>, span: Span<'a>) -> Self {
        let (mut survey, expression) = (Self::default(), script.definitions.expression(span));
        for i in (0..span.len()).filter(|&i| span.kind(i) == Kind::Name) {
            let word = span.word(i);
            let method = span.is(i + 1, &["."]) && i + 2 < span.len() && !is_wrapper(span, i + 2);
            survey.call |=
                method || span.word(i + 1).starts_with('.') && span.kind(i + 1) == Kind::Number;
            if let Some(reference) = script.definitions.reference(expression, i) {
                let sort = script.definitions.all[reference.index].sort;
                survey.call |= reference.applied || sort == Sort::Computed;
                survey.variable |= sort != Sort::Constant;
                survey.references.push(reference.index);
            } else if let Some(ring) = script.ring_named(word) {
                survey.ring = Some(ring);
            } else if word.len() == 1 && span.kind(i + 1) != Kind::Group {
                survey.variable |=
                    script.declared().is_none_or(|all| all.iter().any(|name| name == word))
                        || !script.is_generator(word);
            } else if !is_wrapper(span, i) && !span.is(i, &["and", "subscript"]) {
                let foreign = names::is_foreign(word) && !script.is_monomial(word);
                let (indexed, function) =
                    (span.indexed_name(i).1 > i + 1, names::is_transcendental(word));
                let arguments = span.group(i + 1).filter(|_| !span.is(i + 1, &["<"]));
                let several =
                    arguments.is_some_and(|inside| inside.find(&[","]).is_some()) && !indexed;
                survey.call |= arguments.is_some() && foreign && !function
                    || several && span.gap(i + 1) == Gap::None;
                survey.foreign |= foreign && !function;
                survey.variable |= !(function && indexed);
            }
        }
        survey
    }
}

impl<'a> Script<'a> {
    fn is_generator(&self, word: &str) -> bool {
        let field = self.rings[self.ring].field.as_ref().and_then(|field| field.as_ref().ok());
        field.is_some_and(|field| field.generator.as_deref() == Some(word))
    }

    /// Whether the right side of a definition, or a statement without a name, is a command.
    fn is_command(&self, name: &str, span: Span<'a>, survey: &Survey) -> bool {
        let formula =
            span.find(&ARITHMETIC).is_some() || span.inside().is_some() && !span.is_quote(0);
        let wrapped = span.top().take(3).any(|i| is_wrapper(span, i));
        let words = survey.foreign && !formula && !wrapped;
        let text = span.is_quote(0) && (self.ring > 0 || survey.foreign);
        let strange = |i| {
            span.kind(i) == Kind::Symbol
                && !span.is(i, &ARITHMETIC)
                && !span.is(i, &[",", "=", "."])
        };
        let derived = survey.variable && !survey.references.is_empty() && span.top().any(strange);
        if !name.is_empty() {
            return survey.call || words || text || derived || span.is(0, &["%", "->"]);
        }
        // A formula without a name is never dropped for a word that is not understood.
        let sentence =
            (0..2).all(|i| names::is_foreign(span.word(i)) && !self.is_monomial(span.word(i)));
        let sentence = sentence && !wrapped && span.find(&["^", "**", "+", "="]).is_none();
        let known = |side| self.definitions.named_by(self.definitions.expression(side)).is_some();
        let echo = span.split(&["=="]).all(known)
            || span.find(&["=="]).is_none() && survey.ring.is_some() && span.len() == 1;
        let declaration = self.rings[self.ring].singular
            && span.is(0, &["ideal", "poly", "list"])
            && span
                .from(1)
                .split(&[","])
                .all(|name| name.lone_name().is_some_and(|name| !self.is_monomial(name)));
        let assignment =
            span.find(&["="]).is_some_and(|sign| span.slice(0..sign).find(&ARITHMETIC).is_none());
        let call = survey.call
            && (!survey.references.is_empty()
                || !formula && !span.is(0, &["ideal"])
                || assignment && survey.foreign && !formula);
        let magic = span.is(0, &["%", "?", "@", "<"])
            && span.kind(0) == Kind::Symbol
            && (survey.foreign || span.len() == 1);
        call || words
            || text
            || derived
            || sentence
            || echo
            || declaration
            || magic
            || span.is(0, &["from", "import", "using"])
    }

    /// Records a definition; one without a name if `name` is empty.
    pub(super) fn define(&mut self, name: &str, span: Span<'a>, sort: Option<Sort>) -> Outcome<()> {
        let (survey, offset) = (Survey::of(self, span), span.offset(0));
        if sort == Some(Sort::Computed) || self.is_command(name, span, &survey) {
            // `x = R.gen(0)` leaves a variable a variable.
            if !name.is_empty() && !self.is_monomial(name) {
                self.computed(name, offset);
                survey
                    .references
                    .iter()
                    .for_each(|&index| self.definitions.all[index].consulted = true);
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

    /// The definition of an ideal or a list that a span names.
    fn ideal_named(&self, span: Span<'a>) -> Option<&Definition<'a>> {
        let index = self.definitions.named_by(self.definitions.expression(span))?;
        Some(&self.definitions.all[index]).filter(|definition| definition.sort == Sort::Ideal)
    }

    /// What a span wraps, and whether the wrapping makes it an ideal.
    fn unwrap(&self, span: Span<'a>) -> Option<(Span<'a>, bool)> {
        let is_ring = |i| self.ring_named(span.word(i)).is_some();
        let last = span.len().checked_sub(1)?;
        if let Some(inside) = span.inside() {
            // Magma's `<P | f, g>`, and the set `{(x, y) : f = 0}`.
            let start = inside.find(&["|", ":"]).filter(|_| span.is(0, &["<", "{"]));
            let listed = !span.is(0, &["("]) && !span.is_quote(0);
            Some((inside.from(start.map_or(0, |bar| bar + 1)), listed))
        } else if span.is(1, &["."]) && makes_ideal(span, 2) || is_ring(0) && span.is(1, &["*"]) {
            let rest = span.from(if span.is(1, &["."]) { 3 } else { 2 });
            Some((rest.inside().filter(|_| rest.is(0, &["("])).unwrap_or(rest), true))
        } else if last >= 2 && is_ring(last) && span.is(last - 1, &["*"]) {
            Some((span.slice(0..last - 1), true))
        } else if last > 0 && (is_wrapper(span, 0) || is_ring(0)) {
            let rest = span.from(1 + usize::from(span.is(1, &["!"])));
            let whole = rest.inside().is_some() || span.is(1, &["!"]);
            let applied = span.gap(1) != Gap::None
                && (span.is(0, &["ideal"]) || rest.lone_name().is_some() || is_wrapper(rest, 0));
            let rest = rest.inside().filter(|_| rest.is(0, &["("]) && !applied).unwrap_or(rest);
            (whole || applied).then(|| (rest, makes_ideal(span, 0)))
        } else {
            None
        }
    }

    /// Appends the generators in a span, and returns whether it is written as an ideal or a list.
    fn collect(
        &self,
        span: Span<'a>,
        out: &mut Vec<Expression<'a>>,
        depth: usize,
    ) -> Outcome<bool> {
        if depth > limits::NESTING {
            return Err(Fault::limit(span.offset(0), limits::NESTING, "levels of nesting"));
        } else if self.size + out.len() >= limits::GENERATORS {
            return Err(Fault::limit(span.offset(0), limits::GENERATORS, "generators"));
        }
        let mut all = |parts: &mut dyn Iterator<Item = Span<'a>>| {
            let mut parts = parts.filter(|part| self.ring_named(part.text()).is_none());
            parts.try_fold(false, |listed, part| Ok(self.collect(part, out, depth + 1)? || listed))
        };
        let is_ideal = |part: Span<'a>| {
            self.ideal_named(part).is_some()
                || self.unwrap(part).is_some_and(|(_, listed)| {
                    listed && part.top().count() <= 4 && part.is(part.len() - 1, &[")", ">", "\""])
                })
        };
        if span.find(&["+"]).is_some()
            && span.find(&[","]).is_none()
            && span.split(&["+"]).all(is_ideal)
        {
            all(&mut span.split(&["+"]))
        } else if let Some((inside, listed)) = self.unwrap(span) {
            Ok(self.collect(inside, out, depth + 1)? || listed)
        } else if span.find(&[",", "and"]).is_some() {
            let comma = |&i: &usize| {
                span.is(i, &[","])
                    && span.gap(i + 1) == Gap::None
                    && span.kind(i + 1) == Kind::Number
            };
            if let Some(i) = span
                .top()
                .filter(comma)
                .find(|&i| i > 1 && span.is(i - 1, &["0"]) && span.is(i - 2, &["+", "-", "*"]))
            {
                let fault = Fault::new(span.offset(i), "this may be a decimal comma");
                return Err(fault
                    .hint("write decimals with a point, and a space after the comma of a list"));
            }
            // A list may end with a comma, and `and` may follow one.
            let parts = span
                .split(&[","])
                .filter(|part| !part.is_empty() || part.offset(0) + 1 < span.offset(span.len()));
            all(&mut parts
                .flat_map(|part| part.from(usize::from(part.is(0, &["and"]))).split(&["and"])))
        } else if let Some(ideal) = self.ideal_named(span) {
            out.extend(&ideal.generators);
            Ok(true)
        } else {
            let signs: Vec<_> = span.top().filter(|&i| span.is(i, &["=", "=="])).collect();
            match signs[..] {
                [_, .., last] if span.from(last + 1).text() == "0" => {
                    all(&mut span.slice(0..last).split(&["=", "=="]))
                }
                _ => {
                    out.push(self.definitions.expression(span));
                    Ok(false)
                }
            }
        }
    }
}
