//! From the value that is chosen to a document, or to the reason why there is none.

use hashbrown::HashSet;
use wstable_core::Remedy;

use super::candidates::{known_names, meant, named, names_to_choose};
use super::document::{Content, Document, Reading, second_ideal};
use super::lists::content;
use crate::read::algebra::{Declaration, Field, Part, RingId, Unknown, Value};
use crate::read::error::{ReadError, Wording};
use crate::read::evaluator::State;
use crate::read::input::Choice;
use crate::read::limits::MOST_COMPARED;
use crate::read::scope::{Entry, Role, Written};
use crate::read::script::Run;
use crate::read::syntax::{Kind, System};
use crate::read::text::Places;

/// A statement is quoted up to so many characters.
const QUOTED_LENGTH: usize = 60;

/// The reason why the ideal is unknown, with the way out unless it has its own.
fn refusal(state: &State<'_>, Unknown { reason, .. }: Unknown, is_session: bool) -> ReadError {
    match (state.system(), is_session) {
        _ if !reason.remedies().is_empty() || reason.wording() == Wording::Complete => reason,
        (System::Plain, false) if reason.wording() == Wording::Expectation => reason,
        (_, true) => reason.and(", and the session does not show the ideal").advise(state.dialect.show),
        _ => reason.and(", so the ideal is not known").advise(state.dialect.show),
    }
}

/// The ideal that is meant. It takes the words out of `run`.
pub(crate) fn choose(run: &mut Run<'_>, name: Option<&str>, places: &Places<'_>) -> Result<Document, ReadError> {
    if let Some(objection) = run.objection() {
        return Err(objection);
    }
    let (is_session, weights, state) = (run.is_session, run.weights(), run.state());
    let chosen = name.map_or_else(|| Ok(meant(state)), |name| named(state, name, places).map(|entry| vec![entry]))?;
    let Some(first) = chosen.first() else {
        return Err(
            ReadError::invalid("the input has no ideal").advise("write one like x^2, x*y, or 0 for the zero ideal")
        );
    };
    let ideal_names = if name.is_none() { names_to_choose(state, places) } else { Vec::new() };
    if let Some(unknown) = chosen.iter().find_map(|entry| entry.value.clone().err()) {
        let refusal = refusal(state, unknown, is_session);
        return Err(if ideal_names.is_empty() { refusal } else { refusal.remedy(Remedy::ChooseIdeal(ideal_names)) });
    }
    let (mut readings, mut rings) = (Vec::new(), Vec::<RingId>::new());
    for entry in &chosen {
        let (content, ring) =
            content(state, entry).map_err(|unknown| refusal(state, unknown.at(entry.at), is_session))?;
        rings.push(ring);
        if state.rings()[rings[0]] != state.rings()[ring] || readings.len() == MOST_COMPARED {
            let reason = state.rings()[ring]
                .variables
                .clone()
                .err()
                .map(|reason| reason.remedy(Remedy::ChooseIdeal(ideal_names.clone())));
            return Err(reason.filter(|_| entry.is_aside).unwrap_or_else(|| second_ideal(&ideal_names).at(entry.at)));
        }
        readings.push(Reading { at: entry.at, content });
    }
    let assigned = state
        .scope
        .bindings()
        .filter(|(_, binding)| !binding.is_variable && binding.value.as_ref().is_ok_and(Value::is_element));
    let mut document = Document {
        assigned: assigned.map(|(name, _)| name.into()).collect(),
        weights: weights.filter(|_| first.role == Role::Borel).transpose().map_err(|unknown| unknown.reason)?,
        role: first.role,
        choice: choice(state, first, is_session, places),
        readings,
        ideal_names,
        ..Document::new(ring_as_asked(state, first, rings[0])?)
    };
    take_words(state, &chosen, &mut document);
    if let Some(reason) = run.hidden_ring(first.step).filter(|_| rings[0] == RingId::UNDECLARED) {
        document.ring = Declaration::unknown(reason.clone(), Field::Unsure);
    }
    Ok(document)
}

/// The ring of `subject`, with any degrees or order that the last question about it gives.
fn ring_as_asked(state: &State<'_>, subject: &Entry, ring: RingId) -> Result<Declaration, ReadError> {
    let (mut ring, identity) =
        (state.rings()[ring].clone(), |entry: &Entry| state.algebra.ideals.identity(&entry.value));
    for (_, question) in &state.scope.history.questions {
        let Some(&Entry { at, .. }) = question.subjects.iter().find(|own| identity(own) == identity(subject)) else {
            continue;
        };
        if let Some(degrees) = question.degrees.clone() {
            ring = ring.regraded(degrees.map_err(|unknown| unknown.reason)?, at)?;
        }
        if let Some(at) = question.order {
            ring = ring.with_foreign_order(at);
        }
    }
    Ok(ring)
}

/// Gives `document` the words, and marks those that went into its ideal.
fn take_words(state: &mut State<'_>, chosen: &[Entry], document: &mut Document) {
    let history = &state.scope.history;
    let mut has_part = history.used_by(chosen, |step| step.is_shown);
    chosen.iter().for_each(|entry| has_part[entry.step] = true);
    // A list of strings has been read only now, and its words belong to the last step.
    let has_strings = chosen.iter().any(|entry| entry.value.as_ref().is_ok_and(Value::has_text));
    has_part.last_mut().into_iter().for_each(|last| *last |= has_strings);
    let mut free: Vec<(u32, usize)> = Vec::new();
    for (step, _) in history.steps.iter().zip(has_part).filter(|(_, has_part)| *has_part) {
        free.extend(&step.words);
        document.notation = document.notation.and(step.notation);
    }
    // The other arguments of a question have words too.
    if chosen[0].is_aside {
        let occurring = occurring_words(&document.readings);
        free.retain(|(word, _)| occurring.contains(word));
    }
    free.sort_unstable();
    free.dedup_by_key(|(word, _)| *word);
    document.words = std::mem::take(&mut state.algebra.rings.words).all;
    // A word is blamed where it went into the ideal, which need not be where it first occurs.
    free.iter().for_each(|&(word, at)| document.words[word as usize].at = at);
    document.free = free.into_iter().map(|(word, _)| word).collect();
}

fn occurring_words(readings: &[Reading]) -> HashSet<u32> {
    let parts =
        readings.iter().flat_map(|reading| if let Content::Parts(parts) = &reading.content { &parts[..] } else { &[] });
    let polynomials = parts.flat_map(|part| match part {
        Part::Polynomial(polynomial) => std::slice::from_ref(&**polynomial),
        Part::Monomials(batch) => &batch.factors,
        Part::Ideal(_) => &[],
    });
    polynomials.flat_map(|polynomial| &polynomial.terms).flat_map(|term| &term.0).map(|power| power.0).collect()
}

/// Which ideal `entry` is, unless the input is no more than that ideal and its ring.
fn choice(state: &State<'_>, entry: &Entry, is_session: bool, places: &Places<'_>) -> Option<Choice> {
    let history = &state.scope.history;
    // A name that only repeats the ideal is known by the statement that assigned it.
    let assigned =
        entry.name.as_deref().and_then(|name| state.scope.assigned(name)).filter(|binding| binding.step <= entry.step);
    let range = history.steps[assigned.map_or(entry.step, |binding| binding.step)].range.clone();
    let mut tokens = state.tokens(range.clone()).all();
    let is_labelled =
        tokens.clone().take(4).any(|token| token.kind == Kind::Symbol(':')) && state.system() == System::Plain;
    let is_asked =
        entry.is_aside && tokens.clone().take(2).any(|token| token.text.len() > 2 && token.kind == Kind::Word);
    let is_script =
        !matches!(entry.written, Written::List | Written::Numbers) && history.steps.len() > 2 && !is_labelled;
    if !(is_session || is_asked || is_script || entry.name.is_some()) {
        return None;
    }
    let (mut statement, mut end) = (String::new(), range.start);
    while let Some(token) = tokens.next().filter(|_| statement.len() <= QUOTED_LENGTH) {
        statement.extend([if token.start > end { " " } else { "" }, &state.source[token.start..token.end]]);
        end = token.end;
    }
    if statement.len() > QUOTED_LENGTH {
        statement = format!("{}...", &statement[..statement.floor_char_boundary(QUOTED_LENGTH)]);
    }
    let others =
        known_names(state).into_iter().map(|(name, _)| name).filter(|&name| Some(name) != entry.name.as_deref());
    let statement = statement.replace(char::is_control, " ");
    Some(Choice::new(entry.name.clone(), statement, places.line(range.start), others.map(String::from).collect()))
}
