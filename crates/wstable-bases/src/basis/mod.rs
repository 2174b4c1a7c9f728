//! Gröbner bases over a finite field, by Faugère's F4: the pairs of least degree become the rows of one matrix.
//!
//! Every loop is charged as it runs, the building of a matrix too, which for a short input can be longer than any
//! limit. The steps are the same on any number of cores.

mod divisors;
mod matrix;
mod numbered;
mod pairs;
mod polynomial;
mod reduced;
mod reducers;
mod run;
mod single;
mod trace;

pub(crate) use divisors::Divisors;
pub(crate) use matrix::{Multiple, Shape};
pub use numbered::Numbered;
pub(crate) use pairs::Pairs;
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Modular, Setting};
pub(crate) use reducers::Reducers;
pub use run::Basis;
pub(crate) use trace::Trace;

pub(crate) const TASK: &str = "the Gröbner basis";
