//! The `unibranch-check` command: reads files, calls the library, and prints.

#![deny(clippy::arithmetic_side_effects)]

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use serde_json::{Value, json};
use unibranch_check::{Error, Options, Verified, sha256, verify};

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
    /// Reject a certificate over `field any` that leaves a characteristic uncovered
    #[arg(long)]
    complete: bool,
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
#[derive(Clone)]
struct Failure {
    code: u8,
    reason: String,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        if error.is_limit() {
            Self { code: LIMIT, reason: format!("{error} (--raise-limits raises work, memory and size)") }
        } else if error.is_in_given_curve() {
            Self { code: UNREADABLE, reason: format!("the curve file cannot be read: {error} {STRICT}") }
        } else {
            Self { code: REJECTED, reason: error.to_string() }
        }
    }
}

const STRICT: &str = "(`unibranch format` prints the strict form)";

fn unreadable(reason: String) -> Failure {
    Failure { code: UNREADABLE, reason }
}

/// Reads a file that the limits admit.
fn read(path: &Path, options: &Options) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let most = options.largest_file().saturating_add(1);
    let outcome = File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes));
    outcome.map_err(|error| unreadable(format!("cannot read the file: {error}")))?;
    if bytes.len() as u64 == most {
        let reason = "the limit on the size of the file was reached (--raise-limits raises work, memory and size)";
        return Err(Failure { code: LIMIT, reason: reason.into() });
    }
    Ok(bytes)
}

fn against(path: &Path, options: Options) -> Result<Options, Failure> {
    let bytes = read(path, &options)?;
    let curve = String::from_utf8_lossy(&bytes).parse().map_err(|error| unreadable(format!("{error} {STRICT}")))?;
    Ok(options.against(curve))
}

/// A file's name with its control characters escaped.
fn name(path: &Path) -> String {
    path.to_string_lossy().escape_debug().to_string()
}

/// What is printed for an accepted certificate.
fn accepted(report: &Verified, file: &str, bytes: &[u8], arguments: &Arguments) -> String {
    if arguments.json {
        let mut value = report.to_json();
        value["accepted"] = json!(true);
        value["file"] = json!(file);
        return value.to_string();
    }
    let statement = report.statement();
    let sha256 = sha256(bytes);
    if arguments.certificates.len() == 1 {
        return format!("accepted {file}\n\n{statement}\n{report}\nSHA-256 {sha256}");
    }
    // A line starts with the verdict, so the type follows it.
    let proved = match report {
        Verified::Point(report) => format!("{report} {}", report.type_text().unwrap_or_default()),
        _ => report.to_string(),
    };
    let text = format!("{proved} The curve: {statement} SHA-256 {sha256}");
    format!("accepted {file}: {}", text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// What is printed for any other file, with its bytes if they were read.
fn refused(failure: &Failure, file: &str, bytes: Option<&[u8]>, arguments: &Arguments) -> String {
    let Failure { code, reason } = failure;
    if arguments.json {
        let value = json!({
            "accepted": false,
            "reason": reason,
            "file": file,
            "statement": Value::Null,
            "sha256": bytes.map(sha256),
            "certified_keys": [],
        });
        return value.to_string();
    }
    let outcome = if *code == REJECTED { "REJECTED" } else { "NOT CHECKED" };
    format!("{outcome} {file}: {reason}")
}

/// Checks each certificate, and returns the exit code.
fn check_all(arguments: &Arguments, options: &Options, out: &mut impl Write) -> io::Result<u8> {
    let mut failures = Vec::new();
    for path in &arguments.certificates {
        let bytes = read(path, options);
        let outcome = bytes.as_ref().map_err(Failure::clone).and_then(|bytes| Ok(verify(bytes, options)?));
        let text = match outcome {
            Ok(report) => accepted(&report, &name(path), bytes.as_deref().unwrap_or_default(), arguments),
            Err(failure) => {
                failures.push(failure.code);
                refused(&failure, &name(path), bytes.as_deref().ok(), arguments)
            }
        };
        writeln!(out, "{text}")?;
    }
    let total = arguments.certificates.len();
    if total > 1 && !arguments.json {
        writeln!(out, "{} of {total} certificates accepted", total - failures.len())?;
    }
    Ok(failures.into_iter().min().unwrap_or(0))
}

fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let mut options = Options::new().raise_limits(arguments.raise_limits);
    if arguments.complete {
        options = options.complete();
    }
    if let Some(path) = &arguments.against {
        let named = |failure: Failure| Failure { reason: format!("{}: {}", name(path), failure.reason), ..failure };
        options = against(path, options).map_err(named)?;
    }
    let outcome = check_all(arguments, &options, &mut io::stdout().lock());
    outcome.map_err(|error| unreadable(format!("cannot write the report: {error}")))
}

fn main() -> ExitCode {
    ExitCode::from(run(&Arguments::parse()).unwrap_or_else(|Failure { code, reason }| {
        // If standard error is closed too, the exit code is all that can be said.
        let _ = writeln!(io::stderr(), "error: {reason}");
        code
    }))
}
