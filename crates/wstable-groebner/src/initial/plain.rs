//! The initial ideal in the given coordinates.

use std::sync::{Arc, Mutex, PoisonError};

use fastrand::Rng;
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};

use super::answer::{Evidence, InitialIdeal};
use super::draws::{Draw, SHORT_PRIMES, agreed};
use super::modular::{TASK, basis, extend, reduce};
use crate::basis::Basis;
use crate::field::Field;
use crate::polynomial::{PolynomialIdeal, TermOrder};

impl PolynomialIdeal {
    /// The ideal of the leading monomials of its members.
    ///
    /// It is exact in a prime characteristic, and when the generators are monomials or their leading monomials
    /// share no variable. Otherwise it is computed modulo random primes, which `seed` fixes, until two or more in a row
    /// agree.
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
        initial_ideal_keeping(self, order, seed, &KeptBasis::default(), budget)
    }

    /// A Gröbner basis over `field`, in the used variables. See [`Basis::new`] for `random`.
    pub(crate) fn basis_over(
        &self,
        field: Field,
        order: &TermOrder,
        random: Option<&mut Rng>,
        budget: &Budget,
    ) -> Result<Basis, Error> {
        let used = self.used_variables();
        basis(reduce(self, field, &used, budget)?, used.len(), field, &order.restricted(&used)?, random, budget)
    }

    /// Whether no two leading monomials share a variable, so that the generators are a Gröbner basis.
    pub(crate) fn has_coprime_leads(&self, order: &TermOrder) -> bool {
        count_coprime(&leading_monomials(self, order)) == self.generators().len()
    }

    /// The initial ideal, if the generators are seen to be a Gröbner basis.
    pub(super) fn evident_initial_ideal(
        &self,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<MonomialIdeal>, Error> {
        let is_basis = self.generators().all(|terms| terms.len() == 1) || self.has_coprime_leads(order);
        let leads = || MonomialList::from_rows(self.variable_count(), leading_monomials(self, order));
        is_basis.then(|| ideal_within(&leads()?, budget)).transpose()
    }
}

/// The last Gröbner basis of one ideal over its own prime field, which its next question may need again.
#[derive(Debug, Default)]
pub struct KeptBasis(Mutex<Option<(TermOrder, Arc<Basis>)>>);

impl KeptBasis {
    /// The basis in the used variables, or `None` in characteristic 0.
    pub(crate) fn exact_basis(
        &self,
        ideal: &PolynomialIdeal,
        order: &TermOrder,
        budget: &Budget,
    ) -> Result<Option<Arc<Basis>>, Error> {
        let Some(prime) = ideal.characteristic().prime() else { return Ok(None) };
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, basis)) = kept().clone().filter(|(known, _)| known == order) {
            return Ok(Some(basis));
        }
        let basis = Arc::new(ideal.basis_over(Field::prime(prime), order, None, budget)?);
        *kept() = Some((order.clone(), basis.clone()));
        Ok(Some(basis))
    }
}

/// As [`PolynomialIdeal::initial_ideal`], with the Gröbner basis taken from `kept` or left there.
pub fn initial_ideal_keeping(
    ideal: &PolynomialIdeal,
    order: &TermOrder,
    seed: u64,
    kept: &KeptBasis,
    budget: &Budget,
) -> Result<InitialIdeal, Error> {
    order.check_variable_count(ideal.variable_count())?;
    if let Some(ideal) = ideal.evident_initial_ideal(order, budget)? {
        return Ok(InitialIdeal { ideal, evidence: Evidence::Exact });
    }
    let leads = |basis: &Basis, budget: &Budget| {
        extend(&basis.leads()?, &ideal.used_variables(), ideal.variable_count(), budget)
    };
    let draw = |field: Field, mut random: Rng, lane: &Budget| {
        let basis = ideal.basis_over(field, order, Some(&mut random), lane)?;
        Ok(Some(Draw { answer: leads(&basis, lane)?, special: 0 }))
    };
    Ok(match kept.exact_basis(ideal, order, budget)? {
        Some(basis) => InitialIdeal { ideal: leads(&basis, budget)?, evidence: Evidence::Exact },
        None => {
            InitialIdeal { ideal: agreed(ideal, seed, SHORT_PRIMES, budget, TASK, draw)?, evidence: Evidence::Primes }
        }
    })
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
