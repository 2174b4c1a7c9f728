#![doc = include_str!("../README.md")]

mod arithmetic;
mod binomial;
mod bounds;
mod catalan;
mod collect;
mod counts;
mod enumeration;
mod expression;
mod fraction;
mod gotzmann;
mod hilbert_function;
mod hilbert_polynomial;
mod least_monomials;
mod lex;
mod merged_walk;
mod nodes;
mod saturation;
mod stability;
mod stable;
mod tree;
mod w_stable;
mod walk;

pub use catalan::CatalanDiagram;
pub use counts::GeneratorCounts;
pub use enumeration::Enumeration;
pub use fraction::Fraction;
pub use hilbert_function::HilbertFunction;
pub use hilbert_polynomial::HilbertPolynomial;
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
pub use stability::find_witness;
pub use stable::StableIdeal;
pub use tree::Tree;
pub use w_stable::WStableIdeal;
pub use walk::Generators;
#[doc(no_inline)]
pub use wstable_core::{
    Budget, Degree, Error, Exponent, Exponents, Grading, Limit, LimitExceeded, Monomial, MonomialIdeal, MonomialList,
    Property, Variables, Weights, Witness,
};

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::binomial::{binomial, binomials, words};
    pub use crate::counts::{Tally, counts_by_last_variable, counts_codimension};
    pub use crate::fraction::fraction;
    pub use crate::hilbert_polynomial::from_binomial_basis;
    pub use crate::lex::{lex_ideal_with, monomial_count};
    pub use crate::merged_walk::{MergedNode, visit_merged_nodes};
    pub use crate::nodes::{Node, Nodes};
    pub use crate::stable::exponent_bound;
}
