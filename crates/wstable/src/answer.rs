//! A value, and what it rests on.

use wstable_ring::Evidence;

/// A value that may rest on a random draw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer<T> {
    pub(crate) value: T,
    pub(crate) evidence: Evidence,
}

impl<T> Answer<T> {
    pub(crate) fn new((value, evidence): (T, Evidence)) -> Self {
        Self { value, evidence }
    }

    pub(crate) fn exact(value: T) -> Self {
        Self { value, evidence: Evidence::Exact }
    }

    /// The same value, as an answer about an ideal that rests on `evidence`.
    pub(crate) fn inheriting(self, evidence: Evidence) -> Self {
        Self { evidence: self.evidence.max(evidence), ..self }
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
        self.evidence
    }
}
