//! Charging a budget from an inner loop: in batches, because the cores contend for it, and beyond any allowance.

use crate::budget::{hold, spend};
use crate::{Budget, Error};

/// Steps between two calls on the budget.
const BATCH: u64 = 1 << 18;

/// A table of this size is not worth a look at the memory limit.
const SMALL_TABLE_BYTES: usize = 1 << 20;

/// What a list may take for nothing: some microseconds for each monomial, which is a few times what reading it does.
const FREE_FOR_A_MONOMIAL: usize = 4000;
const FREE_FOR_AN_EXPONENT: usize = 32;

/// Counts the steps of one task, and passes on to a budget, in batches, those beyond an allowance.
///
/// The last batch is free unless it is [settled](Self::settle). Work that is cut into many tasks must settle each.
#[derive(Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    task: &'static str,
    allowance: u64,
    pending: u64,
}

impl<'a> Meter<'a> {
    /// A meter whose first `allowance` steps are free.
    pub fn new(budget: &'a Budget, allowance: usize, task: &'static str) -> Self {
        Self { budget, task, allowance: allowance as u64, pending: 0 }
    }

    /// A meter for work on a list of `len` monomials, with an allowance in proportion to it.
    pub fn for_list(budget: &'a Budget, len: usize, variable_count: usize, task: &'static str) -> Self {
        let each = FREE_FOR_A_MONOMIAL + FREE_FOR_AN_EXPONENT * variable_count;
        Self { budget, task, allowance: (len as u64).saturating_mul(each as u64), pending: 0 }
    }

    /// The budget that it charges.
    #[inline]
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Counts `steps` more, and calls on the budget if a batch is full.
    #[inline]
    pub fn charge(&mut self, steps: impl TryInto<u64>) -> Result<(), Error> {
        self.count(steps);
        if self.is_due() { self.settle() } else { Ok(()) }
    }

    /// The same for `count` things of so many steps.
    #[inline]
    pub fn charge_each(&mut self, count: usize, steps_each: usize) -> Result<(), Error> {
        self.charge((count as u64).saturating_mul(steps_each as u64))
    }

    /// Counts `steps` more, and leaves them to the next charge.
    #[inline]
    pub fn count(&mut self, steps: impl TryInto<u64>) {
        self.pending = self.pending.saturating_add(steps.try_into().unwrap_or(u64::MAX));
    }

    /// Whether a batch is full. That is a good time for any other check that need not be frequent.
    #[inline]
    pub fn is_due(&self) -> bool {
        self.pending >= BATCH
    }

    /// Passes on what has been counted. It calls on the budget even for no steps, and so sees a cancellation.
    #[cold]
    pub fn settle(&mut self) -> Result<(), Error> {
        let steps = std::mem::take(&mut self.pending);
        let free = steps.min(self.allowance);
        self.allowance -= free;
        spend(self.budget, steps - free, 1, self.task)
    }

    /// Checks that the task may hold a table of `count * bytes_each` bytes.
    #[inline]
    pub fn hold(&self, count: usize, bytes_each: usize) -> Result<(), Error> {
        if count.saturating_mul(bytes_each) <= SMALL_TABLE_BYTES {
            return Ok(());
        }
        hold(self.budget, count, bytes_each, self.task).map(drop)
    }
}
