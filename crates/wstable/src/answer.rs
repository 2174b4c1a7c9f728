//! A value, and what it rests on.

use wstable_ring::Evidence;
use wstable_ring::internal::Support;

/// A value that may rest on a random draw.
#[derive(Clone, Debug)]
pub struct Answer<T> {
    pub(crate) value: T,
    pub(crate) support: Support,
}

impl<T> Answer<T> {
    pub(crate) fn new((value, support): (T, Support)) -> Self {
        Self { value, support }
    }

    pub(crate) fn exact(value: T) -> Self {
        Self { value, support: Support::EXACT }
    }

    /// The same value, as an answer about an ideal that rests on `evidence`.
    pub(crate) fn inheriting(self, evidence: Evidence) -> Self {
        Self { support: self.support.and(evidence), ..self }
    }

    /// The value.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The value, without a copy.
    pub fn into_value(self) -> T {
        self.value
    }

    /// Whether it is proved, and otherwise what it rests on.
    pub fn evidence(&self) -> Evidence {
        self.support.evidence()
    }

    /// If it is proved, the argument in a few words. They are for people, and may change.
    pub fn proof(&self) -> Option<String> {
        self.support.is_exact().then(|| self.support.to_string())
    }
}

/// Two proofs of one value make equal answers.
impl<T: PartialEq> PartialEq for Answer<T> {
    fn eq(&self, other: &Self) -> bool {
        (&self.value, self.evidence()) == (&other.value, other.evidence())
    }
}

impl<T: Eq> Eq for Answer<T> {}

/// What `answer` rests on, with its arguments.
pub fn support<T>(answer: &Answer<T>) -> Support {
    answer.support
}
