//! Scripts, transcripts and our own reports, as a sequence of statements that declare rings and list monomials.

use super::ReadError;
use super::document::{Document, List, Ring, Role};
use super::list::{ListReader, is_ideal_word};
use super::ring::{NamedLists, bracket_ring, field, integer_list, plain_ring, singular_ring};
use super::term::Coefficients;
use super::token::{Gap, Kind, Tokens};

/// Words that begin a statement of no concern to the ideal.
const IGNORED: [&str; 9] =
    ["LIB", "needsPackage", "loadPackage", "restart", "using", "import", "from", "int", "option"];

/// What our own scripts declare beside an ideal.
const RESULTS: [&str; 4] = ["t", "hilbertNumerator", "hilbertDenominator", "bettiTable"];

pub(crate) fn parse_statements(text: &str) -> Result<Document, ReadError> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        document: Document::default(),
        coefficients: Coefficients::default(),
        named: NamedLists::new(),
        typed: None,
        latest_ring: None,
    };
    while parser.tokens.kind != Kind::End {
        if !parser.tokens.eat(Kind::Symbol(';')) {
            parser.prompted_statement()?;
        }
    }
    let mut document = parser.document;
    if document.lists.is_empty() {
        document.lists = parser.typed.unwrap_or_default();
    }
    Ok(document)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    document: Document,
    coefficients: Coefficients,
    /// Every name assigned so far. Those of lists of integers have them.
    named: NamedLists<'a>,
    /// The lists typed at the prompts of a transcript. They count only if no output shows one.
    typed: Option<Vec<List>>,
    /// The ring declared last. It becomes that of the document when a list follows, or if that has none.
    latest_ring: Option<Ring>,
}

/// Whether the cursor is on a Macaulay2 prompt such as `i3` or `o12`, and if so on which kind.
fn prompt(tokens: Tokens<'_>) -> Option<(char, Kind)> {
    let (letter, number) = (tokens.text.chars().next()?, tokens.text.get(1..)?);
    let numbered = tokens.gap == Gap::Line && !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    let after = (numbered && matches!(letter, 'i' | 'o')).then(|| tokens.next())?;
    let is_prompt = after.kind == Kind::Symbol(':') || (letter == 'o' && after.kind == Kind::Assign);
    is_prompt.then_some((letter, after.kind))
}

/// The words before a colon, in lower case, and the cursor after it.
fn label(mut tokens: Tokens<'_>) -> Option<(String, Tokens<'_>)> {
    let (mut words, start) = (0, tokens);
    while words < 8 && matches!(tokens.kind, Kind::Word | Kind::Symbol('-')) && (words == 0 || tokens.gap != Gap::Line)
    {
        (words, tokens) = (words + 1, tokens.next());
    }
    let texts = std::iter::successors(Some(start), |word| Some(word.next())).take(words).map(|word| word.text);
    (words > 0 && tokens.kind == Kind::Symbol(':'))
        .then(|| (texts.collect::<Vec<_>>().join(" ").to_lowercase(), tokens.next()))
}

/// The index and the cursor after `I[1]=` or `_[1]=`, as Singular lists an ideal.
fn listed_entry(tokens: Tokens<'_>) -> Option<(&str, Tokens<'_>)> {
    let mut ahead = tokens.next();
    let index =
        (matches!(tokens.kind, Kind::Word | Kind::Symbol('_')) && ahead.eat(Kind::Open('['))).then_some(ahead.text)?;
    (ahead.eat(Kind::Number) && ahead.eat(Kind::Close('[')) && ahead.eat(Kind::Assign)).then_some((index, ahead))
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

impl<'a> Parser<'a> {
    fn prompted_statement(&mut self) -> Result<(), ReadError> {
        let Some(prompt) = prompt(self.tokens) else { return self.statement() };
        self.tokens = self.tokens.next().next();
        match prompt {
            ('i', _) => {
                let shown = std::mem::take(&mut self.document.lists);
                while !self.at_prompt() && self.attempt(Self::typed_statement) && self.tokens.eat(Kind::Symbol(';')) {}
                let typed = std::mem::replace(&mut self.document.lists, shown);
                self.typed.get_or_insert_default().extend(typed);
            }
            (_, Kind::Assign) if is_ideal_word(self.tokens) => {
                self.value(Role::Generators).and_then(|()| self.end())?;
            }
            (_, Kind::Assign) => drop(self.attempt(Self::shown_value)),
            _ if self.document.ring.is_none() && is_ideal_word(self.tokens) => {
                self.tokens.advance();
                self.attempt(Self::ring_after_list);
            }
            _ => {}
        }
        while !self.at_prompt() {
            self.tokens.skip_line();
        }
        Ok(())
    }

    fn at_prompt(&self) -> bool {
        self.tokens.kind == Kind::End || prompt(self.tokens).is_some()
    }

    /// Runs `parse`, and takes back what it read if it fails. A transcript holds much that is not ours to judge.
    fn attempt(&mut self, parse: fn(&mut Self) -> Result<(), ReadError>) -> bool {
        let (tokens, atoms, lists) = (self.tokens, self.document.atoms.all.len(), self.document.lists.len());
        let succeeded = parse(self).is_ok();
        if !succeeded {
            self.tokens = tokens;
            self.document.atoms.truncate(atoms);
            self.document.lists.truncate(lists);
        }
        succeeded
    }

    /// At a prompt, only a constructor makes an ideal: anything else may be a call or a name.
    fn typed_statement(&mut self) -> Result<(), ReadError> {
        let assigns = self.tokens.next().kind == Kind::Assign;
        let value = if assigns { self.tokens.next().next() } else { self.tokens };
        let lists = self.document.lists.len();
        self.statement()?;
        if self.document.lists.len() > lists && !is_ideal_word(value) {
            return Err(value.expected("an ideal"));
        }
        Ok(())
    }

    /// An output that is a ring, or a list or a row of monomials that are not all constant.
    fn shown_value(&mut self) -> Result<(), ReadError> {
        if self.ring()? {
            return Ok(());
        }
        let start = self.tokens;
        if matches!(start.kind, Kind::Open('{') | Kind::Symbol('|')) {
            self.value(Role::Generators)?;
            if self.document.lists.last().is_some_and(|list| !list.factors.is_empty()) {
                return self.end();
            }
        }
        Err(start.expected("monomials"))
    }

    fn statement(&mut self) -> Result<(), ReadError> {
        if let Some((label, after)) = label(self.tokens) {
            self.tokens = after;
            return self.labelled(&label);
        }
        // The prompts of Singular and Julia.
        if self.tokens.eat(Kind::Close('<')) || (self.tokens.eat_word("julia") && self.tokens.eat(Kind::Close('<'))) {
            return Ok(());
        }
        let (first, second) = (self.tokens, self.tokens.next());
        let is_declaration = second.kind == Kind::Word && second.next().kind == Kind::Assign;
        match first.text {
            word if IGNORED.contains(&word) => self.skip_statement(),
            word if RESULTS.contains(&word) && second.kind == Kind::Assign && !self.document.lists.is_empty() => {
                self.skip_statement();
            }
            word if self.named.contains_key(word) && second.is_boundary() => self.tokens = second,
            "use" | "Use" if !is_declaration && second.next().is_boundary() => self.skip_statement(),
            "use" | "Use" => {
                self.tokens = second;
                self.assignment()?;
            }
            "vars" => {
                self.tokens = second;
                let ring = plain_ring(&mut self.tokens)?;
                self.declare((ring, Coefficients::default()));
            }
            "ring" if is_declaration => {
                self.tokens = second.next().next();
                if !self.ring()? {
                    let ring = singular_ring(&mut self.tokens)?;
                    self.declare(ring);
                }
            }
            "ideal" | "intvec" if is_declaration => {
                self.tokens = second.next().next();
                self.assigned(second.text, first.text == "intvec", true)?;
            }
            _ => self.assignment()?,
        }
        self.end()
    }

    fn end(&mut self) -> Result<(), ReadError> {
        self.tokens.eat(Kind::Symbol('.'));
        if self.tokens.is_boundary() { Ok(()) } else { Err(self.tokens.expected("a comma or the end of the line")) }
    }

    fn skip_statement(&mut self) {
        self.tokens.advance();
        while !self.tokens.is_boundary() {
            self.tokens.advance();
        }
    }

    /// A line of one of our reports, or a statement behind Sage's prompt.
    fn labelled(&mut self, name: &str) -> Result<(), ReadError> {
        match name {
            "sage" => return Ok(()),
            "ring" | "variables" | "vars" => {
                if !self.ring()? {
                    let ring = plain_ring(&mut self.tokens)?;
                    self.declare((ring, Coefficients::default()));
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
        if let Some((index, after)) = listed_entry(first) {
            self.tokens = after;
            let earlier = self.document.lists.pop_if(|_| index != "1");
            return self.read_into(earlier.unwrap_or_else(|| List::at(first.start)), true, |reader| reader.entry());
        }
        // Sage and Magma: `R.<x,y> = PolynomialRing(QQ)`.
        after.eat(Kind::Symbol('.'));
        if first.kind == Kind::Word && !is_ideal_word(first) && after.gap == Gap::None && after.eat(Kind::Open('<')) {
            self.tokens = after;
            let ring = plain_ring(&mut self.tokens)?;
            self.tokens.require(Kind::Close('<'), "a variable or `>`")?;
            self.declare((ring, Coefficients::default()));
            self.skip_statement();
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
        self.named.insert(name, integers);
        let role = if name == "borelGenerators" { Role::Borel } else { Role::Generators };
        if is_integers || self.ring()? {
            return Ok(());
        }
        // A name for the coefficients, as in `K = ZZ/101`.
        if let Some(coefficients) = field(&mut self.tokens) {
            self.coefficients = coefficients;
            return Ok(());
        }
        self.list(role, is_ideal || role == Role::Borel)
    }

    fn value(&mut self, role: Role) -> Result<(), ReadError> {
        if self.ring()? { Ok(()) } else { self.list(role, false) }
    }

    fn ring(&mut self) -> Result<bool, ReadError> {
        Ok(bracket_ring(&mut self.tokens, &self.named, self.coefficients)?.map(|ring| self.declare(ring)).is_some())
    }

    fn declare(&mut self, (ring, coefficients): (Ring, Coefficients)) {
        self.coefficients = coefficients;
        self.document.ring.get_or_insert_with(|| ring.clone());
        self.latest_ring = Some(ring);
    }

    fn list(&mut self, role: Role, is_ideal: bool) -> Result<(), ReadError> {
        self.read_into(List { role, ..List::at(self.tokens.start) }, is_ideal, |reader| reader.list())?;
        self.ring_after_list()
    }

    fn read_into(
        &mut self,
        mut list: List,
        is_ideal: bool,
        read: fn(&mut ListReader<'_, '_>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let (tokens, atoms, coefficients) = (&mut self.tokens, &mut self.document.atoms, self.coefficients);
        read(&mut ListReader { tokens, atoms, list: &mut list, coefficients, is_ideal })?;
        self.document.lists.push(list);
        if let Some(ring) = self.latest_ring.take() {
            self.document.ring = Some(ring);
        }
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
        while self.tokens.kind == Kind::Word && !self.tokens.is_boundary() {
            if self.tokens.eat_word("in") {
                let ring = plain_ring(&mut self.tokens)?;
                self.declare((ring, Coefficients::default()));
                if self.tokens.is_word("over") {
                    self.skip_statement();
                }
                break;
            }
            self.tokens.advance();
        }
        Ok(())
    }
}
