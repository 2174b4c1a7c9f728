//! Where an answer goes, on several lines or on one, and what every answer begins and ends with.

use std::fmt::Display;
use std::io::{self, Write};

use wstable::internal::listing;
use wstable::{Budget, Error, Exponent, Ideal, Ring, Variables};
use wstable_formats::internal::multigraded;
use wstable_formats::{Script, Subject, System};

use super::fact::{Fact, fact, key, said};
use super::grounds::Grounds;
use super::note::Note;
use super::report::write_keys;
use super::text::{if_short, ring};
use super::{json, kinds};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::format::Format;
use crate::host::Host;

/// What writing any answer may take for nothing.
const FREE_WRITING_STEPS: u128 = 50_000_000;

/// A longer list gets a line for each item.
const INLINE_WIDTH: usize = 80;

/// Which of the ring's lists an answer depends on, and so repeats.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shows {
    Ring,
    Weights,
    Grading,
}

pub(crate) struct Output<'a> {
    pub(crate) writer: &'a mut dyn Write,
    pub(crate) format: Format,
    /// Whether typed lines take the place of text.
    pub(crate) is_typed: bool,
    /// Whether the answer must take one line.
    pub(crate) one_line: bool,
    /// The line of a longer input that the answer is about.
    pub(crate) line: Option<usize>,
    pub(crate) ring: &'a Ring,
    pub(crate) grounds: Grounds,
    pub(crate) budget: &'a Budget,
    pub(crate) host: &'a dyn Host,
    answer: &'a Answer,
    /// Those that are still to be written.
    notes: &'a [Note],
    /// Whether its one line has begun.
    begun: bool,
}

impl<'a> Output<'a> {
    pub(crate) fn new(
        answer: &'a Answer,
        format: Format,
        writer: &'a mut dyn Write,
        host: &'a dyn Host,
        budget: &'a Budget,
    ) -> Self {
        let (ring, grounds, notes) = (answer.ring(), answer.findings.grounds, &answer.notes[..]);
        let (is_typed, one_line, line, begun) = (false, false, None, false);
        Self { writer, format, is_typed, one_line, line, ring, grounds, budget, host, answer, notes, begun }
    }

    pub(crate) fn variables(&self) -> &'a Variables {
        self.ring.variables()
    }

    /// The ideal that the answer is about, in a command that takes one.
    pub(crate) fn subject(&self) -> &'a Ideal {
        &self.answer.subjects[0]
    }

    /// Charges for writing an answer whose text costs far more than finding it did.
    pub(crate) fn charge_writing(&self, steps: u128) -> Result<(), Error> {
        self.budget.spend(steps.saturating_sub(FREE_WRITING_STEPS), "writing the answer")
    }

    /// What stands between the items of a list in text, which is `inline` on one line.
    pub(crate) fn separator(&self, inline: impl Display) -> &'static str {
        let has_lines = self.format == Format::Text && !self.one_line && !self.is_typed;
        if has_lines && if_short(inline, INLINE_WIDTH).is_none() { "\n  " } else { ", " }
    }

    /// Writes the answer that has these facts, after the ring and with the grounds. Code, LaTeX and pictures give the
    /// first fact that has such a form.
    pub(crate) fn facts<'f>(&mut self, facts: impl IntoIterator<Item = Fact<'f>>) -> Outcome
    where
        'a: 'f,
    {
        match self.format {
            Format::Text => {
                let facts = Vec::from_iter(facts);
                let unplaced = |line: Fact<'static>| facts.iter().all(|fact| fact.key != line.key).then_some(line);
                let grounds = self.ground_lines().map(unplaced);
                self.lines(self.heading().into_iter().flatten().chain(grounds.into_iter().flatten()).chain(facts))
            }
            Format::Json => self.object(self.answer.findings.shows, facts).and_then(|()| Ok(writeln!(self.writer)?)),
            _ => facts.into_iter().find_map(|fact| fact.value.export).expect("a format is offered by some fact")(self),
        }
    }

    /// The lines on the characteristic, the field and exactness. They follow the heading, unless a command puts them
    /// among its own facts.
    pub(crate) fn ground_lines(&self) -> [Fact<'static>; 3] {
        if self.format == Format::Text { self.grounds.facts(self.ring, Format::Text) } else { Default::default() }
    }

    /// The ring, for people. Weights and degrees that say nothing new are left out.
    fn heading(&self) -> [Option<Fact<'a>>; 4] {
        let (shows, weights, grading) =
            (self.answer.findings.shows, self.ring.weights().grading(), self.ring.grading());
        [
            Some(said("ring", kinds::formula(ring(self.variables())))),
            self.ring.multigrading().map(|vectors| said("degrees", kinds::multigrading(vectors))),
            (shows >= Shows::Weights && !weights.is_standard()).then(|| said("weights", kinds::formula(weights))),
            (shows >= Shows::Grading && grading != weights).then(|| said("grading", kinds::formula(grading))),
        ]
    }

    /// Writes labelled lines with no heading. Any notes follow the first.
    pub(crate) fn lines<'f>(&mut self, facts: impl IntoIterator<Item = Fact<'f>>) -> Outcome {
        let (grounds, ring) = (self.grounds, self.ring);
        let with_proof = |fact: Fact<'f>| {
            let proof = (fact.key == "exact").then(|| grounds.proof(ring, Format::Text));
            [fact].into_iter().chain(proof)
        };
        let (mut facts, notes) =
            (facts.into_iter().flat_map(with_proof), if self.one_line { &[] } else { std::mem::take(&mut self.notes) });
        let note = |note: &Note| said(note.label, kinds::words(format!("{}{}", note.sentence, note.others)));
        self.write_shown(facts.next().into_iter().chain(notes.iter().map(note)).chain(facts))
    }

    /// Writes an object that begins with the ring and the notes, and ends with the grounds.
    pub(crate) fn object<'f>(&mut self, shows: Shows, facts: impl IntoIterator<Item = Fact<'f>>) -> Outcome {
        let heading = [
            key("variables", json::strings(self.variables().names())),
            fact("", "weights", kinds::weights(self.ring.weights())).only_if(shows >= Shows::Weights),
            fact("", "grading", kinds::grading(self.ring.grading())).only_if(shows >= Shows::Grading),
        ];
        let vectors = self.ring.multigrading().map(|vectors| fact("", "degrees", kinds::multigrading(vectors)));
        let notes = self.answer.notes.iter().map(|note| key(note.key, &note.json));
        let heading = heading.into_iter().chain(vectors).chain(notes).chain(self.line.map(|line| key("line", line)));
        let closure = self.answer.is_of_closure.then(|| key("closure", true));
        write_keys(self.writer, "{", heading)?;
        write_keys(self.writer, ",", facts)?;
        let grounds = self
            .grounds
            .facts(self.ring, Format::Json)
            .into_iter()
            .chain([self.grounds.proof(self.ring, Format::Json)]);
        write_keys(self.writer, ",", closure.into_iter().chain(grounds))?;
        Ok(self.writer.write_all(b"}")?)
    }

    /// A script about `ideal`, whose other monomials have no exponent above `largest_exponent`.
    pub(crate) fn script_about<'s>(&self, ideal: Subject<'s>, largest_exponent: Exponent) -> Result<Script<'s>, Error>
    where
        'a: 's,
    {
        let system = if self.format == Format::Singular { System::Singular } else { System::Macaulay2 };
        multigraded(Script::about(system, self.ring, ideal, largest_exponent)?, self.ring.multigrading())
    }

    /// The same about the [subject](Self::subject), in a ring whose degrees are numbers, as those of tables and series are.
    pub(crate) fn script(&self, largest_exponent: Exponent) -> Result<Script<'a>, Failure> {
        let subject = match self.subject().polynomials() {
            Some(polynomials) => Subject::Polynomial(polynomials),
            None => Subject::Monomial(listing(self.subject(), self.budget)?),
        };
        Ok(multigraded(self.script_about(subject, largest_exponent)?, None)?)
    }

    /// Writes the ring of `script`, and then `statements`.
    pub(crate) fn statements(&mut self, script: &Script<'_>, statements: impl Display) -> Outcome {
        self.block(format_args!("{}\n{statements}", script.ring()))
    }

    /// Writes one or more lines.
    pub(crate) fn block(&mut self, block: impl Display) -> Outcome {
        self.line(|writer| Ok(write!(writer, "{block}")?))
    }

    /// The same, for lines that `write` streams.
    pub(super) fn line(&mut self, write: impl FnOnce(&mut dyn Write) -> Outcome) -> Outcome {
        if self.one_line {
            let separator = if self.format == Format::Text { "; " } else { " " };
            return write(&mut OneLine { writer: self.writer, separator, after_break: true, begun: &mut self.begun });
        }
        write(self.writer)?;
        Ok(writeln!(self.writer)?)
    }

    /// Ends the answer, with the doubt and the notes that have found no place in it.
    pub(crate) fn end(&mut self) -> Outcome {
        if let Some(evidence) = self.grounds.doubt() {
            self.comment(format_args!("not exact: {evidence}"))?;
        }
        for Note { label, sentence, others, .. } in std::mem::take(&mut self.notes) {
            match self.format {
                Format::Text => self.block(format_args!("{label}: {sentence}{others}")),
                // A comment of XML may not have two hyphens.
                Format::Svg => {
                    self.comment(format_args!("{label} {sentence}{}", others.replace("--", "\u{2011}\u{2011}")))
                }
                _ => self.comment(format_args!("{label} {sentence}{others}")),
            }?;
        }
        match self.line {
            Some(line) if self.format == Format::Text => self.block(format_args!("line: {line}"))?,
            Some(line) => self.comment(format_args!("line {line}"))?,
            None => {}
        }
        if std::mem::take(&mut self.begun) {
            writeln!(self.writer)?;
        }
        Ok(())
    }

    fn comment(&mut self, words: impl Display) -> Outcome {
        let (open, close) = match self.format {
            Format::Text | Format::Json => return Ok(()),
            Format::M2 => ("-*", " *-"),
            Format::Singular | Format::Dot => ("/*", " */"),
            Format::Latex => ("%", ""),
            Format::Svg => ("<!--", " -->"),
        };
        self.block(format_args!("{open} {words}{close}"))
    }
}

/// Replaces each line break and the indentation after it by `separator`.
struct OneLine<'a> {
    writer: &'a mut dyn Write,
    separator: &'static str,
    after_break: bool,
    begun: &'a mut bool,
}

impl Write for OneLine<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (index, mut line) in bytes.split(|&byte| byte == b'\n').enumerate() {
            self.after_break |= index > 0;
            if self.after_break {
                line = line.trim_ascii_start();
                self.after_break = line.is_empty();
                if !line.is_empty() && std::mem::replace(self.begun, true) {
                    self.writer.write_all(self.separator.as_bytes())?;
                }
            }
            self.writer.write_all(line)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
