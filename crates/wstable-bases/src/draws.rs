//! Repeating a random computation until its answer can be trusted.
//!
//! A draw from a field of `q` elements goes wrong with a chance of at most `D / q`, where `D` is the degree of a
//! polynomial that vanishes at the special draws (Schwartz and Zippel). An answer is trusted when all the last draws
//! gave it, and the product of their chances is small. Answers are never ranked, so a wrong one gains nothing by
//! looking generic.

use std::ops::Range;

use fastrand::Rng;
use polycore::modp;
use wstable_combinatorics::internal::words;
use wstable_core::internal::{cost, side_by_side, spend};
use wstable_core::{Budget, Error};
use wstable_linear::internal::Field;
use wstable_ring::internal::{Polynomials, residue};

use crate::means::Means;

/// An answer is trusted at these odds against its being wrong.
const ODDS: u128 = 1_000_000_000;

/// The first draws come from a field at least this large. For most ideals two of them are then enough.
const FIRST_SIZE: u128 = 1 << 28;

/// The primes that stand in for the rationals. The short ones are several times faster, and serve while they are
/// `SHORT_MARGIN` times the degree `D`.
pub(crate) const SHORT_PRIMES: Range<u64> = 3 << 29..1 << 31;
const LONG_PRIMES: Range<u64> = 1 << 61..1 << 62;
const SHORT_MARGIN: u128 = 64;

/// Each round has two draws, whatever the number of cores, so neither the answer nor the work depends on that.
pub(crate) const MAX_ROUNDS: u64 = 50;

/// What one draw gave.
pub(crate) struct Draw<T> {
    pub(crate) answer: T,
    /// The degree `D`.
    pub(crate) special: u128,
}

/// The last draws, which agree.
struct Streak<T> {
    answer: T,
    draws: usize,
    odds: u128,
}

/// The result of `draw`, once it can be trusted. A draw that is seen to be special gives `None`.
///
/// A draw is handed the budget that it must use, and a refusal calls them all `task`. Any `first` one is made already.
pub(crate) fn agreed<T: PartialEq + Send>(
    mut fields: Fields<'_>,
    mut first: Option<(Field, Option<Draw<T>>)>,
    budget: &Budget,
    task: &'static str,
    draw: impl Fn(Field, Rng, &Budget) -> Result<Option<Draw<T>>, Error> + Sync,
) -> Result<T, Error> {
    let (mut streak, mut special, mut size): (Option<Streak<T>>, u128, u128) = (None, fields.unlucky, FIRST_SIZE);
    for _ in 0..MAX_ROUNDS {
        let foreseen = special;
        let round = (usize::from(first.is_some())..2).map(|_| fields.next(special, size, budget));
        let round: Vec<(Field, Rng)> = round.collect::<Result<_, _>>()?;
        let run = |(field, random), lane: &Budget| Ok((field, draw(field, random, lane)?));
        for (field, result) in first.take().into_iter().chain(side_by_side(round, budget, task, run)?) {
            let Some(Draw { answer, special: degree }) = result else {
                (streak, size) = (None, size.saturating_mul(256));
                continue;
            };
            special = special.max(degree.saturating_add(fields.unlucky));
            // Where no field is large enough for the bound to say anything, a draw counts as the toss of a coin.
            let odds = (field.size() / special.max(1)).max(if special == foreseen { 2 } else { 1 });
            streak = Some(match streak {
                Some(before) if before.answer == answer => {
                    Streak { answer, draws: before.draws + 1, odds: before.odds.saturating_mul(odds) }
                }
                _ => Streak { answer, draws: 1, odds },
            });
        }
        match streak {
            Some(Streak { answer, draws: 2.., odds: ODDS.. }) => return Ok(answer),
            Some(Streak { odds, .. }) => size = size.max(special.saturating_mul((ODDS / odds).isqrt() + 1)),
            None => {}
        }
    }
    Err(Error::Inconclusive)
}

/// The fields to draw from: extensions of the ideal's own, or for the rationals a new prime each time.
pub(crate) struct Fields<'a> {
    ideal: &'a Polynomials,
    chosen: &'a [u64],
    random: Rng,
    short_primes: Range<u64>,
    used: Vec<u64>,
    /// What the primes that divide a determinant of the coefficients add to the degree `D`.
    unlucky: u128,
}

impl<'a> Fields<'a> {
    /// The draws depend on the ideal as well as on the seed, so that no input can be fitted to them.
    pub(crate) fn new(ideal: &'a Polynomials, means: &'a Means, short_primes: Range<u64>) -> Self {
        let mut state = means.seed;
        let mut mix = |word: u64| state = Rng::with_seed(state).u64(..) ^ word;
        for (coefficient, u) in ideal.generators().flatten() {
            coefficient.iter_u64_digits().chain([coefficient.sign() as u64]).for_each(&mut mix);
            u.iter()
                .zip(0_u64..)
                .filter(|(e, _)| **e > 0)
                .for_each(|(&e, position)| mix(position << 32 | u64::from(e)));
        }
        // A number of b bits has at most b / 30 prime factors in the range, where one number in 22 is prime.
        let bits = ideal.generators().map(|terms| terms.iter().map(|term| term.0.bits()).max().unwrap_or(0));
        let unlucky = if ideal.characteristic().prime().is_none() { 3 * bits.map(u128::from).sum::<u128>() } else { 0 };
        let (chosen, random) = (&means.first_primes, Rng::with_seed(Rng::with_seed(state).u64(..)));
        Self { ideal, chosen, random, short_primes, used: Vec::new(), unlucky }
    }

    /// The ideal's own prime field, or one modulo a new prime, and the draws that go with it.
    pub(crate) fn next_prime_field(&mut self, budget: &Budget) -> Result<(Field, Rng), Error> {
        self.next(self.unlucky, 0, budget)
    }

    /// How many draws from fields like this must agree.
    pub(crate) fn draws_needed(&self, field: Field) -> u64 {
        let odds = (field.size() / self.unlucky.max(1)).max(2);
        u64::from((ODDS - 1).ilog(odds) + 1).next_multiple_of(2)
    }

    /// Never draws the prime of `field`.
    pub(crate) fn avoid(&mut self, field: Field) {
        self.used.push(field.characteristic());
    }

    /// A field for a draw of degree `special`, with at least `size` elements if it is an extension.
    fn next(&mut self, special: u128, size: u128, budget: &Budget) -> Result<(Field, Rng), Error> {
        let field = match self.ideal.characteristic().prime() {
            Some(prime) => Field::extension(prime, size, &mut self.random),
            None if special < u128::from(self.short_primes.start) / SHORT_MARGIN => {
                self.fresh_prime(self.short_primes.clone(), budget)?
            }
            None => self.fresh_prime(LONG_PRIMES, budget)?,
        };
        Ok((field, self.random.fork()))
    }

    /// The field of a prime that has not been used, and divides no coefficient.
    fn fresh_prime(&mut self, range: Range<u64>, budget: &Budget) -> Result<Field, Error> {
        let coefficients = || self.ideal.generators().flatten().map(|(coefficient, _)| coefficient);
        let steps: u64 = coefficients()
            .map(|coefficient| cost::NODE + cost::BIG_WORD * words(coefficient.bits()))
            .map(|steps| steps as u64)
            .sum();
        while let Some(&prime) = self.chosen.split_off_first() {
            if !self.used.contains(&prime) {
                self.used.push(prime);
                return Ok(Field::prime(prime));
            }
        }
        loop {
            let candidate = self.random.u64(range.clone());
            if modp::is_prime(candidate) && !self.used.contains(&candidate) {
                spend(budget, steps + cost::SET_UP as u64, 1, "finding a prime that divides no coefficient")?;
                if coefficients().all(|coefficient| residue(coefficient, candidate) != 0) {
                    self.used.push(candidate);
                    return Ok(Field::prime(candidate));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use wstable_core::{Characteristic, MonomialIdeal, Variables};

    use super::*;

    fn ideal(text: &str) -> MonomialIdeal {
        Variables::standard(3).unwrap().parse_ideal(text).unwrap()
    }

    /// The answer and the sizes of the fields, when the first draws give these ideals and all later ones give `x`.
    fn outcome(characteristic: u64, special: u128, first: &[Option<&str>]) -> (MonomialIdeal, Vec<u128>) {
        let input = Polynomials::new(3, Characteristic::new(characteristic).unwrap(), []).unwrap();
        let sizes = Mutex::new(Vec::new());
        let draw = |field: Field, _, _: &Budget| {
            let mut sizes = sizes.lock().unwrap();
            sizes.push(field.size());
            let text = first.get(sizes.len() - 1).copied().unwrap_or(Some("x"));
            Ok(text.map(|text| Draw { answer: ideal(text), special }))
        };
        let means = Means::default();
        (
            agreed(Fields::new(&input, &means, SHORT_PRIMES), None, &Budget::default(), "a test", draw).unwrap(),
            sizes.into_inner().unwrap(),
        )
    }

    #[test]
    fn the_chances_of_the_draws_multiply_to_less_than_one_in_a_billion() {
        for characteristic in [0, 2, 3, 101, 32003, (1 << 61) - 1] {
            for special in [1, 1000, 1 << 22, 1 << 30, 1 << 40] {
                let sizes = outcome(characteristic, special, &[]).1;
                let counted = sizes.iter().filter(|&&size| size > special);
                let chance: f64 = counted.map(|&size| special as f64 / size as f64).product();
                assert!(chance <= 1e-9 && sizes.len() >= 2, "{characteristic} {special} {sizes:?}");
            }
        }
    }

    #[test]
    fn an_unlucky_draw_neither_wins_nor_stalls() {
        for first in [&[Some("1")][..], &[Some("x"), Some("y")], &[None, Some("y")], &[Some("x, y"), Some("x^2")]] {
            for characteristic in [0, 7] {
                let (answer, sizes) = outcome(characteristic, 10, first);
                assert_eq!((answer, sizes.len()), (ideal("x"), 4));
            }
        }
    }

    /// The ideal of `x + coefficient * y`, over the rationals.
    fn line(coefficient: i32) -> Polynomials {
        let terms = vec![(1.into(), [1, 0].into()), (coefficient.into(), [0, 1].into())];
        Polynomials::new(2, Characteristic::ZERO, [terms]).unwrap()
    }

    #[test]
    fn each_modulus_is_a_new_prime_that_divides_no_coefficient() {
        let (input, means, budget) = (line(101 * 109), Means::default(), Budget::default());
        let mut fields = Fields::new(&input, &means, 100..128);
        let mut primes = [(); 4].map(|()| fields.next(0, 0, &budget).unwrap().0.size());
        primes.sort_unstable();
        assert_eq!(primes, [103, 107, 113, 127]);
    }

    #[test]
    fn the_fields_have_the_sizes_that_the_manual_gives() {
        let bits = |characteristic, special| -> Vec<u32> {
            outcome(characteristic, special, &[]).1.iter().map(|size| size.ilog2() + 1).collect()
        };
        assert_eq!([bits(0, 1000), bits(2, 1000)], [[31, 31], [29, 29]]);
        // The degree of the special draws is known only after the first two.
        assert_eq!(bits(0, 1 << 26), [31, 31, 62, 62]);
        assert_eq!(bits(2, 1 << 20).len(), 4);
    }

    #[test]
    fn the_primes_depend_on_the_input_and_the_seed() {
        let prime = |coefficient: i32, seed: u64| {
            Fields::new(&line(coefficient), &Means::seeded(seed), SHORT_PRIMES)
                .next(0, 0, &Budget::default())
                .unwrap()
                .0
                .size()
        };
        let primes =
            std::collections::BTreeSet::from([prime(1, 0), prime(2, 0), prime(-1, 0), prime(1, 1), prime(1, 0)]);
        assert_eq!(primes.len(), 4);
    }
}
