//! What the input says, before its words are tied to variables.
//!
//! Whether `x2y` is one variable or three factors depends on the ring, which may be declared after it or not at all.
//! So each different word is kept once, as an *atom*, and is interpreted when the ring is known.

use std::rc::Rc;

use hashbrown::HashMap;
use wstable_core::internal::{check_variable_count, exceeded};
use wstable_core::{Exponent, Limit, Variables};

use super::ReadError;
use super::scope::Declaration;
use super::term::Coefficients;

/// The most monomials in one input.
const MAX_MONOMIALS: usize = 10_000_000;

/// The most exponents in one input: monomials times variables.
const MAX_EXPONENTS: usize = 64_000_000;

#[inline]
pub(crate) fn check_list_size(monomials: usize, exponents: usize) -> Result<(), ReadError> {
    if monomials > MAX_MONOMIALS {
        return Err(exceeded(Limit::Size, MAX_MONOMIALS as u64, "the number of monomials").into());
    }
    if exponents > MAX_EXPONENTS {
        return Err(exceeded(Limit::Size, MAX_EXPONENTS as u64, "the number of monomials times variables").into());
    }
    Ok(())
}

#[derive(Default)]
pub(crate) struct Document {
    pub(crate) ring: Option<Rc<Ring>>,
    /// Why there is no ring although one is declared.
    pub(crate) ring_error: Option<ReadError>,
    pub(crate) atoms: Atoms,
    /// Each list that could be the ideal.
    pub(crate) lists: Vec<List>,
    /// The weights that Borel generators refer to.
    pub(crate) weights: Option<Vec<u64>>,
}

impl Document {
    pub(crate) fn set_ring(&mut self, declaration: Option<Declaration>) {
        (self.ring, self.ring_error) = match declaration {
            Some(Ok(ring)) => (Some(ring), None),
            unread => (None, unread.and_then(Result::err)),
        };
    }
}

/// A declared ring.
#[derive(Debug)]
pub(crate) struct Ring {
    pub(crate) variables: Variables,
    pub(crate) degrees: Option<Vec<u64>>,
    pub(crate) coefficients: Coefficients,
    /// Singular, unlike a mathematician, takes `xy^2` for the square of `xy`.
    pub(crate) is_singular: bool,
}

impl Ring {
    pub(crate) fn new(variables: Variables) -> Self {
        Self { variables, degrees: None, coefficients: Coefficients::default(), is_singular: false }
    }
}

#[derive(Default)]
pub(crate) struct Atoms {
    pub(crate) all: Vec<Atom>,
    positions: HashMap<Box<str>, u32>,
    /// The same for words of up to 8 bytes, packed into an integer, which is much quicker to hash and compare.
    short_positions: HashMap<u64, u32>,
    /// The atom and the exponent that a short factor stands for, by its packed spelling.
    pub(crate) factors: HashMap<u64, (u32, Exponent)>,
    /// Whether `*` or `^` occurs, which the short notation `x2y` never has.
    pub(crate) has_products: bool,
    pub(crate) has_powers: bool,
    /// Whether the input says that it is in the short notation.
    pub(crate) declared_short: bool,
}

pub(crate) struct Atom {
    pub(crate) text: String,
    /// Where it first occurs.
    pub(crate) offset: usize,
    /// Whether it ever has an exponent of its own.
    pub(crate) powered: bool,
}

impl Atoms {
    #[inline]
    pub(crate) fn intern(&mut self, text: &str, offset: usize, powered: bool) -> Result<u32, ReadError> {
        let known = packed(text).map_or_else(|| self.positions.get(text), |key| self.short_positions.get(&key));
        let position = match known {
            Some(&position) => position,
            None => self.add(text, offset)?,
        };
        self.all[position as usize].powered |= powered;
        self.has_powers |= powered;
        Ok(position)
    }

    fn add(&mut self, text: &str, offset: usize) -> Result<u32, ReadError> {
        check_list_size(self.all.len(), 0)?;
        let position = u32::try_from(self.all.len()).expect("the limit on monomials is below 2^32");
        self.all.push(Atom { text: text.into(), offset, powered: false });
        match packed(text) {
            Some(key) => self.short_positions.insert(key, position),
            None => self.positions.insert(text.into(), position),
        };
        Ok(position)
    }
}

/// No word has a zero byte, so different words have different numbers.
#[inline]
fn packed(word: &str) -> Option<u64> {
    (word.len() <= 8).then(|| word.bytes().fold(0, |key, byte| key << 8 | u64::from(byte)))
}

/// What a list of monomials stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Generators,
    /// Their closure under the weights of the document.
    Borel,
    ClassicalBorel,
}

/// Monomials, written as products or as rows of exponents.
#[derive(Default)]
pub(crate) struct List {
    pub(crate) role: Role,
    pub(crate) offset: usize,
    /// Each factor as an atom and its exponent, and the number of factors up to the end of each product.
    pub(crate) factors: Vec<(u32, Exponent)>,
    pub(crate) ends: Vec<usize>,
    pub(crate) rows: Vec<Exponent>,
    pub(crate) row_count: usize,
    pub(crate) width: Option<usize>,
}

impl List {
    pub(crate) fn at(offset: usize) -> Self {
        Self { offset, ..Self::default() }
    }

    pub(crate) fn end_product(&mut self) -> Result<(), ReadError> {
        self.ends.push(self.factors.len());
        check_list_size(self.ends.len(), self.factors.len())
    }

    /// Ends the row whose exponents were pushed since the last.
    pub(crate) fn end_row(&mut self) -> Result<(), ReadError> {
        let found = self.rows.len() - self.row_count * self.width.unwrap_or(0);
        check_variable_count(found)?;
        let width = *self.width.get_or_insert(found);
        if found != width {
            return Err(ReadError::invalid(format!(
                "this row has length {found}, but the number of variables is {width}"
            )));
        }
        self.row_count += 1;
        check_list_size(self.row_count, self.rows.len())
    }
}
