//! Errors in input, with the place that caused them.

use std::fmt;

use wstable_core::Error;

/// How many characters of a line are shown on each side of the caret.
const CONTEXT: usize = 36;

/// Why input could not be read. It is shown with the line and a caret, when one place is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: Error,
    /// A byte offset, until the text is at hand to make a place of it.
    offset: Option<usize>,
    place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

impl ReadError {
    /// What went wrong: [`Error::Limit`] if the input is too large, and otherwise why it is malformed.
    pub fn cause(&self) -> &Error {
        &self.0.cause
    }

    /// The line and the column, both from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.place.as_ref().map(|place| (place.line, place.column))
    }

    /// The same error, for text that was line number `line` of a longer input.
    #[must_use]
    pub fn on_line(mut self, line: usize) -> Self {
        self.0.place.iter_mut().for_each(|place| place.line = line);
        self
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Error::Invalid(message.into()).into()
    }

    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    /// The same error, with `more` after its sentence. A limit keeps its own words.
    pub(crate) fn and(mut self, more: &str) -> Self {
        if let Error::Invalid(message) = &mut self.0.cause {
            message.push_str(more);
        }
        self
    }

    pub(crate) fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    pub(crate) fn map_offset(mut self, map: impl FnOnce(usize) -> usize) -> Self {
        self.0.offset = self.0.offset.map(map);
        self
    }

    /// Turns the offset into a place in `text`.
    pub(crate) fn locate(mut self, text: &str) -> Self {
        let Some(offset) = self.0.offset.take() else { return self };
        let (before, after) = text.split_at(text.floor_char_boundary(offset.min(text.trim_end().len())));
        let leading = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let trailing = after.split(['\n', '\r']).next().unwrap_or_default();
        let (column, shown) = (leading.chars().count(), |c: char| if c.is_control() { ' ' } else { c });
        let mut excerpt = String::from(if column > CONTEXT { "..." } else { "" });
        excerpt.extend(leading.chars().skip(column.saturating_sub(CONTEXT)).map(shown));
        let caret = excerpt.chars().count();
        excerpt.extend(trailing.chars().take(CONTEXT).map(shown));
        excerpt.extend(trailing.chars().nth(CONTEXT).map(|_| "..."));
        self.0.place = Some(Place { line: line_number(text, before.len()), column: column + 1, excerpt, caret });
        self
    }
}

impl From<Error> for ReadError {
    fn from(cause: Error) -> Self {
        Self(Box::new(Details { cause, offset: None, place: None }))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.place {
            None => self.0.cause.fmt(f),
            Some(Place { line, column, excerpt, caret }) => {
                write!(f, "line {line}, column {column}: {}\n  {excerpt}\n  {:caret$}^", self.0.cause, "")
            }
        }
    }
}

impl std::error::Error for ReadError {}

/// The line, from 1, of the byte at `offset`. A line ends in LF, CR or both.
pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&at: &usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    1 + (0..offset.min(bytes.len())).filter(ends_line).count()
}

/// Text from the input, short enough to quote in a message.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(CONTEXT).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(CONTEXT).is_some() { "..." } else { "" })
}
