//! Which of the values of a script or a session is the ideal.
//!
//! A name that the caller gives decides. Otherwise it is the subject of the last question. Where nothing is asked, it
//! is the one ideal that no other was built from.

use hashbrown::HashSet;
use wstable_core::Remedy;

use crate::read::algebra::{Known, Value};
use crate::read::error::{ReadError, quoted};
use crate::read::evaluator::State;
use crate::read::limits::MOST_COMPARED;
use crate::read::scope::{Asker, Entry, History, Role, Written};
use crate::read::syntax::System;
use crate::read::text::Places;

const MOST_NAMES_SHOWN: usize = 6;

/// Those of `pool` that no other of them was built from.
fn unused(history: &History, mut pool: Vec<Entry>) -> Vec<Entry> {
    let is_used = history.used_by(&pool, |_| false);
    pool.retain(|entry| !is_used[entry.step]);
    pool
}

/// The ideal that is meant. If there are several, they must be equal.
pub(super) fn meant(state: &State<'_>) -> Vec<Entry> {
    let (mut entries, mut seen) = (asked(state).unwrap_or_else(|| stated(&state.scope.history)), HashSet::new());
    // The quotient by an ideal is known by that ideal.
    entries
        .iter_mut()
        .take(MOST_COMPARED)
        .filter(|entry| entry.is_aside)
        .for_each(|entry| *entry = as_stated(state, entry));
    // An ideal that is only named again is known by the statement that made it.
    entries.retain(|entry| state.algebra.ideals.identity(&entry.value).is_none_or(|identity| seen.insert(identity)));
    entries
}

/// `subject` as the input has stated it, if it has: under the name that the question uses, or else the last.
fn as_stated(state: &State<'_>, subject: &Entry) -> Entry {
    let (history, identity) = (&state.scope.history, |entry: &Entry| state.algebra.ideals.identity(&entry.value));
    let uses: HashSet<usize> = history.steps[subject.step].uses.iter().copied().collect();
    let same =
        history.entries.iter().filter(|entry| entry.step <= subject.step && identity(entry) == identity(subject));
    let preference = |entry: &&Entry| {
        (!entry.is_aside, entry.name.is_some(), entry.written, entry.step == subject.step || uses.contains(&entry.step))
    };
    same.max_by_key(preference).unwrap_or(subject).clone()
}

/// The subjects of the last question, unless its answer only serves to make another ideal.
fn asked(state: &State<'_>) -> Option<Vec<Entry>> {
    let (history, mut subjects, mut seen) = (&state.scope.history, Vec::new(), HashSet::new());
    let (last, identity) = (history.questions.first()?.0, |entry: &Entry| state.algebra.ideals.identity(&entry.value));
    for (_, question) in history
        .questions
        .iter()
        .filter(|(_, question)| seen.insert(Vec::from_iter(question.subjects.iter().map(identity))))
    {
        let own: Vec<Entry> = question.subjects.iter().map(|entry| as_stated(state, entry)).collect();
        // In `saturate(I, ideal(x))` the second only says what is asked of the first.
        let mut own = if own[0].is_aside {
            own
        } else {
            unused(history, own.into_iter().filter(|entry| !entry.is_aside).collect())
        };
        own.retain(|entry| subjects.iter().all(|earlier| identity(earlier) != identity(entry)));
        subjects.extend(own);
        if subjects.len() > MOST_COMPARED {
            break;
        }
    }
    let is_later = |entry: &&Entry| entry.step > last && entry.written == Written::Ideal && !entry.is_aside;
    let later: Vec<Entry> = history.entries.iter().filter(is_later).cloned().collect();
    // An initial ideal that is shown has the dimension and the degree that are asked for after it.
    let asker = |step: usize| history.steps[step].asked.as_ref().map(|asked| asked.asker);
    let stands = |entry: &Entry| {
        entry.step > last || (asker(last), asker(entry.step - 1)) == (Some(Asker::Property), Some(Asker::Lead))
    };
    let shown: Vec<Entry> =
        history.entries.iter().filter(|entry| is_shown(history, entry) && stands(entry)).cloned().collect();
    let made_shown = history.used_by(&shown, |_| false);
    if history.used_by(&later, |_| false)[last] || subjects.iter().all(|subject| made_shown[subject.step]) {
        return None;
    }
    // A name that changes after the question leaves it open which value is meant.
    let renames = |entry: &Entry| entry.name.is_some() && subjects.iter().any(|subject| subject.name == entry.name);
    let renamed: Vec<Entry> = later.into_iter().filter(renames).collect();
    // On paper, what is not understood may belong to any line.
    let is_garbled = |entry: &&Entry| state.system() == System::Plain && entry.value.is_err() && entry.name.is_none();
    Some([subjects, renamed, history.entries.iter().filter(is_garbled).cloned().collect()].concat())
}

fn is_shown(history: &History, entry: &Entry) -> bool {
    history.steps[entry.step].is_shown && entry.written == Written::Ideal && entry.value.is_ok()
}

/// The values that stand where nothing is asked. An ideal wins over a list, and one that is shown over one that is typed.
fn stated(history: &History) -> Vec<Entry> {
    let last_ideal = history.entries.iter().rposition(|entry| entry.written >= Written::List && !entry.is_aside);
    let standing = || {
        let entries = history.entries.iter().enumerate();
        entries.filter(|(index, entry)| !entry.is_aside || Some(*index) > last_ideal).map(|(_, entry)| entry)
    };
    let least = match standing().map(|entry| entry.written).max() {
        Some(Written::Ideal) => Written::List,
        Some(Written::List | Written::Value) => Written::Value,
        _ => Written::Numbers,
    };
    let strong = || standing().filter(|entry| entry.written >= least);
    // A report may give both the generators and the Borel generators, and then the generators say it all.
    let role = strong().map(|entry| entry.role).min();
    let mut pool = unused(history, strong().filter(|entry| Some(entry.role) == role).cloned().collect());
    if let Some(last) = pool.iter().rfind(|entry| is_shown(history, entry)).map(|entry| entry.step) {
        pool.retain(|entry| is_shown(history, entry) || (entry.value.is_err() && entry.step > last));
    }
    pool
}

/// The names that have a known ideal, each with where it was last assigned, in the order of the input.
pub(super) fn known_names<'s>(state: &'s State<'_>) -> Vec<(&'s str, usize)> {
    let entries = state.scope.history.entries.iter();
    let offered: HashSet<&str> =
        entries.filter(|entry| entry.written != Written::Numbers).filter_map(|entry| entry.name.as_deref()).collect();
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
    let (value, is_aside) = match (&binding.value, state.algebra.ideals.subject(&binding.value)) {
        (Ok(Value::Ring(_) | Value::Cokernel(_)), Some(subject)) => (subject.map(Value::Ideal), true),
        (value, _) => (value.clone(), false),
    };
    Ok(Entry {
        step: binding.step,
        at: binding.at,
        name: Some(name.into()),
        value,
        written: Written::Ideal,
        is_aside,
        role,
        ring,
    })
}
