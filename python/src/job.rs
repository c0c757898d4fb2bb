//! A computation on a thread of its own.
//!
//! Python waits for it in short turns without the GIL, and handles signals and the clock between them.
//! So a call can return on time whatever the computation is doing, and has the same stack on every thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;
use unibranch::{Control, ErrorKind};
use unibranch_check::Options;

use crate::failure::{Failure, Result};

/// The stack that the programs have on Linux.
const STACK: usize = 8 << 20;

/// What a command found. Python gets it as a tuple.
#[derive(IntoPyObject)]
pub struct Outcome(
    /// The JSON.
    pub String,
    /// The text for a person.
    pub String,
    /// The certificate, or no bytes.
    pub Vec<u8>,
    /// The notes on how the curve was read.
    pub Vec<String>,
);

/// How a job is stopped, in the prover and in the checker.
#[derive(Clone, Default)]
pub struct Stop {
    pub control: Control,
    cancelled: Arc<AtomicBool>,
}

impl Stop {
    pub fn checker_options(&self) -> Options {
        let cancelled = Arc::clone(&self.cancelled);
        Options::new().stop_when(move || cancelled.load(Ordering::Relaxed))
    }
}

#[pyclass(frozen, module = "unibranch._core")]
pub struct Job {
    stop: Stop,
    outcome: Mutex<Receiver<Result<Outcome>>>,
}

impl Job {
    pub fn start(work: impl FnOnce(&Stop) -> Result<Outcome> + Send + 'static) -> Result<Self> {
        let (sender, receiver) = channel();
        let stop = Stop::default();
        let job = Self { stop: stop.clone(), outcome: receiver.into() };
        let started = thread::Builder::new().stack_size(STACK).spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&stop)));
            // Nobody waits for a job that was cancelled.
            let _ = sender.send(outcome.unwrap_or_else(|panic| Err(Failure::of_panic(panic))));
        });
        started.map_err(|error| Failure(ErrorKind::Limit, format!("cannot start a thread: {error}")))?;
        Ok(job)
    }
}

#[pymethods]
impl Job {
    fn wait(&self, py: Python<'_>, seconds: f64) -> Result<Option<Outcome>> {
        let time = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        py.detach(|| self.outcome.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(time)).ok().transpose()
    }

    fn cancel(&self) {
        self.stop.control.cancel();
        self.stop.cancelled.store(true, Ordering::Relaxed);
    }

    fn progress(&self) -> String {
        self.stop.control.progress()
    }
}

/// Ctrl-C may come before Python has a name for the job.
impl Drop for Job {
    fn drop(&mut self) {
        self.cancel();
    }
}
