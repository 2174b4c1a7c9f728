//! Betti numbers as they are found, by degree or by multidegree, and how those of parts are put together.

use std::collections::BTreeSet;
use std::hash::Hash;

use hashbrown::HashMap;
use wstable_core::{Characteristic, Error};

use super::homology::Homology;
use super::parts::Part;

/// What the Betti numbers are told apart by, beside their homological degree.
pub(super) trait Grades: Sync {
    type Grade: Clone + Eq + Hash + Send;

    /// The grade of the monomial that has these levels in `part`.
    fn of(&self, part: &Part, levels: &[u32]) -> Self::Grade;

    /// What one takes in memory.
    fn bytes(&self) -> usize;
}

/// The Betti numbers of one part but `beta_0`, over every field.
pub(super) struct Tally<G> {
    free: HashMap<(usize, G), u64>,
    /// What a prime adds to them.
    torsion: HashMap<(u64, usize, G), u64>,
}

impl<G: Clone + Eq + Hash> Tally<G> {
    pub(super) fn new() -> Self {
        Self { free: HashMap::new(), torsion: HashMap::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.free.len() + self.torsion.len()
    }

    #[inline]
    pub(super) fn add(&mut self, grade: &G, homology: &Homology) {
        for &(i, rank) in homology.free() {
            *self.free.entry((i, grade.clone())).or_default() += rank;
        }
        for &(prime, i) in homology.torsion() {
            *self.torsion.entry((prime, i, grade.clone())).or_default() += 1;
        }
    }

    pub(super) fn absorb(&mut self, other: Self) {
        other.free.into_iter().for_each(|(key, count)| *self.free.entry(key).or_default() += count);
        other.torsion.into_iter().for_each(|(key, count)| *self.torsion.entry(key).or_default() += count);
    }

    /// The nonzero `(i, grade, count)` in this characteristic, in no order. Each place comes once.
    pub(super) fn entries(&self, characteristic: Characteristic) -> impl Iterator<Item = (usize, &G, u64)> {
        let torsion = self.torsion.iter().filter(move |((prime, ..), _)| Some(*prime) == characteristic.prime());
        let added: HashMap<(usize, &G), u64> = torsion.map(|((_, i, grade), &n)| ((*i, grade), n)).collect();
        let is_new = |&(&(i, grade), _): &(&(usize, &G), _)| !self.free.contains_key(&(i, grade.clone()));
        let new: Vec<_> = added.iter().filter(is_new).map(|(&(i, grade), &count)| (i, grade, count)).collect();
        let raised =
            move |((i, grade), count): (&'_ (usize, G), &u64)| count + added.get(&(*i, grade)).copied().unwrap_or(0);
        self.free.iter().map(move |entry| (entry.0.0, &entry.0.1, raised(entry))).chain(new)
    }
}

/// The rationals, and then each prime at which a part has torsion, rising. Torsion only adds, so none cancels.
pub(super) fn characteristics<G>(tallies: &[Tally<G>]) -> Result<Vec<Characteristic>, Error> {
    let primes = tallies.iter().flat_map(|tally| tally.torsion.keys().map(|key| key.0));
    primes.chain([0]).collect::<BTreeSet<u64>>().into_iter().map(Characteristic::new).collect()
}
