//! Rows in JSON: one object a line, or the items of an array.

use std::collections::VecDeque;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};

use super::lines::{Line, too_long};
use super::row::{EXAMPLE, Entries};
use super::rows::Record;
use crate::input::limits;
use crate::{Error, Result};

/// Whether a line starts a JSON object or an array of rows, and is no list of polynomials.
pub fn opens(line: &str) -> bool {
    let rest = line.get(1..).unwrap_or_default().trim_start();
    let keyed = rest.starts_with(['"', '\'']) || rest.is_empty() || rest == "}";
    line.starts_with('{') && keyed || line.starts_with('[') && (rest.is_empty() || rest.starts_with(['{', '"', ']']))
}

/// A map would silently drop the first of two entries with one key.
struct InOrder;

impl<'de> Visitor<'de> for InOrder {
    type Value = Entries;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Entries, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// The entries of an object, which a comma may follow.
pub fn object(text: &str) -> Result<Entries> {
    let mut json = serde_json::Deserializer::from_str(text.strip_suffix(',').unwrap_or(text));
    let entries = json.deserialize_map(InOrder).and_then(|all| json.end().map(|()| all));
    entries.map_err(|error| {
        let cause = error.to_string().replace(" line 1 column ", " column ");
        Error::input(format!("not a JSON object: {cause}; {EXAMPLE}"))
    })
}

/// Objects that may share a line or span several, by themselves or in an array. They are cut apart
/// before they are parsed, so that a bad one spoils no other.
pub struct JsonValues<I> {
    lines: I,
    ready: VecDeque<Record>,
    /// The text of the item that is being read.
    item: String,
    /// The line on which that starts, and the number that the last item got.
    start: u64,
    last: u64,
    /// The brackets that are open within the item.
    depth: usize,
    in_array: bool,
    /// Whether an array has ended, so that a string may be a generator rather than a curve.
    after_array: bool,
}

impl<I> JsonValues<I> {
    pub fn new(lines: I) -> Self {
        let (ready, item) = Default::default();
        Self { lines, ready, item, start: 0, last: 0, depth: 0, in_array: false, after_array: false }
    }

    fn read(&mut self, line: &Line) {
        let (mut quoted, mut escaped) = (false, false);
        for c in line.trimmed().chars().chain(['\n']) {
            let outside = !quoted && self.depth == 0;
            match c {
                '[' if outside && !self.in_array && self.item.is_empty() => self.in_array = true,
                ',' | ']' if outside => {
                    self.finish(line.end);
                    self.after_array |= c == ']';
                    self.in_array &= c != ']';
                }
                _ if c.is_whitespace() && self.item.is_empty() => {}
                _ => {
                    self.start = if self.item.is_empty() { line.number } else { self.start };
                    self.item.extend((self.item.len() <= limits::BYTES).then_some(c));
                    match c {
                        '"' if !escaped => quoted = !quoted,
                        '{' | '[' if !quoted => self.depth += 1,
                        '}' | ']' if !quoted => self.depth = self.depth.saturating_sub(1),
                        _ => {}
                    }
                    escaped = c == '\\' && !escaped;
                    if c == '}' && !quoted && self.depth == 0 {
                        self.finish(line.end);
                    }
                }
            }
        }
    }

    fn finish(&mut self, end: u64) {
        let item = std::mem::take(&mut self.item);
        let entries = match serde_json::from_str::<String>(&item) {
            _ if item.is_empty() => return,
            _ if item.len() > limits::BYTES => Err(too_long()),
            Ok(curve) if !self.after_array => Ok(Entries::of_curve(&curve)),
            _ => object(item.trim_end()),
        };
        self.push(self.start, end, entries);
    }

    /// Items on one line are numbered on from it, so that no two rows have the same number.
    fn push(&mut self, line: u64, end: u64, entries: Result<Entries>) {
        self.last = line.max(self.last + 1);
        self.ready.push_back(Record { line: self.last, end, entries });
    }
}

impl<I: Iterator<Item = Result<Line>>> Iterator for JsonValues<I> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.lines.next() {
                Some(Ok(Line { number, end, text: Err(error) })) => self.push(number, end, Err(error)),
                Some(Ok(line)) => self.read(&line),
                Some(Err(error)) => return Some(Err(error)),
                None => {
                    self.finish(0);
                    if std::mem::take(&mut self.in_array) && self.ready.is_empty() {
                        self.push(0, 0, Err(Error::input("the array is never closed: the file may be cut short")));
                    }
                    break;
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
