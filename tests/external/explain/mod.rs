//! The output of `unibranch explain`, in the programs that it is for.

mod browser;
mod latex;
mod resolution;
#[path = "../../e2e/explain/samples.rs"]
mod samples;
mod singular;

use std::path::Path;
use std::process::Command;

use crate::support::run;

/// The text of a PDF file, with single spaces.
fn pdf_text(path: &Path) -> String {
    let text = run(Command::new("pdftotext").arg(path).arg("-"), "").exits(0).stdout;
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
