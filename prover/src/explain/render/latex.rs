//! LaTeX that needs only amsmath, as a document of its own or as a part of one. It uses TikZ if that is there.

use super::{fill, prose};
use crate::explain::document::{Block, Document, Row};
use crate::explain::formula::{Atom, Item};

/// LaTeX sets `\@nodocument` to `\relax` at `\begin{document}`, which tells the two uses apart.
/// Displays are lists of inline formulas, since those break across lines.
const START: &str = r"% Written by unibranch. Compile this file alone, or \input it into a paper that loads amsmath.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\unibranchstart{\begingroup}
  \def\unibranchstop{\par\endgroup}
\else
  \def\unibranchstart{\documentclass{article}\usepackage{amsmath}PACKAGES\begin{document}}
  \def\unibranchstop{\end{document}}
\fi
\unibranchstart
\setlength{\parindent}{0pt}\setlength{\emergencystretch}{4em}
\def\unibranchdisplay#1{\begin{list}{}{\leftmargin=4em \itemindent=-2em
  \topsep=4pt \partopsep=0pt \itemsep=2pt \parsep=0pt}\raggedright#1\end{list}}";

const LOAD_TIKZ: &str = r"\IfFileExists{tikz.sty}{\usepackage{tikz}}{}";

const SQUARE: &str = r"\nopagebreak\hspace*{\fill}\fbox{\rule{0pt}{1pt}\rule{1pt}{0pt}}";

pub fn latex(document: &Document) -> String {
    let names = &document.names;
    let words = |text: &str| text.replace('ö', r#"\"o"#).replace('é', r"\'e");
    let sentences = |source: &str| prose(source, names, words, |items| format!("${}$", formula(items)));
    let filled = |text: String| fill(text.split_whitespace(), 0);
    let row = |Row { formula: source, remark }: &Row| {
        let remark = match sentences(remark) {
            remark if remark.is_empty() => remark,
            remark => format!(r"\quad {{\small({remark})}}"),
        };
        filled(format!(r"\item ${}${remark}", formula(&names.formula(source))))
    };
    let blocks = document.blocks.iter().filter_map(|block| {
        Some(match block {
            Block::Heading(title) => format!(r"\bigbreak\textbf{{{title}.}}\par\nopagebreak"),
            Block::Paragraph("", source) => filled(sentences(source)),
            Block::Paragraph(title, source) => filled(format!(r"\smallskip\emph{{{title}}} {}", sentences(source))),
            Block::Display(rows) => {
                let rows: Vec<_> = rows.iter().map(row).collect();
                format!("\\unibranchdisplay{{\n{}}}", rows.join("\n"))
            }
            Block::Figures(figures) => {
                let drawn =
                    figures.iter().filter_map(|f| Some(figure(f.tikz.as_ref()?, &filled(sentences(&f.caption)))));
                drawn.reduce(|all, next| all + "\n\n" + &next)?
            }
            Block::EndOfProof => SQUARE.into(),
            Block::Code(code) => {
                let (a, b) = code.split_at(code.len() / 2);
                format!(r"\nopagebreak{{\raggedright\small\texttt{{{a}\allowbreak {b}}}\par}}")
            }
        })
    });
    let body = blocks.collect::<Vec<_>>().join("\n\n");
    let packages = if body.contains(r"\begin{tikzpicture}") { LOAD_TIKZ } else { "" };
    format!("{}\n\n{body}\n\n\\unibranchstop\n", START.replace("PACKAGES", packages))
}

/// A picture with its caption, or a remark in its place if the paper does not load TikZ.
fn figure(tikz: &str, caption: &str) -> String {
    format!(
        "\\ifdefined\\tikzpicture\n\\begin{{center}}\n{tikz}\\par\\nopagebreak\\small\n{caption}\n\\end{{center}}\n\
         \\else\n(Load the package tikz to see a picture here.)\n\\fi"
    )
}

fn formula(items: &[Item]) -> String {
    let is_word = |item: &Item| matches!(item.atom, Atom::Name { stem, .. } if stem.len() > 1);
    let mut text = String::new();
    for (i, Item { atom, spaced, below, above }) in items.iter().enumerate() {
        text.extend((*spaced && !text.ends_with(' ')).then_some(' '));
        text += &match *atom {
            Atom::Name { stem, index, primed, .. } => name(stem, index, primed),
            Atom::Number(digits) => digits.into(),
            Atom::Fraction(a, b) => format!(r"\tfrac{{{a}}}{{{b}}}"),
            Atom::Word(word) => format!(r"\operatorname{{{word}}}"),
            Atom::Symbol(symbol) => symbol.latex.into(),
            Atom::Times(true) => r"\cdot ".into(),
            Atom::Times(false) if items[i.saturating_sub(1)..].iter().take(3).any(is_word) => r"\,\allowbreak ".into(),
            Atom::Times(false) => " ".into(),
        };
        for (mark, script) in [('_', below), ('^', above)] {
            if !script.is_empty() {
                text += &format!("{mark}{{{}}}", formula(script));
            }
        }
    }
    text.trim_end().into()
}

fn name(stem: &str, index: &str, primed: bool) -> String {
    let mut text = stem.to_string();
    if stem.len() > 1 {
        text = format!(r"\mathit{{{}}}", stem.replace('_', r"\_"));
    }
    if !index.is_empty() {
        text += &format!("_{{{index}}}");
    }
    // The braces let the name take an exponent.
    if primed { format!("{{{text}'}}") } else { text }
}
