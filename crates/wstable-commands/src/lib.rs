#![doc = include_str!("../README.md")]

mod command;
mod commands;
mod context;
mod failure;
mod format;
mod host;
mod output;
mod request;

pub use command::{Command, Listed};
pub use failure::Failure;
pub use format::Format;
pub use host::Host;
pub use request::{Request, Verdict};
