//! The reader, which takes a text through the stages.

use wstable_core::internal::{charge_beyond_free_steps, check_cancelled, reading_allowance, with_free_steps};
use wstable_core::{Budget, Characteristic, Error, Exponent, Remedy, Variables};

use super::algebra::{Declaration, Settings};
use super::choice::{Document, Wanted, choose, common_ring, present};
use super::data::{read_json, read_table, remarks};
use super::error::ReadError;
use super::input::{Input, Presentation};
use super::limits::check_bytes;
use super::script::Run;
use super::syntax::{Kind, PLAIN, Tokens, detect};
use super::text::{Places, Text, is_marked_as_drawn, tidy};

/// Reads ideals in any of the notations that the manual lists, with no hint as to which.
///
/// # Examples
/// ```
/// use wstable_formats::Reader;
///
/// let input = Reader::new().read("R = QQ[a..c, Degrees => {3,2,1}]; I = ideal\"a2,ab\"")?;
/// assert_eq!(input.variables().display_list(input.monomials()).to_string(), "a^2, a*b");
/// assert_eq!(input.grading().unwrap().as_slice(), [3, 2, 1]);
/// # Ok::<(), wstable_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    variables: Option<Variables>,
    variable_count: Option<usize>,
    characteristic: Option<Characteristic>,
    ideal_name: Option<String>,
    is_slow: bool,
    needs_degrees: bool,
}

impl Reader {
    /// A reader that takes the ring from the input.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this ring, whatever the input declares.
    #[must_use]
    pub fn with_variables(self, variables: Variables) -> Self {
        Self { variables: Some(variables), ..self }
    }

    /// Extends an undeclared ring to this many variables where its names allow, so that `x*y` lies in `x, y, z`.
    /// The ring read may still have another number of them.
    #[must_use]
    pub fn with_variable_count(self, count: usize) -> Self {
        Self { variable_count: Some(count), ..self }
    }

    /// Takes the coefficients in this characteristic, whatever the input declares.
    #[must_use]
    pub fn with_characteristic(self, characteristic: Characteristic) -> Self {
        Self { characteristic: Some(characteristic), ..self }
    }

    /// Takes the last value of this name in a script or a session.
    #[must_use]
    pub fn with_ideal_name(self, name: impl Into<String>) -> Self {
        Self { ideal_name: Some(name.into()), ..self }
    }

    /// Reads one monomial ideal.
    ///
    /// # Errors
    /// If the text is empty, malformed or too large, could mean two different things, or has a generator that is not
    /// a monomial. Arithmetic in it has the default [`Budget`].
    pub fn read(&self, text: &str) -> Result<Input, ReadError> {
        self.read_together([text]).map(|[input]| input)
    }

    /// Reads several monomial ideals into one ring.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if they declare different rings.
    pub fn read_together<const N: usize>(&self, texts: [&str; N]) -> Result<[Input; N], ReadError> {
        Ok(self.read_all(texts, Wanted::Monomials, &Budget::default())?.map(Input::new))
    }

    /// Reads ideals of any kind into one ring. Products and powers in them are charged to `budget`.
    ///
    /// # Errors
    /// If a text is empty, malformed or too large, or could mean two different things; if the ideal depends on
    /// something that is not understood; if the texts declare different rings; or if the budget runs out or is
    /// cancelled.
    ///
    /// # Examples
    /// ```
    /// use wstable_core::Budget;
    /// use wstable_formats::{Generators, Reader};
    ///
    /// let [read] = Reader::new().read_any(["ring r = 101, (x,y), lp; ideal i = (x+y)^2, y3;"], &Budget::default())?;
    /// assert!(matches!(read.generators(), Generators::Polynomials(ideal) if ideal.generators().len() == 2));
    /// assert_eq!(read.characteristic().unwrap().prime(), Some(101));
    /// assert_eq!(read.order()?.unwrap().to_string(), "lex");
    /// # Ok::<(), wstable_formats::ReadError>(())
    /// ```
    pub fn read_any<const N: usize>(&self, texts: [&str; N], budget: &Budget) -> Result<[Presentation; N], ReadError> {
        let read = self.read_all(texts, Wanted::Any, budget);
        // A cancellation cuts the text short, so whatever came of the rest means nothing.
        check_cancelled(budget)?;
        read
    }

    /// Whether `text` has only blanks and comments, or is a fence of Markdown.
    pub fn is_blank(text: &str) -> bool {
        let (source, _) = tidy(text);
        Tokens::new(&source, 0..source.len(), &PLAIN).kind == Kind::End
    }

    /// Whether `text` declares a ring, and has no ideal.
    pub fn is_only_a_ring(text: &str) -> bool {
        let (budget, reader, (source, language)) = (Budget::default(), Self::new(), tidy(text));
        Text::new(source, language, Places::new(text), &budget).is_ok_and(|(text, _)| {
            let dialect = detect(&text.source, text.system.as_deref());
            Run::new(&text.source, &text.cells, dialect, reader.settings(&budget), None)
                .is_ok_and(|run| run.only_ring().is_some())
        })
    }

    fn read_all<const N: usize>(
        &self,
        texts: [&str; N],
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<[Presentation; N], ReadError> {
        // Whatever else is wrong with a table, a column of remarks explains it best.
        self.read_plainly(texts, wanted, budget).map_err(|error| match error.cause() {
            Error::Invalid(_) => {
                texts.iter().find_map(|text| remarks(&tidy(text).0).map(|error| error.locate(text))).unwrap_or(error)
            }
            _ => error,
        })
    }

    fn read_plainly<const N: usize>(
        &self,
        texts: [&str; N],
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<[Presentation; N], ReadError> {
        let documents: Vec<(Document, Places<'_>)> =
            texts.iter().map(|text| self.document(text, budget)).collect::<Result<_, _>>()?;
        let variables = match &self.variables {
            Some(variables) => variables.clone(),
            None => common_ring(&documents, self.variable_count)?,
        };
        let presented = documents.iter().zip(texts).map(|((document, places), text)| {
            let mut read =
                present(document, places, &variables, wanted, budget).map_err(|error| places.locate(error))?;
            read.is_drawn = is_marked_as_drawn(text);
            // Whoever names the variables means exponents, but may have overlooked a header that numbers the columns.
            let counts = |row: &[Exponent]| (0..2).any(|start| row.iter().copied().eq((start..).take(row.len())));
            read.may_be_no_exponents =
                document.first_bare_row().is_some_and(|row| self.variables.is_none() || counts(row));
            Ok(read)
        });
        Ok(presented.collect::<Result<Vec<_>, ReadError>>()?.try_into().expect("there is one for each text"))
    }

    fn settings<'a>(&'a self, budget: &'a Budget) -> Settings<'a> {
        Settings {
            variables: self.variables.as_ref(),
            characteristic: self.characteristic,
            budget,
            is_fast: !self.is_slow,
        }
    }

    fn document<'a>(&self, input: &'a str, budget: &Budget) -> Result<(Document, Places<'a>), ReadError> {
        check_bytes(input.len())?;
        check_cancelled(budget)?;
        let (own, (source, language)) = (with_free_steps(budget, reading_allowance(input)), tidy(input));
        let (json, settings) = (read_json(&source, budget).map_err(|error| error.locate(input))?, self.settings(&own));
        let (text, places) =
            Text::new(if json.is_some() { "".into() } else { source }, language, Places::new(input), budget)?;
        let table =
            || if text.cells.len() > 1 || places.have_moved() { Ok(None) } else { read_table(&text.source, settings) };
        let document = match json.map_or_else(table, |json| Ok(Some(json))).transpose() {
            Some(Ok(_)) if self.ideal_name.is_some() => {
                Err(ReadError::invalid("this input gives its ideal no name").remedy(Remedy::OmitIdealName))
            }
            Some(data) => data,
            None => match self.script(&text, &places, settings) {
                // What follows the end of a run must not even say which system it is for.
                Ok(Script::Ended(end)) => {
                    return self.document(&input[..input.floor_char_boundary(places.original(end))], budget);
                }
                Ok(Script::Read(document)) => Ok(*document),
                Err(error) => Err(error),
            },
        };
        check_cancelled(budget)?;
        let mut document = document.map_err(|error| places.locate(error))?;
        if let (Err(reason), true) = (&document.ring.variables, document.ring.hides_degrees && self.needs_degrees)
            && self.variables.is_some()
        {
            let unknown = ReadError::invalid("the degrees in this ring are not known").remedy(Remedy::DescribeRing);
            return Err(places.locate(unknown.at(reason.offset().unwrap_or(0))));
        }
        charge_beyond_free_steps(budget, &own);
        document.take_characteristic(self.characteristic);
        Ok((document, places))
    }

    fn script(&self, text: &Text<'_>, places: &Places<'_>, settings: Settings<'_>) -> Result<Script, ReadError> {
        let dialect = detect(&text.source, text.system.as_deref());
        let run = |ambient: Option<Declaration>| Run::new(&text.source, &text.cells, dialect, settings, ambient);
        let mut first = run(None)?;
        if let Some(end) = first.end {
            return Ok(Script::Ended(end));
        }
        let mut document = choose(&mut first, self.ideal_name.as_deref(), places)?;
        if document.ring.variables == Ok(None)
            && let Some(ring) = first.late_ring()
        {
            document = choose(&mut run(Some(ring))?, self.ideal_name.as_deref(), places)?;
        }
        Ok(Script::Read(document.into()))
    }
}

enum Script {
    Read(Box<Document>),
    /// A statement at this offset ends the run before the text ends.
    Ended(usize),
}

/// The same reader, which refuses a ring whose degrees it does not know, even if it is given the variables.
pub fn needing_degrees(reader: Reader) -> Reader {
    Reader { needs_degrees: true, ..reader }
}

/// The same reader, which takes every list through the grammar. Tests hold the fast paths to it.
pub fn without_fast_paths(reader: Reader) -> Reader {
    Reader { is_slow: true, ..reader }
}
