//! The names that a script defines. A name may be defined again, so an expression sees only the
//! definitions that came before it.

use rustc_hash::FxHashMap;

use super::infer::Occurrence;
use super::span::Span;
use super::token::{Gap, Kind};

/// A polynomial or an equation as typed.
#[derive(Clone, Copy)]
pub struct Expression<'a> {
    pub span: Span<'a>,
    /// The number of definitions before it.
    pub horizon: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Constant,
    Polynomial,
    Ideal,
    /// The result of a command, which is not known here.
    Computed,
}

pub struct Definition<'a> {
    /// Empty for an expression that stands by itself.
    pub name: String,
    pub offset: usize,
    /// The `x, y` of `f(x, y) = ...`.
    pub parameters: Vec<&'a str>,
    pub sort: Sort,
    pub generators: Vec<Expression<'a>>,
    /// The right side as typed, unless the sort is `Computed`.
    pub value: Option<Expression<'a>>,
    /// The definitions that the right side names.
    pub references: Vec<usize>,
    /// The B of `f = A = B`.
    pub restatements: Vec<Expression<'a>>,
    /// The index of the ring that it lives in.
    pub ring: usize,
    /// Whether a later definition is built from it.
    pub used: bool,
    /// Whether some system would take the names in it at their values when it is used.
    pub delayed: bool,
    /// Whether it is assigned by `:=`.
    pub colon: bool,
    /// Formulas that no prose separates have the same number.
    pub passage: usize,
    /// Whether it has one of Singular's integer types.
    pub int: bool,
}

impl Definition<'_> {
    pub fn new(name: &str, offset: usize, sort: Sort, ring: usize) -> Self {
        let (parameters, generators, references, restatements) = Default::default();
        let name = name.into();
        Self {
            name,
            offset,
            parameters,
            sort,
            generators,
            value: None,
            references,
            restatements,
            ring,
            used: false,
            delayed: false,
            colon: false,
            passage: 0,
            int: false,
        }
    }
}

#[derive(Default)]
pub struct Definitions<'a> {
    pub all: Vec<Definition<'a>>,
    by_name: FxHashMap<String, Vec<usize>>,
    /// While several names are assigned at once, the first of their definitions.
    pub hidden_from: Option<usize>,
}

/// A name in an expression that stands for a definition.
pub struct Reference {
    pub index: usize,
    /// The token after the name, its indices and its own parameters.
    pub next: usize,
    /// Whether other arguments follow, as in `f(0, y)` or `I[1]`.
    pub applied: bool,
}

impl<'a> Definitions<'a> {
    pub fn push(&mut self, definition: Definition<'a>) {
        self.by_name.entry(definition.name.clone()).or_default().push(self.all.len());
        self.all.push(definition);
    }

    /// An expression that sees every definition so far.
    pub fn expression(&self, span: Span<'a>) -> Expression<'a> {
        Expression { span, horizon: self.hidden_from.unwrap_or(self.all.len()) }
    }

    pub fn latest(&self, name: &str) -> Option<usize> {
        self.before(name, self.all.len())
    }

    fn before(&self, name: &str, horizon: usize) -> Option<usize> {
        let indices = self.by_name.get(name)?;
        indices[..indices.partition_point(|&index| index < horizon)].last().copied()
    }

    /// The definition that the token `i` names, if any.
    pub fn reference(&self, Expression { span, horizon }: Expression, i: usize) -> Option<Reference> {
        if horizon == 0 || span.kind(i) != Kind::Name {
            return None;
        }
        let (name, next) = span.indexed_name(i);
        let indexed = self.before(&name, horizon).map(|index| (index, next));
        let (index, next) = indexed.or_else(|| Some((self.before(span.word(i), horizon)?, i + 1)))?;
        let definition = &self.all[index];
        let arguments = span.group(next).filter(|_| span.gap(next) == Gap::None);
        let own = arguments.is_some_and(|arguments| {
            let names = arguments.split(&[","]).map(Span::lone_name);
            names.eq(definition.parameters.iter().map(|&name| Some(name)))
        });
        // A number before a bracket is a factor, unless it is the value of a function or stands in a list.
        let list = definition.value.is_some_and(|value| value.span.is(0, &["[", "{"]) && value.span.inside().is_some());
        let factor = definition.sort == Sort::Constant && definition.parameters.is_empty() && !list;
        let applied = arguments.is_some() && !own && !factor;
        Some(Reference { index, next: if own { span.after(next) } else { next }, applied })
    }

    /// The definition that a whole expression names, if any.
    pub fn named_by(&self, expression: Expression) -> Option<usize> {
        let whole = |reference: &Reference| reference.next == expression.span.len();
        self.reference(expression, 0).filter(whole).map(|reference| reference.index)
    }

    /// What an expression stands for, if it is only a name; else the expression itself.
    pub fn resolved(&self, mut expression: Expression<'a>) -> Span<'a> {
        while let Some(&[value]) = self.named_by(expression).map(|index| &self.all[index].generators[..]) {
            expression = value;
        }
        expression.span
    }

    /// For each definition, whether it is one of `roots` or they are built from it.
    pub fn parts_of(&self, roots: &[usize]) -> Vec<bool> {
        let (mut pending, mut seen) = (roots.to_vec(), vec![false; self.all.len()]);
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut seen[index], true) {
                pending.extend(&self.all[index].references);
            }
        }
        seen
    }

    /// The words that are no definitions, in some expressions and all that they are built from.
    pub fn words(&self, expressions: &[Expression<'a>]) -> Vec<Occurrence> {
        let (mut pending, mut seen) = (expressions.to_vec(), vec![false; self.all.len()]);
        let mut words = FxHashMap::default();
        while let Some(expression) = pending.pop() {
            let (span, mut i) = (expression.span, 0);
            while i < span.len() {
                if let Some(reference) = self.reference(expression, i) {
                    if !std::mem::replace(&mut seen[reference.index], true) {
                        pending.extend(&self.all[reference.index].generators);
                    }
                    i = reference.next;
                } else if let Some((_, next)) = scientific(span, i) {
                    i = next;
                } else if span.is(i, &["\\"]) {
                    // A LaTeX command that is not known is refused later, as that.
                    i += 2;
                } else if span.kind(i) == Kind::Name && !span.is_pair(i) {
                    let (word, next) = span.indexed_name(i);
                    let (offset, raised) = words.entry(word).or_insert((usize::MAX, false));
                    *offset = span.offset(i).min(*offset);
                    *raised |= span.is(next, &["^", "**"]);
                    i = next;
                } else {
                    i += 1;
                }
            }
        }
        let occurrence = |(word, (offset, raised))| Occurrence { word: String::from(word), offset, raised };
        let mut words: Vec<_> = words.into_iter().map(occurrence).collect();
        words.sort_by_key(|word| word.offset);
        words
    }
}

/// The power of ten in a number such as `2.5e-3` that starts at `i`, and the index after it.
pub fn scientific(span: Span, i: usize) -> Option<(i64, usize)> {
    let tight = |j| span.gap(j) == Gap::None;
    if span.kind(i) != Kind::Number || !tight(i + 1) || i > 0 && span.is(i - 1, &["^", "**"]) {
        return None;
    }
    let (digits, next) = match span.word(i + 1).strip_prefix(['e', 'E'])? {
        "" if span.is(i + 2, &["+", "-"]) && tight(i + 2) && tight(i + 3) => (span.slice(i + 2..i + 4).text(), i + 4),
        digits => (digits, i + 2),
    };
    Some((digits.parse().ok()?, next))
}
