//! Gröbner fans within the chamber of decreasing weights.

mod algebra;
mod analysis;
mod cones;
mod fglm;
mod field;
mod generic;
mod traversal;

pub use analysis::{Counterexample, FanCone};
pub use cones::Fan;
pub use generic::Generic;
