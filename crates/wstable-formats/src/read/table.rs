//! Tables with one row of exponents on each line: CSV and its kin, and the matrices of 4ti2 and Frobby.

use wstable_core::{Exponent, Variables};

use super::ReadError;
use super::alphabet::greek_letter;
use super::document::{Document, List, Ring};
use super::list::ambiguous_numbers;
use super::name::name_list;
use super::ring::bracket_ring;
use super::scope::Scope;
use super::term::exponent;
use super::token::{Gap, Kind, Tokens};

/// A title and a header.
const MAX_HEADING_LINES: usize = 2;

/// The tokens of the line at the cursor.
fn line(start: Tokens<'_>) -> impl Iterator<Item = Tokens<'_>> {
    start.all().take_while(move |token| token.start == start.start || token.gap != Gap::Line)
}

fn is_separator(kind: Kind) -> bool {
    matches!(kind, Kind::Symbol(',' | ';' | '&' | '"'))
}

/// How many numbers the line at the cursor has, if it has some and nothing else.
fn numbers_in_line(start: Tokens<'_>) -> Option<usize> {
    let count = |count, token: Tokens<'_>| match token.kind {
        Kind::Number => Some(count + 1),
        kind => is_separator(kind).then_some(count),
    };
    line(start).try_fold(0, count).filter(|&count| count > 0)
}

/// The names on the line at the cursor, if it is a header or a declaration and not prose.
fn header(start: Tokens<'_>) -> Result<Option<Ring>, ReadError> {
    let mut tokens = if start.next().kind == Kind::Assign { start.next().next() } else { start };
    if let Ok(Some(ring)) = bracket_ring(&mut tokens, &Scope::default()) {
        return Ok(Some(ring));
    }
    let (mut tokens, mut names) = (start, Vec::new());
    let ends = line(start).last().map_or(start.start, |last| last.start);
    while tokens.start <= ends && tokens.kind != Kind::End {
        match name_list(&mut tokens) {
            Ok(more) if !more.is_empty() => names.extend(more),
            _ if tokens.eat(Kind::Symbol(';')) || tokens.eat(Kind::Symbol('&')) => {}
            _ => return Ok(None),
        }
    }
    let is_variable = |name: &String| {
        let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        stem.chars().count() == 1 || stem.len() < name.len() || greek_letter(stem).is_some()
    };
    let is_delimited = line(start).filter(|token| is_separator(token.kind)).count() + 1 >= names.len().max(2);
    if !is_delimited && !names.iter().all(is_variable) {
        return Ok(None);
    }
    let variables = Variables::new(names).map_err(|error| ReadError::from(error).at(start.start))?;
    Ok(Some(Ring::new(variables)))
}

/// Whether the line at the cursor is prose, and not the beginning of a list or a statement.
fn is_title(start: Tokens<'_>) -> bool {
    let is_prose = |token: &Tokens<'_>| {
        token.kind == Kind::Word && token.text.chars().take_while(|c| c.is_alphabetic()).count() > 2
    };
    let continues =
        |last: Tokens<'_>| matches!(last.kind, Kind::Open(_) | Kind::Assign | Kind::Symbol(',')) || last.is_word("by");
    let lists = start.text.eq_ignore_ascii_case("generators") || start.is_word("ring");
    line(start).any(|token| is_prose(&token)) && !line(start).last().is_some_and(continues) && !lists
}

/// The table in `text`, or `None` if it is something else.
pub(crate) fn parse_table(text: &str) -> Result<Option<Document>, ReadError> {
    let (mut tokens, mut heading) = (Tokens::new(text), Vec::new());
    let width = loop {
        match numbers_in_line(tokens) {
            Some(width) => break width,
            // A long line is no heading, and reading to its end would double the cost of reading a list.
            None if heading.len() == MAX_HEADING_LINES || line(tokens).nth(1 << 15).is_some() => return Ok(None),
            None => heading.push(tokens),
        }
        tokens.skip_line();
    };
    let first = tokens;
    let mut ring = heading.last().map(|&start| header(start)).transpose()?.flatten();
    if !heading[..heading.len() - usize::from(ring.is_some())].iter().all(|&start| is_title(start)) {
        return Ok(None);
    }

    let mut rows =
        Rows { list: List::at(first.start), first: Vec::new(), only_constants: true, indent: first.tabs_before() };
    while tokens.kind != Kind::End && numbers_in_line(tokens).is_some() {
        rows.read_line(&mut tokens)?;
    }
    // Lines of 0 and 1 also occur among generators. They are constants in a column, or if the list goes on.
    let list_goes_on =
        heading.last().is_some_and(|&start| ends_in_comma(start)) || (has_comma(first) && tokens.kind != Kind::End);
    if (rows.only_constants && (width == 1 || list_goes_on)) || (width == 1 && ring.is_none()) {
        return Ok(None);
    }
    let mut has_trailer = false;
    if tokens.kind != Kind::End && ring.is_none() {
        ring = header(tokens)?;
        has_trailer = ring.is_some();
        if has_trailer {
            tokens.skip_line();
        }
    }
    if tokens.kind != Kind::End {
        let stray = line(tokens).find(|token| token.kind != Kind::Number && !is_separator(token.kind));
        return Err(stray.unwrap_or(tokens).expected("a row of exponents, which are whole numbers from 0 up"));
    }
    let named = ring.as_ref().map(|ring| ring.variables.count());
    let list = rows.finish(first, named, has_trailer)?;
    Ok(Some(Document { ring: ring.map(Into::into), lists: vec![list], ..Document::default() }))
}

fn ends_in_comma(start: Tokens<'_>) -> bool {
    line(start).last().is_some_and(|last| last.kind == Kind::Symbol(','))
}

fn has_comma(start: Tokens<'_>) -> bool {
    line(start).any(|token| token.kind == Kind::Symbol(','))
}

/// The rows so far. The first is kept apart, because in 4ti2's format it gives the size of the others.
struct Rows {
    first: Vec<Exponent>,
    list: List,
    only_constants: bool,
    /// The tabs before the first row. Any more or fewer before another are an empty cell.
    indent: usize,
}

impl Rows {
    fn read_line(&mut self, tokens: &mut Tokens<'_>) -> Result<(), ReadError> {
        // Semicolons separate exponents, unless something else does: then they separate rows.
        let is_separated_otherwise = |token: Tokens<'_>| {
            token.kind == Kind::Number && {
                let next = token.next();
                next.gap != Gap::Line && matches!(next.kind, Kind::Number | Kind::Symbol(','))
            }
        };
        let has_rows = line(*tokens).any(is_separated_otherwise);
        let (mut row, mut start, mut awaits_number) = (Vec::new(), tokens.start, true);
        loop {
            let token = *tokens;
            let tabs = token.tabs_before();
            let follows_empty_cell = if token.gap == Gap::Line { tabs != self.indent } else { tabs > 1 };
            match token.kind {
                _ if follows_empty_cell => return Err(token.error("an exponent is missing before this; write 0")),
                Kind::Number => row.push(exponent(tokens)?),
                Kind::Symbol('"') => tokens.advance(),
                _ if awaits_number => return Err(token.error("an exponent is missing here; write 0")),
                _ => tokens.advance(),
            }
            awaits_number = token.kind != Kind::Number && (awaits_number || token.kind != Kind::Symbol('"'));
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
        self.list.rows.append(row);
        self.list.end_row()
    }

    /// Decides what the first row is. `named` is the number of names, which stand after the rows if `has_trailer`.
    fn finish(mut self, start: Tokens<'_>, named: Option<usize>, has_trailer: bool) -> Result<List, ReadError> {
        let (count, width) = (self.list.row_count, self.list.width.or(named));
        let gives_size =
            matches!(self.first[..], [rows, columns] if rows as usize == count && Some(columns as usize) == width);
        if gives_size && !has_comma(start) && (width != Some(2) || has_trailer) {
            self.list.width = width;
            return Ok(self.list);
        }
        let divides_first = |row: &[Exponent]| row.iter().zip(&self.first).all(|(a, b)| a <= b);
        if gives_size && !has_comma(start) && named.is_none() && !self.list.rows.chunks(2).any(divides_first) {
            let message = "this line could be a monomial, or the size of a 4ti2 matrix; name the variables in a line above \
                           the table for the first, or below it for the second";
            return Err(start.error(message));
        }
        if count == 0 && self.only_constants && named.is_none() && has_comma(start) {
            return Err(ambiguous_numbers(&start));
        }
        if let [rows, columns] = self.first[..]
            && width == Some(columns as usize)
            && columns != 2
        {
            return Err(start.error(format!("this line announces {rows} rows, but {count} follow")));
        }
        self.list.rows.append(&mut self.first);
        self.list.end_row().map_err(|error| error.at(start.start))?;
        let width = self.list.width.unwrap_or(0);
        self.list.rows.rotate_right(width);
        Ok(self.list)
    }
}
