//! Which Betti numbers of one degree are asked for, as sets of homological degrees.

use wstable_core::Degree;
use wstable_homology::internal::Cut;

/// A resolution of this length has more cells than can be counted.
pub(crate) const LONGEST_PATH: usize = 62;

/// A set of homological degrees, as bits.
pub(crate) type HomologicalDegrees = u64;

/// Those from 0 to `last`.
pub(crate) fn up_to(last: usize) -> HomologicalDegrees {
    HomologicalDegrees::MAX >> (HomologicalDegrees::BITS as usize - 1 - last)
}

/// Those in which `cut` keeps the entry of this degree.
pub(crate) fn kept_by(cut: Cut, degree: Degree) -> HomologicalDegrees {
    (0..=LONGEST_PATH).filter(|&i| cut.keeps(i, degree)).map(|i| 1 << i).sum()
}

/// Which Betti numbers of one degree are asked for.
#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub(crate) degree: Degree,
    /// Those that are not known to be 0.
    pub(crate) possible: HomologicalDegrees,
    pub(crate) wanted: HomologicalDegrees,
}

impl Question {
    pub(crate) fn needed(self) -> HomologicalDegrees {
        self.wanted & self.possible
    }

    /// The homological degrees of those.
    pub(crate) fn columns(self) -> impl Iterator<Item = usize> {
        (0..=LONGEST_PATH).filter(move |i| self.needed() >> i & 1 == 1)
    }

    /// Whether a number is needed at either end of the map to homological degree `i`.
    pub(crate) fn needs_map_to(self, i: usize) -> bool {
        self.needed() >> i & 0b11 != 0
    }
}
