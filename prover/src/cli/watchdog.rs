//! Progress, Ctrl-C, and the timeout where no `Control` reaches: while a command waits for its
//! input, or reads it.
//!
//! A second thread watches the clock and ends the process. It exists only on a terminal or with
//! `--timeout`, so that a short run in a script pays nothing.

use std::io::{IsTerminal, stderr};
use std::sync::{Mutex, Once, PoisonError, RwLock, RwLockReadGuard};
use std::time::{Duration, Instant};
use std::{process, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::{Session, output};

const TICK: Duration = Duration::from_millis(100);
const QUIET_START: Duration = Duration::from_secs(1);
/// The shells' exit code for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;
/// From this size, writing a file takes long enough for a signal to fall within it.
const LARGE_FILE: usize = 1 << 16;

/// Shared while files are being written, and taken for good to end the process.
static WRITING: RwLock<()> = RwLock::new(());
static WATCH: Mutex<Watch> = Mutex::new(Watch { stopped: false, spinner: None });

struct Watch {
    stopped: bool,
    spinner: Option<ProgressBar>,
}

impl Watch {
    fn stop(&mut self) {
        self.stopped = true;
        if let Some(spinner) = self.spinner.take() {
            spinner.finish_and_clear();
        }
    }

    fn show(&mut self, stage: String, elapsed: Duration) {
        let spinner = self.spinner.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
            let style = style.expect("the template is valid");
            ProgressBar::new_spinner().with_style(style).with_elapsed(elapsed)
        });
        spinner.set_message(stage);
        spinner.tick();
    }
}

/// Starts to watch a command.
pub(super) fn start(session: &Session) {
    let terminal = stderr().is_terminal();
    if terminal {
        catch_interrupts();
    } else if session.timeout.is_none() {
        return;
    }
    let (control, json, start) = (session.control.clone(), session.json, Instant::now());
    // If no thread can be had, the computation still checks the timeout itself.
    let _ = thread::Builder::new().spawn(move || {
        loop {
            thread::sleep(TICK);
            let mut watch = WATCH.lock().unwrap_or_else(PoisonError::into_inner);
            if watch.stopped {
                return;
            }
            if let Err(error) = control.check() {
                let _no_more_files = WRITING.write();
                watch.stop();
                process::exit(output::finish(Err(error), json).into());
            }
            // With no stage yet, the command may be waiting for the user to paste a curve.
            let stage = control.progress();
            if terminal && start.elapsed() >= QUIET_START && !stage.is_empty() {
                watch.show(stage, start.elapsed());
            }
        }
    });
}

/// Clears the progress line and lifts the timeout: the answer is about to be delivered.
pub fn stop() {
    WATCH.lock().unwrap_or_else(PoisonError::into_inner).stop();
}

/// Makes Ctrl-C wait for the files that are being written.
pub fn catch_interrupts() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        // Without the handler, Ctrl-C still ends the process.
        let _ = ctrlc::set_handler(|| {
            stop();
            let _no_more_files = WRITING.write();
            process::exit(INTERRUPTED);
        });
    });
}

/// Holds off the timeout and Ctrl-C while a file of `size` bytes is written.
pub fn postpone(size: usize) -> RwLockReadGuard<'static, ()> {
    if size >= LARGE_FILE {
        catch_interrupts();
    }
    WRITING.read().unwrap_or_else(PoisonError::into_inner)
}
