//! Polynomials in words, with exact coefficients. Products and powers are charged to a budget.

use hashbrown::{HashMap, HashSet};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;
use wstable_combinatorics::internal::{binomial, words};
use wstable_core::internal::{hold, spend, to_exponent};
use wstable_core::{Budget, Error, Exponent};

use super::cost::{GCD_STEPS, POWER_STEPS, TASK, TERM_BYTES, TERM_STEPS, WORD_BYTES};
use super::declaration::RingId;
use super::integer;

/// Words, in ascending order of their positions, with their positive exponents.
pub(crate) type Powers = SmallVec<(u32, Exponent), 3>;

#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    pub ring: RingId,
    /// Like terms may repeat, so that a sum costs only its new terms. No coefficient is 0.
    pub terms: Vec<(Powers, BigInt)>,
    /// Positive, and common to all terms.
    pub denominator: BigInt,
    /// Where the input first makes it a sum.
    pub at: usize,
}

/// Where and how arithmetic is done.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<'a> {
    pub modulus: Option<u64>,
    pub budget: &'a Budget,
}

/// The size of a term with so many words, of the input or of the machine.
fn term_bytes(words: usize) -> usize {
    words.saturating_mul(WORD_BYTES).saturating_add(TERM_BYTES)
}

fn times(left: &Powers, right: &Powers) -> Result<Powers, Error> {
    let mut product = left.clone();
    for &(word, exponent) in right {
        match product.binary_search_by_key(&word, |power| power.0) {
            Ok(place) => {
                product[place].1 = to_exponent(u64::from(product[place].1) + u64::from(exponent), "an exponent")?;
            }
            Err(place) => product.insert(place, (word, exponent)),
        }
    }
    Ok(product)
}

/// Refuses at once to take products of `exponent` of these monomials, if they are sure to be too many.
///
/// Those that bring a new word are independent, so no two of their products are equal.
pub(crate) fn foresee_power<'a>(
    monomials: impl Iterator<Item = &'a Powers>,
    exponent: Exponent,
    bits: u64,
    budget: &Budget,
) -> Result<(), Error> {
    let (mut seen, mut count, mut independent) = (HashSet::<u32>::new(), 0_usize, 0_usize);
    for powers in monomials {
        let before = seen.len();
        seen.extend(powers.iter().map(|power| power.0));
        (count, independent) = (count + 1, independent + usize::from(seen.len() > before || powers.is_empty()));
    }
    let free = independent.max(count.min(2)).clamp(1, 64) - 1;
    let least = u128::try_from(binomial(u64::from(exponent) + free as u64, free)).unwrap_or(u128::MAX);
    hold(budget, least, term_bytes(words(bits)), TASK)?;
    // Half of the work that the lower powers will take on the way.
    spend(
        budget,
        least.saturating_mul(u128::from(exponent) / (free as u128 + 1)),
        count.saturating_mul(words(bits / 8)),
        TASK,
    )
}

impl Polynomial {
    pub(crate) fn term(ring: RingId, powers: Powers, coefficient: BigInt, at: usize) -> Self {
        let terms = if coefficient.is_zero() { Vec::new() } else { vec![(powers, coefficient)] };
        Self { ring, terms, denominator: BigInt::one(), at }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.terms.iter().map(|(powers, c)| term_bytes(powers.len() + words(c.bits()))).fold(0, usize::saturating_add)
    }

    /// The numerator of a constant.
    pub(crate) fn constant(&self) -> Option<BigInt> {
        self.terms.iter().all(|(powers, _)| powers.is_empty()).then(|| self.terms.iter().map(|term| &term.1).sum())
    }

    /// The word that this is, if it is one word alone.
    pub(crate) fn word(&self) -> Option<u32> {
        let [(powers, coefficient)] = &self.terms[..] else { return None };
        if let [(word, 1)] = powers[..] { (*coefficient == self.denominator).then_some(word) } else { None }
    }

    pub(crate) fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        self
    }

    /// Adds like terms, and reduces the coefficients.
    pub(crate) fn merged(mut self, modulus: Option<u64>) -> Self {
        self.terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        self.terms.dedup_by(|later, earlier| {
            let are_like = later.0 == earlier.0;
            if are_like {
                earlier.1 += &later.1;
            }
            are_like
        });
        if let Some(modulus) = modulus {
            self.terms.iter_mut().for_each(|term| term.1 %= modulus);
            self.denominator %= modulus;
        }
        self.terms.retain(|term| !term.1.is_zero());
        self
    }

    /// Multiplies by the fraction, whose denominator is not 0.
    pub(crate) fn scale(&mut self, numerator: &BigInt, denominator: &BigInt, budget: &Budget) -> Result<(), Error> {
        let numerator = if denominator.is_negative() { -numerator } else { numerator.clone() };
        if !numerator.is_one() {
            spend(budget, self.bytes() / WORD_BYTES, words(numerator.bits()), TASK)?;
            hold(budget, self.terms.len(), words(numerator.bits()).saturating_mul(WORD_BYTES), TASK)?;
            for term in &mut self.terms {
                term.1 = integer::product(&term.1, &numerator, budget)?;
            }
            self.terms.retain(|term| !term.1.is_zero());
        }
        spend(budget, words(self.denominator.bits()), words(denominator.bits()), TASK)?;
        self.denominator *= denominator.abs();
        Ok(())
    }

    pub(crate) fn add(&mut self, mut other: Self, budget: &Budget) -> Result<(), Error> {
        if self.denominator != other.denominator {
            spend(
                budget,
                words(self.denominator.bits()),
                words(self.denominator.bits().max(other.denominator.bits())).saturating_mul(GCD_STEPS),
                TASK,
            )?;
            let common = self.denominator.gcd(&other.denominator);
            let (ours, theirs) = (&other.denominator / &common, &self.denominator / &common);
            self.scale(&ours, &ours, budget)?;
            other.scale(&theirs, &theirs, budget)?;
        }
        self.terms.append(&mut other.terms);
        Ok(())
    }

    pub(crate) fn times(&self, other: &Self, arithmetic: Arithmetic<'_>) -> Result<Self, Error> {
        let Arithmetic { modulus, budget } = arithmetic;
        let largest =
            |p: &Self| p.terms.iter().map(|term| words(term.1.bits())).fold(words(p.denominator.bits()), usize::max);
        let longest = |p: &Self| p.terms.iter().map(|term| term.0.len()).max().unwrap_or(0);
        let (size, length) = (largest(self) + largest(other), longest(self) + longest(other));
        let steps = (largest(self).saturating_mul(largest(other))).saturating_add(TERM_STEPS + POWER_STEPS * length);
        let at = if self.terms.len() > 1 || other.terms.len() < 2 { self.at } else { other.at };
        let product = |terms| Self { ring: self.ring, terms, denominator: &self.denominator * &other.denominator, at };
        // A product of two short terms costs no more than reading it.
        if let ([(u, a)], [(v, b)], ..=4, ..=64) = (&self.terms[..], &other.terms[..], size, length) {
            return Ok(product(vec![(times(u, v)?, a * b)]).merged(modulus));
        }
        spend(budget, self.terms.len().saturating_mul(other.terms.len()).max(1), steps, TASK)?;
        let mut sums: HashMap<Powers, BigInt> = HashMap::new();
        for (u, a) in &self.terms {
            hold(budget, sums.len() + other.terms.len(), term_bytes(size + length), TASK)?;
            for (v, b) in &other.terms {
                *sums.entry(times(u, v)?).or_default() += integer::product(a, b, budget)?;
            }
        }
        Ok(product(sums.into_iter().collect()).merged(modulus))
    }

    pub(crate) fn power(self, exponent: Exponent, arithmetic: Arithmetic<'_>) -> Result<Self, Error> {
        let Arithmetic { modulus, budget } = arithmetic;
        let mut base = self.merged(modulus);
        let one = Self::term(base.ring, Powers::new(), BigInt::one(), base.at);
        if exponent == 0 {
            return Ok(one);
        }
        if base.terms.len() > 1 {
            let bits = if modulus.is_some() { 0 } else { u64::from(exponent) / 2 };
            foresee_power(base.terms.iter().map(|term| &term.0), exponent, bits, budget)?;
            return (0..exponent).try_fold(one, |power, _| power.times(&base, arithmetic));
        }
        base.denominator = integer_power(&base.denominator, exponent, arithmetic)?;
        for (powers, coefficient) in &mut base.terms {
            *coefficient = integer_power(coefficient, exponent, arithmetic)?;
            for (_, power) in powers {
                *power = to_exponent(u64::from(*power) * u64::from(exponent), "an exponent")?;
            }
        }
        Ok(base.merged(modulus))
    }
}

pub(crate) fn integer_power(base: &BigInt, exponent: Exponent, arithmetic: Arithmetic<'_>) -> Result<BigInt, Error> {
    match arithmetic.modulus {
        _ if base.is_one() => Ok(BigInt::one()),
        Some(modulus) => Ok(base.modpow(&exponent.into(), &modulus.into())),
        None => {
            let size = if base.bits() > 1 { words(base.bits().saturating_mul(exponent.into())) } else { 1 };
            spend(arithmetic.budget, size, size / 8 + 1, TASK)?;
            integer::power(base, exponent, arithmetic.budget)
        }
    }
}
