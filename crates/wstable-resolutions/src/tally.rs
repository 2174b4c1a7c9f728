//! Betti numbers by degree and multidegree, and their products.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;
use wstable_core::internal::{Meter, cost};
use wstable_core::{Budget, Error, Exponent, Grading};
use wstable_homology::BettiTable;
use wstable_homology::internal::{Cut, table_of};
use wstable_linear::internal::words;
use wstable_ring::Multigrading;

use crate::TASK;

/// The degree in the grading, and then that in any multigrading.
pub(crate) type Multidegree = Vec<i128>;

pub(crate) fn sum(a: &[i128], b: &[i128]) -> Multidegree {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// That of each variable.
#[derive(Clone)]
pub(crate) struct Degrees {
    pub(crate) grading: Grading,
    vectors: Vec<Vec<i64>>,
    rank: usize,
}

impl Degrees {
    pub(crate) fn new(grading: &Grading, multigrading: Option<&Multigrading>) -> Self {
        let vectors =
            multigrading.map_or_else(|| vec![Vec::new(); grading.variable_count()], |own| own.degrees().into());
        Self { grading: grading.clone(), vectors, rank: multigrading.map_or(0, |own| own.combination().len()) }
    }

    /// Those of the variables at these positions.
    pub(crate) fn restricted(&self, kept: &[usize]) -> Result<Self, Error> {
        let grading = Grading::new(Vec::from_iter(kept.iter().map(|&k| self.grading.as_slice()[k])))?;
        Ok(Self { grading, vectors: kept.iter().map(|&k| self.vectors[k].clone()).collect(), rank: self.rank })
    }

    pub(crate) fn is_multigraded(&self) -> bool {
        self.rank > 0
    }

    pub(crate) fn zero(&self) -> Multidegree {
        vec![0; self.rank + 1]
    }

    pub(crate) fn of(&self, u: &[Exponent]) -> Multidegree {
        let mut total = self.zero();
        for k in u.iter().positions(|&exponent| exponent > 0) {
            let own = [self.grading.as_slice()[k].into()].into_iter().chain(self.vectors[k].iter().map(|&e| e.into()));
            total.iter_mut().zip(own).for_each(|(total, entry): (_, i128)| *total += entry * i128::from(u[k]));
        }
        total
    }
}

/// The nonzero numbers, by homological degree and multidegree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<(usize, Multidegree), BigUint>);

impl<C: Into<BigUint>> FromIterator<(usize, Multidegree, C)> for Tally {
    fn from_iter<I: IntoIterator<Item = (usize, Multidegree, C)>>(entries: I) -> Self {
        let mut numbers = BTreeMap::<_, BigUint>::new();
        entries.into_iter().for_each(|(i, degree, count)| *numbers.entry((i, degree)).or_default() += count.into());
        Self(numbers)
    }
}

impl Tally {
    /// That of the ring.
    pub(crate) fn one(degrees: &Degrees) -> Self {
        Self::from_iter([(0, degrees.zero(), 1_u8)])
    }

    /// What `cut` keeps of the numbers of the tensor product.
    pub(crate) fn times(&self, other: &Self, cut: Cut, budget: &Budget) -> Result<Self, Error> {
        let (mut numbers, mut meter) = (BTreeMap::<_, BigUint>::new(), Meter::new(budget, 0, TASK));
        for (((i, first), a), ((j, second), b)) in self.0.iter().cartesian_product(&other.0) {
            meter.charge(2 * cost::STORE + cost::TEST * first.len() + words(a) * words(b))?;
            meter.hold(numbers.len(), 2 * cost::BIG_INTEGER.of(2 * first.len() + words(a) + words(b)))?;
            if cut.keeps(i + j, (first[0] + second[0]).unsigned_abs()) {
                *numbers.entry((i + j, sum(first, second))).or_default() += a * b;
            }
        }
        meter.settle().map(|()| Self(numbers))
    }

    /// The same with the Koszul complex of forms of these degrees.
    pub(crate) fn times_koszul(self, mut forms: Vec<Multidegree>, cut: Cut, budget: &Budget) -> Result<Self, Error> {
        forms.sort_unstable();
        forms.chunk_by(|a, b| a == b).try_fold(self, |product, alike| {
            let (count, mut binomial) = (alike.len(), BigUint::from(1_u8));
            let entry = |i: usize| {
                let (next, degree) =
                    (&binomial * (count - i) / (i + 1), alike[0].iter().map(|entry| entry * i as i128));
                (i, degree.collect(), std::mem::replace(&mut binomial, next))
            };
            product.times(&(0..=count).map(entry).collect(), cut, budget)
        })
    }

    /// The numbers by degree alone.
    pub fn table(&self) -> BettiTable {
        let coarse = Self::from_iter(self.0.iter().map(|((i, degree), count)| (*i, degree[..1].into(), count.clone())));
        table_of(coarse.0.into_iter().map(|((i, degree), count)| (i, degree[0].unsigned_abs(), count)))
    }

    /// The numbers by homological degree and by the degree in the multigrading.
    pub fn into_entries(self) -> impl Iterator<Item = (usize, Vec<i128>, BigUint)> {
        self.0.into_iter().map(|((i, mut degree), count)| (i, degree.split_off(1), count))
    }
}
