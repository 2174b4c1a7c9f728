//! Ideals that are given by polynomials.

use wstable_core::{Characteristic, Error, Grading, Monomial, MonomialList};
use wstable_polyhedral::BigInt;
use wstable_ring::internal::Polynomials;

/// An ideal of a polynomial ring over a prime field, held by generators with integer coefficients.
///
/// A generator is a list of terms, each a coefficient and a monomial. Clear any denominators first: that does not
/// change the ideal. The crate `wstable-formats` reads ideals from text.
///
/// # Examples
/// ```
/// use wstable_groebner::{Characteristic, Grading, PolynomialIdeal};
///
/// // x^2 - y^3
/// let cusp = vec![(1.into(), [2, 0].into()), ((-1).into(), [0, 3].into())];
/// let ideal = PolynomialIdeal::new(2, Characteristic::ZERO, [cusp])?;
/// assert_eq!(ideal.inhomogeneous_generator(&Grading::standard(2)?)?, Some(0));
/// assert_eq!(ideal.inhomogeneous_generator(&Grading::new([3, 2])?)?, None);
/// # Ok::<(), wstable_groebner::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialIdeal(Polynomials);

impl PolynomialIdeal {
    /// The ideal with these generators. Like terms are added, and a generator that comes to 0 is left out.
    ///
    /// # Errors
    /// If there are too many variables, or a monomial has another number of them.
    pub fn new(
        variable_count: usize,
        characteristic: Characteristic,
        generators: impl IntoIterator<Item = Vec<(BigInt, Monomial)>>,
    ) -> Result<Self, Error> {
        Polynomials::new(variable_count, characteristic, generators).map(Self)
    }

    /// The ideal that `monomials` generate.
    pub fn of_monomials(characteristic: Characteristic, monomials: &MonomialList) -> Self {
        Self(Polynomials::of_monomials(characteristic, monomials))
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.0.variable_count()
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> Characteristic {
        self.0.characteristic()
    }

    /// The generators in the order given, each with its nonzero terms in descending lex order.
    ///
    /// Modulo a prime `p`, each coefficient lies between `-p/2` and `p/2`.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = &[(BigInt, Monomial)]> + Clone {
        self.0.generators()
    }

    /// The position of the first generator whose terms differ in degree under `grading`.
    ///
    /// # Errors
    /// If the grading belongs to another ring.
    pub fn inhomogeneous_generator(&self, grading: &Grading) -> Result<Option<usize>, Error> {
        self.0.inhomogeneous_generator(grading)
    }
}

#[doc(hidden)]
impl AsRef<Polynomials> for PolynomialIdeal {
    fn as_ref(&self) -> &Polynomials {
        &self.0
    }
}
