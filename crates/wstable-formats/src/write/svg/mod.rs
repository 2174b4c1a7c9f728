//! Pictures, as complete SVG documents. Floating point only places what exact arithmetic has decided.

mod canvas;
mod staircase;
mod triangle;

pub use staircase::staircase;
pub use triangle::{fan, principal_region};
