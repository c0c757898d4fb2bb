//! Reading curves, fields and polynomials from text.

mod evaluate;
pub(crate) mod limits;

use crate::algebra::{Field, Monomial, Number, Poly, Tower, is_prime};
use crate::{Curve, Error, ReadOptions, Result};
use evaluate::Evaluator;

/// Reads a curve.
pub(crate) fn curve(bytes: &[u8], options: &ReadOptions) -> Result<Curve> {
    let text = String::from_utf8_lossy(bytes);
    let (mut field_text, mut vars, mut at) = (String::from("Q"), String::new(), String::new());
    let mut ideal = String::new();
    for line in text.lines().filter_map(|line| line.split('#').next()) {
        match line.trim().split_once(' ') {
            Some(("field", rest)) => field_text = rest.into(),
            Some(("vars", rest)) => vars = rest.into(),
            Some(("at", rest)) => at = rest.into(),
            Some(("ideal", rest)) => ideal += rest,
            _ => ideal += line,
        }
    }
    let list = |text: &str| -> Vec<String> {
        text.split(',').map(|item| item.trim().into()).filter(|s: &String| !s.is_empty()).collect()
    };
    let field_text = options.field.clone().unwrap_or(field_text);
    let field = field(&field_text)?;
    let mut variables = list(options.vars.as_ref().unwrap_or(&vars));
    if variables.is_empty() {
        let generator = field.extension().map_or("", |top| &top.name);
        let letters = ('a'..='z').map(String::from);
        variables = letters.filter(|c| ideal.contains(c) && c != generator).collect();
    }
    let mut curve = Curve {
        field_text,
        variables,
        point_text: list(options.at.as_ref().unwrap_or(&at)),
        ideal_text: list(&ideal),
        field,
        generators: Vec::new(),
        notes: Vec::new(),
    };
    curve.generators = expand(&curve, &curve.ideal_text)?;
    curve.generators.retain(|f| !f.is_zero());
    Ok(curve)
}

/// Reads the name of a field; `any` gives the rationals.
pub(crate) fn field(text: &str) -> Result<Tower> {
    if let Some((base, rest)) = text.split_once('[') {
        let (name, modulus) = rest.split_once("]/").ok_or_else(|| Error::input("bad field"))?;
        let base = field(base)?;
        return base.extend(name, &polynomial(modulus, &base, &[name])?.to_univariate(&base, 0));
    }
    match text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')?.parse().ok()) {
        Some(p) if is_prime(p) => Ok(Tower::of_characteristic(p)),
        None if text == "Q" || text == "any" => Ok(Tower::Rationals),
        _ => Err(Error::input("the field is Q, any or GF(p) for a prime p")),
    }
}

/// Reads a polynomial over `k` in the given variables and the generators of `k`.
pub(crate) fn polynomial(text: &str, k: &Tower, names: &[impl AsRef<str>]) -> Result<Poly<Tower>> {
    Evaluator::new(k, names, &[]).polynomial(text).map_err(|fault| fault.error)
}

/// Reads one more polynomial in a curve's ring: its strict form, and its value at the origin.
pub(crate) fn polynomial_on(curve: &Curve, text: &str) -> Result<(String, Poly<Tower>)> {
    Ok((text.into(), expand(curve, &[text.into()])?.remove(0)))
}

/// The coordinates of a curve's point; none for the origin.
pub(crate) fn point(curve: &Curve) -> Result<Vec<Number>> {
    let k = &curve.field;
    let coordinate = |text: &String| {
        let constant = polynomial(text, k, &[""; 0])?;
        Ok(constant.coefficient(&Monomial::one()).cloned().unwrap_or_else(|| k.zero()))
    };
    curve.point_text.iter().map(coordinate).collect()
}

fn expand(curve: &Curve, texts: &[String]) -> Result<Vec<Poly<Tower>>> {
    let point = point(curve)?;
    let mut evaluator = Evaluator::new(&curve.field, &curve.variables, &point);
    texts.iter().map(|text| evaluator.polynomial(text).map_err(|fault| fault.error)).collect()
}
