//! The variables of a text that declares none.

use std::collections::BTreeSet;

use super::limits;
use super::names::{GREEK, distinct, is_name, is_product, is_transcendental, stem, unknown};
use super::source::{Fault, Notes, Outcome, abridged};

const DECLARE: &str = "name the variables with --vars, as in --vars x,y";

/// A word in a polynomial whose variables are not declared.
pub struct Occurrence {
    pub word: String,
    pub offset: usize,
    /// Whether `^` follows it anywhere.
    pub raised: bool,
}

/// A word's letters, each with the digits or the subscript that follow it.
fn pieces(word: &str) -> Vec<&str> {
    if GREEK.contains(&stem(word).0) {
        return vec![word];
    }
    let (mut pieces, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let lettered = matches!(rest.as_bytes(), [_, b'_', next, ..] if next.is_ascii_alphabetic());
        let tail = rest.bytes().skip(1).take_while(|byte| lettered || !byte.is_ascii_alphabetic());
        let (piece, after) = rest.split_at(1 + tail.count());
        pieces.push(piece);
        rest = after;
    }
    pieces
}

/// The variables that occur in some words, in alphabetical order.
///
/// Letters side by side are a product. Digits after a letter are indices if one such name has the
/// index 0 or 1 or is raised to a power. They are exponents if no letter is raised to a power.
pub fn infer(words: &[Occurrence], generators: &[String], notes: &mut Notes) -> Outcome<Vec<String>> {
    let words: Vec<_> = words.iter().filter(|word| !generators.contains(&word.word)).collect();
    // Each word with a subscript is a variable, so a flood of them need not be sorted.
    let mut indexed = words.iter().filter(|word| word.word.matches('_').count() == 1 && stem(&word.word).0.len() == 1);
    if let Some(word) = indexed.nth(limits::VARIABLES) {
        return Err(Fault::limit(word.offset, limits::VARIABLES, "variables"));
    }
    let split: Vec<_> = words.iter().map(|word| pieces(&word.word)).collect();
    let is_short = |piece: &str| piece.len() > 1 && piece[1..].bytes().all(|b| b.is_ascii_digit());
    let alone = split.iter().filter(|pieces| pieces.len() == 1 && pieces[0].len() == 1);
    let known: String = alone.map(|pieces| pieces[0]).chain(generators.iter().map(String::as_str)).collect();
    let (mut indices, mut carets, mut short) = (false, false, None);
    for (word, pieces) in words.iter().zip(&split) {
        let mut runs = word.word.split(|c: char| !c.is_ascii_alphabetic());
        let product = pieces.len() == 1 || runs.all(|run| is_product(run, &known));
        if is_transcendental(stem(&word.word).0) || word.word.starts_with("sqrt_") || !product || !is_name(pieces[0]) {
            return Err(unknown(&word.word, word.offset, "unknown name", DECLARE));
        }
        if pieces.len() > 1 {
            notes.add("letters side by side are read as a product; --vars declares longer names");
        }
        let last = pieces[pieces.len() - 1];
        carets |= word.raised && !is_short(last);
        indices |= word.raised && is_short(last);
        for piece in pieces.iter().filter(|piece| is_short(piece)) {
            indices |= &piece[1..] == "1" || piece[1..].starts_with('0');
            short = short.or(Some((*piece, word.offset)));
        }
    }
    let all = || split.iter().flatten().copied();
    let letters: BTreeSet<_> = all().map(|piece| &piece[..1]).collect();
    if let Some((piece, offset)) = short {
        let (letter, digits) = piece.split_at(1);
        let both = all().any(|piece| is_short(piece) && known.contains(&piece[..1]));
        if if indices { both } else { carets || letters.len() == 1 } {
            let message = format!("`{}` may be a variable or {letter}^{digits}", abridged(piece));
            return Err(Fault::new(offset, message).hint(DECLARE));
        }
        let reading = if indices { "a variable".into() } else { format!("{letter}^{digits}") };
        notes.add(format!("`{piece}` is read as {reading}, and the like; --vars can change that"));
    }
    let names = all().map(|piece| if is_short(piece) && !indices { &piece[..1] } else { piece });
    let mut names: Vec<_> = names.filter(|&name| generators.iter().all(|generator| generator != name)).collect();
    names.sort_by_key(|name| {
        let (prefix, index) = stem(name);
        (prefix.to_ascii_lowercase(), prefix, index.len(), index, *name)
    });
    names.dedup();
    distinct(names.into_iter().map(String::from), words.first().map_or(0, |word| word.offset))
}
