//! What the work of a run is charged, in steps, and what its values are taken to hold, in bytes.

use std::cell::Cell;

use wstable_core::internal::{foresee, hold, spend};
use wstable_core::{Budget, Error};

pub(crate) const TASK: &str = "the arithmetic in the input";

/// To make a term, beyond its coefficient and its words.
pub(crate) const TERM_STEPS: usize = 150;
pub(crate) const TERM_BYTES: usize = 160;
/// For each word of a term that is multiplied.
pub(crate) const POWER_STEPS: usize = 4;
/// For each factor of a long list that becomes a polynomial of its own.
pub(crate) const FACTOR_STEPS: usize = 200;
/// To multiply two generators, and to see whether the product is new.
pub(crate) const PRODUCT_STEPS: usize = 400;
/// To make a variable, a sum or a product as a new value.
pub(crate) const VALUE_STEPS: usize = 300;
/// To make or to sort a name.
pub(crate) const NAME_STEPS: usize = 200;
/// To copy a term, a name or an item of a list.
pub(crate) const COPY_STEPS: usize = 100;
pub(crate) const ITEM_BYTES: usize = 100;
/// To look at a value, a name or a byte of a string.
pub(crate) const VISIT_STEPS: usize = 20;
/// To share a generator with another list.
pub(crate) const SHARE_STEPS: usize = 10;
/// For each pair of machine words of two numbers whose gcd is taken, which goes bit by bit.
pub(crate) const GCD_STEPS: usize = 64;

pub(crate) const RING_BYTES: usize = 500;
pub(crate) const VARIABLE_BYTES: usize = 200;
pub(crate) const WORD_BYTES: usize = size_of::<u64>();
/// The decimal digits that a machine word is taken to hold.
pub(crate) const WORD_DIGITS: usize = 16;

/// The budget of a run, and the bytes that its names and ideals hold.
pub(crate) struct Account<'a> {
    pub budget: &'a Budget,
    stored: Cell<usize>,
}

impl<'a> Account<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self { budget, stored: Cell::new(0) }
    }

    pub(crate) fn charge(&self, count: usize, steps_each: usize) -> Result<(), Error> {
        spend(self.budget, count, steps_each, TASK)
    }

    /// Refuses work before it is done. A run goes on after a refusal, so it must not have cost anything.
    pub(crate) fn foresee(&self, count: impl TryInto<u64>, steps_each: usize) -> Result<(), Error> {
        foresee(self.budget, count, steps_each, TASK)
    }

    pub(crate) fn check_room(&self, bytes: usize) -> Result<usize, Error> {
        hold(self.budget, self.stored.get().saturating_add(bytes), 1, TASK)
    }

    /// Counts `bytes` that were computed, and that stay until the run ends.
    pub(crate) fn store(&self, bytes: usize) -> Result<(), Error> {
        self.check_room(bytes).map(|stored| self.stored.set(stored))
    }
}
