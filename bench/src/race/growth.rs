//! How the prover's time grows: with a tower's multiplicity, with the length of contact, and with the
//! degree of a whole curve.

use super::table::{digits, median, table, time};
use super::{Report, Settings, ours};
use crate::{Result, Row};

/// The seed moves a tower's δ by a factor of two, so each size is the median of this many seeds.
const SEEDS: u64 = 3;

/// Times towers of multiplicity 16, 32, .. 256, contact of length 50, 500 and 5000, and whole curves
/// whose degree doubles, over GF(32003). Hands `progress` the name of each curve.
pub fn growth(seed: u64, settings: &Settings, mut progress: impl FnMut(&str)) -> Result<Report> {
    let towers = (3..8).map(|twos| format!("tower-2{}-p32003", "x2".repeat(twos)));
    let contacts = [50, 500, 5000].map(|length| format!("contact-2-{}-p32003", 2 * length + 1));
    let degrees = [16, 32, 64, 128];
    let smooth = degrees.map(|d| format!("moved-fermat-{d}-p32003"));
    let nodal = degrees.map(|d| format!("lissajous-{}-{d}-p32003", d - 1));
    let (mut rows, mut faults) = (Vec::new(), String::new());
    for names in [towers.collect(), Vec::from(contacts), smooth.into(), nodal.into()] {
        let mut previous = None;
        for name in names {
            progress(&name);
            let (mut deltas, mut times) = (Vec::new(), Vec::new());
            for seed in (0..SEEDS).map(|i| seed.wrapping_add(i)) {
                let row = Row::build(&name, seed)?;
                deltas.extend(row.expect.get("delta").and_then(|delta| delta.as_u64()));
                times.push(match ours::measure(&row, settings)? {
                    Ok(figures) => figures.prove,
                    Err(fault) => {
                        faults += &format!("\nFault on {name} with seed {seed}: {fault}\n");
                        settings.limit.as_secs_f64()
                    }
                });
            }
            deltas.sort_unstable();
            times.sort_by(f64::total_cmp);
            let seconds = median(&times).expect("there are seeds");
            let factor = previous.replace(seconds).map_or("–".into(), |last| digits(seconds / last));
            let delta = deltas.get(deltas.len() / 2).map_or("–".into(), u64::to_string);
            rows.push(vec![name, delta, time(seconds), factor]);
        }
    }
    let table = table(&["Curve", "δ", "Prove", "Times the row above"], &rows);
    let markdown = format!("Medians of {SEEDS} seeds.\n\n{table}{faults}");
    Ok(Report { markdown, all_right: faults.is_empty() })
}
