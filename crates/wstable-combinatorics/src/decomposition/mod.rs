//! The irreducible and primary decompositions of any monomial ideal, its associated primes and its Alexander dual.
//!
//! All are readings of one search: `levels` packs the generators, `slice` has the mathematics, and `search` spreads it
//! over the cores. A stable ideal needs no search, as its components are nodes of the walk.

mod components;
mod dual;
mod levels;
mod primary;
mod primes;
mod search;
mod slice;

pub use components::Components;
pub use dual::{alexander_dual, dual_of_stable, lcm_of_stable};
pub use primary::PrimaryComponents;
pub use primes::{Prime, Primes};

const TASK: &str = "the decomposition";
