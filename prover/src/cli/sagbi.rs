//! `unibranch sagbi`.

use super::{Report, Session};
use crate::Result;

/// Complete a parametrization to a local SAGBI basis, and reduce a series by it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch sagbi t^4 't^6 + t^7' --field 'GF(2)'
  unibranch sagbi t^4 't^6 + t^7' --reduce 't^10 + t^12'
  unibranch sagbi -- t^2 -t^3")]
pub struct Args {
    /// The coordinates: polynomials in t with no constant term
    #[arg(value_name = "SERIES", required = true)]
    series: Vec<String>,
    /// Q, GF(5), GF(9) or 'Q[i]/(i^2+1)'
    #[arg(long, value_name = "F", default_value = "Q")]
    field: String,
    /// Also find the quotient and the remainder of this polynomial in t
    #[arg(long, value_name = "SERIES", allow_hyphen_values = true)]
    reduce: Option<String>,
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let found = crate::sagbi(&args.series, &args.field, args.reduce.as_deref(), &session.control)?;
    Ok(Report::new(found.to_string(), found.to_json()))
}
