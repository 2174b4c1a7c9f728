//! What every answer is given in: a ring with weights and a grading, and a budget.

use std::sync::Arc;

use wstable::{Budget, Characteristic, Error, Grading, Variables, Weights};
use wstable_core::internal::spend;

/// The ring of one question, and the budget for its answer.
pub(crate) struct Context {
    pub(crate) variables: Variables,
    pub(crate) weights: Weights,
    pub(crate) grading: Grading,
    /// `None` if the input declares coefficients that are not known to be a field.
    pub(crate) characteristic: Option<Characteristic>,
    pub(crate) budget: Arc<Budget>,
}

/// What writing any answer may take for nothing.
const FREE_WRITING_STEPS: usize = 50_000_000;

impl Context {
    /// Charges for writing an answer whose text costs far more than finding it did.
    pub(crate) fn charge_writing(&self, steps: usize) -> Result<(), Error> {
        spend(&self.budget, steps.saturating_sub(FREE_WRITING_STEPS), 1, "writing the answer")
    }
}
