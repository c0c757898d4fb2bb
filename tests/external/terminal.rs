//! Progress and Ctrl-C on a terminal, which util-linux's `script` provides.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{SLOW_CURVE, binary, cusps};

/// Runs `unibranch`, waits for `progress` on the terminal, and presses Ctrl-C.
fn interrupt_at(progress: &str, arguments: &str, folder: &Path) {
    let line = format!("stty cols 100 rows 24; exec \"$UNIBRANCH\" {arguments} --count --timeout 60");
    let mut command = Command::new("script");
    command.args(["-qec", &line, "/dev/null"]).current_dir(folder);
    command.env("UNIBRANCH", binary("unibranch")).env("TERM", "xterm").env("SHELL", "/bin/sh");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut screen, mut shown, mut piece) = (child.stdout.take().unwrap(), String::new(), [0; 256]);
    while !shown.contains(progress) {
        let length = screen.read(&mut piece).unwrap();
        assert!(length > 0, "no `{progress}` in {shown:?}");
        shown += &String::from_utf8_lossy(&piece[..length]);
    }
    child.stdin.as_mut().unwrap().write_all(b"\x03").unwrap();
    screen.read_to_end(&mut Vec::new()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_long_proof_shows_its_stage() {
    let folder = tempfile::tempdir().unwrap();
    interrupt_at(" 2s ", &format!("prove -e '{SLOW_CURVE}' -o new.cert"), folder.path());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_batch_shows_a_bar() {
    let folder = tempfile::tempdir().unwrap();
    let rows = format!("{}{}\n", cusps(3), json!({ "ideal": SLOW_CURVE }));
    fs::write(folder.path().join("in.jsonl"), rows).unwrap();
    interrupt_at("%  3 rows, 0 errors", "batch in.jsonl --out . > out.jsonl", folder.path());
    assert_eq!(fs::read_to_string(folder.path().join("out.jsonl")).unwrap().lines().count(), 3);
}
