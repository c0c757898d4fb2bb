//! Timeout, cancellation and progress: one argument that every long computation takes.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// A handle on a computation. Clones share the cancellation and the progress.
#[derive(Clone, Debug, Default)]
pub struct Control {
    deadline: Option<(Instant, Duration)>,
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<String>>,
    /// Work is counted, not timed, so that every run takes the same path. A unit is about 1 ns.
    spent: Arc<AtomicU64>,
    budget: Option<u64>,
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

    /// The same handle with a count of work of its own, which starts at zero.
    pub(crate) fn metered(&self) -> Self {
        Self { spent: Arc::default(), ..self.clone() }
    }

    /// Adds to the count of work.
    pub(crate) fn spend(&self, units: u64) {
        self.spent.fetch_add(units, Ordering::Relaxed);
    }

    /// The count of work.
    pub(crate) fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// The result of a computation, or `None` if it needs more work than `budget`. That work is
    /// not added to this handle's count.
    pub(crate) fn within<T>(&self, budget: u64, compute: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        let limited = Self { budget: Some(budget), ..self.metered() };
        match compute(&limited) {
            Err(_) if limited.spent() > budget => self.check().map(|()| None),
            result => result.map(Some),
        }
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
        if self.budget.is_some_and(|budget| self.spent() > budget) {
            return Err(Error::limit("the budget is spent"));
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

#[test]
fn a_budget_ends_one_computation_and_cancellation_ends_all() {
    let control = Control::new();
    let work = |units| {
        move |control: &Control| {
            (0..units).try_for_each(|_| {
                control.spend(1);
                control.check()
            })
        }
    };
    assert_eq!(control.within(10, work(10)), Ok(Some(())));
    assert_eq!(control.within(10, work(11)), Ok(None));
    assert_eq!((control.spent(), control.check()), (0, Ok(())));
    control.cancel();
    assert!(control.within(0, work(1)).is_err());
}
