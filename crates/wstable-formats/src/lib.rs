#![doc = include_str!("../README.md")]

mod read;
mod write;

pub use read::{
    Choice, Generators, Input, MAX_INPUT_BYTES, Presentation, ReadError, Reader, decode, read_gfan, read_grading,
    read_multigrading, read_variables, read_weights,
};
pub use write::{Listing, Script, Subject, System, dot, latex, svg};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::read::{
        GfanBases, Sets, Vectors, needing_degrees, read_gfan_bases_within, read_sets, read_vectors, without_fast_paths,
    };
    pub use crate::write::as_read::{OrderParts, latex_polynomials, ordered_ring, written_monomials};
    pub use crate::write::basis::{monic, written_basis};
    pub use crate::write::maps::{Entries, written_maps};
    pub use crate::write::multigraded::{multigraded, written_multigraded_series};
    pub use crate::write::notation::polynomial_texts;
    pub use crate::write::{Notation, check_degree, joined};
    pub use wstable_ring::internal::{Coefficients, coefficients};
}
