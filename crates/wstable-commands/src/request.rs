//! One command with its settings, and the way from its input to its answer.

use std::io::Write;

use wstable::{Budget, Given, Ideal, Need};

use crate::command::Command;
use crate::commands;
use crate::failure::Failure;
use crate::format::Format;
use crate::host::Host;
use crate::output::{Grounds, Note, Output};

/// A command, and how to take its input and write its answer. It can be answered any number of times.
#[derive(Clone, Debug)]
pub struct Request {
    command: Command,
    format: Format,
    given: Given,
    takes_closure: bool,
    is_on_one_line: bool,
    line: Option<usize>,
    has_line_in_text: bool,
}

/// What an answer comes to, for a script that does not read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It was given.
    Done,
    /// It was given, and is that the ideal is not stable.
    No,
}

impl Request {
    /// The request for the answer of `command` in this format.
    ///
    /// # Errors
    /// If it has no such form.
    pub fn new(command: Command, format: Format) -> Result<Self, Failure> {
        if !command.formats().contains(&format) {
            return Err(Failure::NoSuchFormat { asked: format, offered: command.formats() });
        }
        Ok(Self {
            command,
            format,
            given: Given::default(),
            takes_closure: false,
            is_on_one_line: false,
            line: None,
            has_line_in_text: false,
        })
    }

    /// The same request, with these settings for the ring.
    #[must_use]
    pub fn with_given(self, given: Given) -> Self {
        Self { given, ..self }
    }

    /// The same request, about the closure of each ideal if `takes_closure`.
    #[must_use]
    pub fn with_closure(self, takes_closure: bool) -> Self {
        Self { takes_closure, ..self }
    }

    /// The same request, with an answer of one line if `is_on_one_line`.
    #[must_use]
    pub fn on_one_line(self, is_on_one_line: bool) -> Self {
        Self { is_on_one_line, ..self }
    }

    /// The same request, whose last text is line number `line` of a longer input. Its answer says so, by the key
    /// `line` in JSON and by a comment in code and pictures.
    #[must_use]
    pub fn for_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The same request, whose answer in text ends with its [line](Self::for_line) too if `has_line_in_text`.
    #[must_use]
    pub fn with_line_in_text(self, has_line_in_text: bool) -> Self {
        Self { has_line_in_text, ..self }
    }

    /// Reads an ideal from each of `texts`, and writes the answer.
    ///
    /// # Errors
    /// If there is no answer, it passes the budget, or it cannot be written. Part of a stream may have been written.
    pub fn answer(
        &self,
        texts: &[&str],
        writer: &mut dyn Write,
        host: &dyn Host,
        budget: &Budget,
    ) -> Result<Verdict, Failure> {
        let ideals: Vec<Ideal> = match (self.command.ideal_count(), texts) {
            (0, []) => Vec::new(),
            (1, &[only]) => self.given.read([only], budget)?.into(),
            (2, &[first, second]) => self.given.read([first, second], budget)?.into(),
            (count, _) => return Err(Failure::IdealCount(count)),
        };
        self.answer_about(&ideals, writer, host, budget)
    }

    /// Writes the answer about `ideals`.
    ///
    /// # Errors
    /// As for [`answer`](Self::answer).
    pub fn answer_about(
        &self,
        ideals: &[Ideal],
        writer: &mut dyn Write,
        host: &dyn Host,
        budget: &Budget,
    ) -> Result<Verdict, Failure> {
        let signature = self.command.signature();
        let prepared = |ideal: &Ideal| {
            let mut ideal = ideal.clone();
            if self.takes_closure && !signature.is_as_written {
                ideal.require(Need::Monomials, budget)?;
                ideal = ideal.closure(budget)?;
            }
            signature.need.map_or(Ok(()), |need| ideal.require(need, budget))?;
            Ok(ideal)
        };
        let note = |(position, ideal): (usize, &Ideal)| {
            let (choice, line) = (ideal.choice()?, self.line.filter(|_| position + 1 == ideals.len()));
            let note = Note::new(position, choice, line.unwrap_or(choice.line()), host);
            let is_shown = matches!(self.command, Command::Show) && !self.takes_closure;
            Some(if is_shown { note.on_own_generators() } else { note })
        };
        let on_exponents = |(position, ideal): (usize, &Ideal)| {
            let monomials = ideal.monomials().ok().filter(|_| ideal.may_be_no_exponents())?;
            Some(Note::on_exponents(position, ideal.variables(), monomials))
        };
        let mut out = Output::new(writer, self.format, self.is_on_one_line);
        out.line = self.line.filter(|_| self.has_line_in_text || self.format != Format::Text);
        out.notes = ideals.iter().enumerate().filter_map(note).collect();
        out.notes.extend(ideals.iter().enumerate().filter_map(on_exponents));
        out.grounds = Grounds::of_input(ideals.iter().map(Ideal::evidence));
        let ideals: Vec<Ideal> = ideals.iter().map(prepared).collect::<Result<_, Failure>>()?;
        let is_yes = commands::run(&self.command, &ideals, &self.given, &mut out, host, budget)?;
        out.end()?;
        Ok(if is_yes { Verdict::Done } else { Verdict::No })
    }
}
