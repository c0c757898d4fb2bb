//! The `unibranch-check` command: reads files, calls the library, and prints.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;
use unibranch_check::{Options, Report, check, sha256};

const REJECTED: u8 = 1;
const UNREADABLE: u8 = 2;
const LIMIT: u8 = 4;

/// Verifies unibranch's certificates with exact arithmetic, and prints what they prove.
#[derive(Parser)]
#[command(name = "unibranch-check", version, after_help = HELP)]
struct Arguments {
    /// The certificates
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Also require the statement to be the curve in this file (strict form)
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// Print one line of JSON for each certificate
    #[arg(long)]
    json: bool,
    /// Multiply the limits on work, memory and file size by this factor
    #[arg(long, value_name = "FACTOR", default_value_t = 1)]
    raise_limits: u32,
}

const HELP: &str = "Examples:\n  unibranch-check kuo.cert --against kuo.curve\n  unibranch-check certs/*.cert\n
Exit codes: 0 all accepted, 1 one rejected, 2 bad usage or an unreadable file, 4 a limit reached";

/// An exit code, with the reason for it.
type Failure = (u8, String);

/// Reads a file, up to one byte more than the limits admit.
fn read(path: &Path, options: &Options) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(options.largest_file() + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| (UNREADABLE, format!("cannot read the file: {error}")))
}

fn against(path: &Path, options: Options) -> Result<Options, Failure> {
    let bytes = read(path, &options)?;
    if bytes.len() as u64 > options.largest_file() {
        return Err((LIMIT, "the limit on the size of the file was reached".into()));
    }
    let curve = String::from_utf8_lossy(&bytes).parse();
    let hint = |error| (UNREADABLE, format!("{error} (`unibranch format` prints the strict form)"));
    Ok(options.against(curve.map_err(hint)?))
}

fn verify(bytes: &[u8], options: &Options) -> Result<Report, Failure> {
    check(bytes, options).map_err(|error| match error.is_limit() {
        true => (LIMIT, format!("{error} (--raise-limits raises work, memory and size)")),
        false => (REJECTED, error.to_string()),
    })
}

/// A file's name with its control characters escaped.
fn name(path: &Path) -> String {
    path.to_string_lossy().escape_debug().to_string()
}

fn run(arguments: &Arguments, options: &Options, out: &mut impl Write) -> io::Result<u8> {
    let (total, mut failures) = (arguments.certificates.len(), Vec::new());
    for path in &arguments.certificates {
        let (file, bytes) = (name(path), read(path, options));
        let whole = bytes.as_ref().ok().filter(|bytes| bytes.len() as u64 <= options.largest_file());
        match bytes.as_ref().map_err(Failure::clone).and_then(|bytes| verify(bytes, options)) {
            Ok(report) if arguments.json => {
                let mut value = report.to_json();
                (value["accepted"], value["file"]) = (json!(true), json!(file));
                writeln!(out, "{value}")?;
            }
            Ok(report) if total > 1 => {
                let proved = report.to_string().replace('\n', " ");
                writeln!(out, "accepted {file}: {proved} SHA-256 {}", report.sha256)?;
            }
            Ok(report) => {
                let Report { statement, sha256, .. } = &report;
                writeln!(out, "accepted {file}\n\n{statement}\n{report}\nSHA-256 {sha256}")?;
            }
            Err((code, reason)) => {
                failures.push(code);
                if arguments.json {
                    let mut value = json!({"accepted": false, "reason": reason, "file": file});
                    (value["statement"], value["sha256"]) = (json!(null), json!(whole.map(|b| sha256(b))));
                    writeln!(out, "{value}")?;
                } else {
                    let outcome = if code == REJECTED { "REJECTED" } else { "NOT CHECKED" };
                    writeln!(out, "{outcome} {file}: {reason}")?;
                }
            }
        }
    }
    if total > 1 && !arguments.json {
        writeln!(out, "{} of {total} certificates accepted", total - failures.len())?;
    }
    Ok(failures.into_iter().min().unwrap_or(0))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let options = Options::new().raise_limits(arguments.raise_limits);
    let options = match &arguments.against {
        Some(path) => against(path, options).map_err(|(code, why)| (code, format!("{}: {why}", name(path)))),
        None => Ok(options),
    };
    let unwritten = |error| (UNREADABLE, format!("cannot write the report: {error}"));
    let code = options.and_then(|options| run(&arguments, &options, &mut io::stdout().lock()).map_err(unwritten));
    ExitCode::from(code.unwrap_or_else(|(code, reason)| {
        // If standard error is closed too, the exit code is all that can be said.
        let _ = writeln!(io::stderr(), "error: {reason}");
        code
    }))
}
