//! What has been found out about an ideal, so that a second question does not pay for it again.
//!
//! Only answers are kept, and never refusals: a larger budget may do better. No lock is held while one is computed.

use std::sync::{Mutex, OnceLock, PoisonError};

/// The value in `cell`, which `find` gives if there is none yet.
pub(crate) fn remembered<T, E>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

/// The answers for a few keys.
#[derive(Debug)]
pub(crate) struct Memo<K, V>(Mutex<Vec<(K, V)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Clone + PartialEq, V: Clone> Memo<K, V> {
    pub(crate) fn remembered<E>(&self, key: &K, find: impl FnOnce() -> Result<V, E>) -> Result<V, E> {
        let entries = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = entries().iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone());
        known.map_or_else(|| find().inspect(|found| entries().push((key.clone(), found.clone()))), Ok)
    }
}
