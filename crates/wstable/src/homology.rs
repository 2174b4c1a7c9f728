//! Betti tables, resolutions and Stanley decompositions of the quotient.

use wstable_core::{Budget, Characteristic};
use wstable_homology::{BettiTable, MultigradedBetti, Resolution, StanleySpaces};
use wstable_resolutions::internal::{Choice, betti_table};

use crate::answer::Answer;
use crate::ideal::{Ideal, Kind, Monomials};
use crate::need::Need;
use crate::refusal::Refusal;

impl Ideal {
    /// The graded Betti numbers of the quotient by a monomial or homogeneous ideal, in the [`grading`](Self::grading).
    ///
    /// They take no draw for a monomial ideal or in a prime characteristic. Over the rationals they are found
    /// modulo a prime, and [proved](Self::with_proofs) if that is cheap.
    ///
    /// # Errors
    /// If a generator is not homogeneous, the table depends on a field that is not known, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let cubic: wstable::Ideal = "R = ZZ/101[a..d]; I = ideal(b^2 - a*c, b*c - a*d, c^2 - b*d)".parse()?;
    /// let table = cubic.betti_table(&wstable::Budget::default())?;
    /// assert_eq!(table.value().totals(), [1u8, 3, 2].map(Into::into));
    /// assert!(table.evidence().is_exact());
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn betti_table(&self, budget: &Budget) -> Result<Answer<BettiTable>, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        let grading = self.grading();
        let find = || match (self.kind(budget)?, self.characteristic()) {
            (Kind::Stable(ideal), _) => Ok(Answer::exact(BettiTable::new(ideal, grading, budget)?)),
            (Kind::Monomial(ideal), Some(characteristic)) => {
                Ok(Answer::exact(BettiTable::of_monomial_ideal(ideal, grading, characteristic, budget)?))
            }
            (Kind::Monomial(_), None) => {
                let mut tables = self.betti_tables(budget)?;
                if tables.len() > 1 {
                    self.required_field("this Betti table")?;
                }
                Ok(Answer::exact(tables.swap_remove(0).1))
            }
            (Kind::Polynomial(ideal), _) => {
                let means = (&self.means, Choice::Cheaper);
                Ok(Answer::new(betti_table(ideal.as_ref(), grading, means, &self.found.basis, budget)?))
            }
        };
        self.found.table.remembered((), &self.means, find).map(|table| table.inheriting(self.evidence()))
    }

    /// The table of a monomial ideal in characteristic 0, and then in each prime, rising, at which it is another.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn betti_tables(&self, budget: &Budget) -> Result<Vec<(Characteristic, BettiTable)>, Refusal> {
        Ok(match self.kind(budget)? {
            Kind::Monomial(ideal) => BettiTable::in_every_characteristic(ideal, self.grading(), budget)?,
            _ => vec![(Characteristic::ZERO, BettiTable::new(self.required_stable(budget)?, self.grading(), budget)?)],
        })
    }

    /// The multigraded Betti numbers of the quotient by a monomial ideal, in every characteristic.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, the numbers depend on a field that is not known, or the budget runs out.
    pub fn multigraded_betti(&self, budget: &Budget) -> Result<MultigradedBetti, Refusal> {
        self.given_monomials()?;
        let numbers = MultigradedBetti::new(&self.monomial_ideal(budget)?, budget)?;
        if !numbers.special_characteristics().is_empty() {
            self.required_field("this Betti table")?;
        }
        Ok(numbers)
    }

    /// The minimal free resolution of the quotient, after Eliahou and Kervaire.
    ///
    /// # Errors
    /// If the ideal is not stable, or the budget runs out.
    pub fn resolution(&self, budget: &Budget) -> Result<Resolution, Refusal> {
        Ok(Resolution::new(self.required_stable(budget)?, budget)?)
    }

    /// A Stanley decomposition of the quotient by a monomial ideal, one space at a time.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out while its minimal generators are found.
    pub fn stanley_spaces(&self, budget: &Budget) -> Result<StanleySpaces<'_>, Refusal> {
        Ok(match self.required_monomials(budget)? {
            Monomials::Stable(ideal) => StanleySpaces::of_stable(ideal),
            Monomials::Other(ideal) => StanleySpaces::new(ideal),
        })
    }
}
