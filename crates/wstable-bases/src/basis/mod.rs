//! Gröbner bases over a finite field, by Faugère's F4: the pairs of least degree become the rows of one matrix.
//!
//! Every loop is charged as it runs, the building of a matrix too, which for a short input can be longer than any
//! limit. The steps are the same on any number of cores.

mod divisors;
mod matrix;
mod numbered;
mod pairs;
mod polynomial;
mod run;

pub(crate) use divisors::Divisors;
pub use numbered::Numbered;
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Modular, Setting};
pub use run::Basis;

pub(crate) const TASK: &str = "the Gröbner basis";
