#![doc = include_str!("../README.md")]

mod fan;

pub use fan::{Counterexample, Fan, FanCone, Generic};
#[doc(no_inline)]
pub use wstable_core::{Budget, Error, Limit, MonomialIdeal, MonomialList, Variables, Weights, Witness};
#[doc(no_inline)]
pub use wstable_polyhedral::{BigInt, Cone, Inequality};
