//! Facts as labelled lines, as one JSON object, and as the typed lines from which a front end makes its own layout.

use std::fmt::{self, Display};
use std::io::Write;

use super::fact::{Fact, Rows, Shown};
use super::json;
use super::list::List;
use super::writer::Output;
use crate::failure::Outcome;

impl Shown<'_> {
    fn is_beside_its_label(&self) -> bool {
        match self {
            Self::Line(..) => true,
            Self::List(separator, _) => !separator.contains('\n'),
            Self::Rows(rows) => rows.caption.is_none() && rows.visit(&mut |_| Err(fmt::Error)).is_ok(),
            Self::Table(..) | Self::Drawing(_) => false,
        }
    }

    fn write_text(self, writer: &mut dyn Write) -> Outcome {
        match self {
            Self::List(separator, fill) => {
                let open = separator.find('\n').map_or("", |at| &separator[at..]);
                return List::enclosed(writer, [open, separator, ""], fill);
            }
            Self::Line(_, text) | Self::Drawing(text) => write!(writer, "{text}"),
            Self::Rows(rows) => write!(writer, "{rows}"),
            Self::Table(table, true) => write!(writer, "{table}"),
            Self::Table(table, false) => write!(writer, "{}", wstable::internal::without_totals(table)),
        }?;
        Ok(())
    }

    /// One object that names the kind, and then one for each item. Wherever they are cut off, the lines before are JSON.
    fn write_typed(self, label: &str, writer: &mut dyn Write) -> Outcome {
        let mut open = |kind: &str, more: &dyn Display| {
            writeln!(writer, "{{{}{more}}}", json::keys!("kind": json::string(kind), "label": json::string(label)))
        };
        match self {
            Self::Line(kind, text) => open(kind, &format_args!(r#","text":{}"#, json::string(text)))?,
            // An item is made of names, digits and signs, none of which JSON escapes.
            Self::List(separator, fill) => {
                open("list", &format_args!(r#","stacked":{}"#, separator.contains('\n')))?;
                List::enclosed(writer, ["{\"item\":\"", "\"}\n{\"item\":\"", "\"}\n"], fill)?;
            }
            Self::Rows(Rows { caption, head, cells, .. }) => {
                let (caption, head) =
                    (json::nullable(caption.map(json::string)), json::nullable(head.as_deref().map(json::strings)));
                open("rows", &format_args!(r#","caption":{caption},"head":{head}"#))?;
                let lines = fmt::from_fn(|f| cells(&mut |row| writeln!(f, r#"{{"row":{}}}"#, json::strings(&row))));
                write!(writer, "{lines}")?;
            }
            Self::Table(table, has_totals) => {
                open("table", &format_args!(r#","totals":{},"hasTotals":{has_totals}"#, json::totals(table)))?;
                for (i, degree, count) in table.entries() {
                    writeln!(writer, r#"{{"entry":[{i},"{degree}","{count}"]}}"#)?;
                }
            }
            Self::Drawing(lines) => {
                open("drawing", &"")?;
                for line in lines.to_string().lines() {
                    writeln!(writer, r#"{{"item":{}}}"#, json::string(line))?;
                }
            }
        }
        Ok(())
    }
}

impl Rows<'_> {
    fn visit(&self, visit: &mut dyn FnMut(Vec<String>) -> fmt::Result) -> fmt::Result {
        self.head.clone().map_or(Ok(()), &mut *visit)?;
        (self.cells)(visit)
    }
}

/// Each row after a line break.
impl Display for Rows<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widths: Vec<usize> = Vec::new();
        self.visit(&mut |row| {
            widths.resize(widths.len().max(row.len()), 0);
            widths.iter_mut().zip(&row).for_each(|(width, cell)| *width = cell.chars().count().max(*width));
            Ok(())
        })?;
        self.caption.iter().try_for_each(|caption| write!(f, "\n  {caption}"))?;
        self.visit(&mut |row| {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                let padding = " ".repeat(width - cell.chars().count());
                line.extend(if self.is_flush_right { ["  ", &padding, cell] } else { ["  ", cell, &padding] });
            }
            write!(f, "\n{}", line.trim_end())
        })
    }
}

impl Output<'_> {
    /// Writes the facts that people see. Values are aligned up to the next that has no label.
    pub(super) fn write_shown<'f>(&mut self, facts: impl Iterator<Item = Fact<'f>>) -> Outcome {
        let mut shown = facts.filter_map(|fact| Some((fact.label, fact.value.shown?))).peekable();
        if self.is_typed {
            return shown.try_for_each(|(label, value)| value.write_typed(label, self.writer));
        }
        while shown.peek().is_some() {
            let labelled = Vec::from_iter(std::iter::from_fn(|| shown.next_if(|(label, _)| !label.is_empty())));
            let beside = labelled.iter().filter(|(_, value)| !self.one_line && value.is_beside_its_label());
            let width = beside.map(|(label, _)| label.chars().count()).max().unwrap_or(0);
            for (label, value) in labelled {
                let (colon, gap) = match value {
                    Shown::Table(..) | Shown::Drawing(_) => (":\n", 0),
                    _ if value.is_beside_its_label() => (": ", width.saturating_sub(label.chars().count())),
                    _ => (":", 0),
                };
                self.line(|writer| write!(writer, "{label}{colon}{:gap$}", "").map(|()| value.write_text(writer))?)?;
            }
            if let Some((_, bare)) = shown.next() {
                self.line(|writer| bare.write_text(writer))?;
            }
        }
        Ok(())
    }
}

/// Writes the facts that scripts see, with `before` before the first and commas between them.
pub(super) fn write_keys<'f>(
    writer: &mut dyn Write,
    mut before: &str,
    facts: impl IntoIterator<Item = Fact<'f>>,
) -> Outcome {
    for (key, json) in facts.into_iter().filter_map(|fact| Some((fact.key, fact.value.json?))) {
        write!(writer, "{}\"{key}\":", std::mem::replace(&mut before, ","))?;
        json(writer)?;
    }
    Ok(())
}
