//! A parallel map over a stream, which keeps the order and holds a bounded number of results.

use std::sync::mpsc::{Receiver, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use crate::{Error, Result};

/// How far the workers may run ahead of the oldest item that is not done.
const WINDOW: usize = 2048;
/// As much as a main thread has.
const STACK: usize = 8 << 20;

/// Starts a thread that nobody waits for.
pub fn spawn(work: impl FnOnce() + Send + 'static) -> Result<()> {
    let spawned = thread::Builder::new().stack_size(STACK).spawn(work);
    spawned.map(drop).map_err(|error| Error::limit(format!("cannot start a thread: {error}")))
}

/// The results of [`map`]. The workers stop once this is dropped.
pub struct Results<T> {
    /// For each item in order, where its result will arrive.
    slots: Receiver<Receiver<Result<T>>>,
    oldest: Option<Receiver<Result<T>>>,
}

/// Applies `work` to each item, on `jobs` threads.
pub fn map<I, T>(
    items: impl Iterator<Item = I> + Send + 'static,
    jobs: usize,
    work: impl Fn(I) -> Result<T> + Send + Sync + 'static,
) -> Result<Results<T>>
where
    T: Send + 'static,
{
    let (order, slots) = sync_channel(WINDOW);
    let shared = Arc::new((Mutex::new((items.fuse(), order)), work));
    for _ in 0..jobs {
        let shared = shared.clone();
        let next = move || {
            let (source, work) = &*shared;
            let mut source = source.lock().unwrap_or_else(PoisonError::into_inner);
            let (item, (result, slot)) = (source.0.next()?, sync_channel(1));
            source.1.send(slot).ok()?;
            drop(source);
            result.send(work(item)).ok()
        };
        spawn(move || while next().is_some() {})?;
    }
    Ok(Results { slots, oldest: None })
}

impl<T> Results<T> {
    /// Waits for the next result, and returns it with those after it that are ready too.
    pub fn next_ready(&mut self) -> Option<Vec<Result<T>>> {
        let slot = self.oldest.take().or_else(|| self.slots.recv().ok())?;
        let lost = |_| Err(Error::internal("a worker ended without an answer"));
        let mut ready = vec![slot.recv().unwrap_or_else(lost)];
        for slot in self.slots.try_iter().take(WINDOW) {
            let Ok(result) = slot.try_recv() else {
                self.oldest = Some(slot);
                break;
            };
            ready.push(result);
        }
        Some(ready)
    }
}
