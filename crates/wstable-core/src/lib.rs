#![doc = include_str!("../README.md")]

mod arithmetic;
mod budget;
mod characteristic;
mod cost;
mod dominance;
mod error;
mod fitting;
mod grading;
mod ideal;
mod lanes;
mod list;
mod meter;
mod monomial;
#[expect(missing_docs, reason = "its items are internal, and most are said in full by their names")]
mod packed;
mod remedy;
mod sorting;
mod text;
mod trie;
mod variables;
mod weights;
mod witness;

pub use budget::Budget;
pub use characteristic::Characteristic;
pub use error::{Error, Limit, LimitExceeded};
pub use grading::Grading;
pub use ideal::MonomialIdeal;
pub use list::MonomialList;
pub use monomial::{Exponents, Monomial};
pub use remedy::Remedy;
pub use variables::Variables;
pub use weights::Weights;
pub use witness::{Property, Witness};

/// The power of one variable in a monomial.
pub type Exponent = u32;

/// A weighted degree.
///
/// [`MAX_VARIABLES`] products of a 32-bit exponent and a 64-bit weight add up to less than `2^108`.
pub type Degree = u128;

/// The most variables that a ring may have.
pub const MAX_VARIABLES: usize = 4096;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{lcm_of, localised, torsion_generators};
    pub use crate::budget::{
        Blocks, attempt, blocks, charge_beyond_free_steps, check_cancelled, foresee, hold, hold_input, overdraw,
        reading, reading_allowance, spend, unless_failed, unlimited, with_free_steps, with_same_tables,
    };
    pub use crate::cost::Cost;
    pub use crate::dominance::{DominanceTree, MINIMALISING, minimal_points};
    pub use crate::error::{check_variable_count, exceeded, same_variable_count, to_exponent};
    pub use crate::ideal::{
        borel_generator_count, borel_generators, contains_metered, ideal_of_minimal, ideal_within, stability_witness,
        strong_stability_witness,
    };
    pub use crate::lanes::side_by_side;
    pub use crate::meter::Meter;
    pub use crate::packed::{Bits, Packing, insert_minimal, keep, positions};
    pub use crate::sorting::sort_within;
    pub use crate::witness::witness;

    /// The cost model.
    pub mod cost {
        pub use crate::cost::*;
    }
}
