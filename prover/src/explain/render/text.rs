//! Plain text. Polynomials stay in the strict form, so they can be pasted.

use super::{WIDTH, fill, prose};
use crate::explain::document::{Block, Document, Row};
use crate::explain::formula::{Atom, Item, Names};

/// Stands for a space at which no line breaks, until the lines are filled.
const TIE: &str = "~";

pub fn text(document: &Document) -> String {
    let names = &document.names;
    let inline = |items: &[Item]| match formula(items) {
        short if short.len() <= WIDTH / 3 => short.replace(' ', TIE),
        long => long,
    };
    let sentences = |source: &str| prose(source, names, str::to_owned, inline);
    let row = |Row { formula: source, remark }: &Row| {
        let left = format!("{}{}", TIE.repeat(4), formula(&names.formula(source)));
        let right = format!("{TIE}[{}]", sentences(remark));
        let whole = right.replace(' ', TIE);
        let right = if whole.len() + 8 <= WIDTH { whole } else { right };
        fill(left.split(' ').chain(right.split(' ').filter(|_| !remark.is_empty())), 8)
            .replace(&format!("  {TIE}"), "  ")
    };
    let blocks = document.blocks.iter().filter_map(|block| {
        Some(match block {
            Block::Heading(title) => format!("{title}\n{}", "-".repeat(title.len())),
            Block::Paragraph(title, source) => fill(format!("{title} {}", sentences(source)).split_whitespace(), 0),
            Block::Display(rows) => rows.iter().map(row).collect::<Vec<_>>().join("\n"),
            Block::Figures(_) => return None,
            Block::EndOfProof => "QED".into(),
            Block::Code(code) => format!("    {code}"),
        })
    });
    blocks.collect::<Vec<_>>().join("\n\n").replace(TIE, " ") + "\n"
}

/// Some prose, not filled.
pub fn one_line(source: &str, names: &Names) -> String {
    prose(source, names, str::to_owned, formula)
}

fn formula(items: &[Item]) -> String {
    let mut text = String::new();
    for Item { atom, spaced, below, above } in items {
        text.extend(spaced.then_some(' '));
        match atom {
            Atom::Name { text: name, primed, .. } => text.extend([*name, if *primed { "'" } else { "" }]),
            Atom::Number(word) | Atom::Word(word) => text += word,
            Atom::Fraction(a, b) => text.extend([a, "/", b]),
            Atom::Symbol(symbol) => text += symbol.text,
            Atom::Times(_) => text.push('*'),
        }
        for (mark, script) in [('_', below), ('^', above)] {
            match script.len() {
                0 => {}
                1 => text += &format!("{mark}{}", formula(script)),
                _ => text += &format!("{mark}({})", formula(script)),
            }
        }
    }
    text
}
