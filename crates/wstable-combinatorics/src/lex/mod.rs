//! Lex segment ideals: of an ideal, of a Hilbert function and of a Hilbert polynomial.

mod hilbert_function;
mod saturated;
mod segments;

pub use hilbert_function::{HilbertFunction, hilbert_function_within};
pub use saturated::lex_ideal_and_gotzmann_number;
pub(crate) use segments::{TESTING, lex_witness};
pub use segments::{lex_ideal_with, monomial_count};
