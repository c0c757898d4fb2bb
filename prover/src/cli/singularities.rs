//! `unibranch singularities`.

use serde_json::json;

use super::{CertificateFile, CurveArgs, Report, Session};
use crate::{Result, SingularitiesOptions, singularities};

/// Find all the singular points of a plane curve, their types and its genus, with a checked certificate
#[derive(clap::Args)]
#[command(
    after_help = "The curve is one polynomial in two variables, for its projective closure, or one form in three.

Examples:
  unibranch singularities -e '(x^2 + y^2)^2 - x^2 + y^2' -o lemniscate.cert
  unibranch singularities -e 'x^3*y + y^3*z + z^3*x' --field 'GF(7)'
  unibranch singularities modular.sage --json"
)]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    #[command(flatten)]
    file: CertificateFile,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    args.file.spare(&args.curve)?;
    let curve = args.curve.read_whole()?;
    let answer = singularities(&curve, &SingularitiesOptions::new(), &session.control)?;
    let closing = args.file.write(answer.certificate())?;
    if session.json {
        let mut json = answer.to_json();
        json["certificate"] = args.file.to_json();
        return Ok(Report::new("", json));
    }
    Ok(Report::about(&curve, format!("{answer}\n{closing}"), json!({})))
}
