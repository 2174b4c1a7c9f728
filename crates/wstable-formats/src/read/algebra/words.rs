//! The words that stand for variables.
//!
//! Whether `x2y` is one variable or three factors depends on the ring, which the input may not declare. So a
//! polynomial is one in *words*, and they are tied to variables last.

use hashbrown::HashMap;
use wstable_core::{Exponent, Variables};

use crate::read::error::{ReadError, quoted};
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

/// Words are split into names no longer than this many bytes, which keeps splitting linear.
const LONGEST_PART: usize = 32;

/// Some variables, each with a power that may be past the limit.
pub(crate) type Factors = Vec<(usize, u64)>;

/// Finds the variables of one ring that a word is made of.
pub(crate) struct Splitter<'a> {
    variables: &'a Variables,
    /// Once names end in digits, digits after a name cannot safely be a power.
    allows_powers: bool,
    longest: usize,
}

impl<'a> Splitter<'a> {
    pub(crate) fn new(variables: &'a Variables) -> Self {
        Self {
            variables,
            allows_powers: !variables.names().iter().any(|name| name.ends_with(|c: char| c.is_ascii_digit())),
            longest: variables.names().iter().map(String::len).max().unwrap_or(0).min(LONGEST_PART),
        }
    }

    pub(crate) fn factors(&self, word: &Word) -> Result<Factors, ReadError> {
        let mut factors = self.unpowered(word)?;
        // In `xy^2` the exponent belongs to `y` alone.
        if let (Some(last), Some(power)) = (factors.last_mut(), word.power) {
            last.1 = last.1.saturating_mul(power.into());
        }
        Ok(factors)
    }

    fn unpowered(&self, word: &Word) -> Result<Factors, ReadError> {
        let &Self { variables, allows_powers, longest } = self;
        let (is_powered, word) = (word.power.is_some(), &*word.text);
        // `x1` and `x_1` stand for each other when the ring has only one of them.
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let respelled = || match stem.strip_suffix('_') {
            Some(bare) => variables.position(&format!("{bare}{}", &word[stem.len()..])),
            None => variables
                .position(&format!("{stem}_{}", &word[stem.len()..]))
                .filter(|_| variables.position(stem).is_none()),
        };
        if let Some(position) = variables.position(word).or_else(|| (!allows_powers && stem != word).then(respelled)?) {
            return Ok(vec![(position, 1)]);
        }

        // From the right: the number of ways to split each suffix, up to 2, and the first step of one.
        let mut splits: Vec<(u8, usize, usize, u64)> = vec![(0, 0, 0, 0); word.len() + 1];
        splits[word.len()].0 = 1;
        for start in word.char_indices().rev().filter(|(_, c)| c.is_alphabetic()).map(|(start, _)| start) {
            for end in start + 1..=word.len().min(start + longest) {
                let Some(position) = word.get(start..end).and_then(|name| variables.position(name)) else { continue };
                let digits = if allows_powers { word[end..].bytes().take_while(u8::is_ascii_digit).count() } else { 0 };
                let power = if digits == 0 { 1 } else { word[end..end + digits].parse().unwrap_or(u64::MAX) };
                let is_powered_twice = is_powered && digits > 0 && end + digits == word.len();
                if splits[end + digits].0 > 0 && !is_powered_twice {
                    splits[start] = ((splits[start].0 + splits[end + digits].0).min(2), end + digits, position, power);
                }
            }
        }
        let ring = || quoted(&variables.to_string());
        match splits[0].0 {
            0 => Err(ReadError::invalid(format!("{} is not one of the variables {}", quoted(word), ring()))),
            1 => {
                let steps =
                    std::iter::successors(Some(splits[0]), |step| (step.1 < word.len()).then(|| splits[step.1]));
                Ok(steps.map(|(_, _, position, power)| (position, power)).collect())
            }
            _ => Err(ReadError::invalid(format!("{} splits into the variables {} in two ways", quoted(word), ring()))
                .advise("write * between them")),
        }
    }
}
