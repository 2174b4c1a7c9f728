//! Monomials that are known by number, in the order in which they were met.

use fastrand::Rng;
use hashbrown::HashTable;
use wstable_core::{Error, Exponent, MonomialList};
use wstable_linear::internal::Matrix;

/// A list of different monomials, each known by its position.
pub struct Numbered {
    list: MonomialList,
    numbers: HashTable<u32>,
    /// What the hash multiplies each exponent by.
    factors: Vec<u32>,
}

/// On so few words, a general hasher takes as long as the rest of a look-up. This sum is taken in vectors.
#[inline]
fn hash(u: &[Exponent], factors: &[u32]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let sum =
        u.iter().zip(factors).fold(0_u32, |sum, (&exponent, &factor)| sum.wrapping_add(exponent.wrapping_mul(factor)));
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
        let (flat, own_hash) = (self.list.as_flat(), hash(u, &self.factors));
        let monomial = |number: &u32| &flat[*number as usize * u.len()..][..u.len()];
        if let Some(&number) = self.numbers.find(own_hash, |number| monomial(number).iter().zip(u).all(|(a, b)| a == b))
        {
            return Ok(number);
        }
        let number = Matrix::narrow(self.list.len())?;
        self.numbers.insert_unique(own_hash, number, |number| hash(monomial(number), &self.factors));
        self.list.push(u).map(|()| number)
    }
}
