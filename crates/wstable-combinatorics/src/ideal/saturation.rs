//! Saturation and associated primes. Every associated prime of a strongly stable ideal is some `(x_1, ..., x_k)`.

use wstable_core::internal::unlimited;
use wstable_core::{Budget, Degree, Error};

use super::w_stable::WStableIdeal;
use crate::walk::{minimal_given_rows, minimal_rows};

impl WStableIdeal {
    /// The saturation by the ideal of all variables: the closure of the Borel generators with `x_n` set to 1.
    ///
    /// # Errors
    /// Only for a listed ideal whose generators have total degrees past the exponent limit.
    pub fn saturation(&self) -> Result<Self, Error> {
        saturation_within(self, &unlimited())
    }

    /// Each `k`, ascending, for which `(x_1, ..., x_k)` is associated to the quotient. Nothing is listed.
    ///
    /// The zero ideal has `[0]`, and the unit ideal none.
    ///
    /// # Errors
    /// If the budget runs out, which takes thousands of Borel generators.
    ///
    /// # Examples
    /// ```
    /// use wstable_combinatorics::{Budget, WStableIdeal, Weights};
    ///
    /// let ideal = WStableIdeal::principal(&Weights::ones(4)?, &[1, 0, 2, 0])?;
    /// assert_eq!(ideal.associated_prime_heights(&Budget::default())?, [1, 3]);
    /// # Ok::<(), wstable_combinatorics::Error>(())
    /// ```
    pub fn associated_prime_heights(&self, budget: &Budget) -> Result<Vec<usize>, Error> {
        if self.is_zero() {
            return Ok(vec![0]);
        }
        let mut rows = self.rows(budget)?;
        let mut heights = Vec::new();
        // In x_1..x_k, the maximal ideal is associated exactly when a Borel generator uses x_k. Dropping that
        // entry of the rows saturates by x_k, which keeps the smaller primes.
        for height in (1..=self.variable_count()).rev() {
            let mut used = false;
            for row in &mut rows {
                let last: Option<Degree> = row.pop();
                used |= last > Some(row.last().copied().unwrap_or(0));
            }
            if used {
                heights.push(height);
                rows = minimal_rows(rows, budget)?;
            }
        }
        heights.reverse();
        Ok(heights)
    }
}

/// As [`WStableIdeal::saturation`], but the work that is out of proportion to the Borel generators is charged.
pub fn saturation_within(ideal: &WStableIdeal, budget: &Budget) -> Result<WStableIdeal, Error> {
    let mut rows = ideal.rows(budget)?;
    for row in &mut rows {
        if let Some((last, earlier)) = row.split_last_mut() {
            *last = earlier.last().copied().unwrap_or(0);
        }
    }
    // With no variables the ideal of all of them is 0, and saturating by it gives the whole ring.
    if ideal.variable_count() == 0 {
        rows.push(Vec::new());
    }
    WStableIdeal::from_minimal_rows(ideal.weights(), minimal_given_rows(rows, budget)?, budget)
}
