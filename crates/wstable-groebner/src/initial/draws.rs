//! Repeating a random computation until its answer can be trusted.
//!
//! A special prime or change of coordinates only lowers the ranks of matrices. So its initial ideal is less than the
//! generic one, in the sense of [`compare`], and the greatest ideal seen is the best guess.

use std::cmp::Ordering;

use fastrand::Rng;
use polycore::modp;
use rayon::prelude::*;
use wstable_core::internal::spend;
use wstable_core::{Budget, Error, Exponent, Exponents, MonomialIdeal};

use crate::polynomial::{PolynomialIdeal, TermOrder, residue};

/// The primes that stand in for the rationals. Below `2^22`, F4 adds a million products before it must reduce one.
const PRIMES: std::ops::Range<u64> = 1 << 21..1 << 22;

/// An ideal is trusted when it has been seen `k` times, where `p^k` reaches this.
const CONFIDENCE: u128 = 1 << 40;

/// Over the field of 101 elements, an ideal with 400 generators is still likely to be confirmed within so many draws.
const MAX_DRAWS: usize = 1000;

/// The greatest result of `draw`, once it has been seen often enough. Each draw gets a prime and its own generator.
///
/// The draws depend on the seed alone, and each round has as many as could still be needed, so neither the result
/// nor the work depends on the number of cores.
pub(super) fn greatest(
    ideal: &PolynomialIdeal,
    order: &TermOrder,
    seed: u64,
    budget: &Budget,
    draw: impl Fn(u64, Rng) -> Result<MonomialIdeal, Error> + Sync,
) -> Result<MonomialIdeal, Error> {
    let (declared, by_degree) = (ideal.characteristic().prime(), ideal.is_homogeneous());
    let needed = (CONFIDENCE - 1).ilog(declared.unwrap_or(PRIMES.start).into()) as usize + 1;
    let (mut random, mut primes) = (Rng::with_seed(seed), Vec::new());
    let (mut best, mut seen): (Option<MonomialIdeal>, usize) = (None, 0);
    while primes.len() < MAX_DRAWS {
        let mut round = Vec::new();
        for _ in seen..needed {
            let prime = declared.map_or_else(|| fresh_prime(ideal, &primes, &mut random, budget), Ok)?;
            primes.push(prime);
            round.push((prime, random.fork()));
        }
        let results: Vec<Result<MonomialIdeal, Error>> =
            round.into_par_iter().map(|(p, random)| draw(p, random)).collect();
        for result in results {
            let result = result?;
            match best.as_ref().map_or(Ordering::Greater, |best| compare(&result, best, order, by_degree)) {
                Ordering::Greater => (best, seen) = (Some(result), 1),
                Ordering::Equal => seen += 1,
                Ordering::Less => {}
            }
        }
        if let Some(trusted) = best.take_if(|_| seen >= needed) {
            return Ok(trusted);
        }
    }
    Err(Error::Undefined(format!(
        "{MAX_DRAWS} random draws did not agree; try another seed, or a larger characteristic"
    )))
}

/// A prime that has not been `used`, and divides no coefficient.
fn fresh_prime(ideal: &PolynomialIdeal, used: &[u64], random: &mut Rng, budget: &Budget) -> Result<u64, Error> {
    let coefficients = || ideal.generators().flatten().map(|(coefficient, _)| coefficient);
    let steps: u64 = coefficients().map(|coefficient| 30 + coefficient.bits() / 8).sum();
    loop {
        let candidate = random.u64(PRIMES);
        if modp::is_prime(candidate) {
            spend(budget, steps + 1000, 1, "finding a prime that divides no coefficient")?;
            if !used.contains(&candidate) && coefficients().all(|coefficient| residue(coefficient, candidate) != 0) {
                return Ok(candidate);
            }
        }
    }
}

/// Of two initial ideals, the less generic holds the least monomial that is in only one: more monomials below it
/// were dependent. If the ideal is homogeneous, a rank can also drop in the ideal itself, so `by_degree` looks at the
/// first degree in which they differ, and first at how many generators it has.
fn compare(a: &MonomialIdeal, b: &MonomialIdeal, order: &TermOrder, by_degree: bool) -> Ordering {
    let degree = |u: &[Exponent]| if by_degree { u.total_degree() } else { 0 };
    let [only_a, only_b] = [(a, b), (b, a)]
        .map(|(ours, theirs)| ours.generators().iter().filter(|u| !theirs.contains(u)).collect::<Vec<&[Exponent]>>());
    let Some(first) = only_a.iter().chain(&only_b).map(|u| degree(u)).min() else { return Ordering::Equal };
    let [only_a, only_b] =
        [only_a, only_b].map(|only| only.into_iter().filter(|u| degree(u) == first).collect::<Vec<&[Exponent]>>());
    let by_count = if by_degree { only_a.len().cmp(&only_b.len()) } else { Ordering::Equal };
    let marked = only_a.iter().map(|u| (u, Ordering::Less)).chain(only_b.iter().map(|u| (u, Ordering::Greater)));
    by_count.then(marked.min_by(|x, y| order.compare(x.0, y.0)).map_or(Ordering::Equal, |(_, verdict)| verdict))
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use wstable_core::Variables;

    use super::*;
    use crate::polynomial::Characteristic;

    fn ideal(text: &str) -> MonomialIdeal {
        Variables::standard(3).unwrap().parse_ideal(text).unwrap()
    }

    #[test]
    fn special_draws_are_less_than_the_generic_one() {
        let (generic, revlex) = (ideal("x^2, x*y, y^3"), TermOrder::revlex());
        for special in ["x^2, y^2", "x^2, x*y", "x^2", "x^2, x*y, y^2*z", "0"] {
            assert_eq!(compare(&ideal(special), &generic, &revlex, true), Ordering::Less, "{special}");
            assert_eq!(compare(&generic, &ideal(special), &revlex, true), Ordering::Greater, "{special}");
        }
        // Three points of the plane, and three on a line.
        assert_eq!(compare(&ideal("x, y^3"), &ideal("x^2, x*y, y^2"), &revlex, false), Ordering::Less);
    }

    #[test]
    fn the_greatest_ideal_is_seen_as_often_as_the_prime_demands() {
        for (characteristic, needed) in [(0, 2), (101, 7), (32003, 3), ((1 << 61) - 1, 1)] {
            let input = PolynomialIdeal::new(3, Characteristic::new(characteristic).unwrap(), []).unwrap();
            let (draws, special) = (AtomicUsize::new(0), needed - 1);
            let draw = |_, _| Ok(ideal(if draws.fetch_add(1, Relaxed) < special { "y" } else { "x" }));
            assert_eq!(greatest(&input, &TermOrder::revlex(), 0, &Budget::default(), draw), Ok(ideal("x")));
            assert_eq!(draws.into_inner(), special + needed);
        }
    }
}
