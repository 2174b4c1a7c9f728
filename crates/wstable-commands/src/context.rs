//! What every answer is given in: a ring, a budget and a front end.

use wstable::{Budget, Error, Ring};

use crate::host::Host;

/// What writing any answer may take for nothing.
const FREE_WRITING_STEPS: u128 = 50_000_000;

/// What was not asked for gets a few milliseconds, so that it never delays or spoils what was.
const COURTESY_STEPS: u64 = 5_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) ring: &'a Ring,
    pub(crate) budget: &'a Budget,
    pub(crate) host: &'a dyn Host,
}

impl Context<'_> {
    /// Charges for writing an answer whose text costs far more than finding it did.
    pub(crate) fn charge_writing(&self, steps: u128) -> Result<(), Error> {
        self.budget.spend(steps.saturating_sub(FREE_WRITING_STEPS), "writing the answer")
    }

    /// Something that was not asked for, if it exists and is cheap.
    pub(crate) fn if_cheap<T>(&self, compute: impl FnOnce(&Budget) -> Result<T, Error>) -> Result<Option<T>, Error> {
        match compute(&self.budget.derive(COURTESY_STEPS)) {
            Err(Error::Cancelled) => Err(Error::Cancelled),
            outcome => Ok(outcome.ok()),
        }
    }
}
