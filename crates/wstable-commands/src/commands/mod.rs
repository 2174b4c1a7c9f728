//! The function of each command: what it asks of the library, and the facts that it states.

pub(crate) mod arithmetic;
pub(crate) mod betti;
pub(crate) mod cone;
pub(crate) mod decompose;
pub(crate) mod diagrams;
pub(crate) mod enumerate;
pub(crate) mod fan;
pub(crate) mod groebner;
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

use crate::output::kinds::words;
use crate::output::{Fact, Output, Value, fact, json};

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

/// Which `facts` of an answer are proved. Each has its key, any words for people, and whether it is. Text says so if the
/// whole is not exact, or if it `is_wanted`.
fn proved(out: &Output<'_>, facts: &[(&str, &str, bool)], is_wanted: bool) -> Fact<'static> {
    let proved = || facts.iter().filter(|fact| fact.2);
    let names = Vec::from_iter(proved().map(|fact| fact.1).filter(|name| !name.is_empty()));
    let is_said = !names.is_empty() && (is_wanted || out.grounds.doubt().is_some());
    let keys = json::array(|| proved().map(|fact| json::string(fact.0))).to_string();
    fact("proved", "proved", if is_said { words(names.join(", ")) } else { Value::default() }.with_json(keys))
}
