//! The limit on the memory of the whole process.
//!
//! A large table is refused before it is made. The rest is held to the limit by the peak that Linux reports. A peak
//! never falls, and is read once more before any answer is written, so the verdict does not depend on when it is read.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{process, thread};

use signal_hook::consts::SIGABRT;
use wstable::Budget;
use wstable_commands::internal::fraction;

use crate::failure::{Failure, Status};
use crate::machine::{self, Memory};

const PAUSE: Duration = Duration::from_millis(10);
const RESTING_PAUSE: Duration = Duration::from_millis(250);

static LIMIT: OnceLock<u64> = OnceLock::new();
static IS_RESTING: AtomicBool = AtomicBool::new(false);

/// While the process waits for work, it is looked at seldom.
pub(crate) fn rest(is_resting: bool) {
    IS_RESTING.store(is_resting, Ordering::Relaxed);
}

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
            thread::sleep(if IS_RESTING.load(Ordering::Relaxed) { RESTING_PAUSE } else { PAUSE });
            check();
        }
    });
}

/// `4G`, `1.5GiB`, `500MB` or a number of bytes. Each unit is 1024 of the one before, and part of a byte is dropped.
pub(crate) fn parse_bytes(text: &str) -> Result<u64, String> {
    let number = text.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '.');
    let unit = text[number.len()..].trim().to_lowercase();
    let bytes = || {
        let is_unit = |prefix: &&str| ["", "b", "ib"].iter().any(|ending| unit == format!("{prefix}{ending}"));
        let bits = 10 * ["", "k", "m", "g", "t"].iter().position(is_unit)?;
        let (above, below) = fraction(number)?;
        u64::try_from(above.checked_mul(1 << bits)? / below).ok().filter(|&bytes| bytes > 0)
    };
    bytes().ok_or_else(|| "write a positive size, like 4G or 500M".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_may_have_decimals_a_power_of_ten_and_a_unit() {
        let sizes = [("1.5G", 3 << 29), ("1.5 GiB", 3 << 29), ("500MB", 500 << 20), ("1.5e9", 1_500_000_000)];
        for (text, bytes) in sizes.into_iter().chain([("1e3k", 1_024_000), ("0.1k", 102), ("7", 7)]) {
            assert_eq!(parse_bytes(text), Ok(bytes), "{text}");
        }
        for text in ["", "G", "0", "0.5", "-1G", "4X", "4é", "1e", "16777216T", "1e38T"] {
            assert!(parse_bytes(text).is_err(), "{text}");
        }
    }
}
