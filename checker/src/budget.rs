//! Limits on work and memory. Both are counted, not measured, so every machine refuses the same
//! files. Memory is charged when it is taken and never refunded: the count bounds the peak.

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
}

#[inline]
fn spend(left: &Cell<u64>, amount: usize, what: &str) -> Result<()> {
    left.set(left.get().checked_sub(amount as u64).ok_or_else(|| Error::limit(what))?);
    Ok(())
}
