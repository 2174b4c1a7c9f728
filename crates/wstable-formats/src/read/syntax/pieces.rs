//! A second, tolerant reading of a statement that the grammar does not cover, to see what it asks about.
//!
//! Brackets keep their meaning, so a call keeps its arguments. Keywords and strange signs only part the pieces.

use super::expression::{Parsed, Parser};
use super::token::{Kind, Tokens};
use super::tree::{Bracket, Expr, Group, Node};
use crate::read::error::ReadError;

#[rustfmt::skip]
const KEYWORDS: [&str; 22] = [
    "for", "foreach", "from", "to", "in", "when", "while", "do", "list", "if", "then", "else", "elif", "and", "or",
    "not", "try", "lambda", "end", "endfor", "endforeach", "endif",
];

/// The names that a loop or a small function in `tokens` has for its own.
pub(crate) fn locals(tokens: Tokens<'_>) -> Vec<&str> {
    let (mut locals, mut run, mut follows_keyword) = (Vec::new(), Vec::new(), false);
    for token in tokens.all() {
        let is_arrow = token.source[token.start..].starts_with("->");
        match token.kind {
            Kind::Word if !is_keyword(token) => run.push(token.text),
            Kind::Symbol(',') | Kind::Close('(') => {}
            Kind::Open('(') if run.is_empty() => {}
            _ => {
                // In `f(L, x -> ...)` the list is no parameter.
                let is_single = is_arrow && !token.source[..token.start].trim_end().ends_with(')');
                let names = run.drain(..).rev().take(if is_single { 1 } else { usize::MAX });
                locals.extend(names.filter(|_| follows_keyword || is_arrow));
                follows_keyword = ["for", "foreach", "lambda"].contains(&&*token.text.to_lowercase());
            }
        }
    }
    locals
}

fn is_keyword(token: Tokens<'_>) -> bool {
    token.kind == Kind::Word && KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(token.text))
}

impl<'a> Parser<'a> {
    /// All that is left, in pieces.
    pub(crate) fn skim(mut self) -> Parsed<'a> {
        (self.is_skimming, self.slow_until) = (true, usize::MAX);
        self.pieces(|_| false)
    }

    /// Whether the cursor, while skimming, is at no part of an expression.
    pub(super) fn is_between_pieces(&self) -> bool {
        let begins = matches!(self.tokens.kind, Kind::Word | Kind::Number | Kind::Text | Kind::Open('(' | '[' | '{'));
        self.is_skimming && (!begins || is_keyword(self.tokens))
    }

    /// What stands for an operand that is missing.
    pub(super) fn no_piece(&self) -> Parsed<'a> {
        Ok(Expr { at: self.tokens.start, node: Node::Pieces(Vec::new()) })
    }

    pub(super) fn skimmed_items(&mut self, bracket: Bracket, close: Kind) -> Result<Group<'a>, ReadError> {
        let mut items = Vec::new();
        while !self.tokens.eat(close) && self.tokens.kind != Kind::End {
            items.push(self.pieces(|kind| kind == close || kind == Kind::Symbol(','))?);
            self.tokens.eat(Kind::Symbol(','));
        }
        Ok(Group::new(bracket, items))
    }

    /// The pieces up to a token that `ends` them. One expression with nothing beside it is itself.
    fn pieces(&mut self, ends: impl Fn(Kind) -> bool) -> Parsed<'a> {
        let (at, mut pieces, mut target, mut is_plain) = (self.tokens.start, Vec::new(), None, true);
        while self.tokens.kind != Kind::End && !ends(self.tokens.kind) {
            if self.is_between_pieces() {
                is_plain = false;
                self.tokens.advance();
                continue;
            }
            // Python's `f"{...}"` has expressions in it.
            let text = self.tokens.next();
            if self.tokens.is_word("f") && text.kind == Kind::Text {
                for (open, _) in text.text.match_indices('{') {
                    let length = text.text[open + 1..].find(['{', '}']).unwrap_or(0);
                    let inside = text.start + open + 1..text.start + open + 1 + length;
                    pieces.push((None, Parser::new(text.source, inside, text.dialect).skim()?));
                }
                is_plain = false;
                self.tokens = text.next();
                continue;
            }
            let piece = self.expression()?;
            if self.tokens.kind == Kind::Assign {
                // A type may stand before the name, and a keyword argument assigns nothing.
                let is_argument = self.tokens.dialect.has_keyword_arguments && self.within == Bracket::Round;
                let name = if let Node::Product(words) = &piece.node { &words[words.len() - 1].1 } else { &piece };
                target = name.name().filter(|_| !is_argument);
            } else {
                let is_whole = self.tokens.is_boundary() || ends(self.tokens.kind);
                pieces.push((target.take().filter(|_| is_whole), piece));
            }
        }
        Ok(if is_plain && pieces.len() == 1 { pieces.remove(0).1 } else { Expr { at, node: Node::Pieces(pieces) } })
    }
}
