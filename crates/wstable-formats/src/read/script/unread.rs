//! What a statement may have changed that was not followed.

use super::offer::Purpose;
use crate::read::algebra::cost::NAME_STEPS;
use crate::read::algebra::{Known, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::scope::{Asker, Function, Question, function};
use crate::read::syntax::{Form, Lists, Outline, Statement, System};

/// Whether `text` is `f = x -> ...` or `f = (x, y) -> ...`, which runs nothing yet, and not a call with such an argument.
fn defines_lambda(text: &str) -> bool {
    let Some((_, parameters)) = text.split_once("->").and_then(|(head, _)| head.rsplit_once('=')) else { return false };
    let parameters = parameters.trim();
    let names = parameters.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(parameters);
    names.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || ",'".contains(c))
}

/// Whether a statement runs a file or a string, which may assign anything.
pub(super) fn runs_text(text: &str, words: &[&str], system: System) -> bool {
    let runs = |word: &&str| match *word {
        "execute" | "exec" | "eval" | "load" | "needs" | "include" | "attach" | "Source" => true,
        "source" => system == System::Cocoa,
        "value" | "input" | "capture" => text.contains(['"', '/']),
        _ => false,
    };
    words.iter().any(runs) || text.strip_prefix('<').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Whether the statement only defines a function.
pub(super) fn is_definition(text: &str, words: &[&str]) -> bool {
    let openers = ["proc", "static", "def", "function", "procedure", "define"];
    words.first().is_some_and(|word| openers.contains(&&*word.to_lowercase())) || defines_lambda(text)
}

/// Makes every value unknown that was assigned before this step, apart from rings and their variables.
pub(super) fn spoil_all(state: &mut State<'_>, reason: &ReadError, at: usize) {
    let (step, bindings) = (state.scope.history.number(), state.scope.bindings());
    let exposed = bindings.filter(|(_, binding)| {
        !binding.is_variable
            && binding.step < step
            && binding.value.as_ref().is_ok_and(|value| !matches!(value, Value::Ring(_)))
    });
    let mut names: Vec<String> = exposed.map(|(name, _)| name.into()).collect();
    names.sort_unstable();
    names.iter().for_each(|name| state.spoil(name, reason, Sort::Other, at));
    if state.rings().account.charge(state.scope.len(), NAME_STEPS).is_err() {
        state.scope.give_up();
    }
}

/// The statement may change each name that it assigns, each list that it names, and the ring. Gives the first of those
/// names, the unknown value, and what becomes of that.
pub(super) fn pass_over<'a>(
    state: &mut State<'a>,
    statement: &Statement<'a>,
    reason: &ReadError,
) -> (Option<String>, Known, Purpose) {
    let Outline { words, targets, has_ring_bracket } = Outline::new(state.tokens(statement.range.clone()));
    let (at, system, is_control) = (statement.range.start, state.system(), matches!(statement.form, Form::Control(_)));
    let has = |wanted: &[Function]| {
        words.iter().any(|word| state.function(word).is_some_and(|function| wanted.contains(&function)))
    };
    let is_definition = is_definition(&state.source[statement.range.clone()], &words)
        && !(system == System::Singular && words[0] == "def");
    let uses_ring = |word: &&str| {
        matches!(*word, "use" | "Use" | "setring" | "qring") || (*word == "ring" && system == System::Singular)
    };
    let makes_ring = has_ring_bracket
        || has(&[Function::PolynomialRing, Function::GradedRing, Function::Gives(Sort::Ring), Function::NameVariables])
        || (has(&[Function::Quotient]) && !words.contains(&"quotient"))
        || words.iter().any(|word| uses_ring(word) || state.ring_makers.contains(word));
    let sort = match words.first().and_then(|word| state.function(word)) {
        _ if is_definition => Sort::Other,
        Some(Function::Gives(sort @ (Sort::Other | Sort::Ideals))) => sort,
        Some(Function::Asks(_)) => Sort::Other,
        _ if has(&[Function::Ideal, Function::MonomialIdeal]) => Sort::Ideal,
        _ if is_control => Sort::Other,
        _ if makes_ring => Sort::Ring,
        _ => Sort::Any,
    };
    let is_name =
        |word: &&&str| function(word, system).is_none() || is_definition || state.scope.assigned(word).is_some();
    let name =
        targets.iter().find(|target| system != System::Singular || target.len() <= 2 || is_name(target)).copied();
    let mut changed: Vec<&str> =
        targets.iter().take(if is_definition { 1 } else { usize::MAX }).filter(is_name).copied().collect();
    if (is_control || targets.is_empty()) && state.dialect.lists != Lists::Fixed {
        let is_list = |word: &&&str| {
            state.scope.assigned(word).is_some_and(|binding| matches!(binding.value, Ok(Value::List(_))))
        };
        changed.extend(words.iter().filter(is_list));
    }
    if is_definition {
        state.volatile.extend(targets.iter().skip(1));
        state
            .ring_makers
            .extend(name.filter(|_| makes_ring && (system == System::Macaulay2 || words.contains(&"keepring"))));
    } else if words.iter().any(|word| state.scope.assigned(word).is_some_and(|binding| binding.value.is_err())) {
        // It may call a function of the input.
        changed.extend(state.volatile.iter().filter(|name| state.scope.has(name)));
    }
    changed.sort_unstable();
    changed.dedup();
    if state.rings().account.charge(changed.len(), state.scope.len()).is_err() {
        state.scope.give_up();
    }
    changed.iter().for_each(|name| state.spoil(name, reason, sort.min(Sort::Any), at));
    if makes_ring && !is_definition {
        let ring = state.lose_ring(reason, at);
        if words.contains(&"inject_variables") {
            state.scope.take_over(ring);
        }
        name.filter(|_| sort == Sort::Ring)
            .into_iter()
            .for_each(|name| state.scope.bind(name, Ok(Value::Ring(ring)), at, false));
    }

    let unknown = Unknown { reason: reason.clone(), sort };
    let may_ask = |word: &&str| {
        let binding = state.scope.assigned(word).filter(|_| !targets.contains(word));
        binding.is_some_and(|binding| state.algebra.ideals.subject(&binding.value).is_some())
            || state.function(word) == Some(Function::Asks(Asker::Table))
    };
    let (may_ask, is_skimmed) = (words.iter().any(may_ask), !is_definition && !makes_ring);
    let skimmed = is_skimmed.then(|| Evaluator::new(state).skim(statement.range.clone(), &unknown)).flatten();
    if skimmed.is_none() && may_ask {
        state.scope.history.ask_unknown(unknown.clone(), at);
    }
    // What begins with its name, or with `ideal`, is stated and not asked for.
    let is_named = !is_control && sort > Sort::Answer && words.iter().take(2).any(|&word| Some(word) == name);
    let is_stated = is_named || state.tokens(statement.range.clone()).text.to_lowercase().ends_with("ideal");
    let is_asked = |asked: &Question| {
        let is_answered = skimmed == Some(Sort::Answer) || (sort != Sort::Ideal && asked.asker.is_question());
        !is_definition
            && (!is_stated || is_answered || (asked.asker == Asker::Basis && asked.subjects[0].value.is_err()))
    };
    let purpose = match state.scope.history.step().asked.as_deref() {
        Some(asked) if is_asked(asked) => {
            state.scope.history.put(!is_control);
            Purpose::Asked
        }
        _ if name.is_some() => Purpose::Kept,
        _ => Purpose::Stated,
    };
    (name.map(String::from), Err(unknown), purpose)
}
