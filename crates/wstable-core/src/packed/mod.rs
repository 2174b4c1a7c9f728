//! Sets and monomials in a few machine words, for the searches whose inner loops compare them.

mod bits;
mod packing;

pub use bits::{Bits, insert_minimal, keep, positions};
pub use packing::Packing;
