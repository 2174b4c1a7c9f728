//! Takes what a session shows for what its statements gave. An output that is shown in full makes a value known.

use std::ops::Range;

use super::offer::{Outcome, Purpose, offer};
use crate::read::algebra::{Field, Known, RingId, Sort, Unknown, Value, elements, sort_of};
use crate::read::evaluator::{Evaluator, State};
use crate::read::scope::{Asker, Entry, Written};
use crate::read::syntax::{Gap, Kind, Outline, Parser, System, Tokens, listed_entry};
use crate::read::text::Cell;

fn is_ideal_word(token: &Tokens<'_>) -> bool {
    matches!(token.text, "ideal" | "Ideal" | "monomialIdeal" | "MonomialIdeal" | "Principal" | "Twosided")
}

/// The first line from `first` on that begins an ideal, and is in no list.
fn next_ideal(first: Tokens<'_>) -> Option<Tokens<'_>> {
    let mut depth = 0_usize;
    first.all().find(|token| {
        match token.kind {
            Kind::Open('(' | '[' | '{') => depth += 1,
            Kind::Close('(' | '[' | '{') => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token.gap == Gap::Line && (is_ideal_word(token) || listed_entry(*token).is_some())
    })
}

/// Calls `read` for an output, whose words are variables of `ring`.
fn as_output<'a, T>(state: &mut State<'a>, ring: RingId, read: impl FnOnce(&mut Evaluator<'_, 'a>) -> T) -> T {
    let outer = std::mem::replace(&mut state.algebra.rings.current, ring);
    state.scope.is_output = true;
    let result = read(&mut Evaluator::new(state));
    (state.scope.is_output, state.algebra.rings.current) = (false, outer);
    result
}

fn read_value<'a>(state: &mut State<'a>, mut parser: Parser<'a>, ring: RingId, is_whole: bool) -> Known {
    let expr = if is_whole { parser.only_value() } else { parser.printed_value() }?;
    if let Some(second) = next_ideal(parser.tokens) {
        return Err(Unknown::new(second.start, "a second ideal is shown here for one statement"));
    }
    as_output(state, ring, |evaluator| evaluator.evaluate(&expr))
}

/// The ring that Macaulay2's `Ideal of R` names. `likely` is the one that the statement suggests.
fn ring_of_type<'a>(state: &mut State<'a>, name: Tokens<'a>, likely: RingId) -> RingId {
    match state.parser(name.start..name.source.len()).printed_value() {
        Ok(expr) => as_output(state, likely, |evaluator| evaluator.ring_or_unknown(&expr)),
        Err(_) if likely == RingId::UNDECLARED => {
            state.declare(Err(Unknown::new(name.start, "this ring is not understood")), Field::Unsure, name.start)
        }
        Err(_) => likely,
    }
}

/// The output of `cell` from where a value begins, and whether the value must be all of it.
fn output<'a>(state: &State<'a>, cell: &Cell) -> Option<(Parser<'a>, bool)> {
    let range = cell.output.clone()?;
    let value = if cell.has_value {
        let lines = state.source[range.clone()].split_inclusive('\n').take_while(|line| !line.trim().is_empty());
        range.start..range.start + lines.map(str::len).sum::<usize>()
    } else {
        let first = state.tokens(range.clone());
        next_ideal(first).unwrap_or(first).start..range.end
    };
    Some((state.parser(value), cell.has_value)).filter(|(parser, _)| parser.tokens.kind != Kind::End)
}

/// Macaulay2 calls the last value `oo`, and that of an output by its label. Only ideals and answers are kept so.
pub(super) fn name_output(state: &mut State<'_>, cell: &Cell, value: Known, at: usize) {
    let is_kept = matches!(sort_of(&value), Sort::Answer | Sort::Generators | Sort::Ideal | Sort::Module);
    for name in cell.label.as_deref().into_iter().chain(["oo"]).filter(|_| state.dialect.system == System::Macaulay2) {
        match is_kept {
            true => state.scope.bind(name, value.clone(), at, false),
            false => drop(state.scope.replace(name, None)),
        }
    }
}

/// Takes in what `cell` shows for its last statement, which stands at `range` and gave `outcome`.
pub(super) fn take_output(
    state: &mut State<'_>,
    cell: &Cell,
    outcome: Option<Outcome>,
    range: Range<usize>,
    is_last: bool,
) {
    let (sort, ideals) = (outcome.as_ref().map(|outcome| sort_of(&outcome.value)), &state.algebra.ideals);
    let words = Outline::new(state.tokens(range.clone())).words;
    let named: Vec<Known> = words.iter().filter_map(|word| Some(state.scope.assigned(word)?.value.clone())).collect();
    let names = |sort: Sort| named.iter().any(|value| sort_of(value) == sort);
    let computed = outcome.as_ref().and_then(|outcome| ideals.ring_of(outcome.value.as_ref().ok()?));
    let of_named = named.iter().flatten().find_map(|value| ideals.ring_of(value));
    let of_named = of_named.filter(|_| !names(Sort::Ring) && state.system() != System::Singular);
    let mut ring = computed.or(of_named).unwrap_or(state.rings().current);

    let type_line = cell.type_line.clone().map(|range| state.tokens(range));
    let is_typed_ideal = type_line.is_some_and(|line| is_ideal_word(&line));
    if let Some(line) = type_line.filter(|line| is_typed_ideal && line.next().is_word("of")) {
        ring = ring_of_type(state, line.next().next(), ring);
    }
    let output = output(state, cell);
    let first = output.as_ref().map(|(parser, _)| parser.tokens);
    let is_listing = first.is_some_and(|first| listed_entry(first).is_some());
    let is_list = first.is_some_and(|first| matches!(first.kind, Kind::Open('{' | '[') | Kind::Symbol('|')));
    let names_nothing = matches!((&words[..], &outcome), ([word], Some(outcome)) if state.scope.assigned(word).is_none() && outcome.name.is_none());
    let written = match sort {
        _ if is_typed_ideal || first.is_some_and(|first| is_ideal_word(&first)) => Written::Ideal,
        None | Some(Sort::Ideal) if is_listing => Written::Ideal,
        Some(Sort::Element) if is_listing && names_nothing => Written::Ideal,
        Some(Sort::Generators) if is_list => Written::Ideal,
        None | Some(Sort::Element | Sort::Any)
            if is_list && cell.has_value && !names(Sort::Ring) && !words.contains(&"ring") =>
        {
            Written::Numbers
        }
        _ => {
            let is_silent = first.is_none() && type_line.is_none() && (is_last || state.system() != System::Macaulay2);
            match (outcome, output, type_line) {
                (Some(outcome), ..) if sort == Some(Sort::Any) && is_listing => offer(state, &shown(outcome), false),
                (Some(outcome), ..)
                    if sort == Some(Sort::Any)
                        && is_silent
                        && outcome.purpose == Purpose::Kept
                        && names(Sort::Ideal) =>
                {
                    offer(state, &outcome, false);
                }
                (outcome, Some((parser, _)), Some(line)) => take_other_value(state, outcome, parser, line, range),
                _ => {}
            }
            return;
        }
    };

    let at = first.or(type_line).map_or(cell.input.start, |token| token.start);
    let is_asked = state.scope.history.questions.last().is_some_and(|last| last.0 == state.scope.history.number());
    state.scope.history.begin_output(range, outcome.as_ref().map(|outcome| outcome.step));
    let is_element = |item: &Value| item.is_element() || matches!(item, Value::Monomials(_));
    let read = match output.map(|(parser, is_whole)| read_value(state, parser, ring, is_whole)) {
        Some(Ok(value))
            if written == Written::Numbers
                && (!value.items().iter().all(is_element) || state.scope.history.step().words.is_empty()) =>
        {
            return;
        }
        Some(Ok(value)) if written == Written::Ideal && is_list => Some(state.algebra.ideal(Some(ring), &[value], at)),
        Some(Err(_)) if written == Written::Numbers || is_list => return,
        read => read,
    };
    let value = match (read, &outcome) {
        (Some(Ok(value)), _) => Ok(value),
        // What is neither kept nor shown only asks about its arguments.
        (None, Some(Outcome { purpose: Purpose::Asked, .. })) => return,
        (_, Some(Outcome { purpose: Purpose::Asked, value: Ok(ideal), .. })) => Ok(ideal.clone()),
        // The statement has offered its value already.
        (_, Some(Outcome { value: Ok(Value::Ideal(_)), .. })) => return,
        (Some(Err(unknown)), _) => Err(unknown),
        (None, Some(Outcome { value: Err(unknown), .. })) => Err(unknown.clone()),
        (None, _) => Err(Unknown::new(at, "the session computes an ideal here")),
    };
    let (value, name) =
        (value.map_err(|unknown| unknown.of_sort(Sort::Ideal)), outcome.and_then(|outcome| outcome.name));
    if let (Some(name), false) = (&name, is_list) {
        state.scope.bind(name, value.clone(), at, false);
    }
    let entry = state.scope.history.ideal(at, name, value.clone(), ring);
    state.scope.history.entries.push(Entry { written, ..entry });
    if written == Written::Ideal && !is_list {
        name_output(state, cell, value.clone(), at);
    }
    // An ideal that is shown in answer to a question takes the place of its subject.
    if is_asked && written == Written::Ideal {
        state.ask(Asker::Show, "", &[value], at);
        state.scope.history.put(true);
    }
}

/// The same outcome, now that something is shown for it.
fn shown(outcome: Outcome) -> Outcome {
    Outcome { purpose: if outcome.purpose == Purpose::Asked { Purpose::Stated } else { outcome.purpose }, ..outcome }
}

/// An output of Macaulay2 whose type is not that of an ideal.
fn take_other_value<'a>(
    state: &mut State<'a>,
    outcome: Option<Outcome>,
    parser: Parser<'a>,
    type_line: Tokens<'a>,
    range: Range<usize>,
) {
    let ring = match (type_line.text, state.scope.assigned(type_line.text).map(|binding| &binding.value)) {
        ("PolynomialRing", _) if state.rings().declared().len() == 0 && parser.tokens.next().kind != Kind::End => {
            state.algebra.rings.current = ring_of_type(state, parser.tokens, state.rings().current);
            return;
        }
        (_, Some(Ok(Value::Ring(ring)))) => Some(*ring),
        _ => None,
    };
    let Some(Outcome { step, at, name, value: Err(unknown), purpose, .. }) = outcome else { return };
    state.scope.history.entries.pop_if(|entry| entry.step == step);
    if let (Some(ring), Some(name)) = (ring, &name) {
        state.scope.history.begin_output(range, Some(step));
        let value =
            read_value(state, parser, ring, true).and_then(|value| elements::in_ring(state.rings(), value, ring, at));
        state.scope.bind(name, value, at, false);
    } else if purpose == Purpose::Kept && matches!(type_line.text, "PolynomialRing" | "QuotientRing" | "FractionField")
    {
        state.lose_ring(&unknown.reason, at);
    }
}
