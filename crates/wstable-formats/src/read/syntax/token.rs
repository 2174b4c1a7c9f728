//! The one tokenizer. It drops comments and TeX's spacing, and gives the spellings of an operator one kind.

use std::ops::Range;

use wstable_core::Budget;
use wstable_core::internal::check_cancelled;

use super::alphabet::{LOWERED_DIGITS, RAISED_DIGITS, greek_letter};
use super::dialect::{Dialect, PLAIN, System};
use crate::read::error::{ReadError, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A letter, then letters and digits, then any primes.
    Word,
    /// A whole number. Its text is the digits, without any `.0`.
    Number,
    Decimal,
    /// A string with its quotes.
    Text,
    /// Digits in Unicode superscript, and in subscript.
    Raised,
    Lowered,
    Power,
    Times,
    /// `**`, where that is no power.
    Stars,
    /// `//`, and TeX's `\frac`.
    Slashes,
    Fraction,
    Dots,
    Arrow,
    Equal,
    Assign,
    /// `+=` and its kin.
    Update,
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
    /// All the text up to where the cursor must stop. Offsets count from its start.
    pub source: &'a str,
    pub dialect: &'static Dialect,
    pub start: usize,
    pub end: usize,
    pub text: &'a str,
    pub kind: Kind,
    pub gap: Gap,
    /// Whether `2E+00` is one number, and no polynomial.
    is_table: bool,
    budget: Option<&'a Budget>,
}

/// What `^` becomes when it is copied from a PDF. Unicode counts it as a letter.
const TYPESET_CARET: char = 'ˆ';

/// How far a cursor looks back along its line, which may be very long.
const LOOK_BACK: usize = 256;

/// How many tokens of a line are searched for a mark.
pub(super) const LINE_TOKENS: usize = 1 << 12;

/// In a longer text, it would cost too much to search for the words of each comment.
const MOST_SEARCHED_BYTES: usize = 1 << 16;

/// What some characters turn out to be.
enum Scanned<'a> {
    Token(Kind, usize),
    /// A token whose text is not all of these characters.
    Spelled(Kind, &'a str, usize),
    Blank(Gap, usize),
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(source: &'a str, range: Range<usize>, dialect: &'static Dialect) -> Self {
        Self::first(&source[..range.end], range.start, dialect, false)
    }

    pub(crate) fn of_table(source: &'a str) -> Self {
        Self::first(source, 0, &PLAIN, true)
    }

    fn first(source: &'a str, start: usize, dialect: &'static Dialect, is_table: bool) -> Self {
        let (text, kind, gap) = ("", Kind::End, Gap::None);
        Self {
            gap: Gap::Line,
            ..Self { source, dialect, start, end: start, text, kind, gap, is_table, budget: None }.next()
        }
    }

    /// The same cursor, for which the text ends once `budget` is cancelled. That ends every loop over tokens, so the
    /// caller must check the budget before it trusts what was read.
    pub(crate) fn watching(self, budget: &'a Budget) -> Self {
        Self { budget: Some(budget), ..self }
    }

    #[inline]
    pub(super) fn is_cancelled(&self) -> bool {
        self.budget.is_some_and(|budget| check_cancelled(budget).is_err())
    }

    pub(crate) fn advance(&mut self) {
        self.gap = Gap::None;
        loop {
            self.start = if self.is_cancelled() { self.source.len() } else { self.end };
            let (kind, text, length) = match self.scan() {
                Scanned::Token(kind, length) => (kind, &self.source[self.start..][..length], length),
                Scanned::Spelled(kind, text, length) => (kind, text, length),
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

    /// Moves on to the first token at or after `offset`, which follows an operand.
    pub(crate) fn jump(&mut self, offset: usize) {
        (self.end, self.kind) = (offset, Kind::Word);
        self.advance();
    }

    /// The cursor on the next token.
    pub(crate) fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// The cursors on this token and all that follow.
    pub(crate) fn all(self) -> impl Iterator<Item = Self> + Clone {
        std::iter::successors(Some(self), |token| Some(token.next())).take_while(|token| token.kind != Kind::End)
    }

    /// The cursors on this token and the rest of its line.
    pub(crate) fn line(self) -> impl Iterator<Item = Self> {
        self.all().take_while(move |token| token.start == self.start || token.gap != Gap::Line)
    }

    /// The end of what stands before this token on its line.
    pub(crate) fn line_before(&self) -> &'a str {
        let near = &self.source[self.source.floor_char_boundary(self.start.saturating_sub(LOOK_BACK))..self.start];
        near.rsplit('\n').next().unwrap_or_default()
    }

    /// Whether this token was written as a TeX command.
    pub(crate) fn is_typeset(&self) -> bool {
        self.source[self.start..].starts_with('\\')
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

    /// Whether a statement can end before this token.
    pub(crate) fn is_boundary(&self) -> bool {
        self.gap == Gap::Line || matches!(self.kind, Kind::End | Kind::Symbol(';'))
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::invalid(message).at(self.start)
    }

    #[cold]
    pub(crate) fn expected(&self, what: &str) -> ReadError {
        if self.is_word("for") && self.dialect.system != System::Plain {
            return self.error("a loop is not followed");
        }
        let found =
            if self.kind == Kind::End { "the input ends".into() } else { format!("found {}", quoted(self.text)) };
        ReadError::expected(format_args!("{what}, but {found}")).at(self.start)
    }

    fn word_length(&self, text: &str) -> usize {
        let is_letter =
            |c: char| (c.is_alphabetic() && c != TYPESET_CARET) || (c == '_' && self.dialect.underscore_is_letter);
        let length = length_while(text, |c| c.is_ascii_digit() || is_letter(c));
        // In no system is `x_{` a name and a bracket, so it is TeX's subscript.
        if length > 1 && text[..length].ends_with('_') && text[length..].starts_with('{') {
            return length - 1;
        }
        let mark = |c: char| c == '\'' || (c == '!' && self.dialect.system == System::Oscar);
        length + length_while(&text[length..], mark)
    }

    /// Whether `mark`, which is at the cursor, begins a comment. `self.kind` is still that of the token before.
    fn begins_comment(&self, mark: &str) -> bool {
        let (before, after) = (&self.source[..self.start], &self.source[self.start + mark.len()..]);
        // What a spreadsheet puts in a cell that it could not compute.
        if mark == "#"
            && ["N/A", "REF!", "DIV/0!", "VALUE!", "NAME?", "NUM!", "NULL!"].iter().any(|code| after.starts_with(code))
        {
            return false;
        }
        let follows_operand = matches!(self.kind, Kind::Word | Kind::Number | Kind::Close(_)) && self.gap != Gap::Line;
        let is_squeezed = follows_operand && self.gap == Gap::None && !after.starts_with(char::is_whitespace);
        if self.dialect.comments.contains(&mark)
            && !(self.dialect.system == System::Plain && is_squeezed && mark.len() == 2)
        {
            return true;
        }
        let is_operator = self.dialect.operators.contains(&mark);
        let awaits_operand = is_operator
            && self.gap != Gap::Line
            && matches!(self.kind, Kind::Assign | Kind::Power | Kind::Times | Kind::Symbol('+' | '-' | '/'));
        if !follows_operand
            && !awaits_operand
            && (self.gap == Gap::Line || !mark.starts_with(['#', '-']) || after.starts_with(' '))
        {
            return true;
        }
        // Words, the last of which is no name of this text.
        let is_prose = |c: char| c.is_alphabetic() || " ,.'!?".contains(c);
        let (words, rest) = after.split_at(length_while(after, is_prose));
        let last = words.split(|c: char| !c.is_alphabetic()).rfind(|word| !word.is_empty()).unwrap_or_default();
        let is_listed = |(at, _): (usize, &str)| {
            before[..at].trim_end().ends_with(['[', '(', '<', ','])
                && before[at + last.len()..].starts_with([']', ')', '>', ','])
        };
        let is_new = || {
            before.len() <= MOST_SEARCHED_BYTES
                && !(is_operator && before.match_indices(last).any(is_listed))
                && ![" =", "=", " :="].iter().any(|sign| before.contains(&format!("{last}{sign}")))
        };
        (rest.is_empty() || rest.starts_with('\n')) && last.len() > 2 && is_new()
    }

    fn scan(&self) -> Scanned<'a> {
        let rest = &self.source[self.start..];
        let Some(first) = rest.chars().next() else { return Scanned::Token(Kind::End, 0) };
        let single = |kind: Kind| Scanned::Token(kind, first.len_utf8());
        let line_comment = || Scanned::Blank(Gap::Space, length_while(rest, |c| c != '\n' && c != '\r'));
        let comment = |close: &str| match rest[2..].find(close) {
            Some(inside) if rest[2..][..inside].contains('\n') => Scanned::Blank(Gap::Line, inside + 4),
            Some(inside) => Scanned::Blank(Gap::Space, inside + 4),
            None => Scanned::Spelled(Kind::Symbol('?'), &rest[..2], rest.len()),
        };
        let system = self.dialect.system;
        let ends_statement = |rest: &str| matches!(rest.trim_start().chars().next(), None | Some(';' | ')'));
        match (first, rest.as_bytes().get(1)) {
            ('a'..='z' | 'A'..='Z', _) => Scanned::Token(Kind::Word, self.word_length(rest)),
            ('0'..='9', _)
                if self.is_table
                    && let Some(length) = scientific_length(rest) =>
            {
                Scanned::Token(Kind::Decimal, length)
            }
            ('0'..='9', _) => scan_number(rest),
            ('\n' | '\r' | '\u{2028}', _) => Scanned::Blank(Gap::Line, first.len_utf8()),
            ('$', None | Some(b'\n' | b' ')) if system == System::Singular && self.kind == Kind::Symbol(';') => {
                Scanned::Spelled(Kind::Word, "quit", 1)
            }
            ('$' | '`' | '\u{feff}' | '\u{200b}' | '\u{2062}', _) => Scanned::Blank(Gap::None, first.len_utf8()),
            ('&' | '~', _) if self.dialect.system == System::Plain => Scanned::Blank(Gap::Space, 1),
            ('^' | TYPESET_CARET, _) => single(Kind::Power),
            ('/' | '"' | '\'', _)
                if let Some(quote) = self.dialect.long_quotes.iter().find(|&&quote| rest.starts_with(quote)) =>
            {
                match rest[quote.len()..].find(quote).map(|inside| inside + 2 * quote.len()) {
                    // On a line of its own it is a comment.
                    Some(length) if self.gap == Gap::Line || self.kind == Kind::End => {
                        Scanned::Blank(Gap::Line, length)
                    }
                    Some(length) => Scanned::Token(Kind::Text, length),
                    None => Scanned::Spelled(Kind::Symbol('?'), quote, rest.len()),
                }
            }
            ('-', Some(b'-')) if system == System::Singular && ends_statement(&rest[2..]) => {
                Scanned::Token(Kind::Update, 2)
            }
            ('-', Some(b'*')) => comment("*-"),
            ('/', Some(b'*')) => comment("*/"),
            ('#', Some(b'=')) if self.dialect.system == System::Oscar => comment("=#"),
            ('-', Some(b'-')) | ('/', Some(b'/')) if self.begins_comment(&rest[..2]) => line_comment(),
            // Sage runs what follows.
            ('%', _) if system == System::Sage && rest.trim_start_matches('%').starts_with("time") => {
                Scanned::Blank(Gap::Space, length_while(rest, |c| !c.is_whitespace()))
            }
            // `x%5E2` comes from a link, and as a comment it would leave `x`.
            ('%', _) if self.gap == Gap::None && is_escape(rest) => single(Kind::Symbol('%')),
            ('#' | '%', _) if self.begins_comment(&rest[..1]) => line_comment(),
            ('/', Some(b'/')) => Scanned::Token(Kind::Slashes, 2),
            ('*', Some(b'*')) => Scanned::Token(if self.dialect.stars_raise { Kind::Power } else { Kind::Stars }, 2),
            ('.', Some(b'.')) => Scanned::Token(Kind::Dots, length_while(rest, |c| c == '.')),
            ('=', Some(b'>')) => Scanned::Token(Kind::Arrow, 2),
            ('=', _) if rest.starts_with("===") || rest.starts_with("=!=") => Scanned::Token(Kind::Equal, 3),
            // In `R.<x>=` the first of the two closes a bracket.
            ('<' | '>', Some(b'=')) if system != System::Plain && (first == '<' || self.gap == Gap::Space) => {
                Scanned::Token(Kind::Equal, 2)
            }
            ('=' | '!', Some(b'=')) => Scanned::Token(Kind::Equal, 2),
            (':', Some(b'=')) => Scanned::Token(Kind::Assign, 2),
            (':', _) if rest.starts_with("::=") => Scanned::Token(Kind::Assign, 3),
            ('+' | '-' | '*' | '/' | '|', Some(b'=')) | ('+', Some(b'+')) => Scanned::Token(Kind::Update, 2),
            ('<', Some(b'-')) if self.dialect.system == System::Macaulay2 => Scanned::Token(Kind::Update, 2),
            ('"' | '\'', _) => scan_string(rest, first),
            ('\\', _) => scan_command(rest),
            ('*' | '·' | '⋅' | '×' | '∗', _) => single(Kind::Times),
            ('…' | '⋯', _) => single(Kind::Dots),
            ('=', _) => single(Kind::Assign),
            ('−' | '–', _) => single(Kind::Symbol('-')),
            ('⊂' | '⊆' | '⊲' | '∈', _) => Scanned::Spelled(Kind::Word, "in", first.len_utf8()),
            ('ℚ' | '𝕜' | '𝕂', _) => Scanned::Spelled(Kind::Word, "K", first.len_utf8()),
            ('ℝ' | 'ℂ', _) => Scanned::Spelled(Kind::Word, if first == 'ℝ' { "R" } else { "C" }, first.len_utf8()),
            ('ℤ', _) => Scanned::Spelled(Kind::Word, "ZZ", first.len_utf8()),
            ('𝔽', _) => Scanned::Spelled(Kind::Word, "F", first.len_utf8()),
            ('(' | '[' | '{', _) => single(Kind::Open(first)),
            ('<' | '⟨' | '〈', _) => single(Kind::Open('<')),
            (')', _) => single(Kind::Close('(')),
            (']', _) => single(Kind::Close('[')),
            ('}', _) => single(Kind::Close('{')),
            ('>' | '⟩' | '〉', _) => single(Kind::Close('<')),
            _ if first.is_whitespace() => Scanned::Blank(Gap::Space, first.len_utf8()),
            _ if first.is_ascii() => single(Kind::Symbol(first)),
            _ if first.is_alphabetic() => Scanned::Token(Kind::Word, self.word_length(rest)),
            _ if RAISED_DIGITS.contains(first) => {
                Scanned::Token(Kind::Raised, length_while(rest, |c| RAISED_DIGITS.contains(c)))
            }
            _ if LOWERED_DIGITS.contains(first) => {
                Scanned::Token(Kind::Lowered, length_while(rest, |c| LOWERED_DIGITS.contains(c)))
            }
            _ => single(Kind::Symbol(first)),
        }
    }
}

#[inline]
fn length_while(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.find(|c| !wanted(c)).unwrap_or(text.len())
}

/// Whether `rest` begins as a sign that was escaped for a link: `%5E`, or `%C2%B2`.
fn is_escape(rest: &str) -> bool {
    match rest.as_bytes() {
        [_, b'0'..=b'7', low, ..] => low.is_ascii_hexdigit(),
        [_, high, low, b'%', ..] => high.is_ascii_hexdigit() && low.is_ascii_hexdigit(),
        _ => false,
    }
}

/// The length of a number such as `2E+00` or `1e3` that fills a cell. `2e+1` is more likely a polynomial in `e`.
fn scientific_length(rest: &str) -> Option<usize> {
    let power = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = power.strip_prefix(['e', 'E'])?;
    let unsigned = digits.strip_prefix(['+', '-']).unwrap_or(digits);
    let (length, is_plain) =
        (length_while(unsigned, |c| c.is_ascii_digit()), power.starts_with('E') || unsigned == digits);
    let ends_cell = unsigned[length..].chars().next().is_none_or(|c| c.is_whitespace() || ",;".contains(c));
    (ends_cell && length > usize::from(!is_plain)).then_some(rest.len() - unsigned.len() + length)
}

fn scan_number(rest: &str) -> Scanned<'_> {
    let whole = length_while(rest, |c| c.is_ascii_digit());
    let after = rest[whole..].strip_prefix('.').unwrap_or_default();
    match after.split_at(length_while(after, |c| c.is_ascii_digit())) {
        ("", _) => Scanned::Token(Kind::Number, whole),
        (zeros, after) if zeros.bytes().all(|digit| digit == b'0') && !after.starts_with(['e', 'E']) => {
            Scanned::Spelled(Kind::Number, &rest[..whole], whole + 1 + zeros.len())
        }
        (_, after) => {
            let power = after.strip_prefix(['e', 'E']).map(|power| power.strip_prefix(['+', '-']).unwrap_or(power));
            let after = power.map_or(after, |power| power.trim_start_matches(|c: char| c.is_ascii_digit()));
            Scanned::Token(Kind::Decimal, rest.len() - after.len())
        }
    }
}

/// A string. Only one in double quotes may run over several lines.
fn scan_string(rest: &str, quote: char) -> Scanned<'_> {
    let mut is_escaped = false;
    let closes =
        |c: char| !std::mem::replace(&mut is_escaped, c == '\\') && (c == quote || (c == '\n' && quote != '"'));
    match rest[1..].find(closes) {
        Some(inside) if rest[1 + inside..].starts_with(quote) => Scanned::Token(Kind::Text, inside + 2),
        _ => Scanned::Token(Kind::Symbol(quote), 1),
    }
}

/// A TeX command. One that is unknown becomes a symbol that no rule accepts.
fn scan_command(rest: &str) -> Scanned<'_> {
    let name = &rest[1..][..length_while(&rest[1..], |c| c.is_ascii_alphabetic())];
    let length = 1 + name.len();
    let word = |word: &'static str| Scanned::Spelled(Kind::Word, word, length);
    // The word that the command takes, and the length of the two together.
    let argument = || {
        let inside = rest[length..].strip_prefix(['{', ' '])?.trim_start_matches(' ');
        let (word, after) = inside.split_at(length_while(inside, |c| c.is_alphanumeric() || c == '*'));
        let after = match rest[length..].starts_with('{') {
            true => after
                .trim_start_matches(' ')
                .strip_prefix('}')
                .map(|after| after.strip_prefix("{}").unwrap_or(after))?,
            false => after,
        };
        word.starts_with(char::is_alphabetic).then_some((word, rest.len() - after.len()))
    };
    match (name, rest.as_bytes().get(1)) {
        ("", Some(b',' | b';' | b':' | b'!' | b' ' | b'\\' | b'(' | b')' | b'[' | b']' | b'\n')) => {
            Scanned::Blank(Gap::None, 2)
        }
        ("", Some(b'{')) => Scanned::Token(Kind::Open('{'), 2),
        ("", Some(b'}')) => Scanned::Token(Kind::Close('{'), 2),
        (
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad" | "displaystyle",
            _,
        ) => Scanned::Blank(Gap::None, length),
        ("langle", _) => Scanned::Token(Kind::Open('<'), length),
        ("rangle", _) => Scanned::Token(Kind::Close('<'), length),
        ("cdot" | "times", _) => Scanned::Token(Kind::Times, length),
        ("dots" | "ldots" | "cdots" | "dotsc", _) => Scanned::Token(Kind::Dots, length),
        ("frac" | "tfrac" | "dfrac", _) => Scanned::Token(Kind::Fraction, length),
        ("coloneqq", _) => Scanned::Token(Kind::Assign, length),
        ("cap", _) => Scanned::Token(Kind::Symbol('∩'), length),
        ("Bbbk" | "kk" | "KK" | "QQ", _) => word("K"),
        ("RR" | "CC", _) => Scanned::Spelled(Kind::Word, name, length),
        ("subset" | "subseteq" | "lhd" | "triangleleft" | "in", _) => word("in"),
        ("begin" | "end", _) => match argument() {
            Some((name, length))
                if ["equation", "align", "gather", "multline", "split", "displaymath"]
                    .iter()
                    .any(|known| name.starts_with(known)) =>
            {
                Scanned::Blank(Gap::Space, length)
            }
            _ => Scanned::Token(Kind::Symbol('\\'), length),
        },
        (
            "texttt" | "text" | "mathrm" | "mathit" | "mathbb" | "mathbf" | "mathfrak" | "mathcal" | "Bold"
            | "operatorname",
            _,
        ) => match argument() {
            Some(("Z", length)) if name == "mathbb" => Scanned::Spelled(Kind::Word, "ZZ", length),
            Some((word, length)) if !word.contains('*') => Scanned::Spelled(Kind::Word, word, length),
            _ => Scanned::Token(Kind::Symbol('\\'), length),
        },
        _ => greek_letter(name).map_or(Scanned::Token(Kind::Symbol('\\'), length), word),
    }
}
