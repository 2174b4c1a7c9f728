//! The questions about one ideal in one order, and how an answer modulo a prime comes to be one over the rationals.
//!
//! The answer is found modulo one prime, and then a proof is sought. If that shows the prime to be unlucky, another is
//! taken. If it is too dear, the answer is found modulo more primes until they agree, and is not exact.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use fastrand::Rng;
use wstable_core::internal::ideal_within;
use wstable_core::{Budget, Degree, Error, Exponents};
use wstable_homology::HilbertSeries;
use wstable_linear::internal::Field;
use wstable_ring::internal::{Argument, OrderRules, Polynomials, Support, Term};
use wstable_ring::{Evidence, TermOrder};

use crate::basis::Basis;
use crate::bounds::is_least;
use crate::check::holds;
use crate::draws::{Draw, Fields, MAX_ROUNDS, agreed};
use crate::integers::dehomogenized;
use crate::lifting::{Lifted, Lifting, System};
use crate::means::Means;
use crate::modular::{basis, reduce};

/// The last Gröbner basis of one ideal over its own field, which its next question may need again.
#[derive(Debug, Default)]
pub struct KeptBasis {
    modular: Last<Basis>,
    proved: Last<Lifted>,
    /// The last degree that the bases have, if they are cut off.
    top: Option<Degree>,
}

impl KeptBasis {
    /// The place for bases of a homogeneous ideal that end at the degree `top`. What is proved of them holds up to there.
    pub fn up_to(top: Degree) -> Self {
        Self { top: Some(top), ..Self::default() }
    }

    fn top(&self) -> Degree {
        self.top.unwrap_or(Degree::MAX)
    }
}

#[derive(Debug)]
struct Last<T>(Mutex<Option<(TermOrder, Arc<T>)>>);

impl<T> Default for Last<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Last<T> {
    fn lock(&self) -> MutexGuard<'_, Option<(TermOrder, Arc<T>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn get(&self, order: &TermOrder) -> Option<Arc<T>> {
        self.lock().clone().filter(|(known, _)| known == order).map(|(_, value)| value)
    }

    fn get_or_find(&self, order: &TermOrder, find: impl FnOnce() -> Result<T, Error>) -> Result<Arc<T>, Error> {
        let value = self.get(order).map_or_else(|| find().map(Arc::new), Ok)?;
        *self.lock() = Some((order.clone(), value.clone()));
        Ok(value)
    }
}

/// An ideal and an order. Their bases are in the variables that the ideal uses.
#[derive(Clone, Copy)]
pub struct Study<'a> {
    /// The ideal.
    pub ideal: &'a Polynomials,
    /// The order.
    pub order: &'a TermOrder,
    /// The draws, and how far a proof may go.
    pub means: &'a Means,
    /// Where a basis is taken from or left.
    pub kept: &'a KeptBasis,
}

impl Study<'_> {
    /// The basis over `field`. With `random`, dense matrices are only sampled.
    pub fn basis_over(&self, field: Field, random: Option<&mut Rng>, budget: &Budget) -> Result<Basis, Error> {
        let used = self.ideal.used_variables();
        basis(
            reduce(self.ideal, field, &used, budget)?,
            used.len(),
            field,
            (&self.order.restricted(&used)?, self.kept.top()),
            random,
            budget,
        )
    }

    /// The basis over the ideal's own prime field.
    pub(crate) fn own_basis(&self, prime: u64, budget: &Budget) -> Result<Arc<Basis>, Error> {
        self.kept.modular.get_or_find(self.order, || self.basis_over(Field::prime(prime), None, budget))
    }

    /// The answer that `read` makes of the Gröbner basis. Over the rationals that is modulo one of `primes`, and `prove`
    /// is given the answer and what else was read. It gives `None` if it finds the prime unlucky.
    pub fn answer<T: PartialEq + Send, K>(
        &self,
        primes: Range<u64>,
        budget: &Budget,
        task: &'static str,
        read: impl Fn(&Basis, Rng, &Budget) -> Result<(T, K), Error> + Sync,
        prove: impl Fn(&Basis, &T, K, &Budget) -> Result<Option<Support>, Error>,
    ) -> Result<(T, Support), Error> {
        if let Some(prime) = self.ideal.characteristic().prime() {
            let basis = self.own_basis(prime, budget)?;
            return Ok((read(&basis, Rng::with_seed(self.means.seed), budget)?.0, Support::EXACT));
        }
        let mut fields = Fields::new(self.ideal, self.means, primes);
        for _ in 0..MAX_ROUNDS {
            let (before, (field, mut random)) = (budget.spent(), fields.next_prime_field(budget)?);
            let basis = self.basis_over(field, Some(&mut random), budget)?;
            let (answer, more) = read(&basis, random, budget)?;
            let steps = (budget.spent() - before).saturating_mul(fields.draws_needed(field));
            match self.means.attempt(steps, budget, |budget| prove(&basis, &answer, more, budget))? {
                Some(Some(support)) => return Ok((answer, support)),
                Some(None) => continue,
                None => drop(basis),
            }
            let draw = |field: Field, mut random: Rng, lane: &Budget| {
                let basis = self.basis_over(field, Some(&mut random), lane)?;
                Ok(Some(Draw { answer: read(&basis, random, lane)?.0, special: 0 }))
            };
            let first = (field, Some(Draw { answer, special: 0 }));
            return Ok((agreed(fields, Some(first), budget, task, draw)?, Evidence::Primes.into()));
        }
        Err(Error::Inconclusive)
    }

    /// Why the leads of `basis`, which is homogeneous and modulo a prime, have the least series that there can be.
    pub(crate) fn has_least_series(&self, basis: &Basis, budget: &Budget) -> Result<Option<Argument>, Error> {
        let (grading, used) = (basis.grading(), self.ideal.used_variables());
        let degree =
            |u: &[u32]| used.iter().zip(grading.as_slice()).map(|(&k, &w)| Degree::from(u[k]) * Degree::from(w)).sum();
        let degrees: Vec<Degree> = self.ideal.generators().map(|terms| degree(&terms[0].1)).collect();
        is_least(
            &HilbertSeries::of_monomial_ideal(&ideal_within(&basis.leads()?, budget)?, grading, budget)?,
            &degrees,
            budget,
        )
    }

    /// The proof that a homogeneous ideal has the series of `basis`, unless the prime of that is unlucky.
    pub fn prove_series(&self, basis: &Basis, budget: &Budget) -> Result<Option<Support>, Error> {
        if let Some(argument) = self.has_least_series(basis, budget)? {
            return Ok(Some(argument.into()));
        }
        Ok(self.lift(basis, budget)?.map(|_| Argument::LiftedBasis.into()))
    }

    /// The proved basis of a homogeneous ideal over the rationals, if modulo its prime that is `basis`, term by term.
    pub fn lift(&self, basis: &Basis, budget: &Budget) -> Result<Option<Arc<Lifted>>, Error> {
        let reduced = basis.clone().reduced(budget)?;
        let find = || {
            let mut system = System::new(self.ideal, self.order, budget)?;
            system.top = self.kept.top();
            proved(&system, Some(reduced.clone()), self.means, budget)
        };
        let lifted = self.kept.proved.get_or_find(self.order, find)?;
        Ok(lifted.reduces_to(&reduced, budget)?.then_some(lifted))
    }

    /// The reduced basis over the rationals, by way of a homogeneous ideal.
    pub(crate) fn proved_affine(&self, system: &System, budget: &Budget) -> Result<Vec<Vec<Term>>, Error> {
        let count = system.ideal.variable_count();
        let step = |generators: Vec<&[Term]>, order: TermOrder| {
            let homogeneous = System::homogenized(generators.into_iter(), count, order)?;
            dehomogenized(&proved(&homogeneous, None, self.means, budget)?, budget)
        };
        let (generators, order) = (system.ideal.generators().collect(), system.order().clone());
        if order.is_graded() {
            return step(generators, order);
        }
        // Made homogeneous, a revlex basis has no component at infinity that the ideal lacks.
        let revlex = step(generators, TermOrder::revlex())?;
        if revlex.iter().all(|terms| terms[0].1.total_degree() == 0) {
            return Ok(revlex);
        }
        step(revlex.iter().map(Vec::as_slice).collect(), order)
    }

    /// The reduced basis over the rationals.
    pub(crate) fn rational_basis(&self, budget: &Budget) -> Result<(Vec<Vec<Term>>, Support), Error> {
        let (system, exact) = (System::new(self.ideal, self.order, budget)?, Argument::LiftedBasis.into());
        if let Some(known) = self.kept.proved.get(self.order) {
            return Ok((known.to_terms(), exact));
        } else if system.grading.is_none() && self.means.insists {
            return Ok((self.proved_affine(&system, budget)?, exact));
        }
        let (before, mut lifting) = (budget.spent(), Lifting::new(&system, None, self.means, budget)?);
        loop {
            let (guess, steps) = (lifting.guess(budget)?, budget.spent() - before);
            if system.grading.is_some() {
                match self.means.attempt(steps, budget, |budget| holds(&guess, &system, budget))? {
                    Some(true) => {
                        return Ok((self.kept.proved.get_or_find(self.order, || Ok(guess))?.to_terms(), exact));
                    }
                    Some(false) => continue,
                    None => {}
                }
            }
            if lifting.confirms(&guess, budget)? {
                let prove = |budget: &Budget| self.proved_affine(&system, budget);
                let proved = if system.grading.is_none() {
                    self.means.attempt(budget.spent() - before, budget, prove)?
                } else {
                    None
                };
                return Ok(proved.map_or_else(|| (guess.to_terms(), Evidence::Primes.into()), |terms| (terms, exact)));
            }
        }
    }
}

/// The reduced basis of a homogeneous ideal over the rationals.
fn proved(system: &System, first: Option<Basis>, means: &Means, budget: &Budget) -> Result<Lifted, Error> {
    let mut lifting = Lifting::new(system, first, means, budget)?;
    loop {
        let guess = lifting.guess(budget)?;
        if holds(&guess, system, budget)? {
            return Ok(guess);
        }
    }
}
