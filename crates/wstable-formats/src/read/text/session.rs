//! Cuts a session into cells at its prompts.

use std::borrow::Cow;
use std::ops::Range;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error};

use super::lines::lines_unless;
use super::prompt::{Prompt, begins_no_prompt, prompt, reports_error};

/// Statements, and what was shown for the last of them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub input: Range<usize>,
    /// Where the line begins that the output answers. `None` in a script, and before the first prompt of a session.
    pub prompt: Option<usize>,
    pub output: Option<Range<usize>>,
    /// Whether the output follows Macaulay2's `o3 =`.
    pub has_value: bool,
    /// The name `o3` itself.
    pub label: Option<String>,
    /// What follows Macaulay2's `o3 :`.
    pub type_line: Option<Range<usize>>,
    /// Whether the system reported an error.
    pub failed: bool,
}

/// The part of the last cell that a line without a prompt belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Input,
    Output,
    Type,
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let with_start = |next: &mut usize, line: &'_ str| Some(std::mem::replace(next, *next + line.len()));
    text.split_inclusive('\n').scan(0, with_start).zip(text.split_inclusive('\n'))
}

/// Whether more must follow `line`. `depth` counts the brackets that are open.
fn is_unfinished(line: &str, depth: &mut usize) -> bool {
    *depth = (*depth + line.matches(['(', '[', '{']).count()).saturating_sub(line.matches([')', ']', '}']).count());
    *depth > 0 || line.trim_end().strip_suffix([',', '=', '+', '-', '*']).is_some_and(|rest| !rest.ends_with('_'))
}

/// The cells of `text`, and the system that its prompts name. The prompts within a cell are blanked.
pub(super) fn cells(text: &mut Cow<'_, str>, budget: &Budget) -> Result<(Vec<Cell>, Option<&'static str>), Error> {
    let opens = |(prompt, rest): (Prompt, &str)| prompt != Prompt::More && !rest.trim().is_empty();
    if !lines_unless(text, begins_no_prompt)
        .take_while(|_| check_cancelled(budget).is_ok())
        .filter_map(prompt)
        .any(opens)
    {
        check_cancelled(budget)?;
        return Ok((vec![Cell { input: 0..text.len(), ..Cell::default() }], None));
    }
    // Singular's manual marks what is printed, and not what is typed.
    let marks_output = text.contains("==>") && text.lines().any(|line| line.trim_start().starts_with("==>"));
    let (mut cells, mut cell, mut system) = (Vec::new(), Cell::default(), None);
    let (mut part, mut depth, mut goes_on, mut blanks) = (Part::Input, 0, false, Vec::new());
    for (start, line) in lines(text) {
        check_cancelled(budget)?;
        let (mark, rest) = match prompt(line) {
            Some((Prompt::More, _)) if part != Part::Input => (None, line),
            Some((mark, rest)) => (Some(mark), rest),
            None => (marks_output.then_some(Prompt::Input(None)), line),
        };
        let content = start + line.len() - rest.len()..start + line.len();
        blanks.extend((content.start > start).then_some(start..content.start));
        let fresh = || Cell { input: content.start..content.start, prompt: Some(start), ..Cell::default() };
        match mark {
            Some(Prompt::Input(named)) => {
                system = system.or(named);
                // A statement or a loop may run over several prompts, except in Macaulay2.
                if part != Part::Input || cell.prompt.is_none() || named == Some("macaulay2") {
                    cells.push(std::mem::replace(&mut cell, fresh()));
                }
                (part, depth, cell.prompt) = (Part::Input, 0, Some(start));
            }
            Some(Prompt::Value) => {
                system = system.or(Some("macaulay2"));
                if cell.prompt.is_none() || cell.type_line.is_some() || cell.has_value {
                    cells.push(std::mem::replace(&mut cell, fresh()));
                }
                (part, cell.output, cell.has_value) = (Part::Output, Some(content.clone()), true);
                cell.label = line.split([' ', '=']).find(|word| !word.is_empty()).map(String::from);
            }
            Some(Prompt::Type) => {
                if cell.prompt.is_none() {
                    cells.push(std::mem::replace(&mut cell, fresh()));
                }
                (part, cell.type_line) = (Part::Type, Some(content.clone()));
            }
            Some(Prompt::Printed) => part = Part::Output,
            Some(Prompt::More) => {}
            // Macaulay2 and Julia indent the further lines of an input by the width of the prompt.
            None if part == Part::Input && cell.prompt.is_some() => {
                let is_indented = matches!(system, Some("macaulay2" | "julia")) && line.starts_with("     ");
                if !(goes_on || is_indented) || reports_error(line) {
                    part = Part::Output;
                }
            }
            None => {}
        }
        match part {
            Part::Input => (cell.input.end, goes_on) = (content.end, is_unfinished(rest, &mut depth)),
            Part::Output => {
                cell.failed |= reports_error(rest);
                cell.output.get_or_insert(content.clone()).end = content.end;
            }
            Part::Type => cell.type_line.get_or_insert(content.clone()).end = content.end,
        }
    }
    cells.push(cell);
    for blank in blanks {
        check_cancelled(budget)?;
        text.to_mut().replace_range(blank.clone(), &" ".repeat(blank.len()));
    }
    Ok((cells, system))
}
