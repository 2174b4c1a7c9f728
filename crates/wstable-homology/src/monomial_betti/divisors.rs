//! Finding the generators that divide a monomial, 64 at a time.

use wstable_core::Error;
use wstable_core::internal::{Bits, Meter, Packing, positions};

/// Levels are rounded to so many classes, which keeps the index within twice the size of the generators.
const MOST_CLASSES: u32 = 64;

/// For each variable and class of levels, the set of the generators that are in that class or a lower one.
pub(super) struct Divisors<'a, B> {
    /// In ascending order.
    generators: &'a [B],
    /// The class of a level is what is left without so many low bits.
    rounding: u32,
    classes: usize,
    /// The length of each set.
    words: usize,
    at_most: Vec<u64>,
}

impl<'a, B: Bits> Divisors<'a, B> {
    pub(super) fn new(
        generators: &'a [B],
        packing: &Packing,
        highest: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let rounding = (highest / MOST_CLASSES).checked_ilog2().map_or(0, |bits| bits + 1);
        let (classes, words) = ((highest >> rounding) as usize + 1, generators.len().div_ceil(64));
        meter.hold(packing.variable_count() * classes, words * size_of::<u64>())?;
        let mut at_most = vec![0; packing.variable_count() * classes * words];
        for (variable, sets) in at_most.chunks_mut(classes * words).enumerate() {
            meter.charge_each(generators.len() + sets.len(), 2)?;
            for (index, level) in generators.iter().map(packing.exponent_of(variable)).enumerate() {
                sets[(level >> rounding) as usize * words + index / 64] |= 1 << (index % 64);
            }
            (words..sets.len()).for_each(|index| sets[index] |= sets[index - words]);
        }
        Ok(Self { generators, rounding, classes, words, at_most })
    }

    /// Calls `visit` with each generator that divides `u`, whose levels are given too. `found` is working space.
    #[inline]
    pub(super) fn for_each(
        &self,
        (u, levels): (&B, &[u32]),
        packing: &Packing,
        found: &mut Vec<u64>,
        mut visit: impl FnMut(&B),
    ) {
        // A divisor comes no later in the lex order.
        let words = self.generators.partition_point(|generator| generator <= u).div_ceil(64);
        found.clear();
        found.resize(words, u64::MAX);
        for (variable, &level) in levels.iter().enumerate() {
            let start = (variable * self.classes + (level >> self.rounding) as usize) * self.words;
            found.iter_mut().zip(&self.at_most[start..start + words]).for_each(|(found, set)| *found &= set);
        }
        for (&word, generators) in found.iter().zip(self.generators.chunks(64)) {
            for generator in positions(word).map(|index| &generators[index]) {
                if self.rounding == 0 || packing.divides(generator, u) {
                    visit(generator);
                }
            }
        }
    }

    /// The steps of one search, beside those for what it finds.
    pub(super) fn steps(&self, packing: &Packing) -> usize {
        packing.variable_count() * (4 + self.words / 4)
    }
}
