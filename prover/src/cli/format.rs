//! `unibranch format`.

use serde_json::json;

use super::{CurveArgs, Report, Session};
use crate::Result;

/// Print a curve in the strict form, which the checker reads
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unibranch format -e 'y² = x³ + x²' --field F_5
  unibranch format script.sing > kuo.curve")]
pub struct Args {
    #[command(flatten)]
    curve: CurveArgs,
}

pub(super) fn run(args: Args, _: &Session) -> Result<Report> {
    let curve = args.curve.read_shown()?;
    let json = json!({
        "field": curve.field(),
        "vars": curve.variables(),
        "at": Some(curve.point()).filter(|point| !point.is_empty()),
        "ideal": curve.ideal(),
        "statement": curve.to_string(),
        "notes": curve.notes(),
    });
    Ok(Report::new(curve.to_string(), json))
}
