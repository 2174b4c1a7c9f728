//! What each statement does.

use wstable_core::Remedy;

use super::assignment::assign;
use super::offer::{Outcome, Purpose, is_call, put_bare, put_kept};
use super::report::Report;
use super::unread::{is_definition, pass_over, runs_text, spoil_all};
use crate::read::algebra::{Field, Known, RingId, Sort, Unknown, Value};
use crate::read::error::ReadError;
use crate::read::evaluator::{Evaluator, State};
use crate::read::scope::{Asker, Entry, Function, Role, Written};
use crate::read::syntax::{Expr, Form, Node, Outline, Statement, System, is_ending};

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
        let rings = state.rings().declared().len();
        let outcome = match (&statement.form, &self.possible_end) {
            (Form::Idle | Form::Ending, _) => return None,
            (Form::Assignment(_) | Form::Use(_) | Form::Unread(_), _)
                if state.system() == System::Plain && describes_ring(text) =>
            {
                let reason = "this says something of the ring that is not understood, so it must be left out";
                self.report.objection.get_or_insert(ReadError::invalid(reason).remedy(Remedy::DescribeRing).at(at));
                return None;
            }
            (Form::Assignment(_) | Form::Use(_), Some(reason)) | (Form::Control(reason) | Form::Unread(reason), _) => {
                let (name, value, purpose) = pass_over(state, statement, reason);
                Outcome { name, purpose, ..stated(value) }
            }
            (Form::Print(expr), _) => {
                print(state, expr);
                return None;
            }
            (Form::Value(expr), _) => {
                let (name, value) = (echoed(state, expr).map(String::from), value(state, expr));
                let purpose = if put_bare(state, &value, is_call(expr), at) { Purpose::Asked } else { Purpose::Stated };
                Outcome { name, purpose, ..stated(value) }
            }
            (Form::Assignment(assignment), _) => {
                let (name, value) = assign(state, assignment, at);
                put_kept(state, &value, at);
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
            // An error may have cut evaluation short before a ring.
            let is_cut = self.state.system() == System::Macaulay2 && self.state.rings().declared().len() == rings;
            if is_cut
                && matches!(statement.form, Form::Value(_) | Form::Assignment(_))
                && Outline::new(self.state.tokens(statement.range.clone())).has_ring_bracket
            {
                self.state.lose_ring(&unknown.reason, at);
            }
            self.suspect(statement, &outcome, &unknown, is_session);
        }
        Some(outcome)
    }

    /// Notes all that a statement with an unknown value may have used or done.
    fn suspect(&mut self, statement: &Statement<'a>, outcome: &Outcome, unknown: &Unknown, is_session: bool) {
        let (state, step, at) = (&mut self.state, outcome.step, outcome.at);
        let (text, words) =
            (&state.source[statement.range.clone()], Outline::new(state.tokens(statement.range.clone())).words);
        // An error cuts evaluation short, but all that the statement names may have gone into its value.
        let named: Vec<_> =
            words.iter().filter_map(|word| state.scope.assigned(word)).filter(|binding| binding.step < step).collect();
        let steps: Vec<usize> = named.iter().map(|binding| binding.step).collect();
        state.scope.history.step().uses.extend(steps);

        // It may be a quotient, and then it explains why there is no ideal.
        if unknown.sort == Sort::Ring && text.split_once(']').is_some_and(|(_, after)| after.contains('/')) {
            let entry = state.scope.history.ideal(at, None, Err(unknown.clone()), state.rings().current);
            state.scope.history.entries.push(Entry { written: Written::Value, ..entry });
        }
        let has_no_ring = state.rings().current == RingId::UNDECLARED;
        let runs_text = runs_text(text, &words, state.system()) && !is_definition(text, &words);
        if runs_text {
            spoil_all(state, &unknown.reason, at);
            state.scope.history.ask_unknown(unknown.clone(), at);
            if state.scope.history.questions.pop_if(|question| question.0 == step).is_some() {
                state.scope.history.put(true);
            }
            if !has_no_ring {
                let ring = state.lose_ring(&unknown.reason.clone().and(", and may change the ring"), at);
                state.scope.take_over(ring);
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
            && state.scope.history.entries.iter().any(|entry| entry.written == Written::Ideal)
        {
            self.possible_end = Some(ReadError::invalid("the run may end in this statement").at(at));
        }
    }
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
fn print<'a>(state: &mut State<'a>, printed: &Expr<'a>) {
    let items = if printed.items().len() == 1 { printed.items()[0].items() } else { printed.items() };
    let values: Vec<Known> = items.iter().map(|item| Evaluator::new(state).evaluate(item)).collect();
    state.ask(Asker::Show, "print", &values, printed.at);
    state.scope.history.put(true);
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
        let entry = state.scope.history.ideal(at, None, relations.clone().map(Value::Ideal), ring);
        state.scope.history.entries.push(Entry { is_aside: true, ..entry });
    }
}
