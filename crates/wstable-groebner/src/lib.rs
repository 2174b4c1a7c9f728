#![doc = include_str!("../README.md")]

mod basis;
mod betti;
mod fan;
mod field;
mod initial;
mod linear;
mod polynomial;

pub use fan::{Counterexample, Fan, FanCone, Generic};
pub use initial::{Evidence, InitialIdeal};
pub use polynomial::{Characteristic, PolynomialIdeal, Ring, TermOrder};
#[doc(no_inline)]
pub use wstable_core::{
    Budget, Error, Grading, Limit, Monomial, MonomialIdeal, MonomialList, Variables, Weights, Witness,
};
#[doc(no_inline)]
pub use wstable_homology::BettiTable;
#[doc(no_inline)]
pub use wstable_polyhedral::{BigInt, Cone, Inequality};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::betti::{Choice, betti_table_keeping};
    pub use crate::fan::fan_of_orbits;
    pub use crate::initial::{KeptBasis, gin_by_full_change, gin_with_series, initial_ideal_keeping};
    pub use crate::polynomial::{
        Coefficients, coefficients, completed_by, display_polynomial, given_order, keeps_depth, order_parts,
        ranks_in_turn, residue, with_coefficients, with_declared_order, with_foreign_order,
    };
}
