//! Arithmetic on integers of any size, in pieces between which a cancellation is seen.

use num_bigint::BigInt;
use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error, Exponent};

/// Integers of so many bits are multiplied within some hundredths of a second.
const PIECE_BITS: u64 = 1 << 21;
/// Parsing is quadratic, so it takes smaller pieces.
const PIECE_DIGITS: usize = 1 << 14;

/// Karatsuba's method, down to pieces.
pub(crate) fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt, Error> {
    check_cancelled(budget)?;
    if a.bits().saturating_mul(b.bits()) <= PIECE_BITS * PIECE_BITS {
        return Ok(a * b);
    }
    let half = a.bits().max(b.bits()) / 2;
    let [(a_high, a_low), (b_high, b_low)] = [a, b].map(|whole| {
        let high = BigInt::from_biguint(whole.sign(), whole.magnitude() >> half);
        (high.clone(), whole - (high << half))
    });
    let (high, low) = (product(&a_high, &b_high, budget)?, product(&a_low, &b_low, budget)?);
    let middle = product(&(a_high + a_low), &(b_high + b_low), budget)? - &high - &low;
    Ok((((high << half) + middle) << half) + low)
}

pub(crate) fn power(base: &BigInt, exponent: Exponent, budget: &Budget) -> Result<BigInt, Error> {
    if exponent < 2 || base.bits().saturating_mul(exponent.into()) <= PIECE_BITS {
        return Ok(base.pow(exponent));
    }
    let root = power(base, exponent / 2, budget)?;
    product(&product(&root, &root, budget)?, &base.pow(exponent % 2), budget)
}

pub(crate) fn parse(digits: &str, budget: &Budget) -> Result<BigInt, Error> {
    if digits.len() <= PIECE_DIGITS {
        return Ok(digits.parse().expect("the tokenizer found only digits"));
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = power(&10.into(), low.len().try_into().expect("an input has under 2^32 bytes"), budget)?;
    Ok(product(&parse(high, budget)?, &shift, budget)? + parse(low, budget)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_make_the_whole() {
        let budget = Budget::default();
        let large = power(&(-7).into(), 1_000_001, &budget).unwrap();
        assert!(large == BigInt::from(-7).pow(1_000_001));
        let other = (BigInt::from(5) << PIECE_BITS) + 3;
        assert!(product(&large, &other, &budget).unwrap() == &large * &other);
        let digits = "9000000071".repeat(PIECE_DIGITS / 3);
        assert!(parse(&digits, &budget).unwrap() == digits.parse().unwrap());
    }
}
