//! Charging a budget from an inner loop, for work that is free as long as it is in proportion to its input.

use crate::budget::spend;
use crate::{Budget, Error};

/// Steps between two calls on the budget. Work of fewer is not charged at all.
const BATCH: usize = 1 << 18;

/// What a list may take for nothing: some microseconds for each monomial, which is a few times what reading it does.
const FREE_FOR_A_MONOMIAL: usize = 4000;
const FREE_FOR_AN_EXPONENT: usize = 32;

/// Counts the steps of one task, and passes on to a budget, in batches, those beyond an allowance.
#[derive(Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    task: &'static str,
    allowance: u64,
    pending: usize,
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

    /// Counts `steps` more.
    #[inline]
    pub fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.pending = self.pending.saturating_add(steps);
        if self.pending < BATCH { Ok(()) } else { self.pass_on() }
    }

    /// Calls on the budget even for no steps, so that it hears from a long task that is free.
    #[cold]
    fn pass_on(&mut self) -> Result<(), Error> {
        let steps = std::mem::take(&mut self.pending) as u64;
        let free = steps.min(self.allowance);
        self.allowance -= free;
        spend(self.budget, steps - free, 1, self.task)
    }
}
