//! Writing answers for other programs.

pub(crate) mod any;
mod blocks;
pub mod dot;
pub mod latex;
pub(crate) mod listing;
mod macaulay2;
pub(crate) mod plain;
pub(crate) mod script;
pub(crate) mod stream;
pub mod svg;

pub use script::{Script, System};
