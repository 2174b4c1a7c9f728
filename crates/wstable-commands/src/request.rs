//! A question with the format of its answer, for a caller that wants it written at once.

use std::io::Write;

use wstable::{Budget, Given, Ideal};

use crate::answer::Verdict;
use crate::command::Command;
use crate::failure::Failure;
use crate::format::Format;
use crate::host::Host;
use crate::output::Output;
use crate::question::Question;

/// A command, and how to take its input and write its answer. It can be answered any number of times.
#[derive(Clone, Debug)]
pub struct Request {
    question: Question,
    format: Format,
    is_on_one_line: bool,
    has_line_in_text: bool,
}

impl Question {
    /// The request for its answer in this format, if it has that form.
    pub fn request(self, format: Format) -> Result<Request, Failure> {
        format.must_be_among(self.formats())?;
        Ok(Request { question: self, format, is_on_one_line: false, has_line_in_text: false })
    }
}

impl Request {
    /// The request for the answer of `command` in this format.
    ///
    /// # Errors
    /// If it has no such form.
    pub fn new(command: Command, format: Format) -> Result<Self, Failure> {
        command.question().request(format)
    }

    /// The same request, with these settings for the ring.
    #[must_use]
    pub fn with_given(mut self, given: Given) -> Self {
        self.question.options.given = given;
        self
    }

    /// The same request, about the closure of each ideal if `takes_closure`.
    #[must_use]
    pub fn with_closure(mut self, takes_closure: bool) -> Self {
        self.question.options.closure = takes_closure;
        self
    }

    /// The same request, with an answer of one line if `is_on_one_line`.
    #[must_use]
    pub fn on_one_line(self, is_on_one_line: bool) -> Self {
        Self { is_on_one_line, ..self }
    }

    /// The same request, whose last text is line number `line` of a longer input. Its answer says so, by the key
    /// `line` in JSON and by a comment in code and pictures.
    #[must_use]
    pub fn for_line(mut self, line: usize) -> Self {
        self.question.line = Some(line);
        self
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
        self.answer_about(&self.question.read(texts, budget)?, writer, host, budget)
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
        let answer = self.question.answer(ideals, self.format, host, budget)?;
        let mut out = Output::new(&answer, self.format, writer, host, budget);
        out.one_line = self.is_on_one_line;
        out.line = self.question.line.filter(|_| self.has_line_in_text || self.format != Format::Text);
        answer.write_to(out).map(|()| answer.verdict())
    }
}
