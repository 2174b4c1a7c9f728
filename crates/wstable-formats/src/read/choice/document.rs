//! The ideal that an input gives, before its words are tied to variables.

use hashbrown::HashSet;
use wstable_core::{Characteristic, Exponent, Remedy};

use crate::read::algebra::{Declaration, Field, Notation, Part, Word};
use crate::read::error::ReadError;
use crate::read::input::Choice;
use crate::read::scope::Role;
use crate::read::syntax::Rows;

pub(crate) struct Document {
    pub ring: Declaration,
    pub words: Vec<Word>,
    /// The words that went into the ideal and that no ring has declared.
    pub free: Vec<u32>,
    pub notation: Notation,
    /// The names that have a value.
    pub assigned: HashSet<String>,
    /// The ideal, and then any others with as good a claim, which must be equal to it.
    pub(super) readings: Vec<Reading>,
    pub role: Role,
    pub choice: Option<Choice>,
    /// The weights that Borel generators refer to.
    pub weights: Option<Vec<u64>>,
    /// The names to choose from if the readings differ, with their lines.
    pub(super) ideal_names: Vec<(String, usize)>,
}

pub(super) struct Reading {
    pub at: usize,
    pub content: Content,
}

pub(super) enum Content {
    Parts(Vec<Part>),
    Rows(Rows),
}

/// The refusal of several ideals, of which these have names.
pub(super) fn second_ideal(names: &[(String, usize)]) -> ReadError {
    let error = ReadError::invalid("a second ideal begins here");
    let error =
        if names.is_empty() { error.advise("give one") } else { error.remedy(Remedy::ChooseIdeal(names.into())) };
    error.remedy(Remedy::TakeEachLine)
}

impl Document {
    pub(crate) fn new(ring: Declaration) -> Self {
        Self {
            ring,
            words: Vec::new(),
            free: Vec::new(),
            notation: Notation::default(),
            assigned: HashSet::new(),
            readings: Vec::new(),
            role: Role::Generators,
            choice: None,
            weights: None,
            ideal_names: Vec::new(),
        }
    }

    /// A document that is only rows of exponents, which begin at `at`.
    pub(crate) fn of_rows(ring: Declaration, rows: Rows, at: usize) -> Self {
        let content = if rows.count + rows.width == 0 { Content::Parts(Vec::new()) } else { Content::Rows(rows) };
        Self { readings: vec![Reading { at, content }], ..Self::new(ring) }
    }

    /// A document that is only polynomials in these words.
    pub(crate) fn of_parts(ring: Declaration, words: Vec<Word>, parts: Vec<Part>) -> Self {
        Self { words, readings: vec![Reading { at: 0, content: Content::Parts(parts) }], ..Self::new(ring) }
    }

    /// The first row, if the ideal is rows of numbers that the input ties to no variables.
    pub(crate) fn first_bare_row(&self) -> Option<&[Exponent]> {
        let Content::Rows(rows) = &self.readings.first()?.content else { return None };
        rows.entries.get(..rows.width).filter(|_| self.ring.known_variables().is_none())
    }

    pub(crate) fn take_characteristic(&mut self, characteristic: Option<Characteristic>) {
        self.ring.field = characteristic.map_or(self.ring.field, Field::Of);
    }
}
