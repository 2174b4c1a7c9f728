//! The initial ideal in the given coordinates.

use fastrand::Rng;
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};

use super::answer::{Evidence, InitialIdeal};
use super::draws::{Draw, agreed};
use super::modular::{basis, extend, reduce};
use crate::field::Field;
use crate::polynomial::{PolynomialIdeal, TermOrder};

impl PolynomialIdeal {
    /// The ideal of the leading monomials of its members.
    ///
    /// It is exact in a prime characteristic, and when the generators are monomials or their leading monomials
    /// share no variable. Otherwise it is computed modulo random primes, which `seed` fixes, until two in a row agree.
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
        order.check_variable_count(self.variable_count())?;
        if let Some(ideal) = self.evident_initial_ideal(order, budget)? {
            return Ok(InitialIdeal { ideal, evidence: Evidence::Exact });
        }
        let used = self.used_variables();
        let restricted = order.restricted(&used)?;
        let over = |field: Field, random: Option<&mut Rng>| {
            let generators = reduce(self, field, &used, budget)?;
            let leads = basis(generators, used.len(), field, &restricted, random, budget)?.leads()?;
            extend(&leads, &used, self.variable_count(), budget)
        };
        let draw = |field, mut random| Ok(Some(Draw { ideal: over(field, Some(&mut random))?, special: 0 }));
        Ok(match self.characteristic().prime() {
            Some(prime) => InitialIdeal { ideal: over(Field::prime(prime), None)?, evidence: Evidence::Exact },
            None => InitialIdeal { ideal: agreed(self, seed, budget, draw)?, evidence: Evidence::Primes },
        })
    }

    /// The initial ideal, if the generators are seen to be a Gröbner basis.
    pub(super) fn evident_initial_ideal(
        &self,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<MonomialIdeal>, Error> {
        let leading = leading_monomials(self, order);
        let is_basis = self.generators().all(|terms| terms.len() == 1) || count_coprime(&leading) == leading.len();
        is_basis.then(|| ideal_within(&MonomialList::from_rows(self.variable_count(), leading)?, budget)).transpose()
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
