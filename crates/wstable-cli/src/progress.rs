//! The terminal as the host of a command: its clock, and a progress bar on standard error for long work.

use std::io::{self, IsTerminal};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use wstable::internal::{Blocks, blocks};
use wstable::{BigUint, Budget, Remedy};
use wstable_commands::Host;

use crate::failure::note;
use crate::wording;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(120);

const COUNTING: &str = "{spinner} {msg} ({elapsed})";
const SPENDING: &str = "{spinner} {msg} [{bar:30}] {percent}% of the work limit ({elapsed})";

struct Shown {
    bar: ProgressBar,
    budget: Option<Arc<Budget>>,
}

/// The bar is taken away when it stops, under the lock that drawing it needs.
#[derive(Clone)]
pub(crate) struct Progress(Arc<Mutex<Option<Shown>>>);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are well formed").progress_chars("=> ")
}

impl Progress {
    pub(crate) fn new() -> Self {
        let bar = || ProgressBar::hidden().with_style(style(COUNTING)).with_message("working");
        Self(Arc::new(Mutex::new(io::stderr().is_terminal().then(|| Shown { bar: bar(), budget: None }))))
    }

    fn lock(&self) -> MutexGuard<'_, Option<Shown>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `action`, unless there is no bar, and says whether there is.
    fn with_bar(&self, action: impl FnOnce(&mut Shown)) -> bool {
        self.lock().as_mut().map(action).is_some()
    }

    /// Starts the clock. Call it once the input is in, so that the bar does not run while the user types.
    pub(crate) fn start(&self) {
        if !self.with_bar(|shown| shown.bar.reset_elapsed()) {
            return;
        }
        let progress = self.clone();
        let tick = |Shown { bar, budget }: &mut Shown| {
            bar.set_position(budget.as_deref().map_or(0, Budget::spent));
            let Blocks { degree, counts: [done, all], work } =
                budget.as_deref().map(|budget| *blocks(budget)).unwrap_or_default();
            if all > 0 {
                let left = 100 - work[0] / work[1].div_ceil(100).max(1);
                bar.set_message(format!("degree {degree}: {done} of {all} blocks, {left}% of its work left"));
            }
            bar.tick();
        };
        thread::spawn(move || {
            thread::sleep(DELAY);
            progress.with_bar(|shown| shown.bar.set_draw_target(ProgressDrawTarget::stderr()));
            while progress.with_bar(tick) {
                thread::sleep(TICK);
            }
        });
    }

    /// Shows how much of `budget` is spent.
    pub(crate) fn follow(&self, budget: &Arc<Budget>) {
        self.with_bar(|shown| {
            shown.bar.set_length(budget.limit());
            shown.bar.set_style(style(SPENDING));
            shown.budget = Some(Arc::clone(budget));
        });
    }

    pub(crate) fn stop(&self) {
        self.lock().take().inspect(|shown| shown.bar.finish_and_clear());
    }

    /// Whether the bar and the answers may end up on the same screen. They cannot if those go to a file.
    pub(crate) fn shares_screen(&self) -> bool {
        self.with_bar(|_| {}) && !std::fs::metadata("/dev/stdout").is_ok_and(|stdout| stdout.is_file())
    }
}

impl Host for Progress {
    fn word(&self, remedy: &Remedy) -> String {
        wording::remedy(remedy)
    }

    fn now(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn is_reading(&self) -> bool {
        io::stdout().is_terminal()
    }

    fn progress(&self, count: usize, noun: &'static str) {
        self.with_bar(|shown| shown.bar.set_message(format!("{count} {noun}")));
    }

    fn wants_warnings(&self) -> bool {
        io::stderr().is_terminal()
    }

    fn warn_of_generators(&self, count: Option<&BigUint>) {
        self.stop();
        match count {
            Some(count) => note(format_args!("{count} generators are coming; --count gives only their number.")),
            None => note(format_args!("More generators are coming than can be counted in a second.")),
        }
    }
}
