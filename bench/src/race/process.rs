//! Runs one process against the clock.

use std::io::{self, Read, Seek};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use crate::Result;

/// A process that ended within its limit.
pub struct Finished {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    pub seconds: f64,
}

/// Runs a command to its end, or kills it at the limit and returns `None`.
pub fn run(command: &mut Command, limit: Duration) -> Result<Option<Finished>> {
    let program = command.get_program().display().to_string();
    supervise(command, limit).map_err(|error| format!("cannot run {program}: {error}"))
}

fn supervise(command: &mut Command, limit: Duration) -> io::Result<Option<Finished>> {
    let mut errors = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors.try_clone()?);
    let start = Instant::now();
    let mut child = command.spawn()?;
    // The pipe closes when the process ends, so waiting for that needs no polling.
    let (mut pipe, (sender, receiver)) = (child.stdout.take().expect("it is piped"), mpsc::channel());
    std::thread::spawn(move || sender.send(read_text(&mut pipe)));
    let Ok(stdout) = receiver.recv_timeout(limit) else {
        child.kill()?;
        child.wait()?;
        return Ok(None);
    };
    let code = child.wait()?.code();
    let seconds = start.elapsed().as_secs_f64();
    errors.rewind()?;
    Ok(Some(Finished { code, stdout: stdout?, stderr: read_text(&mut errors)?, seconds }))
}

fn read_text(source: &mut impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
