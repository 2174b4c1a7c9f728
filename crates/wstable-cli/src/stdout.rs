//! Standard output, whose reader may go away.

use std::io::{self, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::memory;
use crate::progress::Progress;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whether an answer has been dropped because nothing reads it any more.
pub(crate) fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub(crate) struct Stdout<'a> {
    writer: StdoutLock<'static>,
    progress: &'a Progress,
    /// Whether the exit status is an answer, so that the work must go on when the pipe has closed.
    status_answers: bool,
    has_begun: bool,
}

impl<'a> Stdout<'a> {
    pub(crate) fn new(progress: &'a Progress, status_answers: bool) -> Self {
        Self { writer: io::stdout().lock(), progress, status_answers, has_begun: false }
    }

    fn tolerating<T>(&self, outcome: io::Result<T>, instead: T) -> io::Result<T> {
        match outcome {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && self.status_answers => {
                IS_CLOSED.store(true, Ordering::Relaxed);
                Ok(instead)
            }
            outcome => outcome,
        }
    }
}

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !std::mem::replace(&mut self.has_begun, true) {
            memory::check();
            if self.progress.shares_screen() {
                self.progress.stop();
            }
        }
        let outcome = self.writer.write(bytes);
        self.tolerating(outcome, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let outcome = self.writer.flush();
        self.tolerating(outcome, ())
    }
}
