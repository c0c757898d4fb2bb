//! Notes on what a text seems to say of a field or a point, where none was read.

use super::source::{Notes, Source, abridged};
use super::span::Span;
use super::token::Kind;

#[rustfmt::skip]
const FIELD_WORDS: [&str; 13] = [
    "gf", "zz", "ff", "finitefield", "finite", "galois", "field", "modulus", "modulo", "mod", "pmod",
    "char", "characteristic",
];
const FIELD_SIGNS: [&str; 7] = ["{F}", "bb F", "𝔽", "Z/", "{Z}/", "{Z}_", "ℤ/"];

/// Says that the field is Q if the text, even in its prose or comments, seems to speak of one.
pub fn field(source: &Source, span: Span, notes: &mut Notes) {
    let prime = |i| span.word(i) == "p" && span.is(i + 1, &["=", ":="]) && span.kind(i + 2) == Kind::Number;
    let undefined = |i| matches!(span.word(i), "k" | "K" | "kk" | "F") && span.is(i + 1, &["[", "{"]);
    let token = (0..span.len()).find(|&i| prime(i) || undefined(i));
    let in_line = |(number, line)| {
        let is_cue = |word: &&str| FIELD_WORDS.iter().any(|cue| word.eq_ignore_ascii_case(cue));
        let indexed = |word: &&str| word.strip_prefix('F').is_some_and(|p| p.parse::<u64>().is_ok_and(|p| p > 1));
        let mut words = str::split(line, |c: char| !c.is_ascii_alphanumeric());
        let word = words.find(|word| is_cue(word) || indexed(word));
        Some((word.or(FIELD_SIGNS.into_iter().find(|&sign| line.contains(sign)))?, number))
    };
    let found = token.map(|i| (span.word(i), source.line(span.offset(i))));
    if let Some((word, line)) = found.or_else(|| source.lines().find_map(in_line)) {
        notes.add(format!("the field is Q: `{word}` on line {line} declares none; --field does"));
    }
}

/// Says that the point is the origin if the text holds the coordinates of another.
pub fn point(source: &Source, dimension: usize, notes: &mut Notes) {
    for (number, line) in source.lines() {
        for (i, _) in line.match_indices(['(', '[']) {
            let rest = &line[i + 1..];
            let length = rest.find(|c: char| !c.is_ascii_digit() && !" ,-/.".contains(c)).unwrap_or(0);
            let inside = &rest[..length];
            let call = line[..i].ends_with(|c: char| c.is_ascii_lowercase() || "_F".contains(c));
            let closed = rest[length..].starts_with([')', ']']) && inside.split(',').count() == dimension;
            if closed && !call && dimension > 1 && inside.contains(|c| ('1'..='9').contains(&c)) {
                let inside = abridged(inside);
                return notes.add(format!("the point is the origin, not ({inside}) of line {number}; --at moves it"));
            }
        }
    }
}
