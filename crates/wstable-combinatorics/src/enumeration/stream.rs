//! All w-stable ideals with a given Hilbert polynomial, by depth-first search.
//!
//! Let `J_k` be an ideal with the variables after `x_k` set to 1, so that `J_0` is the unit ideal. In `x_1..x_k`,
//! `J_k` is `J_(k-1)` less finitely many monomials. The search removes these one at a time, each a Borel generator of
//! what is left, in ascending order of weighted degree and then lex. That order refines the w-Borel order, so every
//! ideal is reached, and by one path. The leading term of what the Hilbert polynomial still lacks says which `k` is
//! next and how many monomials it takes.

use std::cmp::Ordering;
use std::iter::FusedIterator;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};
use wstable_core::internal::{hold, spend, to_exponent, unlimited};
use wstable_core::{Budget, Degree, Error, Exponents, Monomial, Weights};

use crate::binomial::{binomial, binomials};
use crate::{HilbertPolynomial, WStableIdeal};

const TASK: &str = "enumerating the ideals";

/// A lazy stream of w-stable ideals, each once. With all weights 1 they are the strongly stable ones.
///
/// Its memory does not grow with the number of ideals. The search for each ideal gets a fresh budget of the size
/// that the stream was made with; after an error the stream ends.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, Enumeration, Weights};
///
/// let ideals = Enumeration::artinian(&Weights::ones(2)?, 12, &Budget::default())?;
/// assert_eq!(ideals.collect::<Result<Vec<_>, _>>()?.len(), 15);
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Enumeration {
    weights: Weights,
    /// The number of variables that generators may use.
    usable: usize,
    /// What the Hilbert polynomial still lacks, as coefficients of `C(t + j, j)`.
    lacking: Vec<BigInt>,
    generators: Vec<Generator>,
    removals: Vec<Removal>,
    started: bool,
    work_limit: u64,
}

#[derive(Clone, Debug)]
struct Generator {
    /// The weighted degree and the monomial: the order of removal.
    key: (Degree, Monomial),
    /// How many other generators lie below it. The Borel generators have none.
    lower: usize,
}

#[derive(Clone, Debug)]
struct Removal {
    key: (Degree, Monomial),
    /// The entry of `lacking` that it served, and the place that it had among the generators.
    stage: usize,
    position: usize,
    /// The number of generators without it and before its multiples were added.
    others: usize,
}

impl Enumeration {
    /// The saturated ideals whose quotient has this Hilbert polynomial in the standard grading. With all weights 1,
    /// in characteristic 0, these are the Borel-fixed points of a Hilbert scheme.
    ///
    /// # Errors
    /// [`Error::Undefined`] if no quotient of this ring has that Hilbert polynomial; or if it is too large.
    pub fn saturated(weights: &Weights, polynomial: &HilbertPolynomial, budget: &Budget) -> Result<Self, Error> {
        polynomial.block_lengths_in(weights.variable_count(), budget)?;
        Self::new(weights, weights.variable_count() - 1, polynomial.binomial_basis().to_vec(), budget)
    }

    /// The ideals that leave out exactly `colength` monomials.
    ///
    /// # Errors
    /// If the colength is too large for the budget.
    pub fn artinian(weights: &Weights, colength: u64, budget: &Budget) -> Result<Self, Error> {
        Self::new(weights, weights.variable_count(), vec![colength.into()], budget)
    }

    fn new(weights: &Weights, usable: usize, lacking: Vec<BigInt>, budget: &Budget) -> Result<Self, Error> {
        hold(budget, lacking.last().unwrap_or(&BigInt::ZERO), 2 * size_of::<Removal>(), TASK)?;
        let unit = Generator { key: (0, Monomial::one(weights.variable_count())), lower: 0 };
        Ok(Self {
            weights: weights.clone(),
            usable,
            lacking,
            generators: vec![unit],
            removals: Vec::new(),
            started: false,
            work_limit: budget.limit(),
        })
    }

    /// The number of ideals still to come. It is quicker than building them, and all share `budget`.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn total(mut self, budget: &Budget) -> Result<BigUint, Error> {
        let mut total = BigUint::ZERO;
        while self.search(budget)? {
            total += 1u8;
        }
        Ok(total)
    }

    /// Moves to the next ideal, if there is one.
    fn search(&mut self, budget: &Budget) -> Result<bool, Error> {
        let mut descending = !std::mem::replace(&mut self.started, true);
        loop {
            let (stage, after) = if descending {
                let Some(stage) = self.lacking.iter().rposition(|count| !count.is_zero()) else {
                    return Ok(true);
                };
                let previous = self.removals.last().filter(|removal| removal.stage == stage);
                (stage, previous.map(|removal| removal.key.clone()))
            } else {
                let Some(removal) = self.removals.pop() else { return Ok(false) };
                self.restore(&removal);
                (removal.stage, Some(removal.key))
            };
            let candidates = self.generators.iter().enumerate();
            let choice = candidates
                .filter(|(_, generator)| generator.lower == 0 && Some(&generator.key) > after.as_ref())
                .min_by_key(|(_, generator)| &generator.key)
                .map(|(position, _)| position)
                .filter(|_| self.can_finish(stage));
            descending = choice.is_some();
            if let Some(position) = choice {
                self.remove(position, stage, budget)?;
            }
        }
    }

    /// False when this stage has overshot, or is sure to make the next one overshoot.
    ///
    /// A removal adds its total degree to the next entry, and raises the largest total degree by at most 1.
    fn can_finish(&self, stage: usize) -> bool {
        let left = &self.lacking[stage];
        let highest = || self.generators.iter().map(|g| g.key.1.total_degree()).max().unwrap_or(0);
        let best_next = || &self.lacking[stage - 1] + left * highest() + binomial(left.clone(), 2);
        left.is_positive() && (stage == 0 || !best_next().is_negative())
    }

    /// Takes a Borel generator out, and with it its multiples by the variables after those of this stage.
    fn remove(&mut self, position: usize, stage: usize, budget: &Budget) -> Result<(), Error> {
        let key = self.generators.swap_remove(position).key;
        let others = self.generators.len();
        let variables = key.1.last_variable().unwrap_or(0)..self.usable - stage;
        let width = key.1.len();
        let comparisons = (variables.len() + 1) * (others + variables.len() + 4);
        spend(budget, comparisons, 8 + 4 * width, TASK)?;
        let stored = self.removals.len() + others + variables.len();
        hold(budget, stored, 2 * size_of::<Removal>() + 4 * width, TASK)?;

        self.leave(&key.1);
        self.account(&key.1, stage, true);
        for variable in variables {
            let mut multiple = key.1.clone();
            multiple[variable] = to_exponent(u64::from(multiple[variable]) + 1, "a generator")?;
            self.join((key.0 + Degree::from(self.weights.as_slice()[variable]), multiple));
        }
        self.removals.push(Removal { key, stage, position, others });
        Ok(())
    }

    fn restore(&mut self, removal: &Removal) {
        while self.generators.len() > removal.others
            && let Some(multiple) = self.generators.pop()
        {
            self.leave(&multiple.key.1);
        }
        self.account(&removal.key.1, removal.stage, false);
        self.join(removal.key.clone());
        self.generators.swap(removal.position, removal.others);
    }

    /// Books the series `t^d / (1 - t)^(stage + 1)` of the monomials that leave the ideal or return to it.
    fn account(&mut self, u: &Monomial, stage: usize, removed: bool) {
        for (order, term) in (0..=stage).zip(binomials(u.total_degree().into())) {
            self.lacking[stage - order] += if (order % 2 == 0) == removed { -term } else { term };
        }
    }

    fn join(&mut self, key: (Degree, Monomial)) {
        let mut lower = 0;
        for other in &mut self.generators {
            match self.weights.compare(&other.key.1, &key.1) {
                Some(Ordering::Greater) => other.lower += 1,
                Some(_) => lower += 1,
                None => {}
            }
        }
        self.generators.push(Generator { key, lower });
    }

    fn leave(&mut self, u: &Monomial) {
        for other in &mut self.generators {
            if self.weights.compare(&other.key.1, u) == Some(Ordering::Greater) {
                other.lower -= 1;
            }
        }
    }

    fn ideal(&self) -> Result<WStableIdeal, Error> {
        let borel = self.generators.iter().filter(|generator| generator.lower == 0);
        let rows = borel.map(|generator| self.weights.partial_degrees(&generator.key.1));
        WStableIdeal::from_rows(&self.weights, rows.collect::<Result<_, _>>()?, &unlimited())
    }
}

impl Iterator for Enumeration {
    type Item = Result<WStableIdeal, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.search(&Budget::new(self.work_limit));
        let item = found.and_then(|found| found.then(|| self.ideal()).transpose()).transpose();
        if matches!(item, Some(Err(_))) {
            self.removals.clear();
        }
        item
    }
}

impl FusedIterator for Enumeration {}
