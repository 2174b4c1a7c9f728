//! A bound on the work and memory of a computation, counted in steps so that it is the same on every machine.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::{Error, Limit, MAX_TABLE_BYTES, exceeded, exceeded_share};

/// How much work a computation may do before it gives up with [`Error::Limit`].
///
/// A step is roughly a nanosecond. Calls that share a budget share its steps, so make one for each question.
/// No single table may take more bytes than half the number of steps, or than any memory limit.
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
    /// Steps beyond the limit, for work that is not charged.
    allowance: u64,
    memory: u64,
    spent: AtomicU64,
}

impl Budget {
    /// A budget of `limit` steps.
    pub fn new(limit: u64) -> Self {
        Self { limit, allowance: 0, memory: MAX_TABLE_BYTES, spent: AtomicU64::new(0) }
    }

    /// The same budget, under which no table may take more than `bytes`, however many steps it has.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: bytes.min(MAX_TABLE_BYTES), ..self }
    }

    fn steps(&self) -> u64 {
        self.limit.saturating_add(self.allowance)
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
    let take = |spent: u64| spent.checked_add(steps?).filter(|&total| total <= budget.steps());
    match budget.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take) {
        Ok(_) => Ok(()),
        Err(_) => Err(exceeded(Limit::Work, budget.limit, task)),
    }
}

/// Refuses `task` now if it is sure to take `count * steps_each` steps, and those are not left. Takes none.
pub fn foresee(budget: &Budget, count: impl TryInto<u64>, steps_each: usize, task: &'static str) -> Result<(), Error> {
    spend(&allowing(budget, budget.allowance), count, steps_each, task)
}

/// The steps taken so far.
pub fn spent(budget: &Budget) -> u64 {
    budget.spent.load(Ordering::Relaxed)
}

/// Checks that `task` may hold a table of `count * bytes_each` bytes, and returns `count`.
pub fn hold(budget: &Budget, count: impl TryInto<u64>, bytes_each: usize, task: &'static str) -> Result<usize, Error> {
    let count = count.try_into().ok().and_then(|count| usize::try_from(count).ok());
    let size = |count| Some((count, product(count, bytes_each.max(1)).filter(|&bytes| bytes <= budget.memory)?));
    match count.and_then(size) {
        None => Err(exceeded(Limit::Memory, budget.memory, task)),
        Some((_, bytes)) if bytes > budget.steps() / 2 => Err(exceeded_share(budget.limit / 2, task)),
        Some((count, _)) => Ok(count),
    }
}

/// As `hold`, for a table in proportion to the input, which only the memory limit bounds.
pub fn hold_input(budget: &Budget, count: usize, bytes_each: usize, task: &'static str) -> Result<usize, Error> {
    hold(&beside(budget, u64::MAX), count, bytes_each, task)
}

/// A budget for the public functions that take none.
pub fn unlimited() -> Budget {
    Budget::new(u64::MAX)
}

/// A budget of its own, with `limit` steps and the memory limit of `budget`.
pub fn beside(budget: &Budget, limit: u64) -> Budget {
    Budget::new(limit).with_memory_limit(budget.memory)
}

/// What is left of `budget`, with `allowance` steps more. `settle` charges it for what was taken beyond those.
pub fn allowing(budget: &Budget, allowance: u64) -> Budget {
    Budget { allowance, spent: AtomicU64::new(spent(budget)), ..*budget }
}

/// See `allowing`.
pub fn settle(budget: &Budget, allowed: &Budget) {
    budget.spent.fetch_max(spent(allowed).saturating_sub(allowed.allowance), Ordering::Relaxed);
}

/// The steps that reading `text` may take for nothing.
pub fn reading_allowance(text: &str) -> u64 {
    20_000_000 + 200 * text.len() as u64
}

/// Runs `read`, and charges `budget` for what it takes beyond the allowance of `text`.
pub fn reading<T, E>(text: &str, budget: &Budget, read: impl FnOnce(&Budget) -> Result<T, E>) -> Result<T, E> {
    let own = allowing(budget, reading_allowance(text));
    read(&own).inspect(|_| settle(budget, &own))
}

fn product(count: impl TryInto<u64>, each: usize) -> Option<u64> {
    count.try_into().ok()?.checked_mul(each as u64)
}
