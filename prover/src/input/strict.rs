//! A file that is already in the strict form. It is read as the checker reads it and keeps its
//! text, and it pays for none of the tolerance.

use super::evaluate::Evaluator;
use super::field::Ground;
use super::limits;
use super::names::{self, KEYWORDS};
use super::source::{Fault, Outcome, Rewrite};
use crate::Curve;
use crate::algebra::{Tower, is_prime};

/// The curve; `None` if the text is not laid out in the strict form.
pub fn read(text: &str) -> Option<Outcome<Curve>> {
    let mut parts: [Vec<Rewrite>; 4] = Default::default();
    let mut current = None;
    let lines = text.split('\n').map(|line| line.split_once('#').map_or(line, |(code, _)| code));
    for word in lines.flat_map(str::split_ascii_whitespace) {
        if let Some(next) = KEYWORDS.iter().position(|&keyword| keyword == word) {
            current = (Some(next) > current).then_some(Some(next))?;
            parts[next].push(Rewrite::default());
            continue;
        }
        let items = &mut parts[current?];
        for (i, piece) in word.split(',').enumerate() {
            let offset = piece.as_ptr().addr() - text.as_ptr().addr();
            items.extend((i > 0).then(Rewrite::default));
            if items.len() > limits::GENERATORS {
                return Some(Err(Fault::limit(offset, limits::GENERATORS, "generators")));
            }
            let item = items.last_mut()?;
            if !item.text.is_empty() && !piece.is_empty() {
                item.text.push(' ');
            }
            item.push(piece, offset);
        }
    }
    let [field, variables, point, ideal] = parts;
    let [field] = &field[..] else { return None };
    let ground = self::field(field)?;
    let variables = names::distinct(variables.into_iter().map(|name| name.text), 0).ok()?;
    let fits = !variables.is_empty() && [0, variables.len()].contains(&point.len());
    let fits = fits && !ideal.is_empty();
    fits.then(|| expand(ground?, variables, point, ideal))
}

fn field(field: &Rewrite) -> Option<Outcome<Ground>> {
    let (base, extension) = field.text.split_at(field.text.find('[').unwrap_or(field.text.len()));
    let base = match base.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')) {
        Some(digits) => Tower::of_characteristic(digits.parse().ok().filter(|&p| is_prime(p))?),
        None => (base == "Q" || field.text == "any").then_some(Tower::Rationals)?,
    };
    if extension.is_empty() {
        let text = if field.text == "any" { field.text.clone() } else { base.name() };
        return Some(Ok(Ground { text, ..Ground::of(base) }));
    }
    let (name, text) = extension[1..].strip_suffix(')')?.split_once("]/(")?;
    let mut modulus = Rewrite::default();
    modulus.push(text, field.origin(field.text.len() - text.len() - 1));
    Some(Ground::extension(&base, name, &modulus))
}

fn expand(ground: Ground, variables: Vec<String>, point: Vec<Rewrite>, ideal: Vec<Rewrite>) -> Outcome<Curve> {
    names::check_apart(&variables, ground.generator()).map_err(|error| Fault::at(0, error))?;
    let values = Evaluator::constants(&ground.tower, &point)?;
    super::assemble(ground, variables, (point, &values), ideal, &[])
}
