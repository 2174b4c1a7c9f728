//! The ideal that an input gives, before its words are tied to variables.

use hashbrown::HashSet;
use wstable_groebner::Characteristic;

use crate::read::error::ReadError;
use crate::read::syntax::Rows;
use crate::read::values::{Field, Notation, Part, Ring, Role, Word};

pub(crate) struct Document {
    pub ring: Ring,
    pub words: Vec<Word>,
    /// The words that went into the ideal and that no ring has declared.
    pub free: Vec<u32>,
    pub notation: Notation,
    /// The names that have a value.
    pub assigned: HashSet<String>,
    /// The ideal, and then any others with as good a claim, which must be equal to it.
    pub(super) readings: Vec<Reading>,
    pub role: Role,
    /// The weights that Borel generators refer to.
    pub weights: Option<Vec<u64>>,
    /// What is said if the readings differ.
    pub(super) second_ideal: String,
}

pub(super) struct Reading {
    pub at: usize,
    pub content: Content,
}

pub(super) enum Content {
    Parts(Vec<Part>),
    Rows(Rows),
}

/// The refusal of several ideals that have no names.
pub(super) const SECOND_IDEAL: &str = "a second ideal begins here; give one, or pass --each-line for one on each line";

impl Document {
    pub(crate) fn new(ring: Ring) -> Self {
        Self {
            ring,
            words: Vec::new(),
            free: Vec::new(),
            notation: Notation::default(),
            assigned: HashSet::new(),
            readings: Vec::new(),
            role: Role::Generators,
            weights: None,
            second_ideal: String::new(),
        }
    }

    /// A document that is only rows of exponents, which begin at `at`.
    pub(crate) fn of_rows(ring: Ring, rows: Rows, at: usize) -> Self {
        let content = if rows.count + rows.width == 0 { Content::Parts(Vec::new()) } else { Content::Rows(rows) };
        Self { readings: vec![Reading { at, content }], ..Self::new(ring) }
    }

    pub(crate) fn take_characteristic(&mut self, characteristic: Option<Characteristic>) {
        self.ring.field = characteristic.map_or(self.ring.field, Field::Of);
    }

    pub(super) fn differs(&self, at: usize) -> ReadError {
        ReadError::invalid(&*self.second_ideal).at(at)
    }
}
