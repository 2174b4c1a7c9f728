//! The one error type of the mathematical crates, and the limits that it can report.

use std::fmt;

use crate::{Exponent, MAX_VARIABLES, Remedy, Witness};

/// 64 GiB, or what 32-bit addresses allow. Past this, the allocator is likelier to abort the process than to succeed.
pub(crate) const MAX_TABLE_BYTES: u64 = if usize::BITS < 64 { isize::MAX as u64 } else { 1 << 36 };

/// Why there is no answer.
///
/// [`Limit`](Self::Limit) and [`Inconclusive`](Self::Inconclusive) mean that an answer exists and was not computed,
/// and [`Cancelled`](Self::Cancelled) that it was no longer wanted. Every other variant means that there is none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The answer is too large or too costly.
    #[error(transparent)]
    Limit(#[from] LimitExceeded),
    /// The ideal lacks a property that the operation needs.
    #[error("{0}")]
    NotStable(Box<Witness>),
    /// Two arguments belong to rings with different numbers of variables.
    #[error("expected one entry for each of {expected} variables, but found {found}")]
    VariableCount {
        /// The number of variables of the ring.
        expected: usize,
        /// The number of entries of the other argument.
        found: usize,
    },
    /// Weights, degrees, names or text break their rules. The sentence says which.
    #[error("{0}")]
    Invalid(String),
    /// The object asked for does not exist for this input. The sentence says why.
    #[error("{0}")]
    Undefined(String),
    /// Random draws kept disagreeing. Another seed may do better.
    #[error("the random draws did not agree")]
    Inconclusive,
    /// The [`Budget`](crate::Budget) was cancelled.
    #[error("the work was stopped")]
    Cancelled,
}

/// A quantity that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The number of variables, at most [`MAX_VARIABLES`].
    Variables,
    /// An exponent, or the total degree of a monomial whose closure is taken: at most `2^32 - 1`.
    Exponent,
    /// A weight or the degree of a variable, at most `2^64 - 1`.
    Weight,
    /// The steps that a [`Budget`](crate::Budget) allows.
    Work,
    /// The bytes that a [`Budget`](crate::Budget) allows for one table, which are never more than 64 GiB.
    Memory,
    /// A fixed bound on the size of some input, which the message names.
    Size,
}

/// A limit, and the task that would pass it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LimitExceeded {
    limit: Limit,
    allowed: u64,
    subject: &'static str,
    follows_work_limit: bool,
}

impl LimitExceeded {
    /// Which limit it is.
    pub fn limit(&self) -> Limit {
        self.limit
    }

    /// The largest value that the limit allows.
    pub fn allowed(&self) -> u64 {
        self.allowed
    }

    /// What would allow the task.
    pub fn remedy(&self) -> Remedy {
        match self.limit {
            Limit::Work => Remedy::RaiseWorkLimit(self.allowed),
            Limit::Memory if self.follows_work_limit => Remedy::RaiseWorkLimit(self.allowed.saturating_mul(2)),
            Limit::Memory if self.allowed < MAX_TABLE_BYTES => Remedy::RaiseMemoryLimit,
            Limit::Variables => Remedy::UseFewerVariables,
            _ => Remedy::UseSmallerInput,
        }
    }
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { allowed, subject, .. } = self;
        match self.limit {
            Limit::Variables => write!(f, "{subject} passes the limit of {allowed} variables"),
            Limit::Exponent => write!(f, "{subject} passes the exponent limit of {allowed}"),
            Limit::Weight => write!(f, "{subject} passes the weight limit of {allowed}"),
            Limit::Work => write!(f, "{subject} passes the work limit of {allowed} steps"),
            Limit::Memory if self.follows_work_limit => {
                write!(f, "{subject} passes the memory limit of {allowed} bytes, which grows with the work limit")
            }
            Limit::Memory => write!(f, "{subject} passes the memory limit of {}", shown_bytes(*allowed)),
            Limit::Size => write!(f, "{subject} passes the limit of {allowed}"),
        }
    }
}

impl std::error::Error for LimitExceeded {}

/// `1536 MiB` for that many mebibytes.
fn shown_bytes(bytes: u64) -> String {
    match [(30, " GiB"), (20, " MiB"), (10, " KiB")]
        .into_iter()
        .find(|(bits, _)| bytes >> bits >= 10 || (bytes.trailing_zeros() >= *bits && bytes > 0))
    {
        Some((bits, unit)) => format!("{}{unit}", bytes >> bits),
        None => format!("{bytes} bytes"),
    }
}

/// The error that says: `subject` passes `limit`.
pub fn exceeded(limit: Limit, allowed: u64, subject: &'static str) -> Error {
    Error::Limit(LimitExceeded { limit, allowed, subject, follows_work_limit: limit == Limit::Work })
}

/// The error that says: `subject` needs a larger table than the work limit allows.
pub(crate) fn exceeded_share(allowed: u64, subject: &'static str) -> Error {
    Error::Limit(LimitExceeded { limit: Limit::Memory, allowed, subject, follows_work_limit: true })
}

/// Narrows `value`, which the error calls `subject`, to an exponent.
pub fn to_exponent(value: impl TryInto<Exponent>, subject: &'static str) -> Result<Exponent, Error> {
    value.try_into().map_err(|_| exceeded(Limit::Exponent, Exponent::MAX.into(), subject))
}

/// Refuses a ring with too many variables.
pub fn check_variable_count(count: usize) -> Result<(), Error> {
    if count > MAX_VARIABLES {
        return Err(exceeded(Limit::Variables, MAX_VARIABLES as u64, "the ring"));
    }
    Ok(())
}

/// Refuses arguments from different rings.
pub fn same_variable_count(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::VariableCount { expected, found }) }
}
