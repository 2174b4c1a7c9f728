//! Statements that are not parsed: where one ends, and which names it may change.

use super::dialect::{BlockEnd, Dialect, System};
use super::token::{Gap, Kind, Tokens};

/// Words that open a block, in lower case. In the systems that end a block with a word, each is matched by one.
#[rustfmt::skip]
const OPENERS: [&str; 14] = [
    "for", "foreach", "while", "if", "function", "procedure", "define", "func", "repeat", "try", "begin", "let", "case",
    "macro",
];

/// Words that go on with a block, or open one only in the other systems.
const OTHERS: [&str; 9] = ["else", "elif", "except", "def", "class", "with", "proc", "static", "do"];

fn is_among(words: &[&str], token: &Tokens<'_>) -> bool {
    token.kind == Kind::Word && words.iter().any(|word| word.eq_ignore_ascii_case(token.text))
}

/// Whether the statement at the cursor is a loop, a branch or a definition.
pub(super) fn is_control_word(first: Tokens<'_>) -> bool {
    match (first.dialect.system, first.text) {
        (System::Singular, "def") | (System::Plain | System::Macaulay2, "Let" | "let" | "class") => false,
        _ => (is_among(&OPENERS, &first) || is_among(&OTHERS, &first)) && first.next().kind != Kind::Assign,
    }
}

/// Whether `word` ends a run, if it stands alone.
pub(crate) fn is_ending(word: &str, dialect: &Dialect) -> bool {
    matches!(word, "exit" | "quit" | "Quit" | "ciao" | "Ciao") || (word == "end" && dialect.block_end != BlockEnd::Word)
}

/// Whether the statement at the cursor is `end`, `exit 0`, `quit()` or the like.
pub(super) fn ends_run(mut token: Tokens<'_>) -> bool {
    if token.is_word("sys") && token.next().kind == Kind::Symbol('.') {
        token = token.next().next();
    }
    if token.kind != Kind::Word || !is_ending(token.text, token.dialect) {
        return false;
    }
    let is_argument =
        |token: &Tokens<'_>| matches!(token.kind, Kind::Open('(') | Kind::Close('(') | Kind::Number | Kind::Text);
    token.next().all().take(8).take_while(|token| !token.is_boundary()).all(|token| is_argument(&token))
}

/// The cursor after the statement that begins at `first`, with any block. It does not stop before `reached`.
pub(super) fn skip_statement(first: Tokens<'_>, reached: usize) -> Tokens<'_> {
    let (block_end, is_control) = (first.dialect.block_end, is_control_word(first));
    let (mut token, mut brackets, mut blocks, mut after_end) = (first, 0_usize, 0_usize, false);
    loop {
        let is_end =
            token.kind == Kind::Word && token.text.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("end"));
        match token.kind {
            Kind::Open('(' | '[' | '{') => brackets += 1,
            Kind::Close('(' | '[' | '{') => brackets = brackets.saturating_sub(1),
            Kind::Word if block_end == BlockEnd::Word && brackets == 0 => match token.text {
                _ if is_end || token.text == "until" => blocks = blocks.saturating_sub(1),
                // Magma closes with `end for`, and Julia also opens with `do`.
                "do" if first.dialect.system == System::Oscar => blocks += 1,
                _ => blocks += usize::from(is_among(&OPENERS, &token) && !(after_end && token.gap != Gap::Line)),
            },
            _ => {}
        }
        let last = token;
        (token, after_end) = (token.next(), is_end);
        let awaits_more = match last.kind {
            Kind::Times if last.line_before().trim_end().ends_with("import") => false,
            Kind::Symbol(',' | '+' | '-') | Kind::Assign | Kind::Times | Kind::Arrow => token.kind != Kind::Symbol(';'),
            Kind::Close('<') => last.source[..last.start].ends_with('-'),
            _ => is_among(&["do", "then", "else", "list"], &last),
        };
        let ends = match (block_end, is_control) {
            (BlockEnd::Indentation, true) => {
                token.gap == Gap::Line && token.line_before().len() <= first.line_before().len()
            }
            (BlockEnd::Brace, true) => last.kind == Kind::Close('{') || token.kind == Kind::Symbol(';'),
            _ => token.is_boundary() && !awaits_more,
        };
        if token.kind == Kind::End || (ends && brackets + blocks == 0 && token.start >= reached) {
            return token;
        }
    }
}

/// The words of a statement.
pub(crate) struct Outline<'a> {
    pub words: Vec<&'a str>,
    /// The words that stand on the left of an assignment, that a loop counts with, or that a function may change.
    pub targets: Vec<&'a str>,
    /// Whether it has `K[x`, `R.<x` or `R<x`.
    pub has_ring_bracket: bool,
}

impl<'a> Outline<'a> {
    pub(crate) fn new(tokens: Tokens<'a>) -> Self {
        let mut outline = Self { words: Vec::new(), targets: Vec::new(), has_ring_bracket: false };
        let (mut clause, mut before) = (0, None::<Tokens<'a>>);
        let (dialect, mut depth) = (tokens.dialect, 0_usize);
        for token in tokens.all() {
            let follows = |words: &[&str]| before.is_some_and(|before| is_among(words, &before));
            if token.is_boundary() || follows(&["do", "then", "else"]) {
                clause = outline.words.len();
            }
            match token.kind {
                Kind::Open('(') => depth += 1,
                Kind::Close('(') => depth = depth.saturating_sub(1),
                // A keyword argument.
                Kind::Assign if dialect.system == System::Sage && depth > 0 && token.text == "=" => {}
                Kind::Word => {
                    outline.words.push(token.text);
                    let is_defined = follows(&["function", "def", "proc", "define"]);
                    let is_counter = follows(&["for"])
                        && dialect.system != System::Macaulay2
                        && token.start - token.line_before().trim_start().len()
                            == before.map_or(0, |before| before.start);
                    let is_lent = match dialect.system {
                        System::Magma => before.is_some_and(|before| before.kind == Kind::Symbol('~')),
                        System::Cocoa => follows(&["ref"]),
                        _ => false,
                    };
                    outline.targets.extend((is_defined || is_counter || is_lent).then_some(token.text));
                }
                Kind::Assign | Kind::Update => {
                    outline.targets.extend(&outline.words[clause..]);
                    clause = outline.words.len();
                }
                Kind::Open(bracket @ ('[' | '<')) if token.gap == Gap::None => {
                    let after_field = before.is_some_and(|before| match before.kind {
                        Kind::Symbol('.') => bracket == '<',
                        Kind::Word if bracket == '<' => before.text != "ideal" && dialect.system == System::Magma,
                        Kind::Word | Kind::Number | Kind::Close('(') => {
                            dialect.system == System::Macaulay2 || matches!(before.text, "QQ" | "ZZ" | "K" | "k")
                        }
                        _ => false,
                    });
                    outline.has_ring_bracket |= after_field && token.next().kind != Kind::Number;
                }
                _ => {}
            }
            before = Some(token);
        }
        outline
    }
}
