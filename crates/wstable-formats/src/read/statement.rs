//! Scripts and our own reports, as a sequence of statements that declare rings and list monomials.

use super::ReadError;
use super::document::{Document, List, Ring, Role};
use super::list::{ListReader, is_ideal_word, listed_entry};
use super::ring::{bracket_ring, field, integer_list, plain_ring};
use super::scope::Scope;
use super::singular::{printed_ring, singular_ring};
use super::token::{Gap, Kind, Tokens};
use super::transcript::{parse_transcript, prompt};

/// Words that begin a statement which changes neither the ring nor the ideal.
#[rustfmt::skip]
const IGNORED: [&str; 21] = [
    "LIB", "needsPackage", "loadPackage", "restart", "using", "import", "from", "int", "option", "end", "exit", "quit",
    "print", "betti", "res", "dim", "regularity", "poincare", "hilbertSeries", "hilb", "isBorel",
];

/// What our own scripts declare beside an ideal.
const RESULTS: [&str; 3] = ["hilbertNumerator", "hilbertDenominator", "bettiTable"];

/// A script, every statement of which must be understood, or else a transcript.
pub(crate) fn parse_statements(text: &str) -> Result<Document, ReadError> {
    let mut parser = Parser { tokens: Tokens::new(text), document: Document::default(), scope: &mut Scope::default() };
    let mut document = match parser.script() {
        Ok(()) if parser.tokens.kind == Kind::End => parser.document,
        Ok(()) => parse_transcript(text)?.unwrap_or_default(),
        Err(error) => parse_transcript(text)?.ok_or(error)?,
    };
    if document.ring.is_none() && document.ring_error.is_none() {
        document.set_ring(printed_ring(text));
    }
    Ok(document)
}

pub(crate) struct Parser<'s, 'a> {
    pub(crate) tokens: Tokens<'a>,
    pub(crate) document: Document,
    pub(crate) scope: &'s mut Scope<'a>,
}

/// The words before a colon, in lower case, and the cursor after it.
fn label(mut tokens: Tokens<'_>) -> Option<(String, Tokens<'_>)> {
    let (mut words, start) = (0, tokens);
    while words < 8 && matches!(tokens.kind, Kind::Word | Kind::Symbol('-')) && (words == 0 || tokens.gap != Gap::Line)
    {
        (words, tokens) = (words + 1, tokens.next());
    }
    let texts = start.all().take(words).map(|word| word.text);
    // `I:x` and `I : x` are quotients.
    let is_quotient =
        words == 1 && start.text.len() <= 2 && (tokens.gap != Gap::None || tokens.next().gap == Gap::None);
    (words > 0 && tokens.kind == Kind::Symbol(':') && !is_quotient)
        .then(|| (texts.collect::<Vec<_>>().join(" ").to_lowercase(), tokens.next()))
}

/// The cursor on the variables in Sage's `R.<x,y> = ...`, Magma's `R<x,y> := ...` or Oscar's `R, (x,y) = ...`.
fn named_generators(first: Tokens<'_>) -> Option<Tokens<'_>> {
    let mut after = (first.kind == Kind::Word && !is_ideal_word(first)).then(|| first.next())?;
    if after.eat(Kind::Symbol(',')) && after.kind == Kind::Open('(') {
        let close = after.all().find(|token| token.kind == Kind::Close('('))?;
        return (close.next().kind == Kind::Assign).then(|| after.next());
    }
    after = first.next();
    after.eat(Kind::Symbol('.'));
    (after.gap == Gap::None && after.eat(Kind::Open('<'))).then_some(after)
}

/// Whether a bare list ends before the cursor.
pub(crate) fn starts_statement(tokens: Tokens<'_>) -> bool {
    match tokens.kind {
        Kind::End | Kind::Symbol(';') => true,
        Kind::Word if tokens.gap == Gap::Line => match tokens.next().kind {
            Kind::Times | Kind::Power => false,
            next => next == Kind::Assign || label(tokens).is_some() || is_ideal_word(tokens),
        },
        _ => false,
    }
}

impl<'a> Parser<'_, 'a> {
    /// Reads up to the end, or to the first prompt.
    fn script(&mut self) -> Result<(), ReadError> {
        while self.tokens.kind != Kind::End && prompt(self.tokens).is_none() {
            match label(self.tokens).filter(|_| !self.scope.names.contains_key(self.tokens.text)) {
                Some((label, after)) => {
                    self.tokens = after;
                    self.labelled(&label)?;
                }
                None if self.tokens.eat(Kind::Symbol(';')) => {}
                None => self.statement()?,
            }
        }
        Ok(())
    }

    pub(crate) fn statement(&mut self) -> Result<(), ReadError> {
        let (first, second) = (self.tokens, self.tokens.next());
        let is_declaration = second.kind == Kind::Word && second.next().kind == Kind::Assign;
        let is_in_list = matches!(second.kind, Kind::Symbol(',') | Kind::Times | Kind::Power);
        let is_variable = self.scope.readable_ring().is_some_and(|ring| ring.variables.position(first.text).is_some());
        match first.text {
            word if IGNORED.contains(&word) && !is_in_list && !is_variable => self.tokens.skip_statement(),
            word if RESULTS.contains(&word) && second.kind == Kind::Assign && !self.document.lists.is_empty() => {
                self.tokens.skip_statement();
            }
            word if self.scope.names.contains_key(word) && second.is_boundary() => self.tokens = second,
            "use" | "Use" | "setring" if !is_declaration && second.next().is_boundary() => {
                self.scope.use_ring(second.text);
                self.tokens = second.next();
            }
            "use" | "Use" => {
                self.tokens = second;
                self.assignment()?;
            }
            "vars" if !self.scope.rings.contains_key(second.text) => {
                self.tokens = second;
                self.plain_ring()?;
            }
            "ring" if is_declaration => {
                self.tokens = second.next().next();
                if !self.ring()? {
                    let ring = singular_ring(&mut self.tokens)?;
                    self.declare(ring);
                }
                self.scope.name_ring(second.text);
            }
            "ideal" | "intvec" if is_declaration => {
                self.tokens = second.next().next();
                self.assigned(second.text, first.text == "intvec", true)?;
            }
            _ => self.assignment()?,
        }
        self.end()
    }

    /// In a sentence, a statement may end with a full stop, or with a comma before the next assignment.
    fn end(&mut self) -> Result<(), ReadError> {
        let next = self.tokens.next();
        let is_clause =
            self.tokens.kind == Kind::Symbol(',') && (next.kind == Kind::End || next.next().kind == Kind::Assign);
        if is_clause || self.tokens.kind == Kind::Symbol('.') {
            self.tokens = next;
        }
        if is_clause || self.tokens.is_boundary() {
            return Ok(());
        }
        Err(self.tokens.expected("a comma or the end of the line"))
    }

    /// A line of one of our reports.
    fn labelled(&mut self, name: &str) -> Result<(), ReadError> {
        match name {
            "ring" | "variables" | "vars" => {
                if !self.ring()? {
                    self.plain_ring()?;
                }
            }
            "weights" => self.document.weights = Some(integer_list(&mut self.tokens, "weight")?),
            "generators" | "minimal generators" | "ideal" => self.list(Role::Generators, true)?,
            "borel generators" => self.list(Role::Borel, true)?,
            "classical borel generators" if self.document.lists.is_empty() => self.list(Role::ClassicalBorel, true)?,
            // The rest of a report is about the ideal, and may run over several lines.
            _ if self.document.ring.is_some() => {
                while !(self.tokens.kind == Kind::End || self.tokens.is_boundary() && self.is_before_label()) {
                    self.tokens.advance();
                }
            }
            _ => self.value(Role::Generators)?,
        }
        self.end()
    }

    fn is_before_label(&self) -> bool {
        label(if self.tokens.kind == Kind::Symbol(';') { self.tokens.next() } else { self.tokens }).is_some()
    }

    /// A value, perhaps assigned to a name.
    fn assignment(&mut self) -> Result<(), ReadError> {
        let (first, mut after) = (self.tokens, self.tokens.next());
        if listed_entry(first).is_some() {
            return self.read_into(List::at(first.start), true, |reader| reader.listing());
        }
        if let Some(variables) = named_generators(first) {
            self.tokens = variables;
            self.plain_ring()?;
            self.scope.name_ring(first.text);
            if !matches!(self.tokens.kind, Kind::Close(_)) {
                return Err(self.tokens.expected("a variable or the closing bracket"));
            }
            self.tokens.skip_statement();
            return Ok(());
        }
        if first.kind == Kind::Word && after.eat(Kind::Assign) {
            self.tokens = after;
            // Braces are Macaulay2's list, and a flat list of numbers there is no ideal.
            let mut ahead = after;
            let is_integers = after.kind == Kind::Open('{')
                && integer_list(&mut ahead, "weight").is_ok()
                && after.next().kind != Kind::Open('{');
            let is_integers = first.text == "borelWeights" || (is_integers && first.text != "borelGenerators");
            return self.assigned(first.text, is_integers, false);
        }
        self.value(Role::Generators)
    }

    fn assigned(&mut self, name: &'a str, is_integers: bool, is_ideal: bool) -> Result<(), ReadError> {
        let integers = if is_integers { integer_list(&mut self.tokens, "weight")? } else { Vec::new() };
        if name == "borelWeights" {
            self.document.weights = Some(integers.clone());
        }
        self.scope.names.insert(name, integers);
        let role = if name == "borelGenerators" { Role::Borel } else { Role::Generators };
        if is_integers {
            return Ok(());
        }
        if self.ring()? {
            self.scope.name_ring(name);
            return Ok(());
        }
        // A name for the coefficients, as in `K = ZZ/101`.
        if let Some(coefficients) = field(&mut self.tokens) {
            self.scope.field = coefficients;
            return Ok(());
        }
        self.list(role, is_ideal || role == Role::Borel)
    }

    fn value(&mut self, role: Role) -> Result<(), ReadError> {
        if self.ring()? { Ok(()) } else { self.list(role, false) }
    }

    fn ring(&mut self) -> Result<bool, ReadError> {
        Ok(bracket_ring(&mut self.tokens, self.scope)?.map(|ring| self.declare(ring)).is_some())
    }

    fn plain_ring(&mut self) -> Result<(), ReadError> {
        plain_ring(&mut self.tokens).map(|ring| self.declare(ring))
    }

    /// The ring becomes that of the document when a list follows, or at once if the document has none.
    fn declare(&mut self, ring: Ring) {
        self.scope.ring = Some(Ok(ring.into()));
        if self.document.ring.is_none() {
            self.document.set_ring(self.scope.ring.clone());
        }
    }

    fn list(&mut self, role: Role, is_ideal: bool) -> Result<(), ReadError> {
        // Sage's `R.ideal(...)`.
        if is_ideal_word(self.tokens) && self.scope.rings.contains_key(self.tokens.text) {
            self.scope.use_ring(self.tokens.text);
        }
        self.read_into(List { role, ..List::at(self.tokens.start) }, is_ideal, |reader| reader.list())
    }

    fn read_into(
        &mut self,
        mut list: List,
        is_ideal: bool,
        read: fn(&mut ListReader<'_, '_>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let (tokens, atoms, coefficients) = (&mut self.tokens, &mut self.document.atoms, self.scope.coefficients());
        read(&mut ListReader { tokens, atoms, list: &mut list, coefficients, is_ideal })?;
        self.document.lists.push(list);
        self.ring_after_list()?;
        self.document.set_ring(self.scope.ring.clone());
        Ok(())
    }

    /// `in K[x, y]`, or Sage's `of Multivariate Polynomial Ring in x, y over Rational Field`.
    fn ring_after_list(&mut self) -> Result<(), ReadError> {
        if self.tokens.gap == Gap::Line || !(self.tokens.eat_word("in") || self.tokens.eat_word("of")) {
            return Ok(());
        }
        if self.tokens.kind == Kind::Word && self.tokens.next().kind == Kind::Assign {
            self.tokens = self.tokens.next().next();
        }
        if self.ring()? {
            return Ok(());
        }
        if self.scope.rings.contains_key(self.tokens.text) {
            self.scope.use_ring(self.tokens.text);
        }
        while self.tokens.kind == Kind::Word && !self.tokens.is_boundary() {
            if self.tokens.is_word("Quotient") {
                return Err(self.tokens.error("the ideal must lie in a polynomial ring, and not in a quotient"));
            }
            if self.tokens.eat_word("in") {
                self.plain_ring()?;
                if self.tokens.is_word("over") {
                    self.tokens.skip_statement();
                }
                break;
            }
            self.tokens.advance();
        }
        Ok(())
    }
}
