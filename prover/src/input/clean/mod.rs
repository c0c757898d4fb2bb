//! Passes that leave only what was typed as input, in plain ASCII notation.

mod comments;
mod markup;
mod pretty;
mod symbols;
mod transcript;

use super::source::{Notes, Source};
use crate::Result;
pub use markup::second_unclear_word;

/// Starts a statement that stands for words of prose. Nobody types it.
pub const REMARK: &str = "\u{1}";

/// Removes prompts and comments. What a system printed is removed too, unless `outputs` is set.
///
/// Returns whether the text is a transcript.
pub fn strip(source: &mut Source, outputs: bool, notes: &mut Notes) -> Result<bool> {
    let habits = comments::Habits::of(source.text());
    let inputs = transcript::inputs(source.text(), outputs);
    let transcript = inputs.is_some();
    source.apply(|_| Ok(inputs))?;
    source.apply(|text| comments::remove(text, &habits, notes))?;
    Ok(transcript)
}

/// Rewrites raised exponents, LaTeX and Unicode, and the `sentences` if there may be any.
pub fn flatten(source: &mut Source, sentences: bool, notes: &mut Notes) -> Result<()> {
    source.apply(|text| pretty::one_line(text, notes))?;
    source.apply(|text| markup::to_ascii(text, sentences, notes))
}

/// The lines of a text, each with its offset and without its line end.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |offset, line| {
        let start = *offset;
        *offset += line.len() + 1;
        Some((start, line))
    })
}

/// Whether a line stops in the middle of an expression.
fn is_unfinished(line: &str) -> bool {
    line.trim_end().ends_with(['+', '-', '*', '/', '^', ',', '=', '\\', '(', '[', '{', '|'])
}

/// Whether a line starts with one of the keywords that come before `ideal`.
fn is_header(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default();
    ["field", "vars", "at"].iter().any(|keyword| first.eq_ignore_ascii_case(keyword))
}
