//! A user's text, its rewritings, and errors that point into it.
//!
//! Each pass of [`super::clean`] rewrites the text and records where its pieces came from, so a
//! [`Fault`] at an offset of the last text can be shown in the text as typed.

use std::borrow::Cow;
use std::fmt::Display;

use crate::{Error, ErrorKind};

/// The characters shown on each side of a caret.
const CONTEXT: usize = 48;

/// An error at an offset of the text being read.
#[derive(Clone, Debug)]
pub struct Fault {
    pub offset: usize,
    pub error: Error,
    hint: Option<String>,
}

/// The result of reading a piece of text.
pub type Outcome<T> = Result<T, Fault>;

impl Fault {
    pub fn at(offset: usize, error: Error) -> Self {
        Self { offset, error, hint: None }
    }

    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self::at(offset, Error::input(message))
    }

    pub fn limit(offset: usize, limit: impl Display, what: &str) -> Self {
        Self::at(offset, Error::limit(format!("this is past the limit of {limit} {what}")))
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }
}

/// The sentences that tell the user which rules were applied, each once.
#[derive(Default)]
pub struct Notes(pub Vec<String>);

impl Notes {
    pub fn add(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.0.contains(&note) {
            self.0.push(note);
        }
    }
}

/// Text under construction, with the offset in an earlier text of some of its own offsets.
#[derive(Clone, Debug, Default)]
pub struct Rewrite {
    pub text: String,
    marks: Vec<(u32, u32)>,
}

impl Rewrite {
    /// A text that stands for the earlier one at `origin`.
    pub fn of(text: &str, origin: usize) -> Self {
        let mut rewrite = Self::default();
        rewrite.push(text, origin);
        rewrite
    }

    /// Appends a piece that stands for the earlier text at `origin`.
    pub fn push(&mut self, piece: &str, origin: usize) {
        let mark = (self.text.len() as u32, origin as u32);
        let shift = |(new, old): (u32, u32)| new.wrapping_sub(old);
        if self.marks.last().is_none_or(|&last| shift(last) != shift(mark)) {
            self.marks.push(mark);
        }
        self.text += piece;
    }

    /// Takes back what follows the first `length` bytes.
    pub fn cut(&mut self, length: usize) -> String {
        self.marks.truncate(self.marks.partition_point(|mark| mark.0 as usize <= length));
        self.text.split_off(length)
    }

    /// A fault in this text, moved to the earlier one.
    pub fn trace(&self, fault: Fault) -> Fault {
        Fault { offset: self.origin(fault.offset), ..fault }
    }

    /// The offset in the earlier text that an offset in this one stands for.
    pub fn origin(&self, offset: usize) -> usize {
        let before = &self.marks[..self.marks.partition_point(|mark| mark.0 as usize <= offset)];
        before.last().map_or(offset, |&(new, old)| old as usize + offset - new as usize)
    }
}

/// A text as typed, and what the passes have made of it.
pub struct Source<'a> {
    /// The option that gave the text; empty for a curve.
    option: &'a str,
    typed: Cow<'a, str>,
    rewrites: Vec<Rewrite>,
}

impl<'a> Source<'a> {
    pub fn new(option: &'a str, typed: impl Into<Cow<'a, str>>) -> Self {
        Self { option, typed: typed.into(), rewrites: Vec::new() }
    }

    /// The text after the last pass.
    pub fn text(&self) -> &str {
        self.rewrites.last().map_or(&self.typed, |rewrite| &rewrite.text)
    }

    /// Runs a pass, which returns `None` if it has nothing to do.
    pub fn apply(&mut self, pass: impl FnOnce(&str) -> Outcome<Option<Rewrite>>) -> crate::Result<()> {
        let rewrite = pass(self.text()).map_err(|fault| self.error(fault))?;
        self.rewrites.extend(rewrite);
        Ok(())
    }

    /// The text as typed, split at an offset of the last text.
    fn split(&self, offset: usize) -> (&str, &str) {
        let offset = self.rewrites.iter().rev().fold(offset, |offset, pass| pass.origin(offset));
        let mut offsets = (0..=offset.min(self.typed.trim_end().len())).rev();
        self.typed.split_at(offsets.find(|&i| self.typed.is_char_boundary(i)).unwrap_or(0))
    }

    /// The number of the line, as typed, that holds an offset of the last text.
    pub fn line(&self, offset: usize) -> usize {
        1 + self.split(offset).0.bytes().filter(|&byte| byte == b'\n').count()
    }

    /// The error for a person: the place, the cause, the line with a caret, and the hint.
    pub fn error(&self, fault: Fault) -> Error {
        let (before, after) = self.split(fault.offset);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = before.chars().count();
        let left = match column.checked_sub(CONTEXT) {
            Some(cut @ 1..) => "...".chars().chain(before.chars().skip(cut)).map(shown).collect(),
            _ => before.chars().map(shown).collect::<String>(),
        };
        let place = match self.option {
            "" => format!("line {}", self.line(fault.offset)),
            option => option.into(),
        };
        let caret = " ".repeat(left.chars().count());
        let (cause, right) = (&fault.error, abridged(after));
        let mut message = format!("{place}, column {}: {cause}\n  {left}{right}\n  {caret}^", column + 1);
        message.extend(fault.hint.map(|hint| format!("\nhint: {hint}")));
        match fault.error.kind() {
            ErrorKind::Limit => Error::limit(message),
            _ => Error::input(message),
        }
    }
}

/// The start of a user's text, fit for a terminal.
pub fn abridged(text: &str) -> String {
    let mut start: String = text.chars().take(CONTEXT).map(shown).collect();
    if text.chars().nth(CONTEXT).is_some() {
        start += "...";
    }
    start
}

fn shown(c: char) -> char {
    match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
