//! `unibranch prove`.

use std::path::PathBuf;

use serde_json::json;

use super::{CurveArgs, Report, Session, files};
use crate::{Error, ProveOptions, Result, prove, trace};

/// Decide whether a curve is irreducible at a point, with a checked certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch prove -e '(y^2 - x^3)^2 - x^7' --field 'GF(2)' -o kuo.cert
  unibranch prove -e 'y^2 - x^4' --type
  unibranch prove -e 'x*z - y^2' -e 'x^3 - z^2' --count
  unibranch prove -e 'y^2 = x^2*(x - 1)^3' --at 1,0
  unibranch prove kuo.curve --trace
  unibranch prove kuo.curve --field any --json")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    /// Write the certificate to this file
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Go on past the first split: the number of branches, delta and the multiplicity
    #[arg(long)]
    count: bool,
    /// Also prove what singularity it is: its name, each branch's semigroup, and their intersection numbers
    #[arg(long = "type")]
    singularity_type: bool,
    /// Also run the paper's algorithm, and show its steps; this can take far longer
    #[arg(long)]
    trace: bool,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    if args.output.as_deref().zip(args.curve.file()).is_some_and(|(a, b)| files::are_same(a, b)) {
        return Err(Error::input("the certificate would overwrite the curve's file: give -o another name"));
    }
    let curve = args.curve.read()?;
    let options = ProveOptions::new().count(args.count).singularity_type(args.singularity_type);
    let answer = prove(&curve, &options, &session.control)?;
    let trace = args.trace.then(|| trace(&curve, &session.control)).transpose()?;
    if trace.as_ref().is_some_and(|trace| trace.to_json()["verdict"] != answer.verdict().to_string()) {
        return Err(Error::internal("the trace's verdict differs from the certified one"));
    }
    if let Some(path) = &args.output {
        files::write(path, answer.certificate())?;
    }
    if session.json {
        let mut json = answer.to_json();
        if let Some(trace) = &trace {
            json["trace"] = trace.to_json();
        }
        json["certificate"] = args.output.as_ref().map(|path| path.to_string_lossy()).into();
        return Ok(Report::new("", json));
    }
    let place = match &args.output {
        Some(path) => format!("and written to {}.\nSHA-256 {}", path.display(), answer.report().sha256),
        None => "but not kept: give -o FILE for that.".into(),
    };
    let size = answer.certificate().len();
    let steps = trace.map_or(String::new(), |trace| format!("{trace}\n"));
    let text = format!("{steps}{answer}\nThe certificate ({size} bytes) was checked, {place}");
    Ok(Report::about(&curve, text, json!({})))
}
