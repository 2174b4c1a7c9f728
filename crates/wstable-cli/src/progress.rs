//! A spinner on standard error, for long work, and only on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(120);

/// The bar is taken away when it stops, under the lock that drawing it needs.
#[derive(Clone)]
pub(crate) struct Progress(Arc<Mutex<Option<ProgressBar>>>);

impl Progress {
    pub(crate) fn new() -> Self {
        let style =
            ProgressStyle::with_template("{spinner} {msg} ({elapsed})").ok().filter(|_| io::stderr().is_terminal());
        Self(Arc::new(Mutex::new(style.map(|style| ProgressBar::hidden().with_style(style).with_message("working")))))
    }

    fn with_bar<T>(&self, action: impl FnOnce(&mut Option<ProgressBar>) -> T) -> T {
        action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Starts the clock. Call it once the input is in, so that the spinner does not run while the user types.
    pub(crate) fn start(&self) {
        if self.with_bar(|bar| bar.as_ref().map(ProgressBar::reset_elapsed)).is_none() {
            return;
        }
        let progress = self.clone();
        thread::spawn(move || {
            thread::sleep(DELAY);
            progress.with_bar(|bar| bar.as_ref().map(|bar| bar.set_draw_target(ProgressDrawTarget::stderr())));
            while progress.with_bar(|bar| bar.as_ref().map(ProgressBar::tick)).is_some() {
                thread::sleep(TICK);
            }
        });
    }

    pub(crate) fn show(&self, count: usize, what: &str) {
        self.with_bar(|bar| bar.as_ref().map(|bar| bar.set_message(format!("{count} {what}"))));
    }

    pub(crate) fn stop(&self) {
        self.with_bar(|bar| bar.take().map(|bar| bar.finish_and_clear()));
    }

    /// Makes `writer` stop the spinner when it is first used, unless the answers go to a file, where they cannot
    /// end up on the same screen.
    pub(crate) fn guard<W: Write>(&self, writer: W) -> Guarded<W> {
        let is_shown = self.with_bar(|bar| bar.is_some());
        let shares_screen = is_shown && !std::fs::metadata("/dev/stdout").is_ok_and(|stdout| stdout.is_file());
        Guarded { writer, progress: shares_screen.then(|| self.clone()) }
    }
}

pub(crate) struct Guarded<W> {
    writer: W,
    progress: Option<Progress>,
}

impl<W: Write> Write for Guarded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.take().inspect(Progress::stop);
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
