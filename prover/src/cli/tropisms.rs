//! `unibranch tropisms`.

use super::{CurveArgs, Report, Session};
use crate::Result;

/// Find the local tropical variety of a curve
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch tropisms -e 'y^2 + x^3 + x*y'
  unibranch tropisms -e 'x^2 + y^3 + z^5' -e 'x*y + y*z + z*x' --json")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let curve = args.curve.read()?;
    let found = crate::tropisms(&curve, &session.control)?;
    Ok(Report::about(&curve, &found, found.to_json()))
}
