//! Lists of monomials: bare, in brackets, or wrapped in the constructor of some system.

use wstable_core::Limit;
use wstable_core::internal::exceeded;

use super::ReadError;
use super::document::{Atoms, List};
use super::statement::starts_statement;
use super::term::{Coefficients, Space, Term, exponent, is_bracketed_coefficient, term};
use super::token::{Gap, Kind, Tokens};

const MAX_NESTING: usize = 64;

const IDEAL_WORDS: [&str; 4] = ["ideal", "monomialIdeal", "Ideal", "MonomialIdeal"];
const MATRIX_WORDS: [&str; 3] = ["matrix", "gens", "map"];

/// Whether the cursor is on a constructor of ideals, which may be a method of a ring, as in `R.ideal`.
pub(crate) fn is_ideal_word(mut tokens: Tokens<'_>) -> bool {
    if tokens.kind == Kind::Word && tokens.next().kind == Kind::Symbol('.') {
        tokens = tokens.next().next();
    }
    tokens.kind == Kind::Word && IDEAL_WORDS.contains(&tokens.text)
}

/// The index and the cursor after `I[1]=` or `_[1]=`, as Singular lists an ideal.
pub(crate) fn listed_entry(tokens: Tokens<'_>) -> Option<(&str, Tokens<'_>)> {
    let mut ahead = tokens.next();
    let index =
        (matches!(tokens.kind, Kind::Word | Kind::Symbol('_')) && ahead.eat(Kind::Open('['))).then_some(ahead.text)?;
    (ahead.eat(Kind::Number) && ahead.eat(Kind::Close('[')) && ahead.eat(Kind::Assign)).then_some((index, ahead))
}

fn is_constructor(tokens: &Tokens<'_>) -> bool {
    tokens.kind == Kind::Word
        && tokens.text.len() > 2
        && (IDEAL_WORDS.contains(&tokens.text) || MATRIX_WORDS.contains(&tokens.text))
}

/// The numbers in the bracket at the cursor, if it holds nothing else: how many, whether all are 0 or 1, and the
/// cursor after it.
fn numbers_ahead(mut ahead: Tokens<'_>) -> Option<(usize, bool, Tokens<'_>)> {
    let Kind::Open(bracket) = ahead.kind else { return None };
    ahead.advance();
    let (mut count, mut are_constants) = (0, true);
    while ahead.kind == Kind::Number {
        (count, are_constants) = (count + 1, are_constants && matches!(ahead.text, "0" | "1"));
        ahead.advance();
        ahead.eat(Kind::Symbol(','));
    }
    ahead.eat(Kind::Close(bracket)).then_some((count, are_constants, ahead))
}

pub(crate) fn ambiguous_numbers(tokens: &Tokens<'_>) -> ReadError {
    tokens.error(
        "these numbers could be constants or exponents; write ideal(...) for constants, or [[...]] for exponents",
    )
}

pub(crate) fn second_ideal() -> ReadError {
    ReadError::invalid("a second ideal begins here; give one, or pass --each-line for one on each line")
}

/// Macaulay2 shows `ideal (x , y)` only when another line has an exponent or an index for the gap.
fn check_display_is_whole(open: Tokens<'_>) -> Result<(), ReadError> {
    if open.kind != Kind::Open('(') || open.gap != Gap::Space || open.next().gap != Gap::None {
        return Ok(());
    }
    let line = || open.all().take_while(|token| token.gap != Gap::Line && token.kind != Kind::Symbol(';'));
    let lacks_script = |(word, next): &(Tokens<'_>, Tokens<'_>)| {
        word.kind == Kind::Word && next.gap == Gap::Space && matches!(next.kind, Kind::Symbol(',') | Kind::Close('('))
    };
    match line().zip(line().skip(1)).find(lacks_script) {
        Some((word, _)) => {
            Err(word.error("the gap after this is for an exponent; copy the line above too, or close the gap"))
        }
        None => Ok(()),
    }
}

/// Reads one list into `list`.
pub(crate) struct ListReader<'r, 'a> {
    pub(crate) tokens: &'r mut Tokens<'a>,
    pub(crate) atoms: &'r mut Atoms,
    pub(crate) list: &'r mut List,
    pub(crate) coefficients: Coefficients,
    /// Whether something has said that this is an ideal, so that numbers in it are constants.
    pub(crate) is_ideal: bool,
}

impl ListReader<'_, '_> {
    /// A list in any form.
    pub(crate) fn list(&mut self) -> Result<(), ReadError> {
        let start = *self.tokens;
        if is_ideal_word(start) && !is_constructor(&start) {
            *self.tokens = start.next().next();
        }
        match self.tokens.kind {
            Kind::Open(_) if self.starts_rows(start)? => self.bare()?,
            Kind::Open(_) if is_bracketed_coefficient(start) => self.bare()?,
            Kind::Open(_) | Kind::Symbol('|') => self.enclosed(0)?,
            quote @ Kind::Symbol('"' | '\'') => {
                self.enclosed(0)?;
                while self.tokens.kind == Kind::Symbol(',') && self.tokens.next().kind == quote {
                    self.tokens.advance();
                    self.enclosed(0)?;
                }
            }
            _ if is_constructor(self.tokens) => self.enclosed(0)?,
            _ => self.bare()?,
        }
        if self.list.row_count > 0 && !self.list.ends.is_empty() {
            return Err(start.error("this list mixes monomials with rows of exponents"));
        }
        Ok(())
    }

    /// Whether an outermost bracket of numbers is a row of exponents, and not a list of constants.
    fn starts_rows(&self, start: Tokens<'_>) -> Result<bool, ReadError> {
        let Some((count, are_constants, mut after)) = numbers_ahead(start).filter(|_| !self.is_ideal) else {
            return Ok(false);
        };
        after.eat(Kind::Symbol(','));
        match (count, are_constants) {
            _ if is_bracketed_coefficient(start) => Ok(false),
            _ if numbers_ahead(after).is_some() => Ok(true),
            (0 | 1, true) => Ok(false),
            (2.., false) => Ok(true),
            _ => Err(ambiguous_numbers(&start)),
        }
    }

    fn term(&mut self, space: Space) -> Result<Term, ReadError> {
        term(self.tokens, self.atoms, self.list, self.coefficients, space)
    }

    /// Singular's `I[1]=x2`, `I[2]=xy` and so on. An entry out of turn would replace another.
    pub(crate) fn listing(&mut self) -> Result<(), ReadError> {
        let (name, mut count) = (self.tokens.text, 0usize);
        loop {
            let mut start = *self.tokens;
            start.eat(Kind::Symbol(';'));
            let entry = listed_entry(start).filter(|&(index, _)| count == 0 || index != "1");
            let Some((index, after)) = entry else { return Ok(()) };
            count += 1;
            if start.text != name || index.parse() != Ok(count) {
                return Err(start.error(format!("expected entry {count} of the listing; give all entries, in order")));
            }
            *self.tokens = after;
            self.entry()?;
        }
    }

    fn entry(&mut self) -> Result<(), ReadError> {
        self.term(Space::Multiplies).map(drop)
    }

    /// Monomials or rows with no bracket around them, separated by commas or line breaks.
    fn bare(&mut self) -> Result<(), ReadError> {
        let start = *self.tokens;
        let (mut count, mut has_comma, mut has_variable, mut spaced) = (0usize, false, false, None);
        let mut numbered_lines: usize = 0;
        loop {
            if self.tokens.kind == Kind::Number && self.tokens.gap == Gap::Line && !self.is_ideal {
                numbered_lines += usize::from(self.tokens.next().kind == Kind::Symbol(','));
            }
            if numbers_ahead(*self.tokens).is_some() && !is_bracketed_coefficient(*self.tokens) {
                self.row()?;
            } else {
                let term = self.term(Space::Multiplies)?;
                (count, has_variable, spaced) = (count + 1, has_variable || term.has_variable, spaced.or(term.spaced));
            }
            let comma = self.tokens.eat(Kind::Symbol(','));
            has_comma |= comma;
            if !(comma || self.tokens.gap == Gap::Line) || starts_statement(*self.tokens) {
                break;
            }
        }
        if let Some(offset) = spaced.filter(|_| !has_comma && !self.is_ideal) {
            let message = "this space could multiply or separate; write * for a product, or a comma between generators";
            return Err(ReadError::invalid(message).at(offset));
        }
        if numbered_lines > 1 && has_variable {
            return Err(
                start.error("the numbers that begin these lines could be constants or labels; leave labels out")
            );
        }
        let is_constant = count == 1 && matches!(start.text, "0" | "1");
        if count > 0 && !has_variable && !is_constant && !self.is_ideal && self.tokens.is_boundary() {
            return Err(ambiguous_numbers(&start));
        }
        Ok(())
    }

    fn row(&mut self) -> Result<(), ReadError> {
        let start = self.tokens.start;
        self.tokens.advance();
        while self.tokens.kind == Kind::Number {
            self.list.rows.push(exponent(self.tokens)?);
            self.tokens.eat(Kind::Symbol(','));
        }
        self.tokens.advance();
        self.list.end_row().map_err(|error| error.at(start))
    }

    /// An item of a list: a constructor, something in brackets, bars or quotes, or one monomial.
    fn enclosed(&mut self, depth: usize) -> Result<(), ReadError> {
        let start = *self.tokens;
        if depth > MAX_NESTING {
            return Err(
                ReadError::from(exceeded(Limit::Size, MAX_NESTING as u64, "the nesting of brackets")).at(start.start)
            );
        }
        match start.kind {
            Kind::Word if is_constructor(&start) => self.constructor(depth),
            Kind::Open(_) if is_bracketed_coefficient(start) => self.entry(),
            Kind::Open(bracket) => {
                self.tokens.advance();
                self.items(Kind::Close(bracket), depth)
            }
            Kind::Symbol('"' | '\'') => {
                self.tokens.advance();
                self.items(start.kind, depth)
            }
            Kind::Symbol('|') => {
                self.is_ideal = true;
                self.tokens.advance();
                let (mut count, mut has_variable) = (0usize, false);
                while !self.tokens.eat(Kind::Symbol('|')) {
                    (count, has_variable) = (count + 1, self.term(Space::Separates)?.has_variable || has_variable);
                }
                if count > 1 && !has_variable { Err(ambiguous_numbers(&start)) } else { Ok(()) }
            }
            _ => self.entry(),
        }
    }

    /// Items separated by commas, and the `close` after them.
    fn items(&mut self, close: Kind, depth: usize) -> Result<(), ReadError> {
        // Within one ideal, inner lists add up. Outside, they are several ideals.
        let (is_one_ideal, mut is_first, mut has_inner_list) = (self.is_ideal, true, false);
        while !self.tokens.eat(close) {
            let (start, before) = (*self.tokens, self.list.ends.len());
            match numbers_ahead(*self.tokens).filter(|_| !is_bracketed_coefficient(*self.tokens)) {
                Some(_) if !self.is_ideal => self.row()?,
                Some((2.., false, _)) => return Err(ambiguous_numbers(self.tokens)),
                _ => self.enclosed(depth + 1)?,
            }
            let added = self.list.ends.len() - before;
            has_inner_list |=
                is_constructor(&start) || added > usize::from(!matches!(start.kind, Kind::Open('[' | '{')));
            if has_inner_list && !is_first && !is_one_ideal {
                return Err(second_ideal().at(start.start));
            }
            is_first = false;
            let is_row_on_new_line = self.list.row_count > 0 && self.tokens.gap == Gap::Line;
            if !self.tokens.eat(Kind::Symbol(',')) && self.tokens.kind != close && !is_row_on_new_line {
                return Err(self.tokens.expected("a comma or the closing bracket"));
            }
        }
        Ok(())
    }

    fn constructor(&mut self, depth: usize) -> Result<(), ReadError> {
        let word = self.tokens.text;
        self.is_ideal |= word != "matrix";
        self.tokens.advance();
        let second = self.tokens.next();
        match self.tokens.kind {
            // Oscar: `Ideal generated by`, and one generator on each line.
            Kind::Word if self.tokens.is_word("generated") && second.is_word("by") => {
                *self.tokens = second.next();
                self.bare()
            }
            // Macaulay2: `map(target, source, entries)`.
            Kind::Open('(') if word == "map" => {
                self.tokens.advance();
                for _ in 0..2 {
                    self.tokens.skip_argument();
                    self.tokens.require(Kind::Symbol(','), "the next argument of map")?;
                }
                self.items(Kind::Close('('), depth)
            }
            // Oscar and Magma name the ring first: `ideal(R, [x, y])` and `ideal<R | x, y>`.
            Kind::Open(bracket) if second.kind == Kind::Word && names_ring(second.next()) => {
                *self.tokens = second.next().next();
                self.items(Kind::Close(bracket), depth)
            }
            kind => {
                if depth == 0 {
                    check_display_is_whole(*self.tokens)?;
                }
                self.atoms.declared_short |= kind == Kind::Symbol('"');
                self.enclosed(depth + 1)
            }
        }
    }
}

fn names_ring(after: Tokens<'_>) -> bool {
    after.kind == Kind::Symbol('|') || (after.kind == Kind::Symbol(',') && after.next().kind == Kind::Open('['))
}
