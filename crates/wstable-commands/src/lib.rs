#![doc = include_str!("../README.md")]

mod command;
mod commands;
mod context;
mod failure;
mod format;
mod host;
mod named;
mod output;
mod request;

pub use command::{Command, Listed};
pub use failure::Failure;
pub use format::Format;
pub use host::Host;
pub use request::{Request, Verdict};

/// What our own front ends share. It is no part of the public API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::named::{BadOption, Named};
}
