#![doc = include_str!("../README.md")]

mod read;
mod write;

pub use read::{
    Generators, Input, MAX_INPUT_BYTES, Presentation, ReadError, Reader, decode, read_gfan, read_grading,
    read_variables, read_weights,
};
pub use write::{Script, System, dot, latex, svg};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::read::{
        GfanBases, is_blank, is_only_a_ring, read_gfan_bases, read_gfan_bases_within, without_fast_paths,
    };
    pub use crate::write::any::{latex_ideal, plain_staircase};
    pub use crate::write::listing::Listing;
    pub use crate::write::plain::{exponent_vectors, generators};
    pub use crate::write::script::{Subject, named_monomials, script, script_monomial};
    pub use crate::write::stream::joined;
}
