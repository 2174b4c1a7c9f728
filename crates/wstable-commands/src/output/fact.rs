//! A fact: a value, with a label for people and a key for scripts.
//!
//! A value is spelled only when it is written, and in the one format that is wanted. So a list of any length can be one.

use std::fmt::{self, Display};
use std::io::Write;

use wstable::BettiTable;

use super::list::List;
use super::writer::Output;
use crate::failure::Outcome;

type Spelled<'a> = Box<dyn Display + 'a>;
type Cells<'a> = Box<dyn Fn(&mut dyn FnMut(Vec<String>) -> fmt::Result) -> fmt::Result + 'a>;
type Json<'a> = Box<dyn FnOnce(&mut dyn Write) -> Outcome + 'a>;
type Items<'a> = Box<dyn FnOnce(&mut List<'_>) -> Outcome + 'a>;
type Export<'a> = Box<dyn FnOnce(&mut Output<'_>) -> Outcome + 'a>;

/// The default is left out of every format.
#[derive(Default)]
pub(crate) struct Fact<'a> {
    pub(super) label: &'a str,
    pub(super) key: &'a str,
    pub(super) value: Value<'a>,
}

/// What [`kinds`](super::kinds) makes. A format that it has no form for leaves it out.
#[derive(Default)]
pub(crate) struct Value<'a> {
    pub(super) shown: Option<Shown<'a>>,
    pub(super) json: Option<Json<'a>>,
    /// Writes it as code, LaTeX or a picture. There it is the whole answer.
    pub(super) export: Option<Export<'a>>,
}

/// How people see a value.
pub(super) enum Shown<'a> {
    /// The name of its kind, and its text.
    Line(&'static str, Spelled<'a>),
    /// What stands between its items in text, and the items. If that breaks the line, they go below the label.
    List(&'static str, Items<'a>),
    Rows(Rows<'a>),
    /// With whether its totals are known.
    Table(&'a BettiTable, bool),
    /// Lines that are to stay as they are.
    Drawing(Spelled<'a>),
}

/// Cells in aligned columns.
pub(crate) struct Rows<'a> {
    pub(crate) caption: Option<String>,
    pub(crate) head: Option<Vec<String>>,
    pub(crate) is_flush_right: bool,
    /// Visits each row. Text does so twice, so that none need be stored.
    pub(crate) cells: Cells<'a>,
}

pub(crate) fn fact<'a>(label: &'a str, key: &'a str, value: impl Into<Value<'a>>) -> Fact<'a> {
    Fact { label, key, value: value.into() }
}

/// A fact for people alone.
pub(crate) fn said<'a>(label: &'a str, value: impl Into<Value<'a>>) -> Fact<'a> {
    fact(label, "", Value { json: None, ..value.into() })
}

/// A fact for scripts alone.
pub(crate) fn key<'a>(key: &'a str, json: impl Display + 'a) -> Fact<'a> {
    fact("", key, Value::default().with_json(json))
}

impl Fact<'_> {
    pub(crate) fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::default() }
    }
}

impl<'a> Value<'a> {
    pub(super) fn shown(shown: Shown<'a>) -> Self {
        Self { shown: Some(shown), ..Self::default() }
    }

    pub(crate) fn with_json(self, json: impl Display + 'a) -> Self {
        Self { json: Some(Box::new(move |writer| Ok(write!(writer, "{json}")?))), ..self }
    }

    pub(crate) fn exported(self, export: impl FnOnce(&mut Output<'_>) -> Outcome + 'a) -> Self {
        Self { export: Some(Box::new(export)), ..self }
    }
}

/// What is not known is null in JSON, and left out of text.
impl<T: Into<Self>> From<Option<T>> for Value<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(|| Self::default().with_json("null"), T::into)
    }
}

impl<'a> From<Rows<'a>> for Value<'a> {
    fn from(rows: Rows<'a>) -> Self {
        Self::shown(Shown::Rows(rows))
    }
}
