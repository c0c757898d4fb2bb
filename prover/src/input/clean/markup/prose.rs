//! The prose between formulas. What it says of the field or the point becomes a clause, which is
//! later read or refused like any other.

use super::Markup;
use crate::input::clean::{is_header, lines};
use crate::input::source::Outcome;

#[rustfmt::skip]
const NUMBERS: [&str; 14] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve", "thirteen",
];
/// Words that may stand between a cue and its value.
const FILLERS: [&str; 11] = ["with", "is", "be", "equal", "equals", "to", "the", "of", "order", "size", "prime"];
/// After these, `characteristic` does not speak of the field.
const INVARIANTS: [&str; 5] = ["exponent", "sequence", "pair", "polynomial", "term"];
const FINITE_FIELDS: [&str; 7] = ["GF", "F_", "FF", "ZZ/", "Z/", "ℤ/", "𝔽"];

/// The words of a line with their offsets, without punctuation. Spaces in brackets end no word.
fn words(line: &str, mut offset: usize) -> impl Iterator<Item = (usize, &str)> {
    let mut depth = 0usize;
    let ends_word = move |c: char| {
        let inside = depth > 0;
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        matches!(c, ' ' | '\t' | '~') && !inside
    };
    let mut pieces = Vec::new();
    for piece in line.split_inclusive(ends_word) {
        // A remark in parentheses is more words.
        if piece.starts_with('(') && !is_tuple(piece) {
            pieces.extend(piece.split_inclusive([' ', '\t', '~']));
        } else {
            pieces.push(piece);
        }
    }
    let trimmed = pieces.into_iter().map(move |piece| {
        offset += piece.len();
        let rest = if is_tuple(piece) { piece } else { piece.trim_start_matches('(') };
        let word = rest.trim_end_matches([' ', '\t', '~', '.', ',', ';', ':']);
        (offset - rest.len(), if word.contains('(') { word } else { word.trim_end_matches(')') })
    });
    trimmed.filter(|(_, word)| !word.is_empty())
}

/// Whether a text starts with a list of coordinates.
fn is_tuple(text: &str) -> bool {
    let inside = text.strip_prefix('(').unwrap_or_default().trim_start();
    let single = inside.find(|c: char| !c.is_ascii_alphabetic()).is_some_and(|length| length <= 1);
    inside.contains(',') && (single || inside.starts_with("sqrt"))
}

impl<'a> Markup<'a> {
    /// Drops the prose up to `end`, but for what may belong to the curve. Returns whether the
    /// formula that follows is the value of a clause.
    pub(super) fn prose(&mut self, end: usize) -> Outcome<bool> {
        let mut dropped = Vec::new();
        for (start, line) in lines(&self.text[self.offset..end]) {
            let (start, line) = (self.offset + start, line.trim_end());
            let header = start == 0 || self.text[..start].ends_with('\n');
            if header && is_header(line) || line.contains(['^', '=']) && !line.contains('\\') {
                self.out.push(line, start);
                self.out.text.push('\n');
            } else {
                dropped.extend(words(line, start));
            }
        }
        let formula = self.text[end..].trim_start_matches('$').split('$').next().unwrap_or_default();
        let mut announced = false;
        for (i, &(start, word)) in dropped.iter().enumerate() {
            let is_filler = |word: &str| FILLERS.contains(&word);
            let value = dropped[i + 1..].iter().take(FILLERS.len()).find(|next| !is_filler(next.1)).copied();
            let indexed = word.strip_prefix('F').is_some_and(|order| order.parse::<u64>().is_ok());
            if indexed && i > 0 && dropped[i - 1].1 == "over"
                || FINITE_FIELDS.iter().any(|field| word.starts_with(field))
            {
                self.out.push("over ", start);
                self.value((start, word))?;
            } else if let Some(keyword) = keyword(word, value, dropped.get(i + 1), formula) {
                self.out.push(keyword, start);
                match value {
                    Some(value) => self.value(value)?,
                    None => announced = true,
                }
            }
        }
        self.offset = end;
        Ok(announced)
    }

    /// Writes the word that ends a clause.
    fn value(&mut self, (start, word): (usize, &str)) -> Outcome<()> {
        self.offset = start;
        match NUMBERS.iter().position(|&number| number == word) {
            Some(number) => self.out.push(&number.to_string(), start),
            None => {
                while self.offset < start + word.len() {
                    self.item()?;
                }
            }
        }
        self.break_line();
        Ok(())
    }
}

/// The start of the clause that a word begins. Its value is a later word, or else the formula.
fn keyword(
    word: &str,
    value: Option<(usize, &str)>,
    next: Option<&(usize, &str)>,
    formula: &str,
) -> Option<&'static str> {
    let (value, next) = (value.map(|value| value.1), next.map_or("", |next| next.1));
    let number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit()) || NUMBERS.contains(&word);
    let point = || {
        let unnamed = formula.split_once('=').map_or(formula, |(_, value)| value);
        is_tuple(value.unwrap_or(unnamed.trim_start().trim_start_matches("\\left")))
    };
    let last = value.is_none() && !formula.is_empty();
    match &*word.to_ascii_lowercase() {
        "characteristic" | "char" if value.is_some_and(|v| INVARIANTS.iter().any(|i| v.starts_with(i))) => None,
        "characteristic" | "char" | "mod" | "modulo" => Some("char "),
        "field" if matches!(next, "of" | "with") && number(value.unwrap_or(formula)) => Some("over GF "),
        "over"
            if last
                && !formula.contains('=')
                && ["F}", "F_", "GF", "Z}/", "Z/"].iter().any(|f| formula.contains(f)) =>
        {
            Some("over ")
        }
        "at" | "point" if last && (next.is_empty() && word == "at" || formula.contains(',')) => Some("at "),
        "at" | "near" | "around" | "about" | "point" if point() => Some("at "),
        _ => None,
    }
}
