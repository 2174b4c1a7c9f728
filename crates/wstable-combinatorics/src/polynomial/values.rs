//! Polynomials in `t` that take integer values at the integers.
//!
//! These are the integer combinations of `C(t + j, j)`, the Hilbert polynomial of the series `1 / (1 - t)^(j + 1)`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use wstable_core::internal::{cost, reading, spend};
use wstable_core::{Budget, Error};

use super::expression::{READING, parse_polynomial};
use super::fraction::{Fraction, fraction};
use crate::binomial::{binomial, words};

/// A polynomial that takes integer values at the integers, as every Hilbert polynomial does.
///
/// [`gotzmann_number`](Self::gotzmann_number) decides whether some quotient has it as its Hilbert polynomial.
///
/// # Examples
/// ```
/// use wstable_combinatorics::HilbertPolynomial;
///
/// let polynomial: HilbertPolynomial = "binomial(t + 2, 2) - 3t".parse()?;
/// assert_eq!(polynomial.to_string(), "1/2*t^2 - 3/2*t + 1");
/// assert_eq!(polynomial.value(4), 3.into());
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertPolynomial {
    /// The coefficient of each `C(t + j, j)`. The last is not 0.
    binomial_basis: Vec<BigInt>,
    coefficients: Vec<Fraction>,
}

impl HilbertPolynomial {
    /// The coefficients of `1, t, t^2, ...` up to the leading one; none for the zero polynomial.
    pub fn coefficients(&self) -> &[Fraction] {
        &self.coefficients
    }

    /// The value at `t`.
    pub fn value(&self, t: impl Into<BigInt>) -> BigInt {
        let t = t.into();
        self.binomial_basis.iter().enumerate().map(|(j, a)| a * binomial(&t + j, j)).sum()
    }

    pub(crate) fn binomial_basis(&self) -> &[BigInt] {
        &self.binomial_basis
    }
}

/// The polynomial with these coefficients of `C(t + j, j)`.
pub fn from_binomial_basis(mut binomial_basis: Vec<BigInt>, budget: &Budget) -> Result<HilbertPolynomial, Error> {
    while binomial_basis.pop_if(|last| last.is_zero()).is_some() {}
    let len = binomial_basis.len();
    let largest = binomial_basis.iter().map(BigInt::bits).max().unwrap_or(0);
    let size = words(largest + len as u64 * u64::from(len.max(1).ilog2()));
    let steps = size.saturating_mul(cost::TEST * len + cost::BIG_DIVISION * size);
    spend(budget, len, steps, "expanding the Hilbert polynomial")?;

    // Horner's rule in the factors `t + j`, with everything scaled by `degree!` to stay in the integers.
    let (mut scaled, mut scale): (Vec<BigInt>, BigInt) = (Vec::new(), BigInt::one());
    for (j, coefficient) in binomial_basis.iter().enumerate().rev() {
        if !scaled.is_empty() {
            scale *= j + 1;
        }
        scaled.insert(0, coefficient * &scale);
        for power in 1..scaled.len() {
            let lowered = &scaled[power] * (j + 1);
            scaled[power - 1] += lowered;
        }
    }
    let coefficients = scaled.into_iter().map(|value| fraction(value, scale.clone())).collect();
    Ok(HilbertPolynomial { binomial_basis, coefficients })
}

impl FromStr for HilbertPolynomial {
    type Err = Error;

    /// Reads an expression in one variable with `+ - * / ^`, brackets and `binomial(a, k)`, such as `3t + 1`.
    fn from_str(text: &str) -> Result<Self, Error> {
        hilbert_polynomial_within(text, &Budget::default())
    }
}

/// Reads a Hilbert polynomial as `parse` does, and charges `budget` for what is out of proportion to the text.
pub fn hilbert_polynomial_within(text: &str, budget: &Budget) -> Result<HilbertPolynomial, Error> {
    reading(text, budget, |budget| from_coefficients(&parse_polynomial(text, budget)?, text, budget))
}

fn from_coefficients(coefficients: &[BigRational], text: &str, budget: &Budget) -> Result<HilbertPolynomial, Error> {
    // Over one denominator, since a sum of fractions takes a gcd.
    let mut denominator = BigInt::one();
    for coefficient in coefficients {
        let size = words(denominator.bits().max(coefficient.denom().bits()));
        spend(budget, size, 2 * cost::BIG_DIVISION * size, READING)?;
        denominator = denominator.lcm(coefficient.denom());
    }
    let scaled: Vec<BigInt> = coefficients.iter().map(|c| c.numer() * (&denominator / c.denom())).collect();
    let value_at = |t: BigInt| {
        let horner = scaled.iter().rev().fold(BigInt::zero(), |sum, c| sum * &t + c);
        let (value, remainder) = horner.div_rem(&denominator);
        remainder.is_zero().then_some(value).ok_or_else(|| {
            let horner = BigRational::new(horner, denominator.clone());
            Error::Undefined(format!(
                "{} is not a Hilbert polynomial: its value at {t} is {horner}, which is no integer",
                text.trim()
            ))
        })
    };
    // The coefficient of `C(t + j, j)` is the `j`-th backward difference at -1.
    let mut values: Vec<BigInt> =
        (1..=coefficients.len()).map(|i| value_at(-BigInt::from(i))).collect::<Result<_, _>>()?;
    for order in 1..values.len() {
        for index in (order..values.len()).rev() {
            values[index] = &values[index - 1] - &values[index];
        }
    }
    from_binomial_basis(values, budget)
}

impl fmt::Display for HilbertPolynomial {
    /// Writes `1/2*t^2 - 3*t + 1`, which [`FromStr`] reads back.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.coefficients.is_empty() {
            return f.write_str("0");
        }
        for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
            let leading = power + 1 == self.coefficients.len();
            match (coefficient.numerator().is_negative(), leading) {
                _ if coefficient.numerator().is_zero() => continue,
                (true, true) => f.write_str("-")?,
                (false, true) => {}
                (true, false) => f.write_str(" - ")?,
                (false, false) => f.write_str(" + ")?,
            }
            match (coefficient.to_string().trim_start_matches('-'), power) {
                (size, 0) => f.write_str(size)?,
                ("1", _) => f.write_str("t")?,
                (size, _) => write!(f, "{size}*t")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}
