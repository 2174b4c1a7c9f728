//! The field of `p^k` elements, as the polynomials in `t` modulo an irreducible one of degree `k`.
//!
//! An element is one word, with a group of bits for each *digit*: the coefficient of a power of `t`. So the residues
//! modulo `p` are the same words in every extension. Products are formed many at a time, in `sums`.

use fastrand::Rng;
use polycore::{Fp, Uni, modp};

/// A finite field.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(crate) prime: u64,
    pub(crate) degree: usize,
    /// The element `t^degree`.
    pub(crate) carry: u64,
}

impl Field {
    /// The integers modulo `prime`.
    pub fn prime(prime: u64) -> Self {
        Self { prime, degree: 1, carry: 0 }
    }

    /// The smallest extension with at least `size` elements, or else the largest that there is room for.
    pub fn extension(prime: u64, size: u128, random: &mut Rng) -> Self {
        let mut field = Self::prime(prime);
        while field.size() < size && (Self { degree: field.degree + 1, ..field }).has_room() {
            field.degree += 1;
        }
        // About one polynomial in `degree` is irreducible. Those with a short carry multiply faster, so they come first.
        let mut tries = 0;
        while field.degree > 1 && !field.is_irreducible() {
            field.carry = Self { degree: (1 + tries / (2 * field.degree)).min(field.degree), ..field }.random(random);
            tries += 1;
        }
        field
    }

    /// Whether an element fits in a word, and so does a product before it is reduced.
    fn has_room(&self) -> bool {
        self.degree * self.digit_bits() <= 64 && self.product_bound() <= 1 << 63
    }

    /// A multiple of the prime that no digit of an unreduced product reaches.
    pub(crate) fn product_bound(&self) -> u128 {
        u128::from(self.prime).pow(2).saturating_mul(self.degree as u128)
    }

    /// The prime `p`.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.prime
    }

    /// The number of elements.
    pub fn size(&self) -> u128 {
        std::iter::repeat_n(u128::from(self.prime), self.degree).product()
    }

    #[inline]
    pub(crate) fn digit_bits(&self) -> usize {
        (self.prime - 1).ilog2() as usize + 1
    }

    /// The coefficients of `1, t, ..., t^(degree - 1)`.
    #[inline]
    pub(crate) fn digits(&self, element: u64) -> impl Iterator<Item = u64> + use<> {
        let bits = self.digit_bits();
        (0..self.degree).map(move |power| element >> (power * bits) & u64::MAX >> (64 - bits))
    }

    #[inline]
    pub(crate) fn element(&self, digits: impl IntoIterator<Item = u64>) -> u64 {
        digits.into_iter().enumerate().fold(0, |element, (power, digit)| element | digit << (power * self.digit_bits()))
    }

    /// An element, of which each is as likely.
    pub fn random(&self, random: &mut Rng) -> u64 {
        match self.prime {
            2 => random.u64(..) >> (64 - self.degree),
            prime => self.element((0..self.degree).map(|_| random.u64(..prime))),
        }
    }

    #[inline]
    pub(crate) fn negative(&self, element: u64) -> u64 {
        match (self.prime, self.degree) {
            (2, _) => element,
            (prime, 1) => modp::neg(element, prime),
            (prime, _) => self.element(self.digits(element).map(|digit| modp::neg(digit, prime))),
        }
    }

    /// The inverse of an element that is not 0.
    pub(crate) fn inverse(&self, element: u64) -> u64 {
        if element < self.prime {
            return modp::inv(element, self.prime);
        }
        let (inverse, ..) = self.polynomial(self.digits(element)).bezout(&self.modulus());
        self.element(inverse.0.iter().map(|digit| digit.bind(self.prime).value()))
    }

    /// That with these coefficients, from the constant up.
    fn polynomial(&self, digits: impl IntoIterator<Item = u64>) -> Uni<Fp> {
        Uni::new(digits.into_iter().map(|digit| Fp::new(digit, self.prime)).collect())
    }

    /// `t^degree - carry`.
    fn modulus(&self) -> Uni<Fp> {
        self.polynomial(self.digits(self.negative(self.carry)).chain([1]))
    }

    /// Ben-Or's test: a factor of degree `i` would divide `t^(p^i) - t`.
    fn is_irreducible(&self) -> bool {
        let (t, modulus) = (self.polynomial([0, 1]), self.modulus());
        let mut power = t.clone();
        (0..self.degree / 2).all(|_| {
            power = power.powmod(self.prime, &modulus);
            (&power - &t).gcd(&modulus).0.len() == 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_irreducible_polynomials_are_as_many_as_gauss_counts() {
        for (prime, degree, expected) in [(2_u64, 8, 30), (2, 9, 56), (3, 4, 18), (3, 6, 116), (7, 3, 112)] {
            let field = Field { prime, degree, carry: 0 };
            let digits = |number: u64| (0..).take(degree).map(move |power| number / prime.pow(power) % prime);
            let all = (0..field.size().try_into().unwrap()).map(|n| Field { carry: field.element(digits(n)), ..field });
            assert_eq!(all.filter(Field::is_irreducible).count(), expected);
        }
    }

    #[test]
    fn an_extension_is_as_large_as_asked_while_there_is_room() {
        let size = |prime, wanted| Field::extension(prime, wanted, &mut Rng::with_seed(1)).size();
        assert_eq!([size(101, 101), size(101, 102), size(2, 1 << 24)], [101, 101 * 101, 1 << 24]);
        assert_eq!([size(2, u128::MAX), size(3, u128::MAX)], [1 << 64, 3_u128.pow(32)]);
        assert_eq!(size((1 << 61) - 1, u128::MAX), (1 << 61) - 1);
    }
}
