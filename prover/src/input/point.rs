//! The coordinates of a point, and the roots that a point or a curve brings into the field.

use dashu::integer::IBig;

use super::definitions::Definitions;
use super::field::Ground;
use super::infer::Occurrence;
use super::source::{Fault, Notes, Outcome, Rewrite};
use super::span::Span;
use super::token::Gap;
use super::translate::Translator;

/// The coordinates of a point in the strict form. A root that occurs is added to the field.
pub fn coordinates<'a>(
    span: Span<'a>,
    definitions: &Definitions<'a>,
    variables: &[String],
    ground: &mut Ground,
    notes: &mut Notes,
) -> Outcome<Vec<Rewrite>> {
    let spans = split(span, variables)?;
    let expressions: Vec<_> = spans.into_iter().map(|span| definitions.expression(span)).collect();
    adjoin_root(ground, &definitions.words(&expressions), variables, true, notes)?;
    let names: Vec<_> = ground.tower.extension().map(|top| top.name.clone()).into_iter().collect();
    let mut translator = Translator::new(&names, definitions, notes);
    expressions.into_iter().map(|coordinate| translator.translate(coordinate)).collect()
}

/// The coordinates in `0, 1`, `(0, 1)`, `0 1` or `y = 1, x = 0`, in the order of the variables.
fn split<'a>(span: Span<'a>, variables: &[String]) -> Outcome<Vec<Span<'a>>> {
    let words = (0..span.len()).take_while(|&i| span.is(i, &["the", "point", "origin"])).count();
    if words > 0 && words == span.len() && span.is(words - 1, &["origin"]) {
        return Ok(Vec::new());
    }
    let span = span.from(words);
    // As in `P = (0, 1)`.
    let named = span.is(1, &["="]) && span.from(2).inside().is_some();
    let span = span.from(if named { 2 } else { 0 }).bare();
    let mut parts: Vec<_> = span.split(&[",", ";"]).take(variables.len() + 1).collect();
    if parts.len() == 1 && variables.len() > 1 {
        let starts = span.top().filter(|&i| i == 0 || span.gap(i) != Gap::None);
        let starts: Vec<_> = starts.take(variables.len() + 1).chain([span.len()]).collect();
        parts = starts.windows(2).map(|pair| span.slice(pair[0]..pair[1])).collect();
    }
    let hint = format!("give one coordinate for each of {}, with commas", variables.join(", "));
    if parts.len() != variables.len() {
        return Err(Fault::new(span.offset(0), "the point does not fit the variables").hint(hint));
    }
    if parts.iter().any(|part| part.find(&["=", "==", "->"]).is_some()) {
        let value = |name: &String| {
            let part = parts.iter().find(|part| part.word(0) == name && part.is(1, &["=", "==", "->"]));
            let missing = || Fault::new(span.offset(0), format!("the point has no value for `{name}`"));
            part.map(|part| part.from(2)).ok_or_else(|| missing().hint(&hint))
        };
        parts = variables.iter().map(value).collect::<Outcome<_>>()?;
    }
    Ok(parts)
}

/// Extends Q by the first of some words that names a square root, unless it is a variable.
///
/// `sqrt(2)` always does, and `i` does if `imaginary` is set.
pub fn adjoin_root(
    ground: &mut Ground,
    words: &[Occurrence],
    variables: &[String],
    imaginary: bool,
    notes: &mut Notes,
) -> Outcome<()> {
    let radicand = |word: &str| match word.strip_prefix("sqrt_") {
        Some(digits) if digits.len() < 40 => digits.replacen('m', "-", 1).parse().ok(),
        _ => (imaginary && matches!(word, "i" | "I" | "ii")).then_some(IBig::NEG_ONE),
    };
    let free = words.iter().filter(|word| !variables.contains(&word.word));
    // Nobody raises a root of -1 to a power.
    let mut free = free.filter(|word| !word.raised || word.word.starts_with("sqrt"));
    let root = free.find_map(|word| Some((word, radicand(&word.word)?)));
    if let Some((Occurrence { word, offset, .. }, n)) = root.filter(|_| ground.text == "Q") {
        *ground = Ground::quadratic(word, n.clone(), *offset)?;
        notes.add(format!("`{word}` is read as a square root of {n}, so the field is {}", ground.text));
    }
    Ok(())
}
