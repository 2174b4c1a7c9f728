//! What the known functions give, from the values of their arguments.

mod compute;
mod declarations;
mod lists;
mod matrices;
pub(super) mod options;

pub(super) use self::compute::{Call, Computed, compute};
pub(super) use self::declarations::{Awaited, arrays, as_field, bracket_ring, numbered};
pub(super) use self::matrices::filled;
