//! Monomials as exponent vectors. Position 0 is the largest variable, the paper's `x_1`.
//!
//! The paper's `max(u)` is `last_variable` plus one, and its `trunc_d(u)` is `truncation`.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use crate::error::{same_variable_count, to_exponent};
use crate::weights::compare_partial_degrees;
use crate::{Degree, Error, Exponent};

/// An owned exponent vector. It dereferences to a slice, which has the methods of [`Exponents`].
///
/// `Ord` is the lex order, with the first variable largest.
///
/// # Examples
/// ```
/// use wstable_core::{Exponents, Monomial};
///
/// let u = Monomial::from([1, 2, 0]);
/// assert_eq!((u.total_degree(), u.last_variable()), (3, Some(1)));
/// assert!(u > Monomial::from([1, 0, 5]));
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<Exponent, 12>);

impl Monomial {
    /// The monomial 1 in `variable_count` variables.
    pub fn one(variable_count: usize) -> Self {
        Self(SmallVec::from_elem(0, variable_count))
    }
}

impl Deref for Monomial {
    type Target = [Exponent];

    #[inline]
    fn deref(&self) -> &[Exponent] {
        &self.0
    }
}

impl DerefMut for Monomial {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Exponent] {
        &mut self.0
    }
}

impl AsRef<[Exponent]> for Monomial {
    fn as_ref(&self) -> &[Exponent] {
        self
    }
}

impl Borrow<[Exponent]> for Monomial {
    fn borrow(&self) -> &[Exponent] {
        self
    }
}

impl From<&[Exponent]> for Monomial {
    #[inline]
    fn from(exponents: &[Exponent]) -> Self {
        Self(SmallVec::from(exponents))
    }
}

impl<const N: usize> From<[Exponent; N]> for Monomial {
    fn from(exponents: [Exponent; N]) -> Self {
        exponents.as_slice().into()
    }
}

impl FromIterator<Exponent> for Monomial {
    fn from_iter<I: IntoIterator<Item = Exponent>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for [crate::Exponent] {}
}

/// The arithmetic of monomials, on any slice of exponents. Every method takes `O(n)`.
pub trait Exponents: sealed::Sealed {
    /// The sum of the exponents.
    fn total_degree(&self) -> Degree;

    /// The position of the first variable that divides the monomial; `None` for 1.
    fn first_variable(&self) -> Option<usize>;

    /// The position of the last variable that divides the monomial; `None` for 1.
    fn last_variable(&self) -> Option<usize>;

    /// Whether the monomial divides `other`. False if their rings differ.
    fn divides(&self, other: &[Exponent]) -> bool;

    /// The product with `other`.
    ///
    /// # Errors
    /// If their rings differ, or an exponent passes its limit.
    fn times(&self, other: &[Exponent]) -> Result<Monomial, Error>;

    /// The product of the first `degree` factors, largest variables first; all of them if there are fewer.
    fn truncation(&self, degree: Degree) -> Monomial;

    /// Trades one factor of the variable at `from` for the earlier variable at `to`.
    ///
    /// `None` unless `to < from` and the variable at `from` divides the monomial.
    ///
    /// # Errors
    /// If the exponent at `to` passes its limit.
    fn borel_move(&self, from: usize, to: usize) -> Result<Option<Monomial>, Error>;

    /// The Borel order: `Greater` if Borel moves and multiplication lead from `other` to this monomial.
    ///
    /// `None` if neither leads to the other, or their rings differ.
    fn borel_compare(&self, other: &[Exponent]) -> Option<Ordering>;
}

impl Exponents for [Exponent] {
    #[inline]
    fn total_degree(&self) -> Degree {
        self.iter().map(|&exponent| Degree::from(exponent)).sum()
    }

    #[inline]
    fn first_variable(&self) -> Option<usize> {
        self.iter().position(|&exponent| exponent > 0)
    }

    #[inline]
    fn last_variable(&self) -> Option<usize> {
        self.iter().rposition(|&exponent| exponent > 0)
    }

    fn divides(&self, other: &[Exponent]) -> bool {
        self.len() == other.len() && self.iter().zip(other).all(|(a, b)| a <= b)
    }

    fn times(&self, other: &[Exponent]) -> Result<Monomial, Error> {
        same_variable_count(self.len(), other.len())?;
        let sums = self.iter().zip(other).map(|(&a, &b)| u64::from(a) + u64::from(b));
        sums.map(|sum| to_exponent(sum, "a product of monomials")).collect()
    }

    fn truncation(&self, degree: Degree) -> Monomial {
        let mut left = degree;
        let take = |&exponent: &Exponent| {
            let taken = Exponent::try_from(left).map_or(exponent, |left| left.min(exponent));
            left -= Degree::from(taken);
            taken
        };
        self.iter().map(take).collect()
    }

    fn borel_move(&self, from: usize, to: usize) -> Result<Option<Monomial>, Error> {
        if to >= from || self.get(from).is_none_or(|&exponent| exponent == 0) {
            return Ok(None);
        }
        let mut moved = Monomial::from(self);
        moved[from] -= 1;
        moved[to] = to_exponent(u64::from(self[to]) + 1, "a Borel move")?;
        Ok(Some(moved))
    }

    fn borel_compare(&self, other: &[Exponent]) -> Option<Ordering> {
        if self.len() != other.len() {
            return None;
        }
        compare_partial_degrees(std::iter::repeat(1), self, other)
    }
}
