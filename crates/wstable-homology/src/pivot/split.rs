//! The ways to make an ideal smaller: by a pivot, by a generator, and into parts that share no variable.
//!
//! An ideal is the list of its minimal generators. Each function adds the monomials that it looks at to `visits`.

use std::cmp::Reverse;

use wstable_core::internal::check_cancelled;
use wstable_core::{Budget, Error};

use super::packed::Packed;

/// A scan of so many monomials is long enough to look at the budget first.
const LONG_SCAN: usize = 256;

/// Replaces `I` by `I + (p)`, and returns `p` and `I : p`. Some variable must occur in two generators.
///
/// The pivot `p` is the lower median power of the most frequent variable. A power of a variable in `I` is above all
/// its other powers, so `p` is not in `I`.
pub(super) fn pivot<M: Packed>(ideal: &mut Vec<M>, visits: &mut u64, budget: &Budget) -> Result<(M, Vec<M>), Error> {
    let variable = M::most_frequent_variable(ideal);
    let absent = M::Level::default();
    let mut having: Vec<(M::Level, usize)> = Vec::with_capacity(ideal.len());
    having.extend(ideal.iter().map(|u| u.level(variable)).zip(0..).filter(|&(level, _)| level > absent));
    having.sort_unstable_by_key(|&(level, _)| Reverse(level));
    let median = having[having.len() / 2].0;
    let pivot = ideal[0].power(variable, median);
    let (keeping, losing) = having.split_at(having.partition_point(|&(level, _)| level > median));

    // Only a generator that loses the variable can come to divide another, and only one that had less of it.
    let mut colon: Vec<M> = Vec::with_capacity(ideal.len());
    for same_level in losing.chunk_by(|a, b| a.0 == b.0) {
        let higher = colon.len();
        for &(_, index) in same_level {
            push_unless_divided(ideal[index].colon(&pivot), &mut colon, higher, budget)?;
        }
    }
    let divisors = colon.len();
    for u in ideal.iter().filter(|u| u.level(variable) == absent) {
        push_unless_divided(u.clone(), &mut colon, divisors, budget)?;
    }
    colon.extend(keeping.iter().map(|&(_, index)| ideal[index].colon(&pivot)));
    *visits += (ideal.len() - keeping.len()) as u64 * divisors as u64 / 2 + 12 * ideal.len() as u64;

    ideal.retain(|u| u.level(variable) < median);
    ideal.push(pivot.clone());
    Ok((pivot, colon))
}

/// The least common multiple of the generators, if there are any.
pub(super) fn lcm<M: Packed>(ideal: &[M]) -> Option<M> {
    ideal.iter().cloned().reduce(|all, u| all.lcm(&u))
}

/// `I : u`.
pub(super) fn colon<M: Packed>(ideal: &[M], u: &M, visits: &mut u64) -> Vec<M> {
    *visits += ideal.len() as u64 * (ideal.len() as u64 + 4);
    let mut colon: Vec<M> = Vec::with_capacity(ideal.len());
    for quotient in ideal.iter().map(|generator| generator.colon(u)) {
        if !colon.iter().any(|divisor| divisor.divides(&quotient)) {
            colon.retain(|multiple| !quotient.divides(multiple));
            colon.push(quotient);
        }
    }
    colon
}

#[inline]
fn push_unless_divided<M: Packed>(u: M, list: &mut Vec<M>, among: usize, budget: &Budget) -> Result<(), Error> {
    if among >= LONG_SCAN {
        check_cancelled(budget)?;
    }
    if !list[..among].iter().any(|divisor| divisor.divides(&u)) {
        list.push(u);
    }
    Ok(())
}

/// Sorts the generators into parts that share no variable. Returns where each ends, or nothing if there is only one.
///
/// That takes quadratic time, so the visits of each scan go to `charge` before it is made.
pub(super) fn parts<M: Packed>(
    ideal: &mut [M],
    mut charge: impl FnMut(u64) -> Result<(), Error>,
) -> Result<Vec<usize>, Error> {
    let (mut ends, mut end) = (Vec::new(), 0);
    while let Some(mut variables) = ideal.get(end).cloned() {
        let mut settled = end;
        end += 1;
        while settled < end {
            settled = end;
            charge(2 * (ideal.len() - settled) as u64)?;
            for index in settled..ideal.len() {
                if ideal[index].shares_a_variable_with(&variables) {
                    variables = variables.lcm(&ideal[index]);
                    if index > end {
                        ideal.swap(index, end);
                    }
                    end += 1;
                }
            }
        }
        if end < ideal.len() || !ends.is_empty() {
            ends.push(end);
        }
    }
    Ok(ends)
}
