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
pub(crate) use inequality::{condition, inequality, proof};
pub(crate) use note::Note;
pub(crate) use text::{fit, joined, or_else, ring, yes_no};
pub(crate) use writer::{Context, Output, Shows};
