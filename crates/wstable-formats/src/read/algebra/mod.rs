//! The values of a run, and their arithmetic. Nothing here knows a name of the script or a tree of its syntax.
//!
//! Each part knows only those before it: the `Account` of work, the `Rings` with their words, their `elements`, the
//! `Ideals`, and then the `Algebra`, whose operators take any of those. `matrix` and `monomial` compute with that.

pub(super) mod cost;
mod declaration;
pub(super) mod elements;
mod field;
mod ideals;
pub(super) mod integer;
mod matrix;
mod minors;
pub(super) mod monomial;
mod operators;
mod order;
mod polynomial;
mod rings;
mod value;
mod words;

pub(super) use self::declaration::{Declaration, RingId, foreign_order};
pub(super) use self::field::Field;
pub(super) use self::ideals::ambiguous_numbers;
pub(super) use self::matrix::Matrix;
pub(super) use self::minors::minors;
pub(super) use self::operators::{Algebra, not_computed};
pub(super) use self::order::{Block, Ordering, Shape, Ties};
pub(super) use self::polynomial::{Polynomial, Powers};
pub(super) use self::rings::{Rings, Settings};
pub(super) use self::value::{Batch, Known, List, Part, Sort, Unknown, Value, all_known, sort_of};
pub(super) use self::words::{Factors, Notation, Splitter, Word};
