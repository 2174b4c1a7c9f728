//! Resolutions, decompositions and associated primes of the quotient.

use wstable_core::Budget;
use wstable_homology::{BettiTable, Resolution, StanleyPieces};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::refusal::Refusal;

impl Ideal {
    /// The graded Betti numbers of the quotient, in the [`grading`](Self::grading).
    ///
    /// # Errors
    /// If the ideal is not stable, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let table = "x^2, x*y, y^3".parse::<wstable::Ideal>()?.betti_table(&wstable::Budget::default())?.into_value();
    /// assert_eq!(table.totals(), [1u8, 3, 2].map(Into::into));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn betti_table(&self, budget: &Budget) -> Result<Answer<BettiTable>, Refusal> {
        Ok(Answer::exact(BettiTable::new(self.required_stable(budget)?, self.grading(), budget)?))
    }

    /// The minimal free resolution of the quotient, after Eliahou and Kervaire.
    ///
    /// # Errors
    /// If the ideal is not stable, or the budget runs out.
    pub fn resolution(&self, budget: &Budget) -> Result<Resolution, Refusal> {
        Ok(Resolution::new(self.required_stable(budget)?, budget)?)
    }

    /// The pieces of a Stanley decomposition of the quotient, one at a time.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out while that is tested.
    pub fn stanley_pieces(&self, budget: &Budget) -> Result<StanleyPieces<'_>, Refusal> {
        Ok(StanleyPieces::new(self.required_strongly_stable(budget)?))
    }

    /// Each `k`, rising, for which the ideal of the first `k` variables is an associated prime.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out.
    pub fn associated_prime_heights(&self, budget: &Budget) -> Result<Vec<usize>, Refusal> {
        Ok(self.required_strongly_stable(budget)?.associated_prime_heights(budget)?)
    }
}
