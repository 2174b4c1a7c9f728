//! What a spreadsheet, R or Markdown puts around the cells of a table.

use std::borrow::Cow;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error};

fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains("--") && line.chars().all(|c| "|-:".contains(c) || c.is_whitespace())
}

/// Whether the line has separators and no cell, or only says which separator is used.
fn is_filler(line: &str) -> bool {
    let line = line.trim().trim_matches('"');
    let is_empty_row = !line.is_empty() && line.chars().all(|c| ",;\"".contains(c) || c.is_whitespace());
    is_empty_row || is_rule(line) || line.strip_prefix("sep=").is_some_and(|separator| separator.len() <= 1)
}

/// `text` without quotes, empty rows and rules, and with commas for `&` and Markdown's bars. No byte moves.
pub(super) fn plain<'a>(text: &'a str, budget: &Budget) -> Result<Cow<'a, str>, Error> {
    let mut lines = text.lines().take_while(|_| check_cancelled(budget).is_ok());
    if memchr::memchr2(b'"', b'&', text.as_bytes()).is_none() && !lines.any(is_filler) {
        return Ok(text.into());
    }
    let (has_bars, mut plain) = (text.lines().take(8).any(is_rule), String::with_capacity(text.len()));
    for line in text.split_inclusive('\n') {
        check_cancelled(budget)?;
        if is_filler(line) {
            plain.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
            continue;
        }
        let inner = line.len() - line.trim_start().len() + 1..line.trim_end().len().saturating_sub(1);
        plain.extend(line.char_indices().map(|(at, c)| match c {
            '|' if has_bars && inner.contains(&at) => ',',
            '|' if has_bars => ' ',
            '"' => ' ',
            '&' => ',',
            _ => c,
        }));
    }
    Ok(plain.into())
}

/// Whether `text` was written as a table, and not as a list.
pub(super) fn has_marks(text: &str) -> bool {
    let squeezes = text.contains(';')
        && !text.trim_end().trim_end_matches(';').contains("; ")
        && text.trim_end().trim_end_matches(';').contains(';');
    squeezes || ["\",\"", "\";\"", "\"\t\""].iter().any(|mark| text.contains(mark)) || text.lines().any(is_filler)
}
