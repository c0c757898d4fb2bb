//! Limits on work and memory. Both are counted, not measured, so every machine refuses the same
//! files. Memory is charged when it is taken, and refunded only when a whole computation has ended.

use std::cell::Cell;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use crate::arithmetic::Checked;
use crate::{Error, Options, Result};

/// Units of work; one is about a multiplication of two machine words.
pub const WORK: u64 = 2_000_000_000;
/// The same for a whole curve.
pub const WHOLE_WORK: u64 = 8_000_000_000;
/// Bytes of memory.
const MEMORY: u64 = 600_000_000;
/// Bytes of a certificate.
pub const FILE: u64 = 8_000_000;
/// The most bytes of memory that one byte of a certificate decodes to.
pub const DECODED: usize = 48;
/// The caller is asked whether to stop once in this many units of work.
const POLL: u64 = 1 << 20;

/// The caller's test of whether a check should stop.
pub struct Stop(AssertUnwindSafe<Box<dyn Fn() -> bool + Send + Sync>>);

impl Stop {
    pub fn new(test: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self(AssertUnwindSafe(Box::new(test)))
    }
}

impl fmt::Debug for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Stop")
    }
}

/// What is left to spend.
pub struct Budget {
    work: Cell<u64>,
    memory: Cell<u64>,
    stop: Option<Arc<Stop>>,
    /// `stop` is asked next when less work than this is left.
    next_poll: Cell<u64>,
}

impl Budget {
    pub fn new(options: &Options, work: u64) -> Self {
        let factor = u64::from(options.factor.max(1));
        Self {
            work: Cell::new(work.times(factor)),
            memory: Cell::new(MEMORY.times(factor)),
            stop: options.stop.clone(),
            next_poll: Cell::new(u64::MAX),
        }
    }

    #[inline]
    pub fn work(&self, units: usize) -> Result<()> {
        spend(&self.work, units, "work")?;
        if self.work.get() < self.next_poll.get() { self.poll() } else { Ok(()) }
    }

    #[cold]
    fn poll(&self) -> Result<()> {
        self.next_poll.set(self.work.get().saturating_sub(POLL));
        match &self.stop {
            Some(stop) if (*stop.0)() => Err(Error::stopped()),
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn allocate(&self, bytes: usize) -> Result<()> {
        spend(&self.memory, bytes, "memory")
    }

    /// Runs a computation, and refunds its memory but for the `size` of the result.
    pub fn transient<T>(&self, run: impl FnOnce() -> Result<T>, size: impl Fn(&T) -> usize) -> Result<T> {
        let left = self.memory.get();
        let result = run()?;
        self.memory.set(left);
        self.allocate(size(&result))?;
        Ok(result)
    }
}

/// Stops at the limit on `what`, unless the condition holds.
pub fn limit(condition: bool, what: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::limit(what)) }
}

#[inline]
fn spend(left: &Cell<u64>, amount: usize, what: &str) -> Result<()> {
    left.set(left.get().checked_sub(amount as u64).ok_or_else(|| Error::limit(what))?);
    Ok(())
}
