//! What an initial ideal is taken of: a ring with its order, and some polynomials.

mod ideal;
mod order;
mod ring;

pub(crate) use ideal::Term;
pub use ideal::{PolynomialIdeal, display_polynomial, residue};
pub use order::{TermOrder, keeps_depth, order_parts, ranks_in_turn};
pub use ring::{Ring, given_order, with_declared_order, with_foreign_order};
pub use wstable_core::Characteristic;
