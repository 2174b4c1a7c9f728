//! New ideals from old.

use wstable_combinatorics::BigUint;
use wstable_combinatorics::internal::saturation_within;
use wstable_core::Budget;

use crate::ideal::{Form, Ideal, Kind};
use crate::refusal::Refusal;

impl Ideal {
    /// The intersection with `other`, in the ring of this ideal. Both must be stable for the same weights.
    ///
    /// # Errors
    /// If one is not, their rings differ, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Ideal};
    ///
    /// let (a, b): (Ideal, Ideal) = ("x, y^3".parse()?, "x^2, x*y, y^2".parse()?);
    /// let budget = Budget::default();
    /// assert_eq!(a.intersection(&b, &budget)?.generator_count(&budget)?, 3u8.into());
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self, Refusal> {
        let (ours, theirs) = (self.required_w_stable(budget)?, other.required_w_stable(budget)?);
        Ok(self.sibling(Form::Held(ours.intersection(theirs, budget)?)))
    }

    /// The product with `other`, in the ring of this ideal. It is strongly stable, but need not be w-stable.
    ///
    /// # Errors
    /// As for [`intersection`](Self::intersection).
    pub fn product(&self, other: &Self, budget: &Budget) -> Result<Self, Refusal> {
        let (ours, theirs) = (self.required_w_stable(budget)?, other.required_w_stable(budget)?);
        Ok(self.sibling(Form::Held(ours.product(theirs, budget)?)))
    }

    /// The saturation by the ideal of all variables.
    ///
    /// # Errors
    /// If the ideal is not strongly stable, or the budget runs out.
    pub fn saturation(&self, budget: &Budget) -> Result<Self, Refusal> {
        Ok(self.sibling(Form::Held(saturation_within(self.required_strongly_stable(budget)?, budget)?)))
    }

    /// The number of minimal generators of a monomial ideal. Those of a closure are counted without being listed.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn generator_count(&self, budget: &Budget) -> Result<BigUint, Refusal> {
        match self.kind(budget)? {
            Kind::Monomial(ideal) => Ok(ideal.generators().len().into()),
            _ => Ok(self.required_stable(budget)?.generator_count(budget)?),
        }
    }
}
