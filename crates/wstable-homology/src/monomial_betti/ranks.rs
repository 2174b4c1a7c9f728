//! What is known in one multidegree: the ranks of a complex of free abelian groups, or its homology.

/// The nonzero ranks of a complex as `(step, rank)`, by rising step. They bound its Betti numbers over every field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Ranks(Vec<(usize, u64)>);

impl Ranks {
    /// No sum overflows: each rank counts things that were visited one by one.
    #[inline]
    pub(super) fn add(&mut self, step: usize, rank: u64) {
        match self.0.iter().position(|entry| entry.0 >= step) {
            _ if rank == 0 => {}
            Some(index) if self.0[index].0 == step => self.0[index].1 += rank,
            Some(index) => self.0.insert(index, (step, rank)),
            None => self.0.push((step, rank)),
        }
    }

    #[inline]
    pub(super) fn entries(&self) -> &[(usize, u64)] {
        &self.0
    }

    /// Whether no two steps are neighbours. Then every map is 0, and the ranks are the Betti numbers.
    #[inline]
    pub(super) fn are_minimal(&self) -> bool {
        self.0.windows(2).all(|pair| pair[0].0 + 1 < pair[1].0)
    }

    /// The Betti numbers, if they follow from the ranks of two complexes with the same homology.
    ///
    /// They are 0 where either rank is. If one step is left, the Euler characteristic gives its number.
    pub(super) fn settled_with(&self, other: &Self) -> Option<Self> {
        let mut shared = self.0.iter().map(|entry| entry.0).filter(|&step| other.0.iter().any(|entry| entry.0 == step));
        let mut settled = Self::default();
        if let Some(step) = shared.next() {
            let total = |parity| self.0.iter().filter(|entry| entry.0 % 2 == parity).map(|entry| entry.1).sum::<u64>();
            settled.add(step, total(0).abs_diff(total(1)));
        }
        shared.next().is_none().then_some(settled)
    }
}

/// The Betti numbers in one multidegree, over every field.
#[derive(Clone, Debug, Default)]
pub(super) struct Homology {
    /// Those over the rationals.
    pub free: Ranks,
    /// A `(prime, step)` for each 1 that is added in that characteristic.
    pub torsion: Vec<(u64, usize)>,
}

impl From<Ranks> for Homology {
    #[inline]
    fn from(free: Ranks) -> Self {
        Self { free, torsion: Vec::new() }
    }
}
