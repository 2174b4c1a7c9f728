//! The components and primes of a monomial ideal, and its dual. A stable ideal is not listed for them.

use wstable_combinatorics::internal::{dual_of_stable, lcm_of_stable};
use wstable_combinatorics::{Components, PrimaryComponents, Primes, alexander_dual};
use wstable_core::internal::{lcm_of, unless_failed};
use wstable_core::{Budget, Error, Exponent, Monomial};

use crate::ideal::{Ideal, Monomials};
use crate::memo::remembered;
use crate::refusal::Refusal;

/// The depth may take so many steps when it was not asked for.
const DEPTH_ALLOWANCE: u64 = 40_000_000;

impl Ideal {
    /// The irreducible components of a monomial ideal, one at a time.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let triangle: wstable::Ideal = "x*y, y*z, x*z".parse()?;
    /// assert_eq!(triangle.components(&wstable::Budget::default())?.count(), 3);
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn components<'a>(&'a self, budget: &'a Budget) -> Result<Components<'a>, Refusal> {
        Ok(match self.required_monomials(budget)? {
            Monomials::Stable(ideal) => Components::of_stable(ideal, budget)?,
            Monomials::Other(ideal) => Components::new(ideal, budget)?,
        })
    }

    /// A primary decomposition of a monomial ideal, one component at a time.
    ///
    /// # Errors
    /// As for [`components`](Self::components).
    pub fn primary_components<'a>(&self, budget: &'a Budget) -> Result<PrimaryComponents<'a>, Refusal> {
        self.given_monomials()?;
        Ok(PrimaryComponents::new(self.monomial_ideal(budget)?, budget)?)
    }

    /// The associated primes of the quotient by a monomial ideal.
    ///
    /// # Errors
    /// As for [`components`](Self::components).
    pub fn primes(&self, budget: &Budget) -> Result<&Primes, Refusal> {
        self.given_monomials()?;
        let find = || match self.as_strongly_stable(budget)? {
            Some(held) => Primes::of_strongly_stable(held, budget),
            None => Primes::new(&self.monomial_ideal(budget)?, budget),
        };
        Ok(remembered(&self.found.primes, find)?)
    }

    /// The depth of the quotient by a monomial ideal, if it follows from stability, from the primes, or is
    /// [found](Self::depth) in a moment. `None` for the unit ideal too.
    ///
    /// # Errors
    /// As for [`components`](Self::components).
    pub fn evident_depth(&self, budget: &Budget) -> Result<Option<usize>, Refusal> {
        let count = self.variables().count();
        if let Monomials::Stable(ideal) = self.required_monomials(budget)? {
            return Ok(ideal.depth());
        }
        // The depth is 0 just if the maximal ideal is associated, and at most the dimension of any associated prime.
        if let Some(depth @ ..=1) = self.primes(budget)?.iter().next_back().map(|prime| count - prime.height()) {
            return Ok(Some(depth));
        }
        let depth = self.depth(&budget.derive(DEPTH_ALLOWANCE.min(budget.limit())));
        Ok(unless_failed(depth.map_err(Error::from))?.and_then(|depth| depth.value))
    }

    /// The least common multiple of the minimal generators of a monomial ideal.
    ///
    /// # Errors
    /// As for [`components`](Self::components).
    pub fn lcm(&self, budget: &Budget) -> Result<Monomial, Refusal> {
        Ok(match self.required_monomials(budget)? {
            Monomials::Stable(ideal) => lcm_of_stable(ideal, budget)?,
            Monomials::Other(ideal) => lcm_of(ideal.generators()),
        })
    }

    /// The Alexander dual of a monomial ideal with respect to `bound`, or else to its [`lcm`](Self::lcm).
    ///
    /// # Errors
    /// As for [`components`](Self::components), and if a generator does not divide `bound`.
    pub fn dual(&self, bound: Option<&[Exponent]>, budget: &Budget) -> Result<Self, Refusal> {
        Ok(self.listed_sibling(match self.required_monomials(budget)? {
            Monomials::Stable(ideal) => dual_of_stable(ideal, bound, budget)?,
            Monomials::Other(ideal) => alexander_dual(ideal, bound, budget)?,
        })?)
    }
}
