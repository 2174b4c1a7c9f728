//! The Betti numbers of one part: its resolution is cut into slices, and each multidegree of a slice is settled.
//!
//! Where it is cut depends on the ideal alone, so the steps that are charged are the same on any number of cores.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashMap;
use rayon::prelude::*;
use wstable_core::{Budget, Error};

use super::cones::{Piece, Slice};
use super::packed::Packing;
use super::parts::Part;
use super::ranks::{Homology, Ranks};
use super::sets::Bits;
use super::strand::Strand;
use super::tally::{Grades, Tally};
use super::work::Work;

/// A slice that is likely to be smaller fits the cache, and is not cut again.
const SMALL_SLICE: u64 = 1 << 16;
/// Cuts are nested calls, so their number is bounded.
const MOST_CUTS: usize = 24;
/// The memory limit is looked at whenever a slice has gained so many multidegrees.
const HOLD_PERIOD: usize = 1 << 12;
/// The steps to count a basis element, beside those for its words, and to record a Betti number.
const COUNT_STEPS: usize = 15;
const RECORD_STEPS: usize = 20;
/// What an entry of a hash table takes beside its key, with the room that is kept free.
const ENTRY_BYTES: usize = 96;

pub(super) fn tally<G: Grades>(part: &Part, grades: &G, budget: &Budget) -> Result<Tally<G::Grade>, Error> {
    let packing = Packing::new(part.variables.len(), part.highest_level());
    let search = Search { part, packing, grades, budget, tally: Mutex::new(Tally::new()) };
    match packing.words() {
        1 => search.run::<[u64; 1]>(),
        2 => search.run::<[u64; 2]>(),
        3..=4 => search.run::<[u64; 4]>(),
        _ => search.run::<Box<[u64]>>(),
    }?;
    Ok(search.tally.into_inner().unwrap_or_else(PoisonError::into_inner))
}

struct Search<'a, G: Grades> {
    part: &'a Part,
    packing: Packing,
    grades: &'a G,
    budget: &'a Budget,
    tally: Mutex<Tally<G::Grade>>,
}

impl<G: Grades> Search<'_, G> {
    fn run<B: Bits>(&self) -> Result<(), Error> {
        let mut generators: Vec<B> = self.part.generators().map(|levels| self.packing.pack(levels)).collect();
        generators.sort_unstable();
        self.cut(&Slice::whole(generators.clone()), &generators, 0, 0)
    }

    /// Settles a slice whose multidegrees agree before `variable`. All their divisors are among the `generators`.
    fn cut<B: Bits>(&self, slice: &Slice<B>, generators: &[B], mut variable: usize, cuts: usize) -> Result<(), Error> {
        let (packing, mut work) = (&self.packing, Work::new(self.budget));
        let lcm = slice.lcm(packing);
        work.charge(generators.len(), lcm.steps())?;
        let generators: Vec<B> = generators.iter().filter(|u| packing.divides(*u, &lcm)).cloned().collect();
        let is_large = cuts < MOST_CUTS && slice.likely_size() > SMALL_SLICE;
        while is_large && variable < packing.variable_count() {
            let pieces = slice.pieces(packing, variable, &mut work)?;
            let groups: Vec<&[Piece]> = pieces.chunk_by(|a, b| a.exponent == b.exponent).collect();
            variable += 1;
            if groups.len() > 1 {
                work.pay()?;
                return groups.into_par_iter().try_for_each(|group| {
                    let mut work = Work::new(self.budget);
                    let narrowed = slice.narrowed(group, packing, &mut work)?;
                    work.pay()?;
                    self.cut(&narrowed, &generators, variable, cuts + 1)
                });
            }
        }
        self.settle(slice, &generators, &mut work)?;
        work.pay()
    }

    fn settle<B: Bits>(&self, slice: &Slice<B>, generators: &[B], work: &mut Work<'_>) -> Result<(), Error> {
        let packing = &self.packing;
        let mut bounds: HashMap<B, Ranks> = HashMap::new();
        slice.for_each(packing, work, |multidegree, step, work| {
            if bounds.len() % HOLD_PERIOD == HOLD_PERIOD - 1 {
                work.hold(bounds.len(), ENTRY_BYTES + multidegree.bytes())?;
            }
            work.charge(COUNT_STEPS + multidegree.steps(), 1)?;
            bounds.entry(multidegree).or_default().add(step, 1);
            Ok(())
        })?;

        let (mut strand, mut sets, mut tally) = (Strand::new(), Vec::new(), Tally::new());
        let mut levels = vec![0; packing.variable_count()];
        let entry_bytes = ENTRY_BYTES + self.grades.bytes();
        for (multidegree, bound) in bounds {
            let homology: Homology = if bound.are_minimal() {
                bound.into()
            } else {
                work.charge(generators.len(), multidegree.steps())?;
                let vertices = packing.support(&multidegree);
                let divisors = generators.iter().filter(|u| packing.divides(*u, &multidegree));
                sets.clear();
                sets.extend(divisors.map(|u| packing.reaching(u, &multidegree).intersection(&vertices)));
                strand.homology(&sets, &vertices, &bound, work)?
            };
            work.charge(RECORD_STEPS + levels.len() + self.grades.bytes() / 4, 1)?;
            packing.unpack(&multidegree, &mut levels);
            tally.add(&self.grades.of(self.part, &levels), &homology);
            if tally.len() > HOLD_PERIOD {
                work.hold(tally.len(), entry_bytes)?;
            }
        }
        work.charge(tally.len(), RECORD_STEPS)?;
        let mut total = self.tally.lock().unwrap_or_else(PoisonError::into_inner);
        total.absorb(tally);
        work.hold(total.len(), entry_bytes)
    }
}
