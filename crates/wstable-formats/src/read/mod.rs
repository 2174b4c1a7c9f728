//! Reading ideals.
//!
//! Text goes through one tokenizer and one of four thin layers (JSON, a table, a script, a transcript) into a
//! `Document`. Its words are tied to variables last, when the ring is settled.

mod alphabet;
mod decode;
mod document;
mod error;
mod gfan;
mod infer;
mod json;
mod list;
mod name;
mod resolve;
mod ring;
mod scope;
mod singular;
mod statement;
mod table;
mod term;
mod token;
mod transcript;
mod two_dimensional;

pub(crate) use alphabet::GREEK;
pub use decode::{MAX_INPUT_BYTES, decode};
use document::{Document, Role};
pub use error::ReadError;
pub use gfan::read_gfan;
pub(crate) use name::split_indices;
use resolve::Resolver;
pub(crate) use token::RAISED_DIGITS;
use token::{Kind, Tokens};
use wstable_core::{Grading, MonomialIdeal, MonomialList, Variables, Weights};

/// Reads monomials in any of the notations that the manual lists, with no hint as to which.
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
}

/// Monomials as they were read, with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    variables: Variables,
    monomials: MonomialList,
    grading: Option<Grading>,
    borel_weights: Option<Weights>,
}

impl Input {
    /// The ring: as given, as declared, or as the names imply.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The monomials, in the order written. Terms that are 0 are left out.
    pub fn monomials(&self) -> &MonomialList {
        &self.monomials
    }

    /// The monomials, without a copy.
    pub fn into_monomials(self) -> MonomialList {
        self.monomials
    }

    /// The degrees that the declaration of the ring gave, if it did.
    pub fn grading(&self) -> Option<&Grading> {
        self.grading.as_ref()
    }

    /// If the input calls its monomials Borel generators, the weights under which it stands for their closure.
    pub fn borel_weights(&self) -> Option<&Weights> {
        self.borel_weights.as_ref()
    }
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

    /// Reads one ideal.
    ///
    /// # Errors
    /// If the text is empty, malformed or too large, or could mean two different things.
    pub fn read(&self, text: &str) -> Result<Input, ReadError> {
        self.read_together([text]).map(|[input]| input)
    }

    /// Reads several ideals into one ring.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if they declare different rings.
    pub fn read_together<const N: usize>(&self, texts: [&str; N]) -> Result<[Input; N], ReadError> {
        let documents = texts.iter().map(|text| parse(text).map_err(|error| error.locate(text)));
        let documents: Vec<Document> = documents.collect::<Result<_, _>>()?;
        let mut unread =
            documents.iter().zip(texts).filter_map(|(document, text)| Some((document.ring_error.clone()?, text)));
        if let (None, Some((error, text))) = (&self.variables, unread.next()) {
            return Err(error.locate(text));
        }
        let variables = self.ring(&documents)?;
        let inputs = documents
            .iter()
            .zip(texts)
            .map(|(document, text)| input(document, &variables).map_err(|error| error.locate(text)));
        let inputs: Vec<Input> = inputs.collect::<Result<_, _>>()?;
        Ok(inputs.try_into().expect("there is one for each text"))
    }

    fn ring(&self, documents: &[Document]) -> Result<Variables, ReadError> {
        if let Some(variables) = &self.variables {
            return Ok(variables.clone());
        }
        let mut declared = documents.iter().filter_map(|document| Some(&document.ring.as_ref()?.variables));
        if let Some(first) = declared.next() {
            if declared.any(|other| other != first) {
                return Err(ReadError::invalid("the ideals declare different rings; name one for both with --vars"));
            }
            return Ok(first.clone());
        }
        let width = documents.iter().flat_map(|document| &document.lists).find_map(|list| list.width);
        let atoms: Vec<_> = documents.iter().map(|document| &document.atoms).collect();
        infer::infer_ring(&atoms, width.or(self.variable_count))
    }
}

fn parse(text: &str) -> Result<Document, ReadError> {
    decode::check_size(text.len())?;
    if let Some(document) = json::parse_json(text)? {
        return Ok(document);
    }
    let Some(flat) = two_dimensional::flatten(text)? else {
        return table::parse_table(text)?.map_or_else(|| statement::parse_statements(text), Ok);
    };
    let original = |offset| flat.original(offset);
    let mut document = statement::parse_statements(&flat.text).map_err(|error| error.map_offset(original))?;
    document.atoms.all.iter_mut().for_each(|atom| atom.offset = original(atom.offset));
    document.lists.iter_mut().for_each(|list| list.offset = original(list.offset));
    document.ring_error = document.ring_error.map(|error| error.map_offset(original));
    Ok(document)
}

/// Whether `text` has only blanks and comments.
pub fn is_blank(text: &str) -> bool {
    Tokens::new(text).kind == Kind::End
}

/// Whether `text` declares a ring, and lists no monomials.
pub fn is_only_a_ring(text: &str) -> bool {
    parse(text).is_ok_and(|document| document.ring.is_some() && document.lists.is_empty())
}

fn input(document: &Document, variables: &Variables) -> Result<Input, ReadError> {
    // A report may give both the generators and the Borel generators, and then the generators say it all.
    let role = [Role::Generators, Role::Borel, Role::ClassicalBorel]
        .into_iter()
        .find(|&role| document.lists.iter().any(|list| list.role == role));
    let mut lists = document.lists.iter().filter(|list| Some(list.role) == role);
    let Some(first) = lists.next() else {
        return Err(ReadError::invalid("the input has no ideal; write one like x^2, x*y, or 0 for the zero ideal"));
    };
    let resolver = Resolver::new(document, variables)?;
    let (monomials, mut ideal) = (resolver.monomials(first)?, None);
    for other in lists {
        if MonomialIdeal::new(resolver.monomials(other)?)
            != *ideal.get_or_insert_with(|| MonomialIdeal::new(monomials.clone()))
        {
            return Err(list::second_ideal().at(other.offset));
        }
    }
    // Degrees and weights follow their variables into a ring that was given in another order.
    let arranged = |values: &Vec<u64>| -> Result<Vec<u64>, ReadError> {
        let mut arranged = vec![1; variables.count()];
        resolver.columns(values.len())?.into_iter().zip(values).for_each(|(column, &value)| arranged[column] = value);
        Ok(arranged)
    };
    let degrees = document.ring.as_ref().and_then(|ring| ring.degrees.as_ref());
    let borel_weights = match (first.role, &document.weights) {
        (Role::Generators, _) => None,
        _ if document.ring.as_ref().is_some_and(|ring| !is_renaming_or_extension(&ring.variables, variables)) => {
            return Err(ReadError::invalid(
                "Borel generators mean another ideal in another order of the variables; leave out --vars",
            ));
        }
        (Role::Borel, Some(weights)) => Some(Weights::new(arranged(weights)?)?),
        _ => Some(Weights::ones(variables.count())?),
    };
    let grading = degrees.map(|degrees| Ok::<_, ReadError>(Grading::new(arranged(degrees)?)?)).transpose()?;
    Ok(Input { variables: variables.clone(), monomials, grading, borel_weights })
}

/// Whether no declared variable has moved to another position.
fn is_renaming_or_extension(declared: &Variables, given: &Variables) -> bool {
    declared
        .names()
        .iter()
        .enumerate()
        .all(|(position, name)| given.position(name).is_none_or(|moved| moved == position))
}

/// Reads a whole argument with `read`.
fn read_argument<T>(text: &str, read: impl FnOnce(&mut Tokens<'_>) -> Result<T, ReadError>) -> Result<T, ReadError> {
    let mut tokens = Tokens::new(text);
    let value = read(&mut tokens).and_then(|value| tokens.require(Kind::End, "a comma or the end").map(|()| value));
    value.map_err(|error| error.locate(text))
}

/// Reads weights written as `3,2,1`, `{3,2,1}`, `(3, 2, 1)` or `3 2 1`.
///
/// # Errors
/// If they are malformed, not positive, or increase.
pub fn read_weights(text: &str) -> Result<Weights, ReadError> {
    Ok(Weights::new(read_argument(text, |tokens| ring::integer_list(tokens, "weight"))?)?)
}

/// Reads the degrees of the variables, written like weights.
///
/// # Errors
/// If they are malformed or not positive.
pub fn read_grading(text: &str) -> Result<Grading, ReadError> {
    Ok(Grading::new(read_argument(text, |tokens| ring::integer_list(tokens, "degree"))?)?)
}

/// Reads names and ranges of variables, such as `x,y,z`, `a..d` or `x_1..x_6`, perhaps in brackets.
///
/// # Errors
/// If they are malformed, repeat, or are too many.
pub fn read_variables(text: &str) -> Result<Variables, ReadError> {
    read_argument(text, |tokens| {
        let Kind::Open(bracket) = tokens.kind else { return Ok(ring::plain_ring(tokens)?.variables) };
        tokens.advance();
        let variables = ring::plain_ring(tokens)?.variables;
        tokens.require(Kind::Close(bracket), "a variable or the closing bracket").map(|()| variables)
    })
}
