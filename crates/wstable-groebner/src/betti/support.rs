//! Where the initial ideal has Betti numbers. The ideal has none anywhere else, in any grading that it shares.

use hashbrown::HashMap;
use wstable_core::internal::{LOOK_UP_STEPS, hold, ideal_within, spend};
use wstable_core::{Budget, Characteristic, Degree, Error, Grading, MonomialList};
use wstable_homology::MultigradedBetti;

use super::TASK;
use super::fine::FineGrading;
use crate::field::Field;

const BLOCK_BYTES: usize = 128;

/// A set of homological steps, as bits.
pub(super) type Steps = u64;

#[derive(Default)]
pub(super) struct Support {
    by_degree: HashMap<Degree, Steps>,
    by_block: HashMap<(Degree, u64), Steps>,
}

impl Support {
    /// That of the ideal of `leads`, whose resolution has fewer than 64 steps.
    pub(super) fn of(
        leads: &MonomialList,
        field: Field,
        (grading, fine): (&Grading, &FineGrading),
        budget: &Budget,
    ) -> Result<Self, Error> {
        let (numbers, mut support) = (MultigradedBetti::new(&ideal_within(leads, budget)?, budget)?, Self::default());
        for (step, u, _) in numbers.entries(Characteristic::new(field.characteristic())?) {
            hold(budget, support.by_block.len(), BLOCK_BYTES, TASK)?;
            spend(budget, 1, LOOK_UP_STEPS.of(u.len()), TASK)?;
            let degree = grading.degree(u)?;
            *support.by_degree.entry(degree).or_default() |= 1 << step;
            *support.by_block.entry((degree, fine.degree(u))).or_default() |= 1 << step;
        }
        Ok(support)
    }

    pub(super) fn of_degree(&self, degree: Degree) -> Steps {
        self.by_degree.get(&degree).copied().unwrap_or(0)
    }

    pub(super) fn of_block(&self, degree: Degree, fine: u64) -> Steps {
        self.by_block.get(&(degree, fine)).copied().unwrap_or(0)
    }

    /// The last step.
    pub(super) fn length(&self) -> usize {
        self.by_degree.values().map(|steps| steps.ilog2() as usize).max().unwrap_or(0)
    }
}
