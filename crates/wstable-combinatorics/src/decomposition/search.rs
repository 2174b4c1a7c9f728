//! The search through the slices, on all cores and in bounded memory.
//!
//! It runs in rounds. Each of a fixed number of *lanes* has a stack of slices, and works on it for a fixed number of
//! steps. Between rounds an idle lane takes a slice from a busy one. So the components, their order and the steps are
//! the same on any number of cores.

use hashbrown::HashSet;
use rayon::prelude::*;
use wstable_core::internal::{Bits, Meter, Packing, cost, hold, side_by_side};
use wstable_core::{Budget, Error, MonomialList};

use super::TASK;
use super::levels::Levels;
use super::slice::{Outcome, Slice, Workshop};

const LANES: usize = 64;
const ROUND_ALLOWANCE: usize = 1 << 19;

/// A slice with up to so many doubtful variables is compared with the supports that are known.
const DOUBTFUL: usize = 8;
const LOOK_UP_VISITS: usize = 8;

/// What a search is for.
pub(super) enum Wanted<'a> {
    Components,
    /// Those that have every variable that the generators use.
    FullComponents,
    /// The support of each component, where no two have the same.
    Supports,
    /// Each support once, but for these.
    OtherSupports(&'a [u64]),
}

/// What a round gave.
pub(super) struct Round {
    /// For each lane, packed components or supports, one after another.
    pub(super) found: Vec<Vec<u64>>,
    /// Left for the caller to charge.
    pub(super) steps: usize,
}

/// A search, whatever the number of words in a monomial.
pub(super) trait Search: Send {
    /// `None` when it is over.
    fn round(&mut self, budget: &Budget) -> Result<Option<Round>, Error>;
}

/// The search in the ideal with these minimal generators.
pub(super) fn search(
    generators: &MonomialList,
    levels: &Levels,
    wanted: &Wanted<'_>,
    budget: &Budget,
) -> Result<Box<dyn Search>, Error> {
    Ok(match levels.words() {
        1 => Box::new(Lanes::<[u64; 1]>::new(generators, levels, wanted, budget)?),
        2 => Box::new(Lanes::<[u64; 2]>::new(generators, levels, wanted, budget)?),
        3..=4 => Box::new(Lanes::<[u64; 4]>::new(generators, levels, wanted, budget)?),
        _ => Box::new(Lanes::<Box<[u64]>>::new(generators, levels, wanted, budget)?),
    })
}

struct Lanes<B> {
    packing: Packing,
    words: usize,
    steps_for_found: usize,
    reports_supports: bool,
    /// The supports to pass over, if each is wanted once.
    known: Option<HashSet<B>>,
    stacks: Vec<Vec<Slice<B>>>,
}

impl<B: Bits> Lanes<B> {
    fn new(generators: &MonomialList, levels: &Levels, wanted: &Wanted<'_>, budget: &Budget) -> Result<Self, Error> {
        let (packing, words, generators) = (levels.packing, levels.words(), levels.pack::<B>(generators, budget)?);
        let mut bounded = B::empty(words);
        if let Wanted::FullComponents = wanted {
            bounded = generators.iter().fold(bounded, |all, u| all.union(&packing.support(u)));
        }
        let set = |given: &[u64]| {
            let mut set = B::empty(words);
            set.as_mut()[..words].copy_from_slice(given);
            set
        };
        let known = if let Wanted::OtherSupports(known) = wanted { Some(known.chunks(words).map(set)) } else { None };
        let is_unit = generators.iter().any(Bits::is_empty);
        Ok(Self {
            packing,
            words,
            // Counting the exponents also bounds the memory of a round.
            steps_for_found: cost::TEST * levels.variable_count(),
            reports_supports: matches!(wanted, Wanted::Supports | Wanted::OtherSupports(_)),
            known: known.map(Iterator::collect),
            stacks: if is_unit { Vec::new() } else { vec![vec![Slice::new(generators, bounded)]] },
        })
    }

    /// Gives each idle lane the largest slice that waits at the bottom of a stack.
    fn share_out(&mut self, budget: &Budget) -> Result<(), Error> {
        hold(budget, self.stacks.iter().flatten().map(Slice::bytes).sum::<usize>(), 2, TASK)?;
        while self.stacks.len() < LANES {
            let busy = self.stacks.iter_mut().filter(|stack| stack.len() > 1);
            let Some(stack) = busy.max_by_key(|stack| stack[0].len()) else { break };
            let taken = stack.remove(0);
            self.stacks.push(vec![taken]);
        }
        Ok(())
    }

    /// One lane's round: what it finds, and its steps. Those that far overrun the round are charged as they go.
    fn run(&self, stack: &mut Vec<Slice<B>>, budget: &Budget) -> Result<(Vec<B>, usize), Error> {
        let mut workshop = Workshop::new(self.packing, Meter::new(budget, 2 * ROUND_ALLOWANCE, TASK));
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        while workshop.steps() + found.len() * self.steps_for_found < ROUND_ALLOWANCE {
            let Some(mut slice) = stack.pop() else { break };
            match workshop.tighten(&mut slice)? {
                Outcome::Open(lcm) if !self.has_nothing_new(&slice, &lcm, &seen, &mut workshop)? => {
                    let above = workshop.split(&mut slice, &lcm)?;
                    stack.push(slice);
                    stack.extend(above);
                    continue;
                }
                Outcome::Component(component) if self.reports_supports => {
                    let support = self.packing.support(&component);
                    if self.known.as_ref().is_none_or(|known| !known.contains(&support) && seen.insert(support.clone()))
                    {
                        found.push(support);
                    }
                }
                Outcome::Component(component) => found.push(component),
                _ => {}
            }
            workshop.recycle(slice);
        }
        let steps = workshop.steps().min(2 * ROUND_ALLOWANCE) + found.len() * self.steps_for_found;
        Ok((found, steps))
    }

    /// Whether every support that a component of `slice` could have is known, or was `seen` in this round.
    fn has_nothing_new(
        &self,
        slice: &Slice<B>,
        lcm: &B,
        seen: &HashSet<B>,
        workshop: &mut Workshop<'_, B>,
    ) -> Result<bool, Error> {
        let Some(known) = &self.known else { return Ok(false) };
        let (mut support, doubtful) = slice.supports(lcm, &self.packing);
        let count = doubtful.size();
        if count > DOUBTFUL {
            return Ok(false);
        }
        // A Gray code runs through the subsets of the doubtful variables.
        for step in 1..=1_usize << count {
            workshop.visit(LOOK_UP_VISITS)?;
            if !known.contains(&support) && !seen.contains(&support) {
                return Ok(false);
            }
            if let Some(variable) = doubtful.singletons().nth(step.trailing_zeros() as usize) {
                support = support.combine(&variable, |a, b| a ^ b);
            }
        }
        Ok(true)
    }
}

impl<B: Bits> Search for Lanes<B> {
    fn round(&mut self, budget: &Budget) -> Result<Option<Round>, Error> {
        self.share_out(budget)?;
        let mut stacks = std::mem::take(&mut self.stacks);
        let results: Vec<(Vec<B>, usize)> = match &mut stacks[..] {
            [] => return Ok(None),
            // A small ideal starts no thread.
            [only] => vec![self.run(only, budget)?],
            all => side_by_side(all.par_iter_mut().with_max_len(1), budget, TASK, |stack, lane| self.run(stack, lane))?,
        };
        stacks.retain(|stack| !stack.is_empty());
        self.stacks = stacks;
        let mut round = Round { found: Vec::new(), steps: 0 };
        for (mut found, steps) in results {
            if let Some(known) = &mut self.known {
                found.retain(|support| known.insert(support.clone()));
            }
            round.found.push(found.iter().flat_map(|u| &u.as_ref()[..self.words]).copied().collect());
            round.steps += steps;
        }
        Ok(Some(round))
    }
}
