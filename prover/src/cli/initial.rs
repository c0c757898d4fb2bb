//! `unibranch initial`.

use super::{CurveArgs, Report, Session};
use crate::{Extended, Result};

/// Compute an initial ideal, and find a monomial in it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch initial kuo.curve
  unibranch initial -e 'x^2 + y + x*y + z' --weights 1,2,inf")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
    /// A positive integer or inf for each variable; the ideal then need not be a curve
    /// [default: the coordinates' intersection numbers]
    #[arg(long, value_name = "1,2,inf", allow_hyphen_values = true)]
    weights: Option<String>,
}

fn weights(text: &str) -> Result<Vec<Extended>> {
    let weights = text.trim_matches(['(', ')', '[', ']', ' ']).split(',').map(str::parse);
    weights.collect::<Result<_>>().map_err(|error| error.within("the weights"))
}

pub(super) fn run(args: Args, session: &Session) -> Result<Report> {
    let weights = args.weights.as_deref().map(weights).transpose()?;
    let curve = args.curve.read()?;
    let found = crate::initial(&curve, weights.as_deref(), &session.control)?;
    Ok(Report::about(&curve, &found, found.to_json()))
}
