//! The Betti numbers of one degree.
//!
//! Its cells fall into chains by their fine degrees. Those whose ranks are not evident are gathered by multidegree, and of
//! each orbit of multidegrees only the cheapest is solved. That is what a store keeps, and what parts share out.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};
use wstable_core::internal::{Blocks, blocks, cost, spend};
use wstable_core::{Budget, Degree, Error, Exponent, MAX_VARIABLES, Monomial};

use crate::TASK;
use crate::block::Worker;
use crate::chain::{Block, Chain};
use crate::coordinates::{Chains, Coordinates};
use crate::fine::Fine;
use crate::frame::Generator;
use crate::question::{LONGEST_PATH, Question};
use crate::store::Numbers;
use crate::tally::{Degrees, Multidegree};
use crate::workers::Job;

/// A part learns from the blocks of the others if a degree has at most so many. Among more, the series hides little.
const MOST_READ: usize = 2000;

/// The chains of one multidegree.
#[derive(Default)]
struct Group {
    /// Those with a rank that is not known, and the others.
    open: Chains,
    evident: Chains,
    /// A monomial of that multidegree, in the variables of the basis.
    witness: Vec<Exponent>,
    /// How many multidegrees it stands for, and the least of them.
    weight: u64,
    name: Vec<i128>,
}

impl Group {
    fn work(&self) -> u128 {
        self.open.iter().map(|(_, chain)| chain.work()).sum()
    }

    /// Whether it stands for others that may be in doubt, once the open chains are `solved`. A symmetry modulo the prime
    /// cannot prove those. It keeps the numbers of a multidegree, but not their fine degrees.
    fn hides_doubts(&self, solved: &Chains) -> bool {
        let room = solved.iter().chain(&self.evident).fold(0, |room, (_, chain)| room | chain.room());
        self.weight > 1 && room & room >> 1 != 0
    }
}

fn numbers<'a>(chains: impl IntoIterator<Item = &'a (Fine, Chain)>) -> Numbers {
    let mut sums = Numbers::new();
    for (i, count) in chains.into_iter().flat_map(|(_, chain)| chain.betti_numbers()).filter(|own| own.1 > 0) {
        *sums.entry(i).or_default() += count as u64;
    }
    sums
}

fn is_doubtful((_, chain): &(Fine, Chain)) -> bool {
    chain.doubtful_maps().next().is_some()
}

impl Coordinates {
    /// The wanted Betti numbers, by homological degree. In one of several parts, only whether they are likely to be 0.
    pub(crate) fn betti_numbers(&self, question: Question, budget: &Budget) -> Result<Vec<u64>, Error> {
        let (question, mut betti) = (self.completed(question), vec![0; LONGEST_PATH + 1]);
        let mut add = |weight: u64, numbers: Numbers| numbers.into_iter().for_each(|(i, n)| betti[i] += weight * n);
        let (mut open, evident): (Vec<Group>, Vec<Group>) =
            self.orbits(question, budget)?.into_iter().partition(|group| !group.open.is_empty());
        let mut has_all_doubts = !evident.iter().any(|group| group.hides_doubts(&group.open));
        evident.iter().for_each(|group| add(group.weight, numbers(&group.evident)));
        let mut chains = Vec::from_iter(evident.into_iter().flat_map(|group| group.evident).filter(is_doubtful));
        let (shelf, is_part) = (self.shelf.as_deref(), self.shelf.as_ref().is_some_and(|shelf| shelf.is_part()));
        if let Some(shelf) = shelf {
            let mut is_own = vec![true; open.len()];
            if is_part {
                let likely = open.iter().flat_map(|group| group.open.iter().chain(&group.evident));
                add(1, likely.flat_map(|(_, chain)| chain.likely_numbers()).map(|i| (i, 1)).collect());
                add(u64::from(question.degree >= self.frame.whole_below), question.columns().map(|i| (i, 1)).collect());
                is_own = match self.lattice {
                    Some(_) => shelf.share(&Vec::from_iter(open.iter().map(Group::work))),
                    None => vec![shelf.has_turn(question.degree); open.len()],
                };
            }
            let (mut is_own, reads_all) = (is_own.into_iter(), open.len() <= MOST_READ);
            open.retain(|group| {
                let is_own = is_own.next() == Some(true);
                let found = if is_own || reads_all { shelf.load(question, &group.name) } else { None };
                let Some(found) = found else { return is_own };
                add(group.weight, found);
                has_all_doubts = false;
                false
            });
        }
        let jobs = Vec::from_iter(open.iter_mut().map(|group| std::mem::take(&mut group.open)));
        let keep = |number: usize, solved: &Chains| {
            let (group, own) = (&open[number], solved.iter().chain(&open[number].evident));
            shelf.map_or(Ok(()), |shelf| shelf.save(question, &group.name, numbers(own)))
        };
        for (number, solved) in self.solved(question.degree, jobs, keep, budget)? {
            let all = || solved.iter().chain(&open[number].evident);
            add(open[number].weight, numbers(all()));
            chains.extend(all().filter(|own| is_doubtful(own)).cloned());
            has_all_doubts &= !open[number].hides_doubts(&solved);
        }
        if has_all_doubts {
            self.doubts.borrow_mut().entry(question.degree).or_insert((question.needed(), chains));
        }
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
        let mut vectors: HashMap<Fine, Option<Multidegree>> = numbers.iter().map(|own| (own.0, None)).collect();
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

    /// The chains with doubtful maps among those that `question` needs.
    pub(crate) fn doubts(&self, question: Question, budget: &Budget) -> Result<Chains, Error> {
        let known = self.doubts.borrow_mut().remove(&question.degree).filter(|known| question.needed() & !known.0 == 0);
        let find = || Ok(self.every_chain(question, budget)?.into_iter().filter(is_doubtful).collect());
        known.map_or_else(find, |(_, doubts)| Ok(doubts))
    }

    /// Whether the doubtful maps of `chains` have the same ranks in these coordinates, which are [exact](Self::exact).
    pub(crate) fn keeps_ranks(&self, degree: Degree, chains: Chains, budget: &Budget) -> Result<bool, Error> {
        fn keep<const WORDS: usize>(
            _: usize,
            job: Job<WORDS>,
            worker: &mut Worker,
            lane: &Budget,
        ) -> Result<bool, Error> {
            job.into_iter().try_fold(true, |all, (_, block)| Ok(all && block.keeps_ranks(worker, lane)?))
        }
        let (maps, jobs) =
            (|chain: &Chain| chain.doubtful_maps().collect(), chains.into_iter().map(|own| vec![own]).collect());
        let verdicts = if self.count <= 64 {
            self.in_blocks(degree, jobs, maps, keep::<1>, budget)
        } else {
            self.in_blocks(degree, jobs, maps, keep::<{ MAX_VARIABLES / 64 }>, budget)
        };
        Ok(verdicts?.into_iter().all(|keeps| keeps))
    }

    fn completed(&self, question: Question) -> Question {
        Question {
            wanted: question.needed(),
            possible: question.possible | self.frame.unsure(question.degree),
            ..question
        }
    }

    fn by_fine_degree(&self, question: Question, budget: &Budget) -> Result<Vec<(Fine, usize, u64)>, Error> {
        let chains = self.every_chain(question, budget)?;
        Ok(chains.iter().flat_map(|own| numbers([own]).into_iter().map(|(i, count)| (own.0, i, count))).collect())
    }

    /// All chains with their ranks, by no symmetry and from no store.
    fn every_chain(&self, question: Question, budget: &Budget) -> Result<Chains, Error> {
        let groups = self.groups(self.completed(question), false, budget)?.into_values();
        let (open, evident): (Vec<Chains>, Vec<Chains>) = groups.map(|group| (group.open, group.evident)).unzip();
        let solved = self.solved(
            question.degree,
            open.into_iter().filter(|job| !job.is_empty()).collect(),
            |_, _| Ok(()),
            budget,
        )?;
        Ok(solved.into_iter().map(|(_, chains)| chains).chain(evident).flatten().collect())
    }

    /// The chains of a degree, each alone or else gathered `by_code`.
    fn groups(&self, question: Question, by_code: bool, budget: &Budget) -> Result<BTreeMap<Fine, Group>, Error> {
        let length = self.frame.counts_of(question.degree).last().map_or(0, |(i, _)| i + 1);
        spend(budget, self.cell_count(question.degree), cost::HASH, TASK)?;
        let witness = |path: &[&Generator]| {
            let mut u = vec![0; self.lattice.as_ref().filter(|_| by_code).map_or(0, |own| own.codes.len())];
            for (position, &k) in self.kept.iter().enumerate().take(u.len()) {
                u[k] = path.iter().map(|generator| generator.monomial[position]).sum();
            }
            u
        };
        let mut counts: HashMap<Fine, (Vec<usize>, Vec<Exponent>)> = HashMap::new();
        self.frame.for_each_cell(question.degree, budget, &mut |path, fine| {
            counts.entry(fine).or_insert_with(|| (vec![0; length], witness(path))).0[path.len()] += 1;
        })?;
        let mut groups: BTreeMap<Fine, Group> = BTreeMap::new();
        for (fine, (cells, witness)) in counts {
            let group = groups.entry(if by_code { Fine::of_code(fine.code) } else { fine }).or_default();
            let chain = Chain::new(cells, question);
            (group.witness, group.weight) = (witness, 1);
            if chain.unknown_ranks().next().is_some() { &mut group.open } else { &mut group.evident }
                .push((fine, chain));
        }
        groups.values_mut().for_each(|group| group.open.sort_unstable_by_key(|own| own.0));
        Ok(groups)
    }

    /// The groups that stand for all.
    fn orbits(&self, question: Question, budget: &Budget) -> Result<Vec<Group>, Error> {
        let mut groups = self.groups(question, self.lattice.is_some() || self.shelf.is_some(), budget)?;
        let Some(lattice) = &self.lattice else { return Ok(groups.into_values().collect()) };
        let (mut chosen, mut seen) = (Vec::new(), HashSet::new());
        let open =
            Vec::from_iter(groups.values().filter(|group| !group.open.is_empty()).map(|group| group.witness.clone()));
        for witness in open {
            let orbit = lattice.orbit(witness[..].into(), &mut seen, budget)?;
            let Some(name) = orbit.iter().map(|(_, u)| lattice.vector(u)).min() else { continue };
            // A multidegree with no cells has no numbers.
            let members = orbit.iter().map(|&(code, _)| groups.remove(&Fine::of_code(code)).unwrap_or_default());
            let cheapest = Vec::from_iter(members).into_iter().min_by_key(Group::work);
            chosen.extend(cheapest.map(|group| Group { weight: orbit.len() as u64, name, ..group }));
        }
        Ok(chosen.into_iter().chain(groups.into_values()).collect())
    }

    /// The chains of each of `jobs` with their ranks, after its number. Each is given to `keep` when it is done.
    fn solved(
        &self,
        degree: Degree,
        jobs: Vec<Chains>,
        keep: impl Fn(usize, &Chains) -> Result<(), Error> + Sync,
        budget: &Budget,
    ) -> Result<Vec<(usize, Chains)>, Error> {
        if self.count <= 64 {
            self.solved_in::<1>(degree, jobs, &keep, budget)
        } else {
            self.solved_in::<{ MAX_VARIABLES / 64 }>(degree, jobs, &keep, budget)
        }
    }

    fn solved_in<const WORDS: usize>(
        &self,
        degree: Degree,
        jobs: Vec<Chains>,
        keep: &(dyn Fn(usize, &Chains) -> Result<(), Error> + Sync),
        budget: &Budget,
    ) -> Result<Vec<(usize, Chains)>, Error> {
        let (work, field) =
            (Vec::from_iter(jobs.iter().map(|job| job.iter().map(|own| own.1.work()).sum::<u128>())), self.field);
        *blocks(budget) = Blocks { degree, counts: [0, jobs.len()], work: [0, work.iter().sum()] };
        let solve = |number: usize, job: Job<WORDS>, worker: &mut Worker, lane: &Budget| {
            let solve = |(fine, block): (Fine, Block<WORDS>)| Ok((fine, block.solve(worker, field, lane)?));
            let solved = job.into_iter().map(solve).collect::<Result<Chains, Error>>()?;
            keep(number, &solved)?;
            let mut progress = blocks(lane);
            (progress.counts[0], progress.work[0]) = (progress.counts[0] + 1, progress.work[0] + work[number]);
            Ok((number, solved))
        };
        self.in_blocks(degree, jobs, |chain| chain.unknown_ranks().collect(), solve, budget)
    }
}
