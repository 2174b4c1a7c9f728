#![doc = include_str!("../README.md")]

mod binomial;
mod counting;
mod decomposition;
mod enumeration;
mod ideal;
mod lex;
mod polynomial;
mod stability;
mod walk;

pub use counting::{CatalanDiagram, GeneratorCounts, Tree};
pub use decomposition::{Components, PrimaryComponents, Prime, Primes, alexander_dual};
pub use enumeration::Enumeration;
pub use ideal::{StableIdeal, WStableIdeal};
pub use lex::HilbertFunction;
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
pub use polynomial::{Fraction, HilbertPolynomial};
pub use stability::find_witness;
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
    pub use crate::counting::{Tally, counts_by_last_variable, counts_codimension};
    pub use crate::decomposition::{dual_of_stable, lcm_of_stable};
    pub use crate::enumeration::next_within;
    pub use crate::ideal::{
        closure_within, exponent_bound, foresee_generators, has_member, listed_ideal, meter_for, saturation_within,
        sharing_list, visit_merged_nodes, w_stable_within,
    };
    pub use crate::lex::{hilbert_function_within, lex_ideal_and_gotzmann_number, lex_ideal_with, monomial_count};
    pub use crate::polynomial::{fraction, from_binomial_basis, hilbert_polynomial_within};
    pub use crate::stability::witness_within;
    pub use crate::walk::{NodeKey, Nodes, node_key, skip_node, take_search_steps};
}
