#![doc = include_str!("../README.md")]

mod coefficients;
mod complex;
mod evidence;
mod lattice;
mod multigrading;
mod order;
mod polynomials;
mod ring;
mod support;

pub use complex::{FreeResolution, MapTerm};
pub use evidence::Evidence;
pub use multigrading::Multigrading;
pub use order::TermOrder;
pub use ring::Ring;

/// Shared between the `wstable` crates. No part of the public API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::coefficients::Coefficients;
    pub use crate::complex::{Complex, Map};
    pub use crate::lattice::finest_grading;
    pub use crate::order::{OrderRules, order_parts};
    pub use crate::polynomials::{Polynomials, Term, display_polynomial, least_in_size, residue};
    pub use crate::ring::{
        coefficients, completed_by, given_order, with_coefficients, with_declared_order, with_foreign_order,
    };
    pub use crate::support::{Argument, Support};
}
