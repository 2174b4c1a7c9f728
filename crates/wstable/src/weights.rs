//! The search for weights that suit an ideal.

use wstable_core::Budget;
use wstable_polyhedral::{Compression, CornerCut, Principality, compress_until, corner_cut};

use crate::ideal::Ideal;
use crate::refusal::Refusal;

impl Ideal {
    /// The weights for which the ideal is the closure of one monomial, or a proof that there are none.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal, Principality};
    ///
    /// let (ideal, budget): (Ideal, _) = ("x^2, x*y^2, y^4".parse()?, Budget::default());
    /// let Principality::Principal(region) = ideal.principality(&budget)? else { panic!("it is principal") };
    /// assert_eq!(region.smallest_weights(&budget)?.weights().as_slice(), [2, 1]);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn principality(&self, budget: &Budget) -> Result<Principality, Refusal> {
        Ok(Principality::of(self.required_strongly_stable(budget)?, budget)?)
    }

    /// The weights that give the ideal the fewest Borel generators, or the best that were found once `is_late`.
    ///
    /// # Errors
    /// As for [`principality`](Self::principality).
    pub fn compression(&self, is_late: impl Fn() -> bool, budget: &Budget) -> Result<Compression, Refusal> {
        Ok(compress_until(self.required_strongly_stable(budget)?, is_late, budget)?)
    }

    /// A hyperplane that cuts off the standard monomials of an Artinian monomial ideal, if there is one.
    ///
    /// # Errors
    /// If the ideal is not of that kind, or the budget runs out.
    pub fn corner_cut(&self, budget: &Budget) -> Result<Option<CornerCut>, Refusal> {
        self.given_monomials()?;
        Ok(corner_cut(&self.monomial_ideal(budget)?, budget)?)
    }
}
