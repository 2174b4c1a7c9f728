//! Ordinary and symbolic powers of monomial ideals.

use wstable_combinatorics::Primes;
use wstable_core::internal::{Meter, cost, foresee, ideal_of_minimal, localised, spend, to_exponent};
use wstable_core::{Budget, Error, Monomial, MonomialIdeal, MonomialList};

const TASK: &str = "the power";

fn unit(count: usize) -> Result<MonomialIdeal, Error> {
    Ok(MonomialIdeal::new(MonomialList::from_rows(count, [Monomial::one(count)])?))
}

/// The ordinary power.
pub fn monomial_power(ideal: &MonomialIdeal, exponent: u32, budget: &Budget) -> Result<MonomialIdeal, Error> {
    let (generators, count) = (ideal.generators(), ideal.variable_count());
    if generators.len() <= 1 && exponent > 0 {
        let flat = generators.as_flat().iter().map(|&own| to_exponent(u64::from(own) * u64::from(exponent), TASK));
        return Ok(MonomialIdeal::new(MonomialList::from_flat(
            count,
            generators.len(),
            flat.collect::<Result<_, _>>()?,
        )?));
    }
    // Each power has more generators than the one before.
    foresee(budget, u64::from(exponent).pow(2), cost::SIFT_MONOMIAL.of(count), TASK)?;
    (0..exponent).try_fold(unit(count)?, |power, _| power.product(ideal, budget))
}

/// The intersection of the powers of `ideal` in its localisations at its `primes`, or at the minimal ones alone.
pub fn symbolic_power(
    ideal: &MonomialIdeal,
    primes: &Primes,
    (exponent, only_minimal): (u32, bool),
    budget: &Budget,
) -> Result<MonomialIdeal, Error> {
    let (count, taken) = (ideal.variable_count(), primes.iter().filter(|prime| prime.is_minimal() || !only_minimal));
    let primes = Vec::from_iter(taken.map(|prime| Vec::from_iter(prime.variables())));
    if ideal.generators().len() <= 1 || exponent == 0 {
        return monomial_power(ideal, exponent, budget);
    } else if ideal.generators().as_flat().iter().all(|&own| own <= 1) {
        return ideal_of_minimal(&Covers::new(count, &primes, exponent).list(budget)?, budget);
    }
    // What a prime asks, any that contains it asks too.
    spend(budget, primes.len() as u128 * primes.len() as u128, cost::NODE, TASK)?;
    let is_inside =
        |small: &[usize], large: &[usize]| small.len() < large.len() && small.iter().all(|k| large.contains(k));
    let mut largest = primes.iter().filter(|prime| !primes.iter().any(|other| is_inside(prime, other)));
    largest.try_fold(unit(count)?, |all, prime| {
        all.intersection(&monomial_power(&localised(ideal, prime, budget)?, exponent, budget)?, budget)
    })
}

/// The search for the least monomials that have at least the degree `exponent` in the variables of each prime.
///
/// It takes a prime that is short of that, and raises each of its variables in turn, while those before stay as they are.
/// In a least monomial, each variable that occurs is in a prime with no degree to spare.
struct Covers<'a> {
    primes: &'a [Vec<usize>],
    exponent: u64,
    /// For each variable, the primes that have it, and how many of those have no degree to spare.
    containing: Vec<Vec<usize>>,
    tight: Vec<usize>,
    monomial: Monomial,
    degrees: Vec<u64>,
    /// For each variable, the depth at which it was told to stay, or 0.
    frozen: Vec<usize>,
}

impl<'a> Covers<'a> {
    fn new(count: usize, primes: &'a [Vec<usize>], exponent: u32) -> Self {
        let mut containing = vec![Vec::new(); count];
        for (number, prime) in primes.iter().enumerate() {
            prime.iter().for_each(|&variable| containing[variable].push(number));
        }
        let (tight, degrees) = (containing.iter().map(Vec::len).collect(), vec![0; primes.len()]);
        let (monomial, frozen) = (Monomial::one(count), vec![0; count]);
        Self { primes, exponent: exponent.into(), containing, tight, monomial, degrees, frozen }
    }

    /// Raises or lowers `variable` by 1, and gives the steps that this took.
    fn shift(&mut self, variable: usize, is_raised: bool) -> usize {
        let (change, mut steps) = (if is_raised { 1 } else { -1 }, 0);
        self.monomial[variable] = self.monomial[variable].strict_add_signed(change);
        for &prime in &self.containing[variable] {
            let before = self.degrees[prime];
            self.degrees[prime] = before.strict_add_signed(change.into());
            if before.min(self.degrees[prime]) == self.exponent {
                steps += self.primes[prime].len();
                self.primes[prime]
                    .iter()
                    .for_each(|&k| self.tight[k] = if is_raised { self.tight[k] - 1 } else { self.tight[k] + 1 });
            }
        }
        cost::TEST * (steps + self.containing[variable].len())
    }

    fn list(mut self, budget: &Budget) -> Result<MonomialList, Error> {
        let (count, mut meter) = (self.monomial.len(), Meter::new(budget, 0, TASK));
        // Each level has its prime, and how many of the variables of that have had their turn.
        let (mut found, mut path) = (MonomialList::new(count)?, Vec::<(usize, usize)>::new());
        loop {
            meter.charge(cost::NODE + cost::SCAN * (count + self.primes.len()))?;
            meter.hold(found.as_flat().len() + path.len(), 4 * cost::WORD_BYTES)?;
            if self.monomial.iter().zip(&self.tight).all(|(&exponent, &tight)| exponent == 0 || tight > 0) {
                let short = (0..self.primes.len()).filter(|&prime| self.degrees[prime] < self.exponent);
                let choices = |&prime: &usize| self.primes[prime].iter().filter(|&&k| self.frozen[k] == 0).count();
                match short.inspect(|&prime| meter.count(self.primes[prime].len())).min_by_key(choices) {
                    Some(prime) => path.push((prime, 0)),
                    None => found.push(&self.monomial)?,
                }
            }
            loop {
                let depth = path.len();
                let Some((prime, turns)) = path.last_mut() else { return meter.settle().map(|()| found) };
                let variables = &self.primes[*prime];
                if let Some(&last) = variables[..*turns].last() {
                    meter.count(self.shift(last, false));
                    self.frozen[last] = depth;
                }
                if let Some(next) = (*turns..variables.len()).find(|&at| self.frozen[variables[at]] == 0) {
                    *turns = next + 1;
                    meter.count(self.shift(variables[next], true));
                    break;
                }
                self.frozen.iter_mut().filter(|level| **level == depth).for_each(|level| *level = 0);
                path.pop();
            }
        }
    }
}
