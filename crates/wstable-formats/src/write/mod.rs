//! Writing answers for other programs.

pub(crate) mod as_read;
pub(crate) mod basis;
mod blocks;
pub mod dot;
pub mod latex;
mod listing;
mod macaulay2;
pub(crate) mod maps;
pub(crate) mod multigraded;
pub(crate) mod notation;
mod plain;
mod script;
mod stream;
pub mod svg;

pub use listing::Listing;
pub use notation::Notation;
pub use script::{Script, Subject, System, check_degree};
pub use stream::joined;
