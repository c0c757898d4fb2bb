//! The `unibranch-check` command: what it prints, and how it exits.

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;
use unibranch_check::sha256;

use crate::draft::Draft;
use crate::rules::{cusp, kuo_in_all};
use crate::truth::CUSP;

pub const CHECKER: &str = env!("CARGO_BIN_EXE_unibranch-check");

/// A scratch folder with certificates that are valid, false, and beyond a limit.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.save("cusp", &cusp());
        folder.save("kuo", &kuo_in_all());
        folder.save("false", &cusp().count());
        folder.save("costly", &cusp().over("Q[a]/(a^44722)"));
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn save(&self, name: &str, draft: &Draft) {
        self.write(name, &draft.certificate.encode());
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(CHECKER);
        command.args(arguments).current_dir(&self.0);
        command
    }

    /// Requires the exit code, and returns standard output followed by standard error.
    #[track_caller]
    fn run(&self, arguments: &[&str], code: i32) -> String {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        let text = String::from_utf8([stdout, stderr].concat()).unwrap();
        assert_eq!(status.code(), Some(code), "{text}");
        text
    }
}

fn digest(draft: Draft) -> String {
    sha256(&draft.certificate.encode())
}

#[test]
fn one_certificate_is_printed_with_its_curve_and_digest() {
    let (report, digest) = (cusp().check().unwrap(), digest(cusp()));
    let kind = report.type_text().unwrap();
    let expected =
        format!("accepted cusp\n\nfield Q\nvars x, y\nideal y^2 - x^3\n\n{kind}\n{report}\nSHA-256 {digest}\n");
    assert_eq!(Folder::new().run(&["cusp"], 0), expected);
}

#[test]
fn each_failure_has_its_exit_code() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["false"], 1), "REJECTED false: count: there is one branch, which needs the rule prim\n");
    assert!(folder.run(&["missing"], 2).starts_with("NOT CHECKED missing: cannot read the file"));
    assert!(folder.run(&["."], 2).starts_with("NOT CHECKED .: cannot read the file"));
    let limit = "NOT CHECKED costly: statement: field: the limit on work was reached (--raise-limits raises work, memory and size)\n";
    assert_eq!(folder.run(&["costly"], 4), limit);
    assert!(folder.run(&["costly", "--raise-limits", "2"], 0).starts_with("accepted costly"));
    assert!(folder.run(&[], 2).contains("Usage: unibranch-check"));
    assert!(folder.run(&["--help"], 0).contains("Exit codes"));
}

#[test]
fn a_folder_gets_a_line_each_and_a_summary() {
    let folder = Folder::new();
    let text = folder.run(&["cusp", "kuo"], 0);
    let lines: Vec<_> = text.lines().collect();
    assert!(lines[0].starts_with(&format!("accepted cusp: {} A cusp (A2)", cusp().check().unwrap())));
    assert!(lines[0].ends_with(&format!("The curve: field Q vars x, y ideal y^2 - x^3 SHA-256 {}", digest(cusp()))));
    assert!(lines[1].starts_with("accepted kuo: ") && lines[1].contains(". In characteristic 2: "));
    assert_eq!(lines[2..], ["2 of 2 certificates accepted"]);
    // A rejection outranks the other failures, wherever it stands.
    for files in [["false", "cusp", "costly"], ["missing", "cusp", "false"]] {
        let text = folder.run(&files, 1);
        assert!(text.lines().count() == 4 && text.ends_with("\n1 of 3 certificates accepted\n"), "{text}");
    }
}

#[test]
fn json_is_one_line_for_each_certificate() {
    let text = Folder::new().run(&["--json", "cusp", "false", "missing"], 1);
    let lines: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [accepted, rejected, missing] = &lines[..] else { panic!("{text}") };
    let mut expected = cusp().check().unwrap().to_json();
    (expected["accepted"], expected["file"]) = (json!(true), json!("cusp"));
    assert_eq!(*accepted, expected);
    let (reason, digest) = (cusp().count().check().unwrap_err().to_string(), digest(cusp().count()));
    let expected = json!({"accepted": false, "reason": reason, "file": "false", "statement": null, "sha256": digest,
        "certified_keys": [],
    });
    assert_eq!(*rejected, expected);
    assert_eq!((&missing["accepted"], &missing["sha256"]), (&json!(false), &Value::Null));
}

#[test]
fn against_requires_the_curve_of_a_file() {
    let folder = Folder::new();
    for (curve, code, expected) in [
        ("# The cusp\nfield Q\nvars x, y\nat 0, 0\nideal y*y - x^3\n", 0, "accepted cusp"),
        ("field Q vars x, y ideal y^2 - x^5", 1, "REJECTED cusp: against: the certificate has other generators"),
        ("field GF(2) vars x, y ideal y^2 - x^3", 1, "REJECTED cusp: against: the certificate is over another field"),
        ("field Q vars x, y at 1, 1 ideal y^2 - x^3", 1, "REJECTED cusp: against: the certificate is at another point"),
        (
            "field Q vars x, y ideal y^2 - 2x",
            2,
            "NOT CHECKED cusp: the curve file cannot be read: against: generator 1",
        ),
        ("field GF(2) vars x, y ideal y^2 - z", 2, "NOT CHECKED cusp: the curve file cannot be read"),
        ("field QQ vars x, y ideal y^2 - x^3", 2, "NOT CHECKED cusp: the curve file cannot be read: against: field"),
        ("field Q vars x, y at 0 ideal y^2 - x^3", 2, "NOT CHECKED cusp: the curve file cannot be read"),
        ("y^2 - x^3", 2, "error: curve: `y^2` is out of place"),
    ] {
        folder.write("curve", curve.as_bytes());
        let text = folder.run(&["cusp", "--against", "curve"], code);
        assert!(text.starts_with(expected), "{text}");
    }
    assert!(folder.run(&["cusp", "--against", "missing"], 2).starts_with("error: missing: cannot read the file"));
}

#[test]
fn complete_rejects_a_certificate_with_a_gap() {
    let folder = Folder::new();
    folder.save("gap", &cusp().over("any").not_covered("6"));
    assert!(folder.run(&["gap", "--json"], 0).contains(r#""complete":false"#));
    let reason = "REJECTED gap: the certificate is incomplete: it leaves open characteristic 2, characteristic 3\n";
    assert_eq!(folder.run(&["gap", "--complete"], 1), reason);
    assert!(folder.run(&["cusp", "kuo", "--complete", "--json"], 0).contains(r#""complete":true"#));
}

#[test]
fn a_file_beyond_the_limit_is_not_read_as_its_first_part() {
    let folder = Folder::new();
    for (name, length) in [("largest", 8_000_000), ("larger", 8_000_001)] {
        let file = fs::File::create(folder.0.path().join(name)).unwrap();
        file.set_len(length).unwrap();
    }
    assert!(folder.run(&["largest"], 1).contains("format: not a certificate"));
    assert!(folder.run(&["larger", "--raise-limits", "2"], 1).contains("format: not a certificate"));
    assert!(folder.run(&["larger", "--json"], 4).contains(r#""sha256":null"#));
    // A comment fills a curve file to the limit.
    let curve = "field Q vars x, y ideal y^2 - x^3 #";
    folder.write("full", (curve.to_string() + &"-".repeat(8_000_000 - curve.len())).as_bytes());
    folder.run(&["cusp", "--against", "full"], 0);
    assert!(folder.run(&["cusp", "--against", "larger"], 4).contains("the limit on the size of the file"));
}

#[test]
fn a_report_that_cannot_be_written_is_no_success() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // Far more than a pipe holds, so the outcome does not depend on when the reader is gone.
    let output = Folder::new().command(&["cusp"; 1000]).stdout(writer).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: cannot write the report"));
}

#[test]
fn no_text_of_a_certificate_reaches_the_terminal_raw() {
    let (folder, attack) = (Folder::new(), "\u{1b}[2J\u{7}\r\naccepted\u{9b}\u{202e}\u{2028}");
    let mut variant = cusp().certificate.encode();
    let position = variant.windows(5).position(|bytes| bytes == b"\x64prim").unwrap();
    variant[position + 1..position + 5].copy_from_slice(b"\x1b[A\n");
    folder.write("variant", &variant);
    folder.save("field", &cusp().over(&format!("Q[{attack}]/(1)")));
    folder.save("point", &cusp().at(&format!("0, 0{attack}0")));
    folder.save("ideal", &cusp().about(&format!("y^2 - x^3{attack}0"), CUSP));
    folder.save("name", &cusp().define(attack, "x", 1));
    folder.save("long", &cusp().form(&"z".repeat(5000)));
    folder.save("uncovered", &cusp().over("any").not_covered(&format!("2{attack}2")));
    let files = ["variant", "field", "point", "ideal", "name", "long", "uncovered"];
    let text = folder.run(&files, 1);
    assert!(text.bytes().all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte)), "{text:?}");
    assert!(text.lines().take(files.len()).all(|line| line.starts_with("REJECTED ") && line.len() < 300), "{text}");
    assert_eq!(text.lines().skip(files.len()).collect::<Vec<_>>(), ["0 of 7 certificates accepted"]);
}

#[test]
fn neither_spaces_nor_a_file_name_can_fake_a_line() {
    let (folder, gap) = (Folder::new(), " ".repeat(200));
    let spaced = cusp().about(&format!("y^2{gap}- x^3"), CUSP).at(&format!("0, 1{gap}- 1"));
    folder.save("spaced", &spaced.over(&format!("Q[a]/(a^2{gap}+ 1)")));
    assert!(folder.run(&["spaced"], 0).contains("field Q[a]/(a^2 + 1)\nvars x, y\nat 0, 1 - 1\nideal y^2 - x^3\n"));
    let text = folder.run(&["a\naccepted \u{1b}[2J"], 2);
    assert!(text.starts_with(r"NOT CHECKED a\naccepted \u{1b}[2J: ") && text.lines().count() == 1, "{text}");
}
