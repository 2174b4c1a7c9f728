#![doc = include_str!("../README.md")]

mod algebra;
mod analysis;
mod fan;
mod fglm;
mod field;
mod generic;
mod traversal;

pub use analysis::{Counterexample, FanCone};
pub use fan::Fan;
pub use generic::Generic;
#[doc(no_inline)]
pub use wstable_core::{Budget, Error, Limit, MonomialIdeal, MonomialList, Variables, Weights, Witness};
#[doc(no_inline)]
pub use wstable_polyhedral::{BigInt, Cone, Inequality};
