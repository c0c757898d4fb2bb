//! `unibranch pencil`.

use super::{CurveArgs, Report, Session};
use crate::Result;

/// Find how the intersection number of f - a*g varies with a, and whether that splits the curve
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch pencil kuo.curve -f 'y^2 - x^3' -g 'x^2*y'
  unibranch pencil -e 'x^2 + y^2 + y^3' -f x -g y")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    /// A polynomial whose intersection number with the curve is finite
    #[arg(short, value_name = "POLY", allow_hyphen_values = true)]
    f: String,
    /// A polynomial with the same intersection number
    #[arg(short, value_name = "POLY", allow_hyphen_values = true)]
    g: String,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let curve = args.curve.read()?;
    let found = crate::pencil(&curve, &args.f, &args.g, &session.control)?;
    Ok(Report::about(&curve, &found, found.to_json()))
}
