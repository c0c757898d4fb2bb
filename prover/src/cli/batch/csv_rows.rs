//! Rows of a table, as spreadsheets save it.

use std::io::{self, Cursor, Read};

use serde_json::Value;

use super::lines::{Line, too_long};
use super::row::{Entries, Key};
use super::rows::Record;
use crate::input::{check_heading, limits};
use crate::{Error, ReadOptions, Result};

const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// The separator of a table with one column, in whose cells any other may stand.
const NO_SEPARATOR: u8 = 0x1f;
/// What programs write for an empty cell.
const EMPTY: [&str; 6] = ["na", "n/a", "nan", "null", "none", "-"];

fn reader<R: Read>(separator: u8, text: R) -> csv::Reader<R> {
    csv::ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text)
}

/// A cell without what keeps a spreadsheet from taking it for a formula.
fn cell(text: &str) -> &str {
    let text = text.trim();
    let unquoted = |text| str::strip_prefix(text, '"').and_then(|text: &str| text.strip_suffix('"'));
    let guarded = text.strip_prefix('\'').filter(|rest| !rest.ends_with('\''));
    guarded.or(unquoted(text.strip_prefix('=').unwrap_or(text)).filter(|inside| !inside.contains('"'))).unwrap_or(text)
}

/// The line that names the columns.
pub struct Header {
    line: u64,
    separator: u8,
    names: Vec<String>,
}

impl Header {
    /// The first of the lines that name the most keys, if one does.
    pub fn find(lines: &[Line]) -> Option<Self> {
        let mut best = (0, None);
        let mut formulas = false;
        for line in lines {
            let text = line.trimmed().trim_start_matches(['#', ' ']);
            for separator in SEPARATORS.into_iter().filter(|&c| text.as_bytes().contains(&c)).chain([NO_SEPARATOR]) {
                // A first column with no name keeps its tab.
                let padded =
                    line.text.as_deref().ok().filter(|_| separator == b'\t' && !line.trimmed().starts_with('#'));
                let Some(Ok(cells)) = reader(separator, padded.unwrap_or(text).as_bytes()).into_records().next() else {
                    continue;
                };
                let names: Vec<_> = cells.iter().map(|name| cell(name).to_string()).collect();
                let keys: Vec<_> = names.iter().filter_map(|name| Key::of(name).or(Key::near(name))).collect();
                let score = keys.len() + 2 * usize::from(names.iter().any(|name| Key::of(name) == Some(Key::Ideal)));
                let words = !text.contains(['^', '*']) || score > 3;
                if score > best.0.max(1) && words && (names.len() > 1 || !formulas) {
                    best = (score, Some(Self { line: line.number, separator, names }));
                }
            }
            formulas |= text.contains('^') && !line.is_blank();
        }
        best.1
    }

    /// Refuses a line above the header that gives a field or a point, if no column or default does.
    pub fn check_title(&self, lines: &[Line], defaults: &ReadOptions) -> Result<()> {
        let has = |key| self.names.iter().any(|name| Key::of(name) == Some(key));
        let mut given = defaults.clone();
        given.field = given.field.or((has(Key::Field) || has(Key::Prime)).then(String::new));
        given.at = given.at.or(has(Key::At).then(String::new));
        lines.iter().take_while(|line| line.number < self.line).try_for_each(|line| {
            let title = line.trimmed().trim_matches([char::from(self.separator), '"']);
            check_heading(line.number, title, &given)
        })
    }
}

/// Lines as the bytes that they decode to, one line at each read.
struct Text<I> {
    lines: I,
    rest: Cursor<String>,
    /// The number and the end of the last line.
    place: (u64, u64),
    /// The bytes since the last row.
    length: usize,
    /// Why a line since the last row has no text, or why the file has no more lines.
    bad_line: Option<Error>,
    failure: Option<Error>,
    ended: bool,
}

impl<I: Iterator<Item = Result<Line>>> Read for Text<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.position() as usize == self.rest.get_ref().len() {
            match self.lines.next().filter(|_| self.length <= 2 * limits::BYTES) {
                Some(Ok(Line { number, end, text })) => {
                    let text = text.unwrap_or_else(|error| {
                        self.bad_line = Some(error);
                        "?".into()
                    });
                    (self.place, self.length) = ((number, end), self.length + text.len());
                    self.rest = Cursor::new(text + "\n");
                }
                other => (self.failure, self.ended) = (other.and_then(Result::err), true),
            }
        }
        self.rest.read(buffer)
    }
}

pub struct CsvRows<I> {
    header: Header,
    reader: csv::Reader<Text<I>>,
}

impl<I: Iterator<Item = Result<Line>>> CsvRows<I> {
    pub fn new(mut header: Header, mut lines: I) -> Self {
        lines.by_ref().take(header.line as usize).for_each(drop);
        if !header.names.iter().any(|name| Key::of(name) == Some(Key::Id)) {
            let label = header.names.iter_mut().find(|name| ["name", "label"].contains(&&*name.to_lowercase()));
            label.into_iter().for_each(|name| *name = "id".into());
        }
        let rest = Cursor::default();
        let text = Text { lines, rest, place: (0, 0), length: 0, bad_line: None, failure: None, ended: false };
        Self { reader: reader(header.separator, text), header }
    }

    /// Whether a row is empty, a comment, a rule or the header again.
    fn is_layout(&self, cells: &[&str]) -> bool {
        let comment =
            cells[0].starts_with('#') && (cells[0].starts_with("# ") || cells[1..].iter().all(|cell| cell.is_empty()));
        let rule = cells.iter().all(|cell| cell.chars().all(|c| "-:\u{feff}\0\x1a".contains(c)));
        let again = cells.len() == self.header.names.len()
            && cells
                .iter()
                .zip(&self.header.names)
                .any(|(cell, name)| cell == name && Key::of(name) == Some(Key::Ideal));
        let fence = cells[0].starts_with("```");
        comment && !cells[0].starts_with("#N") || rule || again || fence
    }

    fn entries(&self, cells: &[&str]) -> Result<Entries> {
        let named = self.header.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        if cells.iter().skip(named).any(|cell| !cell.is_empty()) {
            return Err(Error::input(
                "the row has more cells than the header: put quotes around a cell that holds the separator",
            ));
        }
        let filled = |(name, cell): &(&String, &&str)| {
            let placeholder =
                EMPTY.iter().any(|empty| cell.eq_ignore_ascii_case(empty)) && Key::of(name) != Some(Key::Id);
            // An empty `ideal` is still that row's curve, whatever other columns there are.
            !name.is_empty() && (!cell.is_empty() && !placeholder || Key::of(name) == Some(Key::Ideal))
        };
        Ok(self
            .header
            .names
            .iter()
            .zip(cells)
            .filter(filled)
            .map(|(name, &cell)| (name.clone(), Value::from(cell)))
            .collect())
    }
}

impl<I: Iterator<Item = Result<Line>>> Iterator for CsvRows<I> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let record = self.reader.records().next();
            let text = self.reader.get_mut();
            if let Some(failure) = text.failure.take() {
                return Some(Err(failure));
            }
            let record = record?.expect("the text is UTF-8, and its rows may have any length");
            let ((last, end), unclosed, bad_line) = (text.place, text.ended, text.bad_line.take());
            let long = std::mem::take(&mut text.length) > limits::BYTES;
            let line = last + u64::from(unclosed) - record.as_slice().matches('\n').count() as u64;
            let cells: Vec<_> = record.iter().map(cell).collect();
            let entries = match bad_line {
                _ if unclosed => {
                    Err(Error::input("a quote in this row is never closed, so the rest of the file is not read"))
                }
                Some(error) => Err(error),
                None if long => Err(too_long()),
                None if self.is_layout(&cells) => continue,
                None => self.entries(&cells),
            };
            return Some(Ok(Record { line, end, entries }));
        }
    }
}
