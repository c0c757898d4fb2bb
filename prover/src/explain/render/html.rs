//! One web page that loads nothing: MathML for the formulas, inline SVG for the figures.

use crate::explain::document::{Block, Document, Row};
use crate::explain::formula::{Atom, Item, Names, Role};

const STYLE: &str = include_str!("page.css");
const ELEMENT_STYLE: &str = include_str!("element.css");

/// Browsers do not break a `math` element, so a formula of more items is set in pieces.
const UNBROKEN: usize = 12;

pub fn html(document: &Document) -> String {
    let (title, body) = (document.title, body(document));
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
{body}</body>
</html>
"#
    )
}

/// One element for another page, whose fonts and colours it takes.
pub fn html_element(document: &Document) -> String {
    format!("<div class=\"unibranch\">\n<style>\n{ELEMENT_STYLE}</style>\n{}</div>\n", body(document))
}

fn body(document: &Document) -> String {
    let (names, mut page) = (&document.names, String::new());
    for block in &document.blocks {
        page += &match block {
            Block::Heading(title) => format!("<h2>{title}</h2>"),
            Block::Paragraph("", source) => format!("<p>{}</p>", sentences(source, names)),
            Block::Paragraph(title, source) => {
                format!("<p><b>{title}</b> {}</p>", sentences(source, names))
            }
            Block::Display(rows) => {
                let rows = rows.iter().map(|Row { formula: source, remark }| {
                    let (left, right) = (formula(&names.formula(source), ""), sentences(remark, names));
                    format!("<div><span>{left}</span> <small>{right}</small></div>\n")
                });
                format!("<div class=\"display\">\n{}</div>", rows.collect::<String>())
            }
            Block::Figures(figures) => {
                let figures = figures.iter().map(|figure| {
                    let (svg, caption) = (&figure.svg, sentences(&figure.caption, names));
                    format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>\n")
                });
                format!("<div class=\"figures\">\n{}</div>", figures.collect::<String>())
            }
            Block::EndOfProof => r#"<p class="end" role="img" aria-label="end of the proof"></p>"#.into(),
            Block::Code(code) => format!("<p><code>{code}</code></p>"),
        };
        page.push('\n');
    }
    page
}

/// Prose, in which no line breaks between a formula and the punctuation after it.
fn sentences(source: &str, names: &Names) -> String {
    let mut parts = source.split('$');
    let mut text = parts.next().unwrap_or_default().to_string();
    while let (Some(source), Some(words)) = (parts.next(), parts.next()) {
        let (attached, rest) = words.split_at(words.find(' ').unwrap_or(words.len()));
        text.extend([&formula(&names.formula(source), attached), rest]);
    }
    text
}

fn formula(items: &[Item], attached: &str) -> String {
    let (mut text, mut start) = (String::from(r#"<span class="f"><math>"#), 0);
    for (i, item) in items.iter().enumerate() {
        text += &element(items, i);
        let between_terms = matches!(item.role(), Role::Relation | Role::Comma) || is_infix(items, i);
        let in_long_term = matches!(item.atom, Atom::Times(_)) && i - start > UNBROKEN;
        if items.len() > UNBROKEN && (between_terms || in_long_term) {
            (text, start) = (text + r#"</math></span><wbr><span class="f"><math>"#, i);
        }
    }
    text + "</math>" + attached + "</span>"
}

/// Whether an item is a sign between two terms.
fn is_infix(items: &[Item], i: usize) -> bool {
    items[i].role() == Role::Sign && i > 0 && matches!(items[i - 1].role(), Role::Letter | Role::Close)
}

fn element(items: &[Item], i: usize) -> String {
    let Item { atom, below, above, .. } = &items[i];
    let operator = |c: char, left: f32, right: f32| {
        format!(r#"<mo stretchy="false" lspace="{left}em" rspace="{right}em">{c}</mo>"#)
    };
    let script = |items: &[Item]| (0..items.len()).map(|i| element(items, i)).collect::<String>();
    let (mut below, above) = (script(below), script(above));
    let base = match *atom {
        Atom::Name { stem, index, primed, .. } => {
            if !index.is_empty() {
                below = format!("<mn>{index}</mn>");
            }
            format!("<mi>{stem}{}</mi>", if primed { "′" } else { "" })
        }
        Atom::Number(digits) => format!("<mn>{digits}</mn>"),
        Atom::Fraction(a, b) => format!("<mfrac><mn>{a}</mn><mn>{b}</mn></mfrac>"),
        Atom::Word(word) => format!("<mtext>{word}</mtext>"),
        Atom::Times(true) => operator('·', 0.15, 0.15),
        Atom::Times(false) => operator('\u{2062}', 0.0, 0.12),
        Atom::Symbol(symbol) => match (symbol.role, if symbol.source == '-' { '−' } else { symbol.source }) {
            (Role::Letter, c) => format!("<mi>{c}</mi>"),
            (Role::Relation, c) => operator(c, 0.28, 0.28),
            (Role::Comma, c) => operator(c, 0.0, 0.25),
            (_, c) if is_infix(items, i) => operator(c, 0.22, 0.22),
            (_, c) => operator(c, 0.0, 0.0),
        },
    };
    match (below.is_empty(), above.is_empty()) {
        (true, true) => base,
        (false, true) => format!("<msub>{base}<mrow>{below}</mrow></msub>"),
        (true, false) => format!("<msup>{base}<mrow>{above}</mrow></msup>"),
        (false, false) => {
            format!("<msubsup>{base}<mrow>{below}</mrow><mrow>{above}</mrow></msubsup>")
        }
    }
}
