//! Exponents replaced by their ranks. A decomposition only compares exponents, so large ones then cost nothing.

use wstable_core::internal::{Bits, Packing, check_cancelled, hold_input, sort_within};
use wstable_core::{Budget, Error, Exponent, MonomialList};

use super::TASK;

/// The variables that some monomials use, and the exponents that they have there.
#[derive(Clone, Debug)]
pub(super) struct Levels {
    variable_count: usize,
    used: Vec<usize>,
    /// For each used variable, 0 and then its exponents, rising.
    exponents: Vec<Vec<Exponent>>,
    pub(super) packing: Packing,
}

impl Levels {
    pub(super) fn new(monomials: &MonomialList, budget: &Budget) -> Result<Self, Error> {
        let mut columns: Vec<Vec<Exponent>> = vec![vec![0]; monomials.variable_count()];
        for u in monomials.iter() {
            check_cancelled(budget)?;
            for (column, &exponent) in columns.iter_mut().zip(u).filter(|(_, exponent)| **exponent > 0) {
                column.extend((column.last() != Some(&exponent)).then_some(exponent));
            }
        }
        for column in &mut columns {
            sort_within(column, Ord::cmp, budget)?;
            column.dedup();
        }
        let (used, exponents): (Vec<usize>, Vec<Vec<Exponent>>) =
            (0..).zip(columns).filter(|(_, column)| column.len() > 1).unzip();
        let highest = exponents.iter().map(|column| rank(column, column[column.len() - 1])).max().unwrap_or(0);
        let packing = Packing::new(used.len(), highest);
        Ok(Self { variable_count: monomials.variable_count(), used, exponents, packing })
    }

    pub(super) fn is_squarefree(&self) -> bool {
        self.exponents.iter().all(|column| column.len() == 2)
    }

    /// Packs the ranks of the monomials that these levels came from, or of their radicals.
    pub(super) fn pack<B: Bits>(&self, monomials: &MonomialList, budget: &Budget) -> Result<Vec<B>, Error> {
        hold_input(budget, monomials.len(), B::empty(self.packing.words()).bytes(), TASK)?;
        let mut ranks: Vec<u32> = Vec::new();
        let pack = |u: &[Exponent]| {
            ranks.clear();
            ranks.extend(self.used.iter().zip(&self.exponents).map(|(&variable, column)| rank(column, u[variable])));
            check_cancelled(budget).map(|()| self.packing.pack(&ranks))
        };
        monomials.iter().map(pack).collect()
    }

    /// The words of one packed monomial, of which there is at least one.
    pub(super) fn words(&self) -> usize {
        self.packing.words().max(1)
    }

    pub(super) fn variable_count(&self) -> usize {
        self.variable_count
    }

    /// The monomials whose packed ranks follow one another in `words`.
    pub(super) fn unpack(&self, words: &[u64]) -> Result<MonomialList, Error> {
        let packed = words.chunks_exact(self.words());
        let len = packed.len();
        let (mut flat, mut ranks) = (vec![0; len * self.variable_count], vec![0; self.used.len()]);
        for (u, row) in packed.zip(flat.chunks_exact_mut(self.variable_count.max(1))) {
            self.packing.unpack(u, &mut ranks);
            for ((&variable, column), &rank) in self.used.iter().zip(&self.exponents).zip(&ranks) {
                row[variable] = column[rank as usize];
            }
        }
        MonomialList::from_flat(self.variable_count, len, flat)
    }

    /// The positions in the ring, rising, of a packed set of variables.
    #[inline]
    pub(super) fn positions(&self, set: &[u64]) -> impl Iterator<Item = usize> {
        self.packing.variables(set).map(|variable| self.used[variable])
    }
}

fn rank(column: &[Exponent], exponent: Exponent) -> u32 {
    let below = column.partition_point(|&level| level < exponent);
    u32::try_from(below).expect("no more exponents lie below one than its value")
}
