//! Timeout, cancellation and progress: one argument that every long computation takes.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// A handle on a computation. Clones share the cancellation and the progress.
#[derive(Clone, Debug, Default)]
pub struct Control {
    deadline: Option<(Instant, Duration)>,
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<String>>,
}

impl Control {
    /// A handle with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same handle, which also stops the computation once `timeout` has passed from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout).map(|end| (end, timeout));
        self
    }

    /// Asks the computation to stop. It then fails with [`crate::ErrorKind::Limit`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The stage that the computation last reported, for a person to read.
    pub fn progress(&self) -> String {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The checker's options, with its limits raised by a factor, for a check that stops with this
    /// computation. A check that was stopped fails with a limit, so call [`Control::check`] then.
    pub(crate) fn checker_options(&self, raise: u32) -> unibranch_check::Options {
        let control = self.clone();
        unibranch_check::Options::new().raise_limits(raise).stop_when(move || control.check().is_err())
    }

    /// Records the current stage, and fails if the computation should stop.
    pub(crate) fn report(&self, stage: String) -> Result<()> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = stage;
        self.check()
    }

    /// Fails if the computation should stop. Loops call this every few milliseconds or sooner.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Error::limit("interrupted"));
        }
        match self.deadline {
            Some((end, timeout)) if Instant::now() >= end => {
                let mut message = format!("the timeout of {} s was reached", timeout.as_secs_f64());
                let stage = self.progress();
                if !stage.is_empty() {
                    message += &format!(" ({stage})");
                }
                Err(Error::limit(message))
            }
            _ => Ok(()),
        }
    }
}
