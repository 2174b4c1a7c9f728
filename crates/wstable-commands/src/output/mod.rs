//! The facts of an answer, and how each format lays them out.

mod fact;
mod grounds;
mod inequality;
pub(crate) mod json;
pub(crate) mod kinds;
mod list;
mod note;
mod report;
mod text;
mod writer;

pub(crate) use fact::{Fact, Value, fact, key, said};
pub(crate) use grounds::Grounds;
pub(crate) use inequality::{condition, inequality_keys, proof};
pub(crate) use note::Note;
pub(crate) use text::{fit, if_short, or_else, ring, yes_no};
pub(crate) use writer::{Output, Shows};
pub(crate) use wstable_formats::internal::joined;
