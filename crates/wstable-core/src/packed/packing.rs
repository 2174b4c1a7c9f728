//! Monomials with several exponents to a word, so that a few operations compare them all.
//!
//! Each variable has a field whose top bit, its *guard*, is 0. Set the guards of one word and subtract another: a
//! guard survives where the first exponent is no smaller. Earlier variables take higher bits, so `Ord` is the lex
//! order. A set of variables is the set of their guards.

use super::bits::{Bits, positions};

/// Where the exponents lie.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    variable_count: usize,
    /// The bits of a field, with its guard.
    width: usize,
    guard_bit: u32,
    /// `2^16 / width`, rounded up, which spares a division.
    reciprocal: usize,
    fields_in_word: usize,
    guards: u64,
    /// The lowest bit of each field.
    ones: u64,
}

impl Packing {
    /// For exponents up to `highest`.
    pub fn new(variable_count: usize, highest: u32) -> Self {
        let guard_bit = highest.max(1).ilog2() + 1;
        let width = guard_bit as usize + 1;
        let fields_in_word = 64 / width;
        let ones = (0..fields_in_word).fold(0, |ones, field| ones | 1 << (field * width));
        let reciprocal = (1_usize << 16).div_ceil(width);
        Self { variable_count, width, guard_bit, reciprocal, fields_in_word, guards: ones << guard_bit, ones }
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn words(&self) -> usize {
        self.variable_count.div_ceil(self.fields_in_word)
    }

    /// The word of a variable, and the shift to its field.
    fn place(&self, variable: usize) -> (usize, usize) {
        (variable / self.fields_in_word, (self.fields_in_word - 1 - variable % self.fields_in_word) * self.width)
    }

    pub fn pack<B: Bits>(&self, exponents: &[u32]) -> B {
        let mut packed = B::empty(self.words());
        for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0) {
            let (word, shift) = self.place(variable);
            packed.as_mut()[word] |= u64::from(exponent) << shift;
        }
        packed
    }

    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "a field holds a u32")]
    fn field(&self, word: u64, shift: usize) -> u32 {
        (word >> shift & !(u64::MAX << self.width)) as u32
    }

    #[inline]
    pub fn unpack(&self, u: &(impl AsRef<[u64]> + ?Sized), exponents: &mut [u32]) {
        for (exponents, &word) in exponents.chunks_mut(self.fields_in_word).zip(u.as_ref()) {
            for (exponent, field) in exponents.iter_mut().zip((0..self.fields_in_word).rev()) {
                *exponent = self.field(word, field * self.width);
            }
        }
    }

    /// The function that reads the exponent of one variable.
    pub fn exponent_of<B: Bits>(self, variable: usize) -> impl Fn(&B) -> u32 {
        let (word, shift) = self.place(variable);
        move |u| self.field(u.as_ref()[word], shift)
    }

    /// The power of one variable.
    #[inline]
    pub fn power<B: Bits>(&self, variable: usize, exponent: u32) -> B {
        let ((word, shift), mut power) = (self.place(variable), B::empty(self.words()));
        power.as_mut()[word] = u64::from(exponent) << shift;
        power
    }

    /// The variables of a set, rising.
    #[inline]
    pub fn variables(&self, set: &[u64]) -> impl Iterator<Item = usize> {
        let unused = 64 - self.fields_in_word * self.width;
        let in_word = move |(word, &guards): (usize, &u64)| {
            let field = move |bit: usize| word * self.fields_in_word + ((bit * self.reciprocal) >> 16);
            positions((guards << unused).reverse_bits()).map(field)
        };
        set.iter().enumerate().flat_map(in_word)
    }

    /// The guards of the fields where `a >= b`.
    #[inline]
    fn at_least(&self, a: u64, b: u64) -> u64 {
        (a | self.guards).wrapping_sub(b) & self.guards
    }

    /// The bits below these guards.
    #[inline]
    fn fields(&self, guards: u64) -> u64 {
        guards.wrapping_sub(guards.wrapping_shr(self.guard_bit))
    }

    #[inline]
    pub fn divides<B: Bits>(&self, u: &B, v: &B) -> bool {
        u.word_pairs(v).fold(self.guards, |all, (u, v)| all & self.at_least(v, u)) == self.guards
    }

    /// The same for monomials that lie among other words.
    #[inline]
    pub fn words_divide(&self, u: &[u64], v: &[u64]) -> bool {
        u.iter().zip(v).all(|(&u, &v)| self.at_least(v, u) == self.guards)
    }

    /// Whether the sum of two packed monomials has an exponent that does not fit.
    #[inline]
    pub fn overflows(&self, product: &[u64]) -> bool {
        product.iter().any(|word| word & self.guards != 0)
    }

    #[inline]
    pub fn lcm<B: Bits>(&self, u: &B, v: &B) -> B {
        u.combine(v, |u, v| v ^ (u ^ v) & self.fields(self.at_least(u, v)))
    }

    #[inline]
    pub fn gcd<B: Bits>(&self, u: &B, v: &B) -> B {
        u.combine(v, |u, v| u ^ (u ^ v) & self.fields(self.at_least(u, v)))
    }

    /// `u` with the other variables set to 1.
    #[inline]
    pub fn restricted<B: Bits>(&self, u: &B, variables: &B) -> B {
        u.combine(variables, |u, guards| u & self.fields(guards))
    }

    /// `u` divided by each of these variables, which occur in it.
    #[inline]
    pub fn lowered<B: Bits>(&self, u: &B, variables: &B) -> B {
        u.combine(variables, |u, guards| u.wrapping_sub(guards.wrapping_shr(self.guard_bit)))
    }

    /// Limits that no exponent reaches: each field holds its guard alone.
    #[inline]
    pub fn no_limits<B: Bits>(&self, like: &B) -> B {
        like.combine(like, |_, _| self.guards)
    }

    /// Lowers the limits of these variables to their exponents in `u`.
    #[inline]
    pub fn limit<B: Bits>(&self, limits: &mut B, variables: &B, u: &B) {
        for (limits, (guards, u)) in limits.as_mut().iter_mut().zip(variables.word_pairs(u)) {
            *limits ^= (*limits ^ u) & (guards | self.fields(guards));
        }
    }

    /// The variables whose exponent in `u` is above that in `v`.
    #[inline]
    pub fn exceeding<B: Bits>(&self, u: &B, v: &B) -> B {
        u.combine(v, |u, v| self.at_least(v, u) ^ self.guards)
    }

    /// The variables that occur in `u`.
    #[inline]
    pub fn support<B: Bits>(&self, u: &B) -> B {
        u.combine(u, |u, _| self.at_least(u, self.ones))
    }

    /// The variables whose exponent in `u` is at least that in `v`.
    #[inline]
    pub fn reaching<B: Bits>(&self, u: &B, v: &B) -> B {
        u.combine(v, |u, v| self.at_least(u, v))
    }
}
