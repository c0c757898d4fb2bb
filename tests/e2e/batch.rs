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

/// For each line its id, and its δ or else its error. The curve `kuo` has δ = 9 in characteristic 2, and else 8.
fn deltas(lines: &[Value]) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    lines
        .iter()
        .map(|line| format!("{} {}", text(&line["id"]), text(line.get("error").unwrap_or(&line["delta"]))))
        .collect()
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let plain = "id,ideal,p,at\nkuo,(y^2-x^3)^2-4*x^5*y-x^7,2,\nspace,\"y^2-x*z, x^3-y*z,\nz^2-x^2*y\",,\nfar,y^2-(x-1)^5,0,\"1,0\"\n";
    let titled = "Curves für the paper;;;\r\n;;;\r\nName;Equation;Prime;Point;Seen\r\nkuo;(y²-x³)²-4x^5y-x^7;2;NA;yes\r\n;;;\r\n\
                  space;y^2-x*z, x^3-y*z, z^2-x^2*y\r\nfar;'-(x-1)^5+y^2;;(1, 0)\r\n";
    let tabs = "\tID\tideal\tfield\tat\n0\tkuo\t(y^2-x^3)^2-4*x^5*y-x^7\tGF(2)\n1\tspace\ty^2-xz, x^3-yz, z^2-x^2y\n2\tfar\ty^2-(x-1)^5\t\t1 0";
    let markdown = "| id | curve | char | at |\n|---|---|--:|---|\n| kuo | (y^2-x^3)^2-4*x^5*y-x^7 | 2 | |\n\
                    | space | x = t^3, y = t^4, z = t^5 | | |\n| far | y^2-(x-1)^5 | | 1,0 |\n";
    let array = json!([
        {"id": "kuo", "ideal": "(y^2-x^3)^2-4*x^5*y-x^7", "p": 2, "field": "GF(4)", "source": "a \" ] }"},
        {"id": "space", "ideal": ["y^2-x*z", "x^3-y*z", "z^2-x^2*y"]},
        {"id": "far", "ideal": "y^2-(x-1)^5", "at": [1, 0]},
    ]);
    let mut inputs =
        [plain, titled, tabs, markdown, &format!("{array}"), &format!("{array:#}")].map(Vec::from).to_vec();
    inputs.push(titled.chars().map(|c| c as u8).collect());
    inputs.push(format!("\u{feff}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect());
    for input in inputs {
        let lines = batch(&input, &["--count"]);
        assert_eq!(deltas(&lines), ["kuo 9", "space 2", "far 2"], "{}", String::from_utf8_lossy(&input));
        assert!(lines.is_sorted_by(|a, b| a["line"].as_u64() < b["line"].as_u64()));
    }
    assert_eq!(Vec::from_iter(batch(plain, &[]).iter().map(|line| &line["line"])), [2, 3, 5]);
}

#[test]
fn a_broken_table_says_where() {
    let lines = batch("id,ideal\na,y^2-x*z,x^3-y*z\nb,y^2-x^3\nc,\"y^2-x^3\nd,y^2-x^5\n", &[]);
    assert_eq!(Vec::from_iter(lines.iter().map(|line| &line["line"])), [2, 3, 4]);
    let found = deltas(&lines);
    assert!(found[0].contains("more cells") && found[1] == "b 1" && found[2].contains("never closed"), "{found:?}");
    assert!(deltas(&batch(r#"[{"ideal": "y^2-x^3"}, 7, "y^2-x^5","#, &[]))[3].contains("cut short"));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("curves.csv");
    fs::write(&file, "a,y^2-x^3\n").unwrap();
    assert!(unibranch(["batch", file.to_str().unwrap()]).exits(2).stderr.contains("no header"));
}

#[test]
fn options_hold_only_for_rows_that_are_silent() {
    let kuo = "(y^2-x^3)^2-4*x^5*y-x^7";
    let input = format!("{kuo}\n\n{kuo} over Q\nring r=0,(u,v),ds; poly f=v2-u5;\n");
    let options = ["--count", "--field", "GF(2)", "--vars", "x,y"];
    assert_eq!(deltas(&batch(&input, &options)), ["1 9", "3 8", "4 2"]);
    assert_eq!(deltas(&batch(json!({ "ideal": kuo, "prime": 3 }).to_string(), &options)), ["1 8"]);
    assert_eq!(deltas(&batch("y^2-(x-1)^5\ny^2-x^3 at (0,0)", &["--at", "1,0"])), ["1 2", "2 1"]);
    unibranch_with_input(["batch", "-", "--field", "GF(6)"], input).exits(2);
}

#[test]
fn a_heading_does_not_pass_for_the_field_of_the_rows_below() {
    let kuo = "(y^2-x^3)^2-4*x^5*y-x^7";
    for above in ["field GF(2)", "ring r=2,(x,y),ds;", "# modulo 2", "Curves over GF(2),,\nideal,id", "p = 2\nideal"] {
        let input = format!("{above}\n{kuo}\n");
        assert!(unibranch_with_input(["batch", "-"], &input).exits(2).stderr.contains("line 1 speaks of a field"));
        assert_eq!(batch(&input, &["--field", "GF(2)"]).last().unwrap()["delta"], 9);
    }
    assert!(unibranch_with_input(["batch", "-"], "at 1, 0\ny^2-x^3").exits(2).stderr.contains("--at"));
    assert_eq!(deltas(&batch(format!("Curves over GF(2)\nideal,p\n{kuo},2\n"), &[])), ["3 9"]);
}

#[test]
fn a_key_that_is_nearly_known_fails_its_row_and_others_get_one_note() {
    let row = |key: &str| format!("{}\n", json!({ "ideal": "y^2 - x^3", key: "2" }));
    for key in ["feild", "Fields", "base_field", "q", "piont", "var", "charactristic"] {
        assert!(batch(row(key), &[])[0]["error"].as_str().unwrap().contains(key));
    }
    assert!(deltas(&batch(r#"{"ideal": "y^2 - x^3", "field": "Q", "p": 2}"#, &[]))[0].contains("twice"));
    let run = unibranch_with_input(["batch", "-"], ["year", "curve", "year"].map(row).concat()).exits(0);
    assert_eq!(run.stderr, "note: these keys are not read: \"curve\", \"year\"\n");
}

#[test]
fn no_text_becomes_a_formula_in_a_table() {
    let rows = ["=1+1", " @A1", "-x", "a;+b"].map(|id| format!("{}\n", json!({ "id": id, "ideal": "y^2 - x^3" })));
    let table = unibranch_with_input(["batch", "-", "--format", "csv"], rows.concat()).exits(0).stdout;
    assert!(table.starts_with("line,id,verdict,reduced,branches,delta,"));
    for start in ["\n1,'=1+1,irreducible,true,1,1,", "\n2,' @A1,", "\n3,'-x,", "\n4,a;'+b,"] {
        assert!(table.contains(start), "{table}");
    }
}

#[test]
fn a_failed_row_can_fail_the_run() {
    let run = |input| unibranch_with_input(["batch", "-", "--fail-on-error"], input);
    run("y^2 - x^3").exits(0);
    let failed = run("y^2 - x^3\ny^2 - x^3 + 1\ny^2 -\ny - x").exits(3);
    assert!(failed.stdout.lines().count() == 4 && failed.stderr.contains("line 2"));
}

#[test]
fn types_and_whole_curves_have_certificates_of_their_own() {
    let folder = tempfile::tempdir().unwrap();
    let run = |question| batch("y^2 - x^4 - x^5", &[question, "--out", folder.path().to_str().unwrap()]).remove(0);
    assert_eq!(run("--count")["branches"], 2);
    assert_eq!(run("--type")["name"], "A3");
    let whole = run("--singularities");
    assert_eq!((&whole["genus"], &whole["singular_points"]), (&json!(0), &json!(2)));
    assert_eq!(certificates(folder.path()).len(), 3);
    checker(certificates(folder.path()).keys()).exits(0);
}
