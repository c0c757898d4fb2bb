//! A file that is already in the strict form. It is read as the checker reads it and keeps its
//! text, and it pays for none of the tolerance.

use super::draft::Draft;
use super::evaluate::Evaluator;
use super::field::Ground;
use super::names::{self, KEYWORDS};
use super::options::Given;
use super::point::Point;
use super::source::{Fault, Notes, Outcome, Rewrite, Source};
use super::{limits, projective};
use crate::algebra::{Tower, is_prime};
use crate::{Control, Curve, ReadOptions, Result};

/// The curve; `None` if the text is not laid out in the strict form, or does not fit the options.
pub fn read(text: &str, options: &ReadOptions, notes: &mut Notes, control: &Control) -> Option<Result<Curve>> {
    let error = |fault| Source::new("", text).error(fault);
    let mut draft = match layout(text).filter(|_| options.pick.is_none())? {
        Ok(draft) => draft,
        Err(fault) => return Some(Err(error(fault))),
    };
    let given = Given::of(options, notes).ok()?;
    draft.variables = given.variables.unwrap_or(draft.variables);
    if let Some(field) = given.field {
        draft.ground = field.field(&draft.variables, notes, control).ok()?;
    }
    if options.whole_curve {
        draft.point.texts.clear();
    }
    let defaults = options.defaults.as_deref().filter(|_| draft.point.texts.is_empty() && !options.whole_curve);
    let default = defaults.and_then(|defaults| Given::of(defaults, notes).ok()?.at);
    let located = given.at.is_some() || default.is_some();
    if let Some(at) = given.at.or(default) {
        draft.point = at.point(&draft.variables, &mut draft.ground, notes, control).ok()?;
    }
    // The text must then be rewritten, since it may name a generator that is gone.
    if !draft.ground.aliases.is_empty() {
        return None;
    } else if located {
        projective::take_chart(&mut draft, false, true, notes, control).ok()?;
    } else if [0, draft.variables.len()].contains(&draft.point.texts.len()) {
        draft.point.values = Evaluator::constants(&draft.ground.tower, &draft.point.texts).ok()?;
    } else {
        return None;
    }
    Some(draft.expand(control).map_err(error))
}

/// The four parts of a text. The point has no values yet.
fn layout(text: &str) -> Option<Outcome<Draft>> {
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
    let point = Point { texts: point, ..Point::default() };
    (!variables.is_empty() && !ideal.is_empty()).then(|| Ok(Draft { ground: ground?, variables, point, ideal }))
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
    let modulus = Rewrite::of(text, field.origin(field.text.len() - text.len() - 1));
    Some(Ground::extension(&base, name, &modulus))
}
