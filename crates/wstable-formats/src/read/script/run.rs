//! A run through the cells of a text.

use wstable_core::internal::check_cancelled;

use super::offer::{Outcome, Purpose, offer};
use super::output::{name_output, take_output};
use super::statement::Interpreter;
use crate::read::algebra::{Declaration, Field, Known, Settings, Sort, Unknown, Value, sort_of};
use crate::read::error::ReadError;
use crate::read::evaluator::State;
use crate::read::scope::Written;
use crate::read::syntax::{Bracket, Dialect, Expr, Form, Kind, Node, Statement, printed_ring};
use crate::read::text::Cell;

/// The statements of a text, after they have been run.
pub(crate) struct Run<'a> {
    interpreter: Interpreter<'a>,
    pub is_session: bool,
    /// Where a statement ended the run, if more follows it.
    pub end: Option<usize>,
}

fn is_listing(form: &Form<'_>) -> bool {
    matches!(form, Form::Value(Expr { node: Node::Group(group), .. }) if group.bracket == Bracket::Listing)
}

impl<'a> Run<'a> {
    /// Runs `cells`, where what stands before any declaration lies in `ambient`.
    ///
    /// Only a cancellation is an error. Any other failure makes a value unknown.
    pub(crate) fn new(
        source: &'a str,
        cells: &[Cell],
        dialect: &'static Dialect,
        settings: Settings<'a>,
        ambient: Option<Declaration>,
    ) -> Result<Self, ReadError> {
        let interpreter = Interpreter::new(State::new(source, dialect, settings, ambient));
        let mut run = Self { interpreter, is_session: cells.len() > 1, end: None };
        for (index, cell) in cells.iter().enumerate() {
            let has_ended = run.cell(cell, index + 1 == cells.len())?;
            check_cancelled(settings.budget)?;
            if has_ended {
                break;
            }
        }
        Ok(run)
    }

    pub(crate) fn state(&mut self) -> &mut State<'a> {
        &mut self.interpreter.state
    }

    /// Runs the statements of `cell`, and says whether one of them ended the run.
    fn cell(&mut self, cell: &Cell, is_last: bool) -> Result<bool, ReadError> {
        let (mut parser, mut last) = (self.state().parser(cell.input.clone()), None::<Outcome>);
        let (mut range, is_session) = (cell.input.clone(), self.is_session);
        while let Some(statement) = parser.statement() {
            check_cancelled(self.state().rings().account.budget)?;
            if matches!(statement.form, Form::Ending) {
                self.end = (!is_last || parser.tokens.kind != Kind::End).then_some(statement.range.start);
                return Ok(true);
            }
            let before = last.take().filter(|before| before.purpose != Purpose::Kept);
            (last, range) = (self.interpreter.execute(&statement, is_session), statement.range.clone());
            let (Some(outcome), state) = (&mut last, self.state()) else {
                self.state().scope.replace("oo", None);
                continue;
            };
            if cell.failed && Some(statement.range.end) > cell.prompt {
                fail(state, outcome);
            }
            // A script may have Singular's output in it, with no prompt to tell.
            match before.filter(|_| is_listing(&statement.form)).map(|before| (before.step, sort_of(&before.value))) {
                Some((_, Sort::Other | Sort::Ideals | Sort::Answer | Sort::Module)) => continue,
                Some((step, Sort::Ideal)) => state.scope.history.step().uses.push(step),
                _ => {}
            }
            offer(state, outcome, is_session);
            name_output(state, cell, outcome.value.clone(), outcome.at);
        }
        if is_session {
            // The type of what a statement gave may show that it was no ring.
            let is_no_ring = cell.type_line.clone().is_some_and(|line| !self.state().source[line].contains("Ring"));
            self.interpreter
                .hidden_ring
                .take_if(|(step, _)| is_no_ring && last.as_ref().is_some_and(|last| last.step == *step));
            take_output(self.state(), cell, last, range, is_last);
        }
        Ok(false)
    }

    /// The weights that Borel generators refer to.
    pub(crate) fn weights(&self) -> Option<Known<Vec<u64>>> {
        self.interpreter.report.weights.clone()
    }

    /// Why no ideal of the input can be trusted, if something is said of the ring that is not understood.
    pub(crate) fn objection(&self) -> Option<ReadError> {
        self.interpreter.report.objection.clone()
    }

    /// Why a ring that is not understood may have been declared before `step`.
    pub(crate) fn hidden_ring(&self, step: usize) -> Option<&ReadError> {
        self.interpreter.hidden_ring.as_ref().filter(|hidden| hidden.0 < step).map(|hidden| &hidden.1)
    }

    /// The ring in use, if the input declares one and has nothing that could be an ideal. A quotient that has a name
    /// counts as a ring, and one that has none as an ideal.
    pub(crate) fn only_ring(&self) -> Option<&Declaration> {
        let (rings, mut entries) =
            (self.interpreter.state.rings(), self.interpreter.state.scope.history.entries.iter());
        let is_only = entries
            .all(|entry| entry.written == Written::Numbers || (entry.is_aside && entry.name.is_some()))
            && self.interpreter.state.scope.history.questions.is_empty();
        (rings.declared().len() > 0 && is_only).then(|| &rings[rings.current])
    }

    /// The ring that the input declares only after it has used it, or that Singular has printed.
    pub(crate) fn late_ring(&mut self) -> Option<Declaration> {
        let first = |state: &State<'_>| {
            state.rings().declared().find(|ring| !state.algebra.ideals.relations.contains_key(ring))
        };
        if first(self.state()).is_none() {
            match printed_ring(self.state().source)? {
                Ok(form) => drop(self.interpreter.execute(&Statement { range: 0..0, form }, false)),
                Err(reason) => return Some(Declaration::unknown(reason, Field::Unsure)),
            }
        }
        first(self.state()).map(|ring| self.state().rings()[ring].clone())
    }
}

/// The system reported an error, so the statement may not have done what it says.
fn fail(state: &mut State<'_>, Outcome { name, value, at, purpose, .. }: &mut Outcome) {
    let (reason, sort) =
        (ReadError::invalid("the system reported an error for this statement").at(*at), sort_of(value));
    if let (Some(name), Purpose::Kept) = (name, *purpose) {
        let kept = if sort == Sort::Ring {
            Ok(Value::Ring(state.lose_ring(&reason, *at)))
        } else {
            Err(Unknown { reason: reason.clone(), sort })
        };
        state.scope.bind(name, kept, *at, false);
    }
    *value = Err(Unknown { reason, sort: if *purpose == Purpose::Kept { sort } else { Sort::Other } });
}
