//! What has been found out about an ideal, so that a second question does not pay for it again.
//!
//! Only answers are kept, and never refusals: a larger budget may do better. No lock is held while one is computed.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use wstable_bases::internal::Means;

use crate::answer::Answer;

/// The value in `cell`, which `find` gives if there is none yet.
pub(crate) fn remembered<T, E>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

/// The answers for a few keys.
#[derive(Debug)]
pub(crate) struct Memo<K, V>(Mutex<Vec<(K, Answer<V>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone> Memo<K, V> {
    fn entries(&self) -> MutexGuard<'_, Vec<(K, Answer<V>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The last answer for `key`.
    pub(crate) fn get(&self, key: &K) -> Option<Answer<V>> {
        self.entries().iter().find(|entry| entry.0 == *key).map(|entry| entry.1.clone())
    }

    /// That answer, unless there is none or `means` insist on a proof that it lacks. Then `find` gives one.
    pub(crate) fn remembered<E>(
        &self,
        key: K,
        means: &Means,
        find: impl FnOnce() -> Result<Answer<V>, E>,
    ) -> Result<Answer<V>, E> {
        if let Some(known) = self.get(&key).filter(|known| !means.insists || known.support.is_exact()) {
            return Ok(known);
        }
        let (found, mut entries) = (find()?, self.entries());
        entries.retain(|entry| entry.0 != key);
        entries.push((key, found.clone()));
        Ok(found)
    }
}
