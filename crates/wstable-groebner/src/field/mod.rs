//! Finite fields, and sums of multiples of sparse rows over them.

mod finite;
mod sums;

pub(crate) use finite::Field;
pub(crate) use sums::{Layout, Sums};
