//! Why a request was not answered.

use std::io;

use wstable::{Error, Refusal};

use crate::format::Format;

/// Why a request was not answered, or not to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The question has no answer, or it was not found.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// The answer has no such form.
    #[error("this answer has no {asked} form")]
    NoSuchFormat {
        /// The form that was asked for.
        asked: Format,
        /// Those that it has.
        offered: &'static [Format],
    },
    /// The command was given another number of ideals than this, which it takes.
    #[error("this command takes {0} ideals")]
    IdealCount(usize),
    /// The writer failed.
    #[error("could not write the answer: {0}")]
    Write(#[from] io::Error),
}

pub(crate) type Outcome = Result<(), Failure>;

impl Format {
    pub(crate) fn must_be_among(self, offered: &'static [Self]) -> Outcome {
        if offered.contains(&self) { Ok(()) } else { Err(Failure::NoSuchFormat { asked: self, offered }) }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error.into())
    }
}
