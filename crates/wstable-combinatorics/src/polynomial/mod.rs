//! Hilbert polynomials: their text, their values and their Gotzmann representation.

mod expression;
mod fraction;
mod gotzmann;
mod values;

pub use fraction::{Fraction, fraction};
pub use values::{HilbertPolynomial, from_binomial_basis, hilbert_polynomial_within};
