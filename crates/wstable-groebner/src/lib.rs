#![doc = include_str!("../README.md")]

mod ideal;
#[cfg(feature = "f4")]
mod questions;

pub use ideal::PolynomialIdeal;
#[cfg(feature = "f4")]
pub use questions::InitialIdeal;
#[doc(no_inline)]
pub use wstable_core::{
    Budget, Characteristic, Error, Grading, Limit, Monomial, MonomialIdeal, MonomialList, Variables, Weights, Witness,
};
#[doc(no_inline)]
pub use wstable_fans::{Counterexample, Fan, FanCone, Generic};
#[doc(no_inline)]
pub use wstable_homology::BettiTable;
#[doc(no_inline)]
pub use wstable_polyhedral::{BigInt, Cone, Inequality};
#[doc(no_inline)]
pub use wstable_ring::{Evidence, FreeResolution, MapTerm, Multigrading, Ring, TermOrder};
