#![doc = include_str!("../README.md")]

mod graph;
mod segment;
mod standard;
mod tangent;

pub use graph::BorelGraph;
pub use segment::{Segment, SegmentKind, SegmentRow};
pub use tangent::tangent_dimension;
#[doc(no_inline)]
pub use wstable_combinatorics::{
    BigInt, BigUint, Budget, Enumeration, Error, HilbertPolynomial, Monomial, StableIdeal, Variables, WStableIdeal,
    Weights,
};
#[doc(no_inline)]
pub use wstable_polyhedral::Inequality;
