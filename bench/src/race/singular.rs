//! Times Singular on one curve, by each of its routes that applies.
//!
//! Its failures take the whole limit, so each time is kept in a file beside the binaries, under a
//! hash of the version, the script and the limit.

use std::fs;
use std::process::Command;
use std::time::Duration;

use serde_json::Value;
use sha2::{Digest, Sha256};

use super::Settings;
use super::process::run;
use crate::{Result, Row};

/// What a route may take beyond the best time so far, to start and to load its library.
const START_UP: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// Singular is absent, or the curve has no known count or a field with no route here.
    NotRun,
    /// No route gave the right answer within the limit.
    Failed,
    Seconds(f64),
}

/// Statements that set `found` to the genus of `curve`, or to its number of branches, or to 1 or 2
/// if they only decide irreducibility.
struct Route {
    library: &'static str,
    ordering: &'static str,
    statements: &'static str,
}

const IRREDUCIBILITY: Route =
    Route { library: "hnoether", ordering: "ls", statements: "found = 2 - is_irred(curve[1]);" };

const HAMBURGER_NOETHER: Route = Route {
    library: "hnoether",
    ordering: "ls",
    statements: r#"list expansion = hnexpansion(curve[1]);
        if (typeof(expansion[1]) == "ring") { def larger = expansion[1]; setring larger; found = size(hne); }
        else { found = size(expansion); }"#,
};

const LOCAL_DELTA: Route =
    Route { library: "normal", ordering: "dp", statements: "found = deltaLoc(curve[1], maxideal(1))[3];" };

const RESOLUTION: Route = Route {
    library: "curvepar",
    ordering: "dp",
    statements: "def resolved = CurveRes(curve); setring resolved;
        for (piece = size(Resolve); piece > 0; piece--) { found = found + deg(Resolve[piece][3]); }",
};

/// Counts the points of the normalization that lie over the origin.
const NORMALIZATION: Route = Route {
    library: "normal",
    ordering: "dp",
    statements: r#"list charts = normal(curve, "equidim")[1];
        for (piece = size(charts); piece > 0; piece--) {
            def chart = charts[piece]; setring chart;
            found = found + vdim(std(radical(norid + normap)));
            setring ambient; kill chart;
        }"#,
};

const GENUS: [Route; 3] = [
    Route { library: "normal", ordering: "dp", statements: "found = genus(curve);" },
    Route { library: "normal", ordering: "dp", statements: r#"found = genus(curve, "pri");"# },
    Route { library: "normal", ordering: "dp", statements: r#"found = genus(curve, "nor");"# },
];

/// The installed version, if there is one.
pub fn version() -> Option<String> {
    let finished = run(Command::new("Singular").arg("--dump-versiontuple"), 10 * START_UP).ok()??;
    (finished.code == Some(0)).then(|| finished.stdout.trim().to_string())
}

/// `CurveRes` and `deltaLoc` are for characteristic 0 only.
fn routes(row: &Row, characteristic: u64, count: bool) -> Vec<Route> {
    if row.is_whole() {
        return GENUS.into();
    }
    let expansion = if count { HAMBURGER_NOETHER } else { IRREDUCIBILITY };
    match (row.vars.len() == 2 && row.ideal.len() == 1, characteristic) {
        (true, 0) => vec![expansion, LOCAL_DELTA],
        (true, _) => vec![expansion],
        (false, 0) => vec![RESOLUTION, NORMALIZATION],
        (false, _) => vec![NORMALIZATION],
    }
}

fn script(row: &Row, characteristic: u64, route: &Route) -> String {
    let Route { library, ordering, statements } = route;
    let (variables, generators) = (row.vars.join(", "), row.ideal.join(",\n"));
    let moved: Vec<_> = row.vars.iter().zip(row.point()).map(|(x, value)| format!("{x} + ({value})")).collect();
    let shift = match moved.join(", ") {
        images if images.is_empty() => images,
        images => format!("map shift = ambient, {images}; curve = shift(curve);"),
    };
    format!(
        "LIB \"{library}.lib\"; printlevel = -1; system(\"--ticks-per-sec\", 1000000);\n\
         ring ambient = {characteristic}, ({variables}), {ordering};\n\
         ideal curve = {generators};\n\
         int found; int piece; int started = rtimer;\n\
         {shift}{statements}\n\
         \"ANSWER\", found, rtimer - started; quit;\n"
    )
}

/// Whether the row is plain arithmetic, which cannot smuggle a command into the script.
fn is_plain(row: &Row) -> bool {
    let plain = |c: char| c.is_ascii_alphanumeric() || " _+-*/^()".contains(c);
    row.vars.iter().chain(&row.ideal).chain(&row.point()).all(|text| text.chars().all(plain))
}

pub fn measure(row: &Row, version: &str, settings: &Settings) -> Result<Outcome> {
    let prime = row.field.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')?.parse().ok());
    let characteristic = if row.field == "Q" { Some(0) } else { prime };
    let known = if row.is_whole() { row.expect.get("genus").and_then(Value::as_u64) } else { row.branches() };
    let (Some(characteristic), Some(known), true) = (characteristic, known, is_plain(row)) else {
        return Ok(Outcome::NotRun);
    };
    let routes = routes(row, characteristic, settings.count);
    let scripts: Vec<String> = routes.iter().map(|route| script(row, characteristic, route)).collect();

    let key = serde_json::json!([version, scripts, known, settings.count, settings.limit.as_secs_f64()]);
    let name: String = Sha256::digest(key.to_string()).iter().map(|byte| format!("{byte:02x}")).collect();
    let folder = settings.binaries.join("singular-times");
    let kept = fs::read_to_string(folder.join(&name)).ok().filter(|_| !settings.fresh);
    let seconds = match kept.and_then(|text| serde_json::from_str(&text).ok()) {
        Some(seconds) => seconds,
        None => {
            let cap = if settings.count || row.is_whole() { u64::MAX } else { 2 };
            let seconds = fastest(&scripts, |found| found.min(cap) == known.min(cap), settings)?;
            let text = serde_json::json!(seconds).to_string();
            let written = fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join(name), text));
            written.map_err(|error| format!("cannot write in {}: {error}", folder.display()))?;
            seconds
        }
    };
    Ok(seconds.map_or(Outcome::Failed, Outcome::Seconds))
}

/// The least time of a script that reports no error and finds the right number.
fn fastest(scripts: &[String], is_right: impl Fn(u64) -> bool, settings: &Settings) -> Result<Option<f64>> {
    let mut best: Option<Duration> = None;
    for script in scripts {
        let file = tempfile::NamedTempFile::new().and_then(|file| fs::write(&file, script).map(|()| file));
        let file = file.map_err(|error| format!("cannot write a script: {error}"))?;
        let mut command = Command::new("Singular");
        command.args(["-q", "--no-warn", "--no-rc", "--no-shell"]).arg(file.path());
        let limit = best.map_or(settings.limit, |best| settings.limit.min(best + START_UP));
        let answer = run(&mut command, limit)?.and_then(|finished| answer(&finished.stdout));
        if let Some((_, time)) = answer.filter(|(found, _)| is_right(*found)) {
            best = Some(best.map_or(time, |best| best.min(time)));
        }
    }
    Ok(best.map(|best| best.as_secs_f64()))
}

/// The number found and the time, unless Singular printed an error, which starts with `?`.
fn answer(output: &str) -> Option<(u64, Duration)> {
    if output.lines().any(|line| line.trim_start().starts_with('?')) {
        return None;
    }
    let mut numbers = output.rsplit_once("ANSWER")?.1.split_whitespace().map(|word| word.parse().ok());
    Some((numbers.next()??, Duration::from_micros(numbers.next()??.max(1))))
}
