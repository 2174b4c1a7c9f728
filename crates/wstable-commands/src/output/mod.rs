//! Writing one answer: as a report of labelled lines, as a JSON object, or as a block that a library formats.

mod grounds;
mod ideal;
mod inequality;
pub(crate) mod json;
mod list;
mod note;
mod script;
mod text;
mod writer;

pub(crate) use grounds::Grounds;
pub(crate) use ideal::{Extra, Written};
pub(crate) use inequality::{condition, inequality};
pub(crate) use list::{Layout, Names};
pub(crate) use note::Note;
pub(crate) use text::{Field, borrowed, columns, fit, joined, or_else, present, ring, yes_no};
pub(crate) use writer::{Output, Shows};
