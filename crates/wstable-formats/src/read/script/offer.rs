//! How strongly what a statement gave claims to be the ideal.

use crate::read::algebra::{Known, Sort, Value, sort_of};
use crate::read::evaluator::State;
use crate::read::scope::{Claim, Entry, Function, RESULTS, Role, Type, function};
use crate::read::syntax::{Bracket, Expr, Node, Operator, System};

/// What becomes of the value of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// It is given a name.
    Kept,
    /// It is written out for its own sake.
    Stated,
    /// It answers a question about the arguments of a call.
    Asked,
}

/// What a statement gave.
#[derive(Clone)]
pub(super) struct Outcome {
    pub step: usize,
    pub at: usize,
    /// The name that it assigned, or that is all that it consists of.
    pub name: Option<String>,
    pub purpose: Purpose,
    pub value: Known,
    pub role: Role,
}

fn has_only_numbers(value: &Value) -> bool {
    let is_number = |value: &Value| matches!(value, Value::Number(_) | Value::Rows(_) | Value::Text(..));
    value.items().iter().all(|item| item.items().first().is_none_or(is_number))
}

/// The name of the function or method that `expr` calls last, and the arguments that are written after it.
fn outermost_call<'e, 'a>(state: &State<'a>, expr: &'e Expr<'a>) -> Option<(&'a str, Vec<&'e Expr<'a>>)> {
    let callee = |expr: &Expr<'a>| expr.name().filter(|name| !state.scope.is_factor(name, state.rings()));
    match &expr.node {
        Node::Group(group) if group.items.len() == 1 && matches!(group.bracket, Bracket::Round | Bracket::Bare) => {
            outermost_call(state, &group.items[0])
        }
        Node::Product(factors) if factors[1..].iter().all(|factor| factor.0.is_juxtaposition()) => {
            Some((callee(&factors[0].1)?, factors[1..].iter().map(|factor| &factor.1).collect()))
        }
        Node::Apply(base, group) if group.bracket != Bracket::Square => match &base.node {
            Node::Member(_, method) => Some((method, group.items.iter().collect())),
            _ => callee(base).map(|name| (name, group.items.iter().collect())).or_else(|| outermost_call(state, base)),
        },
        Node::Apply(base, _) => outermost_call(state, base),
        Node::Member(base, name) => outermost_call(state, base).or(Some((name, Vec::new()))),
        Node::Infix(Operator::Subscript | Operator::Entry, pair) => outermost_call(state, &pair[0]),
        _ => None,
    }
}

/// Whether `expr`, whose `value` is not kept, only asks about the arguments of its calls.
pub(super) fn is_question<'a>(state: &State<'a>, expr: &Expr<'a>, value: &Known) -> bool {
    let (entries, asked) = (&state.scope.history.entries, &state.scope.history.asked);
    let asks = |item: &Expr<'a>| {
        let Some((name, arguments)) = outermost_call(state, item) else { return false };
        match (function(name, state.system()), value) {
            (Some(Function::Radical), _) => true,
            // An intersection is stated, unless it is that of one named ideal with others.
            (Some(Function::Intersection), Ok(_)) => {
                let is_named = |ideal: usize| {
                    entries
                        .iter()
                        .rev()
                        .take(64)
                        .any(|entry| matches!(entry.value, Ok(Value::Ideal(named)) if named == ideal))
                };
                asked.iter().filter(|(_, subject)| subject.as_ref().is_ok_and(|&ideal| is_named(ideal))).count() == 1
            }
            (_, Ok(_)) => false,
            (Some(Function::Ideal | Function::MonomialIdeal), _) => {
                let is_call = |first: &Expr<'a>| {
                    first
                        .name()
                        .map_or_else(|| outermost_call(state, first).is_some(), |name| state.function(name).is_some())
                };
                let is_one = arguments.len() == 1 || item.unwrapped().applied_to(Bracket::Round).is_none();
                !asked.is_empty() && is_one && arguments.first().is_some_and(|first| is_call(first))
            }
            // On paper, words before a bracket may be anything.
            _ => state.system() != System::Plain || !asked.is_empty(),
        }
    };
    let items = if matches!(&expr.node, Node::Group(group) if group.bracket == Bracket::Bare) {
        expr.items()
    } else {
        std::slice::from_ref(expr)
    };
    let mut others = items.iter().filter(|item| !matches!(item.node, Node::Text(_))).peekable();
    others.peek().is_some() && others.all(asks)
}

/// Offers the ideals that the statement of `outcome` asked about, or the one that its value is the quotient by.
pub(super) fn offer_subjects(state: &mut State<'_>, outcome: &Outcome) {
    let (ring, asked) = (state.rings().current, std::mem::take(&mut state.scope.history.asked));
    let history = &mut state.scope.history;
    match (&outcome.value, outcome.purpose, sort_of(&outcome.value)) {
        (Ok(Value::Ring(_) | Value::Cokernel(_)), ..) => {
            if let Some(subject) = state.algebra.ideals.subject(&outcome.value) {
                history.offer(outcome.at, outcome.name.clone(), subject.map(Value::Ideal), Claim::Subject, ring);
            }
        }
        (Err(unknown), Purpose::Asked, Sort::Any | Sort::Generators | Sort::Ideal) if asked.is_empty() => {
            history.offer(outcome.at, None, Err(unknown.clone()), Claim::Unanswered, ring);
        }
        (_, Purpose::Asked, _) | (Err(_), _, Sort::Other | Sort::Ideals | Sort::Element) => {
            asked
                .into_iter()
                .for_each(|(at, subject)| history.offer(at, None, subject.map(Value::Ideal), Claim::Subject, ring));
        }
        _ => {}
    }
}

/// Offers the value of a statement as the ideal. In a session, that takes an ideal and not a list.
pub(super) fn offer(state: &mut State<'_>, outcome: &Outcome, is_session: bool) {
    let Outcome { step, at, name, purpose, value, role } = outcome.clone();
    let is_written_out = purpose == Purpose::Stated && state.scope.history.steps[step].uses.is_empty();
    let is_on_paper = state.system() == System::Plain;
    let declared = name.as_deref().and_then(|name| state.scope.assigned(name)?.declared);
    let claim = match (sort_of(&value), &value) {
        _ if purpose == Purpose::Asked => return,
        (_, Ok(Value::List(rows))) if declared == Some(Type::Matrix) && rows.items.len() == 1 => Claim::Named,
        _ if declared == Some(Type::Matrix) => return,
        _ if name.as_deref().is_some_and(|name| RESULTS.contains(&name)) => return,
        (Sort::Other | Sort::Ideals | Sort::Ring, _) => return,
        (Sort::Ideal, _) => Claim::Ideal,
        _ if is_session => return,
        (Sort::Any, _) => Claim::Ideal,
        // A script prints a string, and may list strings as generators.
        (_, Ok(Value::Text(..))) if !is_on_paper => Claim::Faint,
        _ if is_written_out => Claim::List,
        (_, Ok(whole @ Value::List(list)))
            if list.bracket == Bracket::Curly
                && list.depth == 1
                && !list.items.is_empty()
                && has_only_numbers(whole) =>
        {
            return;
        }
        (_, Ok(list @ Value::List(_))) if has_only_numbers(list) => Claim::Faint,
        _ if is_on_paper => Claim::List,
        (_, Ok(Value::Number(_))) => Claim::Faint,
        _ => Claim::Named,
    };
    let ring = state.rings().current;
    state.scope.history.entries.push(Entry { step, at, name, value, claim, role, ring });
}
