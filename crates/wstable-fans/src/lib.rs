#![doc = include_str!("../README.md")]

mod algebra;
mod analysis;
mod cones;
mod fglm;
mod field;
mod generic;
mod orbits;
mod tiling;
mod traversal;

pub use analysis::{Counterexample, FanCone};
pub use cones::Fan;
pub use generic::Generic;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::orbits::fan_of_orbits;
}
