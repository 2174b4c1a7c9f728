//! An answer as a value, which can be written any number of times and in each of its formats.

use std::io::Write;

use wstable::{Budget, Evidence, Ideal, Ring};

use crate::failure::Outcome;
use crate::findings::Findings;
use crate::format::Format;
use crate::host::Host;
use crate::output::{Note, Output, Shows, fit, json, key};

/// An answer quotes its ideals up to so many characters.
const QUOTED_WIDTH: usize = 200;

/// What a command has found, and what that is about. It holds no long list: each writing streams them anew.
pub struct Answer {
    pub(crate) command: &'static str,
    /// The ideals as they were given, and those that it is about, after any closure.
    pub(crate) given: Vec<Ideal>,
    pub(crate) subjects: Vec<Ideal>,
    pub(crate) is_of_closure: bool,
    pub(crate) notes: Vec<Note>,
    pub(crate) findings: Findings,
    pub(crate) formats: &'static [Format],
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

impl Answer {
    /// The formats in which it can be written.
    pub fn formats(&self) -> &'static [Format] {
        self.formats
    }

    /// What it comes to.
    pub fn verdict(&self) -> Verdict {
        if self.findings.is_no { Verdict::No } else { Verdict::Done }
    }

    /// Whether neither it nor its ideals rest on a random draw.
    pub fn is_exact(&self) -> bool {
        self.findings.grounds.doubt().is_none()
    }

    /// The ideal that it is, if it is one, with its evidence.
    pub fn ideal(&self) -> Option<Ideal> {
        Some(self.findings.ideal.clone()?.resting_on(self.findings.grounds.doubt().unwrap_or(Evidence::Exact)))
    }

    /// The ideals that it is about, after any closure.
    pub fn subjects(&self) -> &[Ideal] {
        &self.subjects
    }

    pub(crate) fn ring(&self) -> &Ring {
        let ideal = self.findings.ideal.as_ref().or(self.subjects.first());
        ideal.map(Ideal::ring).or(self.findings.ring.as_ref()).expect("a command with no ideal gives its ring")
    }

    /// Writes it in one of its formats. Part of a stream may have been written when this fails.
    pub fn write(&self, format: Format, writer: &mut dyn Write, host: &dyn Host, budget: &Budget) -> Outcome {
        self.write_to(Output::new(self, format, writer, host, budget))
    }

    /// Writes what it is about, and then the facts that text shows, each with its kind. Every line is an object of JSON.
    pub fn write_facts(&self, writer: &mut dyn Write, host: &dyn Host, budget: &Budget) -> Outcome {
        Format::Text.must_be_among(self.formats)?;
        let mut out = Output::new(self, Format::Text, writer, host, budget);
        out.is_typed = true;
        out.grounds = out.grounds.said_in_json();
        let quoted = json::array(|| self.given.iter().map(|ideal| json::string(fit(ideal, QUOTED_WIDTH))));
        let about = [
            key("command", json::string(self.command)),
            key("ideals", quoted),
            key("closure", false).only_if(!self.is_of_closure),
            key("evidence", json::nullable(out.grounds.doubt().map(json::string))),
        ];
        write!(out.writer, r#"{{"about":"#)?;
        out.object(Shows::Grading, about)?;
        writeln!(out.writer, "}}")?;
        self.write_to(out)
    }

    pub(crate) fn write_to(&self, mut out: Output<'_>) -> Outcome {
        out.format.must_be_among(self.formats)?;
        (self.findings.state)(&mut out)?;
        out.end()
    }
}
