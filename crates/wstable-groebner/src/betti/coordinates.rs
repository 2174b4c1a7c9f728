//! An ideal in one set of coordinates, and its Betti numbers of one degree.

use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;
use rayon::prelude::*;
use wstable_core::internal::{Cost, hold, ideal_within, spend, with_same_tables};
use wstable_core::{Budget, Characteristic, Degree, Error, Exponent, Grading, MAX_VARIABLES, Monomial, MonomialList};
use wstable_homology::BettiTable;

use super::TASK;
use super::block::{Lateness, Worker};
use super::chain::{Block, Chain, Question};
use super::fine::FineGrading;
use super::frame::{Frame, LONGEST_PATH};
use super::matching::Matching;
use super::quotient::Quotient;
use super::set::Set;
use crate::basis::{Basis, Polynomial};
use crate::field::Field;

const CELL_STEPS: usize = 60;
const LISTED_CELL_STEPS: Cost = Cost::new(100, 4);
const COPIED_TERM_STEPS: Cost = Cost::new(10, 2);

/// A Gröbner basis in revlex, and its cells.
pub(super) struct Coordinates {
    members: Arc<[Polynomial]>,
    count: usize,
    field: Field,
    lateness: Lateness,
    pub(super) frame: Arc<Frame>,
    idle: Mutex<Vec<Worker>>,
}

impl Coordinates {
    /// The variables of `basis` have the degrees `grading`, in which the ideal is homogeneous.
    ///
    /// A variable that is in no leading monomial is regular, and so is set to 0.
    pub(super) fn new(basis: &Basis, grading: &Grading, budget: &Budget) -> Result<Self, Error> {
        let is_leading = |variable: usize| basis.members.iter().any(|member| member.lead[variable] > 0);
        let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..grading.variable_count()).partition(|&k| is_leading(k));
        let mut members: Vec<Polynomial> = Vec::new();
        for member in &basis.members {
            spend(budget, member.coefficients.len(), COPIED_TERM_STEPS.of(grading.variable_count()), TASK)?;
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
        let (members, frame, idle) = (members.into(), frame.into(), Mutex::default());
        Ok(Self { members, count: kept.len(), field: basis.ring.field, lateness, frame, idle })
    }

    /// The projective dimension of the initial ideal, which bounds that of the ideal.
    pub(super) fn initial_length(&self, budget: &Budget) -> Result<usize, Error> {
        let leads = MonomialList::from_rows(self.count, self.members.iter().map(|member| &member.lead))?;
        let (grading, characteristic) =
            (Grading::standard(self.count)?, Characteristic::new(self.field.characteristic())?);
        let table = BettiTable::of_monomial_ideal(&ideal_within(&leads, budget)?, &grading, characteristic, budget)?;
        Ok(table.projective_dimension().unwrap_or(0))
    }

    /// Lends `work` a worker, which keeps what it learns for later blocks.
    fn with_worker<T>(&self, budget: &Budget, work: impl FnOnce(&mut Worker) -> Result<T, Error>) -> Result<T, Error> {
        let (idle, learning) =
            (|| self.idle.lock().unwrap_or_else(PoisonError::into_inner), with_same_tables(budget, budget.limit()));
        let spare = idle().pop();
        let mut worker = match spare {
            Some(mut worker) => {
                worker.learning = learning;
                worker
            }
            None => {
                let quotient = Quotient::new(self.members.clone(), self.count, self.field.characteristic())?;
                Worker::new(
                    quotient,
                    Matching::new(self.frame.clone(), self.count)?,
                    self.field,
                    self.lateness,
                    learning,
                )
            }
        };
        work(&mut worker).inspect(|_| idle().push(worker))
    }

    /// The wanted Betti numbers, by their step.
    pub(super) fn betti_numbers(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        if self.count <= 64 {
            self.solve::<1>(question, budget)
        } else {
            self.solve::<{ MAX_VARIABLES / 64 }>(question, budget)
        }
    }

    fn solve<const WORDS: usize>(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        let (length, cells) = self
            .frame
            .counts_of(question.degree)
            .fold((0, 0), |(_, sum), (step, count)| (step + 1, sum + u128::from(count)));
        spend(budget, cells, CELL_STEPS, TASK)?;
        let mut counts: HashMap<u64, Vec<usize>> = HashMap::new();
        self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
            counts.entry(fine).or_insert_with(|| vec![0; length])[path.len()] += 1;
            Ok(())
        })?;

        let (mut betti, mut open) = (vec![0; LONGEST_PATH + 1], HashMap::new());
        let mut add = |chain: &Chain| chain.betti_numbers().for_each(|(step, count)| betti[step] += count as u64);
        for (fine, cells) in counts {
            let chain = Chain::new(cells, question);
            if chain.unknown_ranks().next().is_none() {
                add(&chain);
            } else {
                open.insert(fine, Block::<WORDS>::new(chain, self.count)?);
            }
        }
        if !open.is_empty() {
            let listed: u128 = open.values().map(Block::listed).sum();
            hold(budget, listed, 2 * (size_of::<Set<WORDS>>() + size_of::<Exponent>() * self.count), TASK)?;
            spend(budget, listed, LISTED_CELL_STEPS.of(self.count), TASK)?;
            self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
                open.get_mut(&fine).map_or(Ok(()), |block| block.push(path))
            })?;
        }
        let mut blocks: Vec<Block<WORDS>> = open.into_values().collect();
        blocks.sort_by_cached_key(|block| std::cmp::Reverse(block.listed()));
        let solve = |block: Block<WORDS>| self.with_worker(budget, |worker| block.solve(worker, budget));
        blocks.into_iter().par_bridge().map(solve).collect::<Result<Vec<Chain>, Error>>()?.iter().for_each(add);
        Ok(betti)
    }
}
