//! The grammar of statements: values, assignments, declarations, and the labelled lines of a report.

use super::dialect::System;
use super::expression::{Parsed, Parser};
use super::long_list::Setting;
use super::skip::{ends_run, is_control_word, skip_statement};
use super::token::{Gap, Kind, LINE_TOKENS, Tokens};
use super::tree::{Assignment, Bracket, Expr, Form, Group, Node, Operator, Statement};
use crate::read::error::{ReadError, quoted};

/// Words that begin a statement which changes no value.
const IDLE: [&str; 8] = ["LIB", "needsPackage", "loadPackage", "using", "import", "from", "option", "export"];

const PRINTS: [&str; 5] = ["print", "printf", "Print", "println", "PrintLn"];

/// The labels that bear on the ideal. The other lines of a report say what follows from it.
#[rustfmt::skip]
const LABELS: [&str; 17] = [
    "ring", "variables", "vars", "weights", "grading", "degrees", "characteristic", "field", "order", "generators",
    "minimal generators", "ideal", "equations", "borel generators", "classical borel generators",
    "weights compared first", "degrees of the order",
];

#[rustfmt::skip]
const SINGULAR_TYPES: [&str; 20] = [
    "ring", "qring", "ideal", "poly", "number", "int", "bigint", "intvec", "intmat", "bigintmat", "list", "def", "string",
    "matrix", "module", "vector", "map", "resolution", "link", "cring",
];

/// How many tokens are looked at to see what a line is.
const LOOK_AHEAD: usize = 64;

/// Which side of an assignment a bare list is on. A statement that is only a value counts as a left side.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    /// The names after one of Singular's types.
    Declared,
    Right,
    /// The right side, where one item may stand on each line.
    Lines,
}

/// The index and the cursor after `I[1]=` or `_[1]=`, as Singular lists an ideal.
pub(crate) fn listed_entry(tokens: Tokens<'_>) -> Option<(&str, Tokens<'_>)> {
    let mut ahead = matches!(tokens.kind, Kind::Word | Kind::Symbol('_')).then(|| tokens.next())?;
    let index = ahead.eat(Kind::Open('[')).then_some(ahead.text)?;
    (ahead.eat(Kind::Number) && ahead.eat(Kind::Close('[')) && ahead.text == "=").then(|| (index, ahead.next()))
}

/// Whether `name =` or `name_1 =` is at the cursor.
fn names_ahead(tokens: Tokens<'_>) -> bool {
    let is_index = |token: &Tokens<'_>| {
        token.gap == Gap::None
            && matches!(
                token.kind,
                Kind::Symbol('_') | Kind::Number | Kind::Lowered | Kind::Open('{') | Kind::Close('{')
            )
    };
    let after = || tokens.next().all().take(8).find(|token| !is_index(token));
    tokens.kind == Kind::Word && after().is_some_and(|token| token.kind == Kind::Assign)
}

/// Whether this line and the next each begin with the sign at the cursor and a space.
fn has_bullets(first: Tokens<'_>) -> bool {
    let is_bullet = |token: Tokens<'_>| token.kind == first.kind && token.next().gap == Gap::Space;
    let next_line = || first.next().all().take(LINE_TOKENS).find(|token| token.gap == Gap::Line);
    matches!(first.kind, Kind::Symbol('-' | '+')) && is_bullet(first) && next_line().is_some_and(is_bullet)
}

impl<'a> Parser<'a> {
    /// The next statement. One that cannot be parsed is passed over whole, and comes back as unread.
    pub(crate) fn statement(&mut self) -> Option<Statement<'a>> {
        while self.tokens.eat(Kind::Symbol(';')) {}
        let first = self.tokens;
        if first.kind == Kind::End {
            return None;
        }
        (self.within, self.depth, self.operands) = (Bracket::Bare, 0, 0);
        let form = if self.ends_run(first) {
            self.tokens = skip_statement(first, first.start);
            Form::Ending
        } else if is_control_word(first) {
            self.tokens = skip_statement(first, first.start);
            Form::Control(first.error(format!("the statement that begins with {} is not followed", quoted(first.text))))
        } else {
            self.form().and_then(|form| self.end().map(|()| form)).unwrap_or_else(|error| {
                self.tokens = skip_statement(first, self.tokens.start);
                Form::Unread(error)
            })
        };
        Some(Statement { range: first.start..self.tokens.start, form })
    }

    fn ends_run(&self, first: Tokens<'a>) -> bool {
        ends_run(first) && !self.assigned.contains(first.text)
    }

    /// All that is left, as one value.
    pub(crate) fn only_value(&mut self) -> Parsed<'a> {
        let value = self.value(Side::Right)?;
        self.tokens.require(Kind::End, "a comma or the end").map(|()| value)
    }

    /// The value that a system has printed at the cursor, up to the end of a line.
    pub(crate) fn printed_value(&mut self) -> Parsed<'a> {
        let value = self.value(Side::Right)?;
        if self.tokens.is_boundary() { Ok(value) } else { Err(self.tokens.expected("a comma or the end of the line")) }
    }

    /// In a sentence, a statement may end with a full stop, or with a comma or a word before the next.
    fn end(&mut self) -> Result<(), ReadError> {
        let comma = self.tokens.eat(Kind::Symbol(',')) || self.tokens.eat(Kind::Symbol('.'));
        let joined = self.tokens.eat_word("and") || self.tokens.eat_word("where");
        if !(comma || joined || self.tokens.is_boundary()) {
            return Err(self.tokens.expected("a comma or the end of the line"));
        }
        // The system would take such a line for a new statement, and a person for more of this one.
        match self.tokens.kind {
            Kind::Symbol('+' | '-' | '/') | Kind::Times | Kind::Power => Err(self
                .tokens
                .error("this line could go on with the one before")
                .advise("move its operator to the end of that")),
            _ => Ok(()),
        }
    }

    /// The words before a colon, in lower case, and the cursor after it.
    pub(super) fn label(&self, start: Tokens<'a>) -> Option<(String, Tokens<'a>)> {
        let is_word = |token: &Tokens<'_>| matches!(token.kind, Kind::Word | Kind::Symbol('-'));
        let (count, colon) = start.line().take(9).enumerate().find(|(_, token)| !is_word(token))?;
        // `I:x` and `I : x` are quotients.
        let is_quotient = self.assigned.contains(start.text)
            || colon.kind != Kind::Symbol(':')
            || (count == 1 && start.text.len() <= 2 && (colon.gap != Gap::None || colon.next().gap == Gap::None));
        let words = || start.all().take(count).map(|word| word.text).collect::<Vec<&str>>();
        (start.kind == Kind::Word && !is_quotient).then(|| (words().join(" ").to_lowercase(), colon.next()))
    }

    fn form(&mut self) -> Result<Form<'a>, ReadError> {
        let (first, second) = (self.tokens, self.tokens.next());
        if let Some((label, after)) = self.label(first) {
            self.tokens = after;
            return Ok(self.labelled(label));
        }
        let is_keyword = first.kind == Kind::Word
            && second.gap != Gap::Line
            && matches!(second.kind, Kind::Word | Kind::Open('(') | Kind::Text);
        if is_keyword && PRINTS.contains(&first.text) {
            self.tokens = second;
            return self.bare(Side::Right).map(Form::Print);
        }
        match first.text {
            word if is_keyword && IDLE.contains(&word) => {
                self.tokens = skip_statement(first, first.start);
                Ok(Form::Idle)
            }
            "use" | "Use" | "setring" if is_keyword => {
                self.tokens = second;
                Ok(Form::Use(Box::new(self.assignment(None)?)))
            }
            "Let" | "let" | "Consider" | "consider" | "time" | "elapsedTime" if is_keyword => {
                self.tokens = second;
                self.eat_ideal_noun("the");
                self.assignment(None)
            }
            // Frobby's `monos` format.
            "vars" if self.system() == System::Plain && (is_keyword || second.kind == Kind::Symbol(';')) => {
                self.tokens = second;
                let names = if is_keyword {
                    self.value(Side::Right)?
                } else {
                    Expr::group(first.start, Bracket::Bare, Vec::new())
                };
                Ok(Form::Labelled("variables".into(), Ok(names)))
            }
            word if self.system() == System::Singular
                && second.kind == Kind::Word
                && SINGULAR_TYPES.contains(&word) =>
            {
                self.tokens = second;
                self.assignment(Some(word))
            }
            _ if listed_entry(first).is_some()
                && self.assigned.contains(first.text)
                && first.line().take(LINE_TOKENS).any(|token| token.kind == Kind::Symbol(';')) =>
            {
                Err(first
                    .error("expected entry 1 of a listing, as an assignment to one entry is not followed")
                    .advise("give all entries, in order"))
            }
            _ if listed_entry(first).is_some() => self.value(Side::Right).map(Form::Value),
            _ => self.assignment(None),
        }
    }

    /// In a report, a value runs up to the next label.
    fn labelled(&mut self, label: String) -> Form<'a> {
        let first = self.tokens;
        self.is_report |= matches!(&*label, "ring" | "variables" | "vars");
        // What follows a title speaks for itself.
        if !self.is_report && !LABELS.contains(&&*label) && self.assigns(first, false) {
            return Form::Idle;
        }
        let value = match self.is_report && !LABELS.contains(&&*label) {
            true => Err(first.error("this line of a report is no ideal")),
            false => self.value(Side::Lines).and_then(|value| match self.tokens.kind {
                kind if self.tokens.is_boundary() || kind == Kind::Symbol('.') => Ok(value),
                _ => Err(self.tokens.expected("a comma or the end of the line")),
            }),
        };
        if value.is_err() && self.is_report {
            self.tokens = first;
            let ends = |parser: &Self, token: Tokens<'a>| match token.kind {
                Kind::Symbol(';') => parser.label(token.next()).is_some(),
                kind => {
                    kind == Kind::End
                        || (token.gap == Gap::Line && (parser.label(token).is_some() || names_ahead(token)))
                }
            };
            while !ends(self, self.tokens) {
                self.tokens.advance();
            }
        } else if value.is_err() {
            self.tokens = skip_statement(first, self.tokens.start);
        }
        if self.is_report && !LABELS.contains(&&*label) { Form::Idle } else { Form::Labelled(label, value) }
    }

    fn assignment(&mut self, declared: Option<&'a str>) -> Result<Form<'a>, ReadError> {
        let mut last = if declared.is_some() { self.bare(Side::Declared)? } else { self.value(Side::Left)? };
        let (mut left, sign) = (Vec::<Expr<'a>>::new(), self.tokens.text);
        while self.tokens.kind == Kind::Assign && last.is_target() {
            self.tokens.advance();
            left.push(last);
            last = self.value(if self.tokens.gap == Gap::Line { Side::Lines } else { Side::Right })?;
        }
        if self.tokens.kind == Kind::Update || (left.is_empty() && self.tokens.kind == Kind::Assign) {
            return Err(self
                .tokens
                .error(format!("an assignment by {} to this is not followed", quoted(self.tokens.text))));
        }
        let right = match (left.is_empty(), declared) {
            (true, None) => return Ok(Form::Value(last)),
            (true, Some(_)) => {
                left.push(last);
                None
            }
            _ => Some(last),
        };
        let is_known = |target: &Expr<'a>| target.unwrapped().stem().is_some_and(|name| self.assigned.contains(name));
        if self.tokens.dialect.equals_compares && sign == "=" && left.first().is_some_and(is_known) {
            return Ok(Form::Idle);
        }
        self.assigned.extend(left.iter().flat_map(Expr::items).filter_map(Expr::stem));
        Ok(Form::Assignment(Assignment { declared, left, sign, right }))
    }

    /// A bare list or an ideal in words, and any ring that is named after it.
    fn value(&mut self, side: Side) -> Parsed<'a> {
        if listed_entry(self.tokens).is_some() {
            return self.inside(Bracket::Listing, Self::listing);
        }
        let value = match self.ideal_in_words()? {
            Some(ideal) => ideal,
            None => self.bare(side)?,
        };
        self.eat_ideal_noun("be a");
        self.eat_ideal_noun("be an");
        if !(self.tokens.is_word("in") || self.tokens.is_word("of")) {
            return Ok(value);
        }
        self.tokens.advance();
        Ok(Expr::infix(Operator::Within, value, self.ring_after_ideal()?))
    }

    /// One item on each line, as OSCAR shows an ideal.
    pub(super) fn lines(&mut self) -> Parsed<'a> {
        self.bare(Side::Lines)
    }

    /// Singular's `I[1]=x2`, `I[2]=xy` and so on. An entry out of turn would replace another.
    fn listing(&mut self) -> Parsed<'a> {
        let (first, mut items) = (self.tokens, Vec::new());
        loop {
            let mut start = self.tokens;
            start.eat(Kind::Symbol(';'));
            let entry = listed_entry(start).filter(|&(index, _)| items.is_empty() || index != "1");
            let Some((index, after)) = entry else { return Ok(Expr::group(first.start, Bracket::Listing, items)) };
            if start.text != first.text || index.parse() != Ok(items.len() + 1) {
                return Err(start
                    .error(format!("expected entry {} of the listing", items.len() + 1))
                    .advise("give all entries, in order"));
            }
            self.tokens = after;
            items.push(self.expression()?);
        }
    }

    /// Whether what is at the cursor, after a line break or a semicolon, is no further item of a bare list.
    fn starts_statement(&self, first: Tokens<'a>, has_equation: bool) -> bool {
        if !matches!(first.kind, Kind::Word | Kind::Symbol('_')) {
            return matches!(first.kind, Kind::End | Kind::Symbol(';' | '|'));
        }
        let second = first.next();
        if matches!(second.kind, Kind::Times | Kind::Power) && !self.assigned.contains(first.text) {
            return false;
        }
        let is_long = first.text.len() > 2
            && first.text.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !first.text.bytes().all(|byte| b"xyz".contains(&byte));
        let is_call = second.gap != Gap::Line
            && matches!(second.kind, Kind::Word | Kind::Text | Kind::Open(_) | Kind::Symbol('.'));
        (is_long && is_call) || self.ends_run(first) || self.assigns(first, has_equation)
    }

    /// Whether the statement at `first` has a label or an assignment.
    fn assigns(&self, first: Tokens<'a>, has_equation: bool) -> bool {
        let mut rest = first.line().take(LOOK_AHEAD).take_while(|token| token.kind != Kind::Symbol(';'));
        self.label(first).is_some()
            || (!has_equation && rest.any(|token| matches!(token.kind, Kind::Assign | Kind::Update)))
    }

    /// Whether a list has ended with the comma before `first`. A call on the next line is one more item.
    fn ends_after_comma(&self, first: Tokens<'a>, has_equation: bool) -> bool {
        let may_be_item =
            first.kind == Kind::Word && (self.system() != System::Plain || first.next().kind != Kind::Word);
        self.starts_statement(first, has_equation)
            && (!may_be_item || self.ends_run(first) || self.assigns(first, has_equation))
    }

    /// Items with no bracket around them. Commas separate them, or else line breaks or semicolons.
    fn bare(&mut self, side: Side) -> Parsed<'a> {
        let (at, mut group) = (self.tokens.start, Group::new(Bracket::Bare, Vec::new()));
        // What begins with a name or a function is a statement of a script, and the next line is another.
        let is_list = side == Side::Lines || (side == Side::Left && !self.is_script_line());
        let settings: &[Setting] = if is_list { &[Setting::Commas, Setting::Lines] } else { &[Setting::Commas] };
        if is_list && self.system() == System::Plain && has_bullets(self.tokens) {
            return Err(self
                .tokens
                .error("the signs that begin these lines could be bullets")
                .advise("leave them out, or write the sum on one line"));
        }
        let (mut are_targets, mut only_numbers, mut has_sum, mut numbered_lines) = (true, true, false, 0);
        loop {
            let first = self.tokens;
            numbered_lines += usize::from(
                first.kind == Kind::Number && first.gap == Gap::Line && first.next().kind == Kind::Symbol(','),
            );
            let mut item = match first.kind {
                Kind::Dots if !group.items.is_empty() => {
                    self.tokens.advance();
                    Expr { at: first.start, node: Node::Ellipsis }
                }
                _ => self.long_list(settings).map_or_else(|| self.expression(), Ok)?,
            };
            are_targets &= item.is_target() && self.tokens.text != "==";
            if matches!(side, Side::Left | Side::Lines) && !are_targets && matches!(self.tokens.text, "=" | "==") {
                (item, group.has_equation) = (self.equation(item)?, true);
            }
            only_numbers &= matches!(item.node, Node::Number(_));
            has_sum |= matches!(&item.node, Node::Sum(summands) if summands.len() > 1);
            let is_list_itself =
                matches!(&item.node, Node::Group(inner) if inner.items.len() != 1 || inner.bracket != Bracket::Round);
            let is_row = matches!(item.node, Node::Rows(_))
                || item.items().iter().all(|entry| matches!(entry.node, Node::Number(_)));
            let is_ring = matches!(&item.node, Node::Apply(_, inner) if inner.bracket == Bracket::Square && !inner.items.iter().all(|index| matches!(index.node, Node::Number(_))));
            group.items.push(item);

            let (here, next) = (self.tokens, self.tokens.next());
            let may_go_on = is_list && !is_ring && (is_row || !is_list_itself);
            self.tokens = match here.kind {
                Kind::Symbol(',')
                    if matches!(side, Side::Right | Side::Lines) && !group.has_equation && names_ahead(next) =>
                {
                    break;
                }
                Kind::Symbol(',') if next.is_word("and") || next.is_word("where") => break,
                Kind::Symbol(',')
                    if next.is_boundary() && self.ends_after_comma(next, group.has_equation || side == Side::Left) =>
                {
                    group.has_comma |= group.items.len() > 1 || next.kind == Kind::End;
                    self.tokens = next;
                    break;
                }
                Kind::Symbol(',') => {
                    group.has_comma = true;
                    next
                }
                Kind::Symbol(';')
                    if may_go_on && !group.has_comma && !self.starts_statement(next, group.has_equation) =>
                {
                    if next.line().take(LOOK_AHEAD).any(|token| token.kind == Kind::Symbol(',')) {
                        break;
                    }
                    next
                }
                Kind::Number if only_numbers && here.gap == Gap::Space => here,
                Kind::Symbol('-') if may_go_on && has_sum && group.has_comma => {
                    return Err(here
                        .error("this line could go on with the one before, or be a new generator")
                        .advise("end that one with its sign or a comma"));
                }
                _ if may_go_on
                    && here.gap == Gap::Line
                    && !here.is_word("of")
                    && !self.starts_statement(here, group.has_equation) =>
                {
                    here
                }
                _ => break,
            };
        }
        if numbered_lines > 1 && !only_numbers && side == Side::Left {
            return Err(ReadError::invalid("the numbers that begin these lines could be constants or labels")
                .advise("leave labels out")
                .at(at));
        }
        Ok(Expr { at, node: Node::Group(Box::new(group)) })
    }

    fn is_script_line(&self) -> bool {
        let (first, second) = (self.tokens, self.tokens.next());
        let is_call = matches!(second.kind, Kind::Word | Kind::Text | Kind::Open(_) | Kind::Symbol('.'))
            && second.gap != Gap::Line;
        let is_function = first.text.len() > 2
            && is_call
            && !first.text.bytes().all(|byte| b"xyz".contains(&byte) || byte.is_ascii_digit());
        first.kind == Kind::Word
            && (is_function || (self.assigned.contains(first.text) && second.kind != Kind::Open('[')))
    }
}
