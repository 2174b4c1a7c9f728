//! Jobs run on other threads, while the caller waits without the interpreter's lock and looks for signals.
//!
//! Each job has a pool to itself. So a long one delays no other, one that is interrupted can be left to end in its own
//! time, and the child of a fork, which has none of its parent's threads, makes its own.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, TryRecvError, sync_channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{process, thread};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use wstable::{Budget, Error};

use crate::fault::Fault;
use crate::memory::Watch;

/// To sleep and be woken takes longer than a small job, so the caller stays awake for this long.
const AWAKE: Duration = Duration::from_micros(200);
const POLL: Duration = Duration::from_millis(10);
const REPORT: Duration = Duration::from_millis(200);

const MOST_IDLE_POOLS: usize = 4;

/// As much as the main thread of the program has.
const STACK_BYTES: usize = 8 << 20;

/// Each with the process that has its threads. Nobody waits for the lock, which a fork may have left taken.
static IDLE_POOLS: Mutex<Vec<(u32, Arc<ThreadPool>)>> = Mutex::new(Vec::new());

/// The steps, the bytes, and a function that hears of the share of the steps that is spent.
#[derive(FromPyObject)]
pub(crate) struct Limits(u64, Option<u64>, Option<Py<PyAny>>);

/// Where a job puts what it finds.
pub(crate) struct Outlet<T>(SyncSender<Result<T, Fault>>);

impl<T> Outlet<T> {
    /// Waits while the caller is far behind, and fails once it has gone.
    pub(crate) fn send(&self, item: T) -> Result<(), Fault> {
        self.0.send(Ok(item)).map_err(|_| Error::Cancelled.into())
    }
}

/// Work that is under way. To drop it is to cancel it.
pub(crate) struct Job<T> {
    items: Receiver<Result<T, Fault>>,
    budget: Arc<Budget>,
    watch: Watch,
    progress: Option<Py<PyAny>>,
    polled: Instant,
    reported: Instant,
    process: u32,
}

fn take_pool(process: u32) -> Result<Arc<ThreadPool>, Fault> {
    if let Ok(mut pools) = IDLE_POOLS.try_lock() {
        // To drop a pool of the parent would take locks that its threads may have held.
        pools.extract_if(.., |pool| pool.0 != process).for_each(std::mem::forget);
        if let Some((_, pool)) = pools.pop() {
            return Ok(pool);
        }
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    pool.map(Arc::new).map_err(|error| Fault::Plain("LimitError", format!("no thread could be started: {error}")))
}

impl<T: Send + 'static> Job<T> {
    /// Starts `work`, which may be `lead` items ahead of the caller. Any item that it returns is the last.
    pub(crate) fn start(
        Limits(steps, bytes, progress): Limits,
        lead: usize,
        work: impl FnOnce(&Budget, &Outlet<T>) -> Result<Option<T>, Fault> + Send + 'static,
    ) -> Result<Self, Fault> {
        let (now, process, (sender, items)) = (Instant::now(), process::id(), sync_channel(lead));
        let (watch, pool) = (Watch::new(bytes, now), take_pool(process)?);
        let budget = Arc::new(Budget::new(steps).with_memory_limit(watch.limit()));
        let job = Self { items, budget: budget.clone(), watch, progress, polled: now, reported: now, process };
        pool.clone().spawn(move || {
            let outlet = Outlet(sender);
            let last = catch_unwind(AssertUnwindSafe(|| work(&budget, &outlet)));
            if let Some(mut pools) = IDLE_POOLS.try_lock().ok().filter(|pools| pools.len() < MOST_IDLE_POOLS) {
                pools.push((process, pool));
            }
            if let Some(last) = last.unwrap_or_else(|payload| Err(Fault::of_panic(&*payload))).transpose() {
                // A caller that has gone wants nothing more.
                let _ = outlet.0.send(last);
            }
        });
        Ok(job)
    }

    /// The next item if it is there already.
    pub(crate) fn ready(&self) -> Option<Result<T, Fault>> {
        self.items.try_recv().ok()
    }

    /// The next item, or `None` once the job has ended.
    pub(crate) fn next(&mut self, py: Python<'_>) -> PyResult<Option<T>> {
        if self.process != process::id() {
            return Err(Fault::Plain("Error", "this iterator was begun in another process".into()).into());
        }
        let mut awake = AWAKE;
        loop {
            self.poll(py)?;
            // To give up the interpreter's lock and take it straight back would keep other threads from asking for it.
            if let Some(item) = self.ready() {
                return Ok(Some(item?));
            }
            let (items, awake) = (&mut self.items, std::mem::take(&mut awake));
            match py.detach(move || receive(items, awake)) {
                Ok(item) => return Ok(Some(item?)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    fn poll(&mut self, py: Python<'_>) -> PyResult<()> {
        let now = Instant::now();
        if now - self.polled < POLL {
            return Ok(());
        }
        self.polled = now;
        py.check_signals()?;
        self.watch.check().map_err(Fault::from)?;
        if let Some(progress) = self.progress.as_ref().filter(|_| now - self.reported >= REPORT) {
            self.reported = now;
            progress.call1(py, ((self.budget.progress() as f64 / self.budget.limit().max(1) as f64).min(1.0),))?;
        }
        Ok(())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

fn receive<T>(items: &Receiver<T>, awake: Duration) -> Result<T, RecvTimeoutError> {
    let start = Instant::now();
    while start.elapsed() < awake {
        match items.try_recv() {
            Ok(item) => return Ok(item),
            Err(TryRecvError::Disconnected) => return Err(RecvTimeoutError::Disconnected),
            Err(TryRecvError::Empty) => thread::yield_now(),
        }
    }
    items.recv_timeout(POLL)
}

/// The result of `work`.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    limits: Limits,
    work: impl FnOnce(&Budget) -> Result<T, Fault> + Send + 'static,
) -> PyResult<T> {
    let found = Job::start(limits, 1, |budget, _| work(budget).map(Some))?.next(py)?;
    Ok(found.ok_or_else(|| Fault::Plain("Error", "the worker ended without an answer".into()))?)
}
