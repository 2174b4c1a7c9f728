#![doc = include_str!("../README.md")]

mod dense;
mod eliminate;
mod field;
mod matrix;
mod rank;
mod sums;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::eliminate::echelon_form;
    pub use crate::field::Field;
    pub use crate::matrix::{Matrix, Row};
    pub use crate::rank::independent_columns;
    pub use crate::sums::{Layout, Sums};
}
