//! Tables with one row of exponents on each line: CSV and its kin, and the matrices of 4ti2 and Frobby.

use wstable_core::internal::{check_cancelled, to_exponent};
use wstable_core::{Budget, Exponent};

use super::heading::{Header, header, is_title};
use super::sheet;
use crate::read::algebra::{Declaration, Field, Settings, ambiguous_numbers};
use crate::read::choice::Document;
use crate::read::error::ReadError;
use crate::read::syntax::{Gap, Kind, Rows, Tokens};

/// A title and a header.
const MAX_HEADING_LINES: usize = 2;
const MAX_HEADING_TOKENS: usize = 1 << 15;

/// A table shows itself within so many bytes, and a longer line is no heading.
const GLANCE: usize = 1 << 17;

const ROW: &str = "a row of exponents, which are whole numbers from 0 up";

fn is_number(token: Tokens<'_>) -> bool {
    matches!(token.kind, Kind::Number | Kind::Decimal)
}

fn is_in_row(token: Tokens<'_>) -> bool {
    is_number(token) || matches!(token.kind, Kind::Symbol(',' | ';'))
}

/// How many numbers the line at the cursor has, if it has some and nothing else.
fn numbers_in_line(first: Tokens<'_>) -> Option<usize> {
    let count = |count: usize, token: Tokens<'_>| is_in_row(token).then(|| count + usize::from(is_number(token)));
    first.line().try_fold(0, count).filter(|&count| count > 0)
}

fn has_comma(first: Tokens<'_>) -> bool {
    first.line().any(|token| token.kind == Kind::Symbol(','))
}

fn tabs_before(token: Tokens<'_>) -> usize {
    token.source[..token.start]
        .chars()
        .rev()
        .take_while(|&c| c != '\n' && c.is_whitespace())
        .filter(|&c| c == '\t')
        .count()
}

/// The whole number that `2`, `2.0`, `2E+00` or `1.20e+01` is.
fn exponent(token: Tokens<'_>) -> Result<Exponent, ReadError> {
    if let Ok(plain) = token.text.parse() {
        return Ok(plain);
    }
    let (mantissa, power) = token.text.split_once(['e', 'E']).unwrap_or((token.text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    // The number of zeros after the significant digits.
    let zeros = || {
        power
            .parse::<i64>()
            .ok()?
            .checked_add_unsigned(whole.len() as u64)?
            .checked_sub_unsigned(significant.len() as u64)
    };
    let zeros =
        if significant.is_empty() { Some(0) } else { zeros().and_then(|zeros| usize::try_from(zeros.min(20)).ok()) };
    let number = format!("0{significant}{}", "0".repeat(zeros.ok_or_else(|| token.expected(ROW))?));
    to_exponent(number.parse().unwrap_or(u64::MAX), "this exponent")
        .map_err(|error| ReadError::from(error).at(token.start))
}

/// The lines above the first row, and the cursor on that, which is at the end if there is none.
fn heading<'a>(text: &'a str, budget: &'a Budget) -> Option<(Vec<Tokens<'a>>, Tokens<'a>)> {
    let (mut tokens, mut heading) = (Tokens::of_table(text).watching(budget), Vec::new());
    while tokens.kind != Kind::End && numbers_in_line(tokens).is_none() {
        heading.push(tokens);
        tokens = tokens
            .line()
            .take(MAX_HEADING_TOKENS)
            .last()
            .map(Tokens::next)
            .filter(|next| next.gap == Gap::Line || next.kind == Kind::End)?;
        if heading.len() > MAX_HEADING_LINES {
            return None;
        }
    }
    Some((heading, tokens))
}

/// The table in `text`, or `None` if it is something else.
pub(crate) fn read_table(text: &str, settings: Settings<'_>) -> Result<Option<Document>, ReadError> {
    let is_row = |line: &str| {
        line.starts_with(|c: char| !c.is_alphabetic())
            && line.contains(|c: char| c.is_ascii_digit())
            && !line.contains(['^', '*', '_', '(', '['])
    };
    if text.len() > GLANCE && !text[..text.floor_char_boundary(GLANCE)].lines().any(is_row) {
        return Ok(None);
    }
    let plain = sheet::plain(text, settings.budget)?;
    let Some((heading, first)) = heading(&plain, settings.budget) else { return Ok(None) };
    if first.kind == Kind::End && !sheet::has_marks(text) {
        return Ok(None);
    }
    let mut named = match heading.last().map(|&line| header(line, settings)).transpose() {
        Err(_) if first.kind == Kind::End => return Ok(None),
        named => named?.flatten(),
    };
    if !heading[..heading.len() - usize::from(named.is_some())].iter().all(|&line| is_title(line)) {
        return Ok(None);
    }
    let Some(width) = numbers_in_line(first) else {
        let is_bare = |line: &&Tokens<'_>| {
            named.is_some()
                && heading.len() == 1
                && !line.line().any(|token| matches!(token.kind, Kind::Open('[') | Kind::Assign))
        };
        let advice = "if these are the generators, write them with commas and without quotes";
        return heading
            .last()
            .filter(is_bare)
            .map_or(Ok(None), |line| Err(line.error("this header has no rows under it").advise(advice)));
    };

    let (mut tokens, mut has_index) = (first, named.as_ref().is_some_and(|header| header.has_index));
    // The columns of a data frame that have no names are numbered, after an empty cell.
    let counts = |(token, number): (Tokens<'_>, usize)| token.text.parse() == Ok(number);
    if named.is_none() && !is_number(first) && first.line().filter(|&token| is_number(token)).zip(0..).all(counts) {
        (tokens, has_index) = (first.line().last().map_or(first, Tokens::next), true);
    }
    let has_semicolons = named.as_ref().is_some_and(|header| header.has_semicolons);
    let mut table = Table {
        first: Vec::new(),
        rest: Rows::default(),
        only_constants: true,
        indent: tabs_before(first),
        has_semicolons,
    };
    while tokens.kind != Kind::End && numbers_in_line(tokens).is_some() {
        table.read_line(&mut tokens)?;
    }
    check_cancelled(settings.budget)?;
    // Lines of 0 and 1 also occur among generators. They are constants in a column, or if the list goes on.
    let ends_in_comma = |line: &Tokens<'_>| line.line().last().is_some_and(|last| last.kind == Kind::Symbol(','));
    let is_padded = heading.last().is_some_and(ends_in_comma)
        && ends_in_comma(&first)
        && named.as_ref().is_none_or(|header| header.ring.count() == width && width > 1);
    let list_goes_on =
        (heading.last().is_some_and(ends_in_comma) && !is_padded) || (has_comma(first) && tokens.kind != Kind::End);
    if (table.only_constants && (width == 1 || list_goes_on)) || (width == 1 && named.is_none()) {
        return Ok(None);
    }
    let has_trailer = tokens.kind != Kind::End && named.is_none();
    if has_trailer {
        named = header(tokens, settings)?;
        tokens = tokens.line().last().filter(|_| named.is_some()).map_or(tokens, Tokens::next);
    }
    if tokens.kind != Kind::End {
        return Err(tokens.line().find(|&token| !is_in_row(token)).unwrap_or(tokens).expected(ROW));
    }
    let ring = named.map_or_else(|| Declaration::new(None, Field::Unsaid), |Header { ring, .. }| ring);
    let count = ring.known_variables().map(|variables| variables.count());
    let rows = table.finish(first, count, has_trailer)?;
    let is_counted = || {
        (0..2).any(|start| rows.entries.iter().step_by(rows.width).zip(start..).all(|(&entry, number)| entry == number))
    };
    let lacks_name =
        count.is_some_and(|count| count + 1 == rows.width) && !has_trailer && (rows.count > 1 || !has_comma(first));
    let rows = if has_index || (lacks_name && is_counted()) { without_first_column(&rows) } else { rows };
    Ok(Some(Document::of_rows(ring, rows, first.start)))
}

fn without_first_column(rows: &Rows) -> Rows {
    let entries = rows.entries.chunks(rows.width.max(1)).flat_map(|row| &row[1..]).copied().collect();
    Rows { width: rows.width.saturating_sub(1), count: rows.count, entries }
}

/// The rows so far. The first is kept apart, because in 4ti2's format it gives the size of the others.
struct Table {
    first: Vec<Exponent>,
    rest: Rows,
    only_constants: bool,
    /// The tabs before the first row. Any more or fewer before another are an empty cell.
    indent: usize,
    /// Whether the header is separated by semicolons.
    has_semicolons: bool,
}

impl Table {
    fn read_line(&mut self, tokens: &mut Tokens<'_>) -> Result<(), ReadError> {
        // Semicolons separate exponents, unless something else does: then they separate rows.
        let is_separated_otherwise = |token: Tokens<'_>| {
            let next = token.next();
            is_number(token) && next.gap != Gap::Line && (is_number(next) || next.kind == Kind::Symbol(','))
        };
        let has_rows = tokens.line().any(is_separated_otherwise);
        if has_rows
            && self.has_semicolons
            && has_comma(*tokens)
            && tokens.line().any(|token| token.kind == Kind::Symbol(';'))
        {
            return Err(tokens.error("the commas in this row could be decimal points").advise("write whole numbers"));
        }
        let (mut row, mut start, mut awaits_number) = (Vec::new(), tokens.start, true);
        loop {
            let (token, tabs) = (*tokens, tabs_before(*tokens));
            if if token.gap == Gap::Line { tabs != self.indent } else { tabs > 1 } {
                return Err(token.error("an exponent is missing before this").advise("write 0"));
            }
            if is_number(token) {
                row.push(exponent(token)?);
            } else if awaits_number && token.line().any(is_number) {
                return Err(token.error("an exponent is missing here").advise("write 0"));
            }
            tokens.advance();
            awaits_number = !is_number(token);
            let ends_line = tokens.gap == Gap::Line || tokens.kind == Kind::End;
            if !row.is_empty() && (ends_line || (has_rows && token.kind == Kind::Symbol(';'))) {
                self.push(&mut row).map_err(|error| error.at(start))?;
                start = tokens.start;
            }
            if ends_line {
                return Ok(());
            }
        }
    }

    fn push(&mut self, row: &mut Vec<Exponent>) -> Result<(), ReadError> {
        self.only_constants &= row.iter().all(|&entry| entry <= 1);
        if self.first.is_empty() {
            self.first = std::mem::take(row);
            return Ok(());
        }
        if self.rest.count == 0 {
            self.rest.width = row.len();
        }
        self.rest.push(row).map(|()| row.clear())
    }

    /// Decides what the first row is. `named` is the number of names, which stand after the rows if `has_trailer`.
    fn finish(self, start: Tokens<'_>, named: Option<usize>, has_trailer: bool) -> Result<Rows, ReadError> {
        let Self { first, mut rest, only_constants, .. } = self;
        let (count, width) = (rest.count, (rest.count > 0).then_some(rest.width).or(named));
        let gives_size = matches!(first[..], [rows, columns] if rows as usize == count && Some(columns as usize) == width)
            && !has_comma(start);
        if gives_size && (width != Some(2) || has_trailer) {
            return Ok(Rows { width: first[1] as usize, ..rest });
        }
        let divides_first = |row: &[Exponent]| row.iter().zip(&first).all(|(a, b)| a <= b);
        if gives_size && named.is_none() && !rest.entries.chunks(2).any(divides_first) {
            let advice = "name the variables in a line above the table for the first, or below it for the second";
            return Err(start.error("this line could be a monomial, or the size of a 4ti2 matrix").advise(advice));
        }
        if count == 0 && only_constants && named.is_none() && has_comma(start) {
            return Err(ambiguous_numbers(start.start));
        }
        if let [rows, columns] = first[..]
            && width == Some(columns as usize)
            && columns > 2
        {
            return Err(start.error(format!("this line announces {rows} rows, but {count} follow")));
        }
        if count == 0 {
            rest.width = first.len();
        }
        rest.push(&first).map_err(|error| error.at(start.start))?;
        rest.entries.rotate_right(rest.width);
        Ok(rest)
    }
}
