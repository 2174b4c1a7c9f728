//! Errors in input, with the place that caused them.

use std::fmt;

use wstable_core::{Error, Remedy};

/// How many characters of a line are shown on each side of the caret.
const CONTEXT: usize = 36;

/// Why input could not be read. It is shown with the line and a caret, when one place is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: Error,
    remedies: Vec<Remedy>,
    wording: Wording,
    /// A byte offset, until the text is at hand to make a place of it.
    offset: Option<usize>,
    place: Option<Place>,
}

/// How much the sentence of an error says, which decides what may be added to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    /// What is wrong.
    Problem,
    /// What should have stood here.
    Expectation,
    /// It comes whole from another crate.
    Complete,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

impl ReadError {
    /// What went wrong: [`Error::Limit`] if the input is too large, [`Error::Cancelled`] if the budget was
    /// cancelled, and otherwise why it is malformed.
    pub fn cause(&self) -> &Error {
        &self.0.cause
    }

    /// The ways out, any one of which may do. There may be none.
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    /// The text that is displayed, with each remedy in the caller's own words.
    ///
    /// # Examples
    /// ```
    /// let error = wstable_formats::Reader::new().read("x*t").unwrap_err();
    /// assert_eq!(error.remedies(), [wstable_core::Remedy::NameVariables]);
    /// assert!(error.worded(|_| "fill in the ring".into()).ends_with("is largest; fill in the ring"));
    /// ```
    pub fn worded(&self, word: impl Fn(&Remedy) -> String) -> String {
        let remedies: Vec<String> = self.0.remedies.iter().map(word).collect();
        let separator = if remedies.is_empty() { "" } else { "; " };
        let sentence = format!("{}{separator}{}", self.0.cause, remedies.join(", or "));
        match &self.0.place {
            None => sentence,
            Some(Place { line, column, excerpt, caret }) => {
                format!("line {line}, column {column}: {sentence}\n  {excerpt}\n  {:caret$}^", "")
            }
        }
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
        Self::new(Error::Invalid(message.into()), Wording::Problem)
    }

    fn new(cause: Error, wording: Wording) -> Self {
        let remedies = if let Error::Limit(limit) = &cause { vec![limit.remedy()] } else { Vec::new() };
        Self(Box::new(Details { cause, remedies, wording, offset: None, place: None }))
    }

    /// Says that `what` should have stood here.
    pub(crate) fn expected(what: impl fmt::Display) -> Self {
        Self::new(Error::Invalid(format!("expected {what}")), Wording::Expectation)
    }

    pub(crate) fn wording(&self) -> Wording {
        self.0.wording
    }

    /// The same error, with one more way out. A limit keeps its own.
    pub(crate) fn remedy(mut self, remedy: Remedy) -> Self {
        if matches!(self.0.cause, Error::Invalid(_)) {
            self.0.remedies.push(remedy);
        }
        self
    }

    /// The same error, with advice about the input itself.
    pub(crate) fn advise(self, phrase: &str) -> Self {
        self.remedy(Remedy::Rewrite(phrase.into()))
    }

    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    /// The same error, with `more` after its sentence, unless that is complete.
    pub(crate) fn and(mut self, more: &str) -> Self {
        if let Error::Invalid(message) = &mut self.0.cause
            && self.0.wording != Wording::Complete
        {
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
        let Some(offset) = self.0.offset.take().filter(|_| self.0.cause != Error::Cancelled) else { return self };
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
        Self::new(cause, Wording::Complete)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::to_string))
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
