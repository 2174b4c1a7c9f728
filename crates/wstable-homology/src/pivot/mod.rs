//! The numerator of the Hilbert series of any monomial ideal, by Bigatti's pivot method.
//!
//! For a monomial `p`, the numerator of `I` is that of `I + (p)` plus `t^deg(p)` times that of `I : p`. If the
//! generators fall into parts that share no variable, it is the product of the numerators of the parts.

mod packed;
mod search;
mod split;
mod sum;

use wstable_core::internal::{cost, hold, lcm_of, spend};
use wstable_core::{Budget, Degree, Error, Exponent, Grading, MonomialList};

use self::packed::{Lanes, Packed, Wide};
use self::search::{Setting, TASK};
use self::sum::Terms;
use crate::polynomial::Polynomial;

/// The numerator of some minimal generators under `grading`, which belongs to their ring.
pub(crate) fn numerator(generators: &MonomialList, grading: &Grading, budget: &Budget) -> Result<Polynomial, Error> {
    let lcm = lcm_of(generators);
    let used: Vec<usize> = (0..lcm.len()).filter(|&k| lcm[k] > 0).collect();
    let degrees: Vec<u64> = used.iter().map(|&k| grading.as_slice()[k]).collect();
    let powers = used.iter().zip(&degrees).map(|(&k, &degree)| Degree::from(lcm[k]) * Degree::from(degree));
    let highest = powers.max().unwrap_or(0);

    let problem = Problem { generators, used: &used, degrees: &degrees, budget };
    let terms = match (lcm.iter().all(|&exponent| exponent <= 1), highest, used.len()) {
        (true, _, ..=64) => problem.solve::<[u64; 1]>(0),
        (true, _, ..=128) => problem.solve::<[u64; 2]>(0),
        (true, _, ..=512) => problem.solve::<[u64; 8]>(0),
        (true, ..) => problem.solve::<[u64; wstable_core::MAX_VARIABLES / 64]>(0),
        (_, ..=0xff, ..=16) => problem.solve::<Lanes<u8, 16>>(0),
        (_, ..=0xff, ..=32) => problem.solve::<Lanes<u8, 32>>(0),
        (_, ..=0xffff, ..=16) => problem.solve::<Lanes<u16, 16>>(0),
        (_, ..=0xffff, ..=32) => problem.solve::<Lanes<u16, 32>>(0),
        (_, ..=0xffff, ..=128) => problem.solve::<Lanes<u16, 128>>(0),
        _ => problem.solve::<Wide>(used.len() * size_of::<Degree>()),
    }?;
    Ok(Polynomial::from_terms(terms.iter().map(|(degree, c)| (*degree, c.to_big())).collect()))
}

struct Problem<'a> {
    generators: &'a MonomialList,
    /// The variables that occur, and their degrees.
    used: &'a [usize],
    degrees: &'a [u64],
    budget: &'a Budget,
}

impl Problem<'_> {
    /// Solves it with monomials of type `M`, each of which also owns `heap_bytes`.
    fn solve<M: Packed>(&self, heap_bytes: usize) -> Result<Terms, Error> {
        let Self { generators, used, degrees, budget } = *self;
        let monomial_bytes = size_of::<M>() + heap_bytes;
        hold(budget, generators.len(), monomial_bytes, TASK)?;
        spend(budget, generators.len(), cost::SCAN * used.len(), TASK)?;
        let mut powers: Vec<Degree> = Vec::with_capacity(used.len());
        let pack = |u: &[Exponent]| {
            powers.clear();
            powers.extend(used.iter().zip(degrees).map(|(&k, &degree)| Degree::from(u[k]) * Degree::from(degree)));
            M::pack(&powers)
        };
        let ideal: Vec<M> = generators.iter().map(pack).collect();
        let degrees = if degrees.iter().all(|&degree| degree == 1) { &[] } else { degrees };
        search::numerator(ideal, Setting { degrees, monomial_bytes, budget })
    }
}
