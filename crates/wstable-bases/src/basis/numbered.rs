//! Monomials that are known by number, in the order in which they were met.

use fastrand::Rng;
use hashbrown::HashTable;
use wstable_core::{Error, Exponent, MonomialList};
use wstable_linear::internal::Matrix;

/// A list of different monomials, each known by its position.
pub struct Numbered {
    list: MonomialList,
    /// Each number has its sum beside it, so that the table grows without reading the monomials.
    numbers: HashTable<(u32, u32)>,
    /// What the hash multiplies each exponent by.
    factors: Vec<u32>,
}

/// On so few words, a general hasher takes as long as the rest of a look-up. This sum is taken in vectors.
#[inline]
fn weighted_sum(u: &[Exponent], factors: &[u32]) -> u32 {
    u.iter().zip(factors).fold(0, |sum, (&exponent, &factor)| sum.wrapping_add(exponent.wrapping_mul(factor)))
}

#[inline]
fn hash(sum: u32) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    u64::from(sum ^ sum >> 15).wrapping_mul(GOLDEN_RATIO)
}

impl Numbered {
    /// The empty list.
    pub fn new(variable_count: usize) -> Result<Self, Error> {
        let (list, mut random) = (MonomialList::new(variable_count)?, Rng::with_seed(0));
        Ok(Self { list, numbers: HashTable::new(), factors: (0..variable_count).map(|_| random.u32(..) | 1).collect() })
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    /// The monomial with this number.
    #[inline]
    pub fn get(&self, number: u32) -> &[Exponent] {
        let count = self.list.variable_count();
        &self.list.as_flat()[number as usize * count..][..count]
    }

    /// What the exponents take.
    pub fn bytes(&self) -> usize {
        size_of_val(self.list.as_flat())
    }

    pub(crate) fn into_list(self) -> MonomialList {
        self.list
    }

    /// The number of `u`, which is the next if it is new.
    #[inline(always)]
    pub fn number(&mut self, u: &[Exponent]) -> Result<u32, Error> {
        let (flat, sum) = (self.list.as_flat(), weighted_sum(u, &self.factors));
        // An equal sum is nearly always an equal monomial, so the comparison has no early exit, and is taken in vectors.
        let is_same = |&(number, own): &(u32, u32)| {
            own == sum && flat[number as usize * u.len()..].iter().zip(u).fold(0, |bits, (a, b)| bits | (a ^ b)) == 0
        };
        if let Some(&(number, _)) = self.numbers.find(hash(sum), is_same) {
            return Ok(number);
        }
        let number = Matrix::narrow(self.list.len())?;
        self.numbers.insert_unique(hash(sum), (number, sum), |entry| hash(entry.1));
        self.list.push(u).map(|()| number)
    }
}
