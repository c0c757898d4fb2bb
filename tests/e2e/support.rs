//! Builds and runs the two programs.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use serde_json::Value;

/// The root of the workspace.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is in the workspace")
}

/// The path of `unibranch` or `unibranch-check`, built in the profile of the running tests.
///
/// Cargo builds no other package's binaries for a test, so the first call asks it to.
pub fn binary(name: &str) -> PathBuf {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    let folder = FOLDER.get_or_init(|| {
        let test = std::env::current_exe().expect("the test has a path");
        let folder = test.ancestors().nth(2).expect("the test is in PROFILE/deps");
        let profile = folder.file_name().filter(|&name| name != "debug");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(root()).args(["build", "--quiet", "--workspace", "--bins"]);
        cargo.arg("--profile").arg(profile.unwrap_or("dev".as_ref()));
        cargo.arg("--target-dir").arg(folder.parent().expect("a profile is in a target folder"));
        let built = cargo.output().expect("cargo runs");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        folder.to_owned()
    });
    folder.join(name).with_extension(std::env::consts::EXE_EXTENSION)
}

/// How a program ended.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Requires this exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "stdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    /// Standard output, which must be one JSON value.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

/// Runs a command to its end, with `input` on standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (mut stdin, input) = (child.stdin.take().expect("it is piped"), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The program may well exit without reading everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().expect("the program ends")
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Run { code: output.status.code().expect("no signal ends the program"), stdout, stderr }
}

/// Runs `unibranch`.
pub fn unibranch(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    unibranch_with_input(args, "")
}

/// Runs `unibranch` with `input` on standard input.
pub fn unibranch_with_input(args: impl IntoIterator<Item = impl AsRef<OsStr>>, input: impl AsRef<[u8]>) -> Run {
    run(Command::new(binary("unibranch")).args(args), input)
}

/// Runs `unibranch-check`.
pub fn checker(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    run(Command::new(binary("unibranch-check")).args(args), "")
}

/// A curve whose branches take far longer to count than any test waits.
pub const SLOW_CURVE: &str = "(x + y + z + w)^9 + x^23 + y^24 + z^25 + w^26, \
    (x + 2*y + 3*z + 5*w)^8 + x^20*y + z^19 + w^11*y, (x - y + 7*z - w)^7 + x*y^17 + z^15 + x^12";

/// A batch of the curves y^2 = x^n, for `count` values of n from 2. Each n is its row's id.
pub fn cusps(count: usize) -> String {
    (2..count + 2).map(|n| format!("{{\"id\": {n}, \"ideal\": [\"y^2 - x^{n}\"]}}\n")).collect()
}

/// Runs `unibranch batch` on rows of `id`, `field`, `vars` and `ideal`, and returns a line each.
pub fn batch(rows: &[Value], count: bool) -> Vec<Value> {
    let input: String = rows.iter().map(|row| format!("{row}\n")).collect();
    let args = ["batch", "-", "--timeout", "60"].into_iter().chain(count.then_some("--count"));
    let output = unibranch_with_input(args, input).stdout;
    let lines: Vec<_> = output.lines().map(|line| serde_json::from_str(line).expect(line)).collect();
    assert_eq!(lines.len(), rows.len(), "{output}");
    lines
}

/// The result keys of an answer that hold in one characteristic.
pub fn result(answer: &Value) -> Value {
    let keys = ["verdict", "reduced", "branches", "delta", "multiplicity", "semigroup"];
    keys.into_iter().map(|key| (key, answer[key].clone())).collect()
}

/// The rows of the JSON Lines files that `UNIBRANCH_CORPUS` names, separated as in `PATH`.
pub fn corpus() -> Vec<Value> {
    let Some(paths) = std::env::var_os("UNIBRANCH_CORPUS") else { return Vec::new() };
    let read = |path| std::fs::read_to_string(root().join(path)).expect("the corpus is readable");
    let files: Vec<_> = std::env::split_paths(&paths).map(read).collect();
    let lines = files.iter().flat_map(|file| file.lines());
    lines.map(|line| serde_json::from_str(line).expect("each line is JSON")).collect()
}
