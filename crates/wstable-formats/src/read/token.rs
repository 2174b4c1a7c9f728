//! The one tokenizer. It drops comments and LaTeX spacing, and gives the spellings of an operator one kind.

use super::ReadError;
use super::alphabet::greek_letter;
use super::error::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A letter, letters and digits, and perhaps `_` with digits.
    Word,
    Number,
    /// Digits in Unicode superscript, and in subscript.
    Raised,
    Lowered,
    Power,
    Times,
    Dots,
    Arrow,
    Assign,
    /// A bracket, known by its opening form: `(`, `[`, `{` or `<`.
    Open(char),
    Close(char),
    Symbol(char),
    End,
}

/// What separates a token from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Line,
}

/// A cursor on one token. Copying it is the way to look ahead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tokens<'a> {
    source: &'a str,
    end: usize,
    pub(crate) start: usize,
    pub(crate) text: &'a str,
    pub(crate) kind: Kind,
    pub(crate) gap: Gap,
}

pub(crate) const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub(crate) const LOWERED_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// What `^` becomes when it is copied from a PDF. Unicode counts it as a letter.
const TYPESET_CARET: char = 'ˆ';

/// What some characters turn out to be.
enum Scanned<'a> {
    Token(Kind, usize),
    /// A word that is spelled otherwise in the source.
    Word(&'a str, usize),
    Blank(Gap, usize),
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        let mut tokens = Self { source, end: 0, start: 0, text: "", kind: Kind::End, gap: Gap::None };
        tokens.advance();
        tokens.gap = Gap::Line;
        tokens
    }

    /// Moves to the next token. Words, numbers, products and powers are nearly all of a long input, and come first.
    #[inline]
    pub(crate) fn advance(&mut self) {
        let (bytes, start) = (self.source.as_bytes(), self.end);
        let (kind, end) = match bytes.get(start) {
            Some(b'a'..=b'z' | b'A'..=b'Z') => (Kind::Word, start + word_length(&self.source[start..])),
            Some(b'0'..=b'9') => (Kind::Number, start + digits_length(&bytes[start..])),
            Some(b'*') if bytes.get(start + 1) != Some(&b'*') => (Kind::Times, start + 1),
            Some(b'^') => (Kind::Power, start + 1),
            _ => return self.advance_past_blanks(),
        };
        (self.start, self.end, self.kind, self.gap) = (start, end, kind, Gap::None);
        self.text = &self.source[start..end];
    }

    fn advance_past_blanks(&mut self) {
        self.gap = Gap::None;
        loop {
            self.start = self.end;
            let rest = &self.source[self.start..];
            let (kind, text, length) = match scan(rest) {
                Scanned::Token(kind, length) => (kind, &rest[..length], length),
                Scanned::Word(word, length) => (Kind::Word, word, length),
                Scanned::Blank(gap, length) => {
                    self.gap = self.gap.max(gap);
                    self.end += length;
                    continue;
                }
            };
            (self.kind, self.text, self.end) = (kind, text, self.start + length);
            return;
        }
    }

    /// If `*` and a letter come within 8 bytes of `offset`: the bytes through the `*`, packed, and where the letter is.
    #[inline]
    pub(crate) fn short_factor(&self, offset: usize) -> Option<(u64, usize)> {
        const ONES: u64 = u64::MAX / 255;
        let rest = self.source.as_bytes().get(offset..)?;
        let window = u64::from_le_bytes(*rest.first_chunk()?);
        // The lowest bit set is the top one of the first byte that is 0 in `others`.
        let others = window ^ (ONES * u64::from(b'*'));
        let stars = others.wrapping_sub(ONES) & !others & (ONES << 7);
        let length = stars.trailing_zeros() as usize / 8 + 1;
        (stars != 0 && rest.get(length)?.is_ascii_alphabetic())
            .then(|| (window & (stars ^ (stars - 1)), offset + length))
    }

    /// Moves on to the token that begins at `offset`.
    #[inline]
    pub(crate) fn jump(&mut self, offset: usize) {
        self.end = offset;
        self.advance();
    }

    /// The cursor on the next token.
    pub(crate) fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// The same cursor, for which the input ends where `end` stands.
    pub(crate) fn up_to(self, end: Self) -> Self {
        let source = &self.source[..end.start];
        if self.start < end.start { Self { source, ..self } } else { Self { source, end: end.start, ..end }.next() }
    }

    /// The cursors on this token and all that follow.
    pub(crate) fn all(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |token| Some(token.next())).take_while(|token| token.kind != Kind::End)
    }

    /// The number of tabs in the blanks before this token, on its line.
    pub(crate) fn tabs_before(&self) -> usize {
        let blanks = self.source[..self.start].bytes().rev().take_while(|byte| matches!(byte, b'\t' | b' '));
        blanks.filter(|&byte| byte == b'\t').count()
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub(crate) fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Word && self.text == word
    }

    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        self.is_word(word) && self.eat(Kind::Word)
    }

    pub(crate) fn require(&mut self, kind: Kind, what: &str) -> Result<(), ReadError> {
        if self.eat(kind) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Reads digits. `None` stands for a number past 64 bits.
    #[inline]
    pub(crate) fn number(&mut self, what: &str) -> Result<Option<u64>, ReadError> {
        let digits = self.text;
        self.require(Kind::Number, what)?;
        Ok(digits.bytes().try_fold(0u64, |value, digit| value.checked_mul(10)?.checked_add((digit - b'0').into())))
    }

    /// Whether a statement cannot go on here.
    pub(crate) fn is_boundary(&self) -> bool {
        self.gap == Gap::Line || matches!(self.kind, Kind::End | Kind::Symbol(';'))
    }

    /// Moves to the first token of the next line.
    pub(crate) fn skip_line(&mut self) {
        self.advance();
        while self.gap != Gap::Line && self.kind != Kind::End {
            self.advance();
        }
    }

    /// Moves to the next semicolon or line that is not within brackets, or after a comma or `=`.
    pub(crate) fn skip_statement(&mut self) {
        let mut depth: usize = 0;
        loop {
            match self.kind {
                Kind::Open('(' | '[' | '{') => depth += 1,
                Kind::Close('(' | '[' | '{') => depth = depth.saturating_sub(1),
                _ => {}
            }
            let goes_on = depth > 0 || matches!(self.kind, Kind::Symbol(',') | Kind::Assign);
            self.advance();
            if self.kind == Kind::End || (self.is_boundary() && !goes_on) {
                return;
            }
        }
    }

    /// Moves to the next comma, semicolon or closing bracket that is not within brackets opened on the way.
    pub(crate) fn skip_argument(&mut self) {
        let mut depth: usize = 0;
        loop {
            match self.kind {
                Kind::End => return,
                Kind::Symbol(',' | ';') | Kind::Close(_) if depth == 0 => return,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.advance();
        }
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::invalid(message).at(self.start)
    }

    #[cold]
    pub(crate) fn expected(&self, what: &str) -> ReadError {
        match self.kind {
            Kind::End => self.error(format!("expected {what}, but the input ends")),
            _ => self.error(format!("expected {what}, but found {}", quoted(self.text))),
        }
    }
}

#[inline]
fn digits_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.find(|c| !wanted(c)).unwrap_or(text.len())
}

#[inline]
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut length = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    if bytes.get(length).is_some_and(|byte| !byte.is_ascii()) {
        length = length_while(text, |c| (c.is_alphabetic() && c != TYPESET_CARET) || c.is_ascii_digit());
    }
    // An index that begins with 0 is left to the parser, which gives it its usual spelling.
    match bytes.get(length..length + 2) {
        Some([b'_', b'1'..=b'9']) => length + 1 + digits_length(&bytes[length + 1..]),
        _ => length,
    }
}

fn scan(rest: &str) -> Scanned<'_> {
    let Some(first) = rest.chars().next() else { return Scanned::Token(Kind::End, 0) };
    let single = |kind| Scanned::Token(kind, first.len_utf8());
    let comment = |close: &str| match rest[2..].find(close) {
        Some(inside) => {
            Scanned::Blank(if rest[2..][..inside].contains('\n') { Gap::Line } else { Gap::Space }, inside + 4)
        }
        None => Scanned::Token(Kind::Symbol('?'), 2),
    };
    match (first, rest.as_bytes().get(1)) {
        ('\n' | '\r' | '\u{2028}', _) => Scanned::Blank(Gap::Line, first.len_utf8()),
        ('$' | '\u{feff}' | '\u{200b}', _) => Scanned::Blank(Gap::None, first.len_utf8()),
        ('^' | TYPESET_CARET, _) => single(Kind::Power),
        _ if first.is_whitespace() => Scanned::Blank(Gap::Space, first.len_utf8()),
        _ if first.is_alphabetic() => Scanned::Token(Kind::Word, word_length(rest)),
        ('0'..='9', _) => Scanned::Token(Kind::Number, digits_length(rest.as_bytes())),
        ('-', Some(b'-')) | ('/', Some(b'/')) | ('#' | '%', _) => {
            Scanned::Blank(Gap::Space, length_while(rest, |c| c != '\n' && c != '\r'))
        }
        ('-', Some(b'*')) => comment("*-"),
        ('/', Some(b'*')) => comment("*/"),
        ('*', Some(b'*')) => Scanned::Token(Kind::Power, 2),
        ('.', Some(b'.')) => Scanned::Token(Kind::Dots, length_while(rest, |c| c == '.')),
        ('=', Some(b'>')) => Scanned::Token(Kind::Arrow, 2),
        (':', Some(b'=')) => Scanned::Token(Kind::Assign, 2),
        (':', _) if rest.starts_with("::=") => Scanned::Token(Kind::Assign, 3),
        ('\\', _) => scan_command(rest),
        ('*' | '·' | '⋅' | '×' | '∗', _) => single(Kind::Times),
        ('…' | '⋯', _) => single(Kind::Dots),
        ('=', _) => single(Kind::Assign),
        ('−' | '–', _) => single(Kind::Symbol('-')),
        ('⊂' | '⊆', _) => Scanned::Word("in", first.len_utf8()),
        ('(' | '[' | '{', _) => single(Kind::Open(first)),
        ('<' | '⟨' | '〈', _) => single(Kind::Open('<')),
        (')', _) => single(Kind::Close('(')),
        (']', _) => single(Kind::Close('[')),
        ('}', _) => single(Kind::Close('{')),
        ('>' | '⟩' | '〉', _) => single(Kind::Close('<')),
        (',', _) => single(Kind::Symbol(',')),
        _ if RAISED_DIGITS.contains(first) => {
            Scanned::Token(Kind::Raised, length_while(rest, |c| RAISED_DIGITS.contains(c)))
        }
        _ if LOWERED_DIGITS.contains(first) => {
            Scanned::Token(Kind::Lowered, length_while(rest, |c| LOWERED_DIGITS.contains(c)))
        }
        _ => single(Kind::Symbol(first)),
    }
}

/// A LaTeX command. One that is unknown becomes a symbol that no rule accepts.
fn scan_command(rest: &str) -> Scanned<'_> {
    let name = &rest[1..][..length_while(&rest[1..], |c| c.is_ascii_alphabetic())];
    let length = 1 + name.len();
    match (name, rest.as_bytes().get(1)) {
        ("", Some(b',' | b';' | b':' | b'!' | b' ' | b'\\' | b'(' | b')' | b'[' | b']')) => {
            Scanned::Blank(Gap::None, 2)
        }
        ("", Some(b'{')) => Scanned::Token(Kind::Open('{'), 2),
        ("", Some(b'}')) => Scanned::Token(Kind::Close('{'), 2),
        ("left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad", _) => {
            Scanned::Blank(Gap::None, length)
        }
        ("langle", _) => Scanned::Token(Kind::Open('<'), length),
        ("rangle", _) => Scanned::Token(Kind::Close('<'), length),
        ("cdot" | "times", _) => Scanned::Token(Kind::Times, length),
        ("dots" | "ldots" | "cdots", _) => Scanned::Token(Kind::Dots, length),
        ("Bbbk", _) => Scanned::Word("K", length),
        ("subset" | "subseteq", _) => Scanned::Word("in", length),
        ("texttt" | "text" | "mathrm" | "mathit" | "mathbb" | "mathbf" | "operatorname", _) => {
            let inside = rest[length..].strip_prefix('{').unwrap_or_default();
            let (word, after) = inside.split_at(length_while(inside, |c| c.is_alphabetic() || c.is_ascii_digit()));
            match after.strip_prefix("}{}").or(after.strip_prefix('}')) {
                Some(after) if word.starts_with(char::is_alphabetic) => Scanned::Word(word, rest.len() - after.len()),
                _ => Scanned::Token(Kind::Symbol('\\'), length),
            }
        }
        _ => greek_letter(name)
            .map_or(Scanned::Token(Kind::Symbol('\\'), length), |letter| Scanned::Word(letter, length)),
    }
}
