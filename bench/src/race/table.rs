//! The race's results in Markdown: a table by family, the curves that we lose, and our faults.

use super::ours::Figures;
use super::singular::Outcome;
use super::{Entry, Settings};

/// A time with three digits or so, and its unit.
pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{} ms", digits(seconds * 1e3)) } else { format!("{} s", digits(seconds)) }
}

/// A number with two or three significant digits, and no exponent.
pub fn digits(n: f64) -> String {
    let decimals = usize::from(n < 100.0) + usize::from(n < 1.0);
    format!("{n:.decimals$}")
}

/// A Markdown table, whose first column is text and whose others are figures.
pub fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    let mut text = format!("| {} |\n|---|{}\n", header.join(" | "), "--:|".repeat(header.len() - 1));
    for row in rows {
        let cells: Vec<String> = row.iter().map(|cell| cell.replace('|', "\\|")).collect();
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text
}

/// One curve's line of progress.
pub fn line(entry: &Entry) -> String {
    let singular = match entry.singular {
        Outcome::NotRun => String::new(),
        Outcome::Failed => "  Singular: no answer".into(),
        Outcome::Seconds(seconds) => format!("  Singular {}", time(seconds)),
    };
    let ours = match &entry.ours {
        Ok(Figures { prove, check, certificate_bytes, .. }) => {
            format!("prove {:>8}  check {:>8}  {certificate_bytes:>8} B", time(*prove), time(*check))
        }
        Err(fault) => format!("FAULT {fault}"),
    };
    format!("{:<42} {ours}{singular}", entry.row.id)
}

pub fn markdown(entries: &[Entry], version: Option<&str>, settings: &Settings) -> String {
    let limit = settings.limit.as_secs_f64();
    let mut families: Vec<&str> = Vec::new();
    for entry in entries {
        if !families.contains(&&entry.row.family[..]) {
            families.push(&entry.row.family);
        }
    }
    let members = |family: &str| entries.iter().filter(|entry| entry.row.family == family).collect();
    let named = families.into_iter().filter(|family| !family.is_empty());
    let groups = named.map(|family| (family, members(family))).chain([("**all**", entries.iter().collect())]);
    let summaries: Vec<_> = groups.map(|(name, group): (_, Vec<_>)| summary(name, &group, limit)).collect();

    // A column that nothing was measured for is left out.
    let overall = &summaries[summaries.len() - 1];
    let columns: Vec<usize> = (0..overall.len()).filter(|&i| overall[i].1.is_some()).collect();
    let header: Vec<&str> = columns.iter().map(|&i| overall[i].0).collect();
    let cells = |summary: &Vec<Cell>| columns.iter().map(|&i| summary[i].1.clone().unwrap_or("–".into())).collect();

    let task = match (entries.iter().all(|entry| entry.row.is_whole()), settings.count) {
        (true, _) => "Finding the singular points and the genus",
        (false, true) => "Counting the branches",
        (false, false) => "Deciding irreducibility",
    };
    let rival = version.map_or("without Singular".into(), |version| format!("against Singular {version}"));
    let mut text = format!("{task}, {rival}, with a limit of {limit} s.\n\n");
    text += &table(&header, &summaries.iter().map(cells).collect::<Vec<_>>());
    if version.is_some() {
        text += "\nA speed-up is the geometric mean of Singular's time over ours. \
                 A run with no right answer counts as the limit.\n";
        text += &losses(entries, limit);
    }
    for entry in entries {
        if let Err(fault) = &entry.ours {
            text += &format!("\nFault on {}: {fault}\n", entry.row.id);
        }
    }
    text
}

/// A column's title, and its value if anything was measured.
type Cell = (&'static str, Option<String>);

fn summary(name: &str, entries: &[&Entry], limit: f64) -> Vec<Cell> {
    let right: Vec<&Figures> = entries.iter().filter_map(|entry| entry.ours.as_ref().ok()).collect();
    let sorted = |figure: fn(&Figures) -> Option<f64>| {
        let mut values: Vec<f64> = right.iter().filter_map(|figures| figure(figures)).collect();
        values.sort_by(f64::total_cmp);
        values
    };
    let prove = sorted(|figures| Some(figures.prove));
    let growth = sorted(|figures| Some(figures.certificate_bytes as f64 / figures.input_bytes as f64));
    let kilobytes = sorted(|figures| Some(figures.certificate_bytes as f64 / 1e3));
    let memory = sorted(|figures| figures.peak_megabytes);
    let (mut raced, mut finished) = (Vec::new(), Vec::new());
    for entry in entries {
        match entry.singular {
            Outcome::NotRun => {}
            Outcome::Failed => raced.push(limit / our_time(entry, limit)),
            Outcome::Seconds(seconds) => finished.push(seconds / our_time(entry, limit)),
        }
    }
    raced.extend(&finished);
    vec![
        ("Family", Some(name.into())),
        ("Right", Some(format!("{} of {}", right.len(), entries.len()))),
        ("Prove, median", median(&prove).map(time)),
        ("Prove, slowest", prove.last().copied().map(time)),
        ("Check, median", median(&sorted(|figures| Some(figures.check))).map(time)),
        ("Certificate / input, median", median(&growth).map(digits)),
        ("Certificate, largest", kilobytes.last().map(|&size| format!("{} kB", digits(size)))),
        ("Peak memory", memory.last().map(|&size| format!("{} MB", digits(size)))),
        ("Singular finishes", (!raced.is_empty()).then(|| format!("{} of {}", finished.len(), raced.len()))),
        ("Speed-up, all", geometric_mean(&raced).map(digits)),
        ("Speed-up where it finishes", geometric_mean(&finished).map(digits)),
    ]
}

fn our_time(entry: &Entry, limit: f64) -> f64 {
    entry.ours.as_ref().map_or(limit, |figures| figures.prove)
}

fn losses(entries: &[Entry], limit: f64) -> String {
    let loss = |entry: &Entry| match entry.singular {
        Outcome::Seconds(theirs) if theirs < our_time(entry, limit) => {
            Some(vec![entry.row.id.clone(), time(our_time(entry, limit)), time(theirs)])
        }
        _ => None,
    };
    let lost: Vec<_> = entries.iter().filter_map(loss).collect();
    if lost.is_empty() {
        return "\nSingular is faster on no curve.\n".into();
    }
    format!("\nSingular is faster on:\n\n{}", table(&["Curve", "Prove", "Singular"], &lost))
}

/// The median of values that ascend.
pub fn median(values: &[f64]) -> Option<f64> {
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

fn geometric_mean(values: &[f64]) -> Option<f64> {
    let logarithms: f64 = values.iter().map(|value| value.ln()).sum();
    (!values.is_empty()).then(|| (logarithms / values.len() as f64).exp())
}
