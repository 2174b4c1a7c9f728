//! Which of the values of a script or a session is the ideal.
//!
//! A name that the caller gives decides. Otherwise it is the one that no other was built from, and one that is shown
//! wins over one that is only typed. An ideal that stands only in a question or a quotient counts if it is built from
//! all the others.

use hashbrown::HashSet;
use wstable_core::Remedy;

use crate::read::algebra::{Known, Value};
use crate::read::error::{ReadError, quoted};
use crate::read::evaluator::State;
use crate::read::scope::{Claim, Entry, History, Role};
use crate::read::text::Places;

const MOST_NAMES_SHOWN: usize = 6;

/// Those of `pool` that no other of them was built from.
fn unused(history: &History, mut pool: Vec<Entry>) -> Vec<Entry> {
    let is_used = history.used_by(&pool, |_| false);
    pool.retain(|entry| !is_used[entry.step]);
    pool
}

/// The values with the best claim, among those that are stated, kept or shown.
fn firm(history: &History) -> Vec<Entry> {
    let least = match history.entries.iter().map(|entry| entry.claim).max() {
        Some(Claim::Ideal | Claim::Shown) => Claim::List,
        Some(Claim::List | Claim::Named) => Claim::Named,
        _ => Claim::Faint,
    };
    let strong = || history.entries.iter().filter(|entry| entry.claim >= least);
    // A report may give both the generators and the Borel generators, and then the generators say it all.
    let role = strong().map(|entry| entry.role).min();
    let mut pool = unused(history, strong().filter(|entry| Some(entry.role) == role).cloned().collect());
    if let Some(last) = pool.iter().rfind(|entry| entry.claim == Claim::Shown).map(|entry| entry.step) {
        pool.retain(|entry| entry.claim == Claim::Shown || (entry.value.is_err() && entry.step > last));
    }
    // An ideal that is only named again is known by the statement that made it.
    pool.dedup_by(
        |later, earlier| matches!((&later.value, &earlier.value), (Ok(Value::Ideal(a)), Ok(Value::Ideal(b))) if a == b),
    );
    pool
}

/// The ideals with the best claim. If there are several, they must be equal.
pub(super) fn strongest(state: &State<'_>) -> Vec<Entry> {
    let (history, firm) = (&state.scope.history, firm(&state.scope.history));
    let origin = |entry: &Entry| {
        if let Ok(Value::Ideal(ideal)) = entry.value { Some(state.algebra.ideals.origin(ideal)) } else { None }
    };
    let claiming = |claim: Claim| history.entries.iter().filter(move |entry| entry.claim == claim).cloned();
    let mut seen = HashSet::new();
    let subjects: Vec<Entry> =
        claiming(Claim::Subject).filter(|entry| origin(entry).is_none_or(|ideal| seen.insert(ideal))).collect();
    let (subjects, has_ideal) = (unused(history, subjects), firm.iter().any(|entry| entry.claim >= Claim::Ideal));
    let Some(last) = subjects.last() else {
        let unanswered: Vec<Entry> = claiming(Claim::Unanswered).collect();
        return if has_ideal || unanswered.is_empty() { firm } else { unanswered };
    };
    let is_used = history.used_by(&subjects, |_| false);
    let stands = |entry: &Entry| match entry.claim {
        Claim::Shown => true,
        Claim::Ideal => {
            let is_only_asked = last.value.is_err() && last.name.is_none();
            subjects.len() > 1 || is_only_asked || !is_used[entry.step] || origin(entry) == origin(last)
        }
        Claim::List => !is_used[entry.step],
        _ => {
            entry.step > last.step
                && (entry.claim == Claim::Named || history.steps[entry.step].is_shown)
                && matches!(entry.value, Ok(Value::List(_)))
        }
    };
    if firm.iter().any(stands) { firm } else { subjects }
}

/// The names that have a known ideal, each with where it was last assigned, in the order of the input.
pub(super) fn known_names<'s>(state: &'s State<'_>) -> Vec<(&'s str, usize)> {
    let entries = state.scope.history.entries.iter();
    let offered: HashSet<&str> =
        entries.filter(|entry| entry.claim != Claim::Faint).filter_map(|entry| entry.name.as_deref()).collect();
    let is_ideal = |value: &Known| match value {
        Ok(list @ Value::List(inner)) => !list.is_matrix() || inner.depth == 1 || inner.items.len() == 1,
        _ => state.algebra.ideals.subject(value).is_some_and(|subject| subject.is_ok()),
    };
    let known = state.scope.bindings().filter(|(name, binding)| offered.contains(name) && is_ideal(&binding.value));
    let mut names: Vec<(&str, usize)> =
        known.map(|(name, binding)| (name, state.scope.history.steps[binding.step].range.start)).collect();
    names.sort_unstable_by_key(|&(name, at)| (at, name));
    names
}

/// The first few of those, each with its line.
pub(super) fn names_to_choose(state: &State<'_>, places: &Places<'_>) -> Vec<(String, usize)> {
    known_names(state).into_iter().take(MOST_NAMES_SHOWN).map(|(name, at)| (name.into(), places.line(at))).collect()
}

/// The last value of `name`, or the ideal that it is the quotient by.
pub(super) fn named(state: &State<'_>, name: &str, places: &Places<'_>) -> Result<Entry, ReadError> {
    let Some(binding) = state.scope.assigned(name) else {
        let names = names_to_choose(state, places);
        let remedy = if names.is_empty() { Remedy::OmitIdealName } else { Remedy::ChooseIdeal(names) };
        return Err(ReadError::invalid(format!("the input has no ideal called {}", quoted(name))).remedy(remedy));
    };
    let offered = state.scope.history.entries.iter().rfind(|entry| entry.step == binding.step);
    let (role, ring) = offered.map_or((Role::Generators, state.rings().current), |entry| (entry.role, entry.ring));
    let (value, claim) = match (&binding.value, state.algebra.ideals.subject(&binding.value)) {
        (Ok(Value::Ring(_) | Value::Cokernel(_)), Some(subject)) => (subject.map(Value::Ideal), Claim::Subject),
        (value, _) => (value.clone(), Claim::Ideal),
    };
    Ok(Entry { step: binding.step, at: binding.at, name: Some(name.into()), value, claim, role, ring })
}
