//! Slow, literal definitions that the tests compare against, and seeded random cases.
//!
//! Nothing here uses the `wstable` crates or partial degrees. A monomial is a `Vec<u32>`, and an ideal is the list
//! of its minimal generators in descending lex order.

mod cases;
mod complex;
mod definitions;
mod hochster;
mod interruption;
mod koszul;

pub use cases::{Case, cases, check, monomials, weights};
pub use complex::composes_to_zero;
pub use definitions::{
    boxed, closure, contains, decreasing_weights, degree, intersection, is_above, is_stable, is_w_stable, minimalize,
    of_degree, product, strongly_stable_of_colength, w_minimal,
};
pub use hochster::multigraded_betti;
pub use interruption::interrupted;
pub use koszul::graded_betti;
pub use proptest::strategy::Strategy;

/// An exponent vector.
pub type Vector = Vec<u32>;
