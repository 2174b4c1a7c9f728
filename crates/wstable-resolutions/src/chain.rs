//! The complex of the cells of one fine degree, and which of its ranks must be computed.

use hashbrown::HashSet;
use wstable_core::{Budget, Degree, Error, Monomial, MonomialList};

use crate::block::{Cells, Worker};
use crate::frame::Generator;
use crate::set::Set;

/// A set of homological steps, as bits.
pub(crate) type Steps = u64;

/// Which Betti numbers of one degree are asked for.
#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub(crate) degree: Degree,
    /// Those that are not known to be 0.
    pub(crate) possible: Steps,
    pub(crate) wanted: Steps,
}

/// The numbers of cells of one fine degree, and what is known of the maps between them.
pub(crate) struct Chain {
    cells: Vec<usize>,
    /// That of the map from each step to the one before, and then 0.
    ranks: Vec<Option<usize>>,
    question: Question,
}

impl Chain {
    pub(crate) fn new(cells: Vec<usize>, question: Question) -> Self {
        let is_empty = |step: usize| cells.get(step).is_none_or(|&count| count == 0);
        let ranks =
            (0..=cells.len()).map(|step| (step == 0 || is_empty(step) || is_empty(step - 1)).then_some(0)).collect();
        let mut chain = Self { cells, ranks, question };
        chain.deduce();
        chain
    }

    /// Where the Betti number is 0, either rank gives the other.
    fn deduce(&mut self) {
        let exact = (0..self.cells.len()).filter(|step| self.question.possible >> step & 1 == 0);
        for step in exact.clone().chain(exact.rev()) {
            match self.ranks[step..=step + 1] {
                [Some(known), None] => self.ranks[step + 1] = Some(self.cells[step] - known),
                [None, Some(known)] => self.ranks[step] = Some(self.cells[step] - known),
                _ => {}
            }
        }
    }

    /// The maps whose ranks are needed and not known, from the last.
    pub(crate) fn unknown_ranks(&self) -> impl Iterator<Item = usize> {
        let is_needed = |step: usize| (self.question.wanted & self.question.possible) >> (step - 1) & 0b11 != 0;
        (1..self.cells.len()).rev().filter(move |&step| self.ranks[step].is_none() && is_needed(step))
    }

    pub(crate) fn betti_numbers(&self) -> impl Iterator<Item = (usize, usize)> {
        let wanted =
            (0..self.cells.len()).filter(|step| (self.question.wanted & self.question.possible) >> step & 1 == 1);
        wanted.map(|step| (step, self.cells[step] - self.ranks[step..=step + 1].iter().flatten().sum::<usize>()))
    }
}

/// A chain with the cells at both ends of each map that is not known.
pub(crate) struct Block<const WORDS: usize> {
    chain: Chain,
    cells: Vec<Option<Cells<WORDS>>>,
}

impl<const WORDS: usize> Block<WORDS> {
    pub(crate) fn new(chain: Chain, count: usize) -> Result<Self, Error> {
        let mut cells: Vec<Option<Cells<WORDS>>> = chain.cells.iter().map(|_| None).collect();
        for step in chain.unknown_ranks().flat_map(|step| [step, step - 1]) {
            cells[step] = Some(Cells { sets: Vec::new(), monomials: MonomialList::new(count)? });
        }
        Ok(Self { chain, cells })
    }

    pub(crate) fn listed(&self) -> u128 {
        self.cells
            .iter()
            .zip(&self.chain.cells)
            .filter(|(cells, _)| cells.is_some())
            .map(|(_, &count)| count as u128)
            .sum()
    }

    pub(crate) fn push(&mut self, path: &[&Generator]) -> Result<(), Error> {
        let Some(cells) = &mut self.cells[path.len()] else { return Ok(()) };
        let (mut set, mut product) = (Set::EMPTY, Monomial::one(cells.monomials.variable_count()));
        // The product of a path is the least common multiple of some leads, so no exponent overflows.
        for generator in path {
            product.iter_mut().zip(generator.monomial.iter()).for_each(|(exponent, more)| *exponent += more);
            set = set.toggled(generator.last);
        }
        set.descending().for_each(|variable| product[variable] -= 1);
        cells.sets.push(set);
        cells.monomials.push(&product)
    }

    pub(crate) fn solve(self, worker: &mut Worker, budget: &Budget) -> Result<Chain, Error> {
        let Self { mut chain, cells } = self;
        // Cells that are independent in the image of one map add nothing to the image of the next.
        let mut independent = (0, HashSet::new());
        loop {
            let Some(step) = chain.unknown_ranks().next() else { return Ok(chain) };
            let room = |at: usize, other: usize| chain.cells[at] - chain.ranks[other].unwrap_or(0);
            let ceiling = room(step, step + 1).min(room(step - 1, step - 1));
            let redundant = if independent.0 == step { independent.1 } else { HashSet::new() };
            let ends = cells[step].as_ref().zip(cells[step - 1].as_ref()).expect("both ends were listed");
            let found = if ceiling == 0 {
                HashSet::new()
            } else {
                worker.independent_targets(ends, &redundant, ceiling, budget)?
            };
            chain.ranks[step] = Some(found.len());
            chain.deduce();
            independent = (step - 1, found);
        }
    }
}
