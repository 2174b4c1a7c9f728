//! Which of the values of a script or a session is the ideal.
//!
//! A name that the caller gives decides. Otherwise it is the one that no other was built from, and one that is shown
//! wins over one that is only typed.

use wstable_core::Remedy;

use super::document::{Document, Reading, second_ideal};
use super::lists::content;
use crate::read::error::{ReadError, Wording, quoted};
use crate::read::syntax::System;
use crate::read::text::Places;
use crate::read::values::{Claim, Entry, Machine, Role, Unknown, Value};

/// More candidates than this are not compared to see whether they are all one ideal.
const MOST_COMPARED: usize = 64;
const MOST_NAMES_SHOWN: usize = 6;

/// Which steps were used, in any number of turns, by one of `starts`. The search does not pass a step that `stops`.
fn used_by(machine: &Machine<'_>, starts: &[Entry], stops: impl Fn(usize) -> bool) -> Vec<bool> {
    let (mut is_used, mut is_start) = (vec![false; machine.steps.len()], vec![false; machine.steps.len()]);
    starts.iter().for_each(|entry| is_start[entry.step] = true);
    for (number, step) in machine.steps.iter().enumerate().rev() {
        if (is_used[number] || is_start[number]) && !stops(number) {
            step.uses.iter().filter(|&&used| used < number).for_each(|&used| is_used[used] = true);
        }
    }
    is_used
}

/// The entries with the best claim.
fn strongest(machine: &Machine<'_>) -> Vec<Entry> {
    let least = match machine.entries.iter().map(|entry| entry.claim).max() {
        Some(Claim::Ideal | Claim::Shown) => Claim::List,
        Some(Claim::List | Claim::Named) => Claim::Named,
        _ => Claim::Faint,
    };
    let strong = || machine.entries.iter().filter(|entry| entry.claim >= least);
    // A report may give both the generators and the Borel generators, and then the generators say it all.
    let role = strong().map(|entry| entry.role).min();
    let mut pool: Vec<Entry> = strong().filter(|entry| Some(entry.role) == role).cloned().collect();
    let is_used = used_by(machine, &pool, |_| false);
    pool.retain(|entry| !is_used[entry.step]);
    if let Some(last) = pool.iter().rfind(|entry| entry.claim == Claim::Shown).map(|entry| entry.step) {
        pool.retain(|entry| entry.claim == Claim::Shown || (entry.value.is_err() && entry.step > last));
    }
    pool.dedup_by(
        |later, earlier| matches!((&later.value, &earlier.value), (Ok(Value::Ideal(a)), Ok(Value::Ideal(b))) if a == b),
    );
    pool
}

/// The first few names that have a known ideal, each with its line.
fn known_names(machine: &Machine<'_>, places: &Places<'_>) -> Vec<(String, usize)> {
    let is_ideal = |value: &Value| matches!(value, Value::Ideal(_) | Value::Generators(_) | Value::List(_));
    let known = machine.names.iter().filter(|(_, binding)| binding.value.as_ref().is_ok_and(is_ideal));
    let is_offered: hashbrown::HashSet<&str> = machine
        .entries
        .iter()
        .filter(|entry| entry.claim > Claim::Faint)
        .filter_map(|entry| entry.name.as_deref())
        .collect();
    let mut names: Vec<(usize, &str)> =
        known.map(|(name, binding)| (binding.at, &**name)).filter(|(_, name)| is_offered.contains(name)).collect();
    names.sort_unstable();
    names.iter().take(MOST_NAMES_SHOWN).map(|&(at, name)| (name.into(), places.line(at))).collect()
}

fn named(machine: &Machine<'_>, name: &str, places: &Places<'_>) -> Result<Entry, ReadError> {
    let Some(binding) = machine.names.get(name).filter(|binding| !binding.is_variable) else {
        let names = known_names(machine, places);
        let remedy = if names.is_empty() { Remedy::OmitIdealName } else { Remedy::ChooseIdeal(names) };
        return Err(ReadError::invalid(format!("the input has no ideal called {}", quoted(name))).remedy(remedy));
    };
    let offered = machine.entries.iter().rfind(|entry| entry.step == binding.step);
    let (role, ring) = offered.map_or((Role::Generators, machine.current), |entry| (entry.role, entry.ring));
    Ok(Entry {
        step: binding.step,
        at: binding.at,
        name: None,
        value: binding.value.clone(),
        claim: Claim::Ideal,
        role,
        ring,
    })
}

/// The reason why the ideal is unknown, with the way out unless it has its own.
fn refusal(machine: &Machine<'_>, unknown: Unknown, is_session: bool) -> ReadError {
    let Unknown { reason, .. } = unknown;
    match (machine.dialect.system, is_session) {
        _ if !reason.remedies().is_empty() || reason.wording() == Wording::Complete => reason,
        (System::Plain, false) if reason.wording() == Wording::Expectation => reason,
        (_, true) => reason.and(", and the session does not show the ideal").advise(machine.dialect.show),
        _ => reason.and(", so the ideal is not known").advise(machine.dialect.show),
    }
}

/// The ideal that is meant. It takes the words out of `machine`.
pub(crate) fn choose(
    machine: &mut Machine<'_>,
    name: Option<&str>,
    is_session: bool,
    places: &Places<'_>,
) -> Result<Document, ReadError> {
    let chosen =
        name.map_or_else(|| Ok(strongest(machine)), |name| named(machine, name, places).map(|entry| vec![entry]))?;
    let Some(first) = chosen.first() else {
        return Err(
            ReadError::invalid("the input has no ideal").advise("write one like x^2, x*y, or 0 for the zero ideal")
        );
    };
    let ideal_names = if name.is_none() { known_names(machine, places) } else { Vec::new() };
    if let Some(unknown) = chosen.iter().find_map(|entry| entry.value.clone().err()) {
        let refusal = refusal(machine, unknown, is_session);
        return Err(if ideal_names.is_empty() { refusal } else { refusal.remedy(Remedy::ChooseIdeal(ideal_names)) });
    }
    let (mut readings, mut first_ring) = (Vec::new(), None);
    for entry in &chosen {
        let (content, ring) =
            content(machine, entry).map_err(|unknown| refusal(machine, unknown.at(entry.at), is_session))?;
        if machine.ring(*first_ring.get_or_insert(ring)) != machine.ring(ring) || readings.len() == MOST_COMPARED {
            return Err(second_ideal(&ideal_names).at(chosen[1].at));
        }
        readings.push(Reading { at: entry.at, content });
    }

    // A list of strings has been read only now, and its words belong to the last step.
    let has_strings = chosen.iter().any(|entry| !matches!(entry.value, Ok(Value::Ideal(_) | Value::Generators(_))));
    let mut has_part = used_by(machine, &chosen, |step| machine.steps[step].is_shown);
    chosen.iter().for_each(|entry| has_part[entry.step] = true);
    has_part.last_mut().into_iter().for_each(|last| *last |= has_strings);
    let mut document = Document::new(machine.ring(first_ring.unwrap_or(first.ring)).clone());
    for (step, _) in machine.steps.iter().zip(has_part).filter(|(_, has_part)| *has_part) {
        document.free.extend(&step.words);
        document.notation = document.notation.and(step.notation);
    }
    document.free.sort_unstable();
    document.free.dedup();
    let assigned = machine.names.iter().filter(|(_, binding)| {
        !binding.is_variable && matches!(binding.value, Ok(Value::Number(_) | Value::Polynomial(_)))
    });
    Ok(Document {
        words: std::mem::take(&mut machine.words).all,
        assigned: assigned.map(|(name, _)| name.clone()).collect(),
        weights: machine
            .weights
            .clone()
            .filter(|_| first.role == Role::Borel)
            .transpose()
            .map_err(|unknown| unknown.reason)?,
        role: first.role,
        readings,
        ideal_names,
        ..document
    })
}
