//! What each statement does: the names that it assigns, and how strongly its value claims to be the ideal.

use std::rc::Rc;

use wstable_core::Remedy;

use super::cost::NAME_STEPS;
use super::field::Field;
use super::machine::{Claim, Entry, Machine, Role, Step};
use super::ring::RingId;
use super::table::{Function, RESULTS, function};
use super::value::{Known, Sort, Unknown, Value, sort_of};
use crate::read::error::ReadError;
use crate::read::syntax::{Bracket, Expr, Form, Node, Outline, Statement, System};

/// What a statement gave.
#[derive(Clone)]
pub(super) struct Outcome {
    pub step: usize,
    pub at: usize,
    /// The name that it assigned, or that is all that it consists of.
    pub name: Option<String>,
    pub is_assignment: bool,
    pub value: Known,
    pub role: Role,
}

/// The name that `expr` is, or that it only prints.
fn echoed<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    let prints = |callee: &Expr<'_>| callee.name().and_then(function) == Some(Function::Identity);
    match &expr.unwrapped().node {
        Node::Name(name) => Some(name),
        Node::Apply(callee, group) if prints(callee) && group.items.len() == 1 => group.items[0].name(),
        Node::Product(factors) if prints(&factors[0].1) && factors.len() == 2 => factors[1].1.name(),
        _ => None,
    }
}

fn has_only_numbers(value: &Value) -> bool {
    let is_number = |value: &Value| matches!(value, Value::Number(_) | Value::Rows(_) | Value::Text(..));
    value.items().iter().all(|item| item.items().first().is_none_or(is_number))
}

/// Whether `text` is `f = x -> ...` or `f = (x, y) -> ...`, which runs nothing yet, and not a call with such an argument.
fn defines_lambda(text: &str) -> bool {
    let Some((_, parameters)) = text.split_once("->").and_then(|(head, _)| head.rsplit_once('=')) else { return false };
    let parameters = parameters.trim();
    let names = parameters.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(parameters);
    names.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || ",'".contains(c))
}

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

/// Whether a statement runs a file or a string, which may assign anything.
fn runs_text(text: &str, words: &[&str]) -> bool {
    let runs = |word: &&str| match *word {
        "execute" | "exec" | "eval" | "load" | "needs" | "include" | "attach" | "Source" | "source" => true,
        "value" | "input" | "capture" => text.contains(['"', '/']),
        _ => false,
    };
    words.iter().any(runs) || text.strip_prefix('<').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

impl<'a> Machine<'a> {
    /// Runs a statement. Its outcome is not yet offered as the ideal.
    pub(super) fn execute(&mut self, statement: &Statement<'a>) -> Option<Outcome> {
        self.steps.push(Step::default());
        let (step, at) = (self.step_number(), statement.range.start);
        let outcome =
            |value: Known| Outcome { step, at, name: None, is_assignment: false, value, role: Role::Generators };
        let outcome = match &statement.form {
            Form::Idle => return None,
            Form::Assignment { .. } | Form::Use(_) | Form::Unread(_)
                if self.system() == System::Plain && describes_ring(&self.source[statement.range.clone()]) =>
            {
                let reason = "this says something of the ring that is not understood, so it must be left out";
                let reason = ReadError::invalid(reason).remedy(Remedy::DescribeRing).at(at);
                outcome(Err(Unknown { reason, sort: Sort::Ideal }))
            }
            Form::Value(expr) => {
                let name = echoed(expr).filter(|name| self.assigned(name).is_some()).map(String::from);
                let (rings, value) = (self.rings.len(), self.whole(expr, false));
                // Whoever writes `K[x]/(x^2)` and no more means to work there.
                if let Some(unknown) =
                    value.as_ref().err().filter(|unknown| unknown.sort == Sort::Ring && self.rings.len() > rings)
                {
                    self.add_ring(Err(unknown.clone()), self.ring(self.current).field, at);
                }
                Outcome { name, ..outcome(value) }
            }
            Form::Assignment { declared, left, right } => {
                let (name, value) = self.assignment(*declared, left, right.as_ref(), at);
                let role = if name.as_deref() == Some("borelGenerators") { Role::Borel } else { Role::Generators };
                Outcome { name, is_assignment: true, role, ..outcome(value) }
            }
            Form::Use(form) => {
                self.use_ring(form, at);
                return None;
            }
            Form::Labelled(label, value) => {
                let (role, value) = self.labelled(label, value.as_ref().map_err(Clone::clone), at)?;
                Outcome { role, ..outcome(value) }
            }
            Form::Control(reason) | Form::Unread(reason) => {
                let (name, value) = self.unread(statement, reason);
                Outcome { is_assignment: name.is_some(), name, ..outcome(value) }
            }
        };
        // An error cuts evaluation short, but all that the statement names may have gone into its value.
        if let Err(unknown) = &outcome.value {
            let words = Outline::new(self.tokens(statement.range.clone())).words;
            let steps: Vec<usize> =
                words.iter().filter_map(|word| Some(self.assigned(word)?.step).filter(|&used| used < step)).collect();
            self.step().uses.extend(steps);
            if runs_text(&self.source[statement.range.clone()], &words) {
                self.spoil_all(&unknown.reason, step, at);
            }
        }
        Some(outcome)
    }

    /// The value of all that is on one side of a statement.
    pub(super) fn whole(&mut self, expr: &Expr<'a>, is_ideal: bool) -> Known {
        self.spaced = None;
        let value = self.evaluate(expr)?;
        let is_term = |item: &Expr<'a>| {
            matches!(&item.node, Node::Product(_)) || matches!(&item.node, Node::Sum(summands) if summands.len() == 1)
        };
        match (&expr.node, self.spaced) {
            (Node::Group(list), Some(at))
                if !list.has_comma
                    && !is_ideal
                    && sort_of(&Ok(value.clone())) == Sort::Element
                    && list.items.iter().any(is_term) =>
            {
                Err(Unknown::new(at, "this space could multiply or separate")
                    .advise("write * for a product, or a comma between generators"))
            }
            _ => Ok(value),
        }
    }

    /// The ideal that `expr` lists.
    pub(super) fn listed_ideal(&mut self, expr: &Expr<'a>) -> Known {
        match self.whole(expr, true).map_err(|unknown| unknown.of_sort(Sort::Ideal))? {
            ideal @ Value::Ideal(_) => Ok(ideal),
            Value::List(list) if list.bracket == Bracket::Bare => self.ideal_of(None, &list.items, expr.at),
            value => self.ideal_of(None, &[value], expr.at),
        }
    }

    /// Offers the value of a statement as the ideal. In a session, that takes an ideal and not a list.
    pub(super) fn offer(&mut self, outcome: &Outcome, is_session: bool) {
        let Outcome { step, at, name, is_assignment, value, role } = outcome.clone();
        let is_written_out = !is_assignment && self.steps[step].uses.is_empty();
        let claim = match (sort_of(&value), &value) {
            _ if name.as_deref().is_some_and(|name| RESULTS.contains(&name) || name == "borelWeights") => return,
            (Sort::Other | Sort::Ring, _) => return,
            (Sort::Ideal, _) => Claim::Ideal,
            _ if is_session => return,
            (Sort::Any, _) => Claim::Ideal,
            _ if is_written_out => Claim::List,
            (_, Ok(Value::List(list)))
                if list.bracket == Bracket::Curly
                    && list.depth == 1
                    && !list.items.is_empty()
                    && has_only_numbers(&Value::List(Rc::clone(list))) =>
            {
                return;
            }
            (_, Ok(list @ Value::List(_))) if has_only_numbers(list) => Claim::Faint,
            _ if self.system() == System::Plain => Claim::List,
            (_, Ok(Value::Number(_) | Value::Text(..))) => Claim::Faint,
            _ => Claim::Named,
        };
        self.entries.push(Entry { step, at, name, value, claim, role, ring: self.current });
    }

    /// Makes the value of `name` unknown, as something may have changed it.
    pub(super) fn spoil(&mut self, name: &str, reason: &ReadError, sort: Sort, at: usize) {
        let before = self.assigned(name).map(|binding| sort_of(&binding.value));
        let value = Err(Unknown { reason: reason.clone(), sort: before.map_or(sort, |before| before.max(sort)) });
        if before == Some(Sort::Ideal) {
            self.look_up(name);
            let (step, name, value) = (self.step_number(), Some(name.into()), value.clone());
            self.entries.push(Entry {
                step,
                at,
                name,
                value,
                claim: Claim::Ideal,
                role: Role::Generators,
                ring: self.current,
            });
        }
        self.bind(name.into(), value, at, false);
    }

    /// Makes every value unknown that was assigned before `step`, apart from rings and their variables.
    fn spoil_all(&mut self, reason: &ReadError, step: usize, at: usize) {
        let is_exposed = |name: &&String| {
            self.assigned(name).is_some_and(|binding| {
                binding.step < step && matches!(&binding.value, Ok(value) if !matches!(value, Value::Ring(_)))
            })
        };
        let mut names: Vec<String> = self.names.keys().filter(is_exposed).cloned().collect();
        names.sort_unstable();
        names.iter().for_each(|name| self.spoil(name, reason, Sort::Other, at));
        if self.charge(self.names.len(), NAME_STEPS).is_err() {
            self.names.clear();
        }
    }

    /// A statement that was not parsed may change each name that it assigns, each list that it names, and the ring.
    fn unread(&mut self, statement: &Statement<'a>, reason: &ReadError) -> (Option<String>, Known) {
        let (Outline { words, targets, has_ring_bracket }, at) =
            (Outline::new(self.tokens(statement.range.clone())), statement.range.start);
        let has = |wanted: &[Function]| {
            words.iter().any(|word| self.function(word).is_some_and(|function| wanted.contains(&function)))
        };
        let is_definition = words.first().is_some_and(|word| {
            ["proc", "static", "def", "function", "procedure", "define"].contains(&&*word.to_lowercase())
        }) || defines_lambda(&self.source[statement.range.clone()]);
        let makes_ideal = has(&[Function::Ideal, Function::MonomialIdeal]);
        let makes_ring = has_ring_bracket
            || has(&[Function::PolynomialRing, Function::GradedRing, Function::Gives(Sort::Ring)])
            || words.iter().any(|word| {
                matches!(*word, "use" | "Use" | "setring" | "qring")
                    || (*word == "ring" && self.system() == System::Singular)
            });
        let sort = match (&statement.form, words.first().and_then(|word| self.function(word))) {
            _ if is_definition => Sort::Other,
            (_, Some(Function::Gives(Sort::Other))) => Sort::Other,
            _ if makes_ideal => Sort::Ideal,
            (Form::Control(_), _) => Sort::Other,
            _ if makes_ring => Sort::Ring,
            _ => Sort::Any,
        };
        let unknown = Unknown { reason: reason.clone(), sort };
        let is_list =
            |word: &&&str| self.assigned(word).is_some_and(|binding| matches!(binding.value, Ok(Value::List(_))));
        let can_change_lists = matches!(statement.form, Form::Control(_)) || targets.is_empty();
        let lists: Vec<&str> = words
            .iter()
            .filter(is_list)
            .filter(|_| can_change_lists && self.system() != System::Macaulay2)
            .copied()
            .collect();
        if is_definition {
            self.volatile.extend(targets.iter().skip(1));
        }
        let name = targets
            .iter()
            .find(|target| !(self.system() == System::Singular && target.len() > 2 && function(target).is_some()))
            .map(|name| (*name).to_owned());
        for changed in targets
            .iter()
            .take(if is_definition { 1 } else { usize::MAX })
            .chain(&lists)
            .filter(|word| function(word).is_none() || is_definition)
        {
            self.spoil(changed, reason, sort.min(Sort::Any), at);
        }
        if makes_ring && !(is_definition && self.system() != System::Macaulay2) {
            let ring = self.add_ring(Err(unknown.clone()), Field::Unsure, at);
            name.iter()
                .filter(|_| sort == Sort::Ring)
                .for_each(|name| self.bind(name.clone(), Ok(Value::Ring(ring)), at, false));
        }
        (name, Err(unknown))
    }

    fn use_ring(&mut self, form: &Form<'a>, at: usize) {
        let ring = match form {
            Form::Assignment { left, right, .. } => match self.assignment(None, left, right.as_ref(), at).1 {
                Ok(Value::Ring(ring)) => ring,
                _ => self.add_ring(Err(Unknown::expected(at, "a polynomial ring")), Field::Unsure, at),
            },
            Form::Value(expr) => self.cocoa_ring(expr).unwrap_or_else(|| self.ring_or_unknown(expr)),
            _ => return,
        };
        self.enter(ring, at);
    }

    /// CoCoA's `QQ[x, y], Lex`.
    pub(super) fn cocoa_ring(&mut self, expr: &Expr<'a>) -> Option<RingId> {
        let (first, modifiers) = expr.items().split_first().filter(|(_, modifiers)| !modifiers.is_empty())?;
        if self.system() != System::Cocoa
            || !matches!(&first.node, Node::Apply(_, group) if group.bracket == Bracket::Square)
        {
            return None;
        }
        let plain = self.ring_or_unknown(first);
        let (ring, field) = (self.ring(plain).clone(), self.ring(plain).field);
        let ring = ring.variables.clone().map_err(Unknown::from).map(|_| ring);
        let ring = modifiers.iter().fold(ring, |ring, modifier| self.with_cocoa_modifier(ring?, modifier));
        Some(self.add_ring(ring, field, expr.at))
    }
}
