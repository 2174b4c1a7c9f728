//! The Betti numbers of one part: its resolution is cut into slices, and each multidegree of a slice is settled.
//!
//! Where it is cut depends on the ideal alone, so the steps that are charged are the same on any number of cores.
//! Any failure stops all slices and uses the budget up: were the rest to go on, as jobs in `side_by_side` do, a table that
//! is too large would be refused only at the end of the work.

use std::sync::{Mutex, OnceLock, PoisonError};

use hashbrown::HashMap;
use rayon::prelude::*;
use wstable_core::internal::{Bits, Meter, Packing, cost, overdraw, sort_within};
use wstable_core::{Budget, Degree, Error, Grading};

use super::TASK;
use super::cones::{Bounds, Piece, Slice};
use super::divisors::Divisors;
use super::homology::Homology;
use super::parts::Part;
use super::strand::Strand;
use super::tally::{Grades, Tally};
use crate::cut::Cut;

/// A slice that is likely to be smaller fits the cache, and is not cut again.
const SMALL_SLICE: usize = 1 << 17;
/// The likely size of a slice is about so many times the number of its different multidegrees.
const OVERESTIMATE: usize = 64;
/// Cuts are nested calls, so their number is bounded.
const MOST_CUTS: usize = 64;
/// What an entry of a hash table takes beside its key, with the room that is kept free.
const ENTRY_BYTES: usize = 96;

/// The numbers of `part`. Beyond `cut`, which is for the degrees of `grading`, they are not all there.
pub(super) fn tally<G: Grades>(
    part: &Part,
    grades: &G,
    (grading, cut): (&Grading, Cut),
    budget: &Budget,
) -> Result<Tally<G::Grade>, Error> {
    let packing = Packing::new(part.variables.len(), part.highest_level());
    let search = Search {
        part,
        packing,
        grades,
        grading,
        wanted: cut,
        budget,
        tally: Mutex::new(Tally::new()),
        failure: OnceLock::new(),
    };
    match packing.words() {
        1 => search.run::<[u64; 1]>(),
        2 => search.run::<[u64; 2]>(),
        3..=4 => search.run::<[u64; 4]>(),
        _ => search.run::<Box<[u64]>>(),
    }
    .inspect_err(|_| overdraw(budget))?;
    Ok(search.tally.into_inner().unwrap_or_else(PoisonError::into_inner))
}

struct Search<'a, G: Grades> {
    part: &'a Part,
    packing: Packing,
    grades: &'a G,
    grading: &'a Grading,
    wanted: Cut,
    budget: &'a Budget,
    tally: Mutex<Tally<G::Grade>>,
    /// The first error. A table that is too large stops only its own task, so the others look here.
    failure: OnceLock<Error>,
}

/// Where a multidegree occurs in the resolution.
enum Occurrences {
    /// In one homological degree, so many times. Nothing can cancel them.
    InOne {
        i: usize,
        count: u64,
    },
    InSeveral,
}

impl<G: Grades> Search<'_, G> {
    fn run<B: Bits>(&self) -> Result<(), Error> {
        let mut meter = Meter::new(self.budget, 0, TASK);
        let mut generators: Vec<B> = self.part.generators().map(|levels| self.packing.pack(levels)).collect();
        sort_within(&mut generators, B::cmp, self.budget)?;
        let divisors = Divisors::new(&generators, &self.packing, self.part.highest_level(), &mut meter)?;
        meter.settle()?;
        self.cut(&Slice::whole(generators.clone()), &divisors, 0, 0)
    }

    fn degree<B: Bits>(&self, multidegree: &B) -> Degree {
        let mut levels = vec![0; self.packing.variable_count()];
        self.packing.unpack(multidegree, &mut levels);
        self.grading.of(self.part, &levels)
    }

    /// Whether a basis element is listed. None that comes of one that is not would be.
    fn is_listed<B: Bits>(&self, multidegree: &B, i: usize) -> bool {
        i <= self.wanted.length && (self.wanted.rows == Degree::MAX || self.wanted.keeps(i, self.degree(multidegree)))
    }

    fn bounds<B: Bits>(&self) -> Bounds<'_, impl Fn(&B, usize) -> bool> {
        let steps =
            if self.wanted.rows == Degree::MAX { 0 } else { cost::MAKE_MONOMIAL.of(self.packing.variable_count()) };
        Bounds { packing: &self.packing, length: self.wanted.length, steps, is_listed: |u: &B, i| self.is_listed(u, i) }
    }

    /// Settles a slice whose multidegrees agree before `variable`.
    fn cut<B: Bits>(
        &self,
        slice: &Slice<B>,
        divisors: &Divisors<'_, B>,
        mut variable: usize,
        cuts: usize,
    ) -> Result<(), Error> {
        let (packing, mut meter) = (&self.packing, Meter::new(self.budget, 0, TASK));
        let is_large = cuts < MOST_CUTS && slice.likely_size() > SMALL_SLICE;
        while is_large && variable < packing.variable_count() {
            let pieces = slice.pieces(packing, variable, &mut meter)?;
            let groups: Vec<&[Piece]> = pieces.chunk_by(|a, b| a.exponent == b.exponent).collect();
            variable += 1;
            if groups.len() > 1 {
                meter.settle()?;
                return groups.into_par_iter().try_for_each(|group| {
                    self.unless_failed(|| {
                        let mut meter = Meter::new(self.budget, 0, TASK);
                        let narrowed = slice.narrowed(group, &self.bounds(), &mut meter)?;
                        meter.settle()?;
                        self.cut(&narrowed, divisors, variable, cuts + 1)
                    })
                });
            }
        }
        let multidegrees = self.multidegrees(slice, &mut meter)?;
        self.settle(multidegrees, divisors, &mut meter)?;
        meter.settle()
    }

    fn unless_failed(&self, task: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        match self.failure.get() {
            Some(error) => Err(error.clone()),
            None => task().map_err(|error| self.failure.get_or_init(|| error).clone()),
        }
    }

    fn multidegrees<B: Bits>(&self, slice: &Slice<B>, meter: &mut Meter<'_>) -> Result<HashMap<B, Occurrences>, Error> {
        let mut multidegrees = HashMap::with_capacity(slice.likely_size().min(SMALL_SLICE) / OVERESTIMATE);
        slice.for_each(&self.bounds(), meter, |multidegree, i, meter| {
            meter.charge(cost::INDEX + multidegree.steps())?;
            meter.hold(multidegrees.len(), ENTRY_BYTES + multidegree.bytes())?;
            match multidegrees.entry(multidegree).or_insert(Occurrences::InOne { i, count: 0 }) {
                Occurrences::InOne { i: before, count } if *before == i => *count += 1,
                occurrences => *occurrences = Occurrences::InSeveral,
            }
            Ok(())
        })?;
        Ok(multidegrees)
    }

    fn settle<B: Bits>(
        &self,
        multidegrees: HashMap<B, Occurrences>,
        divisors: &Divisors<'_, B>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (mut strand, mut homology, mut tally) =
            (Strand::new(divisors, &self.packing), Homology::default(), Tally::new());
        let mut levels = vec![0; self.packing.variable_count()];
        let entry_bytes = ENTRY_BYTES + self.grades.bytes();
        for (multidegree, occurrences) in multidegrees {
            meter.charge(cost::NODE + 2 * levels.len() + self.grades.bytes() / 4)?;
            self.packing.unpack(&multidegree, &mut levels);
            homology.clear();
            match occurrences {
                // At the edge of the cut, a neighbour may not have been listed.
                Occurrences::InOne { i, count } if self.is_listed(&multidegree, i - 1) && i < self.wanted.length => {
                    homology.add(i, count);
                }
                _ => strand.homology((&multidegree, &levels), &mut homology, meter)?,
            }
            if !homology.is_zero() {
                let before = tally.len();
                tally.add(&self.grades.of(self.part, &levels), &homology);
                meter.charge_each(tally.len() - before, cost::SCAN * entry_bytes)?;
                meter.hold(tally.len(), entry_bytes)?;
            }
        }
        meter.charge_each(tally.len(), cost::NODE)?;
        let mut total = self.tally.lock().unwrap_or_else(PoisonError::into_inner);
        total.absorb(tally);
        meter.hold(total.len(), entry_bytes)
    }
}
