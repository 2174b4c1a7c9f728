//! Work on the blocks of one degree, on all cores.
//!
//! What a block costs depends on what its worker has learned. So the blocks are dealt out beforehand, largest first, among
//! a number of workers that follows from the ideal, and a failure, which stops them anywhere, drops them all.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use hashbrown::HashMap;
use itertools::Itertools;
use rayon::prelude::*;
use wstable_core::internal::{cost, hold, side_by_side, spend};
use wstable_core::{Budget, Degree, Error, Exponent};

use crate::TASK;
use crate::block::Worker;
use crate::chain::{Block, Chain};
use crate::coordinates::{Chains, Coordinates};
use crate::fine::Fine;

/// Each worker learns the normal forms anew, so beyond the fewest there is one for so many cells to each monomial that
/// the first has met, and to no fewer monomials than this.
const WORKERS: RangeInclusive<usize> = 2..=64;
const CELLS_FOR_A_MONOMIAL: usize = 12;
const FEWEST_MONOMIALS: usize = 1024;

/// Blocks with their fine degrees.
pub(crate) type Job<const WORDS: usize> = Vec<(Fine, Block<WORDS>)>;

impl Coordinates {
    /// What `work` gives for the number of each of `jobs` and its blocks, which have the cells at the ends of their `maps`.
    pub(crate) fn in_blocks<const WORDS: usize, T: Send>(
        &self,
        degree: Degree,
        jobs: Vec<Chains>,
        maps: impl Fn(&Chain) -> Vec<usize>,
        work: impl Fn(usize, Job<WORDS>, &mut Worker, &Budget) -> Result<T, Error> + Sync,
        budget: &Budget,
    ) -> Result<Vec<T>, Error> {
        if jobs.is_empty() {
            return Ok(Vec::new());
        }
        let job =
            |chains: Chains| chains.into_iter().map(|(fine, chain)| (fine, Block::new(maps(&chain), chain))).collect();
        let mut jobs: Vec<Job<WORDS>> = jobs.into_iter().map(job).collect();
        let listed = |job: &Job<WORDS>| job.iter().map(|(_, block)| block.listed()).sum::<u128>();
        let all: u128 = jobs.iter().map(listed).sum();
        let cells = hold(budget, all, 2 * (size_of::<[u64; WORDS]>() + size_of::<Exponent>() * self.count), TASK)?;
        spend(budget, all, cost::FIND_MONOMIAL.of(self.count), TASK)?;
        let mut open: HashMap<_, _> = jobs.iter_mut().flatten().map(|(fine, block)| (*fine, block)).collect();
        self.frame.for_each_cell(degree, budget, &mut |path, fine| {
            if let Some(block) = open.get_mut(&fine) {
                block.push(path, self.count);
            }
        })?;
        drop(open);
        let mut workers = self.workers.take();
        let learned = workers.first().map_or(0, Worker::learned).max(FEWEST_MONOMIALS);
        let count = (cells / CELLS_FOR_A_MONOMIAL / learned).clamp(*WORKERS.start(), *WORKERS.end()).min(jobs.len());
        while workers.len() < count {
            workers.push(self.new_worker()?);
        }
        // Each job goes to the hand that has the fewest cells so far.
        let mut hands = Vec::from_iter((0..count).map(|_| (0, Vec::new())));
        for (number, job) in
            jobs.into_iter().enumerate().sorted_by_cached_key(|(_, job)| (Reverse(listed(job)), job[0].0))
        {
            let (cells, hand) = hands.iter_mut().min_by_key(|(cells, _)| *cells).expect("there is a hand for any job");
            *cells += listed(&job);
            hand.push((number, job));
        }
        let dealt = workers.par_iter_mut().zip(hands).with_max_len(1);
        let results = side_by_side(dealt, budget, TASK, |(worker, (_, hand)), lane| {
            hand.into_iter().map(|(number, job)| work(number, job, worker, lane)).collect::<Result<Vec<_>, Error>>()
        })?;
        self.workers.set(workers);
        Ok(results.into_iter().flatten().collect())
    }
}
