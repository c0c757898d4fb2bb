//! Numbers, names and groups.

use dashu::base::Gcd;
use dashu::integer::UBig;

use super::{CARETS, Translator, is_divisor, left_out, unexpected};
use crate::input::definitions::{Expression, Reference, Sort, scientific};
use crate::input::source::{Fault, Outcome, abridged};
use crate::input::span::Span;
use crate::input::token::{Gap, Kind};
use crate::input::{limits, names};

/// Longer decimals are not brought to lowest terms.
const SHORT_DECIMAL: usize = 200;

impl<'a> Translator<'_, 'a> {
    /// Writes the number, name or group at `i`, and returns the index after it.
    pub(super) fn atom(&mut self, expression: Expression<'a>, i: usize) -> Outcome<usize> {
        let span = expression.span;
        if let Some(inside) = span.group(i) {
            check_label(span, i, inside)?;
            self.parenthesized(Expression { span: inside, ..expression }, span.offset(i), Self::sum)?;
            Ok(span.after(i))
        } else if let Some(reference) = self.definitions.reference(expression, i) {
            self.definition(span, i, &reference)?;
            Ok(reference.next)
        } else if let Some((parts, next)) = span.pair(i, "Rational") {
            for (part, before) in parts.into_iter().zip(["(", "/"]) {
                let (part, offset) = (Expression { span: part, ..expression }, part.offset(0));
                self.out.push(before, offset);
                match self.definitions.resolved(part).text().bytes().all(|byte| byte.is_ascii_digit()) {
                    true => self.nested(offset, |this| this.sum(part))?,
                    false => self.parenthesized(part, offset, Self::sum)?,
                }
            }
            self.out.text.push(')');
            Ok(next)
        } else if span.kind(i) == Kind::Name {
            self.word(span, i)
        } else {
            self.number(span, i)
        }
    }

    fn definition(&mut self, span: Span, i: usize, reference: &Reference) -> Outcome<()> {
        let (definition, offset) = (&self.definitions.all[reference.index], span.offset(i));
        let fault = |cause| Fault::new(offset, format!("`{}` {cause}", abridged(&definition.name)));
        if let (&[value], true) = (&definition.generators[..], definition.int && self.singular) {
            self.check_whole(value, definition.offset)?;
        }
        match (&definition.generators[..], definition.sort) {
            _ if reference.applied => Err(fault("is followed by a bracket").hint("write `*` if this is a product")),
            ([], Sort::Constant) if definition.value.is_none() && !self.generator.is_empty() => {
                self.out.push(&self.generator, offset);
                Ok(())
            }
            ([], Sort::Constant) => Err(fault("is not known").hint("name the generator and its modulus with --field")),
            (_, Sort::Computed) => Err(fault("is the result of a command or a loop, which is not run here")),
            (_, Sort::Ideal) => Err(fault("is an ideal or a list, not a polynomial")),
            (&[value], _) if i == 0 && reference.next == span.len() => self.nested(offset, |this| this.equation(value)),
            // Systems do arithmetic on both sides of an equation.
            (&[value], _) if self.definitions.resolved(value).sides().is_some_and(|[_, right]| right.text() != "0") => {
                Err(fault("is an equation, not a polynomial").hint("define it as the difference of its sides"))
            }
            (&[value], _) => self.parenthesized(value, offset, Self::equation),
            _ => Err(fault("is a list, not a polynomial")),
        }
    }

    fn word(&mut self, span: Span, i: usize) -> Outcome<usize> {
        let ((word, next), offset) = (span.indexed_name(i), span.offset(i));
        if span.word(i) == "O" && span.is(i + 1, &["("]) {
            return Err(left_out(offset));
        }
        let factors = names::factors(&word, self.names, self.singular).map_err(|cause| {
            let hint = match self.names {
                [] => "only a number can stand here".into(),
                names => format!("the names in use are {}", abridged(&names.join(", "))),
            };
            names::unknown(&word, offset, cause, &hint)
        })?;
        if let Some(inside) = span.group(next).filter(|_| span.gap(next) == Gap::None)
            && (inside.lone_name().is_some() || inside.find(&[","]).is_some())
        {
            let fault = Fault::new(offset, format!("`{}` is used as a function", abridged(&word)));
            return Err(fault.hint("write `*` if this is a product"));
        }
        let twice = span.is(next, &CARETS) && factors.last().is_some_and(|last| !last.1.is_empty());
        let divisor = factors.len() > 1 && is_divisor(span, i);
        let wrap = twice || divisor;
        if twice && factors.len() > 1 {
            return Err(unexpected(span, next));
        } else if divisor && span.is(next, &CARETS) {
            return Err(Fault::new(offset, "it is not clear how much of this divides").hint("write parentheses"));
        }
        self.out.push(if wrap { "(" } else { "" }, offset);
        for (j, (name, exponent)) in factors.into_iter().enumerate() {
            let caret = if exponent.is_empty() { "" } else { "^" };
            let alias = self.aliases.iter().find(|alias| alias.0 == name);
            let [open, name, close] = alias.map_or(["", name, ""], |alias| ["(", &alias.1, ")"]);
            self.out.text.extend([if j > 0 { "*" } else { "" }, open, name, close, caret, exponent]);
        }
        self.out.text += if wrap { ")" } else { "" };
        Ok(next)
    }

    /// Writes an integer as it is, and a decimal as the fraction that it equals.
    fn number(&mut self, span: Span, i: usize) -> Outcome<usize> {
        let (word, offset) = (span.word(i), span.offset(i));
        let has_e = || self.names.iter().any(|name| name.starts_with(['e', 'E']));
        let (power, next) = scientific(span, i).filter(|_| !has_e()).unwrap_or((0, i + 1));
        let (whole, decimals) = word.split_once('.').unwrap_or((word, ""));
        if next > i + 1 {
            self.notes.add("a number such as 2e-3 is read as 2/1000");
        } else if decimals.is_empty() {
            self.out.push(whole, offset);
            return Ok(next);
        }
        let shift = power.saturating_sub(decimals.len() as i64);
        if (word.len() as u64).saturating_add(shift.unsigned_abs()) > limits::DIGITS as u64 {
            return Err(Fault::limit(offset, limits::DIGITS, "digits in a number"));
        }
        let zeros = |count: i64| "0".repeat(count.max(0) as usize);
        let mut fraction = [format!("{whole}{decimals}{}", zeros(shift)), format!("1{}", zeros(-shift))];
        if fraction.iter().all(|digits| digits.len() <= SHORT_DECIMAL) {
            let [a, b] = fraction.map(|digits| digits.parse::<UBig>().expect("these are digits"));
            let common = (&a).gcd(&b);
            fraction = [a, b].map(|n| (n / &common).to_string());
        }
        let bound = span.is(next, &CARETS) || is_divisor(span, i);
        let text = match fraction {
            [numerator, denominator] if denominator == "1" => numerator,
            [numerator, denominator] if bound => format!("({numerator}/{denominator})"),
            [numerator, denominator] => format!("{numerator}/{denominator}"),
        };
        self.out.push(&text, offset);
        Ok(next)
    }
}

/// Refuses a number in parentheses that may be the label of an equation, and the fraction of a
/// mixed number, which may be a summand.
fn check_label(span: Span, i: usize, inside: Span) -> Outcome<()> {
    let factor = |j| span.kind(j) != Kind::Symbol || span.is(j, &[")", "}"]);
    let number = inside.kind(0) == Kind::Number;
    let last = i > 0 && i + 3 == span.len() && factor(i - 1) && span.gap(i) != Gap::None;
    let first = i == 0 && factor(3) && span.gap(3) != Gap::None;
    let whole = i > 0 && span.kind(i - 1) == Kind::Number && !span.is(i.max(2) - 2, &CARETS);
    let fraction = inside.len() == 3 && inside.is(1, &["/"]) && inside.kind(2) == Kind::Number;
    if number && (inside.len() == 1 && (first || last) || whole && fraction) {
        let fault = Fault::new(span.offset(i), "this number may or may not be a factor");
        return Err(fault.hint("write `*` if it is one"));
    }
    Ok(())
}
