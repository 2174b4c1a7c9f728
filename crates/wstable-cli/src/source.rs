//! Where input comes from: an argument, a file or standard input.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use wstable::{MAX_INPUT_BYTES, decode};

use crate::failure::{Failure, note};

const END_OF_INPUT: &str = if cfg!(windows) { "Ctrl-Z and Enter on a line of their own" } else { "Ctrl-D" };

static IS_WITHHELD: AtomicBool = AtomicBool::new(false);

/// From now on standard input has another use, and seems empty.
pub(crate) fn withhold_standard_input() {
    IS_WITHHELD.store(true, Ordering::Relaxed);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source<'a> {
    Argument(&'a str),
    File(&'a Path),
    StandardInput,
}

impl<'a> Source<'a> {
    pub(crate) fn argument(text: &'a str) -> Self {
        if text == "-" { Self::StandardInput } else { Self::Argument(text) }
    }

    pub(crate) fn file(path: &'a Path) -> Self {
        if path == "-" { Self::StandardInput } else { Self::File(path) }
    }

    pub(crate) fn open(self) -> Result<Box<dyn Read + 'a>, Failure> {
        Ok(match self {
            Self::Argument(text) if Path::new(text).extension().is_some() && Path::new(text).is_file() => {
                return Err(Failure::Message(format!("{text} is a file, not an ideal; read it with --file")));
            }
            Self::Argument(text) => Box::new(text.as_bytes()),
            Self::File(path) => Box::new(File::open(path).map_err(|error| self.failure(&error))?),
            Self::StandardInput if IS_WITHHELD.load(Ordering::Relaxed) => Box::new(io::empty()),
            Self::StandardInput => {
                if io::stdin().is_terminal() {
                    note(format_args!("Type or paste the input, then press {END_OF_INPUT}."));
                }
                Box::new(io::stdin().lock())
            }
        })
    }

    pub(crate) fn failure(self, error: &io::Error) -> Failure {
        Failure::Message(match self {
            Self::File(path) => format!("could not read {}: {error}", path.display()),
            _ => format!("could not read standard input: {error}"),
        })
    }

    pub(crate) fn text(self) -> Result<String, Failure> {
        self.text_from(self.open()?)
    }

    /// All that is left in `reader`. One byte past the limit is enough for it to be refused.
    pub(crate) fn text_from(self, reader: impl Read) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        reader.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| self.failure(&error))?;
        Ok(match decode(&bytes)? {
            // The text is the bytes as they are, so they need not be copied.
            Cow::Borrowed(text) if text.len() == bytes.len() => String::from_utf8(bytes).unwrap_or_default(),
            text => text.into_owned(),
        })
    }
}
