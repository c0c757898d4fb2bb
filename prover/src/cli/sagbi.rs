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
    /// The coordinates: polynomials in t with no constant term, one by one or as a tuple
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
    let series: Vec<_> = args.series.iter().flat_map(|text| coordinates(text)).collect();
    let found = crate::sagbi(&series, &args.field, args.reduce.as_deref(), &session.control)?;
    Ok(Report::new(found.to_string(), found.to_json()))
}

/// The entries of a tuple, with or without its parentheses, or else the one series.
fn coordinates(text: &str) -> impl Iterator<Item = &str> {
    let first = text.split(',').next().unwrap_or(text);
    let is_open = text.contains(',') && first.matches('(').count() > first.matches(')').count();
    let inside = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|_| is_open);
    inside.unwrap_or(text).trim().trim_end_matches(',').split(',')
}
