//! Sets of variables, as bits.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub(crate) const EMPTY: Self = Self([0; WORDS]);

    /// The set with `variable` put in or taken out.
    #[inline]
    pub(crate) fn toggled(mut self, variable: usize) -> Self {
        self.0[variable / 64 % WORDS] ^= 1 << (variable % 64);
        self
    }

    #[inline]
    pub(crate) fn last(self) -> Option<usize> {
        (0..WORDS).rev().find_map(|word| Some(64 * word + self.0[word].checked_ilog2()? as usize))
    }

    /// A key by which sets that have the first variable come last, and so on.
    pub(crate) fn mirrored(self) -> [u64; WORDS] {
        self.0.map(u64::reverse_bits)
    }

    /// The variables, from the last to the first.
    #[inline]
    pub(crate) fn descending(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || self.last().inspect(|&last| self = self.toggled(last)))
    }
}
