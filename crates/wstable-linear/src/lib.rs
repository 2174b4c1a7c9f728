#![doc = include_str!("../README.md")]

mod dense;
mod eliminate;
mod field;
mod lift;
mod markowitz;
mod matrix;
mod rank;
mod rational;
mod sums;
mod sweep;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::eliminate::{Sparse, echelon_form};
    pub use crate::field::Field;
    pub use crate::lift::{Modulus, more_primes, words};
    pub use crate::matrix::{Matrix, Row};
    pub use crate::rank::independent_columns;
    pub use crate::rational::{Rationals, has_rank_at_most};
    pub use crate::sums::{Layout, Sums};
    pub use crate::sweep::{cofactors, remainders};
}
