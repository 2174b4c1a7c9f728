//! The names of the variables of a ring.

use std::collections::HashMap;
use std::fmt;

use crate::Error;
use crate::error::check_variable_count;

/// Distinct names for the variables, largest first.
///
/// A name is a letter, then letters and digits, then perhaps a subscript: `x`, `x1`, `α`, `x_12`, `x_a`, `x_(1,2)`.
/// So it needs no quoting in JSON, XML or DOT.
///
/// # Examples
/// ```
/// use wstable_core::Variables;
///
/// let ring = Variables::standard(4)?;
/// let u = ring.parse_monomial("x_1 * x_3^2")?;
/// assert_eq!(*u, [1, 0, 2, 0]);
/// assert_eq!(ring.display(&u).to_string(), "x_1*x_3^2");
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Variables {
    names: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Variables {
    /// The ring with these names.
    ///
    /// # Errors
    /// If a name is malformed or repeats, or there are too many.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        let mut ring = Self { names: Vec::new(), positions: HashMap::new() };
        for name in names {
            let name: String = name.into();
            check_variable_count(ring.names.len() + 1)?;
            if !is_name(&name) {
                return Err(Error::Invalid(format!(
                    "{name:?} is not a variable name; write names like x, x1, x_12 or x_(1,2)"
                )));
            }
            if ring.positions.insert(name.clone(), ring.names.len()).is_some() {
                return Err(Error::Invalid(format!("the variable {name} is named twice")));
            }
            ring.names.push(name);
        }
        Ok(ring)
    }

    /// `x`, `y`, `z` for up to three variables, and `x_1` to `x_n` for more.
    ///
    /// # Errors
    /// If there are too many variables.
    pub fn standard(count: usize) -> Result<Self, Error> {
        match ["x", "y", "z"].get(..count) {
            Some(letters) => Self::new(letters.iter().copied()),
            None => Self::new((1..=count).map(|index| format!("x_{index}"))),
        }
    }

    /// The names, largest variable first.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number of variables.
    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// The position of the variable called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }
}

impl fmt::Debug for Variables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Variables").field(&self.names).finish()
    }
}

impl fmt::Display for Variables {
    /// Writes `x, y, z`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.names.join(", "))
    }
}

/// Whether `name` may name a variable.
fn is_name(name: &str) -> bool {
    let is_word = |part: &str| {
        part.starts_with(char::is_alphabetic) && part.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit())
    };
    let is_number =
        |part: &str| part == "0" || (part.starts_with(|c| c != '0') && part.bytes().all(|b| b.is_ascii_digit()));
    let is_tuple = |part: &str| {
        let inside = part.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        inside.is_some_and(|inside| inside.contains(',') && inside.split(',').all(is_number))
    };
    match name.split_once('_') {
        None => is_word(name),
        Some((stem, subscript)) => is_word(stem) && (is_word(subscript) || is_number(subscript) || is_tuple(subscript)),
    }
}
