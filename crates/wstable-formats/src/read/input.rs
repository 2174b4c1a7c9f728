//! What a reader gives.

use wstable_core::{Characteristic, Grading, MonomialList, Variables, Weights};
use wstable_groebner::PolynomialIdeal;
use wstable_ring::internal::{given_order, with_declared_order, with_foreign_order};
use wstable_ring::{Evidence, Ring, TermOrder};

use super::error::ReadError;

/// Monomials as they were read, with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// It has no field and no order, which do not tell two inputs apart.
    ring: Ring,
    monomials: MonomialList,
    borel_weights: Option<Weights>,
}

impl Input {
    /// Takes what was read when only monomials were wanted.
    pub(super) fn new(Presentation { ring: declared, generators, .. }: Presentation) -> Self {
        let mut ring = Ring::new(declared.variables().clone());
        if let Some(grading) = declared.given_grading() {
            ring = ring.with_grading(grading.clone()).expect("the variables are the same");
        }
        match generators {
            Generators::Monomials(monomials) => Self { ring, monomials, borel_weights: None },
            Generators::Borel(monomials, weights) => Self { ring, monomials, borel_weights: Some(weights) },
            Generators::Polynomials(_) => unreachable!("only monomials were wanted"),
        }
    }

    /// The variables: as given, as declared, or as the names imply.
    pub fn variables(&self) -> &Variables {
        self.ring.variables()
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
        self.ring.given_grading()
    }

    /// If the input calls its monomials Borel generators, the weights under which it stands for their closure.
    pub fn borel_weights(&self) -> Option<&Weights> {
        self.borel_weights.as_ref()
    }
}

/// The generators of an ideal, in the order written. Those that are 0 are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Generators {
    /// Each is one term.
    Monomials(MonomialList),
    /// Monomials that stand for their closure under these weights.
    Borel(MonomialList, Weights),
    /// At least one has several terms.
    Polynomials(PolynomialIdeal),
}

/// Which ideal of a script or a session was taken.
///
/// # Examples
/// ```
/// use wstable_core::Budget;
/// use wstable_formats::Reader;
///
/// let [read] = Reader::new().read_any(["R = QQ[x,y]\nI = ideal(x^2, y)\nJ = I^2"], &Budget::default())?;
/// let choice = read.choice().unwrap();
/// assert_eq!((choice.name(), choice.line(), choice.others()), (Some("J"), 3, &["I".to_owned()][..]));
/// # Ok::<(), wstable_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    name: Option<String>,
    statement: String,
    line: usize,
    others: Vec<String>,
}

impl Choice {
    pub(super) fn new(name: Option<String>, statement: String, line: usize, others: Vec<String>) -> Self {
        Self { name, statement, line, others }
    }

    /// Its name, or that of the quotient by it, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The statement that gave it, on one line and shortened.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// The line, from 1, on which that begins.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The other names that could have been chosen, in the order of the input.
    pub fn others(&self) -> &[String] {
        &self.others
    }
}

/// Any ideal as it was read, with all that the input says of its ring.
#[derive(Clone, Debug, Eq)]
pub struct Presentation {
    ring: Ring,
    generators: Generators,
    /// The refusal of a declared order, with its place, which the ring has only as a sentence.
    foreign_order: Option<ReadError>,
    choice: Option<Choice>,
    pub(super) is_drawn: bool,
    pub(super) may_be_no_exponents: bool,
}

impl PartialEq for Presentation {
    /// Where in its input an ideal stood does not count.
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, &self.generators, &self.foreign_order) == (&other.ring, &other.generators, &other.foreign_order)
    }
}

impl Presentation {
    pub(super) fn new(
        ring: Ring,
        order: Result<Option<TermOrder>, ReadError>,
        generators: Generators,
        choice: Option<Choice>,
    ) -> Self {
        let (ring, foreign_order) = match order {
            Ok(None) => (ring, None),
            Ok(Some(order)) => (with_declared_order(ring, order), None),
            Err(error) => {
                let place = error.position().map(|(line, column)| format!("line {line}, column {column}: "));
                (with_foreign_order(ring, format!("{}{}", place.unwrap_or_default(), error.cause())), Some(error))
            }
        };
        Self { ring, generators, foreign_order, choice, is_drawn: false, may_be_no_exponents: false }
    }

    /// The ring, with the grading, characteristic and order that were declared or given.
    ///
    /// It has no weights: those of [`Generators::Borel`] only say which ideal is meant.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The variables: as given, as declared, or as the names imply.
    pub fn variables(&self) -> &Variables {
        self.ring.variables()
    }

    /// Which ideal this is, if the input is a script or a session.
    pub fn choice(&self) -> Option<&Choice> {
        self.choice.as_ref()
    }

    /// [`Evidence::Inherited`] if the input says, as our own answers do, that it is not exact. Otherwise it is exact.
    pub fn evidence(&self) -> Evidence {
        if self.is_drawn { Evidence::Inherited } else { Evidence::Exact }
    }

    /// Whether bare numbers were taken for exponents, where the edges of a graph or a header may have been meant.
    pub fn may_be_no_exponents(&self) -> bool {
        self.may_be_no_exponents
    }

    /// The generators.
    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    /// The generators, without a copy.
    pub fn into_generators(self) -> Generators {
        self.generators
    }

    /// The degrees that the declaration of the ring gave, if it did.
    pub fn grading(&self) -> Option<&Grading> {
        self.ring.given_grading()
    }

    /// The characteristic: as given, as declared, or else 0.
    ///
    /// `None` if the declared coefficients are not known to be a field, and then the generators are monomials.
    pub fn characteristic(&self) -> Option<Characteristic> {
        self.ring.characteristic()
    }

    /// The term order that the declaration of the ring gave, if it did.
    ///
    /// # Errors
    /// If that is one that [`TermOrder`] lacks, such as an elimination order or a local one.
    pub fn order(&self) -> Result<Option<&TermOrder>, ReadError> {
        self.foreign_order.clone().map_or(Ok(given_order(&self.ring)), Err)
    }
}
