//! `unibranch batch`.

mod csv_rows;
mod json_rows;
mod layout;
mod lines;
mod ordered;
mod row;
mod rows;
mod store;

use std::collections::BTreeSet;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, io, thread};

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Map, Value};

use super::{Report, Session, catch_panic, output, watchdog};
use crate::{Control, Curve, Error, ProveOptions, ReadOptions, Result, SingularitiesOptions};
use layout::Layout;
use row::Row;
use rows::rows;
use store::Store;

/// How long a row may overrun its timeout before its thread is left behind.
const GRACE: Duration = Duration::from_millis(500);
const MOST_JOBS: usize = 1024;
/// The most unknown keys that the note on them names.
const MOST_UNREAD: usize = 12;

type Keys = Map<String, Value>;

/// Prove many curves, on all cores: a row of a table or of JSON in, one line out, in the same order
#[derive(clap::Args)]
#[command(after_help = r#"A row:
  {"id": "cusp", "field": "GF(5)", "vars": ["x", "y"], "ideal": ["y^2 - x^3"]}

Examples:
  unibranch batch curves.jsonl --count --timeout 10 > results.jsonl
  unibranch batch curves.csv --type --format csv > results.csv
  unibranch batch curves.txt --singularities --field 'GF(5)'    One curve a line
  unibranch batch curves.jsonl --out proofs > results.jsonl     Run it again to resume
  unibranch batch curves.jsonl --shard 2/8 > results-2.jsonl    The second of eight parts"#)]
pub struct Args {
    /// JSON, CSV or TSV with the keys ideal and, if needed, id, field, vars and at; or one curve a line; - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// Keep a certificate for each row in this folder, and skip the rows that it already has
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Count the branches of reducible curves
    #[arg(long)]
    count: bool,
    /// Prove the type of each singularity, as prove --type does
    #[arg(long = "type")]
    singularity_type: bool,
    /// Prove the singular points and the genus of each plane curve, as singularities does
    #[arg(long, conflicts_with = "at")]
    singularities: bool,
    /// The field of the rows that give none
    #[arg(long, value_name = "F")]
    field: Option<String>,
    /// The variables of the rows that give none
    #[arg(long, value_name = "x,y")]
    vars: Option<String>,
    /// The point of the rows that give none
    #[arg(long, value_name = "0,1", allow_hyphen_values = true)]
    at: Option<String>,
    /// How to print the results
    #[arg(long, value_enum, default_value = "jsonl")]
    format: Layout,
    /// If any row fails, end with the exit code of the first that did
    #[arg(long)]
    fail_on_error: bool,
    /// Rows to work on at a time [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Take every Nth row, starting with the Ith; I runs from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: (usize, usize),
}

fn shard(text: &str) -> std::result::Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    numbers.filter(|&(i, n)| (1..=n).contains(&i)).ok_or("expected I/N, with I from 1 to N")
}

/// What is asked of each curve.
#[derive(Clone, Copy, PartialEq)]
enum Question {
    Verdict,
    Count,
    Type,
    Singularities,
}

impl Question {
    /// The result keys and the certificate.
    fn answer(self, curve: &Curve, control: &Control) -> Result<(Keys, Vec<u8>)> {
        let (json, certificate) = if self == Self::Singularities {
            let answer = crate::singularities(curve, &SingularitiesOptions::new(), control)?;
            (answer.to_json(), answer.certificate().to_vec())
        } else {
            let options = ProveOptions::new().count(self == Self::Count).singularity_type(self == Self::Type);
            let answer = crate::prove(curve, &options, control)?;
            (answer.to_json(), answer.certificate().to_vec())
        };
        match json {
            Value::Object(keys) => Ok((keys, certificate)),
            _ => Err(Error::internal("the answer has no keys")),
        }
    }
}

/// What all rows share.
struct Work {
    question: Question,
    layout: Layout,
    timeout: Option<Duration>,
    store: Option<Store>,
}

/// A row's line of output.
struct Done {
    text: String,
    line: u64,
    /// The bytes of input up to the end of the row.
    position: u64,
    /// The exit code, if the row failed.
    exit: Option<u64>,
    resumed: bool,
    unread: Vec<String>,
}

impl Work {
    /// Fails only if the whole run must stop.
    fn row(&self, Row { line, end, id, curve, unread }: Row) -> Result<Done> {
        let control = self.timeout.map_or_else(Control::new, |timeout| Control::new().with_timeout(timeout));
        let mut keys = Keys::from_iter([("line".into(), line.into()), ("id".into(), id)]);
        let mut resumed = false;
        match curve.and_then(|(text, options)| catch_panic(|| Curve::read_with(text.as_bytes(), &options, &control))) {
            Err(error) => keys.extend(output::error_keys(&error)),
            Ok(mut curve) => {
                let statement = curve.to_string();
                let slot = self.store.as_ref().map(|store| store.slot(line, &keys["id"], &statement));
                // They belong to the text of the row, which a stored result does not depend on.
                let notes = std::mem::take(&mut curve.notes);
                let earlier = slot.as_ref().and_then(store::Slot::recall);
                resumed = earlier.is_some();
                keys.extend(match (earlier, slot) {
                    (Some(result), _) => result,
                    (None, Some(slot)) => slot.keep(self.prove(curve, control))?,
                    (None, None) => {
                        self.prove(curve, control).map_or_else(|error| output::error_keys(&error), |proved| proved.0)
                    }
                });
                keys.insert("statement".into(), statement.into());
                if let Value::Array(all) = keys.entry("notes").or_insert(Value::Array(Vec::new())) {
                    all.splice(..0, notes.into_iter().map(Value::from));
                }
            }
        }
        let exit = keys.get("exit").and_then(Value::as_u64);
        Ok(Done { text: self.layout.line(self.question, keys), line, position: end, exit, resumed, unread })
    }

    fn prove(&self, curve: Curve, control: Control) -> Result<(Keys, Vec<u8>)> {
        let question = self.question;
        let prove = move |control: &Control| catch_panic(|| question.answer(&curve, control));
        let Some(timeout) = self.timeout else { return prove(&control) };
        // A step that is slow to notice the timeout must not hold up the rows after it.
        let ((sender, receiver), own) = (mpsc::sync_channel(1), control.clone());
        ordered::spawn(move || drop(sender.send(prove(&own))))?;
        receiver
            .recv_timeout(timeout.saturating_add(GRACE))
            .unwrap_or_else(|_| control.check().and(Err(Error::internal("the row ended without an answer"))))
    }
}

/// What the rows so far come to.
#[derive(Default)]
struct Tally {
    rows: u64,
    failed: u64,
    resumed: u64,
    /// The line and the exit code of the first row that failed.
    first_failure: Option<(u64, u64)>,
    unread: BTreeSet<String>,
}

impl Tally {
    fn add(&mut self, done: Done) {
        self.rows += 1;
        self.failed += u64::from(done.exit.is_some());
        self.resumed += u64::from(done.resumed);
        self.first_failure = self.first_failure.or(done.exit.map(|exit| (done.line, exit)));
        let room = MOST_UNREAD.saturating_sub(self.unread.len());
        let shown = |key: String| format!("{:?}", key.chars().take(40).collect::<String>());
        self.unread.extend(done.unread.into_iter().take(room).map(shown));
    }

    fn report(self, fail_on_error: bool) -> Result<Report> {
        let Self { rows, failed, resumed, first_failure, unread } = self;
        if !unread.is_empty() {
            output::note(&format!("these keys are not read: {}", Vec::from_iter(unread).join(", ")));
        }
        if failed + resumed > 0 || rows == 0 {
            output::note(&format!("rows: {rows}, with an error: {failed}, from an earlier run: {resumed}"));
        }
        let Some((line, exit)) = first_failure.filter(|_| fail_on_error) else { return Ok(Report::silent()) };
        let message = format!("the first row that failed is on line {line}");
        Err(match exit {
            2 => Error::input(message),
            3 => Error::not_a_curve(message),
            4 => Error::limit(message),
            _ => Error::internal(message),
        })
    }
}

fn progress_bar(length: Option<u64>) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{wide_bar} {percent}%  {msg}  {eta} left"),
        None => (ProgressBar::new_spinner(), "{spinner} {elapsed}  {msg}"),
    };
    let bar = bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.with_message("0 rows").with_finish(indicatif::ProgressFinish::AndClear)
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    // The timeout is for each row.
    watchdog::stop();
    let question = match args {
        Args { singularities: true, .. } => Question::Singularities,
        Args { singularity_type: true, .. } => Question::Type,
        Args { count: true, .. } => Question::Count,
        _ => Question::Verdict,
    };
    let Args { file, out, jobs, field, vars, at, format: layout, shard: (part, parts), .. } = args;
    let defaults = ReadOptions { field, vars, at, ..ReadOptions::new().whole_curve(args.singularities) };
    // A slip in these would fail every row.
    crate::input::check_options(&defaults)?;
    let rows = rows(&file, &defaults)?.enumerate().filter(move |(i, row)| i % parts == part - 1 || row.is_err());
    let store = out.map(|folder| Store::open(folder, question, session.timeout)).transpose()?;
    let work = Work { question, layout, timeout: session.timeout, store };
    let jobs = jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_JOBS);
    output::print(&layout.header(question))?;
    let bar = progress_bar(fs::metadata(&file).ok().filter(fs::Metadata::is_file).map(|file| file.len()));
    let mut tally = Tally::default();
    let mut results = ordered::map(rows, jobs, move |(_, row)| work.row(row?))?;
    while let Some(ready) = results.next_ready() {
        let mut text = String::new();
        let outcome = ready.into_iter().try_for_each(|done: Result<Done>| {
            let done = done?;
            text += &done.text;
            bar.set_position(done.position);
            tally.add(done);
            Ok(())
        });
        bar.set_message(format!("{} rows, {} errors", tally.rows, tally.failed));
        let print = || output::print(&text);
        let heard = if io::stdout().is_terminal() { bar.suspend(print) } else { print() }?;
        outcome?;
        if !heard {
            return Ok(Report::silent());
        }
    }
    bar.finish_and_clear();
    tally.report(args.fail_on_error)
}
