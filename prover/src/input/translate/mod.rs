//! From a polynomial as typed to the strict form, token by token and without expanding anything.

mod atom;
mod division;

use dashu::integer::IBig;

use super::definitions::{Definitions, Expression, Sort};
use super::evaluate::Evaluator;
use super::field::Ground;
use super::source::{Fault, Notes, Outcome, Rewrite, abridged};
use super::span::Span;
use super::token::{Gap, Kind};
use super::{limits, names};
use crate::ErrorKind;
use crate::algebra::{Number, Tower};

const CARETS: [&str; 2] = ["^", "**"];

/// Writes expressions in the strict form.
pub struct Translator<'t, 'a> {
    /// The variables, and the generators of the field.
    names: &'t [String],
    definitions: &'t Definitions<'a>,
    notes: &'t mut Notes,
    /// Whether the ring is Singular's, where a monomial such as `2xy` is one token.
    pub singular: bool,
    /// What `K.gen()` stands for; empty unless the field was given by one generator.
    generator: String,
    /// The names that stand for polynomials in the generator.
    aliases: Vec<(String, String)>,
    out: Rewrite,
    depth: usize,
    /// The bytes written for earlier expressions and for exponents.
    written: usize,
    steps: u64,
}

impl<'t, 'a> Translator<'t, 'a> {
    pub fn new(names: &'t [String], definitions: &'t Definitions<'a>, notes: &'t mut Notes) -> Self {
        let (out, steps) = (Rewrite::default(), limits::STEPS / 8);
        let (generator, aliases) = Default::default();
        Self { names, definitions, notes, singular: false, generator, aliases, out, depth: 0, written: 0, steps }
    }

    /// The same translator, for texts that may ask a field for its generator.
    pub fn over(self, ground: &Ground) -> Self {
        let generator = if ground.aliases.is_empty() { ground.generator() } else { "" };
        Self { generator: generator.into(), aliases: ground.aliases.clone(), ..self }
    }

    /// The strict form of a polynomial, or of the difference of the sides of an equation.
    pub fn translate(&mut self, expression: Expression<'a>) -> Outcome<Rewrite> {
        self.equation(expression)?;
        self.written += self.out.text.len();
        Ok(std::mem::take(&mut self.out))
    }

    /// The value of an expression that must be an integer.
    pub fn integer(&mut self, expression: Expression<'a>) -> Outcome<IBig> {
        let strict = [self.translate(expression)?];
        match Evaluator::constants(&Tower::Rationals, &strict)?.pop() {
            Some(Number::Rational(n)) if n.is_int() => Ok(n.numerator().clone()),
            _ => Err(Fault::new(expression.span.offset(0), "expected an integer")),
        }
    }

    fn equation(&mut self, expression: Expression<'a>) -> Outcome<()> {
        let span = expression.span;
        let Some(sides) = span.sides() else { return self.sum(expression) };
        let [left, right] = sides.map(|span| Expression { span, ..expression });
        match (left.span.text(), right.span.text()) {
            (_, "0") => self.sum(left),
            ("0", _) => self.sum(right),
            _ => {
                self.sum(left)?;
                self.out.push(" - ", span.offset(span.find(&["=", "=="]).unwrap_or(0)));
                let value = self.definitions.resolved(right);
                match value.find(&["+", "-"]).is_some() || value.sides().is_some() {
                    true => self.parenthesized(right, right.span.offset(0), Self::sum),
                    false => self.sum(right),
                }
            }
        }
    }

    fn nested(&mut self, offset: usize, write: impl FnOnce(&mut Self) -> Outcome<()>) -> Outcome<()> {
        if self.depth == limits::NESTING {
            return Err(Fault::limit(offset, limits::NESTING, "levels of nesting"));
        }
        self.depth += 1;
        write(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn parenthesized(
        &mut self,
        expression: Expression<'a>,
        offset: usize,
        write: fn(&mut Self, Expression<'a>) -> Outcome<()>,
    ) -> Outcome<()> {
        self.out.push("(", offset);
        self.nested(offset, |this| write(this, expression))?;
        self.out.text.push(')');
        Ok(())
    }

    fn sum(&mut self, expression: Expression<'a>) -> Outcome<()> {
        let span = expression.span;
        // With `x^2y` in it, the text was not written for Singular, which refuses that.
        let joined = |i| span.is(i, &CARETS) && span.kind(i + 2) == Kind::Name;
        let singular = self.singular && !span.top().any(joined);
        let (mut i, mut term, mut operand, mut denominator) = (0, Some(0), false, None);
        while i < span.len() {
            let (word, offset) = (span.word(i), span.offset(i));
            if self.written + self.out.text.len() > limits::BYTES {
                let limit = format!("{} MiB", limits::BYTES >> 20);
                return Err(Fault::limit(offset, limit, "with the definitions written out"));
            }
            if let ("+" | "-", _) | ("*" | "/", true) = (word, operand) {
                if word == "/" {
                    self.check_division(expression, &mut term, i)?;
                } else if operand && word != "*" {
                    term = Some(i + 1);
                }
                let space = if operand && matches!(word, "+" | "-") { " " } else { "" };
                self.out.text += space;
                self.out.push(word, offset);
                self.out.text += space;
                (i, operand) = (i + 1, false);
                continue;
            }
            if span.kind(i) == Kind::Symbol || span.is_quote(i) || word == "<" {
                return Err(unexpected(span, i));
            }
            if operand {
                self.check_coefficient(expression, i)?;
                self.juxtapose(span, i)?;
            }
            // Singular takes `2/3` in one piece, so nothing starts at its denominator.
            let starts = singular && denominator != Some(i);
            denominator = (starts && is_fraction(span, i)).then_some(i + 2);
            let monomial = if starts { self.monomial(expression, i) } else { None };
            i = match monomial {
                Some(end) => {
                    let inner = Expression { span: span.slice(i..end), ..expression };
                    self.parenthesized(inner, offset, Self::sum)?;
                    end
                }
                None => self.atom(expression, i)?,
            };
            if span.is(i, &CARETS) {
                i = self.exponent(expression, i + 1)?;
            } else if span.is_in_string() && span.kind(i) == Kind::Number && span.is(i - 1, &[")"]) {
                // In Macaulay2's strings, `(x+y)2` is a power.
                i = self.exponent(expression, i)?;
            }
            operand = true;
        }
        if operand {
            return Ok(());
        }
        let cause = if span.is_empty() { "a polynomial is missing" } else { "a term is missing" };
        Err(Fault::new(span.offset(i), format!("{cause} here")))
    }

    /// Refuses `x^2n` and `x/2n` for a number n, since Julia takes `2n` in one piece.
    fn check_coefficient(&self, expression: Expression<'a>, i: usize) -> Outcome<()> {
        let span = expression.span;
        let bound = i >= 2 && span.kind(i - 1) == Kind::Number && span.is(i - 2, &["^", "**", "/"]);
        if !bound || span.gap(i) != Gap::None {
            return Ok(());
        }
        let is_number = |j| match self.definitions.reference(expression, j) {
            Some(reference) => self.definitions.all[reference.index].sort == Sort::Constant,
            None => span.kind(j) != Kind::Name,
        };
        if (i..span.after(i)).all(is_number) && span.kind(i) != Kind::Number {
            let fault = Fault::new(span.offset(i), "systems differ on what this is a factor of");
            return Err(fault.hint("write x^(2*n) or x^2*n"));
        }
        Ok(())
    }

    /// Writes the `*` that was left out before the token `i`.
    fn juxtapose(&mut self, span: Span, i: usize) -> Outcome<()> {
        let fault = |cause, hint| Err(Fault::new(span.offset(i), cause).hint(hint));
        if span.word(i - 1) == "0" && matches!(span.word(i).as_bytes(), [b'x' | b'o' | b'b', b'0'..=b'9', ..]) {
            return fault("this may be a number in another base", "write it in decimal digits");
        } else if span.gap(i) >= Gap::Line || i == 1 && span.word(0) == "0" {
            // In `f = 0 g = 0`, the zero is no factor.
            return fault("a comma or an operator is missing", "separate generators with commas");
        } else if span.kind(i) == Kind::Number {
            return fault("an operator is missing before this number", "write `^`, `*` or a comma");
        }
        let fraction = i >= 3 && span.kind(i - 3) == Kind::Number && !span.is(i.max(4) - 4, &CARETS);
        if i >= 2 && span.is(i - 2, &["/"]) && !fraction {
            self.notes.add("a product after `/`, as in x/2y, is read as (x/2)*y");
        }
        self.out.push("*", span.offset(i));
        Ok(())
    }

    /// The end of a monomial such as `2/3xy` that starts at `i`, if Singular raises all of it to a
    /// power or divides by all of it.
    fn monomial(&mut self, expression: Expression, i: usize) -> Option<usize> {
        let span = expression.span;
        let tight = |j, kind| span.kind(j) == kind && span.gap(j) == Gap::None;
        let mut end = i + 1;
        if span.kind(i) == Kind::Number {
            end += if is_fraction(span, i) { 2 } else { 0 };
            end += usize::from(tight(end, Kind::Name));
        }
        let named = self.definitions.reference(expression, i).is_some();
        let word = span.word(i);
        let product = || names::factors(word, self.names, true).is_ok_and(|all| all.len() > 1);
        let divisor = is_divisor(span, i) && (span.kind(end - 1) == Kind::Name || end > i + 1);
        let whole = span.is(end, &CARETS) || divisor;
        if !whole || end == i + 1 && (named || span.kind(i) != Kind::Name || !product()) {
            return None;
        }
        self.notes.add("as in Singular, a power takes a whole monomial: 2xy^2 is (2*x*y)^2");
        Some(end)
    }

    /// Writes the exponent at `i` as digits, and returns the index after it.
    fn exponent(&mut self, expression: Expression<'a>, i: usize) -> Outcome<usize> {
        let (span, offset) = (expression.span, expression.span.offset(i));
        self.out.text.push('^');
        if span.kind(i) == Kind::Number && !span.word(i).contains('.') {
            self.out.push(span.word(i), offset);
            return Ok(i + 1);
        }
        let refused = || Fault::new(offset, "an exponent must be a non-negative integer");
        if span.kind(i) == Kind::Symbol {
            return Err(refused());
        }
        let start = self.out.text.len();
        let next = self.atom(expression, i)?;
        let text = self.out.cut(start);
        self.written += text.len();
        let mut evaluator = Evaluator::new(&Tower::Rationals, &[""; 0], &[]);
        evaluator.steps = self.steps;
        let value = evaluator.constant(&text);
        self.steps = evaluator.steps;
        match value {
            Ok(Number::Rational(n)) if n.is_int() && n >= 0.into() => {
                let n = u32::try_from(n.numerator()).unwrap_or(u32::MAX);
                self.out.push(&n.to_string(), offset);
                Ok(next)
            }
            Err(fault) if fault.error.kind() == ErrorKind::Limit => Err(Fault::at(offset, fault.error)),
            _ => Err(refused()),
        }
    }
}

/// Whether a fraction of numbers without spaces starts at `i`.
fn is_fraction(span: Span, i: usize) -> bool {
    let tight = span.gap(i + 1) == Gap::None && span.gap(i + 2) == Gap::None;
    span.kind(i) == Kind::Number && span.is(i + 1, &["/"]) && span.kind(i + 2) == Kind::Number && tight
}

/// Whether the token `i` comes after a `/`, with or without signs between them.
fn is_divisor(span: Span, i: usize) -> bool {
    (0..i).rev().find(|&j| !span.is(j, &["+", "-"])).is_some_and(|j| span.is(j, &["/"]))
}

fn left_out(offset: usize) -> Fault {
    let hint = "write all of them; for the semigroup of a truncated parametrization, see `unibranch sagbi`";
    Fault::new(offset, "terms are left out here").hint(hint)
}

fn unexpected(span: Span, i: usize) -> Fault {
    let (word, offset) = (span.word(i), span.offset(i));
    let fault = |cause: &str| Fault::new(offset, cause);
    match word {
        "(" | "[" | "{" => fault(&format!("this `{word}` is never closed")),
        ")" | "]" | "}" => fault(&format!("this `{word}` closes no parenthesis or bracket")),
        "^" | "**" if i > 0 && !span.is(i - 1, &["+", "-", "*", "/"]) => {
            fault("a power of a power is ambiguous").hint("write (x^2)^3 or x^(2^3)")
        }
        "^" | "**" | "*" | "/" => fault(&format!("a term is missing before `{word}`")),
        "," => fault("a list cannot be part of a polynomial"),
        "." if i > 0 && span.is(i - 1, &["/"]) => {
            fault("`/.` puts values in, which is not done here").hint("write the polynomial out")
        }
        ".." | "…" => left_out(offset),
        "\\" => fault(&format!("unknown LaTeX command `\\{}`", abridged(span.word(i + 1)))),
        _ => {
            let code = word.chars().next().filter(|c| !c.is_ascii_graphic());
            let code = code.map_or(String::new(), |c| format!(" (U+{:04X})", u32::from(c)));
            let fault = fault(&format!("unexpected `{}`{code}", abridged(word)));
            fault.hint("a polynomial is made of numbers, variables, + - * / ^ and parentheses")
        }
    }
}
