//! The ways to name a field. Only their shape is read here: [`super::resolve`] gives a meaning to
//! the one field that the curve needs.

use std::rc::Rc;

use super::EXAMPLES;
use super::arguments::Arguments;
use crate::input::definitions::{Definitions, Expression};
use crate::input::source::{Fault, Outcome};
use crate::input::span::Span;
use crate::input::token::Kind;

const RATIONALS: [&str; 5] = ["q", "qq", "rational", "rationals", "rationalfield"];
const INTEGERS: [&str; 5] = ["z", "zz", "integer", "integers", "integerring"];
const REALS: [&str; 6] = ["r", "rr", "real", "reals", "realfield", "aa"];
const COMPLEX: [&str; 8] = ["c", "cc", "complex", "complexes", "complexfield", "qqbar", "qbar", "algebraicfield"];
const FINITE: [&str; 6] = ["gf", "f", "ff", "finitefield", "galoisfield", "galois"];
const RESIDUES: [&str; 6] = ["zmod", "integermodring", "char", "characteristic", "mod", "modulo"];
/// Longer names of fields are not looked into, which bounds the recursion.
const DEPTH: usize = 8;

/// A positive integer in the name of a field.
#[derive(Clone, Copy)]
pub enum Count<'a> {
    Digits(&'a str),
    Formula(Expression<'a>),
}

#[derive(Clone, Copy)]
pub enum Base<'a> {
    Rationals,
    /// The integers or the reals, for which the rationals stand in.
    Real,
    Complex,
    Any,
    Characteristic(Count<'a>),
    /// The order, and a power to raise it to.
    Finite(Count<'a>, Option<Count<'a>>),
}

/// What the generator of a field is.
#[derive(Clone, Copy)]
pub enum Root<'a> {
    Of(Expression<'a>),
    /// The same, written by Singular's rules.
    Minpoly(Expression<'a>),
    Square(Expression<'a>),
    /// Magma's: a root of what is left of the number without its square factors.
    SquareFree(Expression<'a>),
    Unity(Expression<'a>),
    Imaginary,
    /// A parameter with no minimal polynomial.
    Free,
    /// A second minimal polynomial for one generator.
    Tower,
}

#[derive(Clone)]
pub struct FieldName<'a> {
    pub offset: usize,
    pub base: Base<'a>,
    pub root: Option<Root<'a>>,
    pub generator: Option<String>,
    /// The field that this one extends, if that has a generator too.
    pub below: Option<Rc<Self>>,
}

/// A word as it is compared with the names of functions: `FiniteField` is `finite_field`.
pub fn folded(word: &str) -> String {
    word.chars().filter(|&c| c != '_').map(|c| c.to_ascii_lowercase()).collect()
}

/// Reads names of fields in a script that may have defined some.
#[derive(Clone, Copy)]
pub struct FieldReader<'s, 'a> {
    pub definitions: &'s Definitions<'a>,
    pub fields: &'s [(&'a str, FieldName<'a>)],
}

impl<'a> FieldName<'a> {
    fn of(span: Span, base: Base<'a>) -> Self {
        Self { offset: span.offset(0), base, root: None, generator: None, below: None }
    }

    pub fn adjoin(self, root: Root<'a>, generator: Option<&str>) -> Self {
        if matches!(root, Root::Of(_)) && !matches!(self.root, None | Some(Root::Free)) {
            let below = Some(Rc::new(self.clone()));
            return Self { root: Some(root), generator: generator.map(String::from), below, ..self };
        }
        let root = if matches!(self.root, None | Some(Root::Free)) { root } else { Root::Tower };
        Self { root: Some(root), generator: generator.map(String::from).or(self.generator), ..self }
    }
}

impl<'a> FieldReader<'_, 'a> {
    /// The field that a span names, if it is the name of a field.
    pub fn read(self, span: Span<'a>) -> Option<FieldName<'a>> {
        self.nested(span, 0)
    }

    /// The same where nothing but a field can stand, so that a number is a characteristic.
    pub fn expect(self, span: Span<'a>) -> Outcome<FieldName<'a>> {
        let unknown = || Fault::new(span.offset(0), "this field is not known").hint(EXAMPLES);
        self.read_or_characteristic(span).ok_or_else(unknown)
    }

    fn read_or_characteristic(self, span: Span<'a>) -> Option<FieldName<'a>> {
        let span = span.bare();
        let parts: Vec<_> = span.split(&[","]).take(5).collect();
        let number = |span: Span<'a>| {
            let defined = self.definitions.named_by(self.definitions.expression(span)).is_some();
            (span.kind(0) == Kind::Number || defined).then(|| self.formula(span))
        };
        let characteristic = |count| FieldName::of(span, Base::Characteristic(count));
        match parts[..] {
            [only] => self.read(only).or_else(|| number(only).map(characteristic)),
            // The rest are Singular's: `(integer, 5)`, `(complex, 30, i)`, `(9, a)`, `(0, a)`.
            [first, p] if first.is(0, &["integer"]) => number(p).map(characteristic),
            [first, ..] if first.is(0, &["real", "complex"]) => self.read(first),
            [order, name] => {
                let field = FieldName::of(span, Base::Finite(number(order)?, None));
                Some(field.adjoin(Root::Free, name.lone_name()))
            }
            _ => Some(characteristic(number(parts[0])?).adjoin(Root::Free, None)),
        }
    }

    /// The field of Maple's `alias(a = RootOf(m))` or `a := RootOf(m)`.
    pub fn root_of(self, statement: Span<'a>) -> Option<FieldName<'a>> {
        let span = statement.group(1).filter(|_| statement.is(0, &["alias"])).unwrap_or(statement);
        let modulus = span.from(3).inside().filter(|_| span.is(2, &["rootof"]))?.split(&[","]).next()?;
        let root = Root::Of(self.definitions.expression(modulus));
        Some(FieldName::of(span, Base::Rationals).adjoin(root, Some(span.word(0))))
    }

    fn formula(self, span: Span<'a>) -> Count<'a> {
        Count::Formula(self.definitions.expression(span))
    }

    fn nested(self, span: Span<'a>, depth: usize) -> Option<FieldName<'a>> {
        let span = span.bare();
        if depth == DEPTH || span.is_empty() {
            return None;
        }
        let inner = |span| self.nested(span, depth + 1);
        let expression = |span| self.definitions.expression(span);
        let named = self.fields.iter().rev().find(|field| Some(field.0) == span.lone_name());
        if let Some((_, field)) = named {
            return Some(field.clone());
        }
        if span.is(1, &["field", "ring"]) || span.is(1, &["of"]) {
            return self.printed(span);
        }
        let last = span.top().last()?;
        if let Some(slash) = span.top().filter(|&i| span.is(i, &["/"]) && span.is(i.max(1) - 1, &["]"])).last() {
            let bracket = span.top().take_while(|&i| i < slash).last()?;
            let name = span.group(bracket)?.bare().lone_name()?;
            let modulus = span.from(slash + 1 + usize::from(span.is(slash + 1, &["ideal"])));
            // In `Z[i]/(2 + i)`, i has a modulus already.
            let linear = modulus.bare().find(&["^", "**", "*"]).is_none();
            let base = self.nested(span.slice(0..bracket), depth + 1).filter(|_| !(name == "i" && linear))?;
            return Some(base.adjoin(Root::Of(expression(modulus.bare())), Some(name)));
        }
        let arguments = Arguments::of(span.group(last));
        let extend = |base: FieldName<'a>, root: fn(Expression<'a>) -> Root<'a>| {
            Some(base.adjoin(root(expression(*arguments.values.first()?)), arguments.generator))
        };
        if last >= 3 && span.is(last - 1, &["extension"]) {
            return extend(inner(span.slice(0..last - 2))?, Root::Of);
        }
        let rationals = FieldName::of(span, Base::Rationals);
        match &*folded(span.word(0)) {
            _ if last > 1 => self.simple(span),
            "tofield" | "frac" | "algebraicclosure" => inner(span.from(1)),
            "numberfield" => extend(rationals, Root::Of),
            "quadraticfield" => extend(rationals, Root::Square),
            "cyclotomicfield" => extend(rationals, Root::Unity),
            "ext" => {
                let inside = span.group(1)?;
                let bar = inside.find(&["|"])?;
                let modulus = Root::Of(expression(inside.from(bar + 1)));
                Some(inner(inside.slice(0..bar))?.adjoin(modulus, None))
            }
            "residuering" | "residuefield" => {
                Some(FieldName::of(span, Base::Characteristic(self.formula(span.group(1)?.from(2)))))
            }
            word if last == 1 && RATIONALS.contains(&word) && !span.from(1).bare().is_empty() => {
                let inside = span.from(1).bare();
                match inside.indexed_name(0) {
                    (name, 1) if inside.len() == 1 && inside.is(0, &["i", "ii"]) => {
                        Some(rationals.adjoin(Root::Imaginary, Some(&name)))
                    }
                    (name, end) if end == inside.len() && inside.is(0, &["sqrt"]) => {
                        Some(rationals.adjoin(Root::Square(expression(inside.from(1))), Some(&name)))
                    }
                    _ => span.is(1, &["("]).then(|| rationals.adjoin(Root::Free, None)),
                }
            }
            _ => self.simple(span),
        }
    }

    /// A field as Sage, Magma and Oscar print it.
    fn printed(self, span: Span<'a>) -> Option<FieldName<'a>> {
        let (kind, mut rest) = (folded(span.word(0)), span.from(2));
        let generator = rest.is(0, &["in"]).then(|| rest.word(1));
        rest = rest.from(if generator.is_some() { 2 } else { 0 });
        let value = rest.without(&[
            "of",
            "with",
            "size",
            "order",
            "cardinality",
            "integers",
            "modulo",
            "defining",
            "polynomial",
        ]);
        let value = value.slice(0..value.find(&["with", "and", "over"]).unwrap_or(value.len()));
        let field = |base| FieldName { generator: generator.map(String::from), ..FieldName::of(span, base) };
        let expression = self.definitions.expression(value);
        let alone =
            rest.len() == value.len() || !rest.ends_with(&["field"]) || rest.is(rest.len().max(2) - 2, &["rational"]);
        Some(match &*kind {
            "rational" if rest.is_empty() => field(Base::Rationals),
            "integer" | "real" => field(Base::Real),
            "algebraic" | "complex" => field(Base::Complex),
            "finite" | "galois" => field(Base::Finite(self.formula(value), None)),
            "ring" if rest.is(1, &["modulo"]) => field(Base::Characteristic(self.formula(value))),
            "number" if alone => field(Base::Rationals).adjoin(Root::Of(expression), None),
            "cyclotomic" => {
                field(Base::Rationals).adjoin(Root::Unity(expression), Some(&format!("zeta{}", value.text())))
            }
            _ => return None,
        })
    }

    /// `QQ`, `ZZ/5`, `F_5`, `GF(3^2, 'a')` and the like.
    fn simple(self, span: Span<'a>) -> Option<FieldName<'a>> {
        let word = span.word(0);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let (stem, mut count) = match word.rsplit_once('_') {
            _ if stem.len() < word.len() => (stem, Some(Count::Digits(&word[stem.len()..]))),
            Some((stem, name)) if name.len() == 1 => {
                let definition = &self.definitions.all[self.definitions.latest(name)?];
                (stem, Some(Count::Formula(*definition.generators.first()?)))
            }
            _ => (word, None),
        };
        let (stem, mut rest) = (folded(stem), span.from(1));
        let is = |names: &[&str]| names.contains(&&*stem);
        if rest.is(0, &["/"]) && is(&INTEGERS) {
            let suffix = rest.len() > 2 && rest.ends_with(&INTEGERS);
            rest = rest.slice(1..rest.len() - usize::from(suffix));
        }
        // Only an order, a power or arguments can follow: more is a ring or a polynomial.
        let tail = rest.without(&["^"]);
        let single = tail.top().nth(1).is_none() || tail.len() == 3 && tail.is(1, &["^"]);
        let subscript = word.ends_with('_') && self.definitions.latest(rest.word(1)).is_some();
        let bracket = rest.is(0, &["[", "{"]) && rest.kind(1) != Kind::Number && !subscript;
        if !single || bracket || count.is_some() && !rest.is_empty() && !rest.is(0, &["^"]) {
            return None;
        }
        let arguments = Arguments::of(Some(rest.inside().unwrap_or(rest)));
        let mut counts = arguments.values.iter().map(|&value| self.formula(value));
        let power = rest.is(0, &["^"]);
        let base = if is(&FINITE) && (count.is_some() || !power) {
            let power = power.then(|| self.formula(rest.from(1)));
            Base::Finite(count.take().or_else(|| counts.next())?, power.or_else(|| counts.next()))
        } else if (is(&INTEGERS) || is(&RESIDUES)) && (count.is_some() || !power && counts.len() == 1) {
            Base::Characteristic(count.or_else(|| counts.next())?)
        } else if !power && !rest.is_empty() && rest.inside().is_none() {
            return None;
        } else if is(&RATIONALS) && count.is_none() {
            Base::Rationals
        } else if is(&INTEGERS) || is(&REALS) {
            Base::Real
        } else if is(&COMPLEX) {
            Base::Complex
        } else {
            (is(&["any", "all"]) && rest.is_empty()).then_some(Base::Any)?
        };
        let root = arguments.modulus.map(|modulus| Root::Of(self.definitions.expression(modulus)));
        let generator = arguments.generator.map(String::from);
        Some(FieldName { root, generator, ..FieldName::of(span, base) })
    }
}
