//! Reading curves, fields and polynomials from text, as `docs/input.md` describes.
//!
//! Bytes are decoded (`decode`) and cleaned of prompts, comments and markup (`clean`). The tokens
//! (`token`) fall into statements, which declare rings and define names; one definition is the
//! curve (`script`). It is written out in the strict form (`translate`), and only that text is
//! ever evaluated (`evaluate`).

mod clean;
pub(crate) mod decode;
mod definitions;
mod evaluate;
mod field;
mod infer;
pub(crate) mod limits;
mod names;
mod point;
mod reader;
mod script;
mod source;
mod span;
mod strict;
#[cfg(test)]
mod tests;
mod token;
mod translate;
mod unread;

use crate::algebra::{Number, Poly, Tower};
use crate::{Curve, Error, ErrorKind, ReadOptions, Result};
use definitions::Definitions;
use evaluate::Evaluator;
use field::Ground;
use reader::Argument;
use source::{Fault, Notes, Outcome, Rewrite, Source};
use translate::Translator;

/// Reads a curve.
pub(crate) fn curve(bytes: &[u8], options: &ReadOptions) -> Result<Curve> {
    if bytes.len() > limits::BYTES {
        let limit = limits::BYTES >> 20;
        return Err(Error::limit(format!("the text is past the limit of {limit} MiB on file size")));
    }
    let mut notes = Notes::default();
    let text = decode::text(bytes, &mut notes)?;
    let strict = if *options == ReadOptions::new() { strict::read(&text) } else { None };
    let mut curve = match strict {
        Some(Ok(curve)) => curve,
        Some(Err(fault)) if fault.error.kind() == ErrorKind::Limit => {
            return Err(Source::new("", text).error(fault));
        }
        _ => reader::read(&text, options, &mut notes)?,
    };
    curve.notes = notes.0;
    Ok(curve)
}

/// Expands generators in the strict form about a point, given as text and as numbers.
///
/// The two texts of each of the `equalities` must have the same value.
fn assemble(
    ground: Ground,
    variables: Vec<String>,
    (point, values): (Vec<Rewrite>, &[Number]),
    ideal: Vec<Rewrite>,
    equalities: &[[Rewrite; 2]],
) -> Outcome<Curve> {
    let mut evaluator = Evaluator::new(&ground.tower, &variables, values);
    let mut generators = ideal.iter().map(|f| evaluator.rewritten(f)).collect::<Outcome<Vec<_>>>()?;
    generators.retain(|f| !f.is_zero());
    for [left, right] in equalities {
        if evaluator.rewritten(left)? != evaluator.rewritten(right)? {
            let fault = Fault::new(right.origin(0), "this differs from what stands before the `=`");
            return Err(fault.hint("write an equation without a name, or as `C: ... = ...`"));
        }
    }
    let texts = |all: Vec<Rewrite>| all.into_iter().map(|rewrite| rewrite.text).collect();
    Ok(Curve {
        field_text: ground.text,
        variables,
        point_text: texts(point),
        ideal_text: texts(ideal),
        field: ground.tower,
        generators,
        notes: Vec::new(),
    })
}

/// Reads the name of a field; `any` gives the rationals.
pub(crate) fn field(text: &str) -> Result<Tower> {
    let notes = &mut Notes::default();
    Ok(Argument::new("--field", text, notes)?.field(&[], notes)?.tower)
}

/// Reads a polynomial over `k` in the given variables and the generators of `k`.
pub(crate) fn polynomial(text: &str, k: &Tower, names: &[impl AsRef<str>]) -> Result<Poly<Tower>> {
    let names: Vec<_> = names.iter().map(|name| name.as_ref().to_string()).collect();
    Ok(polynomial_at(text, k, &names, &[])?.1)
}

/// Expands a text about a point with no limit on the steps: the checker has already read it.
pub(crate) fn checked_polynomial(
    text: &str,
    k: &Tower,
    names: &[impl AsRef<str>],
    point: &[Number],
) -> Result<Poly<Tower>> {
    let mut evaluator = Evaluator::new(k, names, point);
    evaluator.steps = u64::MAX;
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
