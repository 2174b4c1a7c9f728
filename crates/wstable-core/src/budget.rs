//! A bound on the work and memory of a computation, counted in steps so that it is the same on every machine.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::exceeded;
use crate::{Error, Limit};

/// How much work a computation may do before it gives up with [`Error::Limit`].
///
/// A step is roughly a nanosecond. Calls that share a budget share its steps, so make one for each question.
/// No single table may take more bytes than half the number of steps.
///
/// # Examples
/// ```
/// use wstable_core::Budget;
///
/// let patient = Budget::new(60 * Budget::default().limit());
/// assert_eq!(patient.limit(), 60_000_000_000);
/// ```
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    spent: AtomicU64,
}

impl Budget {
    /// A budget of `limit` steps.
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0) }
    }

    /// The number of steps that it started with.
    pub fn limit(&self) -> u64 {
        self.limit
    }
}

impl Default for Budget {
    /// `10^9` steps: about a second, and tables of up to 500 MB.
    fn default() -> Self {
        Self::new(1_000_000_000)
    }
}

/// Takes `count * steps_each` steps for `task`. A refused request takes none.
pub fn spend(budget: &Budget, count: impl TryInto<u64>, steps_each: usize, task: &'static str) -> Result<(), Error> {
    let steps = product(count, steps_each);
    let take = |spent: u64| spent.checked_add(steps?).filter(|&total| total <= budget.limit);
    match budget.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take) {
        Ok(_) => Ok(()),
        Err(_) => Err(exceeded(Limit::Work, budget.limit, task)),
    }
}

/// The steps taken so far.
pub fn spent(budget: &Budget) -> u64 {
    budget.spent.load(Ordering::Relaxed)
}

/// Checks that `task` may hold a table of `count * bytes_each` bytes, and returns `count`.
pub fn hold(budget: &Budget, count: impl TryInto<u64>, bytes_each: usize, task: &'static str) -> Result<usize, Error> {
    let count = count.try_into().ok().and_then(|count| usize::try_from(count).ok());
    let size = |count| Some((count, product(count, bytes_each.max(1)).filter(|&bytes| bytes <= MAX_TABLE_BYTES)?));
    match count.and_then(size) {
        None => Err(exceeded(Limit::Memory, MAX_TABLE_BYTES, task)),
        Some((_, bytes)) if bytes > budget.limit / 2 => Err(exceeded(Limit::Memory, budget.limit / 2, task)),
        Some((count, _)) => Ok(count),
    }
}

/// A budget for work that the manual lists as not charged.
pub fn unlimited() -> Budget {
    Budget::new(u64::MAX)
}

/// 64 GiB. Past this, asking the allocator is likelier to abort the process than to succeed.
pub const MAX_TABLE_BYTES: u64 = 1 << 36;

fn product(count: impl TryInto<u64>, each: usize) -> Option<u64> {
    count.try_into().ok()?.checked_mul(each as u64)
}
