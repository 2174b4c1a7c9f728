//! From an ideal to its table, over a prime field or the rationals.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigUint;
use wstable_core::internal::{BIG_OPERATION_STEPS, hold, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Grading};
use wstable_homology::internal::table_of;
use wstable_homology::{BettiTable, HilbertSeries};

use super::TASK;
use super::coordinates::Coordinates;
use super::section::{Sections, section};
use super::table::{Choice, Table};
use crate::basis::Basis;
use crate::field::Field;
use crate::initial::{Draw, Evidence, KeptBasis, agreed, first_field, reduce};
use crate::polynomial::{PolynomialIdeal, TermOrder};

/// The primes that stand in for the rationals. They are small enough for the dense ranks to be taken in doubles.
const PRIMES: Range<u64> = 1 << 21..1 << 22;

impl PolynomialIdeal {
    /// The graded Betti numbers of the quotient, and what they rest on.
    ///
    /// In a prime characteristic they are exact, whatever `seed` is. Over the rationals they are computed modulo random
    /// primes until two or more in a row agree, unless the generators are seen to be a regular sequence. It uses all cores.
    ///
    /// # Errors
    /// [`Error::Undefined`] if a generator is not homogeneous in `grading`; if that belongs to another ring; or if the
    /// budget runs out.
    ///
    /// # Examples
    /// ```
    /// use wstable_groebner::{Budget, Characteristic, Grading, PolynomialIdeal};
    ///
    /// // x^2 - y^2 and x*y, modulo 7
    /// let squares = vec![(1.into(), [2, 0].into()), ((-1).into(), [0, 2].into())];
    /// let ideal = PolynomialIdeal::new(2, Characteristic::new(7)?, [squares, vec![(1.into(), [1, 1].into())]])?;
    /// let (table, evidence) = ideal.betti_table(&Grading::standard(2)?, 0, &Budget::default())?;
    /// assert_eq!(table.totals(), [1u8, 2, 1].map(Into::into));
    /// assert!(evidence.is_exact());
    /// # Ok::<(), wstable_groebner::Error>(())
    /// ```
    pub fn betti_table(&self, grading: &Grading, seed: u64, budget: &Budget) -> Result<(BettiTable, Evidence), Error> {
        betti_table_keeping(self, grading, (seed, Choice::Cheaper), &KeptBasis::default(), budget)
    }
}

/// As [`PolynomialIdeal::betti_table`], with the Gröbner basis taken from `kept` or left there.
pub fn betti_table_keeping(
    ideal: &PolynomialIdeal,
    grading: &Grading,
    (seed, choice): (u64, Choice),
    kept: &KeptBasis,
    budget: &Budget,
) -> Result<(BettiTable, Evidence), Error> {
    if let Some(position) = ideal.inhomogeneous_generator(grading)? {
        return Err(Error::Undefined(format!(
            "generator {} is not homogeneous for the degrees {grading}",
            position + 1
        )));
    }
    let order = if ideal.is_homogeneous() { TermOrder::revlex() } else { TermOrder::revlex_in(grading.clone()) };
    let used = ideal.used_variables();
    if choice == Choice::Cheaper
        && (ideal.has_coprime_leads(&order) || is_dense_and_regular(ideal, &used, seed, budget)?)
    {
        return Ok((koszul_table(ideal, grading, budget)?, Evidence::Exact));
    }
    let problem = Problem { ideal, grading, used: &used, choice, budget };
    let draw = |field: Field, mut random: Rng, lane: &Budget| {
        let basis = ideal.basis_over(field, &order, Some(&mut random), lane)?;
        Ok(Some(Draw { answer: Problem { budget: lane, ..problem }.table(&basis, random)?, special: 0 }))
    };
    Ok(match kept.exact_basis(ideal, &order, budget)? {
        Some(basis) => (problem.table(&basis, Rng::with_seed(seed))?, Evidence::Exact),
        None => (agreed(ideal, seed, PRIMES, budget, TASK, draw)?, Evidence::Primes),
    })
}

/// Whether the generators are dense forms that are proved to be a regular sequence, by a section on which they are
/// Artinian. That is far cheaper than their Gröbner basis. What holds modulo any prime holds over the rationals.
fn is_dense_and_regular(ideal: &PolynomialIdeal, used: &[usize], seed: u64, budget: &Budget) -> Result<bool, Error> {
    let size = ideal.generators().len();
    if size >= used.len() || !ideal.is_homogeneous() || ideal.generators().any(|terms| terms.len() < 2 * used.len()) {
        return Ok(false);
    }
    let (field, mut random) = first_field(ideal, seed, budget)?;
    let found = section(&reduce(ideal, field, used, budget)?, size, field, &mut random, budget)?;
    Ok(found.is_some_and(|(_, series)| series.dimension() == Some(0)))
}

/// The table of generators that are a regular sequence, or have a unit among them.
fn koszul_table(ideal: &PolynomialIdeal, grading: &Grading, budget: &Budget) -> Result<BettiTable, Error> {
    let mut numbers: BTreeMap<(usize, Degree), BigUint> = BTreeMap::from([((0, 0), 1_u8.into())]);
    for (position, terms) in ideal.generators().enumerate() {
        let degree = grading.degree(&terms[0].1)?;
        if degree == 0 {
            return Ok(table_of([]));
        }
        hold(budget, numbers.len(), 4 * (size_of::<(Degree, Degree, BigUint)>() + position / 8), TASK)?;
        spend(budget, numbers.len(), 4 * BIG_OPERATION_STEPS + position / 16, TASK)?;
        for ((step, lower), count) in numbers.clone() {
            *numbers.entry((step + 1, lower + degree)).or_default() += count;
        }
    }
    Ok(table_of(numbers.into_iter().map(|((step, degree), count)| (step, degree, count))))
}

struct Problem<'a> {
    ideal: &'a PolynomialIdeal,
    grading: &'a Grading,
    used: &'a [usize],
    choice: Choice,
    budget: &'a Budget,
}

impl Problem<'_> {
    /// The table over the field of `basis`, which is in the used variables.
    fn table(&self, basis: &Basis, random: Rng) -> Result<BettiTable, Error> {
        let Self { ideal, used, choice, budget, .. } = *self;
        let grading = Grading::new(used.iter().map(|&k| self.grading.as_slice()[k]).collect::<Vec<u64>>())?;
        let initial = ideal_within(&basis.leads()?, budget)?;
        let series = HilbertSeries::of_monomial_ideal(&initial, &basis.ring.grading, budget)?;
        let Some(codimension) = series.dimension().map(|dimension| used.len() - dimension) else {
            return Ok(table_of([]));
        };
        if codimension == ideal.generators().len() && choice == Choice::Cheaper {
            return koszul_table(ideal, self.grading, budget);
        }
        // Linear forms are homogeneous only if the degrees are equal. And a stable ideal is as good as a gin.
        let unit = grading.as_slice()[0];
        let is_level = grading.as_slice().iter().all(|&degree| degree == unit);
        let (grading, unit) = if is_level { (Grading::standard(used.len())?, unit) } else { (grading, 1) };
        let has_use = is_level && (choice == Choice::Section || !initial.is_stable());
        let generators = reduce(ideal, basis.ring.field, used, budget)?;
        let search = has_use.then(|| Sections::new(&generators, basis.ring.field, &series, random));
        let numbers =
            Table::new(Coordinates::new(basis, &grading, budget)?, search, codimension, choice, budget)?.numbers()?;
        Ok(table_of(
            numbers.into_iter().map(|((degree, step), count)| (step, degree * Degree::from(unit), count.into())),
        ))
    }
}
