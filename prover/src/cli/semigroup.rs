//! `unibranch semigroup`.

use std::num::{IntErrorKind, ParseIntError};

use super::{Report, Session};
use crate::{Error, Result};

/// Describe a numerical semigroup, and the ideal Prim(w) of its monomial curve
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  unibranch semigroup 4 6 13
  unibranch semigroup 6 9 20 --member 44"
)]
pub struct Args {
    /// Positive integers that generate it; the i-th is the weight of the variable xi
    #[arg(value_name = "N", required = true, value_delimiter = ',')]
    weights: Vec<String>,
    /// Also write this number as a sum of them, if it is one
    #[arg(long, value_name = "N")]
    member: Option<String>,
}

fn number(text: &str, requirement: &str) -> Result<u64> {
    text.trim().parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => Error::limit(format!("{text:.40} is above the limit of 2^64 - 1")),
        _ => Error::input(format!("{requirement}, and {text:?} is not")),
    })
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let weights = args.weights.iter().filter(|text| !text.trim().is_empty());
    let weights = weights.map(|text| number(text, "every generator must be a positive integer"));
    let member = args.member.map(|text| number(&text, "--member must be an integer from 0 up"));
    let weights = weights.collect::<Result<Vec<_>>>()?;
    let found = crate::semigroup(&weights, member.transpose()?, &session.control)?;
    Ok(Report::new(found.to_string(), found.to_json()))
}
