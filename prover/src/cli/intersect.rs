//! `unibranch intersect`.

use super::{CurveArgs, Report, Session};
use crate::Result;

/// Compute the intersection number of a polynomial with a curve
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch intersect -e 'x^3 - y^4' --with 'x*y^2'
  unibranch intersect kuo.curve --with 'y^2 - x^3 - x^2*y'")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    /// A polynomial in the curve's variables
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    with: String,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let curve = args.curve.read()?;
    let found = crate::intersect(&curve, &args.with, &session.control)?;
    Ok(Report::about(&curve, &found, found.to_json()))
}
