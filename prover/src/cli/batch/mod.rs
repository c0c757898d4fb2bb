//! `unibranch batch`.

mod lines;
mod ordered;
mod row;
mod store;

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, io, thread};

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Map, Value};

use super::{Report, Session, catch_panic, output, watchdog};
use crate::{Control, Curve, Error, ProveOptions, Result};
use lines::{Line, Lines};
use row::Row;
use store::Store;

/// How long a row may overrun its timeout before its thread is left behind.
const GRACE: Duration = Duration::from_millis(500);
const MOST_JOBS: usize = 1024;

type Keys = Map<String, Value>;

/// Prove many curves, on all cores: one line of JSON in, one line out, in the same order
#[derive(clap::Args)]
#[command(after_help = r#"A row:
  {"id": "cusp", "field": "GF(5)", "vars": ["x", "y"], "ideal": ["y^2 - x^3"]}

Examples:
  unibranch batch curves.jsonl --count --timeout 10 > results.jsonl
  unibranch batch curves.jsonl --out proofs > results.jsonl     Run it again to resume
  unibranch batch curves.jsonl --shard 2/8 > results-2.jsonl    The second of eight parts"#)]
pub struct Args {
    /// JSON Lines with the keys ideal and, if needed, id, field, vars and at; - for standard input
    #[arg(value_name = "FILE.jsonl")]
    file: PathBuf,
    /// Keep a certificate for each row in this folder, and skip the rows that it already has
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Count the branches of reducible curves
    #[arg(long)]
    count: bool,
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

/// What all rows share.
struct Work {
    count: bool,
    timeout: Option<Duration>,
    store: Option<Store>,
}

/// A row's line of output.
struct Done {
    text: String,
    /// The bytes of input up to the end of the row.
    position: u64,
    failed: bool,
    resumed: bool,
}

impl Work {
    /// Fails only if the whole run must stop.
    fn row(&self, line: Line) -> Result<Done> {
        let Row { id, curve } = Row::read(line.text, line.number);
        let mut keys = Keys::from_iter([("line".into(), line.number.into()), ("id".into(), id)]);
        let mut resumed = false;
        match curve {
            Err(error) => keys.extend(output::error_keys(&error)),
            Ok(curve) => {
                let statement = curve.to_string();
                let slot = self.store.as_ref().map(|store| store.slot(line.number, &keys["id"], &statement));
                let notes = curve.notes().to_vec();
                let earlier = slot.as_ref().and_then(store::Slot::recall);
                resumed = earlier.is_some();
                keys.extend(match (earlier, slot) {
                    (Some(result), _) => result,
                    (None, Some(slot)) => slot.keep(self.prove(curve))?,
                    (None, None) => {
                        self.prove(curve).map_or_else(|error| output::error_keys(&error), |proved| proved.0)
                    }
                });
                keys.insert("statement".into(), statement.into());
                if let Value::Array(all) = keys.entry("notes").or_insert(Value::Array(Vec::new())) {
                    all.extend(notes.into_iter().map(Value::from));
                }
            }
        }
        let failed = keys.contains_key("error");
        Ok(Done { text: format!("{}\n", Value::Object(keys)), position: line.end, failed, resumed })
    }

    /// The result keys and the certificate.
    fn prove(&self, curve: Curve) -> Result<(Keys, Vec<u8>)> {
        let options = ProveOptions::new().count(self.count);
        let prove = move |control: &Control| {
            let answer = catch_panic(|| crate::prove(&curve, &options, control))?;
            match answer.to_json() {
                Value::Object(keys) => Ok((keys, answer.certificate().to_vec())),
                _ => Err(Error::internal("the answer has no keys")),
            }
        };
        let Some(timeout) = self.timeout else { return prove(&Control::new()) };
        // A step that is slow to notice the timeout must not hold up the rows after it.
        let control = Control::new().with_timeout(timeout);
        let ((sender, receiver), own) = (mpsc::sync_channel(1), control.clone());
        ordered::spawn(move || drop(sender.send(prove(&own))))?;
        receiver
            .recv_timeout(timeout.saturating_add(GRACE))
            .unwrap_or_else(|_| control.check().and(Err(Error::internal("the row ended without an answer"))))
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
    let Args { file, out, count, jobs, shard: (part, parts) } = args;
    let lines = Lines::open(&file)?.enumerate();
    let lines = lines.filter(move |(i, line)| i % parts == part - 1 || line.is_err());
    let store = out.map(|folder| Store::open(folder, count, session.timeout)).transpose()?;
    let work = Work { count, timeout: session.timeout, store };
    let jobs = jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST_JOBS);
    let bar = progress_bar(fs::metadata(&file).ok().filter(fs::Metadata::is_file).map(|file| file.len()));
    let (mut rows, mut failed, mut resumed) = (0, 0, 0);
    let mut results = ordered::map(lines, jobs, move |(_, line)| work.row(line?))?;
    while let Some(ready) = results.next_ready() {
        let mut text = String::new();
        let outcome = ready.into_iter().try_for_each(|done: Result<Done>| {
            let done = done?;
            text += &done.text;
            (rows, failed, resumed) = (rows + 1, failed + u64::from(done.failed), resumed + u64::from(done.resumed));
            bar.set_position(done.position);
            Ok(())
        });
        bar.set_message(format!("{rows} rows, {failed} errors"));
        let print = || output::print(&text);
        let heard = if io::stdout().is_terminal() { bar.suspend(print) } else { print() }?;
        outcome?;
        if !heard {
            return Ok(Report::silent());
        }
    }
    bar.finish_and_clear();
    if failed + resumed > 0 || rows == 0 {
        output::note(&format!("rows: {rows}, with an error: {failed}, from an earlier run: {resumed}"));
    }
    Ok(Report::silent())
}
