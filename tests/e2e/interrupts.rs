//! Ctrl-C, the timeout and the limits stop a run, and leave no file behind.

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::support::{SLOW_CURVE, binary, run, unibranch};

#[test]
fn the_timeout_stops_a_proof_and_spares_an_older_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.cert");
    fs::write(&path, "old").unwrap();
    let args = ["prove", "-e", SLOW_CURVE, "--count", "--timeout", "0.5", "--json", "-o"];
    let error = unibranch(args.into_iter().chain(path.to_str())).exits(4).json();
    assert!(error["error"].as_str().unwrap().contains("timeout of 0.5 s"), "{error}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read(path).unwrap(), b"old");
}

#[test]
fn the_timeout_stops_a_command_that_waits_for_input() {
    let mut command = Command::new(binary("unibranch"));
    command.args(["prove", "-", "--timeout", "0.1"]).stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let _open = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(4));
}

#[test]
fn ctrl_c_stops_a_proof() {
    let folder = tempfile::tempdir().unwrap();
    // Tests that a shell has put in the background would pass on that the signal is ignored.
    let mut command = Command::new("env");
    command.arg("--default-signal=INT").arg(binary("unibranch"));
    command.args(["prove", "-", "--count", "--timeout", "60", "-o"]).arg(folder.path().join("new.cert"));
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so the program is running once this is written.
    let text = format!("{SLOW_CURVE}{}", " ".repeat(1 << 18));
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    run(Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]), "").exits(0);
    let status = child.wait().unwrap();
    assert!(status.signal() == Some(2) || status.code() == Some(130), "{status}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn limits_are_named_under_a_memory_cap() {
    let many = (0..60).map(|i| format!("x_{i}")).collect::<Vec<_>>().join("+");
    for text in [format!("({many})^50"), "(".repeat(2 << 20), "x".repeat(9 << 20)] {
        let mut command = Command::new("sh");
        command.args(["-c", "ulimit -v 1000000 && exec \"$0\" prove -"]).arg(binary("unibranch"));
        assert!(run(&mut command, text).exits(4).stderr.contains("past the limit of"));
    }
}
