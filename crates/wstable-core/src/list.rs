//! Many monomials of one ring in one flat buffer.

use std::fmt;

use crate::error::{check_variable_count, same_variable_count};
use crate::{Error, Exponent};

/// A sequence of monomials with the same number of variables. It may repeat, and need not be sorted.
///
/// # Examples
/// ```
/// use wstable_core::MonomialList;
///
/// let list = MonomialList::from_rows(2, [[2, 0], [1, 3]])?;
/// assert_eq!(list.len(), 2);
/// assert_eq!(list.get(1), Some(&[1, 3][..]));
/// # Ok::<(), wstable_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MonomialList {
    variable_count: usize,
    /// Kept apart from the buffer, which is empty when there are no variables.
    len: usize,
    exponents: Vec<Exponent>,
}

impl MonomialList {
    /// The empty list.
    ///
    /// # Errors
    /// If there are too many variables.
    pub fn new(variable_count: usize) -> Result<Self, Error> {
        Self::from_flat(variable_count, 0, Vec::new())
    }

    /// The list of the given exponent vectors.
    ///
    /// # Errors
    /// If there are too many variables, or a row has another length.
    pub fn from_rows<R: AsRef<[Exponent]>>(
        variable_count: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<Self, Error> {
        let mut list = Self::new(variable_count)?;
        rows.into_iter().try_for_each(|row| list.push(row.as_ref()))?;
        Ok(list)
    }

    /// The list of `len` monomials whose exponents follow one another in `exponents`.
    ///
    /// # Errors
    /// If there are too many variables, or the buffer has another length.
    pub fn from_flat(variable_count: usize, len: usize, exponents: Vec<Exponent>) -> Result<Self, Error> {
        check_variable_count(variable_count)?;
        if len.checked_mul(variable_count) != Some(exponents.len()) {
            return Err(Error::Invalid(format!(
                "{} exponents do not make {len} monomials in {variable_count} variables",
                exponents.len()
            )));
        }
        Ok(Self { variable_count, len, exponents })
    }

    /// Appends `u`.
    ///
    /// # Errors
    /// If `u` has another number of variables.
    #[inline]
    pub fn push(&mut self, u: &[Exponent]) -> Result<(), Error> {
        same_variable_count(self.variable_count, u.len())?;
        self.exponents.extend_from_slice(u);
        self.len += 1;
        Ok(())
    }

    /// The number of variables.
    #[inline]
    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    /// The number of monomials.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The monomial at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[Exponent]> {
        (index < self.len).then(|| self.row(index))
    }

    /// The monomials in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[Exponent]> + ExactSizeIterator + Clone {
        (0..self.len).map(|index| self.row(index))
    }

    /// All exponents, one monomial after another.
    pub fn as_flat(&self) -> &[Exponent] {
        &self.exponents
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[Exponent] {
        &self.exponents[index * self.variable_count..][..self.variable_count]
    }

    /// The monomials at `indices`, in that order.
    pub(crate) fn select(&self, indices: impl ExactSizeIterator<Item = usize>) -> Self {
        let len = indices.len();
        let mut exponents = Vec::with_capacity(len * self.variable_count);
        indices.for_each(|index| exponents.extend_from_slice(self.row(index)));
        Self { variable_count: self.variable_count, len, exponents }
    }
}

impl fmt::Debug for MonomialList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
