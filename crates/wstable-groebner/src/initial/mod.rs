//! Initial ideals, in the given coordinates and in generic ones.

mod answer;
mod change;
mod draws;
mod generic;
mod modular;
mod plain;

pub use answer::{Evidence, InitialIdeal};
pub use generic::{gin_by_full_change, gin_with_series};
