//! What an initial ideal is taken of: a ring with its order, and some polynomials.

mod coefficients;
mod ideal;
mod order;
mod ring;

pub use coefficients::Coefficients;
pub(crate) use ideal::Term;
pub use ideal::{PolynomialIdeal, display_polynomial, residue};
pub use order::{TermOrder, keeps_depth, order_parts, ranks_in_turn};
pub use ring::{
    Ring, coefficients, completed_by, given_order, with_coefficients, with_declared_order, with_foreign_order,
};
pub use wstable_core::Characteristic;
