//! The ideals of a family, one at a time.

use std::iter::FusedIterator;

use num_bigint::{BigInt, BigUint};
use wstable_core::internal::hold;
use wstable_core::{Budget, Error, Exponent, Weights};

use super::family::{Family, TASK, book};
use super::foresight::check_countable;
use super::search::Search;
use crate::ideal::WStableIdeal;
use crate::lex::HilbertFunction;
use crate::polynomial::{HilbertPolynomial, from_binomial_basis};

/// A count that gets this far is checked for whether it can end.
const LONG_COUNT: u64 = 1 << 20;

/// What each removal on the way to an ideal stores, at the least.
const REMOVAL_BYTES: usize = 256;

/// A lazy stream of w-stable ideals, each once. With all weights 1 they are the strongly stable ones.
///
/// Its memory does not grow with the number of ideals. The search for each ideal gets a fresh budget of the size
/// that the stream was made with; after an error the stream ends.
///
/// The methods that narrow it prune the search, keep the order, and start the stream afresh.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, Enumeration, Weights};
///
/// let ideals = Enumeration::artinian(&Weights::ones(2)?, 12, &Budget::default())?;
/// assert_eq!(ideals.clone().collect::<Result<Vec<_>, _>>()?.len(), 15);
/// assert_eq!(ideals.with_max_degree(5).count(), 2);
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Debug)]
pub struct Enumeration {
    search: Search,
    /// It is never spent: each ideal gets one like it.
    budget: Budget,
}

fn fresh(budget: &Budget) -> Budget {
    budget.derive(budget.limit())
}

impl Enumeration {
    /// The saturated ideals whose quotient has this Hilbert polynomial in the standard grading. With all weights 1,
    /// in characteristic 0, these are the Borel-fixed points of a Hilbert scheme.
    ///
    /// # Errors
    /// [`Error::Undefined`] if no quotient of this ring has that Hilbert polynomial; or if it is too large.
    pub fn saturated(weights: &Weights, polynomial: &HilbertPolynomial, budget: &Budget) -> Result<Self, Error> {
        let blocks = polynomial.block_lengths_in(weights.variable_count(), budget)?;
        // The lex ideal has the most points, but it need not be w-stable.
        let points = blocks.first().filter(|_| weights.are_equal() || blocks.len() == 1);
        let points = points.map(|points| points.try_into().unwrap_or(u64::MAX));
        let basis = polynomial.binomial_basis().to_vec();
        Self::new(Family::new(weights, weights.variable_count() - 1, basis, points), budget)
    }

    /// The ideals that leave out exactly `colength` monomials.
    ///
    /// # Errors
    /// If the colength is too large for the budget.
    pub fn artinian(weights: &Weights, colength: u64, budget: &Budget) -> Result<Self, Error> {
        Self::new(Family::new(weights, weights.variable_count(), vec![colength.into()], Some(colength)), budget)
    }

    /// The ideals, saturated or not, whose quotient has this Hilbert function in the standard grading.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the variables are too few for it; or if it is too large.
    pub fn of_hilbert_function(weights: &Weights, function: &HilbertFunction, budget: &Budget) -> Result<Self, Error> {
        let count = weights.variable_count();
        let (pieces, points) = function.series(count, budget)?;
        let mut polynomial = vec![BigInt::ZERO; pieces.first().map_or(0, |&(dimension, _)| dimension) + 1];
        for (dimension, degree) in pieces {
            polynomial[dimension] -= 1;
            book(&mut polynomial[..dimension], [degree].into_iter(), budget)?;
        }
        polynomial[0] -= points;
        let polynomial = polynomial.into_iter().map(|lacking| -lacking).collect();
        Self::new(Family::new(weights, count, polynomial, None), budget)?.with_hilbert_function(function, budget)
    }

    fn new(family: Family, budget: &Budget) -> Result<Self, Error> {
        hold(budget, family.polynomial.last().unwrap_or(&BigInt::ZERO), REMOVAL_BYTES, TASK)?;
        Ok(Self { search: Search::new(family), budget: fresh(budget) })
    }

    fn narrowed(self, narrow: impl FnOnce(&mut Family)) -> Self {
        let mut family = self.search.family().clone();
        narrow(&mut family);
        Self { search: Search::new(family), ..self }
    }

    /// Only the ideals with no minimal generator of total degree above `degree`, which bounds their regularity.
    #[must_use]
    pub fn with_max_degree(self, degree: u64) -> Self {
        self.narrowed(|family| family.limit_degree(degree))
    }

    /// Only the ideals that contain no variable.
    #[must_use]
    pub fn nondegenerate(self) -> Self {
        self.narrowed(|family| family.is_nondegenerate = true)
    }

    /// Only the ideals whose quotient has this Hilbert function in the standard grading.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the variables are too few for it; or if the budget runs out.
    pub fn with_hilbert_function(self, function: &HilbertFunction, budget: &Budget) -> Result<Self, Error> {
        let (count, usable) = (self.search.family().weights.variable_count(), self.search.family().usable);
        let mut values = function.determining_values(count, budget)?;
        if usable < count {
            (1..values.len()).rev().for_each(|degree| values[degree] = &values[degree] - &values[degree - 1]);
        }
        Ok(self.narrowed(|family| {
            family.limit_degree(values.len() as u64 - 2);
            family.functions.push(values);
        }))
    }

    /// Only part `number`, from 1, of `count` disjoint parts that make up the whole. It replaces any earlier choice.
    ///
    /// The parts of a large family take about equal work, and each a small share of that of the whole.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless `1 <= number <= count`.
    pub fn part(self, number: u64, count: u64) -> Result<Self, Error> {
        if !(1..=count).contains(&number) {
            return Err(Error::Invalid(format!(
                "there is no part {number} of {count}: in K/N, the parts are numbered from K = 1 to N"
            )));
        }
        Ok(self.narrowed(|family| family.part = (number - 1, count)))
    }

    /// The number of ideals still to come. It is quicker than building them, and all share `budget`.
    ///
    /// # Errors
    /// If the budget runs out, or smaller counts show that it would.
    pub fn total(mut self, budget: &Budget) -> Result<BigUint, Error> {
        let mut total: u64 = 0;
        while self.search.advance(budget)? {
            // Each has cost a step of the budget, so this cannot overflow.
            total += 1;
            if total == LONG_COUNT {
                check_countable(self.search.family(), budget)?;
            }
        }
        Ok(total.into())
    }

    /// Moves to the next ideal without building it, and gives its minimal generators in descending lex order, or
    /// `None` at the end. Each comes with a small number that stands for that monomial throughout the stream.
    ///
    /// # Errors
    /// If the search for this ideal passes its budget.
    pub fn next_generators(&mut self) -> Result<Option<impl Iterator<Item = (usize, &[Exponent])>>, Error> {
        let (found, frontier) = (self.search.advance(&fresh(&self.budget))?, self.search.frontier());
        Ok(found.then(|| frontier.generators().map(|u| (u, frontier.exponents(u)))))
    }

    /// A total degree that no minimal generator of these ideals passes: the one that they were narrowed to, or else
    /// the Gotzmann number. It is capped at `2^31 - 1`, which no search can reach.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn degree_bound(&self, budget: &Budget) -> Result<Exponent, Error> {
        let family = self.search.family();
        let bound = match family.max_degree {
            Some(degree) => degree.into(),
            None => from_binomial_basis(family.polynomial.clone(), budget)?.gotzmann_number(budget)?,
        };
        Ok(bound.try_into().unwrap_or(Exponent::MAX).min(Exponent::MAX >> 1))
    }

    fn ideal(&self, budget: &Budget) -> Result<WStableIdeal, Error> {
        let (weights, frontier) = (&self.search.family().weights, self.search.frontier());
        let rows = self.search.borel_generators().map(|u| weights.partial_degrees(frontier.exponents(u)));
        WStableIdeal::from_rows(weights, rows.collect::<Result<_, _>>()?, budget)
    }
}

/// As `next`, but `budget` is charged, where the stream gives each ideal a budget of its own.
pub fn next_within(ideals: &mut Enumeration, budget: &Budget) -> Result<Option<WStableIdeal>, Error> {
    ideals.search.advance(budget)?.then(|| ideals.ideal(budget)).transpose()
}

impl Clone for Enumeration {
    fn clone(&self) -> Self {
        Self { search: self.search.clone(), budget: fresh(&self.budget) }
    }
}

impl Iterator for Enumeration {
    type Item = Result<WStableIdeal, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.search.advance(&fresh(&self.budget));
        found.and_then(|found| found.then(|| self.ideal(&self.budget.derive(u64::MAX))).transpose()).transpose()
    }
}

impl FusedIterator for Enumeration {}
