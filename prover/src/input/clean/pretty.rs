//! Output in two dimensions, with exponents on the line above and indices on the line below, as
//! Macaulay2, Maple and Mathematica print it.

use super::{is_unfinished, lines};
use crate::input::source::{Fault, Notes, Outcome, Rewrite};

/// The numbers of an indented line that holds nothing else, with their columns.
fn numbers(line: &str) -> Option<Vec<(usize, &str)>> {
    let plain = line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit());
    if !line.starts_with(' ') || !plain || line.trim().is_empty() {
        return None;
    }
    let mut column = 0;
    let words = line.split(' ').map(|word| {
        column += word.len() + 1;
        (column - word.len() - 1, word)
    });
    Some(words.filter(|(_, word)| !word.is_empty()).collect())
}

/// Whether each number stands at a gap of `base` that follows a name or a parenthesis.
fn fits(numbers: &[(usize, &str)], base: &str) -> bool {
    let byte = |column| base.as_bytes().get(column).copied().unwrap_or(b' ');
    let fit = |&(column, number): &(usize, &str)| {
        let follows = byte(column - 1).is_ascii_alphanumeric() || byte(column - 1) == b')';
        follows && (column..column + number.len()).all(|column| byte(column) == b' ')
    };
    base.is_ascii() && base.contains(char::is_alphabetic) && numbers.iter().all(fit)
}

/// The text with every such exponent and index on its base line.
pub fn one_line(text: &str, notes: &mut Notes) -> Outcome<Option<Rewrite>> {
    if !text.split('\n').any(|line| numbers(line).is_some()) {
        return Ok(None);
    }
    let mut rewrite = Rewrite::default();
    let mut lines = lines(text).peekable();
    let (mut previous, mut insertions) = ("", Vec::new());
    while let Some((start, line)) = lines.next() {
        let next = lines.peek().map_or("", |next| next.1);
        if let Some(numbers) = numbers(line) {
            if fits(&numbers, next) {
                insertions.extend(numbers.into_iter().map(|(column, n)| (column, "^", n)));
                continue;
            }
            if !is_unfinished(previous) && next.trim_end().len() > numbers[0].0 {
                let fault = Fault::new(start + numbers[0].0, "these numbers fit no place below them");
                return Err(fault.hint("print it on one line, with toString, lprint or InputForm"));
            }
        }
        if let Some(indices) = numbers(next).filter(|indices| fits(indices, line)) {
            let below = text[start + line.len() + 1..].split('\n').nth(1).unwrap_or_default();
            if !fits(&indices, below) {
                // An index goes before an exponent in the same column.
                insertions.splice(..0, indices.into_iter().map(|(column, n)| (column, "_", n)));
                lines.next();
            }
        }
        insertions.sort_by_key(|insertion| insertion.0);
        let mut copied = 0;
        for (column, sign, number) in insertions.drain(..) {
            notes.add("numbers on the line above or below are read as exponents or indices");
            rewrite.push(&line[copied..column], start + copied);
            rewrite.text.extend([sign, number]);
            copied = column;
        }
        rewrite.push(&line[copied..], start + copied);
        rewrite.text.push('\n');
        previous = line;
    }
    Ok(Some(rewrite))
}
