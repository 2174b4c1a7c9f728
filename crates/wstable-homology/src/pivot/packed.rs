//! Monomials packed for the pivot method: a bit for each variable, or a lane that holds the degree of its power.
//!
//! Lanes hold exponent times degree, so that the degree of a monomial is their sum under any grading.

use std::hash::Hash;

use num_traits::{PrimInt, Unsigned};
use wstable_core::Degree;
use wstable_core::internal::Bits;

/// What the pivot method asks of a monomial. Variables are numbered among those that the ideal uses.
pub(super) trait Packed: Clone + Ord + Hash + Send + Sync {
    /// The size of a variable's power: it is 0 for none, and orders powers as their exponents do.
    type Level: Copy + Ord + Default + Send;

    /// From the degree of each variable's power, which must fit.
    fn pack(powers: &[Degree]) -> Self;
    fn divides(&self, other: &Self) -> bool;
    fn shares_a_variable_with(&self, other: &Self) -> bool;
    fn lcm(&self, other: &Self) -> Self;
    /// `self / gcd(self, other)`.
    fn colon(&self, other: &Self) -> Self;
    /// The degree, where `degrees` are those of the variables, or none if all are 1.
    fn degree(&self, degrees: &[u64]) -> Degree;
    fn variable_count(&self) -> usize;
    fn level(&self, variable: usize) -> Self::Level;
    /// The power of one variable, in the same ring as `self`.
    fn power(&self, variable: usize, level: Self::Level) -> Self;
    /// A variable that occurs in as many of `monomials` as any other does.
    fn most_frequent_variable(monomials: &[Self]) -> usize;
}

fn position_of_largest(counts: &[u32]) -> usize {
    let largest = counts.iter().max();
    counts.iter().position(|count| Some(count) == largest).unwrap_or(0)
}

/// A squarefree monomial in up to `64 * WORDS` variables.
impl<const WORDS: usize> Packed for [u64; WORDS] {
    type Level = bool;

    fn pack(powers: &[Degree]) -> Self {
        Self::of(powers.len(), |variable| powers[variable] > 0)
    }

    fn divides(&self, other: &Self) -> bool {
        self.is_subset_of(other)
    }

    fn shares_a_variable_with(&self, other: &Self) -> bool {
        self.meets(other)
    }

    fn lcm(&self, other: &Self) -> Self {
        self.union(other)
    }

    fn colon(&self, other: &Self) -> Self {
        self.minus(other)
    }

    fn degree(&self, degrees: &[u64]) -> Degree {
        if degrees.is_empty() { self.size() as Degree } else { self.members().map(|k| Degree::from(degrees[k])).sum() }
    }

    fn variable_count(&self) -> usize {
        self.size()
    }

    fn level(&self, variable: usize) -> bool {
        self.has(variable)
    }

    fn power(&self, variable: usize, level: bool) -> Self {
        if level { self.cleared().toggled(variable) } else { self.cleared() }
    }

    fn most_frequent_variable(monomials: &[Self]) -> usize {
        let mut counts = [[0_u32; 64]; WORDS];
        monomials.iter().for_each(|u| u.members().for_each(|variable| counts.as_flattened_mut()[variable] += 1));
        position_of_largest(counts.as_flattened())
    }
}

/// A monomial in up to `COUNT` variables. No operation branches on a lane, so each becomes a few vector instructions.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lanes<T, const COUNT: usize>([T; COUNT]);

impl<T: PrimInt, const COUNT: usize> Lanes<T, COUNT> {
    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(T, T) -> T) -> Self {
        let mut lanes = self.0;
        lanes.iter_mut().zip(other.0).for_each(|(lane, theirs)| *lane = operation(*lane, theirs));
        Self(lanes)
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.0.iter().fold(T::zero(), |any, &lane| any | lane).is_zero()
    }
}

impl<T, const COUNT: usize> Packed for Lanes<T, COUNT>
where
    T: PrimInt + Unsigned + Default + Hash + Send + Sync + Into<u32>,
{
    type Level = T;

    fn pack(powers: &[Degree]) -> Self {
        let lane = |&power: &Degree| T::from(power).expect("the lanes were chosen to fit");
        Self(std::array::from_fn(|k| powers.get(k).map_or(T::zero(), lane)))
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        self.colon(other).is_one()
    }

    #[inline]
    fn shares_a_variable_with(&self, other: &Self) -> bool {
        !self.combine(other, T::min).is_one()
    }

    #[inline]
    fn lcm(&self, other: &Self) -> Self {
        self.combine(other, T::max)
    }

    #[inline]
    fn colon(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a - a.min(b))
    }

    #[inline]
    fn degree(&self, _: &[u64]) -> Degree {
        const { assert!(size_of::<T>() <= 2 && COUNT <= 1 << 16, "the sum fits in 32 bits") };
        self.0.iter().map(|&lane| lane.into()).sum::<u32>().into()
    }

    fn variable_count(&self) -> usize {
        self.0.iter().filter(|lane| !lane.is_zero()).count()
    }

    #[inline]
    fn level(&self, variable: usize) -> T {
        self.0[variable]
    }

    fn power(&self, variable: usize, level: T) -> Self {
        let mut lanes = [T::zero(); COUNT];
        lanes[variable] = level;
        Self(lanes)
    }

    fn most_frequent_variable(monomials: &[Self]) -> usize {
        let mut counts = [0_u32; COUNT];
        // Counting in the lanes' own type is several times faster, and a batch is too short to overflow it.
        for batch in monomials.chunks(u8::MAX.into()) {
            let add = |sum: Self, u: &Self| sum.combine(u, |count, lane| count.saturating_add(lane.min(T::one())));
            let batch = batch.iter().fold(Self([T::zero(); COUNT]), add);
            counts.iter_mut().zip(batch.0).for_each(|(count, more)| *count = count.saturating_add(more.into()));
        }
        position_of_largest(&counts)
    }
}

/// Any monomial.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Wide(Box<[Degree]>);

impl Wide {
    fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (Degree, Degree)> + 'a {
        self.0.iter().copied().zip(other.0.iter().copied())
    }
}

impl Packed for Wide {
    type Level = Degree;

    fn pack(powers: &[Degree]) -> Self {
        Self(powers.into())
    }

    fn divides(&self, other: &Self) -> bool {
        self.pairs(other).all(|(a, b)| a <= b)
    }

    fn shares_a_variable_with(&self, other: &Self) -> bool {
        self.pairs(other).any(|(a, b)| a > 0 && b > 0)
    }

    fn lcm(&self, other: &Self) -> Self {
        Self(self.pairs(other).map(|(a, b)| a.max(b)).collect())
    }

    fn colon(&self, other: &Self) -> Self {
        Self(self.pairs(other).map(|(a, b)| a.saturating_sub(b)).collect())
    }

    fn degree(&self, _: &[u64]) -> Degree {
        self.0.iter().sum()
    }

    fn variable_count(&self) -> usize {
        self.0.iter().filter(|&&power| power > 0).count()
    }

    fn level(&self, variable: usize) -> Degree {
        self.0[variable]
    }

    fn power(&self, variable: usize, level: Degree) -> Self {
        Self((0..self.0.len()).map(|k| if k == variable { level } else { 0 }).collect())
    }

    fn most_frequent_variable(monomials: &[Self]) -> usize {
        let mut counts = vec![0_u32; monomials.first().map_or(0, |u| u.0.len())];
        for u in monomials {
            counts.iter_mut().zip(&u.0).for_each(|(count, &power)| *count += u32::from(power > 0));
        }
        position_of_largest(&counts)
    }
}
