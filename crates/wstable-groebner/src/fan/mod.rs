//! Gröbner fans within the chamber of decreasing weights.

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
pub use orbits::fan_of_orbits;
