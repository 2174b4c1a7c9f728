//! The complex of the cells of one fine degree, and which of its ranks must be computed.

use hashbrown::HashSet;
use wstable_core::internal::Bits;
use wstable_core::{Budget, Error};
use wstable_linear::internal::Field;

use crate::block::{Cells, Worker};
use crate::frame::Generator;
use crate::question::{HomologicalDegrees, Question};

/// The numbers of cells of one fine degree, and what is known of the maps between them.
#[derive(Clone)]
pub(crate) struct Chain {
    cells: Vec<usize>,
    /// That of the map from each homological degree to the one before, and then 0.
    ranks: Vec<Option<usize>>,
    question: Question,
}

impl Chain {
    pub(crate) fn new(cells: Vec<usize>, question: Question) -> Self {
        let is_empty = |i: usize| cells.get(i).is_none_or(|&count| count == 0);
        let ranks = (0..=cells.len()).map(|i| (i == 0 || is_empty(i) || is_empty(i - 1)).then_some(0)).collect();
        let mut chain = Self { cells, ranks, question };
        chain.deduce();
        chain
    }

    /// Where the Betti number is 0, either rank gives the other.
    fn deduce(&mut self) {
        let exact = (0..self.cells.len()).filter(|i| self.question.possible >> i & 1 == 0);
        for i in exact.clone().chain(exact.rev()) {
            match self.ranks[i..=i + 1] {
                [Some(known), None] => self.ranks[i + 1] = Some(self.cells[i] - known),
                [None, Some(known)] => self.ranks[i] = Some(self.cells[i] - known),
                _ => {}
            }
        }
    }

    /// The maps whose ranks are needed and not known, from the last.
    pub(crate) fn unknown_ranks(&self) -> impl Iterator<Item = usize> {
        (1..self.cells.len()).rev().filter(move |&i| self.ranks[i].is_none() && self.question.needs_map_to(i - 1))
    }

    pub(crate) fn betti_numbers(&self) -> impl Iterator<Item = (usize, usize)> {
        let wanted = (0..self.cells.len()).filter(|i| self.question.needed() >> i & 1 == 1);
        wanted.map(|i| (i, self.cells[i] - self.ranks[i..=i + 1].iter().flatten().sum::<usize>()))
    }

    /// The homological degrees in which the numbers of cells alone show, or suggest, a needed number.
    pub(crate) fn likely_numbers(&self) -> impl Iterator<Item = usize> {
        let total = |parity: usize| self.cells.iter().skip(parity).step_by(2).sum::<usize>();
        (0..self.cells.len()).filter(move |i| self.question.needed() >> i & 1 == 1 && total(i % 2) > total(1 - i % 2))
    }

    /// An estimate of the work on the ranks that are not known.
    pub(crate) fn work(&self) -> u128 {
        self.unknown_ranks().map(|i| self.cells[i] as u128 * self.cells[i - 1] as u128).sum()
    }

    /// Where the known ranks leave room for a number.
    pub(crate) fn room(&self) -> HomologicalDegrees {
        let has_room = |&i: &usize| self.cells[i] > self.ranks[i..=i + 1].iter().flatten().sum();
        (0..self.cells.len()).filter(has_room).map(|i| 1 << i).sum::<HomologicalDegrees>() & self.question.possible
    }

    /// The maps beside a needed number that may have one at both ends. Over the rationals they alone can have larger ranks.
    pub(crate) fn doubtful_maps(&self) -> impl Iterator<Item = usize> {
        let room = self.room();
        (1..self.cells.len()).filter(move |&i| self.question.needs_map_to(i - 1) && room >> (i - 1) & 0b11 == 0b11)
    }
}

/// A chain with the cells at both ends of some maps.
pub(crate) struct Block<const WORDS: usize> {
    chain: Chain,
    cells: Vec<Option<Cells<WORDS>>>,
}

impl<const WORDS: usize> Block<WORDS> {
    pub(crate) fn new(maps: Vec<usize>, chain: Chain) -> Self {
        let mut cells: Vec<Option<Cells<WORDS>>> = chain.cells.iter().map(|_| None).collect();
        for i in maps.into_iter().flat_map(|i| [i, i - 1]) {
            cells[i] = Some(Cells::default());
        }
        Self { chain, cells }
    }

    pub(crate) fn listed(&self) -> u128 {
        self.cells
            .iter()
            .zip(&self.chain.cells)
            .filter(|(cells, _)| cells.is_some())
            .map(|(_, &count)| count as u128)
            .sum()
    }

    /// Lists the cell of `path`, in `count` variables, if it is needed.
    pub(crate) fn push(&mut self, path: &[&Generator], count: usize) {
        let Some(cells) = &mut self.cells[path.len()] else { return };
        if cells.sets.is_empty() {
            let all = self.chain.cells[path.len()];
            (cells.sets, cells.exponents) = (Vec::with_capacity(all), vec![0; all * count]);
        }
        let (mut set, product) = ([0; WORDS], &mut cells.exponents[cells.sets.len() * count..][..count]);
        // The product of a path is the least common multiple of some leads, so no exponent overflows.
        for generator in path {
            product.iter_mut().zip(generator.monomial.iter()).for_each(|(exponent, more)| *exponent += more);
            set = set.toggled(generator.last);
        }
        set.descending().for_each(|variable| product[variable] -= 1);
        cells.sets.push(set);
    }

    /// Whether the doubtful maps have the same ranks over the rationals, which are the scalars of `worker`.
    pub(crate) fn keeps_ranks(self, worker: &mut Worker, budget: &Budget) -> Result<bool, Error> {
        self.chain.doubtful_maps().try_fold(true, |all, i| {
            let ends = self.cells[i].as_ref().zip(self.cells[i - 1].as_ref()).expect("both ends were listed");
            Ok(all && worker.has_rank_at_most(ends, self.chain.ranks[i].expect("it gave a Betti number"), budget)?)
        })
    }

    /// Finds the ranks that are not known.
    pub(crate) fn solve(self, worker: &mut Worker, field: Field, budget: &Budget) -> Result<Chain, Error> {
        let Self { mut chain, cells } = self;
        // Cells that are independent in the image of one map add nothing to the image of the next.
        let mut independent = (0, HashSet::new());
        loop {
            let Some(i) = chain.unknown_ranks().next() else { return Ok(chain) };
            let room = |at: usize, other: usize| chain.cells[at] - chain.ranks[other].unwrap_or(0);
            let ceiling = room(i, i + 1).min(room(i - 1, i - 1));
            let redundant = if independent.0 == i { independent.1 } else { HashSet::new() };
            let ends = cells[i].as_ref().zip(cells[i - 1].as_ref()).expect("both ends were listed");
            let found = if ceiling == 0 {
                HashSet::new()
            } else {
                worker.independent_targets(ends, &redundant, (field, ceiling), budget)?
            };
            chain.ranks[i] = Some(found.len());
            chain.deduce();
            independent = (i - 1, found);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_follow_from_both_ends_where_the_complex_is_exact() {
        // From the left the ranks are 2 and 5 - 2, and from the right 3 and 7 - 3.
        let chain = Chain::new(vec![2, 5, 9, 7, 3], Question { degree: 0, possible: 0b100, wanted: 0b100 });
        assert_eq!(chain.ranks, [0, 2, 3, 4, 3, 0].map(Some));
        assert_eq!((chain.unknown_ranks().next(), Vec::from_iter(chain.betti_numbers())), (None, vec![(2, 2)]));
    }
}
