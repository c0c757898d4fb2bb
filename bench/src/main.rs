//! The benchmark's command line.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use unibranch_bench::race::{self, Report, Settings};
use unibranch_bench::{Result, Row, hard_suite, suite, whole_suite};

const NAMES: &str = "\
A curve's name is one of these, with any numbers, then -q for Q or -p7 for GF(7):
  tower-3x2x2  dense-3x2x2  twin-3x2x2  contact-4-241  bouquet-8  wild-2x2x2  wild-twin-2x2x2
  space-2x2x2-in3  space-twin-2x2x2-in3  wild-space-2x2x2-in3  implicit-3_4_5-u-6_8_10
  sparse-7000  star-1000  digits-3000  far-point-60  number-field-12  conjugates-12
  embedded-8  axes-8  chain-7  monomial-6  monomial-moved-6  thick-5_7_9
Whole curves, each also with moved- in front:
  fermat-20  lissajous-9-10  cyclic-7-6  artin-schreier-25

Exit code: 0 if every answer is right, 1 if one is not, 2 if the benchmark cannot run.";

/// Generates curves with known answers, and times unibranch on them.
#[derive(Parser)]
#[command(version, after_help = NAMES)]
enum Cli {
    #[command(flatten)]
    Timed(Timed),
    /// Print the curves with their answers, as JSON Lines
    #[command(after_help = NAMES)]
    Curves(Curves),
}

#[derive(Subcommand)]
enum Timed {
    /// Prove and check each curve, race Singular if it is installed, and print a table by family
    #[command(after_help = NAMES)]
    Race {
        #[command(flatten)]
        curves: Curves,
        #[command(flatten)]
        run: Run,
        /// Also measure peak memory (needs GNU time)
        #[arg(long)]
        memory: bool,
        /// Leave Singular out
        #[arg(long)]
        no_singular: bool,
        /// Time Singular again, and do not reuse its times from earlier races
        #[arg(long)]
        fresh: bool,
    },
    /// Time `unibranch batch` on many small curves, and measure its memory (needs GNU time)
    Batch {
        /// The sizes of the batches
        #[arg(default_values_t = [10_000, 100_000])]
        rows: Vec<u64>,
        #[command(flatten)]
        run: Run,
    },
    /// Print how the time grows with a tower's multiplicity, the length of contact and the degree of a whole curve
    Growth {
        /// The first of the seeds
        #[arg(long, default_value_t = 1)]
        seed: u64,
        #[command(flatten)]
        run: Run,
    },
}

#[derive(Args)]
struct Curves {
    /// Curves to build in place of the suite
    #[arg(conflicts_with_all = ["size", "file", "hard", "whole"])]
    names: Vec<String>,
    /// How many sizes of each family the suite has
    #[arg(long, default_value_t = 4, value_parser = clap::value_parser!(u8).range(1..=8))]
    size: u8,
    /// Take the suite of hard kinds: long coefficients, far points, many variables
    #[arg(long, conflicts_with_all = ["size", "file"])]
    hard: bool,
    /// Take the suite of whole curves, for `unibranch singularities`
    #[arg(long, conflicts_with_all = ["size", "file", "hard"])]
    whole: bool,
    /// Draws the exponents and coefficients
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Read the curves from JSON Lines: id, field, vars, ideal, expect, and optionally family and at
    #[arg(long, conflicts_with_all = ["size", "seed"])]
    file: Option<PathBuf>,
    /// Keep the curves whose name contains this
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
}

#[derive(Args)]
struct Run {
    /// Count the branches, rather than only decide irreducibility
    #[arg(long)]
    count: bool,
    /// The time allowed to one process
    #[arg(long, value_name = "SECONDS", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
    /// The folder of unibranch and unibranch-check [default: this program's]
    #[arg(long, value_name = "DIR")]
    binaries: Option<PathBuf>,
}

impl Curves {
    fn rows(self) -> Result<Vec<Row>> {
        let wanted = |name: &str| self.only.as_ref().is_none_or(|text| name.contains(text));
        if let Some(file) = &self.file {
            return Ok(read_rows(file)?.into_iter().filter(|row| wanted(&row.id)).collect());
        }
        let names = match self.names.is_empty() {
            true if self.hard => hard_suite(),
            true if self.whole => whole_suite(),
            true => suite(self.size.into()),
            false => self.names,
        };
        let build = |name: &String| Row::build(name, self.seed);
        names.iter().filter(|name| wanted(name)).map(build).collect()
    }
}

fn read_rows(file: &Path) -> Result<Vec<Row>> {
    let name = file.display();
    let text = std::fs::read_to_string(file).map_err(|error| format!("cannot read {name}: {error}"))?;
    let rows = serde_json::Deserializer::from_str(&text).into_iter();
    rows.map(|row| row.map_err(|error| format!("{name}: {error}"))).collect()
}

impl Run {
    fn settings(self) -> Result<Settings> {
        let own_folder = || Some(std::env::current_exe().ok()?.parent()?.to_path_buf());
        let binaries = self.binaries.or_else(own_folder).ok_or("give --binaries")?;
        let limit = Duration::from_secs(self.limit.into());
        Ok(Settings { binaries, count: self.count, limit, memory: false, singular: false, fresh: false })
    }
}

fn measure(command: Timed) -> Result<Report> {
    let progress = |line: &str| eprintln!("{line}");
    match command {
        Timed::Race { curves, run, memory, no_singular, fresh } => {
            let settings = Settings { memory, singular: !no_singular, fresh, ..run.settings()? };
            race::race(&curves.rows()?, &settings, progress)
        }
        Timed::Batch { rows, run } => race::batch(&rows, &run.settings()?, progress),
        Timed::Growth { seed, run } => race::growth(seed, &run.settings()?, progress),
    }
}

/// The text to print, and whether every answer was right.
fn output(cli: Cli) -> Result<(String, bool)> {
    match cli {
        Cli::Timed(command) => measure(command).map(|report| (report.markdown, report.all_right)),
        Cli::Curves(curves) => {
            let line = |row: &Row| serde_json::json!(row).to_string() + "\n";
            Ok((curves.rows()?.iter().map(line).collect(), true))
        }
    }
}

fn main() -> ExitCode {
    let printed = output(Cli::parse()).and_then(|(text, all_right)| {
        let written = std::io::stdout().write_all(text.as_bytes());
        written.map(|()| all_right).map_err(|error| format!("cannot print: {error}"))
    });
    match printed {
        Ok(all_right) => ExitCode::from(u8::from(!all_right)),
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}
