//! The saturated lex ideal of a Hilbert polynomial, read off its Gotzmann representation.

use num_bigint::{BigInt, BigUint};
use wstable_core::internal::{Meter, cost, to_exponent};
use wstable_core::{Budget, Error, Exponents, Monomial, MonomialList, Weights};

use super::segments::{TASK, push_segment_generators};
use crate::ideal::{WStableIdeal, closure_within, saturation_within};
use crate::polynomial::HilbertPolynomial;

/// The ideal has a generator for nearly every variable. That is free in some hundreds of them.
const ALLOWANCE: usize = 20_000_000;

impl HilbertPolynomial {
    /// The one saturated lex segment ideal in `variable_count` variables whose quotient has this Hilbert polynomial.
    ///
    /// # Errors
    /// [`Error::Undefined`] if no quotient in that many variables has it; or if an exponent passes its limit.
    pub fn lex_ideal(&self, variable_count: usize, budget: &Budget) -> Result<WStableIdeal, Error> {
        Ok(lex_ideal_and_gotzmann_number(self, variable_count, budget)?.0)
    }
}

/// Both for the price of one.
pub fn lex_ideal_and_gotzmann_number(
    polynomial: &HilbertPolynomial,
    variable_count: usize,
    budget: &Budget,
) -> Result<(WStableIdeal, BigUint), Error> {
    let weights = Weights::ones(variable_count)?;
    let blocks = polynomial.block_lengths_in(variable_count, budget)?;
    let gotzmann_number = blocks.iter().map(BigInt::magnitude).sum();
    let mut generators = MonomialList::new(variable_count)?;
    if blocks.len() < variable_count {
        // The lex-smallest generator has the block lengths as exponents, and lacks the last variable.
        let mut smallest = Monomial::one(variable_count);
        for (exponent, length) in smallest.iter_mut().rev().skip(1).zip(blocks) {
            *exponent = to_exponent(length, "a generator of the lex ideal")?;
        }
        Meter::new(budget, ALLOWANCE, TASK)
            .charge(cost::NODE * variable_count * smallest.last_variable().unwrap_or(0))?;
        push_segment_generators(&smallest, &mut generators)?;
    }
    Ok((saturation_within(&closure_within(&weights, &generators, budget)?, budget)?, gotzmann_number))
}
