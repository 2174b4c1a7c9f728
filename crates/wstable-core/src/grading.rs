//! Positive gradings: a degree for each variable, in any order of size.

use std::fmt;

use crate::error::{check_variable_count, same_variable_count};
use crate::{Degree, Error, Exponent};

/// A positive degree for each variable. Series and tables are taken with respect to one.
///
/// # Examples
/// ```
/// use wstable_core::Grading;
///
/// assert_eq!(Grading::new([1, 5, 2])?.degree(&[3, 0, 1])?, 5);
/// assert!(Grading::new([1, 0]).is_err());
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grading(Box<[u64]>);

impl Grading {
    /// The grading in which the variables have these degrees.
    ///
    /// # Errors
    /// If a degree is 0, or there are too many variables.
    pub fn new(degrees: impl Into<Vec<u64>>) -> Result<Self, Error> {
        Self::positive(degrees.into(), "degree")
    }

    /// The grading in which every variable has degree 1.
    ///
    /// # Errors
    /// If there are too many variables.
    pub fn standard(variable_count: usize) -> Result<Self, Error> {
        check_variable_count(variable_count)?;
        Ok(Self(vec![1; variable_count].into()))
    }

    pub(crate) fn positive(entries: Vec<u64>, noun: &str) -> Result<Self, Error> {
        check_variable_count(entries.len())?;
        match entries.iter().position(|&entry| entry == 0) {
            None => Ok(Self(entries.into())),
            Some(zero) => Err(Error::Invalid(format!("{noun} {} is 0, but every {noun} must be positive", zero + 1))),
        }
    }

    /// The degree of each variable.
    #[inline]
    pub fn as_slice(&self) -> &[u64] {
        &self.0
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.0.len()
    }

    /// Whether every variable has degree 1.
    pub fn is_standard(&self) -> bool {
        self.0.iter().all(|&degree| degree == 1)
    }

    /// The degree of `u`.
    ///
    /// # Errors
    /// If `u` has another number of variables.
    #[inline]
    pub fn degree(&self, u: &[Exponent]) -> Result<Degree, Error> {
        same_variable_count(self.0.len(), u.len())?;
        Ok(self.0.iter().zip(u).map(|(&g, &e)| Degree::from(g) * Degree::from(e)).sum())
    }
}

impl fmt::Display for Grading {
    /// Writes `(3,2,1)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.0.iter().map(u64::to_string).collect();
        write!(f, "({})", entries.join(","))
    }
}
