//! Interrupting a computation from a second thread.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Runs `work`, while another thread calls `interrupt` as soon as `has_begun` is true.
pub fn interrupted<T>(
    work: impl FnOnce() -> T,
    has_begun: impl Fn() -> bool + Send,
    interrupt: impl FnOnce() + Send,
) -> T {
    std::thread::scope(|threads| {
        let (_running, watcher) = channel::<()>();
        threads.spawn(move || {
            while watcher.recv_timeout(Duration::from_millis(1)) == Err(RecvTimeoutError::Timeout) {
                if has_begun() {
                    return interrupt();
                }
            }
        });
        work()
    })
}
