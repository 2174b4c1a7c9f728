#![doc = include_str!("../README.md")]

mod basis;
mod bounds;
mod change;
mod check;
mod draws;
mod generic;
mod graded;
mod integers;
mod lifting;
mod means;
mod modular;
mod plain;
mod powers;
mod quotient;
mod section;
mod study;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::basis::{Basis, Numbered, Polynomial};
    pub use crate::generic::gin_by_full_change;
    pub use crate::lifting::Lifted;
    pub use crate::means::Means;
    pub use crate::plain::{Claim, has_coprime_leads};
    pub use crate::powers::Powers;
    pub use crate::quotient::{Quotient, Scalars};
    pub use crate::section::{Sections, is_dense_and_regular};
    pub use crate::study::{KeptBasis, Study};
}
