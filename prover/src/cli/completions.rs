//! `unibranch completions`.

use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use super::{Cli, Report, Session};
use crate::Result;

/// Print a script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(unibranch completions bash)
  unibranch completions fish > ~/.config/fish/completions/unibranch.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub(super) fn run(args: Args, _: &Session) -> Result<Report> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "unibranch", &mut script);
    let script = String::from_utf8_lossy(&script);
    Ok(Report::new(&*script, json!({ "script": script })))
}
