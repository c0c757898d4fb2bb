//! The rows of a file, in whichever of the layouts it has.

use std::path::Path;

use super::csv_rows::{CsvRows, Header};
use super::json_rows::{self, JsonValues};
use super::lines::{Line, Lines};
use super::row::{Entries, Row};
use crate::input::check_heading;
use crate::{Error, ReadOptions, Result};

/// The lines that are looked at to tell the layout, and so the most that may stand above a header.
const LOOKAHEAD: usize = 40;

/// A row as the file has it.
pub struct Record {
    pub line: u64,
    /// The offset in the stream of its end.
    pub end: u64,
    pub entries: Result<Entries>,
}

impl Record {
    fn of(line: Line, read: impl FnOnce(&str) -> Result<Entries>) -> Self {
        Self { line: line.number, end: line.end, entries: line.text.and_then(|text| read(text.trim())) }
    }
}

type Records = Box<dyn Iterator<Item = Result<Record>> + Send>;

/// The rows of a file, or of standard input for `-`. An item fails only if the file cannot be read.
///
/// The field, the variables and the point of `defaults` hold for a row that gives none.
pub fn rows(path: &Path, defaults: &ReadOptions) -> Result<impl Iterator<Item = Result<Row>> + Send + use<>> {
    let (records, defaults) = (records(path, defaults)?, defaults.clone());
    Ok(records.map(move |record| Ok(Row::new(record?, &defaults))))
}

fn records(path: &Path, defaults: &ReadOptions) -> Result<Records> {
    let (mut lines, mut start) = (Lines::open(path)?, Vec::new());
    // JSON shows at once, so that a program can wait for the answer to its first row.
    while start.len() < LOOKAHEAD && !start.last().is_some_and(|line: &Line| json_rows::opens(line.trimmed())) {
        let Some(line) = lines.next().transpose()? else { break };
        start.push(line);
    }
    if let Some(first) = start.last().map(Line::trimmed).filter(|&text| json_rows::opens(text)) {
        let spread = first.starts_with('[') || first == "{";
        let lines = start.into_iter().map(Ok).chain(lines).filter(|line| !line.as_ref().is_ok_and(Line::is_blank));
        return Ok(match spread {
            true => Box::new(JsonValues::new(lines)),
            false => Box::new(lines.map(|line| Ok(Record::of(line?, json_rows::object)))),
        });
    }
    if let Some(header) = Header::find(&start) {
        header.check_title(&start, defaults)?;
        return Ok(Box::new(CsvRows::new(header, start.into_iter().map(Ok).chain(lines))));
    }
    let table = path.extension().is_some_and(|end| ["csv", "tsv"].iter().any(|table| end.eq_ignore_ascii_case(table)));
    let divided = |line: &&Line| {
        !line.is_blank() && !line.trimmed().starts_with('"') && line.trimmed().contains([',', ';', '\t'])
    };
    if let Some(line) = start.iter().find(divided).filter(|_| table) {
        let (path, number) = (path.display(), line.number);
        return Err(Error::input(format!(
            "{path} has no header above line {number}: name the columns, as in id,ideal,field"
        )));
    }
    Ok(list(start.into_iter().map(Ok).chain(lines), defaults.clone()))
}

/// The rows of a file with one curve a line.
fn list(lines: impl Iterator<Item = Result<Line>> + Send + 'static, defaults: ReadOptions) -> Records {
    let read = |text: &str| if json_rows::opens(text) { json_rows::object(text) } else { Ok(Entries::of_curve(text)) };
    let record = move |line: Line| {
        if !json_rows::opens(line.trimmed()) {
            check_heading(line.number, line.trimmed(), &defaults)?;
        }
        Ok((!line.is_blank()).then(|| Record::of(line, read)))
    };
    Box::new(lines.filter_map(move |line| line.and_then(&record).transpose()))
}
