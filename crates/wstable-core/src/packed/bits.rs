//! Sets as strings of bits. A few words stay in registers, and any more go to the heap.

use std::hash::Hash;

use crate::cost;

/// A string of bits. All that meet in one computation have the same length.
pub trait Bits: AsRef<[u64]> + AsMut<[u64]> + Clone + Ord + Hash + Send + Sync {
    /// The empty set, in at least so many words.
    fn empty(words: usize) -> Self;

    /// What one takes in memory.
    fn bytes(&self) -> usize;

    /// The steps to combine or compare two.
    #[inline]
    fn steps(&self) -> usize {
        self.as_ref().len()
    }

    #[inline]
    fn word_pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u64, u64)> {
        self.as_ref().iter().copied().zip(other.as_ref().iter().copied())
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        result.as_mut().iter_mut().zip(other.as_ref()).for_each(|(a, &b)| *a = operation(*a, b));
        result
    }

    #[inline]
    fn cleared(&self) -> Self {
        Self::empty(self.as_ref().len())
    }

    #[inline]
    fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    #[inline]
    fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        self.word_pairs(other).fold(0, |common, (a, b)| common | a & b) != 0
    }

    #[inline]
    fn is_subset_of(&self, other: &Self) -> bool {
        self.word_pairs(other).fold(0, |outside, (a, b)| outside | a & !b) == 0
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.as_ref().iter().all(|&word| word == 0)
    }

    #[inline]
    fn size(&self) -> usize {
        self.as_ref().iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    fn has_at_most_one(&self) -> bool {
        let words = self.as_ref();
        let crowded = words.iter().fold(0, |crowded, &word| crowded | word & word.wrapping_sub(1));
        crowded == 0 && words.iter().filter(|&&word| word != 0).count() <= 1
    }

    #[inline]
    fn has(&self, member: usize) -> bool {
        self.as_ref()[member / 64] >> (member % 64) & 1 == 1
    }

    /// The set with `member` put in or taken out.
    #[inline]
    fn toggled(mut self, member: usize) -> Self {
        self.as_mut()[member / 64] ^= 1 << (member % 64);
        self
    }

    /// The set of the numbers below `end` that pass `test`.
    fn of(end: usize, test: impl Fn(usize) -> bool) -> Self {
        (0..end).filter(|&member| test(member)).fold(Self::empty(end.div_ceil(64)), Self::toggled)
    }

    /// The members, rising.
    #[inline]
    fn members(&self) -> impl Iterator<Item = usize> {
        self.as_ref().iter().enumerate().flat_map(|(index, &word)| positions(word).map(move |bit| 64 * index + bit))
    }

    /// The members, falling.
    #[inline]
    fn descending(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (index, word) = self.as_mut().iter_mut().enumerate().rfind(|(_, word)| **word != 0)?;
            let bit = word.ilog2();
            *word ^= 1 << bit;
            Some(64 * index + bit as usize)
        })
    }

    /// The set of the first member alone, if there is one.
    #[inline]
    fn first(&self) -> Option<Self> {
        let (index, word) = self.as_ref().iter().enumerate().find(|&(_, &word)| word != 0)?;
        let mut first = self.cleared();
        first.as_mut()[index] = word & word.wrapping_neg();
        Some(first)
    }

    /// The members in order, each as a set.
    #[inline]
    fn singletons(&self) -> impl Iterator<Item = Self> {
        let mut rest = self.clone();
        std::iter::from_fn(move || rest.first().inspect(|first| rest = rest.minus(first)))
    }
}

impl<const WORDS: usize> Bits for [u64; WORDS] {
    #[inline]
    fn empty(_: usize) -> Self {
        [0; WORDS]
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }
}

const ALLOCATION_BYTES: usize = 32;

impl Bits for Box<[u64]> {
    fn empty(words: usize) -> Self {
        vec![0; words].into()
    }

    fn bytes(&self) -> usize {
        ALLOCATION_BYTES + size_of_val::<[u64]>(self)
    }

    fn steps(&self) -> usize {
        cost::INDEX + self.len() / 2
    }
}

/// The bits of a word that are set, from the lowest.
#[inline]
pub fn positions(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// As `Vec::retain`, without a branch that the processor would have to guess.
#[inline]
pub fn keep<B: Clone>(list: &mut Vec<B>, is_wanted: impl Fn(&B) -> bool) {
    let (items, mut kept) = (&mut list[..], 0);
    for index in 0..items.len() {
        let item = items[index].clone();
        let step = usize::from(is_wanted(&item));
        items[kept] = item;
        kept += step;
    }
    list.truncate(kept);
}

/// Adds `new` to `minimal` unless it is above a member, and drops the members that are above it.
#[inline]
pub fn insert_minimal<B: Clone>(minimal: &mut Vec<B>, new: B, is_below: impl Fn(&B, &B) -> bool) {
    if !minimal.iter().any(|old| is_below(old, &new)) {
        keep(minimal, |old| !is_below(&new, old));
        minimal.push(new);
    }
}
