//! Long lists inside an answer. They are spelled on all cores, and one that fails midway is never closed.

use std::fmt::Display;
use std::io::Write;

use itertools::Itertools;
use rayon::prelude::*;

use crate::failure::Outcome;

/// One task spells about so many exponents, and so many tasks are held at once.
const TASK_EXPONENTS: usize = 1 << 14;
const WAVE_TASKS: usize = 64;

/// A list that is being written.
pub(crate) struct List<'w> {
    writer: &'w mut dyn Write,
    separator: &'w str,
    is_begun: bool,
}

/// How many items of `width` exponents make a task.
fn task_length(width: usize) -> usize {
    TASK_EXPONENTS.div_ceil(width.max(1))
}

impl<'w> List<'w> {
    /// Writes the items of `fill`, after `open` and before `close`.
    pub(super) fn enclosed(
        writer: &mut dyn Write,
        [open, separator, close]: [&str; 3],
        fill: impl FnOnce(&mut List<'_>) -> Outcome,
    ) -> Outcome {
        writer.write_all(open.as_bytes())?;
        fill(&mut List { writer, separator, is_begun: false })?;
        Ok(writer.write_all(close.as_bytes())?)
    }

    /// For one who joins many items itself, and pushes them as one.
    pub(crate) fn separator(&self) -> &'w str {
        self.separator
    }

    /// How many items of `width` exponents keep the cores busy.
    pub(crate) fn wave_length(&self, width: usize) -> usize {
        task_length(width) * WAVE_TASKS
    }

    pub(crate) fn push(&mut self, item: impl Display) -> Outcome {
        let before = if std::mem::replace(&mut self.is_begun, true) { self.separator } else { "" };
        Ok(write!(self.writer, "{before}{item}")?)
    }

    /// Writes `count` more items of `width` exponents. `spell` appends the one at a position.
    pub(crate) fn extend(&mut self, count: usize, width: usize, spell: impl Fn(&mut String, usize) + Sync) -> Outcome {
        let (separator, task_length) = (self.separator, task_length(width));
        let task = |start: usize| {
            let mut text = String::new();
            for position in start..count.min(start + task_length) {
                text.push_str(if position > start { separator } else { "" });
                spell(&mut text, position);
            }
            text
        };
        (0..count).step_by(task_length).collect_vec().chunks(WAVE_TASKS).try_for_each(|starts| match *starts {
            [only] => self.push(task(only)),
            _ => starts.par_iter().copied().map(task).collect::<Vec<_>>().iter().try_for_each(|text| self.push(text)),
        })
    }
}
