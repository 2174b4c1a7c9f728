//! The initial ideal and the reduced Gröbner basis, in the given coordinates.

use num_bigint::BigInt;
use wstable_core::internal::{cost, hold, ideal_within, spend};
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};
use wstable_ring::TermOrder;
use wstable_ring::internal::{Argument, OrderRules, Polynomials, Support, Term, least_in_size};

use crate::basis::{Basis, TASK};
use crate::bounds::is_almost_revlex;
use crate::draws::SHORT_PRIMES;
use crate::lifting::System;
use crate::modular::extend;
use crate::study::Study;

/// What is claimed of an initial ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// That it is the initial ideal.
    Leads,
    /// Only that it has the Hilbert series of the ideal, which is homogeneous in the degree that the order compares first.
    Series,
}

impl Study<'_> {
    /// The initial ideal.
    pub fn initial_ideal(&self, claim: Claim, budget: &Budget) -> Result<(MonomialIdeal, Support), Error> {
        let (used, count) = (self.ideal.used_variables(), self.ideal.variable_count());
        self.order.check_variable_count(count)?;
        if let Some(initial) = evident_initial_ideal(self.ideal, self.order, budget)? {
            let is_coprime = has_coprime_leads(self.ideal, self.order);
            return Ok((initial, if is_coprime { Argument::CoprimeLeads.into() } else { Support::EXACT }));
        }
        let read = |basis: &Basis, _, budget: &Budget| Ok((ideal_within(&basis.leads()?, budget)?, ()));
        let prove = |basis: &Basis, initial: &MonomialIdeal, (), budget: &Budget| match claim {
            Claim::Leads => self.prove_leads(basis, initial, budget),
            Claim::Series => self.prove_series(basis, budget),
        };
        let (initial, support) = self.answer(SHORT_PRIMES, budget, TASK, read, prove)?;
        Ok((extend(initial.generators(), &used, count, budget)?, support))
    }

    fn prove_leads(&self, basis: &Basis, initial: &MonomialIdeal, budget: &Budget) -> Result<Option<Support>, Error> {
        let system = System::new(self.ideal, self.order, budget)?;
        if system.grading.is_none() {
            let proved = self.proved_affine(&system, budget)?;
            let leads = MonomialList::from_rows(initial.variable_count(), proved.iter().map(|terms| &terms[0].1))?;
            return Ok((ideal_within(&leads, budget)? == *initial).then_some(Argument::LiftedBasis.into()));
        }
        if *system.order() == TermOrder::revlex() && is_almost_revlex(initial, budget)? {
            return Ok(self.prove_series(basis, budget)?.map(|series| series.and(Argument::AlmostRevlex)));
        }
        Ok(self.lift(basis, budget)?.map(|_| Argument::LiftedBasis.into()))
    }

    /// The reduced Gröbner basis, from the smallest leading monomial. Each member has its terms from the largest. Modulo
    /// a prime it is monic, and over the rationals it has integers with no common factor, of which the first is positive.
    pub fn reduced_basis(&self, budget: &Budget) -> Result<(Vec<Vec<Term>>, Support), Error> {
        let (used, count) = (self.ideal.used_variables(), self.ideal.variable_count());
        self.order.check_variable_count(count)?;
        let (mut members, support) = match self.ideal.characteristic().prime() {
            _ if self.ideal.generators().all(|terms| terms.len() == 1) => {
                let monomials = MonomialList::from_rows(count, leading_monomials(self.ideal, self.order))?;
                let term = |u: &[u32]| vec![(BigInt::from(1), used.iter().map(|&k| u[k]).collect())];
                (ideal_within(&monomials, budget)?.generators().iter().map(term).collect(), Support::EXACT)
            }
            Some(prime) => {
                let mut basis = Basis::clone(&*self.own_basis(prime, budget)?);
                if basis.ring.ordered < basis.ring.variable_count() {
                    basis = basis.affine(budget)?.0;
                }
                let term = |(value, u): (u64, &[u32])| (least_in_size(value, prime), Monomial::from(u));
                (basis.reduced(budget)?.members.iter().map(|f| f.terms().map(term).collect()).collect(), Support::EXACT)
            }
            None => self.rational_basis(budget)?,
        };
        let terms: usize = members.iter().map(Vec::len).sum();
        hold(budget, terms, size_of::<Term>() + 4 * count, TASK)?;
        spend(budget, terms, cost::ALLOCATE + cost::MAKE_MONOMIAL.of(count), TASK)?;
        for (_, u) in members.iter_mut().flatten().filter(|_| used.len() < count) {
            let short = std::mem::replace(u, Monomial::one(count));
            used.iter().zip(short.iter()).for_each(|(&position, &exponent)| u[position] = exponent);
        }
        members.sort_by(|f, g| self.order.compare(&f[0].1, &g[0].1));
        Ok((members, support))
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
