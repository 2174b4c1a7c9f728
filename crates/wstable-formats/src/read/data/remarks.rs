//! Tables of exponents that have a column of something else.

use crate::read::error::{ReadError, quoted};

/// So many lines are looked at, of at most so many bytes.
const MOST_LINES: usize = 10_000;
const LONGEST_LINE: usize = 1 << 16;

/// A title may take so many lines above the header.
const TITLE_LINES: usize = 2;

/// The cells of `line`, each with its offset there and without its quotes.
fn cells(line: &str, separator: char) -> Vec<(usize, &str)> {
    let (mut is_quoted, mut next) = (false, 0);
    let ends_cell = |c: char| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    };
    let with_offset = |cell| {
        next += str::len(cell) + 1;
        (next - str::len(cell) - 1, str::trim(cell).trim_matches('"'))
    };
    line.split(ends_cell).map(with_offset).collect()
}

fn is_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok()
}

/// The refusal that names the first column which has no exponents, if `text` is a table with one.
pub(crate) fn remarks(text: &str) -> Option<ReadError> {
    let with_offset = |next: &mut usize, line: &'_ str| Some(std::mem::replace(next, *next + line.len()));
    let lines = text.split_inclusive('\n').scan(0, with_offset).zip(text.split_inclusive('\n'));
    let lines: Vec<(usize, &str)> =
        lines.take(MOST_LINES).filter(|(_, line)| line.contains(char::is_alphanumeric)).collect();
    if lines.iter().any(|(_, line)| line.len() > LONGEST_LINE) {
        return None;
    }
    ['\t', ';', ',', '|'].into_iter().find_map(|separator| {
        let all: Vec<(usize, Vec<(usize, &str)>)> =
            lines.iter().map(|&(at, line)| (at, cells(line, separator))).collect();
        let start = all
            .iter()
            .take(TITLE_LINES + 2)
            .position(|(_, cells)| cells.len() > 1 && cells.iter().any(|cell| is_number(cell.1)))?;
        let (header, rows) = (start.checked_sub(1).map(|line| &all[line].1), &all[start..]);
        let width = rows.iter().map(|(_, cells)| cells.len()).chain(header.map(Vec::len)).max()?;
        let cell = |row: &'_ [(usize, &'_ str)], column: usize| row.get(column).is_some_and(|cell| is_number(cell.1));
        let numeric = (0..width).filter(|&column| rows.iter().all(|(_, row)| cell(row, column))).count();
        let is_heading = |header: &&Vec<(usize, &str)>| {
            header.len() > 1 && !header.iter().any(|cell| cell.1.contains(['^', '*', '=', '[']))
        };
        let header = header.filter(is_heading);
        if numeric < if header.is_some() { 1 } else { 2 } || (header.is_none() && rows.len() < 2) {
            return None;
        }
        // A cell that begins as a number, or as the error of a spreadsheet, is an exponent gone wrong.
        let is_remark = |cell: &str| {
            let is_mark =
                |c: char| c.is_alphabetic() && !(matches!(c, 'e' | 'E') && cell.starts_with(char::is_numeric));
            cell.contains(is_mark) && !cell.starts_with('#')
        };
        (0..width).find_map(|column| {
            let others =
                || rows.iter().filter_map(|(at, row)| row.get(column).map(|&(offset, cell)| (at + offset, cell)));
            let name = header.and_then(|header| header.get(column)).map(|cell| cell.1).filter(|name| !name.is_empty());
            let is_left_empty = name.is_some_and(|name| name.len() > 3) && others().all(|cell| cell.1.is_empty());
            let (at, _) = others().find(|cell| is_remark(cell.1)).or(is_left_empty.then_some((rows[0].0, "")))?;
            if 2 * others().filter(|cell| is_number(cell.1)).count() > rows.len() {
                return None;
            }
            let column =
                name.map_or_else(|| format!("column {}", column + 1), |name| format!("the column {}", quoted(name)));
            Some(ReadError::invalid(format!("{column} has remarks, and not exponents")).advise("leave it out").at(at))
        })
    })
}
