//! The limit on the memory of the whole process.
//!
//! A large table is refused before it is made. The rest is held to the limit by the peak that Linux reports. A peak
//! never falls, and is read once more before any answer is written, so the verdict does not depend on when it is read.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{process, thread};

use signal_hook::consts::SIGABRT;
use wstable::Budget;

use crate::failure::{Failure, Status};
use crate::machine::{self, Memory};

const PAUSE: Duration = Duration::from_millis(10);

static LIMIT: OnceLock<u64> = OnceLock::new();

/// Ends the process if it has ever taken more than the limit.
pub(crate) fn check() {
    let Some(&limit) = LIMIT.get() else { return };
    let peak = machine::peak();
    if let (true, Err(error)) = (peak > limit, Budget::new(u64::MAX).with_memory_limit(limit).hold(peak, "the work")) {
        static REPORT: OnceLock<Status> = OnceLock::new();
        process::exit(*REPORT.get_or_init(|| Failure::Refused(error.into()).report()) as i32);
    }
}

/// Holds the process to `given`, or else to the default, from the first call on. Gives the limit.
pub(crate) fn watch(given: Option<u64>) -> u64 {
    *LIMIT.get_or_init(|| {
        start_watching();
        given.unwrap_or_else(|| Memory::allowed().least() / 2)
    })
}

fn start_watching() {
    // If the system refuses memory first, the runtime says so and aborts. That too is a limit, and ends as one.
    let _ = signal_hook::flag::register_conditional_shutdown(
        SIGABRT,
        Status::Failed as i32,
        Arc::new(AtomicBool::new(true)),
    );
    let _ = thread::Builder::new().stack_size(1 << 17).spawn(|| {
        loop {
            thread::sleep(PAUSE);
            check();
        }
    });
}
