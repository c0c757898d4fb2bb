//! Limits on work and memory. Both are counted, not measured, so every machine refuses the same
//! files. Memory is charged when it is taken, and refunded only when a whole computation has ended.

use std::cell::Cell;

use crate::{Error, Result};

/// Units of work; one is about a multiplication of two machine words.
const WORK: u64 = 2_000_000_000;
/// Bytes of memory.
const MEMORY: u64 = 600_000_000;
/// Bytes of a certificate.
pub const FILE: u64 = 8_000_000;
/// The most bytes of memory that one byte of a certificate decodes to.
pub const DECODED: usize = 48;

/// What is left to spend.
pub struct Budget {
    work: Cell<u64>,
    memory: Cell<u64>,
}

impl Budget {
    pub fn new(factor: u32) -> Self {
        let raised = |limit: u64| Cell::new(limit * u64::from(factor.max(1)));
        Self { work: raised(WORK), memory: raised(MEMORY) }
    }

    #[inline]
    pub fn work(&self, units: usize) -> Result<()> {
        spend(&self.work, units, "work")
    }

    #[inline]
    pub fn allocate(&self, bytes: usize) -> Result<()> {
        spend(&self.memory, bytes, "memory")
    }

    /// Runs a computation, and refunds its memory but for the `size` of the result.
    pub fn transient<T>(&self, run: impl FnOnce() -> Result<T>, size: impl Fn(&T) -> usize) -> Result<T> {
        let (left, result) = (self.memory.get(), run()?);
        self.memory.set(left);
        self.allocate(size(&result)).map(|()| result)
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
