//! `unibranch branches`.

use super::{CurveArgs, Report, Session};
use crate::Result;

/// Describe each branch: its parametrization, semigroup and intersection numbers
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch branches -e '(y^2 - x^3)^2 - x^7' --terms 12
  unibranch branches -e 'x^4 - y*z^2' -e 'x*y - z^3' -e 'y^2 - x^3*z' --field 'GF(3)'")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    /// The number of coefficients of each coordinate, from its order on [default: 8, or more to
    /// reach the last characteristic exponent]
    #[arg(long, value_name = "N")]
    terms: Option<u64>,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let curve = args.curve.read()?;
    let found = crate::branches(&curve, args.terms, &session.control)?;
    Ok(Report::about(&curve, &found, found.to_json()))
}
