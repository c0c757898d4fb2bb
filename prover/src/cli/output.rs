//! The one place that prints: results to standard output, notes and errors to standard error.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use crate::{Curve, Error, Result};

/// A generator longer than this is abridged in the echo.
const ECHO_WIDTH: usize = 400;

/// A command's answer, for a person and for a program.
pub struct Report {
    text: String,
    json: Value,
}

impl Report {
    /// A final line end is added to `text` if it has none. JSON that lists no `certified_keys` has none.
    pub fn new(text: impl Into<String>, mut json: Value) -> Self {
        if let Some(keys) = json.as_object_mut() {
            keys.entry("certified_keys").or_insert(json!([]));
        }
        Self { text: text.into(), json }
    }

    /// An answer about a curve: the text follows the echo, and the JSON gains `statement`.
    pub fn about(curve: &Curve, text: impl std::fmt::Display, mut json: Value) -> Self {
        json["statement"] = curve.to_string().into();
        Self::new(format!("{}\n{text}", echo(curve)), json)
    }

    /// For a command that has printed everything itself.
    pub fn silent() -> Self {
        Self::new("", Value::Null)
    }
}

/// The curve as understood, with long generators abridged.
pub fn echo(curve: &Curve) -> String {
    let abridge = |line: &str| match line.len() {
        ..=ECHO_WIDTH => format!("{line}\n"),
        n => format!("{} ... {}  [{n} characters]\n", &line[..120], &line[n - 40..]),
    };
    curve.to_string().lines().map(abridge).collect()
}

/// Tells the user something beside the answer.
pub fn note(message: &str) {
    // There is nowhere to report that standard error is closed.
    let _ = writeln!(io::stderr(), "note: {message}");
}

/// Writes to standard output, and returns whether anyone still reads it.
pub fn print(text: &str) -> Result<bool> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Error::input(format!("cannot write to standard output: {error}"))),
    }
}

/// The keys that describe an error in JSON.
pub fn error_keys(error: &Error) -> Map<String, Value> {
    let keys = [("error", json!(error.to_string())), ("exit", json!(error.exit_code()))];
    keys.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

/// Prints how a command ended, and returns the exit code.
pub fn finish(outcome: Result<Report>, json: bool) -> u8 {
    let printed = outcome.and_then(|report| match report {
        Report { json: Value::Null, text } if text.is_empty() => Ok(true),
        Report { json: value, .. } if json => print(&format!("{value}\n")),
        Report { text, .. } if text.ends_with('\n') => print(&text),
        Report { text, .. } => print(&(text + "\n")),
    });
    let Err(error) = printed else { return 0 };
    let _ = writeln!(io::stderr(), "error: {error}");
    if json {
        let _ = print(&format!("{}\n", Value::Object(error_keys(&error))));
    }
    error.exit_code()
}

/// Prints the help, the version or a usage error, and returns the exit code.
pub fn usage(error: &clap::Error) -> u8 {
    if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") {
        let message = error.to_string();
        return finish(Err(Error::input(message.trim_start_matches("error: ").trim_end())), true);
    }
    let _ = error.print();
    if error.use_stderr() { 2 } else { 0 }
}
