//! A monomial ideal to be written, whether or not it is stable.

use wstable_combinatorics::StableIdeal;
use wstable_combinatorics::internal::exponent_bound;
use wstable_core::{Exponent, Exponents, MonomialIdeal};

/// Stands for a variable of the ideal that the ring lacks.
pub(super) const UNNAMED: &str = "?";

/// A monomial ideal to be written, by its minimal generators in descending lex order.
///
/// Text, vectors and LaTeX are streamed in constant memory. A variable that the ring lacks is written `?`.
///
/// # Examples
/// ```
/// use wstable_core::MonomialIdeal;
/// use wstable_formats::{Listing, Reader};
///
/// let input = Reader::new().read("y^3, x^2*y")?;
/// let ideal = MonomialIdeal::new(input.monomials().clone());
/// assert_eq!(Listing::Any(&ideal).text(input.variables(), ", ").to_string(), "x^2*y, y^3");
/// assert_eq!(Listing::Any(&ideal).exponent_vectors().to_string(), "[[2,1],[0,3]]");
/// # Ok::<(), wstable_formats::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Listing<'a> {
    /// One that need not be listed.
    Stable(&'a StableIdeal),
    /// Any other.
    Any(&'a MonomialIdeal),
}

impl Listing<'_> {
    pub(super) fn variable_count(self) -> usize {
        match self {
            Self::Stable(ideal) => ideal.variable_count(),
            Self::Any(ideal) => ideal.variable_count(),
        }
    }

    pub(super) fn contains(self, u: &[Exponent]) -> bool {
        match self {
            Self::Stable(ideal) => ideal.contains(u),
            Self::Any(ideal) => ideal.contains(u),
        }
    }

    /// No generator has a larger exponent.
    pub(super) fn exponent_bound(self) -> Exponent {
        match self {
            Self::Stable(ideal) => exponent_bound(ideal),
            Self::Any(ideal) => ideal.generators().as_flat().iter().copied().max().unwrap_or(0),
        }
    }

    pub(super) fn try_for_each<E>(self, mut visit: impl FnMut(&[Exponent]) -> Result<(), E>) -> Result<(), E> {
        match self {
            Self::Stable(ideal) => {
                let mut generators = ideal.generators();
                while let Some(generator) = generators.advance() {
                    visit(generator)?;
                }
                Ok(())
            }
            Self::Any(ideal) => ideal.generators().iter().try_for_each(visit),
        }
    }

    pub(super) fn for_each(self, mut visit: impl FnMut(&[Exponent])) {
        let Ok(()) = self.try_for_each(|u| {
            visit(u);
            Ok::<(), std::convert::Infallible>(())
        });
    }

    /// For the zero ideal false, and for the unit ideal true.
    pub(super) fn as_constant(self) -> Option<bool> {
        self.try_for_each(|first| Err(first.last_variable().is_none()))
            .map_or_else(|is_one| is_one.then_some(true), |()| Some(false))
    }
}
