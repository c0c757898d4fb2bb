//! Times the prover and the checker on one curve, and compares both with its answer.

use std::fs;
use std::process::Command;

use super::Settings;
use super::process::run;
use crate::{Result, Row};

/// A run shorter than this many seconds is made three times, and the fastest counts.
const SHORT_RUN: f64 = 0.2;

/// A measurement, or how the program failed on the curve.
type Attempt<T> = std::result::Result<T, String>;

pub struct Figures {
    pub prove: f64,
    pub check: f64,
    pub input_bytes: u64,
    pub certificate_bytes: u64,
    /// The greater of the two programs' peak resident sizes.
    pub peak_megabytes: Option<f64>,
}

/// The outer error is the benchmark's own, such as a missing binary.
pub fn measure(row: &Row, settings: &Settings) -> Result<Attempt<Figures>> {
    let scratch_error = |error| format!("cannot use a scratch folder: {error}");
    let folder = tempfile::tempdir().map_err(scratch_error)?;
    let (curve, certificate) = (folder.path().join("in.curve"), folder.path().join("out.cert"));
    let text = row.strict_form();
    fs::write(&curve, &text).map_err(scratch_error)?;

    let mut prover = Command::new(settings.binaries.join("unibranch"));
    if row.is_whole() {
        prover.arg("singularities");
    } else {
        prover.arg("prove").args(settings.count.then_some("--count"));
    }
    prover.arg(&curve).arg("-o").arg(&certificate).arg("--json");
    let mut checker = Command::new(settings.binaries.join("unibranch-check"));
    checker.arg(&certificate).arg("--against").arg(&curve).arg("--json");

    let prove = match time(&mut prover, row, settings)? {
        Ok(seconds) => seconds,
        Err(fault) => return Ok(Err(format!("prover: {fault}"))),
    };
    let check = match time(&mut checker, row, settings)? {
        Ok(seconds) => seconds,
        Err(fault) => return Ok(Err(format!("checker: {fault}"))),
    };
    let mut peak_megabytes = None;
    if settings.memory {
        peak_megabytes = Some(peak(&prover)?.max(peak(&checker)?));
    }
    let certificate_bytes = fs::metadata(&certificate).map_err(scratch_error)?.len();
    let input_bytes = text.len() as u64;
    Ok(Ok(Figures { prove, check, input_bytes, certificate_bytes, peak_megabytes }))
}

fn time(command: &mut Command, row: &Row, settings: &Settings) -> Result<Attempt<f64>> {
    let mut best = f64::INFINITY;
    for _ in 0..3 {
        let Some(finished) = run(command, settings.limit)? else {
            return Ok(Err("no answer within the limit".into()));
        };
        if finished.code != Some(0) {
            let end = finished.code.map_or("killed".into(), |code| format!("exit {code}"));
            let reason = finished.stderr.lines().chain(finished.stdout.lines()).next();
            return Ok(Err(format!("{end}: {:.160}", reason.unwrap_or("no message"))));
        }
        let Ok(result) = serde_json::from_str(&finished.stdout) else {
            return Ok(Err("its output is not JSON".into()));
        };
        if let Some(difference) = row.disagreement(&result, settings.count) {
            return Ok(Err(difference));
        }
        best = best.min(finished.seconds);
        if best >= SHORT_RUN {
            break;
        }
    }
    Ok(Ok(best))
}

/// The peak resident size in megabytes, in a run of its own, of a command that is known to end.
fn peak(command: &Command) -> Result<f64> {
    let mut timed = Command::new("time");
    timed.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args());
    let report = timed.output().map(|output| String::from_utf8_lossy(&output.stderr).into_owned());
    let kibibytes = report.ok().and_then(|report| report.lines().last()?.parse::<f64>().ok());
    Ok(kibibytes.ok_or("measuring memory needs GNU time on the PATH")? * 1024.0 / 1e6)
}
