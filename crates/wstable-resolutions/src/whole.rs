//! From an ideal to its table, over a prime field or the rationals.

use std::collections::BTreeMap;
use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigUint;
use wstable_bases::internal::{Basis, KeptBasis, Means, Sections, Study, has_coprime_leads, is_dense_and_regular};
use wstable_core::internal::{cost, hold, ideal_within, spend};
use wstable_core::{Budget, Degree, Error, Grading};
use wstable_homology::internal::{Cut, table_of};
use wstable_homology::{BettiTable, HilbertSeries};
use wstable_ring::internal::{Argument, Polynomials, Support, Term};

use crate::TASK;
use crate::coordinates::Coordinates;
use crate::proof::prove;
use crate::routes::{Choice, Routes};
use crate::table::{self, Found};

/// The primes that stand in for the rationals. They are small enough for the dense ranks to be taken in doubles.
const PRIMES: Range<u64> = 1 << 21..1 << 22;

/// The table of the quotient, with the Gröbner basis taken from `kept` or left there.
pub fn betti_table(
    ideal: &Polynomials,
    grading: &Grading,
    (means, choice): (&Means, Choice),
    kept: &KeptBasis,
    budget: &Budget,
) -> Result<(BettiTable, Support), Error> {
    table_within(ideal, grading, (means, choice, Cut::WHOLE), kept, budget)
}

/// What `cut` keeps of that table.
pub fn table_within(
    ideal: &Polynomials,
    grading: &Grading,
    (means, choice, cut): (&Means, Choice, Cut),
    kept: &KeptBasis,
    budget: &Budget,
) -> Result<(BettiTable, Support), Error> {
    if let Some(position) = ideal.inhomogeneous_generator(grading)? {
        return Err(Error::Undefined(format!(
            "generator {} is not homogeneous for the degrees {grading}",
            position + 1
        )));
    }
    // The rows up to K need only the generators up to degree K + 1, and the basis for the cells of one more row.
    let early: (Polynomials, KeptBasis);
    let (ideal, kept) = if cut.rows == Degree::MAX {
        (ideal, kept)
    } else {
        let is_early = |terms: &&[Term]| grading.degree(&terms[0].1).is_ok_and(|degree| degree <= cut.rows + 1);
        let generators = ideal.generators().filter(is_early).map(<[Term]>::to_vec);
        let top = cut.rows + 2;
        early = (Polynomials::new(ideal.variable_count(), ideal.characteristic(), generators)?, KeptBasis::up_to(top));
        (&early.0, &early.1)
    };
    let order = ideal.cheapest_order(grading);
    if (choice == Choice::Cheaper || ideal.generators().len() == 0) && has_coprime_leads(ideal, &order) {
        return Ok((cut.of(koszul_table(ideal, grading, budget)?), Argument::CoprimeLeads.into()));
    } else if choice == Choice::Cheaper && cut.rows == Degree::MAX && is_dense_and_regular(ideal, means, budget)? {
        return Ok((cut.of(koszul_table(ideal, grading, budget)?), Argument::RegularSequence.into()));
    }
    let study = Study { ideal, order: &order, means, kept };
    let read = |basis: &Basis, random, budget: &Budget| {
        let (table, found) = table_over(ideal, basis, grading, (choice, cut), random, budget)?;
        Ok((cut.of(table), found))
    };
    study.answer(PRIMES, budget, TASK, read, |basis, _, found, budget| match found {
        Some(found) => prove(&study, basis, &found, budget),
        None => Ok(Some(Argument::RegularSequence.into())),
    })
}

/// The table of generators that are a regular sequence, or have a unit among them.
fn koszul_table(ideal: &Polynomials, grading: &Grading, budget: &Budget) -> Result<BettiTable, Error> {
    let mut numbers: BTreeMap<(usize, Degree), BigUint> = BTreeMap::from([((0, 0), 1_u8.into())]);
    for (position, terms) in ideal.generators().enumerate() {
        let degree = grading.degree(&terms[0].1)?;
        if degree == 0 {
            return Ok(table_of([]));
        }
        hold(budget, numbers.len(), 4 * (size_of::<(Degree, Degree, BigUint)>() + position / 8), TASK)?;
        spend(budget, numbers.len(), 4 * cost::BIG_INTEGER.of(0) + position / 16, TASK)?;
        for ((i, lower), count) in numbers.clone() {
            *numbers.entry((i + 1, lower + degree)).or_default() += count;
        }
    }
    Ok(table_of(numbers.into_iter().map(|((i, degree), count)| (i, degree, count))))
}

/// The table over the field of `basis`, which is in the used variables. Nothing more was found if the generators are a
/// regular sequence or have a unit among them.
fn table_over(
    ideal: &Polynomials,
    basis: &Basis,
    degrees: &Grading,
    (choice, cut): (Choice, Cut),
    random: Rng,
    budget: &Budget,
) -> Result<(BettiTable, Option<Found>), Error> {
    let used = ideal.used_variables();
    let grading = Grading::new(used.iter().map(|&k| degrees.as_slice()[k]).collect::<Vec<u64>>())?;
    let initial = ideal_within(&basis.leads()?, budget)?;
    let series = HilbertSeries::of_monomial_ideal(&initial, basis.grading(), budget)?;
    let Some(codimension) = series.dimension().map(|dimension| used.len() - dimension) else {
        return Ok((table_of([]), None));
    };
    if codimension == ideal.generators().len() && choice == Choice::Cheaper {
        return Ok((koszul_table(ideal, degrees, budget)?, None));
    }
    // Linear forms are homogeneous only if the degrees are equal. And a stable ideal is as good as a gin.
    let unit = grading.as_slice()[0];
    let is_level = grading.as_slice().iter().all(|&degree| degree == unit);
    let (grading, unit) = if is_level { (Grading::standard(used.len())?, unit) } else { (grading, 1) };
    let has_use = is_level && basis.is_complete && (choice == Choice::Section || !initial.is_stable());
    let search = has_use.then(|| Sections::new(ideal, basis.field(), &series, random, budget)).transpose()?;
    let cut = Cut { rows: if cut.rows == Degree::MAX { cut.rows } else { cut.rows / Degree::from(unit) }, ..cut };
    let routes = Routes::new(Coordinates::new(basis, &grading, cut, budget)?, search, choice, budget)?;
    let found = table::find(routes, codimension)?;
    let numbers = found.numbers.iter().map(|(&(degree, i), &count)| (i, degree * Degree::from(unit), count.into()));
    Ok((table_of(numbers), Some(found)))
}
