//! A bound on the work and memory of a computation, counted in steps so that it is the same on every machine.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Limit, MAX_TABLE_BYTES, exceeded, exceeded_share};

/// How much work a computation may do before it gives up with [`Error::Limit`].
///
/// A step is roughly a nanosecond. Calls that share a budget share its steps, so make one for each question.
/// No single table may take more bytes than half the number of steps, or than any memory limit.
///
/// The steps are the same on any number of cores. Work that runs side by side fits if the sum of its steps does, and
/// otherwise uses the budget up.
///
/// Another thread can watch its [`progress`](Self::progress) and [`cancel`](Self::cancel) it.
///
/// # Examples
/// ```
/// use wstable_core::{Budget, Error};
///
/// let patient = Budget::new(60 * Budget::default().limit());
/// std::thread::scope(|threads| threads.spawn(|| patient.cancel()).join()).unwrap();
/// assert_eq!(patient.derive(100).spend(1, "the next task"), Err(Error::Cancelled));
/// ```
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    /// Steps beyond the limit, for work that is not charged.
    free_steps: u64,
    /// The limit that tables may take half as many bytes as.
    table_limit: u64,
    memory: u64,
    account: Arc<Account>,
    /// For one of several jobs that run side by side: what was spent before they began, and by this one since.
    lane: Option<AtomicU64>,
    family: Arc<Family>,
    /// Whether it came from another budget, and so reports its steps to the family.
    is_derived: bool,
}

/// What a budget shares with its lanes.
#[derive(Debug, Default)]
struct Account {
    spent: AtomicU64,
    /// Whether work that ran side by side did not fit.
    is_overdrawn: AtomicBool,
}

/// What a budget shares with all that are derived from it.
#[derive(Debug, Default)]
struct Family {
    is_cancelled: AtomicBool,
    derived_steps: AtomicU64,
    blocks: Mutex<Blocks>,
}

/// How far the blocks of one degree of a Betti table are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Blocks {
    /// The degree.
    pub degree: u128,
    /// How many are done, and how many there are.
    pub counts: [usize; 2],
    /// The same for their estimated work.
    pub work: [u128; 2],
}

/// Those that `budget` was last spent on, for a front end to show.
pub fn blocks(budget: &Budget) -> MutexGuard<'_, Blocks> {
    budget.family.blocks.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Budget {
    /// A budget of `limit` steps.
    pub fn new(limit: u64) -> Self {
        let ((account, lane, family), memory) = (Default::default(), MAX_TABLE_BYTES);
        Self { limit, table_limit: limit, free_steps: 0, memory, account, lane, family, is_derived: false }
    }

    /// The same budget, under which no table may take more than `bytes`, however many steps it has.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: bytes.min(MAX_TABLE_BYTES), ..self }
    }

    /// A budget with `limit` steps of its own, and the same memory limit. To cancel either is to cancel both.
    #[must_use]
    pub fn derive(&self, limit: u64) -> Self {
        let (account, family) = (Arc::default(), self.family.clone());
        Self { limit, table_limit: limit, free_steps: 0, account, lane: None, family, is_derived: true, ..*self }
    }

    fn steps(&self) -> u64 {
        self.limit.saturating_add(self.free_steps)
    }

    /// The number of steps that it started with.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    /// The steps that have been taken from it.
    pub fn spent(&self) -> u64 {
        self.lane.as_ref().unwrap_or(&self.account.spent).load(Ordering::Relaxed)
    }

    /// Those, with the steps of all budgets that were derived from it. It may pass the limit.
    pub fn progress(&self) -> u64 {
        let own = if self.is_derived { 0 } else { self.spent() };
        own.saturating_add(self.family.derived_steps.load(Ordering::Relaxed))
    }

    /// Makes every computation under it end soon with [`Error::Cancelled`], and every later one at once.
    pub fn cancel(&self) {
        self.family.is_cancelled.store(true, Ordering::Relaxed);
    }

    /// Takes steps for the caller's own work, which an error calls `task`. A refused request takes none.
    ///
    /// # Errors
    /// If they are not left, or the budget is cancelled.
    pub fn spend(&self, steps: impl TryInto<u64>, task: &'static str) -> Result<(), Error> {
        spend(self, steps, 1, task)
    }

    /// Checks that the caller may make a table of so many bytes, which an error calls `task`.
    ///
    /// # Errors
    /// If it is too large.
    pub fn hold(&self, bytes: impl TryInto<u64>, task: &'static str) -> Result<(), Error> {
        hold(self, bytes, 1, task).map(drop)
    }

    /// The steps spent once `steps` more are, if there is room for them.
    fn after(&self, spent: u64, steps: Option<u64>) -> Option<u64> {
        spent.checked_add(steps?).filter(|&total| total <= self.steps())
    }

    /// Runs one of the jobs that began side by side when `start` steps were spent.
    pub(crate) fn in_lane<T>(&self, start: u64, job: impl FnOnce(&Self) -> T) -> T {
        let (account, family) = (self.account.clone(), self.family.clone());
        let lane = Self { account, lane: Some(start.into()), family, ..*self };
        let outcome = job(&lane);
        if let Some(outer) = &self.lane {
            outer.fetch_add(lane.spent() - start, Ordering::Relaxed);
        }
        outcome
    }

    pub(crate) fn check_not_overdrawn(&self, task: &'static str) -> Result<(), Error> {
        let is_overdrawn = self.account.is_overdrawn.load(Ordering::Relaxed);
        if is_overdrawn { Err(exceeded(Limit::Work, self.limit, task)) } else { Ok(()) }
    }
}

impl Default for Budget {
    /// `10^9` steps: about a second, and tables of up to 500 MB.
    fn default() -> Self {
        Self::new(1_000_000_000)
    }
}

/// Fails if `budget` is cancelled. Work that is not charged calls it every few milliseconds.
#[inline]
pub fn check_cancelled(budget: &Budget) -> Result<(), Error> {
    if budget.family.is_cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
}

/// The value, or `None` if it was not found. For work that is optional: only a cancellation ends the whole.
pub fn unless_failed<T>(outcome: Result<T, Error>) -> Result<Option<T>, Error> {
    match outcome {
        Err(Error::Cancelled) => Err(Error::Cancelled),
        outcome => Ok(outcome.ok()),
    }
}

/// Takes `count * steps_each` steps for `task`. A refused request takes none.
pub fn spend(budget: &Budget, count: impl TryInto<u64>, steps_each: usize, task: &'static str) -> Result<(), Error> {
    check_cancelled(budget)?;
    let steps = product(count, steps_each);
    let take = |spent: &AtomicU64| {
        let taken = spent.try_update(Ordering::Relaxed, Ordering::Relaxed, |spent| budget.after(spent, steps));
        taken.map_err(|_| exceeded(Limit::Work, budget.limit, task))
    };
    match &budget.lane {
        None => take(&budget.account.spent)?,
        // It is chance which lane the account refuses, so that refusal is one of all of them.
        Some(lane) => take(lane).and_then(|_| take(&budget.account.spent).inspect_err(|_| overdraw(budget)))?,
    };
    if budget.is_derived {
        budget.family.derived_steps.fetch_add(steps.unwrap_or(0), Ordering::Relaxed);
    }
    Ok(())
}

/// Uses `budget` up, after work on several cores was cut short: how far each had got is a matter of chance.
pub fn overdraw(budget: &Budget) {
    budget.account.is_overdrawn.store(true, Ordering::Relaxed);
    budget.account.spent.store(budget.steps(), Ordering::Relaxed);
}

/// Refuses `task` now if it is sure to take `count * steps_each` steps, and those are not left. Takes none.
pub fn foresee(budget: &Budget, count: impl TryInto<u64>, steps_each: usize, task: &'static str) -> Result<(), Error> {
    check_cancelled(budget)?;
    let total = budget.after(budget.spent(), product(count, steps_each));
    total.map(drop).ok_or_else(|| exceeded(Limit::Work, budget.limit, task))
}

/// Checks that `task` may hold a table of `count * bytes_each` bytes, and returns `count`.
pub fn hold(budget: &Budget, count: impl TryInto<u64>, bytes_each: usize, task: &'static str) -> Result<usize, Error> {
    let count = count.try_into().ok().and_then(|count| usize::try_from(count).ok());
    let size = |count| Some((count, product(count, bytes_each.max(1)).filter(|&bytes| bytes <= budget.memory)?));
    match count.and_then(size) {
        None => Err(exceeded(Limit::Memory, budget.memory, task)),
        Some((_, bytes)) if bytes > budget.table_limit.saturating_add(budget.free_steps) / 2 => {
            Err(exceeded_share(budget.table_limit / 2, task))
        }
        Some((count, _)) => Ok(count),
    }
}

/// As `hold`, for a table in proportion to the input, which only the memory limit bounds.
pub fn hold_input(budget: &Budget, count: usize, bytes_each: usize, task: &'static str) -> Result<usize, Error> {
    hold(&budget.derive(u64::MAX), count, bytes_each, task)
}

/// A budget for the public functions that take none.
pub fn unlimited() -> Budget {
    Budget::new(u64::MAX)
}

/// As [`Budget::derive`], but its tables may be as large as those of `budget`.
pub fn with_same_tables(budget: &Budget, limit: u64) -> Budget {
    Budget { table_limit: budget.table_limit, ..budget.derive(limit) }
}

/// Runs `work` with at most `allowed` steps. Returns `None` if it needs more, and then all of those are charged.
pub fn attempt<T>(
    budget: &Budget,
    allowed: u64,
    task: &'static str,
    work: impl FnOnce(&Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if allowed >= budget.limit().saturating_sub(budget.spent()) {
        return work(budget).map(Some);
    }
    let share = with_same_tables(budget, allowed);
    let (outcome, steps) = match work(&share) {
        Err(Error::Limit(exceeded)) if exceeded.limit() == Limit::Work => (Ok(None), allowed),
        outcome => (outcome.map(Some), share.spent()),
    };
    spend(budget, steps, 1, task).and(outcome)
}

/// What is left of `budget`, with `free_steps` more.
pub fn with_free_steps(budget: &Budget, free_steps: u64) -> Budget {
    let account = Arc::new(Account { spent: budget.spent().into(), ..Account::default() });
    Budget { free_steps, account, lane: None, family: budget.family.clone(), is_derived: false, ..*budget }
}

/// Charges `budget` for what was taken from `extended`, which came from `with_free_steps`, beyond its free steps.
pub fn charge_beyond_free_steps(budget: &Budget, extended: &Budget) {
    budget.account.spent.fetch_max(extended.spent().saturating_sub(extended.free_steps), Ordering::Relaxed);
}

/// The steps that reading `text` may take for nothing.
pub fn reading_allowance(text: &str) -> u64 {
    20_000_000 + 200 * text.len() as u64
}

/// Runs `read`, and charges `budget` for what it takes beyond the allowance of `text`.
pub fn reading<T, E>(text: &str, budget: &Budget, read: impl FnOnce(&Budget) -> Result<T, E>) -> Result<T, E> {
    let own = with_free_steps(budget, reading_allowance(text));
    read(&own).inspect(|_| charge_beyond_free_steps(budget, &own))
}

fn product(count: impl TryInto<u64>, each: usize) -> Option<u64> {
    count.try_into().ok()?.checked_mul(each as u64)
}
