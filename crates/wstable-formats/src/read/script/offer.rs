//! What a statement states, and whether it puts a question.

use crate::read::algebra::{Known, Sort, Value, sort_of};
use crate::read::evaluator::State;
use crate::read::scope::{Asker, Entry, RESULTS, Role, Type, Written};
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

/// Whether `expr` is a call or a part of what a call gives, or several of those beside strings.
pub(super) fn is_call(expr: &Expr<'_>) -> bool {
    match &expr.node {
        Node::Group(group) => {
            matches!(group.bracket, Bracket::Round | Bracket::Bare)
                && group.items.iter().all(|item| matches!(item.node, Node::Text(_)) || is_call(item))
        }
        Node::Product(factors) => factors[1..].iter().all(|factor| factor.0.is_juxtaposition()),
        Node::Apply(base, group) => group.bracket != Bracket::Square || is_call(base),
        Node::Infix(Operator::Subscript | Operator::Entry, pair) => is_call(&pair[0]),
        node => matches!(node, Node::Member(..)),
    }
}

/// Puts the question of a statement that is only a value, and says whether that value is no more than its answer.
///
/// A call asks what the calls in it asked. An ideal that is made of names is itself what is asked for.
pub(super) fn put_bare(state: &mut State<'_>, value: &Known, is_call: bool, at: usize) -> bool {
    let (is_on_paper, step) = (state.system() == System::Plain, state.scope.history.step());
    let (asker, has_names) = (step.asked.as_ref().map(|asked| asked.asker), !step.uses.is_empty());
    let is_answer = match value {
        Ok(_) => is_call && asker == Some(Asker::Other),
        // On paper, words before a bracket may be anything.
        Err(unknown) => (is_call && !is_on_paper) || (asker.is_some() && (is_call || unknown.sort <= Sort::Answer)),
    };
    match value {
        _ if is_answer && asker.is_some() => {}
        Err(unknown) if asker.is_some() || (has_names && unknown.sort > Sort::Any) => {
            state.scope.history.ask_unknown(unknown.clone(), at);
        }
        Ok(_) if has_names && !is_on_paper => state.ask(Asker::Show, "", std::slice::from_ref(value), at),
        _ => {}
    }
    state.scope.history.put(true);
    is_answer && (asker.is_some() || sort_of(value) != Sort::Ideal)
}

/// Puts the question of a statement whose value is kept. To keep an answer or a basis is to ask for it.
pub(super) fn put_kept(state: &mut State<'_>, value: &Known, at: usize) {
    let Some(asked) = state.scope.history.step().asked.clone() else { return };
    let may_be_last =
        !state.scope.history.questions.is_empty() && (asked.asker.is_question() || asked.subjects[0].value.is_ok());
    match sort_of(value) {
        Sort::Answer | Sort::Ideals => state.scope.history.put(true),
        // A count is no answer.
        Sort::Other | Sort::Element if asked.asker == Asker::Show => state.scope.history.step().asked = None,
        Sort::Generators | Sort::Ideal if asked.asker == Asker::Basis => {
            if value.is_ok() || sort_of(value) == Sort::Ideal {
                state.ask(Asker::Basis, "", std::slice::from_ref(value), at);
            }
            state.scope.history.put(true);
        }
        // An unknown function may be a question.
        Sort::Any | Sort::Element if value.is_err() && may_be_last => {
            state.scope.history.put(false);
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
    let (sort, ring, history) = (sort_of(&value), state.rings().current, &mut state.scope.history);
    if let (Ok(Value::Ring(_) | Value::Cokernel(_)), Some(relations)) = (&value, state.algebra.ideals.subject(&value)) {
        let entry = history.ideal(at, name, relations.map(Value::Ideal), ring);
        return history.entries.push(Entry { is_aside: true, ..entry });
    }
    let has_asked = history.steps[step].asked.is_some();
    let written = match (sort, &value) {
        // It only explains why there is no ideal, if there is none.
        (Sort::Any | Sort::Generators, _) if purpose == Purpose::Asked && !has_asked => Written::Value,
        _ if purpose == Purpose::Asked => return,
        (_, Ok(Value::List(rows))) if declared == Some(Type::Matrix) && rows.items.len() == 1 => Written::Value,
        _ if declared == Some(Type::Matrix) => return,
        _ if name.as_deref().is_some_and(|name| RESULTS.contains(&name)) => return,
        (Sort::Other | Sort::Ideals | Sort::Answer | Sort::Module | Sort::Ring, _) => return,
        (Sort::Ideal, _) => Written::Ideal,
        _ if is_session => return,
        (Sort::Any, _) => Written::Ideal,
        // A script prints a string, and may list strings as generators.
        (_, Ok(Value::Text(..))) if !is_on_paper => Written::Numbers,
        _ if is_written_out => Written::List,
        (_, Ok(whole @ Value::List(list)))
            if list.bracket == Bracket::Curly
                && list.depth == 1
                && !list.items.is_empty()
                && has_only_numbers(whole) =>
        {
            return;
        }
        (_, Ok(list @ Value::List(_))) if has_only_numbers(list) => Written::Numbers,
        _ if is_on_paper => Written::List,
        (_, Ok(Value::Number(_))) => Written::Numbers,
        _ => Written::Value,
    };
    let is_aside = sort == Sort::Any && purpose == Purpose::Kept && !is_on_paper;
    history.entries.push(Entry { step, at, name, value, written, is_aside, role, ring });
}
