//! The benchmark: runs both programs on each curve, checks their answers, and times Singular.
//!
//! Our time is the wall time of the whole `unibranch` process, which writes and checks the
//! certificate. Singular's is that of its fastest route to the right answer, by its own clock and
//! without its start-up. Where Singular has no right answer within the limit, it counts as the
//! limit.

mod batch;
mod growth;
mod ours;
mod process;
mod singular;
mod table;

use std::path::PathBuf;
use std::time::Duration;

pub use batch::batch;
pub use growth::growth;

use crate::{Result, Row};

/// How to run a race.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The folder that holds `unibranch` and `unibranch-check`.
    pub binaries: PathBuf,
    /// Whether to count the branches, or only to decide irreducibility.
    pub count: bool,
    /// The time allowed to one process.
    pub limit: Duration,
    /// Whether to measure peak memory, with GNU time.
    pub memory: bool,
    /// Whether to race Singular, if it is installed.
    pub singular: bool,
    /// Whether to time Singular again, rather than reuse the times kept beside the binaries.
    pub fresh: bool,
}

/// What a benchmark has to say.
#[derive(Clone, Debug)]
pub struct Report {
    /// The tables, in Markdown.
    pub markdown: String,
    /// Whether both programs gave the right answer on every curve.
    pub all_right: bool,
}

/// One curve's measurements.
struct Entry<'a> {
    row: &'a Row,
    /// Our figures, or what went wrong.
    ours: std::result::Result<ours::Figures, String>,
    singular: singular::Outcome,
}

/// Races the rows in order, and hands `progress` a line about each.
pub fn race(rows: &[Row], settings: &Settings, mut progress: impl FnMut(&str)) -> Result<Report> {
    if rows.is_empty() {
        return Err("there is no curve to run".into());
    }
    let version = if settings.singular { singular::version() } else { None };
    let mut entries = Vec::new();
    for row in rows {
        let ours = ours::measure(row, settings)?;
        let singular = match &version {
            Some(version) => singular::measure(row, version, settings)?,
            None => singular::Outcome::NotRun,
        };
        let entry = Entry { row, ours, singular };
        progress(&table::line(&entry));
        entries.push(entry);
    }
    Ok(Report {
        markdown: table::markdown(&entries, version.as_deref(), settings),
        all_right: entries.iter().all(|entry| entry.ours.is_ok()),
    })
}
