//! The questions about a polynomial ideal that take a Gröbner basis.

use wstable_bases::internal::{Claim, KeptBasis, Means, Study};
use wstable_core::{Budget, Error, Grading, MonomialIdeal};
use wstable_homology::BettiTable;
use wstable_resolutions::internal::Wanted;
use wstable_ring::{Evidence, TermOrder};

use crate::ideal::PolynomialIdeal;

impl PolynomialIdeal {
    /// The ideal of the leading monomials of its members.
    ///
    /// It is exact in a prime characteristic. Over the rationals it is proved if that takes no longer than it does, or a
    /// moment. Otherwise it is computed modulo random primes, which `seed` fixes, until two or more in a row agree.
    ///
    /// # Errors
    /// If the order belongs to another ring, an exponent of the basis passes its limit, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_groebner::{Budget, Characteristic, PolynomialIdeal, TermOrder};
    ///
    /// // x^2 - y^2 and x*y, modulo 7
    /// let squares = vec![(1.into(), [2, 0].into()), ((-1).into(), [0, 2].into())];
    /// let ideal = PolynomialIdeal::new(2, Characteristic::new(7)?, [squares, vec![(1.into(), [1, 1].into())]])?;
    /// let initial = ideal.initial_ideal(&TermOrder::revlex(), 0, &Budget::default())?;
    /// assert_eq!(initial.ideal().generators().as_flat(), [2, 0, 1, 1, 0, 3]);
    /// assert!(initial.evidence().is_exact());
    /// # Ok::<(), wstable_groebner::Error>(())
    /// ```
    pub fn initial_ideal(&self, order: &TermOrder, seed: u64, budget: &Budget) -> Result<InitialIdeal, Error> {
        let study = Study { ideal: self.as_ref(), order, means: &Means::seeded(seed), kept: &KeptBasis::default() };
        study
            .initial_ideal(Claim::Leads, budget)
            .map(|(ideal, support)| InitialIdeal { ideal, evidence: support.evidence() })
    }

    /// The initial ideal after a generic linear change of coordinates: the gin.
    ///
    /// A strongly stable ideal is its own, and an almost revlex gin is proved. Any other rests on random draws, which
    /// `seed` fixes. They come from a field so large, and are repeated so often, that the chance of special
    /// coordinates in all is below `10^-9`.
    /// In characteristic 0 the gin is strongly stable if the order makes the variables descend. In a prime
    /// characteristic it need not be.
    ///
    /// For a homogeneous ideal in revlex, the cost follows the projective dimension, not the number of variables.
    ///
    /// # Errors
    /// As for [`initial_ideal`](Self::initial_ideal).
    ///
    /// # Examples
    /// ```
    /// use wstable_groebner::{Budget, Characteristic, PolynomialIdeal, TermOrder, Variables};
    ///
    /// let ring = Variables::standard(2)?;
    /// let ideal = PolynomialIdeal::of_monomials(Characteristic::ZERO, &ring.parse_list("x^2, y^2")?);
    /// let gin = ideal.generic_initial_ideal(&TermOrder::revlex(), 0, &Budget::default())?;
    /// assert_eq!(ring.display_list(gin.ideal().generators()).to_string(), "x^2, x*y, y^3");
    /// assert!(gin.evidence().is_exact());
    /// # Ok::<(), wstable_groebner::Error>(())
    /// ```
    pub fn generic_initial_ideal(&self, order: &TermOrder, seed: u64, budget: &Budget) -> Result<InitialIdeal, Error> {
        let study = Study { ideal: self.as_ref(), order, means: &Means::seeded(seed), kept: &KeptBasis::default() };
        study.gin(None, budget).map(|(ideal, support)| InitialIdeal { ideal, evidence: support.evidence() })
    }

    /// The graded Betti numbers of the quotient, and what they rest on.
    ///
    /// In a prime characteristic they are exact, whatever `seed` is. Over the rationals they are proved or drawn, as
    /// an [initial ideal](Self::initial_ideal) is.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous in `grading`; if that belongs to another ring; or if the
    /// budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_groebner::{Budget, Characteristic, Grading, PolynomialIdeal};
    ///
    /// // x^2 - y^2 and x*y, modulo 7
    /// let squares = vec![(1.into(), [2, 0].into()), ((-1).into(), [0, 2].into())];
    /// let ideal = PolynomialIdeal::new(2, Characteristic::new(7)?, [squares, vec![(1.into(), [1, 1].into())]])?;
    /// let (table, evidence) = ideal.betti_table(&Grading::standard(2)?, 0, &Budget::default())?;
    /// assert_eq!(table.totals(), [1u8, 2, 1].map(Into::into));
    /// assert!(evidence.is_exact());
    /// # Ok::<(), wstable_groebner::Error>(())
    /// ```
    pub fn betti_table(&self, grading: &Grading, seed: u64, budget: &Budget) -> Result<(BettiTable, Evidence), Error> {
        Wanted::whole(grading, &Means::seeded(seed))
            .table(self.as_ref(), &KeptBasis::default(), budget)
            .map(|(table, support)| (table, support.evidence()))
    }
}

/// The ideal of the leading monomials of an ideal, and what it rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InitialIdeal {
    pub(crate) ideal: MonomialIdeal,
    pub(crate) evidence: Evidence,
}

impl InitialIdeal {
    /// The monomial ideal.
    pub fn ideal(&self) -> &MonomialIdeal {
        &self.ideal
    }

    /// The monomial ideal, by value.
    pub fn into_ideal(self) -> MonomialIdeal {
        self.ideal
    }

    /// What it rests on.
    pub fn evidence(&self) -> Evidence {
        self.evidence
    }
}
