//! How a command ends, and the sentence that says why it failed and what to do.

use std::fmt;
use std::io::{self, Write};

use wstable_core::internal::{MAX_TABLE_BYTES, follows_work_limit};
use wstable_core::{Error, Limit};
use wstable_formats::ReadError;

/// The exit status. Of several, the largest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    No = 1,
    Failed = 2,
}

pub(crate) type Outcome = Result<Status, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    Message(String),
    Library(Error),
    Read(ReadError),
    Write(io::Error),
}

impl Failure {
    /// The failure of one line of the input.
    pub(crate) fn on_line(self, line: usize) -> Self {
        match self {
            Self::Read(error) if error.position().is_some() => Self::Read(error.on_line(line)),
            other => Self::Message(format!("line {line}: {other}")),
        }
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Write(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }

    pub(crate) fn report(&self) -> Status {
        note(format_args!("error: {self}"));
        Status::Failed
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn note(message: fmt::Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(crate) const MORE_MEMORY: &str = "pass a larger --memory-limit if the machine has room, or ask for less";

fn way_out(error: &Error) -> Option<String> {
    let Error::Limit(exceeded) = error else { return None };
    let raised =
        |steps: u64| format!("pass --work-limit 1e{} or more to allow it, or ask for less", steps.max(1).ilog10() + 1);
    Some(match exceeded.limit() {
        Limit::Work => raised(exceeded.allowed()),
        Limit::Memory if follows_work_limit(exceeded) => raised(2 * exceeded.allowed()),
        Limit::Memory if exceeded.allowed() < MAX_TABLE_BYTES => MORE_MEMORY.into(),
        Limit::Variables => "use fewer variables, numbered from 1 or named with --vars".into(),
        _ => "this limit is fixed, so use smaller input".into(),
    })
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, cause) = match self {
            Self::Message(message) => return f.write_str(message),
            Self::Write(error) => return write!(f, "could not write the answer: {error}"),
            Self::Library(error) => (error.to_string(), error),
            Self::Read(error) => (error.to_string(), error.cause()),
        };
        let (sentence, excerpt) = text.split_at(text.find('\n').unwrap_or(text.len()));
        match way_out(cause) {
            Some(way_out) => write!(f, "{sentence}; {way_out}{excerpt}"),
            None => f.write_str(&text),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Read(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}
