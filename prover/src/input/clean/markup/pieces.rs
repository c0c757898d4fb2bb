//! A text with sentences, cut into words, formulas and lines of code.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::prose::vocabulary::{JOINTS, is_known};
use super::{braced, named_character};
use crate::input::account::Verb;
use crate::input::clean::lines;
use crate::input::names;
use crate::input::source::{Fault, Outcome};

const ENVIRONMENTS: [&str; 9] =
    ["equation", "align", "eqnarray", "gather", "multline", "displaymath", "split", "cases", "array"];
/// A line that starts with one of these is code.
#[rustfmt::skip]
const CODE: [&str; 23] = [
    "for", "if", "while", "from", "import", "def", "return", "else", "elif", "end", "using", "use", "function", "proc",
    "ring", "poly", "int", "print", "assert", "time", "do", "try", "procedure",
];
const HEADERS: [&str; 8] = ["field", "vars", "variables", "at", "point", "ideal", "char", "characteristic"];
/// English words that statements have too.
#[rustfmt::skip]
const SHARED: [&str; 21] = [
    "and", "or", "not", "in", "if", "then", "else", "do", "from", "to", "of", "over", "at", "near", "around", "where",
    "field", "point", "origin", "real", "complex",
];
/// LaTeX's commands whose argument is a part of the text.
const TEXTS: [&str; 8] = ["emph", "underline", "footnote", "caption", "title", "section", "subsection", "paragraph"];
const ACCENTS: [&str; 4] = ["\\^", "\\'", "\\\"", "\\`"];
const SIGNS: [char; 9] = ['+', '-', '−', '*', '/', '^', '=', '·', '>'];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Word,
    /// What stands between `$` and `$`, or the like.
    Formula,
    /// Symbols between two spaces in a sentence.
    Symbols,
    /// A whole line that is no sentence.
    Code,
    Comma,
    /// The end of a sentence.
    Stop,
}

#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// A word without the punctuation and the emphasis around it.
fn core(word: &str) -> &str {
    let argument = word.strip_prefix('\\').and_then(|command| command.split_once('{'));
    let text = |(name, _): &(&str, &str)| name.starts_with("text") || TEXTS.contains(&name.trim_end_matches('*'));
    let word = argument.filter(text).map_or(word, |(_, word)| word);
    let word = word.trim_end_matches([')', '}', ']', '"', '”', '\'', '’', '.', ',', ';', ':', '?', '!']);
    word.trim_end_matches(['*', '.', ':', ',']).trim_start_matches(['(', '"', '“', '\'', '‘', '*'])
}

/// Whether a word is made as those of a language are, and is no product of variables.
fn is_wordlike(word: &str) -> bool {
    // As in `3-space`.
    let counted = word.split_once('-').filter(|(count, noun)| count.parse::<u8>().is_ok() && noun.len() > 3);
    let word = counted.map_or(word, |(_, noun)| noun);
    // An accent may be a character of its own.
    let letter =
        |c: char| c.is_ascii_alphabetic() || matches!(c, 'À'..='ž' | '\u{300}'..='\u{36f}') && !"×÷".contains(c);
    let is_word =
        |part: &str| part.len() > 1 && (is_known(part) || names::is_foreign(part) && part.contains(char::is_lowercase));
    word.chars().all(|c| letter(c) || c == '.' || JOINTS.contains(&c))
        && (word.split(JOINTS).any(|part| !part.contains('.') && is_word(part))
            || ["i.e", "e.g", "I'm", "I'd"].contains(&word))
}

/// Cuts up texts that assign some names.
pub struct Cutter<'a> {
    text: &'a str,
    /// The words that stand before a `=`, and so are names wherever they occur.
    assigned: FxHashSet<&'a str>,
    pieces: Vec<Piece>,
}

impl<'a> Cutter<'a> {
    pub fn new(text: &'a str) -> Self {
        let name = |(i, _)| {
            let before = text[..i].trim_end_matches([' ', ':']);
            &before[before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len()..]
        };
        Self { text, assigned: text.match_indices('=').map(name).collect(), pieces: Vec::new() }
    }

    /// Whether a line is a sentence or a title, rather than a statement.
    pub fn is_sentence(&self, line: &str) -> bool {
        let line = line.trim();
        let code = line.find("(\"").or(line.find("('")).or(line.find("[\"")).or(line.starts_with('"').then_some(0));
        let words = || line[..code.unwrap_or(line.len())].split_whitespace().map(core);
        let is_word = |word: &&str| word.len() > 1 && is_wordlike(word) && !self.assigned.contains(word);
        let is_english = |word: &&str| {
            is_word(word)
                && is_known(word)
                && !SHARED.contains(word)
                && (Verb::of(word).is_none() || ["is", "by", "curve", "Curve"].contains(word))
        };
        let (first, count) = (words().next().unwrap_or_default(), words().filter(is_english).count());
        let capital = first.starts_with(char::is_uppercase) && is_word(&first) && Verb::of(first).is_none();
        let opens = is_english(&first) || capital && words().nth(1).is_some_and(|second| is_word(&second));
        let links = words().skip(1).any(|word| matches!(word, "with" | "when") || word == "for" && !line.contains('['));
        // As in `print(p, " with exponent ", e)`, and Macaulay2's `vertices N`.
        let call = line.split_once('(').is_some_and(|(name, _)| Verb::of(name).is_some() && !name.contains(' '));
        let applied = line.split_once(' ').is_some_and(|(_, name)| self.assigned.contains(name)) && !capital;
        let keyword = CODE.contains(&first) && (count < 3 || line.ends_with([':', ';']));
        if keyword || call && line.ends_with(')') || applied || line.contains("Polynomial Ring in") {
            false
        } else if HEADERS.iter().any(|header| first.eq_ignore_ascii_case(header)) {
            count > 2
        } else if line.ends_with(';') {
            opens && (capital || first == "let") && !line.contains(":=")
        } else {
            count > 1 || opens || links || line.ends_with('?') && words().any(|word| is_word(&word))
        }
    }

    /// The pieces of the text. If it is `delimited`, its formulas are marked as in LaTeX.
    pub fn cut(mut self, delimited: bool) -> Outcome<Vec<Piece>> {
        if let Some(start) = self.text.find("~~").filter(|_| !delimited) {
            return Err(Fault::new(start, "this may strike something out").hint("delete what does not count"));
        }
        let mut offset = 0;
        while let Some((start, open, close)) = next_formula(self.text, offset).filter(|_| delimited) {
            self.between(offset..start, delimited);
            let inside = start + open;
            let mut ends = self.text[inside..].match_indices(&close).map(|(i, _)| inside + i);
            let end = ends.find(|&end| close != "$" || !self.text[..end].ends_with('\\'));
            let end = end.ok_or_else(|| Fault::new(start, "this formula is never closed"))?;
            self.push(Kind::Formula, inside..end);
            offset = end + close.len();
        }
        self.between(offset..self.text.len(), delimited);
        Ok(self.pieces)
    }

    /// The pieces of a text that is known to be words.
    pub fn sentence_alone(mut self) -> Vec<Piece> {
        self.sentence(self.text);
        self.pieces
    }

    fn push(&mut self, kind: Kind, range: Range<usize>) {
        self.pieces.push(Piece { kind, range });
    }

    fn between(&mut self, range: Range<usize>, delimited: bool) {
        let text = self.text;
        for (start, line) in lines(&text[range.clone()]) {
            let (start, end) = (range.start + start, range.start + start + line.len());
            let whole =
                (start == 0 || text[..start].ends_with('\n')) && (end == text.len() || text[end..].starts_with('\n'));
            let first = line.split_whitespace().next().map_or("", core);
            let statement = line.contains(['^', '=']) && !line.contains('\\')
                || HEADERS.iter().any(|h| first.eq_ignore_ascii_case(h));
            if whole && (statement || !delimited) && !self.is_sentence(line) {
                self.push(Kind::Code, start..end);
            } else if whole && line.trim().is_empty() {
                self.push(Kind::Stop, start..start);
            } else {
                self.sentence(line);
                if !delimited && !line.trim_end().ends_with(SIGNS) {
                    self.push(Kind::Code, end..end);
                }
            }
        }
    }

    /// Cuts a part of a line at its spaces.
    fn sentence(&mut self, line: &'a str) {
        let place = |part: &str| {
            let start = part.as_ptr().addr() - self.text.as_ptr().addr();
            start..start + part.len()
        };
        let words: Vec<_> =
            line.split(|c: char| c.is_whitespace() || c == '~').filter(|word| !word.is_empty()).collect();
        let is_dash = |i: usize| {
            let english = |word: &&str| is_wordlike(core(word)) && is_known(core(word));
            words.get(i).is_some_and(|word| ["-", "–", "—", "*"].contains(word))
                && words.get(i + 1).is_some_and(english)
        };
        let mut pieces = Vec::new();
        for (i, &word) in words.iter().enumerate() {
            let (before, after) =
                (if i > 0 { words[i - 1] } else { "" }, words.get(i + 1).copied().unwrap_or_default());
            let operand = before.ends_with(SIGNS) && !before.ends_with("**") && !is_dash(i - 1)
                || after.len() <= 2 && after.starts_with(SIGNS) && !is_dash(i + 1);
            let article = matches!(core(word), "a" | "A" | "I")
                && (is_wordlike(core(after)) || after.is_empty() && word.len() == 1 && line.ends_with(' '));
            let symbols = word.trim_end_matches([',', ';', '?', '!', '”']);
            let symbols = if symbols.ends_with("..") { symbols } else { symbols.trim_end_matches('.') };
            let command = word.starts_with('\\')
                && !["\\mathbb", "\\frac", "\\sqrt", "\\left"].iter().any(|c| word.starts_with(c));
            let english = article || is_wordlike(core(word)) && !self.assigned.contains(core(word));
            // Commands such as `\cite{...}`, names such as `L\^e`, and the punctuation beside a formula, say nothing.
            let accented = word.starts_with(char::is_uppercase) && ACCENTS.iter().any(|accent| word.contains(accent));
            let layout = (command && !word.contains('^') || accented) && !operand;
            let punctuation = core(word).is_empty() && !symbols.contains("..") && (i == 0 || i + 1 == words.len());
            if english && !operand {
                pieces.push((Kind::Word, place(core(word))));
            } else if is_dash(i) {
                pieces.push((Kind::Comma, place(word)));
            } else if !layout && !punctuation {
                pieces.push((Kind::Symbols, place(symbols)));
            }
            let end = place(word).end;
            match word.trim_end_matches([')', '"', '”', '}', '*']).chars().last() {
                Some(',') => pieces.push((Kind::Comma, end..end)),
                Some('.' | '?' | '!' | ';') if !word.ends_with("..") => pieces.push((Kind::Stop, end..end)),
                _ => {}
            }
        }
        pieces.into_iter().for_each(|(kind, range)| self.push(kind, range));
    }
}

/// The offset of the first formula from `offset` on, the length of its opening mark, and its closing mark.
pub fn next_formula(text: &str, offset: usize) -> Option<(usize, usize, String)> {
    text[offset..].match_indices(['$', '\\']).find_map(|(i, _)| {
        let (before, rest) = text.split_at(offset + i);
        let (open, close) = match rest.as_bytes() {
            _ if before.ends_with('\\') || named_character(rest).is_some() => return None,
            [b'$', b'$', ..] => (2, "$$".into()),
            [b'$', ..] if rest[1..].contains('$') => (1, "$".into()),
            [_, b'[', ..] => (2, "\\]".into()),
            [_, b'(', ..] => (2, "\\)".into()),
            _ => {
                let name = braced(rest.strip_prefix("\\begin")?)?;
                ENVIRONMENTS.iter().find(|&environment| name.contains(environment))?;
                (0, format!("\\end{{{name}}}"))
            }
        };
        Some((before.len(), open, close))
    })
}
