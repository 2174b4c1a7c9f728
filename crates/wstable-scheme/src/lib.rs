#![doc = include_str!("../README.md")]

mod graph;
mod monomial_tangent;
mod segment;
mod standard;
mod tangent;

pub use graph::BorelGraph;
pub use monomial_tangent::monomial_tangent_dimension;
pub use segment::{Segment, SegmentKind, SegmentRow};
pub use tangent::tangent_dimension;
#[doc(no_inline)]
pub use wstable_combinatorics::{
    BigInt, BigUint, Budget, Enumeration, Error, HilbertPolynomial, Monomial, MonomialIdeal, StableIdeal, Variables,
    WStableIdeal, Weights,
};
#[doc(no_inline)]
pub use wstable_polyhedral::Inequality;
