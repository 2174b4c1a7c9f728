#![doc = include_str!("../README.md")]

mod certificate;
mod compress;
mod conditions;
mod cone;
mod corner_cut;
mod cover_search;
#[cfg(not(target_family = "wasm"))]
mod floating;
mod homogeneous;
mod instability;
mod integer;
mod lattice;
mod midpoints;
mod point;
mod proposal;
mod region;
mod simplex;
mod strict;
mod system;

pub use certificate::{CertificateRow, Reason};
pub use compress::{Compression, compress, compress_until};
pub use cone::{Cone, Inequality};
pub use corner_cut::{CornerCut, corner_cut};
pub use region::{PrincipalRegion, Principality, SmallWeights};
#[doc(no_inline)]
pub use wstable_combinatorics::{
    BigInt, Budget, Degree, Error, Exponent, Grading, Limit, Monomial, MonomialIdeal, MonomialList, Variables,
    WStableIdeal, Weights,
};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::homogeneous::{positive_combination, positive_solution};
    pub use crate::instability::OpenCone;
    pub use crate::lattice::short_basis;
    pub use crate::strict::strict_weights;
}
