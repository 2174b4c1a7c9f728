//! The initial ideal in the given coordinates.

use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};

use super::answer::{Evidence, InitialIdeal};
use super::draws::greatest;
use super::f4::Engine;
use super::metered::Reduction;
use super::modular::{check_size, extend, reduce};
use crate::polynomial::{PolynomialIdeal, TermOrder};

impl PolynomialIdeal {
    /// The ideal of the leading monomials of its members.
    ///
    /// It is exact in a prime characteristic, and when the generators are monomials or their leading monomials
    /// share no variable. Otherwise it is computed modulo random primes, which `seed` fixes, until two agree.
    ///
    /// # Errors
    /// If the order belongs to another ring, a degree passes `2^20` or a weight `2^32 - 1`, or the budget runs out.
    /// The budget is charged when a matrix of F4 has been built, so it does not bound the building of the last one.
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
        order.check_variable_count(self.variable_count())?;
        let leading = leading_monomials(self, order);
        if self.generators().all(|terms| terms.len() == 1) || count_coprime(&leading) == leading.len() {
            let ideal = MonomialIdeal::new(MonomialList::from_rows(self.variable_count(), leading)?);
            return Ok(InitialIdeal { ideal, evidence: Evidence::Exact });
        }
        check_size(self, budget)?;
        let used = self.used_variables();
        let restricted = order.restricted(&used)?;
        let modulo = |prime: u64, reduction: Reduction| {
            let engine = Engine { prime, variable_count: used.len(), reduction, budget };
            extend(&engine.leading_monomials(reduce(self, prime, &used), &restricted)?, &used, self.variable_count())
        };
        Ok(match self.characteristic().prime() {
            Some(prime) => InitialIdeal { ideal: modulo(prime, Reduction::Complete)?, evidence: Evidence::Exact },
            None => InitialIdeal {
                ideal: greatest(self, order, seed, budget, |prime, _| modulo(prime, Reduction::Sampled))?,
                evidence: Evidence::Primes,
            },
        })
    }
}

/// The leading monomial of each generator.
pub(super) fn leading_monomials<'a>(ideal: &'a PolynomialIdeal, order: &TermOrder) -> Vec<&'a Monomial> {
    ideal.generators().map(|terms| order.largest(terms.iter().map(|(_, u)| u))).collect()
}

/// How many of `monomials` share no variable with those taken before. Unless one is 1, the height is no less.
pub(super) fn count_coprime(monomials: &[&Monomial]) -> usize {
    let mut is_taken = vec![false; monomials.first().map_or(0, |u| u.len())];
    let take = |u: &&&Monomial| {
        let is_free = u.iter().zip(&is_taken).all(|(&exponent, &is_taken)| exponent == 0 || !is_taken);
        is_taken.iter_mut().zip(u.iter()).for_each(|(is_taken, &exponent)| *is_taken |= is_free && exponent > 0);
        is_free
    };
    monomials.iter().filter(take).count()
}
