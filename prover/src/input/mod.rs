//! Reading curves, fields and polynomials from text, as `docs/input.md` describes.
//!
//! Bytes are decoded (`decode`) and cleaned of prompts, comments, markup and prose (`clean`). The
//! tokens (`token`) fall into statements, which declare rings and define names; one definition is
//! the curve (`script`). It is written out in the strict form (`translate`), by way of `parametrized`
//! or `projective` if need be, and only that text is ever evaluated (`evaluate`). Last, all the
//! rest of the text must be known to be harmless (`account`).

mod account;
mod clean;
pub(crate) mod decode;
mod definitions;
mod draft;
mod evaluate;
mod field;
#[cfg(feature = "cli")]
mod heading;
mod infer;
pub(crate) mod limits;
mod names;
mod options;
mod parametrized;
mod point;
mod projective;
mod reader;
mod script;
mod source;
mod span;
mod strict;
#[cfg(test)]
mod tests;
mod token;
mod translate;

use crate::algebra::{Number, Poly, Tower};
use crate::{Control, Curve, Error, ErrorKind, ReadOptions, Result};
use definitions::Definitions;
use evaluate::Evaluator;
#[cfg(feature = "cli")]
pub(crate) use heading::check_heading;
use options::Argument;
use source::Notes;
use translate::Translator;

/// Reads a curve.
pub(crate) fn curve(bytes: &[u8], options: &ReadOptions, control: &Control) -> Result<Curve> {
    if bytes.len() > limits::BYTES {
        let limit = limits::BYTES >> 20;
        return Err(Error::limit(format!("the text is past the limit of {limit} MiB on file size")));
    }
    control.check()?;
    let mut notes = Notes::default();
    let text = decode::text(bytes, &mut notes)?;
    if options.whole_curve && options.at.is_some() {
        notes.add("the point is not used: the answer is about the whole curve");
    }
    let mut strict_notes = Notes(notes.0.clone());
    let (curve, notes) = match strict::read(&text, options, &mut strict_notes, control) {
        Some(Ok(curve)) => (Ok(curve), strict_notes),
        Some(Err(error)) if error.kind() == ErrorKind::Limit => (Err(error), notes),
        _ => (reader::read(&text, options, &mut notes, control), notes),
    };
    // A stop has no place in the text.
    let curve = curve.or_else(|error| control.check().and(Err(error)))?;
    Ok(Curve { notes: notes.0, ..curve })
}

/// Refuses a field or a list of variables that no curve can have.
#[cfg(feature = "cli")]
pub(crate) fn check_options(options: &ReadOptions) -> Result<()> {
    let notes = &mut Notes::default();
    options::Given::of(options, notes)?.field.map_or(Ok(()), |field| field.field(&[], notes, &Control::new()).map(drop))
}

/// Reads the name of a field; `any` gives the rationals.
pub(crate) fn field(text: &str) -> Result<Tower> {
    let notes = &mut Notes::default();
    Ok(Argument::new("--field", text, notes)?.field(&[], notes, &Control::new())?.tower)
}

/// Reads a polynomial over `k` in the given variables and the generators of `k`.
pub(crate) fn polynomial(text: &str, k: &Tower, names: &[impl AsRef<str>]) -> Result<Poly<Tower>> {
    let names: Vec<_> = names.iter().map(|name| name.as_ref().to_string()).collect();
    Ok(polynomial_at(text, k, &names, &[])?.1)
}

/// [`checked_polynomial_with`], which cannot be stopped.
pub(crate) fn checked_polynomial(
    text: &str,
    k: &Tower,
    names: &[impl AsRef<str>],
    point: &[Number],
) -> Result<Poly<Tower>> {
    checked_polynomial_with(text, k, names, point, &Control::new())
}

/// Expands a text about a point with no limit on the steps: the checker has already read it.
pub(crate) fn checked_polynomial_with(
    text: &str,
    k: &Tower,
    names: &[impl AsRef<str>],
    point: &[Number],
    control: &Control,
) -> Result<Poly<Tower>> {
    let mut evaluator = Evaluator::new(k, names, point);
    (evaluator.steps, evaluator.control) = (u64::MAX, control.clone());
    evaluator.polynomial(text).map_err(|fault| fault.error)
}

/// Reads one more polynomial in a curve's ring: its strict form, and its value at the origin.
pub(crate) fn polynomial_on(curve: &Curve, text: &str) -> Result<(String, Poly<Tower>)> {
    polynomial_at(text, &curve.field, &curve.variables, &point(curve)?)
}

fn polynomial_at(text: &str, k: &Tower, variables: &[String], point: &[Number]) -> Result<(String, Poly<Tower>)> {
    let (notes, definitions) = (&mut Notes::default(), Definitions::default());
    let argument = Argument::new("", text, notes)?;
    let tops = std::iter::successors(k.extension(), |top| top.base.extension());
    let names: Vec<_> = variables.iter().cloned().chain(tops.map(|top| top.name.clone())).collect();
    argument.read(|span| {
        let strict = Translator::new(&names, &definitions, notes).translate(definitions.expression(span))?;
        let value = Evaluator::new(k, variables, point).rewritten(&strict)?;
        Ok((strict.text, value))
    })
}

/// The coordinates of a curve's point; none for the origin.
pub(crate) fn point(curve: &Curve) -> Result<Vec<Number>> {
    let mut evaluator = Evaluator::new(&curve.field, &[""; 0], &[]);
    curve.point_text.iter().map(|text| evaluator.constant(text).map_err(|fault| fault.error)).collect()
}
