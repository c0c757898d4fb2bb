//! `unibranch singularities`.

use serde_json::json;
use unibranch_check::whole::Class;

use super::{CertificateFile, CurveArgs, Report, Session};
use crate::{Result, Singularities, SingularitiesOptions, singularities};

/// Find all the singular points of a plane curve, their types and its genus, with a checked certificate
#[derive(clap::Args)]
#[command(
    alias = "genus",
    mut_arg("at", |at| at.hide(true)),
    mut_arg("expressions", |e| e.help("The equation, instead of a file")),
    mut_arg("field", |field| field.help("Q, GF(5), GF(9), 'Q[i]/(i^2+1)' [default: Q]")),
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
    Ok(Report::about(&curve, format!("{answer}{}\n{closing}", closer_look(&answer)), json!({})))
}

/// How a row with a root goes into `prove`, if one is short enough to paste. Its texts hold no quote.
fn closer_look(answer: &Singularities) -> String {
    let options = |class: &Class| format!("--field '{}' --at '({})'", class.field, class.coordinates.join(" : "));
    let irrational = answer.report().points.iter().filter(|class| !class.roots.is_empty());
    let short = irrational.map(options).find(|options| options.len() <= 100);
    short.map_or_else(String::new, |options| format!("A row goes into prove or branches as in {options}.\n"))
}
