//! `unibranch explain`.

use std::path::PathBuf;

use serde_json::json;
use unibranch_check::Options;

use super::{Report, Session, files};
use crate::{Error, ExplainOptions, Format, Result, explain};

/// Check a certificate, and write it out as a proof to read or to replay
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch explain kuo.cert
  unibranch explain kuo.cert --format latex -o kuo.tex
  unibranch explain kuo.cert --format html -o kuo.html
  unibranch explain kuo.cert --format singular | Singular -q
  unibranch explain lemniscate.cert --format html -o lemniscate.html

The certificate comes from prove or from singularities. One that the checker rejects is refused, with exit code 1.")]
pub struct Args {
    /// The certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// What to write
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Multiply the checker's limits on work, memory and file size by this factor
    #[arg(long, value_name = "FACTOR", default_value_t = 1)]
    raise_limits: u32,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    if args.output.as_ref().is_some_and(|output| files::are_same(output, &args.certificate)) {
        return Err(Error::input("this would overwrite the certificate: give -o another name"));
    }
    // The checker words the refusal of a file that is too large, so it gets one byte too many.
    let most = Options::new().raise_limits(args.raise_limits).largest_file() + 1;
    let bytes = files::read_start(&args.certificate, most)?;
    let options = ExplainOptions::new().format(args.format).raise_limits(args.raise_limits);
    let document = explain(&bytes, &options, &session.control)?;
    let Some(path) = args.output else {
        let json = json!({"document": document, "file": null});
        return Ok(Report::new(document, json));
    };
    files::write(&path, document.as_bytes())?;
    let text = format!("The certificate was checked, and explained in {}.", path.display());
    Ok(Report::new(text, json!({"document": null, "file": path.to_string_lossy()})))
}
