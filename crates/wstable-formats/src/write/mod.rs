//! Writing answers for other programs.

pub mod dot;
pub mod latex;
mod macaulay2;
pub(crate) mod plain;
mod script;
pub(crate) mod stream;
pub mod svg;

pub use script::{Script, System};
