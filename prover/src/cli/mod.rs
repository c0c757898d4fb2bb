//! The command line. It is no part of the library's API.
//!
//! Each command is a file with a clap `Args`, whose doc comment is its help, and a function
//! `run(Args, &Session) -> Result<Report>`. A command computes; `output` prints.

mod batch;
mod branches;
mod certificate_file;
mod completions;
mod curve_args;
mod explain;
mod files;
mod format;
mod initial;
mod intersect;
mod output;
mod pencil;
mod prove;
mod sagbi;
mod semigroup;
mod singularities;
mod tropisms;
mod watchdog;

use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand};

use crate::{Control, Error, Result};
use certificate_file::CertificateFile;
use curve_args::CurveArgs;
use output::Report;

/// Declares the commands, in the order of `--help`.
macro_rules! commands {
    ($($variant:ident => $module:ident,)*) => {
        #[derive(Subcommand)]
        enum Command {
            $($variant($module::Args),)*
        }

        impl Command {
            fn run(self, session: &Session) -> Result<Report> {
                match self {
                    $(Self::$variant(args) => $module::run(args, session),)*
                }
            }
        }
    };
}

commands! {
    Prove => prove,
    Singularities => singularities,
    Explain => explain,
    Intersect => intersect,
    Initial => initial,
    Pencil => pencil,
    Branches => branches,
    Tropisms => tropisms,
    Sagbi => sagbi,
    Semigroup => semigroup,
    Batch => batch,
    Format => format,
    Completions => completions,
}

const AFTER_HELP: &str = "\
Examples:
  unibranch prove -e '(y^2 - x^3)^2 - x^7'       Is this curve irreducible?
  unibranch prove -e 'y^2 - x^4' --type          What singularity is this?
  unibranch singularities -e 'y^2 - x^5 - 1'     All singular points, and the genus
  unibranch prove kuo.curve --count -o kuo.cert  Count the branches, keep the proof
  unibranch-check kuo.cert --against kuo.curve   Verify it independently
  unibranch format script.sing                   See how a pasted curve is read

Exit codes:
  0 answered, 1 internal fault, 2 bad usage or input, 3 no curve at the point,
  4 a limit or the timeout was reached";

/// Singularities of algebraic curves, with certificates: irreducibility, types, singular points and the genus
#[derive(Parser)]
#[command(name = "unibranch", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON value, for errors too
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// Give up after this time, with exit code 4; in a batch, the time for each row
    #[arg(long, global = true, display_order = 101, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

/// What every command is given.
struct Session {
    /// Carries the timeout, and the stage that is shown as progress.
    control: Control,
    /// Whether only the JSON of the report will be printed.
    json: bool,
    timeout: Option<Duration>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
    duration.filter(|d| !d.is_zero()).ok_or("expected a positive number of seconds")
}

/// Runs `work`, and turns a panic into an internal fault.
fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Error::internal(format!("internal fault: {message}")))
    })
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let Cli { command, json, timeout } = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return output::usage(&error).into(),
    };
    let control = timeout.map_or_else(Control::new, |limit| Control::new().with_timeout(limit));
    let session = Session { control, json, timeout };
    watchdog::start(&session);
    let outcome = catch_panic(|| command.run(&session));
    watchdog::stop();
    output::finish(outcome, json).into()
}
