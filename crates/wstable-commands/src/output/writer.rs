//! Where an answer goes, on several lines or on one.

use std::fmt::Display;
use std::io::{self, Write};

use super::grounds::Grounds;
use super::json;
use super::note::Note;
use super::text::{Field, borrowed, fit, ring};
use crate::context::Context;
use crate::failure::Outcome;
use crate::format::Format;

/// Which of the context's lists an answer depends on, and so repeats.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub(crate) enum Shows {
    Ring,
    #[default]
    Weights,
    Grading,
}

pub(crate) struct Output<'a> {
    writer: &'a mut dyn Write,
    pub(crate) format: Format,
    /// Whether the answer must take one line.
    pub(crate) one_line: bool,
    /// The notes that are still to be written.
    pub(crate) notes: Vec<Note>,
    /// The line of a longer input that the answer is about.
    pub(crate) line: Option<usize>,
    pub(crate) grounds: Grounds,
    /// Whether its one line has begun.
    begun: bool,
}

impl<'a> Output<'a> {
    pub(crate) fn new(writer: &'a mut dyn Write, format: Format, one_line: bool) -> Self {
        Self { writer, format, one_line, notes: Vec::new(), line: None, grounds: Grounds::default(), begun: false }
    }

    /// Writes one or more lines.
    pub(crate) fn block(&mut self, block: impl Display) -> Outcome {
        if self.one_line {
            let separator = if self.format == Format::Text { "; " } else { " " };
            let mut joined = OneLine { writer: self.writer, separator, after_break: true, begun: &mut self.begun };
            write!(joined, "{block}")?;
        } else {
            writeln!(self.writer, "{block}")?;
        }
        Ok(())
    }

    /// Writes text that brings its own line breaks.
    pub(crate) fn raw(&mut self, text: &[u8]) -> io::Result<()> {
        self.writer.write_all(text)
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

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    /// Writes labelled lines with their values aligned. A value that begins with a line break goes below its label.
    /// Any notes follow the first line.
    pub(crate) fn lines(&mut self, fields: &[Field<'_>]) -> Outcome {
        let notes = if self.one_line { Vec::new() } else { std::mem::take(&mut self.notes) };
        let notes: Vec<(&str, String)> =
            notes.into_iter().map(|note| (note.label, note.sentence + &note.others)).collect();
        let mut fields = fields.to_vec();
        fields.splice(1..1, borrowed(&notes));
        let is_below = |value: &dyn Display| fit(value, 1).starts_with('\n');
        let beside = fields.iter().filter(|(_, value)| !is_below(value));
        let width = if self.one_line { 0 } else { beside.map(|(label, _)| label.chars().count()).max().unwrap_or(0) };
        for (label, value) in &fields {
            let padding = if is_below(value) { 0 } else { width.saturating_sub(label.chars().count()) + 1 };
            self.block(format_args!("{label}:{:padding$}{value}", ""))?;
        }
        Ok(())
    }

    /// Writes a report that begins with the ring and the grounds. Weights and degrees that say nothing new are left out.
    pub(crate) fn report(&mut self, context: &Context<'_>, shows: Shows, fields: &[Field<'_>]) -> Outcome {
        let ring = ring(context.ring.variables());
        let mut all: Vec<Field<'_>> = vec![("ring", &ring)];
        if shows >= Shows::Weights && !context.ring.weights().grading().is_standard() {
            all.push(("weights", context.ring.weights()));
        }
        if shows >= Shows::Grading && context.ring.grading() != context.ring.weights().grading() {
            all.push(("grading", context.ring.grading()));
        }
        let grounds = self.grounds.fields(context.ring, Format::Text);
        self.lines(&[&all, &borrowed(&grounds), fields].concat())
    }

    /// Writes an object that begins with the ring, and ends with the grounds.
    pub(crate) fn json(&mut self, context: &Context<'_>, shows: Shows, fields: &[Field<'_>]) -> Outcome {
        let (weights, grading) =
            (json::numbers(context.ring.weights().as_slice()), json::numbers(context.ring.grading().as_slice()));
        let heading: [Field<'_>; 3] =
            [("variables", &json::names(context.ring.variables())), ("weights", &weights), ("grading", &grading)];
        let notes = std::mem::take(&mut self.notes);
        let (line, mut notes) =
            (self.line, Vec::from_iter(notes.iter().map(|note| (note.key, &note.json as &dyn Display))));
        notes.extend(line.iter().map(|line| ("line", line as &dyn Display)));
        let grounds = self.grounds.fields(context.ring, Format::Json);
        self.block(json::object(&[&heading[..=shows as usize], &notes, fields, &borrowed(&grounds)].concat()))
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
