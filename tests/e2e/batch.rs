//! `unibranch batch`: order, bad rows, timeouts, shards, certificates and resuming.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::SystemTime;

use serde_json::{Value, json};

use crate::support::{SLOW_CURVE, binary, checker, cusps, unibranch, unibranch_with_input};

fn parse(output: &str) -> Vec<Value> {
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn batch(input: impl AsRef<[u8]>, options: &[&str]) -> Vec<Value> {
    parse(&unibranch_with_input(["batch", "-"].iter().chain(options), input).exits(0).stdout)
}

/// The certificates in a folder, with the times when they were written.
fn certificates(folder: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let files = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let files = files.filter(|file| file.file_name() != ".rows");
    files.map(|file| (file.path(), file.metadata().unwrap().modified().unwrap())).collect()
}

#[test]
fn answers_keep_the_order_of_the_rows() {
    let lines = batch(cusps(150), &["--count", "--jobs", "5"]);
    assert_eq!(lines.len(), 150);
    for (line, n) in lines.iter().zip(2..) {
        assert_eq!((&line["id"], &line["line"]), (&json!(n), &json!(n - 1)));
        assert_eq!((&line["branches"], &line["delta"]), (&json!(2 - n % 2), &json!(n / 2)));
    }
}

#[test]
fn a_bad_row_gets_an_error_line() {
    let long = format!(r#"{{"ideal": "{}"}}"#, " ".repeat(8 << 20));
    let table = [
        (r#"{"id": "cut", "ideal": ["y^2"#, 2, "not a JSON object"),
        ("[1, 2]", 2, "not a JSON object"),
        (r#"{"id": "none"}"#, 2, "`ideal` is missing"),
        (r#"{"ideal": [["y"]]}"#, 2, "must be a string"),
        (r#"{"ideal": "y^2 - x^3", "at": [0.1, 0]}"#, 2, "must be a string"),
        (r#"{"ideal": "y^2 - x^3", "field": "Q", "Field": "GF(2)"}"#, 2, "twice"),
        (r#"{"ideal": "y^2 - t^3", "vars": ["x", "y"]}"#, 2, "unknown name `t`"),
        (r#"{"ideal": "y^2 - x^3 + 1"}"#, 3, "origin"),
        (r#"{"ideal": "y - x^9999999999"}"#, 4, "limit"),
        (&long, 4, "8 MiB"),
    ];
    let lines = batch(table.map(|row| format!("{}\n", row.0)).concat() + &cusps(1), &[]);
    assert_eq!(lines.len(), table.len() + 1);
    for (line, (_, exit, message)) in lines.iter().zip(table) {
        assert!(line["exit"] == exit && line["error"].as_str().unwrap().contains(message), "{line}");
    }
    assert_eq!((&lines[1]["id"], &lines[2]["id"]), (&json!(2), &json!("none")));
    assert_eq!(lines[table.len()]["verdict"], "reducible");
}

#[test]
fn rows_may_be_written_in_several_ways() {
    let rows = [
        r#"{"field": "GF(2)", "vars": ["x", "y"], "ideal": ["(y^2 - x^3)^2 - x^7"]}"#,
        "",
        "# a comment",
        r#"{"Field": 2, "variables": "x y", "IDEAL": "(y² − x³)² = x⁷", "more": {}},"#,
        r#"{"ideal": "ring r=2,(x,y),ds;\npoly f=y4+x6+x7;", "field": null}"#,
        r#"{"char": 2, "at": [1.0, "0"], "ideal": "y^4 + (x-1)^6 + (x-1)^7"}"#,
    ];
    let windows = format!("\u{feff}{}", rows.join("\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [rows.join("\n").into_bytes(), rows.join("\r").into_bytes(), windows.into_bytes(), utf16] {
        let lines = batch(input, &[]);
        assert_eq!(Vec::from_iter(lines.iter().map(|line| &line["line"])), [1, 4, 5, 6]);
        assert!(lines.iter().all(|line| line["semigroup"] == json!([4, 6, 15])), "{lines:?}");
    }
}

#[test]
fn the_timeout_is_for_each_row_and_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let input = format!("{}\n{}", json!({ "ideal": SLOW_CURVE }), cusps(2));
    let run = |timeout| {
        let options = ["--count", "--jobs", "1", "--timeout", timeout, "--out"];
        let args = ["batch", "-"].into_iter().chain(options).chain(folder.path().to_str());
        unibranch_with_input(args, &input).exits(0)
    };
    let lines = parse(&run("2").stdout);
    assert!(lines[0]["exit"] == 4 && lines[0]["error"].as_str().unwrap().contains("timeout"));
    assert_eq!((&lines[2]["verdict"], certificates(folder.path()).len()), (&json!("irreducible"), 2));
    assert!(run("2").stderr.contains("earlier run: 3"));
    assert!(run("2.1").stderr.contains("earlier run: 2"));
}

#[test]
fn an_answer_comes_before_the_input_ends_and_a_closed_pipe_ends_the_run() {
    let mut command = Command::new(binary("unibranch"));
    command.args(["batch", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(cusps(1).as_bytes()).unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(parse(&line)[0]["verdict"], "reducible");
    while stdin.write_all(cusps(1).as_bytes()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn shards_together_are_one_run() {
    let input = format!("\n{}not a row\n{}", cusps(10), cusps(3));
    let mut lines = ["1/3", "2/3", "3/3"].map(|shard| batch(&input, &["--shard", shard])).concat();
    lines.sort_by_key(|line| line["line"].as_u64());
    assert_eq!(lines, batch(&input, &[]));
    for shard in ["0/3", "4/3", "1/0", "2"] {
        assert!(unibranch(["batch", "-", "--shard", shard]).exits(2).stderr.contains("1 to N"));
    }
}

#[test]
fn any_id_gets_a_certificate_of_its_own_inside_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new/out");
    let ids = json!(["a", "a", "A", "../up", "/root", "", ".", "-o", "NUL", "é\n\0", "x".repeat(999), 1, [1]]);
    let row = |id| format!("{}\n", json!({ "id": id, "ideal": "y^2 - x^3" }));
    let ids = ids.as_array().unwrap();
    let lines = batch(ids.iter().map(row).collect::<String>(), &["--out", out.to_str().unwrap()]);
    assert!(lines.iter().map(|line| &line["id"]).eq(ids));
    let named = lines.iter().map(|line| out.join(line["certificate"].as_str().unwrap()));
    assert!(named.eq(certificates(&out).into_keys()));
    checker(certificates(&out).keys()).exits(0);
}

#[test]
fn a_killed_run_resumes_without_loss_or_rework() {
    let folder = tempfile::tempdir().unwrap();
    let [input, out, fresh] = ["in.jsonl", "out", "fresh"].map(|name| folder.path().join(name));
    fs::write(&input, cusps(600)).unwrap();
    let args = |out: &Path| ["batch".into(), input.clone(), "--out".into(), PathBuf::from(out)];
    for wanted in [1, 60] {
        let mut command = Command::new(binary("unibranch"));
        let mut child = command.args(args(&out)).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(lines.by_ref().take(wanted).count(), wanted);
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let mut before = certificates(&out);
    assert!(before.len() >= 60);
    let [cut, lost] = [(); 2].map(|()| before.pop_first().unwrap().0);
    fs::write(cut, "damaged").unwrap();
    fs::remove_file(lost).unwrap();

    let resumed = unibranch(args(&out)).exits(0);
    assert!(resumed.stderr.contains(&format!("earlier run: {}\n", before.len())), "{}", resumed.stderr);
    assert_eq!(resumed.stdout, unibranch(args(&fresh)).exits(0).stdout);
    let after = certificates(&out);
    assert!(after.len() == 600 && before.iter().all(|(path, time)| after[path] == *time));
    checker(after.keys()).exits(0);
}

#[test]
fn another_question_is_not_answered_from_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let out = ["--out", folder.path().to_str().unwrap()];
    let row = |ideal| json!({ "id": "same", "ideal": ideal }).to_string();
    assert_eq!(batch(row("y^2 - x^3"), &out)[0]["verdict"], "irreducible");
    assert_eq!(batch(row("y^3 - x^3"), &out)[0]["verdict"], "reducible");
    assert_eq!(batch(row("y^3 - x^3"), &[out[0], out[1], "--count"])[0]["branches"], 3);
    assert_eq!(certificates(folder.path()).len(), 3);
}

#[test]
fn a_missing_file_or_an_unusable_folder_stops_the_run() {
    assert!(unibranch(["batch", "no-such.jsonl"]).exits(2).stderr.contains("no-such.jsonl"));
    let file = tempfile::NamedTempFile::new().unwrap();
    let run = unibranch_with_input(["batch", "-", "--out", file.path().to_str().unwrap()], cusps(1));
    assert!(run.exits(2).stderr.contains("cannot create"));
}
