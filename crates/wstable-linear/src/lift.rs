//! From residues modulo several primes to fractions: Chinese remainders, and Wang's reconstruction.
//!
//! What comes out is a guess. Whoever takes it must check it.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use polycore::modp;
use wstable_core::internal::{Meter, cost, hold, spend};
use wstable_core::{Budget, Error};

const TASK: &str = "lifting to the rationals";

/// A guess uses all but a quarter of the bits of the modulus, or all but so many. So few wrong ones are made.
const SPARE_BITS: u64 = 32;

/// The words of a number.
pub fn words(number: &BigUint) -> usize {
    number.iter_u64_digits().len()
}

/// How many primes to have at the next guess, when `count` were too few.
pub fn more_primes(count: usize) -> usize {
    count + (count / 8).max(1) * count.min(2)
}

/// The product of some different primes.
pub struct Modulus {
    product: BigUint,
    /// For each prime, the number that is 1 modulo that and 0 modulo the others.
    units: Vec<BigUint>,
    /// No numerator or denominator of a guess is larger.
    bound: BigUint,
}

impl Modulus {
    /// That of `primes`.
    pub fn new(primes: &[u64], budget: &Budget) -> Result<Self, Error> {
        hold(budget, primes.len() as u128 * primes.len() as u128, cost::WORD_BYTES, TASK)?;
        spend(budget, primes.len(), 4 * cost::BIG_INTEGER.of(primes.len()), TASK)?;
        let product: BigUint = primes.iter().copied().product();
        let unit = |&prime: &u64| {
            let others = &product / prime;
            &others * modp::inv((&others % prime).iter_u64_digits().next().unwrap_or(0), prime)
        };
        let (units, spare) = (primes.iter().map(unit).collect(), (product.bits() / 4).min(SPARE_BITS));
        Ok(Self { bound: (&product >> (spare + 1)).sqrt().max(BigUint::one()), product, units })
    }

    /// The product.
    pub fn product(&self) -> &BigUint {
        &self.product
    }

    /// A denominator and `count` numerators, whose fractions have the residues that `residue` gives for each position
    /// and each prime, by their numbers. `None` if there are no small ones.
    pub fn fractions(
        &self,
        count: usize,
        residue: impl Fn(usize, usize) -> u64,
        budget: &Budget,
    ) -> Result<Option<(BigInt, Vec<BigInt>)>, Error> {
        let (size, mut meter) = (words(&self.product), Meter::new(budget, 0, TASK));
        let (mut denominator, mut numerators) = (BigUint::one(), Vec::<BigInt>::new());
        for position in 0..count {
            meter.charge(cost::ALLOCATE + (self.units.len() + 2) * (cost::HASH + 2 * size))?;
            meter.hold(position, cost::BIG_INTEGER.of(size))?;
            let sum: BigUint = self.units.iter().enumerate().map(|(prime, unit)| unit * residue(position, prime)).sum();
            let Some((numerator, factor)) = self.fraction(sum * &denominator % &self.product, &mut meter)? else {
                return meter.settle().map(|()| None);
            };
            if !factor.is_one() {
                denominator *= factor.magnitude();
                if denominator > self.bound {
                    return meter.settle().map(|()| None);
                }
                meter.charge_each(position, cost::BIG_INTEGER.of(size))?;
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
            }
            numerators.push(numerator);
        }
        meter.settle()?;
        Ok(Some((denominator.into(), numerators)))
    }

    /// The small numerator and the small positive denominator of `residue`, by Euclid's algorithm.
    fn fraction(&self, residue: BigUint, meter: &mut Meter<'_>) -> Result<Option<(BigInt, BigInt)>, Error> {
        if residue <= self.bound {
            return Ok(Some((residue.into(), BigInt::one())));
        }
        let (mut remainders, mut factors) = ([self.product.clone(), residue], [BigInt::zero(), BigInt::one()]);
        while remainders[1] > self.bound {
            meter.charge(cost::ALLOCATE + cost::TEST * words(&self.product))?;
            let (quotient, rest) = remainders[0].div_rem(&remainders[1]);
            factors[0] -= &factors[1] * BigInt::from(quotient);
            remainders[0] = rest;
            remainders.reverse();
            factors.reverse();
        }
        let ([_, remainder], [_, factor]) = (remainders, factors);
        let is_small = *factor.magnitude() <= self.bound && !remainder.is_zero();
        Ok(is_small.then(|| (BigInt::from_biguint(factor.sign(), remainder), factor.abs())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_come_back_once_the_primes_are_enough() {
        let (primes, budget) = ([1_000_003_u64, 1_000_033, 1_000_037], &Budget::default());
        let planted = [(-355_i64, 113_u64), (0, 1), (7, 6), (400, 1), (-1, 4)];
        let residue = |position: usize, prime: usize| {
            let ((above, below), prime) = (planted[position], primes[prime]);
            modp::mul(above.rem_euclid(prime.cast_signed()).cast_unsigned(), modp::inv(below, prime), prime)
        };
        let guess = |count| Modulus::new(&primes[..count], budget).unwrap().fractions(5, residue, budget).unwrap();
        assert_eq!(guess(1), None);
        let expected = planted.map(|(above, below)| BigInt::from(above) * 1356 / below);
        assert_eq!(guess(primes.len()), Some((1356.into(), expected.into())));
    }
}
