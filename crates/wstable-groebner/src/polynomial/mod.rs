//! What an initial ideal is taken of: a field, an order and some polynomials.

mod characteristic;
mod ideal;
mod order;

pub use characteristic::{Characteristic, residue};
pub(crate) use ideal::Term;
pub use ideal::{PolynomialIdeal, display_polynomial};
pub use order::{TermOrder, keeps_depth, ranks_in_turn};
