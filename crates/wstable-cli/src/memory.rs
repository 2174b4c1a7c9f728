//! The limit on the memory of the whole process.
//!
//! A large table is refused before it is made. The rest is held to the limit by the peak that Linux reports. A peak
//! never falls, and is read once more before any answer is written, so the verdict does not depend on when it is read.

use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;
use std::{fs, process, thread};

use signal_hook::consts::SIGABRT;
use wstable::Budget;

use crate::failure::{Failure, Status};

/// What a machine is taken to have if it does not say.
const ASSUMED_BYTES: u64 = 8 << 30;
const PAUSE: Duration = Duration::from_millis(10);

static LIMIT: OnceLock<u64> = OnceLock::new();

/// The number that follows `key` on a line of `text`.
fn number_after(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The least limit of our control group and those above it, in either version of their files.
fn control_group_limit() -> Option<u64> {
    let limit_of = |line: &str| {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<&str>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let above = Path::new(group.trim_start_matches('/')).ancestors();
        above.filter_map(|group| number_after(&read(Path::new(root).join(group).join(file)), "")).min()
    };
    read("/proc/self/cgroup").lines().filter_map(limit_of).min()
}

/// Half of what the machine, its control group and the limits of the process allow.
fn default_limit() -> u64 {
    let machine = number_after(&read("/proc/meminfo"), "MemTotal:").map_or(ASSUMED_BYTES, |kibibytes| kibibytes << 10);
    let limits = read("/proc/self/limits");
    let others =
        [control_group_limit(), number_after(&limits, "Max address space"), number_after(&limits, "Max data size")];
    others.into_iter().flatten().fold(machine, u64::min) / 2
}

/// Ends the process if it has ever taken more than the limit.
pub(crate) fn check() {
    let Some(&limit) = LIMIT.get() else { return };
    let peak = number_after(&read("/proc/self/status"), "VmHWM:").map_or(0, |kibibytes| kibibytes << 10);
    if let (true, Err(error)) = (peak > limit, Budget::new(u64::MAX).with_memory_limit(limit).hold(peak, "the work")) {
        static REPORT: OnceLock<Status> = OnceLock::new();
        process::exit(*REPORT.get_or_init(|| Failure::Refused(error.into()).report()) as i32);
    }
}

/// Holds the process to `given`, or else to the default, from the first call on. Gives the limit.
pub(crate) fn watch(given: Option<u64>) -> u64 {
    *LIMIT.get_or_init(|| {
        start_watching();
        given.unwrap_or_else(default_limit)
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
