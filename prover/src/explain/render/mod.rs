//! The three ways to set a document. None of them holds a sentence of the proof.

mod html;
mod latex;
mod text;

pub use html::{html, html_element};
pub use latex::latex;
pub use text::{one_line, text};

use super::formula::{Item, Names};

/// The width to which lines are filled.
const WIDTH: usize = 80;

/// Sets the words and the formulas of some prose, each in its own way.
fn prose(source: &str, names: &Names, words: impl Fn(&str) -> String, formula: impl Fn(&[Item]) -> String) -> String {
    let set = |(i, part)| if i % 2 == 0 { words(part) } else { formula(&names.formula(part)) };
    source.split('$').enumerate().map(set).collect()
}

/// Fills lines with pieces, which a space separates. Each line but the first is indented.
fn fill<'a>(pieces: impl IntoIterator<Item = &'a str>, indent: usize) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for piece in pieces {
        let length = piece.chars().count();
        if column > indent && column + 1 + length > WIDTH {
            text += &format!("\n{}", " ".repeat(indent));
            column = indent;
        } else if column > 0 {
            text.push(' ');
            column += 1;
        }
        text += piece;
        column += length;
    }
    text
}
