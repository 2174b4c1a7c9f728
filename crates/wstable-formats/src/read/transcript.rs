//! Sessions with Macaulay2, Singular, Sage, Oscar or Magma, copied with their prompts.
//!
//! Most of a transcript is not ours to judge, so each statement is first tried on its own and passed over if it fails.
//! What must not be passed over is a ring or an ideal that we cannot read: the answer would be about an older one.

use hashbrown::HashSet;

use super::ReadError;
use super::document::Document;
use super::list::{is_ideal_word, listed_entry};
use super::ring::bracket_ring;
use super::scope::{Declaration, Scope};
use super::statement::Parser;
use super::token::{Gap, Kind, Tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prompt {
    /// `i3 :`, `>`, `sage:` or `julia>`.
    Input,
    /// Macaulay2's `o3 =`.
    Value,
    /// Macaulay2's `o3 :`.
    Type,
}

/// The prompt at the cursor, and the cursor after it.
pub(crate) fn prompt(tokens: Tokens<'_>) -> Option<(Prompt, Tokens<'_>)> {
    if tokens.gap != Gap::Line {
        return None;
    }
    let second = tokens.next();
    let stem = tokens.text.trim_end_matches(|c: char| c.is_ascii_digit());
    let prompt = match (stem, stem != tokens.text, second.kind) {
        (">", ..) => return Some((Prompt::Input, second)),
        ("i", true, Kind::Symbol(':')) | ("sage", false, Kind::Symbol(':')) | ("julia", false, Kind::Close('<')) => {
            Prompt::Input
        }
        ("o", true, Kind::Assign) => Prompt::Value,
        ("o", true, Kind::Symbol(':')) => Prompt::Type,
        _ => return None,
    };
    Some((prompt, second.next()))
}

/// The text from the cursor up to the next prompt, and the cursor on that prompt.
fn cell(start: Tokens<'_>) -> (Tokens<'_>, Tokens<'_>) {
    let mut end = start;
    while end.kind != Kind::End && prompt(end).is_none() {
        end.skip_line();
    }
    (start.up_to(end), end)
}

/// The transcript in `text`, or `None` if it has no prompt, or no trace of an ideal.
pub(crate) fn parse_transcript(text: &str) -> Result<Option<Document>, ReadError> {
    let (mut preamble, mut next) = cell(Tokens::new(text));
    if next.kind == Kind::End {
        return Ok(None);
    }
    let mut transcript = Transcript::default();
    while preamble.kind != Kind::End {
        transcript.typed(&mut preamble);
    }
    while let Some((prompt, after)) = prompt(next) {
        let tokens;
        (tokens, next) = cell(after);
        match prompt {
            Prompt::Input => transcript.input(tokens),
            Prompt::Value => transcript.value(tokens),
            Prompt::Type => transcript.type_line(tokens),
        }
    }
    transcript.document()
}

/// How a list of monomials came to be in the transcript, from the weakest claim to be the ideal to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It was shown as a list or a matrix.
    Row,
    Typed,
    Shown,
}

/// A statement that may give the ideal.
struct Candidate<'a> {
    statement: Tokens<'a>,
    ring: Option<Declaration>,
    evidence: Evidence,
}

#[derive(Default)]
struct Transcript<'a> {
    scope: Scope<'a>,
    candidates: Vec<Candidate<'a>>,
    /// Why the latest ideal is not among the candidates, if it is not.
    hidden: Option<ReadError>,
    ideal_names: HashSet<&'a str>,
    /// Whether an ideal has been typed or shown since the last input began.
    has_met_ideal: bool,
    /// Whether that input asks for monomials that are no generators of an ideal.
    asks_for_others: bool,
}

impl<'a> Transcript<'a> {
    /// Reads one statement aside, and moves past it if it can be read.
    fn attempt(&mut self, tokens: &mut Tokens<'a>) -> Result<Document, ReadError> {
        let mut parser = Parser { tokens: *tokens, document: Document::default(), scope: &mut self.scope };
        parser.statement()?;
        *tokens = parser.tokens;
        Ok(parser.document)
    }

    /// A line that was typed, and whatever the system printed after it.
    fn input(&mut self, mut tokens: Tokens<'a>) {
        (self.has_met_ideal, self.asks_for_others) = (false, false);
        while tokens.kind != Kind::End && tokens.gap != Gap::Line {
            self.typed(&mut tokens);
        }
        while tokens.kind != Kind::End && !is_ideal_word(tokens) && listed_entry(tokens).is_none() {
            tokens.skip_line();
        }
        if tokens.kind != Kind::End {
            self.shown_ideal(tokens);
        }
    }

    fn typed(&mut self, tokens: &mut Tokens<'a>) {
        let start = *tokens;
        tokens.skip_statement();
        let statement = start.up_to(*tokens);
        tokens.eat(Kind::Symbol(';'));

        let target = if start.next().kind == Kind::Word { start.next() } else { start };
        let name = (target.next().kind == Kind::Assign).then_some(target.text);
        let value = if name.is_some() { target.next().next() } else { start };
        let is_constructor = is_ideal_word(start) || is_ideal_word(value) || listed_entry(start).is_some();
        let is_ring = |token: Tokens<'_>| self.scope.rings.contains_key(token.text);
        self.asks_for_others |= statement.all().any(|token| token.is_word("basis") || is_ring(token));
        let is_new_ring = match start.text {
            // Singular's `ring r = ...` declares one, and Macaulay2's `ring I` only asks for one.
            "ring" => name.is_some(),
            "qring" => true,
            _ => {
                (is_ring(value) && matches!(value.next().kind, Kind::Symbol('/') | Kind::Power))
                    || statement.all().any(|token| builds_ring(token, name.is_some()))
            }
        };

        match self.attempt(&mut { statement }) {
            Ok(document) if is_constructor && !document.lists.is_empty() && !self.uses_a_name(&document) => {
                self.offer(statement, Evidence::Typed);
            }
            Err(error) if is_constructor => self.hide(error),
            _ if is_constructor || name.is_some_and(|name| self.ideal_names.contains(name)) => self.hide(unseen(start)),
            Err(_) if is_new_ring => {
                let message = "this ring is not a polynomial ring that can be read; name the variables with --vars";
                self.scope.ring = Some(Err(start.error(message)));
                name.into_iter().for_each(|name| self.scope.name_ring(name));
            }
            _ => {}
        }
        self.ideal_names.extend(name.filter(|_| is_constructor));
    }

    /// Whether a word is something that was assigned earlier, and so no variable.
    fn uses_a_name(&self, document: &Document) -> bool {
        document.atoms.all.iter().any(|atom| self.scope.names.contains_key(atom.text.as_str()))
    }

    fn shown_ideal(&mut self, statement: Tokens<'a>) {
        match self.attempt(&mut { statement }) {
            Ok(_) => self.offer(statement, Evidence::Shown),
            Err(error) => self.hide(error),
        }
    }

    fn value(&mut self, statement: Tokens<'a>) {
        let mut after = statement;
        if is_ideal_word(statement) {
            self.shown_ideal(statement);
        } else if matches!(statement.kind, Kind::Open('{') | Kind::Symbol('|')) {
            let has_variables = self.attempt(&mut after).is_ok_and(|document| !document.atoms.all.is_empty());
            let has_more_rows = matches!(after.kind, Kind::Symbol('|' | '+'));
            if has_variables && !has_more_rows && !self.asks_for_others {
                self.offer(statement, Evidence::Row);
            }
        } else if self.scope.ring.is_none() {
            self.scope.ring = bracket_ring(&mut after, &self.scope).ok().flatten().map(|ring| Ok(ring.into()));
        }
    }

    /// `Ideal of R` tells that the output was an ideal, and in which ring.
    fn type_line(&mut self, tokens: Tokens<'a>) {
        if !is_ideal_word(tokens) {
            return;
        }
        if !self.has_met_ideal {
            self.hide(unseen(tokens));
        }
        self.has_met_ideal = false;
        let (Some(latest), None) = (self.candidates.last_mut(), &self.hidden) else { return };
        let name = tokens.next().next();
        match (bracket_ring(&mut { name }, &self.scope), &latest.ring) {
            // The declaration says more than this line, which leaves out the degrees.
            (Ok(Some(ring)), Some(Ok(declared))) if declared.variables == ring.variables => {}
            (Ok(Some(ring)), _) => latest.ring = Some(Ok(ring.into())),
            (Ok(None), _) if name.kind == Kind::Word => latest.ring = self.scope.rings.get(name.text).cloned(),
            _ => {}
        }
    }

    /// Stronger evidence replaces weaker. Where several candidates remain, they will have to be the same ideal.
    fn offer(&mut self, statement: Tokens<'a>, evidence: Evidence) {
        let follows_ideal = self.candidates.last().is_some_and(|latest| latest.evidence > Evidence::Row);
        if evidence == Evidence::Row && follows_ideal && self.hidden.is_none() {
            return;
        }
        self.drop_weaker_than(evidence);
        self.candidates.push(Candidate { statement, ring: self.scope.ring.clone(), evidence });
        (self.hidden, self.has_met_ideal) = (None, true);
    }

    fn hide(&mut self, error: ReadError) {
        self.drop_weaker_than(Evidence::Shown);
        (self.hidden, self.has_met_ideal) = (Some(error), true);
    }

    fn drop_weaker_than(&mut self, evidence: Evidence) {
        while self.candidates.pop_if(|latest| latest.evidence < evidence).is_some() {}
    }

    fn document(mut self) -> Result<Option<Document>, ReadError> {
        let mut document = self.hidden.map_or(Ok(Document::default()), Err)?;
        for Candidate { statement, ring, .. } in self.candidates {
            self.scope.ring = ring;
            let mut parser = Parser { tokens: statement, document, scope: &mut self.scope };
            parser.statement()?;
            document = parser.document;
        }
        Ok((!document.lists.is_empty()).then_some(document))
    }
}

/// Whether the cursor is on `K[x`, or in an assignment on a function such as `newRing` or `polynomial_ring`.
fn builds_ring(token: Tokens<'_>, is_assigned: bool) -> bool {
    let next = token.next();
    let is_function = token.text.ends_with("Ring") || (token.kind == Kind::Symbol('_') && next.is_word("ring"));
    (token.kind == Kind::Open('[') && token.gap == Gap::None && next.kind == Kind::Word) || (is_assigned && is_function)
}

fn unseen(tokens: Tokens<'_>) -> ReadError {
    tokens.error("the session computes an ideal here and does not show it; print it there, and copy that")
}
