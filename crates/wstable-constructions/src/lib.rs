#![doc = include_str!("../README.md")]

mod apolar;
mod kernel;
mod points;
mod products;
mod sets;
mod symbolic;
mod toric;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::apolar::apolar_ideal;
    pub use crate::points::ideal_of_points;
    pub use crate::products::{power, product};
    pub use crate::sets::{binomial_edge_ideal, products_of_variables, stanley_reisner_ideal};
    pub use crate::symbolic::{monomial_power, symbolic_power};
    pub use crate::toric::toric_ideal;
}
