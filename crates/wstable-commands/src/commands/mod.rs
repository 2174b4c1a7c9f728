//! The function of each command: what it asks of the library, and the facts that it states.

pub(crate) mod betti;
pub(crate) mod cone;
pub(crate) mod decompose;
pub(crate) mod diagrams;
pub(crate) mod enumerate;
pub(crate) mod fan;
pub(crate) mod hilbert;
pub(crate) mod ideals;
pub(crate) mod initial;
pub(crate) mod lefschetz;
pub(crate) mod lex;
pub(crate) mod primes;
pub(crate) mod resolution;
pub(crate) mod scheme;
pub(crate) mod show;
pub(crate) mod summary;
pub(crate) mod weights;

use wstable::{Budget, Error};

/// What was not asked for gets a few milliseconds, so that it never delays or spoils what was.
const COURTESY_STEPS: u64 = 5_000_000;

/// Computes something within `budget` if it `is_wanted`, and otherwise only if it exists and is cheap.
fn extra<T>(
    budget: &Budget,
    is_wanted: bool,
    compute: impl FnOnce(&Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    if is_wanted {
        return compute(budget).map(Some);
    }
    match compute(&budget.derive(COURTESY_STEPS)) {
        Err(Error::Cancelled) => Err(Error::Cancelled),
        outcome => Ok(outcome.ok()),
    }
}

/// The value of an option that the table requires, or that chose this function.
fn expected<T: Clone>(option: &Option<T>) -> Result<T, Error> {
    option.clone().ok_or_else(|| Error::Invalid("an option that this command needs is missing".into()))
}
