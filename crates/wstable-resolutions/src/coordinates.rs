//! An ideal in one set of coordinates, and its Betti numbers of one degree.

use std::cell::Cell;
use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;
use rayon::prelude::*;
use wstable_bases::internal::{Basis, Polynomial, Quotient};
use wstable_core::internal::{cost, hold, ideal_within, side_by_side, spend};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponent, Grading, MAX_VARIABLES, Monomial, MonomialList};
use wstable_homology::BettiTable;
use wstable_linear::internal::Field;

use crate::TASK;
use crate::block::{Lateness, Worker};
use crate::chain::{Block, Chain, Question};
use crate::fine::FineGrading;
use crate::frame::{Frame, LONGEST_PATH};
use crate::matching::Matching;

/// Each worker learns the normal forms anew, so beyond the fewest there is one for so many cells to each monomial that
/// the first has met, and to no fewer monomials than this.
const WORKERS: RangeInclusive<usize> = 2..=64;
const CELLS_FOR_A_MONOMIAL: usize = 12;
const FEWEST_MONOMIALS: usize = 1024;

/// A Gröbner basis in revlex, and its cells.
pub(crate) struct Coordinates {
    members: Arc<[Polynomial]>,
    count: usize,
    field: Field,
    lateness: Lateness,
    pub(crate) frame: Arc<Frame>,
    /// The last homological degree that has a cell.
    pub(crate) length: usize,
    workers: Cell<Vec<Worker>>,
}

impl Coordinates {
    /// The variables of `basis` have the degrees `grading`, in which the ideal is homogeneous.
    ///
    /// A variable that is in no leading monomial is regular, and so is set to 0.
    pub(crate) fn new(basis: &Basis, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        let is_leading = |variable: usize| basis.members.iter().any(|member| member.lead[variable] > 0);
        let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..grading.variable_count()).partition(|&k| is_leading(k));
        let mut members: Vec<Polynomial> = Vec::new();
        for member in &basis.members {
            spend(budget, member.coefficients.len(), cost::COPY_MONOMIAL.of(grading.variable_count()), TASK)?;
            let terms = || member.terms().filter(|(_, u)| dropped.iter().all(|&k| u[k] == 0));
            let mut monomials = terms().map(|(_, u)| kept.iter().map(|&k| u[k]).collect::<Monomial>());
            let lead = monomials.next().expect("the lead has no dropped variable");
            let tail = MonomialList::from_rows(kept.len(), monomials)?.into();
            members.push(Polynomial { lead, tail, coefficients: terms().map(|(value, _)| value).collect() });
        }
        let grading = Grading::new(kept.iter().map(|&k| grading.as_slice()[k]).collect::<Vec<u64>>())?;
        let fine = FineGrading::of(&members, kept.len(), budget)?;
        let frame = Frame::new(members.iter().map(|member| member.lead.clone()).collect(), &grading, &fine, budget)?;
        let top = frame.counts().last().map_or(0, |count| count.0);
        let lightest = grading.as_slice().iter().copied().min().unwrap_or(1);
        let lateness = Lateness::new(kept.len(), top / Degree::from(lightest));
        let length = frame.counts().iter().map(|count| count.1).max().unwrap_or(0);
        let (members, frame, workers) = (members.into(), frame.into(), Cell::default());
        Ok(Self { members, count: kept.len(), field: basis.field(), lateness, frame, length, workers })
    }

    /// The projective dimension of the initial ideal, which bounds that of the ideal.
    pub(crate) fn initial_length(&self, budget: &Budget) -> Result<usize, Error> {
        let leads = MonomialList::from_rows(self.count, self.members.iter().map(|member| &member.lead))?;
        let (grading, characteristic) =
            (Grading::standard(self.count)?, Characteristic::new(self.field.characteristic())?);
        let table = BettiTable::of_monomial_ideal(&ideal_within(&leads, budget)?, &grading, characteristic, budget)?;
        Ok(table.projective_dimension().unwrap_or(0))
    }

    /// The number of cells of this degree.
    pub(crate) fn cell_count(&self, degree: Degree) -> u128 {
        self.frame.counts_of(degree).map(|(_, count)| u128::from(count)).sum()
    }

    fn new_worker(&self) -> Result<Worker, Error> {
        let quotient = Quotient::new(self.members.clone(), self.count, self.field.characteristic())?;
        Ok(Worker::new(quotient, Matching::new(self.frame.clone(), self.count)?, self.field, self.lateness))
    }

    /// The wanted Betti numbers, by homological degree.
    pub(crate) fn betti_numbers(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        if self.count <= 64 {
            self.solve::<1>(question, budget)
        } else {
            self.solve::<{ MAX_VARIABLES / 64 }>(question, budget)
        }
    }

    fn solve<const WORDS: usize>(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        let length = self.frame.counts_of(question.degree).last().map_or(0, |(i, _)| i + 1);
        spend(budget, self.cell_count(question.degree), cost::HASH, TASK)?;
        let mut counts: HashMap<u64, Vec<usize>> = HashMap::new();
        self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
            counts.entry(fine).or_insert_with(|| vec![0; length])[path.len()] += 1;
        })?;

        let (mut betti, mut open) = (vec![0; LONGEST_PATH + 1], HashMap::new());
        let mut add = |chain: &Chain| chain.betti_numbers().for_each(|(i, count)| betti[i] += count as u64);
        for (fine, cells) in counts {
            let chain = Chain::new(cells, question);
            if chain.unknown_ranks().next().is_none() {
                add(&chain);
            } else {
                open.insert(fine, Block::<WORDS>::new(chain));
            }
        }
        if !open.is_empty() {
            let listed: u128 = open.values().map(Block::listed).sum();
            hold(budget, listed, 2 * (size_of::<[u64; WORDS]>() + size_of::<Exponent>() * self.count), TASK)?;
            spend(budget, listed, cost::FIND_MONOMIAL.of(self.count), TASK)?;
            self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
                if let Some(block) = open.get_mut(&fine) {
                    block.push(path, self.count);
                }
            })?;
        }
        let blocks = open.into_iter().sorted_by_cached_key(|(fine, block)| (Reverse(block.listed()), *fine));
        self.solve_blocks(blocks.map(|(_, block)| block).collect(), budget)?.iter().for_each(add);
        Ok(betti)
    }

    /// Solves `blocks`, which come largest first, on all cores.
    ///
    /// What a block costs depends on what its worker has learned. So the blocks are dealt out beforehand, among a number
    /// of workers that follows from the ideal, and a failure, which stops them anywhere, drops them all.
    fn solve_blocks<const WORDS: usize>(
        &self,
        blocks: Vec<Block<WORDS>>,
        budget: &Budget,
    ) -> Result<Vec<Chain>, Error> {
        let mut workers = self.workers.take();
        let cells = usize::try_from(blocks.iter().map(Block::listed).sum::<u128>()).unwrap_or(usize::MAX);
        let learned = workers.first().map_or(0, Worker::learned).max(FEWEST_MONOMIALS);
        let count = (cells / CELLS_FOR_A_MONOMIAL / learned).clamp(*WORKERS.start(), *WORKERS.end()).min(blocks.len());
        while workers.len() < count {
            workers.push(self.new_worker()?);
        }
        let jobs = workers.par_iter_mut().zip(dealt(blocks, count)).with_max_len(1);
        let chains = side_by_side(jobs, budget, TASK, |(worker, hand), lane| {
            hand.into_iter().map(|block| block.solve(worker, lane)).collect::<Result<Vec<Chain>, Error>>()
        })?;
        self.workers.set(workers);
        Ok(chains.into_iter().flatten().collect())
    }
}

/// `blocks` in `count` hands. Each goes to the hand that has the fewest cells so far.
fn dealt<const WORDS: usize>(blocks: Vec<Block<WORDS>>, count: usize) -> Vec<Vec<Block<WORDS>>> {
    let mut hands: Vec<(u128, Vec<Block<WORDS>>)> = (0..count).map(|_| (0, Vec::new())).collect();
    for block in blocks {
        let (cells, hand) = hands.iter_mut().min_by_key(|(cells, _)| *cells).expect("there is a hand for any block");
        *cells += block.listed();
        hand.push(block);
    }
    hands.into_iter().map(|(_, hand)| hand).collect()
}
