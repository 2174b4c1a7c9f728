//! The grammar of what stands in brackets: lists, arguments, the rows of a matrix and equations.

use std::ops::Range;

use super::dialect::System;
use super::expression::{Parsed, Parser};
use super::long_list::{self, Setting};
use super::token::{Gap, Kind, Tokens};
use super::tree::{Bracket, Expr, Group, Node, Operator};
use crate::read::error::ReadError;

impl<'a> Parser<'a> {
    /// Runs `parse` within `bracket`.
    pub(super) fn inside<T>(
        &mut self,
        bracket: Bracket,
        parse: impl FnOnce(&mut Self) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let (outer, depth) = (std::mem::replace(&mut self.within, bracket), self.depth);
        self.depth += 1;
        let parsed = self.descend().and_then(|()| parse(self));
        (self.within, self.depth) = (outer, depth);
        parsed
    }

    pub(super) fn bars(&mut self) -> Parsed<'a> {
        let at = self.tokens.start;
        self.tokens.advance();
        self.inside(Bracket::Bars, |parser| {
            let mut items = Vec::new();
            while !parser.tokens.eat(Kind::Symbol('|')) {
                items.push(parser.sum()?);
            }
            Ok(Expr::group(at, Bracket::Bars, items))
        })
    }

    /// Many items at once, if a fast path can take them.
    pub(super) fn long_list(&mut self, settings: &[Setting]) -> Option<Expr<'a>> {
        let Tokens { source, start: at, kind, .. } = self.tokens;
        if at < self.slow_until || source.len() - at < 64 {
            return None;
        }
        if matches!(kind, Kind::Open(_)) {
            let (rows, after) = long_list::rows(self.tokens).map_err(|until| self.slow_until = until).ok()?;
            self.tokens = after;
            return Some(Expr { at, node: Node::Rows(rows.into()) });
        }
        settings.iter().find_map(|&setting| {
            let (list, end) = long_list::products(self.tokens, setting)
                .map_err(|until| self.slow_until = until.max(self.slow_until))
                .ok()?;
            // On a line of its own, a name or a long word may be a statement.
            let could_be_statement = |spelling: &Range<usize>| {
                let word = &source[spelling.clone()];
                self.assigned.contains(word)
                    || (word.len() > 2
                        && word.bytes().all(|byte| byte.is_ascii_alphabetic() && !b"xyz".contains(&byte)))
            };
            if setting == Setting::Lines && list.spellings.iter().any(could_be_statement) {
                self.slow_until = end;
                return None;
            }
            self.tokens.jump(end);
            Some(Expr { at, node: Node::Monomials(list.into()) })
        })
    }

    /// The rest of an equation whose left side is `left`, as the difference of the two.
    pub(super) fn equation(&mut self, left: Expr<'a>) -> Parsed<'a> {
        let (at, sign) = (left.at, self.tokens.start);
        self.tokens.advance();
        Ok(Expr { at, node: Node::Sum(vec![(false, at, left), (true, sign, self.sum()?)]) })
    }

    pub(super) fn bracketed(&mut self) -> Result<Group<'a>, ReadError> {
        let Kind::Open(open) = self.tokens.kind else { return Err(self.tokens.expected("a bracket")) };
        let bracket = match open {
            '(' => Bracket::Round,
            '[' => Bracket::Square,
            '{' => Bracket::Curly,
            _ => Bracket::Angle,
        };
        self.tokens.advance();
        let items = if self.is_skimming { Self::skimmed_items } else { Self::items };
        self.inside(bracket, |parser| items(parser, bracket, Kind::Close(open)))
    }

    fn items(&mut self, bracket: Bracket, close: Kind) -> Result<Group<'a>, ReadError> {
        let mut group = Group::new(bracket, Vec::new());
        self.operands += 2;
        // Magma names the ring first: `ideal<R | x, y>`, and `[R | x, y]`, where it says nothing new.
        if self.system() == System::Magma
            && self.tokens.kind == Kind::Word
            && self.tokens.next().kind == Kind::Symbol('|')
        {
            group.items.extend((bracket == Bracket::Angle).then_some(self.leaf(Node::Name(self.tokens.text))?));
            self.tokens.advance();
        }
        let mut only_numbers = true;
        while !self.tokens.eat(close) {
            let item = match self.tokens.kind {
                Kind::Dots => self.leaf(Node::Ellipsis)?,
                _ => self.long_list(&[Setting::Bracketed]).map_or_else(|| self.expression(), Ok)?,
            };
            let item = match self.tokens.kind {
                Kind::Assign if self.tokens.dialect.has_keyword_arguments && item.name().is_some() => {
                    self.tokens.advance();
                    Expr::infix(Operator::Option, item, self.expression()?)
                }
                _ if self.is_equation() => {
                    group.has_equation = true;
                    self.equation(item)?
                }
                Kind::Assign => {
                    return Err(self.tokens.error("an assignment within another statement is not followed"));
                }
                _ => item,
            };
            // NumPy prints `[[2. 0.]` and, on the next line, `[1. 1.]]`.
            only_numbers &= matches!(item.node, Node::Number(_));
            let _ = only_numbers && self.tokens.eat(Kind::Symbol('.'));
            let is_row = matches!(item.node, Node::Rows(_))
                || item.items().iter().all(|entry| matches!(entry.node, Node::Number(_)));
            let needs_no_comma = match self.tokens.kind {
                Kind::Number => only_numbers,
                Kind::Open(_) => is_row && self.tokens.gap == Gap::Line,
                _ => matches!(item.node, Node::Ellipsis),
            };
            group.items.push(item);
            let has_semicolons = matches!(self.system(), System::Plain | System::Oscar) && !only_numbers;
            // Julia stacks what a semicolon separates, so the items are not the entries.
            if self.system() == System::Oscar && bracket == Bracket::Square && self.tokens.kind == Kind::Symbol(';') {
                group.bracket = Bracket::Unnumbered;
            }
            let comma = self.tokens.eat(Kind::Symbol(',')) || (has_semicolons && self.tokens.eat(Kind::Symbol(';')));
            group.has_comma |= comma;
            if !(comma || needs_no_comma || self.tokens.kind == close) {
                return Err(self.tokens.expected("a comma or the closing bracket"));
            }
        }
        Ok(group)
    }
}
