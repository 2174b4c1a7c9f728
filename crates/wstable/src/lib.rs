#![doc = include_str!("../README.md")]

mod answer;
mod generic;
mod ideal;
mod series;
mod stability;
mod summary;

pub use answer::Answer;
pub use generic::Gin;
pub use ideal::Ideal;
pub use series::Lex;
pub use summary::Summary;
#[doc(no_inline)]
pub use wstable_combinatorics::{BigInt, BigUint, HilbertPolynomial, StableIdeal, WStableIdeal};
#[doc(no_inline)]
pub use wstable_core::{
    Budget, Degree, Error, Grading, Limit, Monomial, MonomialIdeal, MonomialList, Property, Variables, Weights, Witness,
};
#[doc(no_inline)]
pub use wstable_formats::{Generators, Presentation, ReadError, Reader};
#[doc(no_inline)]
pub use wstable_groebner::{Characteristic, Evidence, PolynomialIdeal, TermOrder};
#[doc(no_inline)]
pub use wstable_homology::{BettiTable, HilbertSeries};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::ideal::presented_within;
    pub use crate::stability::{if_stable, if_strongly_stable, stable_within, strongly_stable_within};
}
