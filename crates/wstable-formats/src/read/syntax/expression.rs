//! The grammar of expressions. From the loosest to the tightest: options, comparisons, `:`, `|`, `..`, sums, products
//! and juxtaposition, and then powers, subscripts and calls.

use std::ops::Range;

use hashbrown::HashSet;
use wstable_core::Budget;

use super::alphabet::{LOWERED_DIGITS, RAISED_DIGITS, small_digits};
use super::dialect::{Dialect, System};
use super::token::{Gap, Kind, Tokens};
use super::tree::{Bracket, Expr, Join, Node, Operator};
use crate::read::error::ReadError;
use crate::read::limits::{check_nesting, check_operands};

/// Words that are never a factor after a space.
const STOP_WORDS: [&str; 17] = [
    "in", "of", "over", "and", "where", "for", "if", "do", "then", "else", "cat", "meet", "div", "mod", "eq", "ne",
    "be",
];

pub(super) type Parsed<'a> = Result<Expr<'a>, ReadError>;

pub(crate) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    /// The innermost bracket.
    pub(super) within: Bracket,
    pub(super) depth: usize,
    pub(super) operands: usize,
    /// No fast path is tried before this offset.
    pub slow_until: usize,
    /// The names that the statements so far have assigned.
    pub(super) assigned: HashSet<&'a str>,
    /// Whether a line such as `ring: K[x]` has shown the text to be one of our reports.
    pub(super) is_report: bool,
    /// Whether it takes a statement in [pieces](super::pieces).
    pub(super) is_skimming: bool,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(source: &'a str, range: Range<usize>, dialect: &'static Dialect) -> Self {
        let tokens = Tokens::new(source, range, dialect);
        Self {
            tokens,
            within: Bracket::Bare,
            depth: 0,
            operands: 0,
            slow_until: 0,
            assigned: HashSet::new(),
            is_report: false,
            is_skimming: false,
        }
    }

    /// The same parser, with its cursor [watching](Tokens::watching) `budget`.
    pub(crate) fn watching(self, budget: &'a Budget) -> Self {
        Self { tokens: self.tokens.watching(budget), ..self }
    }

    pub(super) fn system(&self) -> System {
        self.tokens.dialect.system
    }

    pub(super) fn descend(&mut self) -> Result<(), ReadError> {
        self.depth += 1;
        // A bracket may stand in a call, which may stand in a subscript.
        check_nesting(self.depth / 2).map_err(|error| error.at(self.tokens.start))
    }

    /// Whether the operator at the cursor belongs to what stands before it.
    fn goes_on(&self) -> bool {
        let is_sign = || self.tokens.kind == Kind::Symbol('-') && self.tokens.next().gap == Gap::None;
        match (self.within, self.tokens.gap) {
            (_, Gap::None) => true,
            (Bracket::Bars, _) => !is_sign(),
            (Bracket::Bare | Bracket::Listing, Gap::Line) => {
                self.tokens.dialect.lines_run_on
                    && !(self.system() == System::Plain && self.within == Bracket::Bare && is_sign())
            }
            _ => true,
        }
    }

    pub(crate) fn expression(&mut self) -> Parsed<'a> {
        self.infix(0)
    }

    /// One expression within a bracket that the caller has opened.
    pub(crate) fn list_item(&mut self) -> Parsed<'a> {
        self.operands = 0;
        self.inside(Bracket::Round, Self::expression)
    }

    fn infix(&mut self, least: u8) -> Parsed<'a> {
        let (depth, mut left) = (self.depth, self.sum()?);
        loop {
            let (operator, strength) = match (self.tokens.kind, self.tokens.text) {
                (Kind::Arrow, _) => (Operator::Option, 0),
                (Kind::Equal, _) | (Kind::Word, "eq" | "ne") => (Operator::Compare, 1),
                (Kind::Symbol(':'), _) if !self.is_skimming || self.system() != System::Sage => (Operator::Colon, 2),
                (Kind::Symbol('|'), _) if self.within != Bracket::Bars && self.tokens.gap != Gap::Line => {
                    (Operator::Concatenate, 3)
                }
                (Kind::Word, "cat") => (Operator::Concatenate, 3),
                (Kind::Symbol('∩'), _) | (Kind::Word, "meet") => (Operator::Intersect, 3),
                (Kind::Dots, _) => (Operator::Range, 4),
                _ => break,
            };
            if strength < least || !self.goes_on() || (operator == Operator::Compare && self.is_equation()) {
                break;
            }
            self.descend()?;
            self.tokens.advance();
            left = Expr::infix(operator, left, self.infix(strength + u8::from(operator != Operator::Option))?);
        }
        self.depth = depth;
        Ok(left)
    }

    /// Whether the sign at the cursor makes an equation, in a list that has no other use for it.
    pub(super) fn is_equation(&self) -> bool {
        self.system() == System::Plain && matches!(self.tokens.text, "=" | "==")
    }

    /// Moves past any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut is_negative = false;
        while let Kind::Symbol(sign @ ('+' | '-')) = self.tokens.kind {
            is_negative ^= sign == '-';
            self.tokens.advance();
        }
        is_negative
    }

    pub(super) fn sum(&mut self) -> Parsed<'a> {
        let (at, is_negative, first) = (self.tokens.start, self.signs(), self.product()?);
        let more = |parser: &Self| matches!(parser.tokens.kind, Kind::Symbol('+' | '-')) && parser.goes_on();
        if !is_negative && !more(self) {
            return Ok(first);
        }
        let mut summands = vec![(is_negative, at, first)];
        while more(self) {
            let sign = self.tokens.start;
            summands.push((self.signs(), sign, self.product()?));
        }
        Ok(Expr { at, node: Node::Sum(summands) })
    }

    fn join(&self) -> Option<Join> {
        let Tokens { kind, gap, text, .. } = self.tokens;
        let juxtaposed = match gap {
            Gap::None => Some(Join::Touch),
            Gap::Space if self.within != Bracket::Bars => Some(Join::Space),
            _ => None,
        };
        let operator = match kind {
            Kind::Times => Join::Times,
            Kind::Symbol('/') => Join::Divide,
            Kind::Slashes if matches!(self.system(), System::Oscar | System::Plain) => Join::Fraction,
            Kind::Stars => Join::Stars,
            Kind::Slashes | Kind::Symbol('%') => Join::Other,
            Kind::Word if matches!(text, "div" | "mod") && gap == Gap::Space => Join::Other,
            Kind::Word if STOP_WORDS.contains(&text) || self.is_between_pieces() => return None,
            Kind::Word | Kind::Open('(' | '{') | Kind::Fraction => return juxtaposed,
            _ => return None,
        };
        self.goes_on().then_some(operator)
    }

    fn product(&mut self) -> Parsed<'a> {
        let (mut factors, mut join) = (Vec::new(), Join::Times);
        loop {
            let at = self.tokens.start;
            let factor = match self.signs() {
                true => Expr { at, node: Node::Sum(vec![(true, at, self.postfix()?)]) },
                false => self.postfix()?,
            };
            // `ideal "x2"`, `GF 9` and `ideal 0` are calls. After anything else, such an operand is out of place.
            let takes_constant = factor
                .name()
                .is_some_and(|name| (name.len() > 3 && !name.contains(|c: char| c.is_ascii_digit())) || name == "GF")
                && self.within != Bracket::Bars
                && matches!(self.tokens.kind, Kind::Text | Kind::Number | Kind::Symbol('|'))
                && self.tokens.gap != Gap::Line
                && (self.tokens.kind != Kind::Symbol('|') || factor.name() == Some("ideal"));
            let next = if takes_constant { Some(Join::Space) } else { self.join() };
            if next.is_none() && factors.is_empty() {
                return Ok(factor);
            }
            if let Some(next) = next.filter(|next| next.is_juxtaposition()) {
                self.check_juxtaposition(join, &factor, next)?;
            }
            factors.push((join, factor));
            let Some(next) = next else { return Ok(Expr { at: factors[0].1.at, node: Node::Product(factors) }) };
            join = next;
            if !join.is_juxtaposition() {
                self.tokens.advance();
            }
        }
    }

    /// Refuses what is a product on paper and something else in the system. `factor` stands between the two joins.
    fn check_juxtaposition(&self, before: Join, factor: &Expr<'a>, after: Join) -> Result<(), ReadError> {
        let (is_oscar, word) = (self.system() == System::Oscar, self.tokens.text.as_bytes());
        let is_literal = match (&factor.node, word) {
            (Node::Number(_), [b'e' | b'E', b'0'..=b'9', ..])
            | (Node::Number("0"), [b'x' | b'b' | b'o', b'0'..=b'9', ..]) => {
                self.tokens.dialect.has_scientific_numbers && self.within != Bracket::Bars
            }
            _ => false,
        };
        let binds_first =
            matches!(before, Join::Divide | Join::Fraction) || matches!(factor.node, Node::Infix(Operator::Power, _));
        let is_label = || {
            let is_before =
                matches!((&factor.node, factor.items()), (Node::Group(_), [Expr { node: Node::Number(_), .. }]));
            is_before
                || self.tokens.all().take(3).map(|token| token.kind).eq([
                    Kind::Open('('),
                    Kind::Number,
                    Kind::Close('('),
                ])
        };
        let problem = match after {
            Join::Space if self.system() == System::Plain && is_label() => {
                return Err(self
                    .tokens
                    .error("a number in brackets could be a factor or a label")
                    .advise("leave labels out"));
            }
            Join::Touch if is_literal => "the system takes this for a part of the number before it",
            Join::Touch if is_oscar && binds_first => "Julia multiplies this by the number before it first",
            Join::Space if is_oscar && self.within == Bracket::Square => "in Julia this space separates two columns",
            _ => return Ok(()),
        };
        Err(self.tokens.error(problem).advise("write * and brackets"))
    }

    fn postfix(&mut self) -> Parsed<'a> {
        let (depth, mut base) = (self.depth, self.primary()?);
        loop {
            let Tokens { kind, gap, start: at, text, .. } = self.tokens;
            let small = |digits: &str| Expr { at, node: Node::Small(small_digits(text, digits)) };
            let is_powered = matches!(base.node, Node::Infix(Operator::Power, _));
            let is_named =
                base.stem().is_some() && gap != Gap::Line && (gap == Gap::None || self.within != Bracket::Bars);
            let is_long_name = is_named && base.name().is_some_and(|name| name.len() > 2);
            base = match kind {
                Kind::Power | Kind::Raised if is_powered => {
                    return Err(self
                        .tokens
                        .error("systems differ on a power of a power")
                        .advise("put one of them in brackets"));
                }
                Kind::Power if self.goes_on() => {
                    self.tokens.advance();
                    Expr::infix(Operator::Power, base, self.operand("an exponent, which is a whole number from 0 up")?)
                }
                Kind::Raised | Kind::Lowered => {
                    self.tokens.advance();
                    match kind {
                        Kind::Raised => Expr::infix(Operator::Power, base, small(RAISED_DIGITS)),
                        _ => self.subscripted(base, small(LOWERED_DIGITS)),
                    }
                }
                Kind::Symbol('_') if gap == Gap::None => {
                    self.tokens.advance();
                    match self.tokens.eat(Kind::Times) {
                        true => Expr { at: base.at, node: Node::Member(Box::new(base), "*") },
                        false => self.operand("an index").map(|index| self.subscripted(base, index))?,
                    }
                }
                Kind::Symbol('#') if gap != Gap::Line => {
                    self.tokens.advance();
                    Expr::infix(Operator::Entry, base, self.operand("an index")?)
                }
                Kind::Symbol('.') if gap == Gap::None && self.system() != System::Plain && self.has_member() => {
                    self.tokens.advance();
                    let member = self.tokens;
                    if member.kind == Kind::Open('<') {
                        continue;
                    }
                    self.tokens.advance();
                    Expr { at: base.at, node: Node::Member(Box::new(base), member.text) }
                }
                Kind::Open('(') if is_named || (self.is_skimming && gap == Gap::None) => self.applied(base)?,
                Kind::Open('{') if is_long_name => self.applied(base)?,
                Kind::Open('<') if is_named && !self.is_skimming && (is_long_name || gap == Gap::None) => {
                    self.applied(base)?
                }
                Kind::Open('[') if gap != Gap::Line && !is_powered && !matches!(base.node, Node::Number(_)) => {
                    self.applied(base)?
                }
                _ => break,
            };
            self.descend()?;
        }
        self.depth = depth;
        Ok(base)
    }

    /// `base` with a subscript. TeX allows `x^2_1` for `x_1^2`.
    fn subscripted(&self, base: Expr<'a>, index: Expr<'a>) -> Expr<'a> {
        match base.node {
            Node::Infix(Operator::Power, pair)
                if pair[0]
                    .name()
                    .is_some_and(|name| self.system() == System::Plain || !self.assigned.contains(name)) =>
            {
                let [name, exponent] = *pair;
                Expr::infix(Operator::Power, Expr::infix(Operator::Subscript, name, index), exponent)
            }
            node => Expr::infix(Operator::Subscript, Expr { at: base.at, node }, index),
        }
    }

    fn has_member(&self) -> bool {
        let next = self.tokens.next();
        next.gap == Gap::None && matches!(next.kind, Kind::Word | Kind::Number | Kind::Open('<'))
    }

    fn applied(&mut self, base: Expr<'a>) -> Parsed<'a> {
        Ok(Expr { at: base.at, node: Node::Apply(Box::new(base), Box::new(self.bracketed()?)) })
    }

    pub(super) fn leaf(&mut self, node: Node<'a>) -> Parsed<'a> {
        let at = self.tokens.start;
        self.operands += 1;
        check_operands(self.operands).map_err(|error| error.at(at))?;
        self.tokens.advance();
        Ok(Expr { at, node })
    }

    /// An exponent or an index.
    fn operand(&mut self, what: &str) -> Parsed<'a> {
        match self.tokens.kind {
            _ if self.is_between_pieces() => self.no_piece(),
            Kind::Number => self.leaf(Node::Number(self.tokens.text)),
            Kind::Word => self.leaf(Node::Name(self.tokens.text)),
            Kind::Open('(' | '{' | '[') => {
                Ok(Expr { at: self.tokens.start, node: Node::Group(Box::new(self.bracketed()?)) })
            }
            _ => Err(self.tokens.expected(what)),
        }
    }

    fn primary(&mut self) -> Parsed<'a> {
        let Tokens { kind, start: at, text, .. } = self.tokens;
        let next = || self.tokens.next();
        match kind {
            _ if self.is_between_pieces() => self.no_piece(),
            Kind::Number if self.tokens.dialect.powers_bind_to_terms => self.singular_term(),
            Kind::Number => self.leaf(Node::Number(text)),
            Kind::Word if text == "for" && self.system() != System::Plain => Err(self.tokens.expected("a polynomial")),
            Kind::Word if text == "lambda" && self.system() == System::Sage => {
                Err(self.tokens.error("a function or a loop is not followed"))
            }
            Kind::Word if matches!(text, "ZZ" | "Z") && next().kind == Kind::Symbol('/') => self.residue_field(),
            Kind::Word if matches!(text, "symbol" | "global" | "local") && next().kind == Kind::Word => self.symbol(),
            Kind::Symbol(':') if self.system() == System::Oscar && next().kind == Kind::Word => self.symbol(),
            Kind::Symbol('@') if self.system() == System::Oscar && next().kind == Kind::Word => {
                self.tokens.advance();
                self.leaf(Node::Name(&self.tokens.source[at..self.tokens.end]))
            }
            Kind::Word
                if self.system() == System::Cocoa && matches!(text, "ref" | "Ref") && next().kind == Kind::Word =>
            {
                Err(self.tokens.error("a function may change what it is given by `ref`"))
            }
            Kind::Word => self.leaf(Node::Name(text)),
            Kind::Symbol('_') if matches!(next().kind, Kind::Symbol(',') | Kind::Assign) => self.leaf(Node::Name(text)),
            Kind::Text => self.leaf(Node::Text(&text[1..text.len() - 1])),
            Kind::Fraction => {
                self.tokens.advance();
                let (above, below) = (self.operand("a numerator")?, self.operand("a denominator")?);
                Ok(Expr { at, node: Node::Product(vec![(Join::Times, above), (Join::Fraction, below)]) })
            }
            Kind::Open(_) => Ok(Expr { at, node: Node::Group(Box::new(self.bracketed()?)) }),
            Kind::Symbol('|') if self.tokens.source[..at].ends_with('|') => {
                Err(self.tokens.error("`||` is not computed"))
            }
            Kind::Symbol('|') if self.within != Bracket::Bars => self.bars(),
            Kind::Decimal => Err(self
                .tokens
                .error(format!("expected an exact number, but found {text:.20}"))
                .advise("write it as a fraction")),
            Kind::Close('<') if self.tokens.source[..at].ends_with('-') => {
                Err(self.tokens.error("a function or a loop is not followed"))
            }
            _ => Err(self.tokens.expected("a polynomial")),
        }
    }

    fn symbol(&mut self) -> Parsed<'a> {
        self.tokens.advance();
        self.leaf(Node::Symbol(self.tokens.text))
    }

    /// `ZZ/101` or `Z/101Z`, which a bracket of variables follows as a whole.
    fn residue_field(&mut self) -> Parsed<'a> {
        let integers = self.leaf(Node::Name(self.tokens.text))?;
        self.tokens.advance();
        let modulus = self.operand("a prime")?;
        let _ = self.tokens.gap != Gap::Line && (self.tokens.eat_word("Z") || self.tokens.eat_word("ZZ"));
        Ok(Expr { at: integers.at, node: Node::Product(vec![(Join::Times, integers), (Join::Divide, modulus)]) })
    }

    /// Singular takes `1/2x2y` for one token.
    fn singular_term(&mut self) -> Parsed<'a> {
        let touches = |tokens: Tokens<'_>, kind: Kind| tokens.kind == kind && tokens.gap == Gap::None;
        let mut factors = vec![(Join::Times, self.leaf(Node::Number(self.tokens.text))?)];
        if touches(self.tokens, Kind::Symbol('/')) && touches(self.tokens.next(), Kind::Number) {
            self.tokens.advance();
            factors.push((Join::Fraction, self.leaf(Node::Number(self.tokens.text))?));
        }
        if touches(self.tokens, Kind::Word) && self.tokens.next().kind != Kind::Open('(') {
            factors.push((Join::Times, self.leaf(Node::Name(self.tokens.text))?));
        }
        Ok(if factors.len() == 1 {
            factors.remove(0).1
        } else {
            Expr { at: factors[0].1.at, node: Node::Product(factors) }
        })
    }
}
