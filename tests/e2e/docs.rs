//! Runs the examples of the README and of `docs/`, compares their output, and follows their links.
//!
//! An example is a `console` block. A line that starts with `$ ` is a shell command, which a final
//! backslash continues, and the lines below it are what it prints on both streams. A line `...`
//! stands for any lines, and a line that ends in `...` for any that starts like it. The examples
//! of a page run in order, in a scratch folder that holds a copy of `certs/`.
//!
//! Commands that must not run here, such as `cargo install`, belong in an `sh` block.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::support::{binary, root, run};

/// What an example's command may start with.
const PROGRAMS: &str = "unibranch unibranch-check cat cd cmp cp cut diff echo grep head ls mkdir \
                        mv printf sed sha256sum sort tail wc";

#[derive(Debug, PartialEq)]
struct Example<'a> {
    line: usize,
    command: String,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut found, mut in_block, mut in_example) = (Vec::<Example>::new(), false, false);
    for (text, line) in page.lines().zip(1..) {
        if text.trim_start().starts_with("```") {
            (in_block, in_example) = (text.trim() == "```console", false);
        } else if let Some(command) = text.trim_start().strip_prefix("$ ").filter(|_| in_block) {
            found.push(Example { line, command: command.into(), output: Vec::new() });
            in_example = true;
        } else if let Some(example) = found.last_mut().filter(|_| in_example) {
            if example.command.ends_with('\\') {
                example.command += &format!("\n{text}");
            } else {
                example.output.push(text);
            }
        }
    }
    found
}

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        ([], _) => printed.iter().all(|line| line.is_empty()),
        ([first, rest @ ..], _) if first.trim() == "..." => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        (_, []) => expected.iter().all(|line| line.is_empty()),
        ([first, rest @ ..], [line, others @ ..]) => {
            let abridged = first.strip_suffix("...").is_some_and(|start| line.starts_with(start));
            (abridged || first.trim_end() == line.trim_end()) && matches(rest, others)
        }
    }
}

/// The files of a folder, sorted; none if there is no such folder.
fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    paths.sort();
    paths
}

/// Runs the examples, and describes each that fails.
fn failures(examples: &[Example]) -> Vec<String> {
    let scratch = tempfile::tempdir().unwrap();
    let certs = scratch.path().join("certs");
    fs::create_dir(&certs).unwrap();
    for file in files(&root().join("certs")) {
        fs::copy(&file, certs.join(file.file_name().unwrap())).unwrap();
    }
    let binaries = binary("unibranch").parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited))).unwrap();

    let (mut failures, mut code) = (Vec::new(), 0);
    for Example { line, command, output } in examples {
        let program = command.split_whitespace().next().unwrap_or_default();
        if !PROGRAMS.split_whitespace().any(|known| known == program) {
            failures.push(format!("{line}: `{program}` is not run here; use an sh block"));
            continue;
        }
        // The last exit code is passed on, for `echo $?`.
        let script = format!("exec 2>&1; (exit {code}); {command}");
        let mut shell = Command::new("sh");
        let ran = run(shell.args(["-c", &script]).current_dir(&scratch).env("PATH", &path), "");
        code = ran.code;
        let failed_unseen = code != 0 && output.iter().all(|line| line.trim() == "...");
        if failed_unseen || !matches(output, &ran.stdout.lines().collect::<Vec<_>>()) {
            failures.push(format!("{line}: `{command}` exits with {code} and prints\n{}", ran.stdout));
        }
    }
    failures
}

fn pages() -> Vec<PathBuf> {
    let all = ["", "docs", "docs/spec", "docs/dev"].into_iter().flat_map(|folder| files(&root().join(folder)));
    all.filter(|path| path.extension().is_some_and(|end| end == "md")).collect()
}

/// The name by which a link points to a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, section) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let is_section = |line: &str| line.starts_with('#') && anchor(line) == section;
    fs::read_to_string(target).is_ok_and(|text| section.is_empty() || text.lines().any(is_section))
}

#[test]
fn every_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let local = links.filter(|link| !link.contains("://") && link.contains(['.', '#']));
        broken.extend(local.filter(|link| !leads_somewhere(&page, link)).map(|link| (page.clone(), link.to_owned())));
    }
    assert_eq!(broken, []);
    assert!(!leads_somewhere(&root().join("README.md"), "docs/prove.md#no-such-section"));
}

#[test]
fn the_examples_print_what_the_docs_show() {
    let (mut count, mut report) = (0, String::new());
    for page in &pages() {
        let text = fs::read_to_string(page).unwrap();
        let examples = examples(&text);
        count += examples.len();
        for failure in failures(&examples) {
            report += &format!("\n{}:{failure}", page.strip_prefix(root()).unwrap().display());
        }
    }
    assert!(report.is_empty(), "{report}");
    assert!(count > 0, "no example was found");
}

#[test]
fn a_wrong_example_is_caught() {
    let page = |body: &str| format!("```sh\n$ exit 1\n```\n```console\n{body}\n```\ntext\n");
    let passes = |body: &str| failures(&examples(&page(body))).is_empty();
    let format = "$ unibranch format \\\n  -e x^2-y^3\n";
    for right in ["...", "field Q\n...\nideal ...", "...\nvars x, y\n..."] {
        assert!(passes(&format!("{format}{right}")), "{right}");
    }
    for wrong in ["", "field Q", "...\nvars x, y", "field R...\n...", "...\nideal ...\nmore"] {
        assert!(!passes(&format!("{format}{wrong}")), "{wrong}");
    }
    assert!(passes("$ unibranch format missing\nerror: ...\n$ echo $?\n2"));
    assert!(!passes("$ unibranch format missing\n..."));
    assert!(!passes("$ true"));
}
