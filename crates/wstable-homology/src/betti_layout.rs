//! Betti tables in Macaulay2's layout.

use std::collections::BTreeSet;
use std::fmt;

use wstable_core::Degree;

use crate::BettiTable;

/// A table with no more rows than this shows its empty ones too.
const MOST_PLAIN_ROWS: Degree = 2000;

/// The rows to show. `None` stands for a run of empty rows, and occurs only past `most_plain_rows` rows.
pub fn betti_rows(table: &BettiTable, most_plain_rows: Degree) -> Vec<Option<Degree>> {
    let Some(last) = table.regularity() else { return Vec::new() };
    if last < most_plain_rows {
        return (0..=last).map(Some).collect();
    }
    let occupied: BTreeSet<Degree> = table.entries().map(|(i, d, _)| d - i as Degree).collect();
    let (mut rows, mut next) = (Vec::new(), 0);
    for row in occupied {
        if row > next {
            rows.push((row == next + 1).then_some(next));
        }
        rows.push(Some(row));
        next = row + 1;
    }
    rows
}

impl fmt::Display for BettiTable {
    /// A precision, as in `{:.20}`, replaces the 2000 rows past which empty ones are left out.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        lay_out(self, true, f)
    }
}

/// The first rows of a table, whose totals are not known.
pub fn without_totals(table: &BettiTable) -> impl fmt::Display {
    fmt::from_fn(|f| lay_out(table, false, f))
}

fn lay_out(table: &BettiTable, has_totals: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let totals: Vec<String> = table.totals().iter().map(ToString::to_string).collect();
    let width = |(i, total): (usize, &String)| total.len().max(i.to_string().len());
    let widths: Vec<usize> = totals.iter().enumerate().map(width).collect();
    let label = table.regularity().unwrap_or(0).to_string().len().max("total".len());
    let rows = betti_rows(table, f.precision().map_or(MOST_PLAIN_ROWS, |rows| rows as Degree));

    if !totals.is_empty() {
        write!(f, "{:label$} ", "")?;
        widths.iter().enumerate().try_for_each(|(i, &width)| write_cell(f, i, width))?;
    }
    if has_totals {
        write!(f, "{}{:>label$}:", if totals.is_empty() { "" } else { "\n" }, "total")?;
        totals.iter().zip(&widths).try_for_each(|(total, &width)| write_cell(f, total, width))?;
    }
    for row in rows {
        let Some(row) = row else {
            write!(f, "\n{:>label$}", "...")?;
            continue;
        };
        write!(f, "\n{row:>label$}:")?;
        for (i, &width) in widths.iter().enumerate() {
            match table.get(i, row + i as Degree) {
                Some(count) => write_cell(f, count, width)?,
                None => write_cell(f, '.', width)?,
            }
        }
    }
    Ok(())
}

/// Pads by hand, because a format width cannot pass 65535.
fn write_cell(f: &mut fmt::Formatter<'_>, cell: impl ToString, width: usize) -> fmt::Result {
    let cell = cell.to_string();
    write!(f, "{}{cell}", " ".repeat(1 + width - cell.len()))
}
