//! What every answer is given in: a ring with weights and a grading, and a budget.

use std::sync::Arc;

use wstable::{Budget, Characteristic, Grading, Variables, Weights};

/// The ring of one question, and the budget for its answer.
pub(crate) struct Context {
    pub(crate) variables: Variables,
    pub(crate) weights: Weights,
    pub(crate) grading: Grading,
    /// `None` if the input declares coefficients that are not known to be a field.
    pub(crate) characteristic: Option<Characteristic>,
    pub(crate) budget: Arc<Budget>,
}
