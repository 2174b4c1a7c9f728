//! How much memory one job may take. An allocation that fails would end the interpreter, so a job is stopped well before.

use std::cell::Cell;
use std::time::{Duration, Instant};

use wstable::{Budget, Error};
use wstable_cli::internal::Memory;

/// Asking the system takes longer than a small job, so its answer is kept for this long.
const FRESH: Duration = Duration::from_millis(200);

type ProcessLimits = [Option<u64>; 2];

#[cfg(unix)]
fn process_limits() -> ProcessLimits {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current)
}

#[cfg(not(unix))]
fn process_limits() -> ProcessLimits {
    [None; 2]
}

/// The growth of the process during a job.
pub(crate) struct Watch {
    start: Memory,
    most: Memory,
}

impl Watch {
    /// Allows `limit`, or else half of the room that is left. A list that doubles reserves twice what it has, so only a
    /// third of any limited address space is allowed.
    pub(crate) fn new(limit: Option<u64>, now: Instant) -> Self {
        thread_local!(static KNOWN: Cell<Option<(Instant, ProcessLimits, Memory, Memory)>> = const { Cell::new(None) });
        let limits = process_limits();
        let known = KNOWN.get().filter(|known| now - known.0 < FRESH && known.1 == limits);
        let known @ (.., allowed, start) = known.unwrap_or_else(|| (now, limits, Memory::allowed(), Memory::used()));
        KNOWN.set(Some(known));
        let room = allowed.beyond(start);
        Self { start, most: Memory { resident: limit.unwrap_or(room.resident / 2), mapped: room.mapped / 3 } }
    }

    /// The most that one table may take.
    pub(crate) fn limit(&self) -> u64 {
        self.most.resident.min(self.most.mapped)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let grown = Memory::used().beyond(self.start);
        let hold = |bytes: u64, most: u64| match bytes > most {
            true => Budget::new(u64::MAX).with_memory_limit(most).hold(bytes, "the work"),
            false => Ok(()),
        };
        hold(grown.resident, self.most.resident).and(hold(grown.mapped, self.most.mapped))
    }
}
