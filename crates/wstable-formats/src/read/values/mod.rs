//! The third stage: run the statements.
//!
//! A value is known, or it is unknown with the place and the reason. `table` lists the functions that are known.
//! Anything else is unknown, and so is all that is computed from it, lies in an unknown ring, or is assigned in a way
//! that is not followed. An output that is shown in full makes the value of its statement known.

mod arithmetic;
mod assignment;
mod calls;
mod cost;
mod declare;
mod evaluate;
mod field;
mod ideals;
mod integer;
mod machine;
mod names;
mod options;
mod order;
mod polynomial;
mod report;
mod ring;
mod shown;
mod statements;
mod table;
mod value;
mod words;

pub(super) use self::field::Field;
pub(super) use self::ideals::ambiguous_numbers;
pub(super) use self::machine::{Claim, Entry, Machine, Role, Settings};
pub(super) use self::names::expand;
pub(crate) use self::names::split_indices;
pub(super) use self::order::{Ordering, Ties};
pub(super) use self::polynomial::{Polynomial, Powers};
pub(super) use self::ring::{Declaration, RingId, foreign_order};
pub(super) use self::value::{Batch, Known, List, Part, Unknown, Value};
pub(super) use self::words::{Notation, Word};
