//! The initial ideal in the given coordinates.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use fastrand::Rng;
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};
use wstable_linear::internal::Field;
use wstable_ring::internal::{OrderRules, Polynomials};
use wstable_ring::{Evidence, TermOrder};

use crate::basis::{Basis, TASK};
use crate::draws::{Draw, SHORT_PRIMES, agreed};
use crate::modular::{basis, extend, reduce};

/// The initial ideal, with the Gröbner basis taken from `kept` or left there.
pub fn initial_ideal(
    ideal: &Polynomials,
    order: &TermOrder,
    seed: u64,
    kept: &KeptBasis,
    budget: &Budget,
) -> Result<(MonomialIdeal, Evidence), Error> {
    order.check_variable_count(ideal.variable_count())?;
    if let Some(initial) = evident_initial_ideal(ideal, order, budget)? {
        return Ok((initial, Evidence::Exact));
    }
    kept.answer(ideal, order, (seed, SHORT_PRIMES), budget, TASK, |basis, _, budget| {
        extend(&basis.leads()?, &ideal.used_variables(), ideal.variable_count(), budget)
    })
}

/// The last Gröbner basis of one ideal over its own prime field, which its next question may need again.
#[derive(Debug, Default)]
pub struct KeptBasis(Mutex<Option<(TermOrder, Arc<Basis>)>>);

impl KeptBasis {
    /// What `read` makes of the Gröbner basis in the used variables. Over the rationals it reads those modulo random
    /// `primes`, until they agree.
    pub fn answer<T: PartialEq + Send>(
        &self,
        ideal: &Polynomials,
        order: &TermOrder,
        (seed, primes): (u64, Range<u64>),
        budget: &Budget,
        task: &'static str,
        read: impl Fn(&Basis, Rng, &Budget) -> Result<T, Error> + Sync,
    ) -> Result<(T, Evidence), Error> {
        let used = ideal.used_variables();
        let find = |field: Field, random: Option<&mut Rng>, budget: &Budget| {
            basis(reduce(ideal, field, &used, budget)?, used.len(), field, &order.restricted(&used)?, random, budget)
        };
        let Some(prime) = ideal.characteristic().prime() else {
            let draw = |field: Field, mut random: Rng, lane: &Budget| {
                let basis = find(field, Some(&mut random), lane)?;
                Ok(Some(Draw { answer: read(&basis, random, lane)?, special: 0 }))
            };
            return Ok((agreed(ideal, seed, primes, budget, task, draw)?, Evidence::Primes));
        };
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().clone().filter(|(known, _)| known == order);
        let basis = match known {
            Some((_, basis)) => basis,
            None => Arc::new(find(Field::prime(prime), None, budget)?),
        };
        *kept() = Some((order.clone(), basis.clone()));
        Ok((read(&basis, Rng::with_seed(seed), budget)?, Evidence::Exact))
    }
}

/// Whether no two leading monomials share a variable, so that the generators are a Gröbner basis.
pub fn has_coprime_leads(ideal: &Polynomials, order: &TermOrder) -> bool {
    count_coprime(&leading_monomials(ideal, order)) == ideal.generators().len()
}

/// The initial ideal, if the generators are seen to be a Gröbner basis.
pub(crate) fn evident_initial_ideal(
    ideal: &Polynomials,
    order: &TermOrder,
    budget: &Budget,
) -> Result<Option<MonomialIdeal>, Error> {
    let is_basis = ideal.generators().all(|terms| terms.len() == 1) || has_coprime_leads(ideal, order);
    let leads = || MonomialList::from_rows(ideal.variable_count(), leading_monomials(ideal, order));
    is_basis.then(|| ideal_within(&leads()?, budget)).transpose()
}

/// The leading monomial of each generator.
pub(crate) fn leading_monomials<'a>(ideal: &'a Polynomials, order: &TermOrder) -> Vec<&'a Monomial> {
    ideal.generators().filter_map(|terms| terms.iter().map(|(_, u)| u).max_by(|u, v| order.compare(u, v))).collect()
}

/// How many of `monomials` share no variable with those taken before. Unless one is 1, the height is no less.
pub(crate) fn count_coprime(monomials: &[&Monomial]) -> usize {
    let mut is_taken = vec![false; monomials.first().map_or(0, |u| u.len())];
    let take = |u: &&&Monomial| {
        let is_free = u.iter().zip(&is_taken).all(|(&exponent, &is_taken)| exponent == 0 || !is_taken);
        is_taken.iter_mut().zip(u.iter()).for_each(|(is_taken, &exponent)| *is_taken |= is_free && exponent > 0);
        is_free
    };
    monomials.iter().filter(take).count()
}
