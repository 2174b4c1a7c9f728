//! What is found out about an ideal before its ranks are taken: its multidegrees, its symmetries, and a numbering of its
//! variables that ends in regular ones. Each search has a few percent of the steps that the cells are expected to take.

use std::sync::Arc;

use itertools::Itertools;
use wstable_bases::internal::{Basis, KeptBasis, Means, Study};
use wstable_core::internal::{attempt, lcm_of, unless_failed};
use wstable_core::{Budget, Degree, Error, Grading};
use wstable_homology::HilbertSeries;
use wstable_ring::internal::{Polynomials, finest_grading};

use crate::coordinates::Coordinates;
use crate::lattice::Lattice;
use crate::store::{Sharing, Shelf};
use crate::{TASK, regular, symmetry};

/// The steps of a search for each cell that may need a rank. Such a cell takes about a thousand.
const CELL_ALLOWANCE: u128 = 20;

/// With fewer steps than this, none is begun. And none has more than one part in so many of the budget.
const LEAST_ALLOWANCE: u64 = 500_000;
const BUDGET_SHARE: u64 = 16;

/// The shortcuts that a table may take. Tests hold each to its absence.
#[derive(Clone, Copy, Debug)]
pub struct Shortcuts {
    /// To cut by regular variables.
    pub regular_variables: bool,
    /// To solve one block in each orbit.
    pub symmetries: bool,
    /// To stop along the last row where its strand ends.
    pub short_row: bool,
    /// The steps that a search has however few the cells are.
    pub allowance: u64,
}

impl Shortcuts {
    /// All, where they are likely to pay.
    pub const USUAL: Self = Self { regular_variables: true, symmetries: true, short_row: true, allowance: 0 };

    /// The steps that a search has for the cells of `given`, or 0.
    pub(crate) fn allowance_for(self, given: &Coordinates, budget: &Budget) -> u64 {
        let steps = u64::try_from(given.frame.open_cells().saturating_mul(CELL_ALLOWANCE)).unwrap_or(u64::MAX);
        Some(steps.max(self.allowance).min(budget.limit() / BUDGET_SHARE))
            .filter(|&steps| steps >= LEAST_ALLOWANCE)
            .unwrap_or(0)
    }
}

/// The ideal with its used variables in another order.
pub(crate) struct Arranged {
    pub(crate) ideal: Polynomials,
    pub(crate) basis: Basis,
    /// The position among the used variables of each of its own.
    pub(crate) order: Vec<usize>,
}

/// An ideal with its basis, which is in the used variables, and their degrees.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) ideal: &'a Polynomials,
    pub(crate) basis: &'a Basis,
    pub(crate) series: &'a HilbertSeries,
    pub(crate) grading: &'a Grading,
}

impl Subject<'_> {
    /// The coordinates to take in the place of the `plain` ones of the basis, and their ideal if it is renumbered.
    pub(crate) fn structured(
        self,
        plain: Coordinates,
        shortcuts: Shortcuts,
        sharing: Option<&Sharing>,
        budget: &Budget,
    ) -> Result<(Coordinates, Option<Arranged>), Error> {
        let is_whole = self.basis.is_complete && plain.linear.is_empty();
        let allowed = if is_whole { shortcuts.allowance_for(&plain, budget) } else { 0 };
        if allowed == 0 && sharing.is_none() {
            return Ok((plain, None));
        }
        let reduced = self.basis.clone().reduced(budget)?;
        let pairs = reduced.members.iter().flat_map(|member| member.tail.iter().map(|u| [&*member.lead, u]));
        let finest = finest_grading(pairs, self.grading, budget)?;
        let (prime, linear) = (self.basis.field().characteristic(), plain.linear.clone());
        let shelf = |vectors: &[Vec<i64>]| {
            sharing.map(|own| Arc::new(Shelf::new(own, self.ideal, prime, (self.grading, vectors), &linear)))
        };
        if finest.combination().len() < 2 {
            return Ok((plain.kept_on(shelf(&[])), None));
        }
        let search = |is_wanted: bool, work: &mut dyn FnMut(&Budget) -> Result<(), Error>| {
            if is_wanted && allowed > 0 {
                unless_failed(attempt(budget, allowed, TASK, work)).map(drop)
            } else {
                Ok(())
            }
        };
        let (mut symmetries, mut regular, corners) = (Vec::new(), Vec::new(), regular::corners(&reduced));
        let top = self.generator_degree();
        search(shortcuts.symmetries, &mut |share| symmetry::find(&reduced, self.grading, top, &mut symmetries, share))?;
        search(shortcuts.regular_variables, &mut |share| {
            regular::find(self.ideal, (self.series, prime), &corners, &mut regular, share)
        })?;

        // A sweep across the multidegrees tends to give a basis of low degree, whatever the given numbering was.
        let rank = |k: &usize| (regular.contains(k), corners.contains(k), &finest.degrees()[*k]);
        let order = Vec::from_iter((0..self.grading.variable_count()).sorted_by_key(rank));
        let mut arranged = None;
        search(shortcuts.regular_variables, &mut |share| {
            self.arranged(order.clone(), share).map(|own| arranged = Some(own))
        })?;

        let coordinates = |basis: &Basis, order: &[usize]| {
            let grading = Grading::new(Vec::from_iter(order.iter().map(|&k| self.grading.as_slice()[k])))?;
            let vectors = order.iter().map(|&k| finest.degrees()[k].clone()).collect();
            let places = Vec::from_iter((0..order.len()).sorted_by_key(|&place| order[place]));
            let renumbered = symmetries.iter().map(|map| order.iter().map(|&k| places[map[k]]).collect()).collect();
            let lattice = Lattice::new(vectors, renumbered, &grading, grading.degree(&lcm_of(&basis.leads()?))?);
            let shelf = shelf(&Vec::from_iter(places.iter().map(|&place| lattice.vectors[place].clone())));
            let lattice = (shelf.is_some() || !lattice.symmetries.is_empty()).then_some(lattice);
            Ok::<_, Error>(Coordinates::new(basis, &grading, plain.frame.cut, lattice, budget)?.kept_on(shelf))
        };
        if let Some(arranged) = arranged {
            let own = coordinates(&arranged.basis, &arranged.order)?;
            // With weights a variable may be a lead in one order alone, and then the cells are of another quotient.
            if own.linear.is_empty() && own.frame.open_cells() < plain.frame.open_cells() {
                return Ok((own, Some(arranged)));
            }
        }
        if symmetries.is_empty() && sharing.is_none() {
            return Ok((plain, None));
        }
        Ok((coordinates(self.basis, &Vec::from_iter(0..self.grading.variable_count()))?, None))
    }

    /// The largest degree of a generator.
    fn generator_degree(self) -> Degree {
        let (used, weights) = (self.ideal.used_variables(), self.grading.as_slice());
        let degree = |u: &[u32]| used.iter().zip(weights).map(|(&k, &w)| Degree::from(u[k]) * Degree::from(w)).sum();
        self.ideal.generators().map(|terms| degree(&terms[0].1)).max().unwrap_or(0)
    }

    fn arranged(self, order: Vec<usize>, budget: &Budget) -> Result<Arranged, Error> {
        let used = self.ideal.used_variables();
        let places = Vec::from_iter(order.iter().map(|&k| used[k]));
        let ideal = regular::in_variables(self.ideal, &places, self.ideal.characteristic(), budget)?;
        let grading = Grading::new(Vec::from_iter(order.iter().map(|&k| self.grading.as_slice()[k])))?;
        let (revlex, means, kept) = (&ideal.cheapest_order(&grading), &Means::default(), &KeptBasis::default());
        let basis = Study { ideal: &ideal, order: revlex, means, kept }.basis_over(self.basis.field(), None, budget)?;
        Ok(Arranged { ideal, basis, order })
    }
}
