//! How a command ends, and the sentence that says why it failed and what to do.

use std::fmt;
use std::io::{self, Write};

use wstable::{ReadError, Refusal};

use crate::wording;

/// The exit status. Of several, the largest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    No = 1,
    Failed = 2,
}

pub(crate) type Outcome = Result<Status, Failure>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Message(String),
    #[error("{}", wording::refusal(.0))]
    Refused(#[from] Refusal),
    #[error("could not write the answer: {0}")]
    Write(#[from] io::Error),
}

impl Failure {
    /// The failure of one line of the input.
    pub(crate) fn on_line(self, line: usize) -> Self {
        match &self {
            Self::Refused(refusal)
                if let Some(error) = refusal.read_error().filter(|error| error.position().is_some()) =>
            {
                error.clone().on_line(line).into()
            }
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

impl From<wstable_commands::Failure> for Failure {
    fn from(failure: wstable_commands::Failure) -> Self {
        match failure {
            wstable_commands::Failure::Refused(refusal) => Self::Refused(refusal),
            wstable_commands::Failure::Write(error) => Self::Write(error),
            wstable_commands::Failure::NoSuchFormat { offered, .. } => {
                let names: Vec<&str> = offered.iter().map(|format| format.name()).collect();
                Self::Message(format!("{failure}; pass --format with one of {}", names.join(", ")))
            }
            other => Self::Message(other.to_string()),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Refused(error.into())
    }
}
