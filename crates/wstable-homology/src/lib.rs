#![doc = include_str!("../README.md")]

mod betti;
mod betti_layout;
mod cut;
mod hilbert;
mod lowest_terms;
mod monomial_betti;
mod pivot;
mod poincare;
mod polynomial;
mod resolution;
mod stanley;
mod stanley_spaces;

pub use betti::BettiTable;
pub use hilbert::HilbertSeries;
pub use lowest_terms::RationalFunction;
pub use monomial_betti::MultigradedBetti;
pub use poincare::PoincareSeries;
pub use polynomial::Polynomial;
pub use resolution::{BasisElement, DifferentialPieces, Entry, Resolution};
pub use stanley::{StanleyPiece, StanleyPieces, StanleySum};
pub use stanley_spaces::{StanleySpace, StanleySpaces};
#[doc(no_inline)]
pub use wstable_combinatorics::{
    BigInt, BigUint, Budget, Degree, Error, Exponent, Fraction, GeneratorCounts, Grading, HilbertPolynomial, Limit,
    Monomial, MonomialIdeal, MonomialList, StableIdeal, Variables, WStableIdeal, Weights,
};
#[doc(no_inline)]
pub use wstable_core::Characteristic;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::betti::table_of;
    pub use crate::betti_layout::{betti_rows, without_totals};
    pub use crate::cut::Cut;
    pub use crate::hilbert::full_fraction;
    pub use crate::monomial_betti::{Extent, Route, tables_within};
}
