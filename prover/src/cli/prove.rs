//! `unibranch prove`.

use serde_json::json;

use super::{CertificateFile, CurveArgs, Report, Session};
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
    #[command(flatten)]
    file: CertificateFile,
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
    args.file.spare(&args.curve)?;
    let curve = args.curve.read()?;
    let options = ProveOptions::new().count(args.count).singularity_type(args.singularity_type);
    let answer = prove(&curve, &options, &session.control)?;
    let trace = args.trace.then(|| trace(&curve, &session.control)).transpose()?;
    if trace.as_ref().is_some_and(|trace| trace.to_json()["verdict"] != answer.verdict().to_string()) {
        return Err(Error::internal("the trace's verdict differs from the certified one"));
    }
    let closing = args.file.write(answer.certificate())?;
    if session.json {
        let mut json = answer.to_json();
        if let Some(trace) = &trace {
            json["trace"] = trace.to_json();
        }
        json["certificate"] = args.file.to_json();
        return Ok(Report::new("", json));
    }
    let steps = trace.map_or(String::new(), |trace| format!("{trace}\n"));
    let text = format!("{steps}{answer}\n{closing}");
    Ok(Report::about(&curve, text, json!({})))
}
