//! Charging the budget from inner loops, in batches, because the cores contend for it.

use wstable_core::internal::{hold, spend};
use wstable_core::{Budget, Error};

pub(super) const TASK: &str = "finding the Betti numbers";

const BATCH: usize = 1 << 17;
/// A table of this size is not worth a look at the memory limit.
const SMALL_TABLE_BYTES: usize = 1 << 20;

/// The steps that one task has taken and not paid for yet.
pub(super) struct Work<'a> {
    budget: &'a Budget,
    unpaid: usize,
}

impl<'a> Work<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, unpaid: 0 }
    }

    #[inline]
    pub(super) fn charge(&mut self, count: usize, steps_each: usize) -> Result<(), Error> {
        self.unpaid = self.unpaid.saturating_add(count.saturating_mul(steps_each));
        if self.unpaid < BATCH { Ok(()) } else { self.pay() }
    }

    /// Every task ends with this, so that the total does not depend on where the batches fall.
    #[cold]
    pub(super) fn pay(&mut self) -> Result<(), Error> {
        spend(self.budget, std::mem::take(&mut self.unpaid), 1, TASK)
    }

    #[inline]
    pub(super) fn hold(&self, count: usize, bytes_each: usize) -> Result<(), Error> {
        if count.saturating_mul(bytes_each) <= SMALL_TABLE_BYTES {
            return Ok(());
        }
        hold(self.budget, count, bytes_each, TASK).map(drop)
    }
}
