//! Divisions that the system of a text would round.

use super::{CARETS, Translator, is_fraction};
use crate::input::definitions::Expression;
use crate::input::source::{Fault, Outcome};
use crate::input::token::{Gap, Kind};

impl<'a> Translator<'_, 'a> {
    /// Refuses the `/` at `i`, in a term that begins at `start`, if it drops a remainder.
    ///
    /// `start` is cleared once the term is known to be no integer.
    pub(super) fn check_division(
        &mut self,
        expression: Expression<'a>,
        start: &mut Option<usize>,
        i: usize,
    ) -> Outcome<()> {
        let span = expression.span;
        if span.is(i + 1, &["/"]) {
            let fault = Fault::new(span.offset(i), "`//` drops the remainder in this system, which is not done here");
            return Err(fault.hint("write the quotient out, or use `/` for an exact one"));
        }
        let mut end = span.after(i + 1);
        end = if span.is(end, &CARETS) { span.after(end + 1) } else { end };
        // Singular takes `7/2` and `2x` for one token, which is no integer.
        let tight = |j, kind| span.kind(j) == kind && span.gap(j) == Gap::None;
        let is_int = |j| match span.kind(j) {
            Kind::Name => self.definitions.reference(expression, j).is_some_and(|r| self.definitions.all[r.index].int),
            Kind::Number => !(is_fraction(span, j) || tight(j + 1, Kind::Name) || span.word(j).contains('.')),
            _ => true,
        };
        *start = start.filter(|&start| self.singular && (start..end).all(is_int));
        if let Some(start) = *start {
            self.check_whole(Expression { span: span.slice(start..end), ..expression }, span.offset(i))?;
        }
        Ok(())
    }

    /// Refuses a value that Singular holds as an integer, unless it is one.
    pub(super) fn check_whole(&mut self, value: Expression<'a>, offset: usize) -> Outcome<()> {
        let singular = std::mem::replace(&mut self.singular, false);
        let out = std::mem::take(&mut self.out);
        let whole = self.integer(value);
        (self.singular, self.out) = (singular, out);
        whole.map(drop).map_err(|fault| match fault.error.kind() {
            crate::ErrorKind::Limit => fault,
            _ => Fault::new(offset, "Singular divides integers here and drops the remainder")
                .hint("write the quotient out, or a fraction without spaces, as in 7/2"),
        })
    }
}
