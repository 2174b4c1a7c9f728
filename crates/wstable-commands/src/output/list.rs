//! Long lists inside an answer. They are spelled on all cores, and one that fails midway is never closed.

use itertools::Itertools;
use rayon::prelude::*;
use wstable::Ideal;
use wstable_formats::internal::Notation;

use super::writer::{Output, Shows};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::format::Format;

/// Stands for a list in the frame of an answer. No name has this character.
const HOLE: char = '\0';

/// One task spells about so many exponents, and so many tasks are held at once.
const TASK_EXPONENTS: usize = 1 << 14;
const WAVE_TASKS: usize = 64;

/// How a list sits in its answer.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// What a frame has in the place of the list.
    pub(crate) hole: &'static str,
    between: &'static str,
}

impl Layout {
    pub(crate) const JSON: Self = Self { hole: "[\0]", between: "," };
    const INLINE: Self = Self { hole: "\0", between: ", " };
    const BELOW: Self = Self { hole: "\n  \0", between: "\n  " };
    const INTERSECTION: Self = Self { hole: "$\0$", between: " \\cap " };

    /// A list of text, which goes below its label unless it `is_short` or must be on one line.
    pub(crate) fn text(out: &Output<'_>, is_short: bool) -> Self {
        if is_short || out.one_line { Self::INLINE } else { Self::BELOW }
    }
}

/// The text of an answer around its lists.
pub(crate) struct Frame(std::vec::IntoIter<String>);

/// A list that is being written.
pub(crate) struct List<'o, 'w> {
    out: &'o mut Output<'w>,
    between: &'static str,
    task_length: usize,
    is_begun: bool,
}

/// What a list of ideals is called.
pub(crate) struct Names {
    pub(crate) label: &'static str,
    pub(crate) key: &'static str,
    pub(crate) in_code: &'static str,
}

impl Output<'_> {
    /// The answer that `write` gives, with the [hole](Layout::hole) of a layout for each list.
    pub(crate) fn frame(&mut self, write: impl FnOnce(&mut Output<'_>) -> Outcome) -> Result<Frame, Failure> {
        let mut text = Vec::new();
        let mut held = Output::new(&mut text, self.format, self.one_line);
        (held.notes, held.line) = (std::mem::take(&mut self.notes), self.line.take());
        held.grounds = std::mem::take(&mut self.grounds);
        write(&mut held)?;
        held.end()?;
        Ok(Frame(String::from_utf8_lossy(&text).split(HOLE).map(String::from).collect_vec().into_iter()))
    }

    /// Writes an answer that is one list of ideals of the ring of `ideal`, whose exponents are at most its own.
    pub(crate) fn ideals(
        &mut self,
        context: &Context<'_>,
        ideal: &Ideal,
        (names, is_empty): (&Names, bool),
        fill: impl FnOnce(&mut List<'_, '_>, &Notation) -> Outcome,
    ) -> Outcome {
        let variables = context.ring.variables();
        let (layout, mut notation, empty) = match self.format {
            Format::Text => (Layout::text(self, is_empty), Notation::plain(variables), "none"),
            Format::Json => (Layout::JSON, Notation::plain(variables), ""),
            Format::Latex => (Layout::INTERSECTION, Notation::latex(variables), "\\langle 1 \\rangle"),
            _ => (Layout::INLINE, Notation::plain(variables), ""),
        };
        let Layout { hole, .. } = layout;
        let mut frame = self.frame(|out| match out.format {
            Format::Text => out.report(context, Shows::Ring, &[(names.label, &hole)]),
            Format::Json => out.json(context, Shows::Ring, &[(names.key, &hole)]),
            Format::Latex => out.block(hole),
            _ => out.with_script(context, ideal, 0, |out, script| {
                notation = Notation::of_script(script);
                match out.format {
                    Format::M2 => out.statements(script, format_args!("{} = {{{hole}}};", names.in_code)),
                    _ => out.statements(script, format_args!("list {} = list({hole});", names.in_code)),
                }
            }),
        })?;
        let mut list = frame.list(self, context, layout)?;
        if is_empty { list.push(empty) } else { fill(&mut list, &notation) }?;
        frame.close(self)
    }
}

impl Frame {
    /// Writes up to the next hole.
    pub(crate) fn list<'o, 'w>(
        &mut self,
        out: &'o mut Output<'w>,
        context: &Context<'_>,
        layout: Layout,
    ) -> Result<List<'o, 'w>, Failure> {
        out.raw(self.0.next().unwrap_or_default().as_bytes())?;
        let task_length = TASK_EXPONENTS.div_ceil(context.ring.variables().count().max(1));
        Ok(List { out, between: layout.between, task_length, is_begun: false })
    }

    /// Writes what follows the last hole.
    pub(crate) fn close(mut self, out: &mut Output<'_>) -> Outcome {
        Ok(out.raw(self.0.next().unwrap_or_default().as_bytes())?)
    }
}

impl List<'_, '_> {
    /// How many items keep the cores busy.
    pub(crate) fn wave_length(&self) -> usize {
        self.task_length * WAVE_TASKS
    }

    pub(crate) fn push(&mut self, item: &str) -> Outcome {
        if std::mem::replace(&mut self.is_begun, true) {
            self.out.raw(self.between.as_bytes())?;
        }
        Ok(self.out.raw(item.as_bytes())?)
    }

    /// Writes `count` more items. `spell` appends the one at a position.
    pub(crate) fn extend(&mut self, count: usize, spell: impl Fn(&mut String, usize) + Sync) -> Outcome {
        let (between, task_length) = (self.between, self.task_length);
        let task = |start: usize| {
            let mut text = String::new();
            for position in start..count.min(start + task_length) {
                text.push_str(if position > start { between } else { "" });
                spell(&mut text, position);
            }
            text
        };
        (0..count).step_by(task_length).collect_vec().chunks(WAVE_TASKS).try_for_each(|starts| match *starts {
            [only] => self.push(&task(only)),
            _ => starts.par_iter().copied().map(task).collect::<Vec<_>>().iter().try_for_each(|text| self.push(text)),
        })
    }
}
