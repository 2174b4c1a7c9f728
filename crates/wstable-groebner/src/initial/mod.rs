//! Initial ideals, in the given coordinates and in generic ones.

mod answer;
mod change;
mod draws;
mod generic;
mod modular;
mod plain;

pub use answer::{Evidence, InitialIdeal};
pub(crate) use change::substitute;
pub(crate) use draws::{Draw, agreed, first_field};
pub use generic::{gin_by_full_change, gin_with_series};
pub(crate) use modular::reduce;
pub use plain::{KeptBasis, initial_ideal_keeping};
