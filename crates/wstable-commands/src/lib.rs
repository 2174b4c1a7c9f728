#![doc = include_str!("../README.md")]

mod answer;
mod command;
mod commands;
mod directory;
mod failure;
mod findings;
mod format;
mod host;
mod options;
mod output;
mod parameter;
mod question;
mod request;
mod row;
mod table;
mod values;

pub use answer::Verdict;
pub use command::{Command, Listed};
pub use failure::Failure;
pub use format::Format;
pub use host::Host;
pub use request::Request;

/// What our own front ends share. It is no part of the public API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::answer::Answer;
    pub use crate::parameter::{BadOption, INPUT, Kind, Parameter, fraction, whole};
    pub use crate::question::{Question, given};
    pub use crate::row::Row;
    pub use crate::table::{TABLE, row, table_json};
    pub use crate::values::Options;
}
