//! Linear algebra over a finite field, on matrices most of whose rows are already pivots.

mod dense;
mod eliminate;
mod matrix;
mod rank;

pub(crate) use eliminate::echelon_form;
pub(crate) use matrix::{Matrix, Row};
pub(crate) use rank::independent_columns;
