//! LaTeX and Unicode notation, rewritten as a computer algebra system would take it.
//!
//! Where a text marks its mathematics with `$`, `\[` or an environment, each formula, row or column
//! starts a line. What is not known here stays as it is, to be refused.

mod command;
mod pieces;
mod prose;

use std::ops::Range;

use super::symbols;
use crate::input::limits;
use crate::input::source::{Fault, Notes, Outcome, Rewrite};
use pieces::Cutter;
use prose::Prose;

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉", "0123456789");

/// The text in ASCII notation, and with statements for its `sentences`, if it may have any.
pub fn to_ascii(text: &str, sentences: bool, notes: &mut Notes) -> Outcome<Option<Rewrite>> {
    let marked = text.contains(['\\', '$', '&', '`']) || text.contains("_{") || text.contains("_(");
    let cutter = Cutter::new(text);
    if text.is_ascii() && !marked && !(sentences && text.lines().any(|line| cutter.is_sentence(line))) {
        return Ok(None);
    }
    let script = text.lines().any(|line| line.trim_end().ends_with(';') && !line.contains('$'));
    let latex = pieces::next_formula(text, 0).is_some() && (!script || text.contains('\\'));
    let mut markup = Markup::new(text, latex, notes);
    if sentences || latex {
        Prose::write(&mut markup, &cutter.cut(latex)?)?;
    } else {
        markup.copy(0..text.len(), false)?;
    }
    Ok(Some(markup.out))
}

/// The place of the second word of a text that is not known to be harmless.
pub fn second_unclear_word(text: &str) -> Option<usize> {
    let notes = &mut Notes::default();
    let mut markup = Markup::new(text, false, notes);
    let pieces = Cutter::new(text).sentence_alone();
    Prose::new(&mut markup, &pieces).unclear_words().nth(1)
}

struct Markup<'a> {
    text: &'a str,
    offset: usize,
    out: Rewrite,
    /// Whether the text marks its mathematics.
    latex: bool,
    /// Whether this is inside such marks, so that a line end is only a space.
    delimited: bool,
    /// Whether each row is an entry of its own, as in `cases`.
    listing: bool,
    depth: usize,
    notes: &'a mut Notes,
}

impl<'a> Markup<'a> {
    fn new(text: &'a str, latex: bool, notes: &'a mut Notes) -> Self {
        Self { text, offset: 0, out: Rewrite::default(), latex, delimited: false, listing: false, depth: 0, notes }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.offset += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_spaces(&mut self) {
        self.offset = self.text.len() - self.rest().trim_start().len();
    }

    fn emit(&mut self, piece: &str) {
        self.out.push(piece, self.offset.saturating_sub(1));
    }

    fn trim(&mut self) {
        self.out.cut(self.out.text.trim_end_matches(' ').len());
    }

    /// Starts a line, unless one has just been started.
    fn break_line(&mut self) {
        self.trim();
        if !self.out.text.ends_with('\n') {
            self.emit("\n");
        }
    }

    /// Rewrites a stretch of mathematics: a `formula` of a sentence, or else code.
    fn copy(&mut self, range: Range<usize>, formula: bool) -> Outcome<()> {
        let whole = self.text;
        (self.text, self.offset, self.delimited) = (&whole[..range.end], range.start, formula && self.latex);
        while self.offset < range.end {
            self.item()?;
        }
        self.text = whole;
        Ok(())
    }

    /// Rewrites one character or command.
    fn item(&mut self) -> Outcome<()> {
        let (start, rest) = (self.offset, self.rest());
        let Some(c) = rest.chars().next() else { return Ok(()) };
        if self.out.text.len() > limits::MARKUP {
            let limit = format!("{} MiB", limits::MARKUP >> 20);
            return Err(Fault::limit(start, limit, "on text with LaTeX or Unicode"));
        } else if let Some(name) = named_character(rest) {
            self.offset += name.len() + 3;
            self.emit(&format!(" {} ", name.to_ascii_lowercase()));
            return Ok(());
        }
        self.offset += c.len_utf8();
        match c {
            '\\' => return self.command(start),
            '_' if self.exponent_start().is_some() => self.subscript_after_exponent(),
            '_' if self.rest().starts_with(['{', '(']) => self.subscript(),
            '_' if self.out.text.ends_with(' ') && !self.rest().starts_with('[') => {
                self.trim();
                self.emit("_");
            }
            '&' if self.eat("&") && !self.delimited => self.emit(","),
            '&' => {
                self.break_line();
                self.emit(" ");
            }
            '√' => {
                let digits = &self.rest()[..self.rest().bytes().take_while(u8::is_ascii_digit).count()];
                self.offset += digits.len();
                let radicand = if digits.is_empty() { String::new() } else { format!("({digits})") };
                self.out.push(&format!(" sqrt{radicand}"), start);
            }
            '^' if self.delimited && self.rest().bytes().take_while(u8::is_ascii_digit).count() > 1 => {
                self.notes.add("a power such as x^11 is read as x^{11}, though LaTeX raises one digit");
                self.emit("^");
            }
            '~' | '`' => self.emit(" "),
            '\n' if self.delimited => self.emit(" "),
            _ if c.is_ascii() => self.out.push(&rest[..1], start),
            _ if SUPERSCRIPTS.0.contains(c) => self.small(start, SUPERSCRIPTS, "^{", "}"),
            _ if SUBSCRIPTS.0.contains(c) => self.small(start, SUBSCRIPTS, "_", " "),
            _ => self.out.push(&symbols::character(c), start),
        }
        Ok(())
    }

    /// A run of raised or lowered characters.
    fn small(&mut self, start: usize, (small, plain): (&str, &str), open: &str, close: &str) {
        self.offset = self.text.len() - self.rest().trim_start_matches(|c| small.contains(c)).len();
        let plain = |c| small.chars().zip(plain.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
        self.trim();
        self.out.push(open, start);
        self.out.text.extend(self.text[start..self.offset].chars().filter_map(plain));
        self.out.text += close;
    }

    /// Where the `^2` or `^{12}` starts that was just written, if it follows a letter.
    fn exponent_start(&self) -> Option<usize> {
        let tail = self.out.text.bytes().rev().take(12);
        let length = tail.take_while(|byte| byte.is_ascii_digit() || b"{}".contains(byte)).count();
        let base = self.out.text[..self.out.text.len() - length].strip_suffix('^')?;
        (length > 0 && base.ends_with(|c: char| c.is_ascii_alphabetic())).then_some(base.len())
    }

    /// `x^2_1` becomes `x_1^2`.
    fn subscript_after_exponent(&mut self) {
        let exponent = self.exponent_start().map(|start| self.out.cut(start)).unwrap_or_default();
        match self.rest().get(..1).filter(|next| next.starts_with(|c: char| c.is_ascii_alphanumeric())) {
            Some(index) => {
                self.offset += 1;
                self.emit(&format!("_{index}"));
            }
            None => self.subscript(),
        }
        self.emit(&format!("{exponent} "));
    }

    /// `_{1,2}` or `_(1,2)` becomes part of the name: `_1_2`.
    fn subscript(&mut self) {
        self.trim();
        let inside = self.rest().strip_prefix(['{', '(']).unwrap_or_default();
        let end = inside.find(|c: char| !c.is_ascii_alphanumeric() && !", ".contains(c));
        match end.filter(|&end| inside[end..].starts_with(['}', ')'])) {
            Some(end) => {
                self.emit(&format!("_{} ", inside[..end].replace(',', "_").replace(' ', "")));
                self.offset += end + 2;
            }
            None => self.emit("_"),
        }
    }
}

/// What stands in the braces that start a text, if that is short and holds no others.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let end = inside.bytes().take(80).position(|byte| byte == b'{' || byte == b'}')?;
    inside[end..].starts_with('}').then(|| &inside[..end])
}

/// The name in Mathematica's `\[Alpha]`.
fn named_character(text: &str) -> Option<&str> {
    let inside = text.strip_prefix("\\[")?;
    let name = &inside[..inside.bytes().take_while(u8::is_ascii_alphabetic).count()];
    (name.len() > 1 && inside[name.len()..].starts_with(']')).then_some(name)
}
