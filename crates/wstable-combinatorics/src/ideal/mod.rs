//! Stable and w-stable ideals, and their arithmetic.

mod arithmetic;
mod classical;
mod least_monomials;
mod saturation;
mod stable;
mod w_stable;

pub use stable::{StableIdeal, exponent_bound, foresee_generators, visit_merged_nodes};
pub use w_stable::{WStableIdeal, sharing_list};
pub(crate) use w_stable::{classical_borel_generators, weighted_borel_generators};
