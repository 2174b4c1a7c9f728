//! What each statement does.

use wstable_core::Remedy;

use super::assignment::assign;
use super::offer::{Outcome, Purpose, is_question, offer_subjects};
use super::report::Report;
use super::unread::{is_definition, pass_over, runs_text, spoil_all};
use crate::read::algebra::{Field, Known, RingId, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::scope::{Claim, Function, Role};
use crate::read::syntax::{Expr, Form, Kind, Node, Operator, Outline, Statement, System, is_ending};

/// Whether a statement of plain text begins by giving an order, degrees or a characteristic.
fn describes_ring(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let subjects = [
        "lex",
        "revlex",
        "grevlex",
        "order",
        "ordering",
        "deg",
        "degrees",
        "weights",
        "grading",
        "char",
        "characteristic",
    ];
    words.take(3).take_while(|word| word.len() > 1).any(|word| subjects.contains(&word))
}

/// The name that `expr` is, or that it only prints.
fn echoed<'a>(state: &State<'a>, expr: &Expr<'a>) -> Option<&'a str> {
    let prints = |callee: &Expr<'_>| callee.name().and_then(|name| state.function(name)) == Some(Function::Identity);
    let name = match &expr.unwrapped().node {
        Node::Name(name) => Some(*name),
        Node::Apply(callee, group) if prints(callee) && group.items.len() == 1 => group.items[0].name(),
        Node::Product(factors) if prints(&factors[0].1) && factors.len() == 2 => factors[1].1.name(),
        _ => None,
    };
    name.filter(|name| state.scope.assigned(name).is_some())
}

pub(super) struct Interpreter<'a> {
    pub state: State<'a>,
    pub report: Report,
    /// The first step that may have declared a ring in a way that is not understood, and the reason.
    pub hidden_ring: Option<(usize, ReadError)>,
    /// Why the run may have ended since it had an ideal.
    possible_end: Option<ReadError>,
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(state: State<'a>) -> Self {
        Self { state, report: Report::default(), hidden_ring: None, possible_end: None }
    }

    /// Runs a statement. Its outcome is not yet offered as the ideal.
    pub(super) fn execute(&mut self, statement: &Statement<'a>, is_session: bool) -> Option<Outcome> {
        let (step, at) = (self.state.scope.history.begin(statement.range.clone()), statement.range.start);
        let (text, state) = (&self.state.source[statement.range.clone()], &mut self.state);
        let stated =
            |value: Known| Outcome { step, at, name: None, purpose: Purpose::Stated, value, role: Role::Generators };
        let mut outcome = match (&statement.form, &self.possible_end) {
            (Form::Idle | Form::Ending, _) => return None,
            (Form::Assignment(_) | Form::Use(_) | Form::Unread(_), _)
                if state.system() == System::Plain && describes_ring(text) =>
            {
                let reason = "this says something of the ring that is not understood, so it must be left out";
                stated(Err(Unknown {
                    reason: ReadError::invalid(reason).remedy(Remedy::DescribeRing).at(at),
                    sort: Sort::Ideal,
                }))
            }
            (Form::Assignment(_) | Form::Use(_), Some(reason)) | (Form::Control(reason) | Form::Unread(reason), _) => {
                let (name, value) = pass_over(state, statement, reason);
                Outcome { purpose: if name.is_some() { Purpose::Kept } else { Purpose::Stated }, name, ..stated(value) }
            }
            (Form::Print(expr), _) => {
                print(state, expr, stated);
                return None;
            }
            (Form::Value(expr), _) => {
                let (name, value) = (echoed(state, expr).map(String::from), value(state, expr));
                let purpose = if is_question(state, expr, &value) { Purpose::Asked } else { Purpose::Stated };
                Outcome { name, purpose, ..stated(value) }
            }
            (Form::Assignment(assignment), _) => {
                let (name, value) = assign(state, assignment, at);
                if name.as_deref() == Some("borelWeights") {
                    self.report.weights = Some(value.clone().and_then(|weights| weights.naturals("weight", at)));
                }
                let role = if name.as_deref() == Some("borelGenerators") { Role::Borel } else { Role::Generators };
                Outcome { name, purpose: Purpose::Kept, role, ..stated(value) }
            }
            (Form::Use(form), _) => {
                use_ring(state, form, at);
                return None;
            }
            (Form::Labelled(label, value), _) => {
                let (role, value) =
                    self.report.line(&mut Evaluator::new(state), label, value.as_ref().map_err(Clone::clone), at)?;
                Outcome { role, ..stated(value) }
            }
        };
        if let Err(unknown) = outcome.value.clone() {
            self.suspect(statement, &mut outcome, &unknown, is_session);
        }
        Some(outcome)
    }

    /// Notes all that a statement with an unknown value may have used or done.
    fn suspect(&mut self, statement: &Statement<'a>, outcome: &mut Outcome, unknown: &Unknown, is_session: bool) {
        let (state, step, at) = (&mut self.state, outcome.step, outcome.at);
        let (text, words) =
            (&state.source[statement.range.clone()], Outline::new(state.tokens(statement.range.clone())).words);
        // An error cuts evaluation short, but all that the statement names may have gone into its value.
        let named: Vec<_> =
            words.iter().filter_map(|word| state.scope.assigned(word)).filter(|binding| binding.step < step).collect();
        let names_ideal = named.iter().any(|binding| state.algebra.ideals.subject(&binding.value).is_some());
        let steps: Vec<usize> = named.iter().map(|binding| binding.step).collect();
        state.scope.history.step().uses.extend(steps);

        let is_unread = matches!(statement.form, Form::Unread(_)) && outcome.purpose == Purpose::Stated;
        let only_looks = matches!(statement.form, Form::Control(_)) && outcome.purpose == Purpose::Stated;
        if names_ideal && (only_looks || (is_unread && begins_with_call(state, statement))) {
            outcome.purpose = Purpose::Asked;
        }
        // It may be a quotient, and then it explains why there is no ideal.
        if unknown.sort == Sort::Ring && text.split_once(']').is_some_and(|(_, after)| after.contains('/')) {
            let ring = state.rings().current;
            state.scope.history.offer(at, None, Err(unknown.clone()), Claim::Unanswered, ring);
        }
        let has_no_ring = state.rings().current == RingId::UNDECLARED;
        let runs_text = runs_text(text, &words) && !is_definition(text, &words);
        if runs_text {
            spoil_all(state, &unknown.reason, at);
            // What it ran may have changed the ring under a later ideal.
            if !has_no_ring && outcome.purpose == Purpose::Asked {
                outcome.purpose = Purpose::Stated;
            }
        }
        let is_call = outcome.purpose == Purpose::Kept
            || (!is_session && (state.system() != System::Plain || text.contains('(')));
        if has_no_ring
            && self.hidden_ring.is_none()
            && (runs_text || (unknown.sort == Sort::Any && is_call))
            && (state.rings().words.all.is_empty() || words.iter().any(|word| Field::named(word).is_some()))
        {
            self.hidden_ring = Some((step, unknown.reason.clone().and(", and may declare the ring")));
        }
        if matches!(statement.form, Form::Control(_))
            && !is_definition(text, &words)
            && words.iter().any(|word| is_ending(word, state.dialect))
            && state.scope.history.entries.iter().any(|entry| entry.claim >= Claim::Ideal)
        {
            self.possible_end = Some(ReadError::invalid("the run may end in this statement").at(at));
        }
    }
}

/// Whether a statement that was not parsed begins with a function that makes no ideal, or with a method.
fn begins_with_call<'a>(state: &State<'a>, statement: &Statement<'a>) -> bool {
    let first = state.tokens(statement.range.clone()).all().find(|token| token.kind == Kind::Word);
    first.is_some_and(|first| {
        let is_function =
            !state.scope.is_factor(first.text, state.rings()) && state.scope.assigned(first.text).is_none();
        let makes_ideal = |word: &str| matches!(state.function(word), Some(Function::Ideal | Function::MonomialIdeal));
        let is_method = first.next().kind == Kind::Symbol('.') && !makes_ideal(first.next().next().text);
        state.system() != System::Plain && (is_method || (is_function && !makes_ideal(first.text)))
    })
}

/// The value of a statement that is only an expression.
fn value<'a>(state: &mut State<'a>, expr: &Expr<'a>) -> Known {
    let (before, value) = (state.rings().declared().len(), Evaluator::new(state).whole(expr));
    let added = state.rings().declared().len() - before;
    // Whoever writes `K[x]/(x^2)` and no more means to work there.
    match &value {
        Ok(Value::Ring(ring)) if added > 1 && state.algebra.ideals.relations.contains_key(ring) => {
            state.enter(*ring, expr.at);
        }
        Err(unknown) if unknown.sort == Sort::Ring && added > 0 => drop(state.lose_ring(&unknown.reason, expr.at)),
        _ => {}
    }
    value
}

/// What is printed is asked about, or is the answer to a question.
fn print<'a>(state: &mut State<'a>, printed: &Expr<'a>, outcome: impl Fn(Known) -> Outcome) {
    let items = if printed.items().len() == 1 { printed.items()[0].items() } else { printed.items() };
    for item in items.iter().filter(|item| !matches!(item.node, Node::Infix(Operator::Option, _))) {
        let value = Evaluator::new(state).evaluate(item);
        if !is_question(state, item, &value) {
            state.ask(&[value], item.at);
        }
        offer_subjects(state, &Outcome { purpose: Purpose::Asked, ..outcome(Ok(Value::integer(0))) });
    }
}

fn use_ring<'a>(state: &mut State<'a>, form: &Form<'a>, at: usize) {
    let ring = match form {
        Form::Assignment(assignment) => match assign(state, assignment, at).1 {
            Ok(Value::Ring(ring)) => ring,
            _ => state.add_ring(Err(Unknown::expected(at, "a polynomial ring")), Field::Unsure, at),
        },
        Form::Value(expr) => {
            let evaluator = &mut Evaluator::new(state);
            evaluator.cocoa_ring(expr).unwrap_or_else(|| evaluator.ring_or_unknown(expr))
        }
        _ => return,
    };
    state.enter(ring, at);
    if let Some(relations) = state.algebra.ideals.relations.get(&ring) {
        state.scope.history.offer(at, None, relations.clone().map(Value::Ideal), Claim::Subject, ring);
    }
}
