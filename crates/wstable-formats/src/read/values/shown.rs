//! Runs the cells of a text, and takes what a session shows for what its statements gave.

use std::ops::Range;

use wstable_core::internal::check_cancelled;

use super::field::Field;
use super::machine::{Claim, Entry, Machine, Role, Step};
use super::ring::{Declaration, RingId};
use super::statements::Outcome;
use super::value::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::ReadError;
use crate::read::syntax::{
    Bracket, Expr, Form, Gap, Kind, Node, Outline, Parser, Statement, System, Tokens, listed_entry, printed_ring,
};
use crate::read::text::Cell;

fn is_ideal_word(token: &Tokens<'_>) -> bool {
    matches!(token.text, "ideal" | "Ideal" | "monomialIdeal" | "MonomialIdeal" | "Principal" | "Twosided")
}

fn is_listing(form: &Form<'_>) -> bool {
    matches!(form, Form::Value(Expr { node: Node::Group(group), .. }) if group.bracket == Bracket::Listing)
}

impl<'a> Machine<'a> {
    pub(super) fn tokens(&self, range: Range<usize>) -> Tokens<'a> {
        Tokens::new(self.source, range, self.dialect).watching(self.settings.budget)
    }

    fn parser(&self, range: Range<usize>) -> Parser<'a> {
        let mut parser = Parser::new(self.source, range, self.dialect).watching(self.settings.budget);
        parser.slow_until = if self.settings.is_fast { 0 } else { usize::MAX };
        parser
    }

    /// Only a cancellation ends a run. Any other failure makes a value unknown.
    pub(crate) fn run(&mut self, cells: &[Cell]) -> Result<(), ReadError> {
        let is_session = cells.len() > 1;
        for (index, cell) in cells.iter().enumerate() {
            let (mut parser, mut last) = (self.parser(cell.input.clone()), None::<Outcome>);
            let mut range = cell.input.clone();
            while let Some(statement) = parser.statement() {
                check_cancelled(self.settings.budget)?;
                let before = last
                    .take()
                    .filter(|before| !before.is_assignment)
                    .map(|before| (before.step, sort_of(&before.value)));
                last = self.execute(&statement);
                range = statement.range.clone();
                if cell.failed && Some(statement.range.end) > cell.prompt {
                    self.fail(&mut last);
                }
                // A script may have Singular's output in it, with no prompt to tell.
                match (is_listing(&statement.form), before) {
                    (true, Some((_, Sort::Other))) => continue,
                    (true, Some((step, Sort::Ideal))) => self.step().uses.push(step),
                    _ => {}
                }
                last.iter().for_each(|outcome| self.offer(outcome, is_session));
            }
            if is_session {
                self.take_output(cell, last, range, index + 1 == cells.len());
            }
            check_cancelled(self.settings.budget)?;
        }
        Ok(())
    }

    /// The ring in use, if the input declares one and has nothing that could be an ideal.
    pub(crate) fn only_ring(&self) -> Option<&Declaration> {
        (self.rings.len() > 1 && self.entries.iter().all(|entry| entry.claim == Claim::Faint))
            .then(|| self.ring(self.current))
    }

    /// The ring that the input declares only after it has used it, or that Singular has printed.
    pub(crate) fn late_ring(&mut self) -> Option<Declaration> {
        if self.rings.len() == 1 {
            match printed_ring(self.source)? {
                Ok(form) => drop(self.execute(&Statement { range: 0..0, form })),
                Err(reason) => return Some(Declaration::unknown(reason, Field::Unsure)),
            }
        }
        self.rings.get(1).cloned()
    }

    /// The system reported an error, so the statement may not have done what it says.
    fn fail(&mut self, outcome: &mut Option<Outcome>) {
        let Some(Outcome { name, value, at, is_assignment, .. }) = outcome else { return };
        let reason = ReadError::invalid("the system reported an error for this statement").at(*at);
        let sort = sort_of(value);
        if let (Some(name), true) = (name, *is_assignment) {
            self.bind(name.clone(), Err(Unknown { reason: reason.clone(), sort }), *at, false);
            if sort == Sort::Ring {
                let ring = self.add_ring(Err(reason.clone().into()), Field::Unsure, *at);
                self.bind(name.clone(), Ok(Value::Ring(ring)), *at, false);
            }
        }
        *value = Err(Unknown { reason, sort: if *is_assignment { sort } else { Sort::Other } });
    }

    /// The value of an output, whose words are variables of `ring`.
    fn read_output(&mut self, mut parser: Parser<'a>, ring: RingId, is_whole: bool) -> Known {
        let expr = if is_whole { parser.only_value() } else { parser.printed_value() }?;
        if let Some(second) = parser
            .tokens
            .all()
            .find(|token| token.gap == Gap::Line && (is_ideal_word(token) || listed_entry(*token).is_some()))
        {
            return Err(Unknown::new(second.start, "a second ideal is shown here for one statement"));
        }
        let outer = std::mem::replace(&mut self.current, ring);
        self.is_output = true;
        let value = self.evaluate(&expr);
        (self.is_output, self.current) = (false, outer);
        value
    }

    /// The ring that Macaulay2's `Ideal of R` names. `likely` is the one that the statement suggests.
    fn ring_of_type(&mut self, name: Tokens<'a>, likely: RingId) -> RingId {
        let Ok(expr) = self.parser(name.start..name.source.len()).printed_value() else {
            let reason = Unknown::new(name.start, "this ring is not understood");
            return if likely == RingId::UNDECLARED {
                self.add_ring(Err(reason), Field::Unsure, name.start)
            } else {
                likely
            };
        };
        let outer = std::mem::replace(&mut self.current, likely);
        self.is_output = true;
        let ring = self.ring_or_unknown(&expr);
        (self.is_output, self.current) = (false, outer);
        ring
    }

    /// The output of `cell` from where a value begins, and whether the value must be all of it.
    fn output(&self, cell: &Cell) -> Option<(Parser<'a>, bool)> {
        let range = cell.output.clone()?;
        if cell.has_value {
            let lines = self.source[range.clone()].split_inclusive('\n').take_while(|line| !line.trim().is_empty());
            return Some((self.parser(range.start..range.start + lines.map(str::len).sum::<usize>()), true));
        }
        let first = self.tokens(range.clone());
        let ideal = first
            .all()
            .find(|token| token.gap == Gap::Line && (is_ideal_word(token) || listed_entry(*token).is_some()));
        Some((self.parser(ideal.unwrap_or(first).start..range.end), false))
    }

    /// Takes in what `cell` shows for its last statement, which stands at `range` and gave `outcome`.
    fn take_output(&mut self, cell: &Cell, outcome: Option<Outcome>, range: Range<usize>, is_last: bool) {
        let sort = outcome.as_ref().map(|outcome| sort_of(&outcome.value));
        let computed = outcome.as_ref().and_then(|outcome| self.ring_of(outcome.value.as_ref().ok()?));
        let words = Outline::new(self.tokens(range)).words;
        let named: Vec<Known> = words.iter().filter_map(|word| Some(self.assigned(word)?.value.clone())).collect();
        let of_ideal = named
            .iter()
            .flatten()
            .find_map(|value| self.ring_of(value).filter(|_| !named.iter().any(|other| sort_of(other) == Sort::Ring)));
        let mut ring = computed.or(of_ideal.filter(|_| self.system() != System::Singular)).unwrap_or(self.current);

        let type_line = cell.type_line.clone().map(|range| self.tokens(range));
        let is_typed_ideal = type_line.is_some_and(|line| is_ideal_word(&line));
        if let Some(line) = type_line.filter(|line| is_typed_ideal && line.next().is_word("of")) {
            ring = self.ring_of_type(line.next().next(), ring);
        }
        let output = self.output(cell).filter(|(parser, _)| parser.tokens.kind != Kind::End);
        let first = output.as_ref().map(|(parser, _)| parser.tokens);
        let is_listing = first.is_some_and(|first| listed_entry(first).is_some());
        let is_list = first.is_some_and(|first| matches!(first.kind, Kind::Open('{' | '[') | Kind::Symbol('|')));
        let names_nothing = matches!((&words[..], &outcome), ([word], Some(outcome)) if self.assigned(word).is_none() && outcome.name.is_none());
        let claim = match sort {
            _ if is_typed_ideal || first.is_some_and(|first| is_ideal_word(&first)) => Some(Claim::Shown),
            None | Some(Sort::Ideal) if is_listing => Some(Claim::Shown),
            Some(Sort::Element) if is_listing && names_nothing => Some(Claim::Shown),
            Some(Sort::Generators) if is_list => Some(Claim::Shown),
            None | Some(Sort::Element | Sort::Any)
                if is_list
                    && cell.has_value
                    && !named.iter().any(|value| sort_of(value) == Sort::Ring)
                    && !words.contains(&"ring") =>
            {
                Some(Claim::Faint)
            }
            _ => None,
        };
        let Some(claim) = claim else {
            let is_silent = first.is_none() && type_line.is_none() && (is_last || self.system() != System::Macaulay2);
            let takes_ideal = named.iter().any(|value| sort_of(value) == Sort::Ideal);
            match (outcome, output, type_line) {
                (Some(outcome), ..)
                    if sort == Some(Sort::Any)
                        && (is_listing || (is_silent && outcome.is_assignment && takes_ideal)) =>
                {
                    self.offer(&outcome, false);
                }
                (outcome, Some((parser, _)), Some(line)) => self.take_other_value(outcome, parser, line),
                _ => {}
            }
            return;
        };

        let at = first.or(type_line).map_or(cell.input.start, |token| token.start);
        self.steps.push(Step {
            uses: outcome.iter().map(|outcome| outcome.step).collect(),
            is_shown: true,
            ..Step::default()
        });
        let shown = output.map(|(parser, is_whole)| self.read_output(parser, ring, is_whole));
        let shown = match shown {
            Some(Ok(value))
                if claim == Claim::Faint
                    && value
                        .items()
                        .iter()
                        .any(|item| !matches!(item, Value::Polynomial(_) | Value::Monomials(_) | Value::Number(_))) =>
            {
                return;
            }
            Some(Ok(_)) if claim == Claim::Faint && self.step().words.is_empty() => return,
            Some(Ok(value)) if claim == Claim::Shown && is_list => Some(self.ideal_of(Some(ring), &[value], at)),
            Some(Err(_)) if claim == Claim::Faint || is_list => return,
            shown => shown,
        };
        let (value, claim) = match (shown, outcome.as_ref().map(|outcome| &outcome.value)) {
            (Some(Ok(value)), _) => (Ok(value), claim),
            // The statement has offered its value already.
            (_, Some(Ok(Value::Ideal(_)))) => return,
            (Some(Err(unknown)), _) => (Err(unknown), Claim::Ideal),
            (None, Some(Err(unknown))) => (Err(unknown.clone()), Claim::Ideal),
            (None, _) => (Err(Unknown::new(at, "the session computes an ideal here")), Claim::Ideal),
        };
        let (value, name) =
            (value.map_err(|unknown| unknown.of_sort(Sort::Ideal)), outcome.and_then(|outcome| outcome.name));
        if let (Some(name), false) = (&name, is_list) {
            self.bind(name.clone(), value.clone(), at, false);
        }
        self.entries.push(Entry { step: self.step_number(), at, name, value, claim, role: Role::Generators, ring });
    }

    /// An output of Macaulay2 whose type is not that of an ideal.
    fn take_other_value(&mut self, outcome: Option<Outcome>, parser: Parser<'a>, type_line: Tokens<'a>) {
        let ring = match (type_line.text, self.assigned(type_line.text).map(|binding| &binding.value)) {
            ("PolynomialRing", _) if self.rings.len() == 1 && parser.tokens.next().kind != Kind::End => {
                self.current = self.ring_of_type(parser.tokens, self.current);
                return;
            }
            (_, Some(Ok(Value::Ring(ring)))) => Some(*ring),
            _ => None,
        };
        let Some(Outcome { step, at, name, value: Err(_), .. }) = outcome else { return };
        self.entries.pop_if(|entry| entry.step == step);
        if let (Some(ring), Some(name)) = (ring, name) {
            self.steps.push(Step { uses: vec![step], is_shown: true, ..Step::default() });
            let value = self.read_output(parser, ring, true).and_then(|value| self.in_ring(value, ring, at));
            self.bind(name, value, at, false);
        }
    }
}
