//! The words that stand for variables.
//!
//! Whether `x2y` is one variable or three factors depends on the ring, which the input may not declare. So a
//! polynomial is one in *words*, and they are tied to variables last.

use hashbrown::HashMap;
use wstable_core::Exponent;

use crate::read::error::ReadError;
use crate::read::limits::check_list_size;

pub(crate) struct Word {
    pub text: Box<str>,
    /// An exponent that belongs to its last variable alone, as in `xy^2`.
    pub power: Option<Exponent>,
    /// Where it first occurs.
    pub at: usize,
}

/// What shows whether `x2` is the square of `x`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notation {
    /// The short notation has no `*` and no `^`.
    pub has_products: bool,
    pub has_powers: bool,
    /// Whether the input says that it is in the short notation.
    pub is_short: bool,
}

impl Notation {
    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            has_products: self.has_products || other.has_products,
            has_powers: self.has_powers || other.has_powers,
            is_short: self.is_short || other.is_short,
        }
    }
}

#[derive(Default)]
pub(crate) struct Words {
    pub all: Vec<Word>,
    positions: HashMap<Option<Exponent>, HashMap<Box<str>, u32>>,
}

impl Words {
    pub(crate) fn intern(&mut self, text: &str, power: Option<Exponent>, at: usize) -> Result<u32, ReadError> {
        let positions = self.positions.entry(power).or_default();
        if let Some(&position) = positions.get(text) {
            return Ok(position);
        }
        check_list_size(self.all.len(), 0)?;
        let position = u32::try_from(self.all.len()).expect("the limit on monomials is below 2^32");
        positions.insert(text.into(), position);
        self.all.push(Word { text: text.into(), power, at });
        Ok(position)
    }
}
