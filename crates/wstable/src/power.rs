//! Ordinary and symbolic powers.

use wstable_constructions::internal::{monomial_power, power, symbolic_power};
use wstable_core::Budget;

use crate::ideal::Ideal;
use crate::refusal::Refusal;

impl Ideal {
    /// A power of any ideal. That of a strongly stable ideal is not listed. With the exponent 0 it is the unit ideal.
    ///
    /// # Errors
    /// If an exponent passes its limit, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let ideal: wstable::Ideal = "x - y, z".parse()?;
    /// assert_eq!(ideal.power(2, &wstable::Budget::default())?.to_string(), "(x^2 - 2*x*y + y^2, x*z - y*z, z^2)");
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn power(&self, exponent: u32, budget: &Budget) -> Result<Self, Refusal> {
        if let Some(ideal) = self.polynomials() {
            return Ok(self.generated_by(power(ideal.as_ref(), exponent, budget)?)?);
        } else if exponent == 0 || self.as_strongly_stable(budget)?.is_none() {
            return Ok(self.listed_sibling(monomial_power(&self.monomial_ideal(budget)?, exponent, budget)?)?);
        } else if exponent == 1 {
            return self.intersection(self, budget);
        }
        let half = self.power(exponent / 2, budget)?;
        let square = half.product(&half, budget)?;
        if exponent.is_multiple_of(2) { Ok(square) } else { square.product(self, budget) }
    }

    /// A symbolic power of a monomial ideal: the monomials that are in the power after localising at each associated prime.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, an exponent passes its limit, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let triangle: wstable::Ideal = "x*y, y*z, x*z".parse()?;
    /// let square = triangle.symbolic_power(2, &wstable::Budget::default())?;
    /// assert_eq!(square.to_string(), "(x^2*y^2, x^2*z^2, x*y*z, y^2*z^2)");
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn symbolic_power(&self, exponent: u32, budget: &Budget) -> Result<Self, Refusal> {
        self.localised_power((exponent, false), budget)
    }

    /// The same by the minimal primes alone.
    ///
    /// # Errors
    /// As for [`symbolic_power`](Self::symbolic_power).
    pub fn minimal_symbolic_power(&self, exponent: u32, budget: &Budget) -> Result<Self, Refusal> {
        self.localised_power((exponent, true), budget)
    }

    fn localised_power(&self, wanted: (u32, bool), budget: &Budget) -> Result<Self, Refusal> {
        let primes = self.primes(budget)?;
        Ok(self.listed_sibling(symbolic_power(&self.monomial_ideal(budget)?, primes, wanted, budget)?)?)
    }
}
