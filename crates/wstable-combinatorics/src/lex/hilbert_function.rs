//! Hilbert functions of quotients in the standard grading, given by their first values.
//!
//! Macaulay's theorem says which there are. Write `h(d)` greedily as `C(a_d, d) + C(a_(d-1), d - 1) + ...`: then
//! `h(d + 1)` is at most the sum with 1 added above and below in each term.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use wstable_core::internal::{check_variable_count, cost, reading, spend};
use wstable_core::{Budget, Degree, Error, MAX_VARIABLES};

use super::segments::{lex_ideal_with, monomial_count};
use crate::binomial::{binomial, words};
use crate::ideal::WStableIdeal;

const TASK: &str = "checking Macaulay's bound";

/// The Hilbert function of some quotient of a polynomial ring in the standard grading.
///
/// It is read from its values in the degrees from 0, as `1,3,4,2`, and is 0 after them. After a final `...` it grows
/// as fast as Macaulay's bound allows, which is to say that the lex ideal has no further generator.
///
/// # Examples
/// ```
/// use wstable_combinatorics::{Budget, HilbertFunction, Variables};
///
/// let (ring, budget) = (Variables::new(["a", "b", "c"])?, Budget::default());
/// let lex = "1,3,4,...".parse::<HilbertFunction>()?.lex_ideal(3, &budget)?;
/// assert_eq!(ring.display_list(&lex.collect_generators(&budget)?).to_string(), "a^2, a*b");
/// assert!("1,2,4".parse::<HilbertFunction>().is_err());
/// # Ok::<(), wstable_combinatorics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertFunction {
    /// Never empty. The values after these meet Macaulay's bound, so a function that ends has a last value of 0.
    values: Vec<BigInt>,
    /// The degrees from 2 in which the value is below the bound.
    below_bound: BTreeSet<Degree>,
}

/// Macaulay's representation of `value` in `degree`, which is positive: for the terms `C(lower + excess, lower)` with
/// `lower` descending from `degree`, each `excess`.
fn excesses(value: &BigInt, degree: usize, budget: &Budget) -> Result<Vec<usize>, Error> {
    let (mut left, mut excesses) = (value.clone(), Vec::new());
    for lower in (1..=degree).rev() {
        if let Some(ones) = usize::try_from(&left).ok().filter(|&ones| ones <= lower) {
            spend(budget, ones, 1, TASK)?;
            excesses.resize(excesses.len() + ones, 0);
            break;
        }
        // No value in a ring within the limit needs a larger excess.
        let (mut excess, mut too_much) = (1, MAX_VARIABLES + 1);
        while too_much - excess > 1 {
            let middle = usize::midpoint(excess, too_much).min(2 * excess);
            spend(budget, middle.min(lower), cost::BIG_INTEGER.of(2 * words(left.bits())), TASK)?;
            if term(middle, lower) <= left { excess = middle } else { too_much = middle }
        }
        left -= term(excess, lower);
        excesses.push(excess);
    }
    Ok(excesses)
}

fn term(excess: usize, lower: usize) -> BigInt {
    binomial(lower + excess, excess.min(lower))
}

/// The largest value that can follow `value` in `degree`, which is positive.
fn macaulay_bound(value: &BigInt, degree: usize, budget: &Budget) -> Result<BigInt, Error> {
    let excesses = excesses(value, degree, budget)?;
    let (growing, ones) = excesses.split_at(excesses.partition_point(|&excess| excess > 0));
    Ok(growing.iter().enumerate().map(|(k, &excess)| term(excess, degree + 1 - k)).sum::<BigInt>() + ones.len())
}

impl HilbertFunction {
    fn new(values: Vec<BigInt>, budget: &Budget) -> Result<Self, Error> {
        let broken = |degree: usize, bound: &BigInt| {
            let value = &values[degree];
            Error::Undefined(format!(
                "this is no Hilbert function: its value in degree {degree} is {value}, and Macaulay's bound there is {bound}"
            ))
        };
        match &values[..] {
            [first, ..] if *first > 1.into() => return Err(broken(0, &1.into())),
            [first, second, ..] if first.is_zero() && !second.is_zero() => return Err(broken(1, first)),
            [_, second, ..] => check_variable_count(second.try_into().unwrap_or(usize::MAX))?,
            _ => {}
        }
        let mut below_bound = BTreeSet::new();
        for degree in 2..values.len() {
            match macaulay_bound(&values[degree - 1], degree - 1, budget)? {
                bound if values[degree] > bound => return Err(broken(degree, &bound)),
                bound => below_bound.extend((values[degree] < bound).then_some(degree as Degree)),
            }
        }
        Ok(Self { values, below_bound })
    }

    /// The value in degree 1, which is the fewest variables that a ring for it can have. `None` for `1,...`, which
    /// stands for the whole ring in any number of variables.
    pub fn embedding_dimension(&self) -> Option<usize> {
        self.values.get(1).and_then(|value| value.try_into().ok())
    }

    fn embedding_dimension_within(&self, variable_count: usize) -> Result<usize, Error> {
        let needed = self.embedding_dimension().unwrap_or(variable_count);
        if needed > variable_count {
            return Err(Error::Undefined(format!(
                "this is no Hilbert function in {variable_count} variables: its value in degree 1 is {needed}"
            )));
        }
        Ok(needed)
    }

    /// The values up to a degree `d + 1` in which they meet Macaulay's bound. An ideal has this function exactly when
    /// it has these values and no generator above the degree `d`, which is positive.
    pub(crate) fn determining_values(&self, variable_count: usize, budget: &Budget) -> Result<Vec<BigInt>, Error> {
        let (mut values, linear) = (self.values.clone(), self.embedding_dimension_within(variable_count)?);
        values.extend((values.len() == 1).then(|| &values[0] * linear));
        values.push(macaulay_bound(&values[values.len() - 1], values.len() - 1, budget)?);
        Ok(values)
    }

    /// The series, as pairs `(dimension, degree)` for terms `t^degree / (1 - t)^dimension`, with the dimensions positive
    /// and descending; and the value at 1 of the polynomial that remains.
    pub(crate) fn series(
        &self,
        variable_count: usize,
        budget: &Budget,
    ) -> Result<(Vec<(usize, usize)>, BigInt), Error> {
        let values = self.determining_values(variable_count, budget)?;
        let last = values.len() - 2;
        let pieces: Vec<(usize, usize)> =
            excesses(&values[last], last, budget)?.iter().map(|e| e + 1).zip(0..).collect();
        let covered: BigInt = pieces.iter().map(|&(dimension, degree)| term(dimension, last - degree)).sum();
        Ok((pieces, values[..=last].iter().sum::<BigInt>() - covered))
    }

    /// The lex segment ideal in `variable_count` variables whose quotient has this Hilbert function.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the variables are too few; or if the budget runs out.
    pub fn lex_ideal(&self, variable_count: usize, budget: &Budget) -> Result<WStableIdeal, Error> {
        let needed = self.embedding_dimension_within(variable_count)?;
        let mut degrees = self.below_bound.clone();
        degrees.extend((needed < variable_count).then_some(1));
        degrees.extend(self.values[0].is_zero().then_some(0));
        let members = |degree: Degree| {
            let outside = match usize::try_from(degree).ok().and_then(|degree| self.values.get(degree)) {
                Some(value) => value.clone(),
                // The search stops in the first degree that brings nothing new, and that is this one.
                None => macaulay_bound(&self.values[self.values.len() - 1], self.values.len() - 1, budget)?,
            };
            Ok(monomial_count(variable_count, degree, budget)? - outside)
        };
        lex_ideal_with(variable_count, &degrees, members, budget)
    }
}

impl FromStr for HilbertFunction {
    type Err = Error;

    /// Reads values such as `1,3,4,2`, `{1, 3, 4, 2}` or `1 3 4 ...`, and checks Macaulay's bound.
    fn from_str(text: &str) -> Result<Self, Error> {
        hilbert_function_within(text, &Budget::default())
    }
}

/// Reads a Hilbert function as `parse` does, and charges `budget` for what is out of proportion to the text.
pub fn hilbert_function_within(text: &str, budget: &Budget) -> Result<HilbertFunction, Error> {
    let invalid =
        || Error::Invalid(format!("`{text}` is no Hilbert function: write its values from degree 0, as 1,3,4,2"));
    let inside = |[open, close]: [char; 2]| text.trim().strip_prefix(open)?.strip_suffix(close);
    let list = [['(', ')'], ['[', ']'], ['{', '}']].into_iter().find_map(inside).unwrap_or(text).trim();
    let open_ended = list.strip_suffix("...").or_else(|| list.strip_suffix('…')).map(str::trim_end);
    let list = open_ended.map_or(list, |list| list.strip_suffix(',').unwrap_or(list));
    let entries: Vec<&str> =
        if list.contains(',') { list.split(',').collect() } else { list.split_whitespace().collect() };
    let value = |entry: &str| entry.trim().parse::<BigUint>().map(BigInt::from).map_err(|_| invalid());
    let mut values: Vec<BigInt> = entries.into_iter().map(value).collect::<Result<_, _>>()?;
    if values.is_empty() || list.contains('_') {
        return Err(invalid());
    }
    values.extend(open_ended.is_none().then_some(BigInt::ZERO));
    reading(text, budget, |budget| HilbertFunction::new(values, budget))
}

impl fmt::Display for HilbertFunction {
    /// Writes `1,3,4,2` or `1,3,4,...`, which [`FromStr`] reads back.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.values[0])?;
        self.values[1..].iter().filter(|value| !value.is_zero()).try_for_each(|value| write!(f, ",{value}"))?;
        if self.values.last().is_some_and(Zero::is_zero) { Ok(()) } else { f.write_str(",...") }
    }
}
