//! Gotzmann's representation `p(t) = sum_i C(t + a_i - i, a_i)`, for `i` from 0 and `a_0 >= a_1 >= ... >= 0`.
//!
//! The Hilbert polynomials are the polynomials that have one. Its terms with equal `a_i` form a *block*, which is
//! summed in closed form, because the number of terms can be doubly exponential in the degree.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};
use wstable_core::internal::{cost, spend};
use wstable_core::{Budget, Error};

use super::values::HilbertPolynomial;
use crate::binomial::{binomials, words};

impl HilbertPolynomial {
    /// The number of terms with `a_i = j`, for each `j` up to the degree.
    fn block_lengths(&self, budget: &Budget) -> Result<Vec<BigInt>, Error> {
        let mut rest = self.binomial_basis().to_vec();
        let mut start = BigInt::zero();
        for j in (0..rest.len()).rev() {
            if rest[j].is_negative() {
                return Err(Error::Undefined(format!(
                    "{self} is not a Hilbert polynomial: its Gotzmann representation would need \
                     a negative number of terms of degree {j}"
                )));
            }
            let end = &start + &rest[j];
            let size = words(end.bits());
            spend(
                budget,
                (j as u128 * j as u128 + 1) * size as u128,
                cost::TEST * size,
                "the Gotzmann representation",
            )?;
            // Term `i` is the series `t^i / (1 - t)^(j + 1)`. Expand in powers of `1 - t` and sum over `i`.
            let sums = binomials(end.clone()).zip(binomials(start)).map(|(a, b)| a - b).skip(2);
            for (order, sum) in (1..=j).zip(sums) {
                rest[j - order] += if order % 2 == 1 { sum } else { -sum };
            }
            start = end;
        }
        Ok(rest)
    }

    /// The number of terms of the Gotzmann representation. It bounds the regularity of every saturated ideal with
    /// this Hilbert polynomial, and the lex ideal attains it.
    ///
    /// # Errors
    /// [`Error::Undefined`] if this is the Hilbert polynomial of no quotient; or if the budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_combinatorics::{Budget, HilbertPolynomial};
    ///
    /// let twisted_cubic: HilbertPolynomial = "3*t + 1".parse()?;
    /// assert_eq!(twisted_cubic.gotzmann_number(&Budget::default())?, 4u8.into());
    /// # Ok::<(), wstable_combinatorics::Error>(())
    /// ```
    pub fn gotzmann_number(&self, budget: &Budget) -> Result<BigUint, Error> {
        Ok(self.block_lengths(budget)?.iter().map(BigInt::magnitude).sum())
    }

    /// The block lengths, if some quotient of a ring in `variable_count` variables has this Hilbert polynomial.
    pub(crate) fn block_lengths_in(&self, variable_count: usize, budget: &Budget) -> Result<Vec<BigInt>, Error> {
        let too_few = |needed: usize| {
            let noun = if variable_count == 1 { "variable" } else { "variables" };
            Error::Undefined(format!(
                "{self} is not a Hilbert polynomial in {variable_count} {noun}: it needs at least {needed}"
            ))
        };
        // The degree settles most cases, and the blocks of a polynomial of high degree are costly.
        let length = self.binomial_basis().len();
        if variable_count < length {
            return Err(too_few(length + usize::from(self.binomial_basis()[length - 1] != 1.into())));
        }
        let blocks = self.block_lengths(budget)?;
        let is_whole_ring = blocks.iter().sum::<BigInt>() == 1.into();
        if variable_count == length && !is_whole_ring {
            return Err(too_few(length + 1));
        }
        Ok(blocks)
    }
}
