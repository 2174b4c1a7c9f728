//! What the names of a run stand for.
//!
//! The `History` has what each statement used, stated and asked. The `Scope` has the value of each name, and notes there
//! what is looked up. A `Speller` gives the names that expressions spell. None of them evaluates an expression.

mod history;
mod indices;
mod names;
mod speller;
mod table;

pub(super) use self::history::{Entry, History, Question, Role, Written};
pub(crate) use self::indices::split_indices;
pub(super) use self::indices::{expand, expanded, indexed};
pub(super) use self::names::{Scope, Type};
pub(super) use self::speller::{Speller, names_in};
pub(super) use self::table::{Asker, Function, RESULTS, function};
