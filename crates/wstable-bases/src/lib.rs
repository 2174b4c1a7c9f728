#![doc = include_str!("../README.md")]

mod basis;
mod change;
mod draws;
mod generic;
mod modular;
mod plain;
mod quotient;
mod section;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::basis::{Basis, Numbered, Polynomial};
    pub use crate::generic::{gin, gin_by_full_change};
    pub use crate::plain::{KeptBasis, has_coprime_leads, initial_ideal};
    pub use crate::quotient::Quotient;
    pub use crate::section::{Sections, is_dense_and_regular};
}
