//! Stable and w-stable ideals, and their arithmetic.

mod arithmetic;
mod classical;
mod least_monomials;
mod saturation;
mod stable;
mod w_stable;

pub use saturation::saturation_within;
pub use stable::{
    StableIdeal, exponent_bound, foresee_generators, has_member, listed_ideal, meter_for, visit_merged_nodes,
};
pub use w_stable::{WStableIdeal, closure_within, sharing_list, w_stable_within};
pub(crate) use w_stable::{classical_borel_generators, weighted_borel_generators};
