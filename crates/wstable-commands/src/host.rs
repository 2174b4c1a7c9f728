//! What a command asks of the front end while it runs.

use std::time::Duration;

use wstable::{BigUint, Remedy};

/// The clock and the screen of a front end. The libraries have neither.
pub trait Host: Sync {
    /// The time since any fixed moment.
    fn now(&self) -> Duration;

    /// A way out, in the words of the front end.
    fn word(&self, remedy: &Remedy) -> String {
        remedy.to_string()
    }

    /// Whether somebody reads each ideal of a stream as it comes, so that it should be flushed.
    fn is_reading(&self) -> bool {
        false
    }

    /// Hears that `count` of the things called `noun` have been found so far.
    fn progress(&self, count: usize, noun: &'static str) {
        let _ = (count, noun);
    }

    /// Whether it wants a [warning](Self::warn_of_generators) before a long list.
    fn wants_warnings(&self) -> bool {
        false
    }

    /// Hears that `count` generators are about to be listed, or more than can be counted in a second.
    fn warn_of_generators(&self, count: Option<&BigUint>) {
        let _ = count;
    }
}
