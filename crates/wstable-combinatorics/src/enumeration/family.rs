//! Which ideals are wanted, and what that asks of each stage of the search.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error, Weights};

use crate::binomial::{binomials, words};

pub(super) const TASK: &str = "enumerating the ideals";

#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) weights: Weights,
    /// The number of variables that generators may use.
    pub(super) usable: usize,
    /// The Hilbert polynomial with one variable after the usable ones, as coefficients of `C(t + j, j)`.
    pub(super) polynomial: Vec<BigInt>,
    /// The most removals that stage 0 has for any ideal, if that is known.
    pub(super) points: Option<u64>,
    pub(super) max_degree: Option<u64>,
    pub(super) is_nondegenerate: bool,
    /// Each of these says how many monomials in the usable variables are outside, for the degrees from 0.
    pub(super) functions: Vec<Vec<BigInt>>,
    /// The part that is wanted, from 0, and the number of parts.
    pub(super) part: (u64, u64),
}

impl Family {
    pub(super) fn new(weights: &Weights, usable: usize, polynomial: Vec<BigInt>, points: Option<u64>) -> Self {
        let (weights, functions) = (weights.clone(), Vec::new());
        Self { weights, usable, polynomial, points, max_degree: None, is_nondegenerate: false, functions, part: (0, 1) }
    }

    pub(super) fn limit_degree(&mut self, degree: u64) {
        self.max_degree = Some(self.max_degree.map_or(degree, |before| before.min(degree)));
    }

    /// What the Hilbert function still lacks in each degree after the `removed`, given by their stages and degrees.
    ///
    /// `None` if they have overshot. Empty if no function is asked for.
    pub(super) fn quotas(
        &self,
        removed: impl Iterator<Item = (usize, usize)> + Clone,
        budget: &Budget,
    ) -> Result<Option<Vec<u64>>, Error> {
        let Some(function) = self.functions.iter().max_by_key(|function| function.len()) else {
            return Ok(Some(Vec::new()));
        };
        // A removal takes the series `t^degree / (1 - t)^stage`. The stages descend, so this is Horner's rule.
        let (mut taken, mut removed) = (vec![BigInt::ZERO; function.len()], removed.peekable());
        for stage in (1..=removed.peek().map_or(0, |&(stage, _)| stage)).rev() {
            while let Some((_, degree)) = removed.next_if(|&(of, _)| of == stage) {
                taken[degree] += 1;
            }
            spend(budget, taken.len(), cost::BIG_INTEGER.of(0), TASK)?;
            for degree in 1..taken.len() {
                taken[degree] = &taken[degree] + &taken[degree - 1];
            }
        }
        let agree = self.functions.iter().all(|other| function.starts_with(other));
        let quota = |(wanted, taken): (&BigInt, BigInt)| {
            let quota = wanted - taken;
            (agree && !quota.is_negative()).then(|| quota.try_into().unwrap_or(u64::MAX))
        };
        Ok(function.iter().zip(taken).map(quota).collect())
    }
}

/// Takes from `lacking`, which has an entry for each stage below `stage`, the lower terms of `t^d / (1 - t)^(stage + 1)`
/// for each of the `degrees`.
pub(super) fn book(lacking: &mut [BigInt], degrees: impl Iterator<Item = usize>, budget: &Budget) -> Result<(), Error> {
    for degree in degrees {
        let terms = binomials(degree.into()).enumerate().skip(1).take_while(|(_, term)| !term.is_zero());
        for (entry, (order, term)) in lacking.iter_mut().rev().zip(terms) {
            spend(budget, 1, cost::BIG_INTEGER.of(words(term.bits())), TASK)?;
            *entry += if order % 2 == 1 { term } else { -term };
        }
    }
    Ok(())
}
