//! Times `unibranch batch` on many small curves, and compares every line with the curve's answer.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use super::{Report, Settings, table};
use crate::{Curve, Result, Row};

/// The rows take these in turn, each with a seed of its own.
const FAMILIES: [&str; 6] =
    ["tower-2x2-q", "tower-3x2-p32003", "twin-2x2-q", "contact-2-9-p5", "bouquet-3-p32003", "space-2x2-in3-p32003"];
/// The runs on each batch, and whether they keep certificates.
const RUNS: [(&str, bool); 3] = [("results only", false), ("`--out`", true), ("`--out`, resumed", true)];

/// Runs a batch of each size in each way.
pub fn batch(sizes: &[u64], settings: &Settings, mut progress: impl FnMut(&str)) -> Result<Report> {
    let scratch_error = |error: io::Error| format!("cannot use a scratch folder: {error}");
    let (mut lines, mut all_right) = (Vec::new(), true);
    for &size in sizes {
        let build = |(seed, name): (u64, &&str)| Ok(Curve::build(name, seed)?.row());
        let rows = (0..size).zip(FAMILIES.iter().cycle()).map(build).collect::<Result<Vec<_>>>()?;
        let folder = tempfile::tempdir().map_err(scratch_error)?;
        let text: String = rows.iter().map(|row| format!("{}\n", serde_json::json!(row))).collect();
        fs::write(folder.path().join("in.jsonl"), text).map_err(scratch_error)?;
        for (name, keep) in RUNS {
            let [wall, user, system, kibibytes] = run(folder.path(), keep, settings)?;
            let right = right_answers(&rows, folder.path(), settings.count).map_err(scratch_error)?;
            all_right &= right == rows.len();
            let line = vec![
                size.to_string(),
                name.into(),
                right.to_string(),
                table::time(wall),
                table::time((user + system) / size as f64),
                format!("{:.1} MB", kibibytes * 1024.0 / 1e6),
            ];
            progress(&line.join("  "));
            lines.push(line);
        }
    }
    let header = ["Rows", "Run", "Right", "Time", "Processor time per row", "Peak memory"];
    Ok(Report { markdown: table::table(&header, &lines), all_right })
}

/// The seconds on the clock, in the program and in the system, and the peak memory in KiB.
fn run(folder: &Path, keep: bool, settings: &Settings) -> Result<[f64; 4]> {
    let failed = |error: io::Error| format!("cannot run unibranch under GNU time: {error}");
    let mut command = Command::new("time");
    command.args(["-f", "%e %U %S %M"]).arg(settings.binaries.join("unibranch"));
    command.arg("batch").arg(folder.join("in.jsonl")).args(settings.count.then_some("--count"));
    command.arg("--timeout").arg(settings.limit.as_secs().to_string());
    if keep {
        command.arg("--out").arg(folder.join("out"));
    }
    command.stdout(File::create(folder.join("out.jsonl")).map_err(failed)?);
    let output = command.output().map_err(failed)?;
    let report = String::from_utf8_lossy(&output.stderr);
    let figures = report.lines().last().unwrap_or_default().split(' ').filter_map(|n| n.parse().ok());
    let figures = figures.collect::<Vec<_>>().try_into().ok().filter(|_| output.status.success());
    figures.ok_or_else(|| format!("the batch failed: {report}"))
}

fn right_answers(rows: &[Row], folder: &Path, count: bool) -> io::Result<usize> {
    let lines = BufReader::new(File::open(folder.join("out.jsonl"))?).lines();
    rows.iter().zip(lines).try_fold(0, |right, (row, line)| {
        let result = serde_json::from_str(&line?)?;
        Ok(right + usize::from(row.disagreement(&result, count).is_none()))
    })
}
