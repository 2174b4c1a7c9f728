//! The Betti numbers in one multidegree.

use super::smith::Diagonal;

/// The homology of a complex of free abelian groups, over every field. While its maps are not taken into account, it
/// holds the ranks of the complex, which are upper bounds.
#[derive(Debug, Default)]
pub(super) struct Homology {
    /// The `(i, rank)` over the rationals, by rising `i`. None is 0.
    free: Vec<(usize, u64)>,
    /// A `(prime, i)` for each 1 that is added in that characteristic.
    torsion: Vec<(u64, usize)>,
}

impl Homology {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.free.clear();
        self.torsion.clear();
    }

    #[inline]
    pub(super) fn free(&self) -> &[(usize, u64)] {
        &self.free
    }

    #[inline]
    pub(super) fn torsion(&self) -> &[(u64, usize)] {
        &self.torsion
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.free.is_empty() && self.torsion.is_empty()
    }

    /// Adds basis elements. No sum overflows, because they were all visited one by one.
    #[inline]
    pub(super) fn add(&mut self, i: usize, rank: u64) {
        match self.free.iter().position(|entry| entry.0 >= i) {
            _ if rank == 0 => {}
            Some(index) if self.free[index].0 == i => self.free[index].1 += rank,
            Some(index) => self.free.insert(index, (i, rank)),
            None => self.free.push((i, rank)),
        }
    }

    /// Whether two homological degrees are neighbours. If not, every map is 0, and the ranks are the Betti numbers.
    #[inline]
    pub(super) fn may_cancel(&self) -> bool {
        self.free.windows(2).any(|pair| pair[0].0 + 1 == pair[1].0)
    }

    /// Takes into account the map between `i` and the next.
    pub(super) fn cancel(&mut self, i: usize, map: &Diagonal) {
        for (_, rank) in self.free.iter_mut().filter(|entry| entry.0 == i || entry.0 == i + 1) {
            *rank -= map.rank as u64;
        }
        self.free.retain(|entry| entry.1 > 0);
        self.torsion.extend(map.primes.iter().flat_map(|&prime| [(prime, i), (prime, i + 1)]));
    }
}
