//! An ideal in one set of coordinates, and its Betti numbers of one degree.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use hashbrown::HashMap;
use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use rayon::prelude::*;
use wstable_bases::internal::{Basis, Lifted, Polynomial, Quotient, Scalars};
use wstable_core::internal::{Meter, cost, hold, ideal_within, side_by_side, spend};
use wstable_core::{
    Budget, Characteristic, Degree, Error, Exponent, Exponents, Grading, MAX_VARIABLES, Monomial, MonomialList,
};
use wstable_homology::BettiTable;
use wstable_homology::internal::Cut;
use wstable_linear::internal::{Field, Rationals};
use wstable_ring::internal::Term;

use crate::TASK;
use crate::block::{Lateness, Worker};
use crate::chain::{Block, Chain, HomologicalDegrees, Question};
use crate::fine::FineGrading;
use crate::frame::{Frame, LONGEST_PATH};
use crate::maps::Schreyer;
use crate::matching::Matching;
use crate::tally::{Degrees, Multidegree};

/// Each worker learns the normal forms anew, so beyond the fewest there is one for so many cells to each monomial that
/// the first has met, and to no fewer monomials than this.
const WORKERS: RangeInclusive<usize> = 2..=64;
const CELLS_FOR_A_MONOMIAL: usize = 12;
const FEWEST_MONOMIALS: usize = 1024;

/// A Gröbner basis in revlex, and its cells.
pub(crate) struct Coordinates {
    members: Arc<[Polynomial]>,
    /// The leads that are variables. Their members are left out, and so is their Koszul complex.
    pub(crate) linear: Vec<Monomial>,
    /// The variables that are not set to 0, their degrees, and their number.
    pub(crate) kept: Vec<usize>,
    pub(crate) grading: Grading,
    count: usize,
    field: Field,
    scalars: Scalars,
    lateness: Lateness,
    pub(crate) frame: Arc<Frame>,
    /// The last homological degree that has a cell.
    pub(crate) length: usize,
    workers: Cell<Vec<Worker>>,
    /// For each degree, which numbers have been found here, and the doubts about them.
    doubts: RefCell<BTreeMap<Degree, (HomologicalDegrees, Doubts)>>,
}

/// The chains with doubtful maps, by their fine degrees.
type Doubts = Vec<(u64, Chain)>;

impl Coordinates {
    /// The variables of `basis` have the degrees `grading`, in which the ideal is homogeneous.
    ///
    /// A variable that is in no leading monomial is regular, and so is set to 0.
    pub(crate) fn new(basis: &Basis, grading: &Grading, cut_at: Cut, budget: &Budget) -> Result<Self, Error> {
        let linear = Vec::from_iter(basis.members.iter().map(|member| &member.lead).filter(|u| is_linear(u)).cloned());
        // In the reduced basis, the lead of such a member is in no other.
        let reduced = (!linear.is_empty()).then(|| basis.clone().reduced(budget)).transpose()?;
        let others = || reduced.as_ref().unwrap_or(basis).members.iter().filter(|member| !is_linear(&member.lead));
        let is_leading = |variable: usize| others().any(|member| member.lead[variable] > 0);
        let kept = Vec::from_iter((0..grading.variable_count()).filter(|&k| is_leading(k)));
        let members = others().map(|member| cut(member.terms(), &kept, budget));
        let members: Vec<Polynomial> = members.collect::<Result<_, _>>()?;
        let grading = Grading::new(kept.iter().map(|&k| grading.as_slice()[k]).collect::<Vec<u64>>())?;
        let fine = FineGrading::of(&members, kept.len(), budget)?;
        let leads = members.iter().map(|member| member.lead.clone()).collect();
        let frame = Frame::new((leads, basis.is_complete), (&grading, &fine), cut_at, budget)?;
        let top = frame.counts().last().map_or(0, |count| count.0);
        let lightest = grading.as_slice().iter().copied().min().unwrap_or(1);
        let lateness = Lateness::new(kept.len(), top / Degree::from(lightest));
        let length = frame.counts().iter().map(|count| count.1).max().unwrap_or(0);
        let (members, frame, (workers, doubts)) = (members.into(), frame.into(), Default::default());
        let (count, field) = (kept.len(), basis.field());
        let scalars = Scalars::Residues(field.characteristic());
        Ok(Self { members, linear, kept, grading, count, field, scalars, lateness, frame, length, workers, doubts })
    }

    /// The same cells with their maps over the rationals, where modulo the prime `lifted` is the reduced basis.
    pub(crate) fn exact(&self, lifted: &Lifted, budget: &Budget) -> Result<Self, Error> {
        let (mut table, mut members) = (Rationals::default(), Vec::new());
        for terms in lifted.members().filter(|terms| terms.clone().next().is_some_and(|(_, u)| !is_linear(u))) {
            let (lead, _) = terms.clone().next().expect("no member is 0");
            let size = usize::try_from(lead.bits() / 64 + 1).unwrap_or(usize::MAX);
            spend(budget, terms.clone().count() * size, cost::BIG_DIVISION * (size + 4), TASK)?;
            let words = terms.map(|(value, u)| (table.word(&BigRational::new(value.clone(), lead.clone())), u));
            members.push(cut(words, &self.kept, budget)?);
        }
        let (kept, frame, (workers, doubts)) = (self.kept.clone(), self.frame.clone(), Default::default());
        let (linear, grading, scalars) = (self.linear.clone(), self.grading.clone(), Scalars::Rationals(table));
        Ok(Self { members: members.into(), linear, kept, grading, scalars, frame, workers, doubts, ..*self })
    }

    /// The members over the rationals, where modulo the prime `lifted` is the reduced basis.
    pub(crate) fn integral(&self, lifted: &Lifted) -> Vec<Vec<Term>> {
        let short = |(value, u): (&BigInt, &[Exponent])| Some((value.clone(), shortened(u, &self.kept)?));
        let others = lifted.members().filter(|terms| terms.clone().next().is_some_and(|(_, u)| !is_linear(u)));
        others.map(|terms| terms.filter_map(short).collect()).collect()
    }

    /// Schreyer's resolution, which has the same cells. No row may be cut off.
    pub(crate) fn schreyer(&self) -> Schreyer<'_> {
        Schreyer::new(&self.members, &self.frame, &self.grading, self.field)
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
        let quotient = Quotient::new(self.members.clone(), self.count, self.scalars.clone())?;
        Ok(Worker::new(quotient, Matching::new(self.frame.clone(), self.count)?, self.lateness))
    }

    /// The doubts about the numbers that `question` needs.
    pub(crate) fn doubts(&self, question: Question, budget: &Budget) -> Result<Doubts, Error> {
        let take =
            || self.doubts.borrow_mut().remove(&question.degree).filter(|known| question.needed() & !known.0 == 0);
        match take() {
            Some((_, doubts)) => Ok(doubts),
            None => self.betti_numbers(question, budget).map(|_| take().expect("it was just asked").1),
        }
    }

    /// Whether the doubtful maps of `chains` have the same ranks in these coordinates, which are [exact](Self::exact).
    pub(crate) fn keeps_ranks(&self, degree: Degree, chains: Doubts, budget: &Budget) -> Result<bool, Error> {
        let maps = |chain: &Chain| chain.doubtful_maps().collect();
        let verdicts = if self.count <= 64 {
            self.in_blocks::<1, _>(degree, chains, maps, Block::keeps_ranks, budget)
        } else {
            self.in_blocks::<{ MAX_VARIABLES / 64 }, _>(degree, chains, maps, Block::keeps_ranks, budget)
        };
        Ok(verdicts?.into_iter().all(|(_, keeps)| keeps))
    }

    /// The wanted Betti numbers, by homological degree.
    pub(crate) fn betti_numbers(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        let mut betti = vec![0; LONGEST_PATH + 1];
        self.by_fine_degree(question, budget)?.into_iter().for_each(|(_, i, count)| betti[i] += count);
        Ok(betti)
    }

    /// The wanted numbers that are not 0, each after its homological degree and its vector in `degrees`.
    pub(crate) fn by_multidegree(
        &self,
        question: Question,
        degrees: &Degrees,
        budget: &Budget,
    ) -> Result<Vec<(usize, Multidegree, u64)>, Error> {
        let numbers = self.by_fine_degree(question, budget)?;
        let mut vectors: HashMap<u64, Option<Multidegree>> = numbers.iter().map(|own| (own.0, None)).collect();
        spend(budget, self.cell_count(question.degree), cost::STORE + self.count * self.length, TASK)?;
        let (mut product, mut are_alike) = (Monomial::one(self.count), true);
        self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
            let Some(vector) = vectors.get_mut(&fine) else { return };
            product.iter_mut().enumerate().for_each(|(k, sum)| *sum = path.iter().map(|own| own.monomial[k]).sum());
            // Two fine degrees could have drawn the same residue.
            let own = degrees.of(&product);
            are_alike &= *vector.get_or_insert_with(|| own.clone()) == own;
        })?;
        let labelled = numbers.into_iter().map(|(fine, i, count)| Some((i, vectors[&fine].clone()?, count)));
        labelled.collect::<Option<_>>().filter(|_| are_alike).ok_or(Error::Inconclusive)
    }

    fn by_fine_degree(&self, mut question: Question, budget: &Budget) -> Result<Vec<(u64, usize, u64)>, Error> {
        question.wanted = question.needed();
        question.possible |= self.frame.unsure(question.degree);
        if self.count <= 64 {
            self.solve::<1>(question, budget)
        } else {
            self.solve::<{ MAX_VARIABLES / 64 }>(question, budget)
        }
    }

    fn solve<const WORDS: usize>(&self, question: Question, budget: &Budget) -> Result<Vec<(u64, usize, u64)>, Error> {
        let length = self.frame.counts_of(question.degree).last().map_or(0, |(i, _)| i + 1);
        spend(budget, self.cell_count(question.degree), cost::HASH, TASK)?;
        let mut counts: HashMap<u64, Vec<usize>> = HashMap::new();
        self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
            counts.entry(fine).or_insert_with(|| vec![0; length])[path.len()] += 1;
        })?;

        let (mut betti, mut open, mut doubts) = (Vec::new(), Vec::new(), Vec::new());
        let mut add = |fine: u64, chain: Chain| {
            betti.extend(chain.betti_numbers().filter(|own| own.1 > 0).map(|(i, count)| (fine, i, count as u64)));
            let is_doubtful = chain.doubtful_maps().next().is_some();
            doubts.extend(is_doubtful.then_some((fine, chain)));
        };
        for (fine, cells) in counts {
            let chain = Chain::new(cells, question);
            if chain.unknown_ranks().next().is_none() { add(fine, chain) } else { open.push((fine, chain)) }
        }
        let (maps, field) = (|chain: &Chain| chain.unknown_ranks().collect(), self.field);
        let solve = |block: Block<WORDS>, worker: &mut Worker, lane: &Budget| block.solve(worker, field, lane);
        self.in_blocks(question.degree, open, maps, solve, budget)?
            .into_iter()
            .for_each(|(fine, chain)| add(fine, chain));
        self.doubts.borrow_mut().entry(question.degree).or_insert((question.needed(), doubts));
        Ok(betti)
    }

    /// What `work` gives for each of `chains`, with the cells at the ends of its `maps`. It runs on all cores.
    ///
    /// What a block costs depends on what its worker has learned. So the blocks are dealt out beforehand, largest first,
    /// among a number of workers that follows from the ideal, and a failure, which stops them anywhere, drops them all.
    fn in_blocks<const WORDS: usize, T: Send>(
        &self,
        degree: Degree,
        chains: Vec<(u64, Chain)>,
        maps: impl Fn(&Chain) -> Vec<usize>,
        work: impl Fn(Block<WORDS>, &mut Worker, &Budget) -> Result<T, Error> + Sync,
        budget: &Budget,
    ) -> Result<Vec<(u64, T)>, Error> {
        if chains.is_empty() {
            return Ok(Vec::new());
        }
        let block = |(fine, chain): (u64, Chain)| (fine, Block::new(maps(&chain), chain));
        let mut open: HashMap<u64, Block<WORDS>> = chains.into_iter().map(block).collect();
        let listed: u128 = open.values().map(Block::listed).sum();
        let cells = hold(budget, listed, 2 * (size_of::<[u64; WORDS]>() + size_of::<Exponent>() * self.count), TASK)?;
        spend(budget, listed, cost::FIND_MONOMIAL.of(self.count), TASK)?;
        self.frame.for_each_cell(degree, budget, &mut |path, fine| {
            if let Some(block) = open.get_mut(&fine) {
                block.push(path, self.count);
            }
        })?;
        let blocks =
            open.into_iter().sorted_by_cached_key(|(fine, block)| (Reverse(block.listed()), *fine)).collect_vec();
        let mut workers = self.workers.take();
        let learned = workers.first().map_or(0, Worker::learned).max(FEWEST_MONOMIALS);
        let count = (cells / CELLS_FOR_A_MONOMIAL / learned).clamp(*WORKERS.start(), *WORKERS.end()).min(blocks.len());
        while workers.len() < count {
            workers.push(self.new_worker()?);
        }
        let jobs = workers.par_iter_mut().zip(dealt(blocks, count)).with_max_len(1);
        let results = side_by_side(jobs, budget, TASK, |(worker, hand), lane| {
            hand.into_iter()
                .map(|(fine, block)| Ok((fine, work(block, worker, lane)?)))
                .collect::<Result<Vec<_>, Error>>()
        })?;
        self.workers.set(workers);
        Ok(results.into_iter().flatten().collect())
    }
}

fn is_linear(u: &[Exponent]) -> bool {
    u.total_degree() == 1
}

/// `u` in the variables that are `kept`, unless it has another.
fn shortened(u: &[Exponent], kept: &[usize]) -> Option<Monomial> {
    Some(kept.iter().map(|&k| u[k]).collect::<Monomial>()).filter(|short| short.total_degree() == u.total_degree())
}

/// The polynomial with these terms, when the variables that are not `kept` are 0. Its lead has none of those.
fn cut<'a>(
    terms: impl Iterator<Item = (u64, &'a [Exponent])>,
    kept: &[usize],
    budget: &Budget,
) -> Result<Polynomial, Error> {
    let (mut coefficients, mut monomials) = (Vec::new(), MonomialList::new(kept.len())?);
    let mut meter = Meter::new(budget, 0, TASK);
    for (value, u) in terms {
        meter.charge(cost::COPY_MONOMIAL.of(u.len()))?;
        if let Some(short) = shortened(u, kept) {
            coefficients.push(value);
            monomials.push(&short)?;
        }
    }
    meter.settle()?;
    let (lead, tail) = (monomials.get(0).unwrap_or_default(), monomials.iter().skip(1));
    Ok(Polynomial { lead: lead.into(), tail: MonomialList::from_rows(kept.len(), tail)?.into(), coefficients })
}

/// A block with its fine degree.
type Graded<const WORDS: usize> = (u64, Block<WORDS>);

/// `blocks` in `count` hands. Each goes to the hand that has the fewest cells so far.
fn dealt<const WORDS: usize>(blocks: Vec<Graded<WORDS>>, count: usize) -> Vec<Vec<Graded<WORDS>>> {
    let mut hands: Vec<(u128, Vec<Graded<WORDS>>)> = (0..count).map(|_| (0, Vec::new())).collect();
    for block in blocks {
        let (cells, hand) = hands.iter_mut().min_by_key(|(cells, _)| *cells).expect("there is a hand for any block");
        *cells += block.1.listed();
        hand.push(block);
    }
    hands.into_iter().map(|(_, hand)| hand).collect()
}
