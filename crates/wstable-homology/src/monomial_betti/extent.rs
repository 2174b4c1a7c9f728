//! The last column and the last row of a Betti table, from that table or from the table of the Alexander dual.
//!
//! The Betti numbers of the dual of a squarefree ideal are the homology of the links of its complex. Each `beta(j, b)` of its
//! quotient shows that the ideal has a column `|b| - j + 1`, and a row `j - 1` in the standard grading. The last ones are
//! among these (Terai; Bayer, Charalambous and Popescu).

use num_bigint::BigInt;
use num_traits::Zero;
use wstable_combinatorics::{Components, alexander_dual};
use wstable_core::internal::{cost, hold, ideal_within, lcm_of, spend, with_same_tables};
use wstable_core::{
    Budget, Characteristic, Degree, Error, Grading, Limit, MAX_VARIABLES, Monomial, MonomialIdeal, MonomialList,
};

use super::TASK;
use super::choice::{Question, Route};
use super::graphs::of_small_graph;
use super::parts::{Part, parts};
use super::polarised::Polarised;
use crate::betti::BettiTable;
use crate::cut::Cut;

/// The two sides take turns, first of so many steps, and then each so many times as long as the one before.
const FIRST_ALLOWANCE: u64 = 10_000_000;
const GROWTH: u64 = 6;

/// What is read from the edges of the table of a proper ideal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    /// The codimension.
    pub codimension: usize,
    /// The last column.
    pub projective_dimension: usize,
    /// The last row.
    pub regularity: Degree,
}

impl Extent {
    /// That of a whole table. `None` for the unit ideal.
    pub fn of_table(table: &BettiTable, budget: &Budget) -> Result<Option<Self>, Error> {
        let Some((projective_dimension, regularity)) = table.projective_dimension().zip(table.regularity()) else {
            return Ok(None);
        };
        // The codimension is the order to which the Hilbert numerator vanishes at 1, and so its first moment that is not 0.
        let mut numerator = std::collections::BTreeMap::<Degree, BigInt>::new();
        table.entries().for_each(|(i, degree, count)| {
            *numerator.entry(degree).or_default() += BigInt::from(count.clone()) * [1, -1][i % 2];
        });
        let mut codimension = 0;
        while numerator.values().sum::<BigInt>().is_zero() {
            spend(budget, numerator.len(), cost::BIG_INTEGER.of(codimension / 4), TASK)?;
            numerator.iter_mut().for_each(|(&degree, term)| *term *= degree);
            codimension += 1;
        }
        Ok(Some(Self { codimension, projective_dimension, regularity }))
    }

    /// That of any monomial ideal over `field`. `None` for the unit ideal.
    pub fn of_monomial_ideal(
        ideal: &MonomialIdeal,
        grading: &Grading,
        field: Characteristic,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        if let Some((codimension, projective_dimension, regularity)) = of_small_graph(ideal, grading, budget)? {
            return Ok(Some(Self { codimension, projective_dimension, regularity }));
        } else if ideal.is_stable() {
            return Self::of_table(&BettiTable::of_monomial_ideal(ideal, grading, field, budget)?, budget);
        }
        let mut sum = Self::default();
        for part in parts(ideal, budget)?.unwrap_or_default() {
            let own = Self::of_part(&part, grading, field, budget)?;
            sum.codimension += own.codimension;
            sum.projective_dimension += own.projective_dimension;
            sum.regularity += own.regularity;
        }
        Ok(Some(sum))
    }

    /// That of a proper ideal whose associated primes each have the first few of the variables that it uses. It has the
    /// last row and the last column of its irreducible components (Bermejo and Gimenez). `None` for any other ideal.
    pub fn of_quasi_stable(ideal: &MonomialIdeal, grading: &Grading, budget: &Budget) -> Result<Option<Self>, Error> {
        let lcm = lcm_of(ideal.generators());
        let used = Vec::from_iter((0..lcm.len()).filter(|&k| lcm[k] > 0));
        let is_power = |u: &[u32], k: usize| u[k] > 0 && u.iter().filter(|&&exponent| exponent > 0).count() == 1;
        if !used.first().is_some_and(|&first| ideal.generators().iter().any(|u| is_power(u, first))) {
            return Ok(None);
        }
        let mut extent = Self { codimension: usize::MAX, ..Self::default() };
        for component in Components::new(ideal, budget)? {
            let component = component?;
            let height = used.iter().take_while(|&&k| component[k] > 0).count();
            if used[height..].iter().any(|&k| component[k] > 0) {
                return Ok(None);
            }
            extent.codimension = extent.codimension.min(height);
            extent.projective_dimension = extent.projective_dimension.max(height);
            extent.regularity = extent.regularity.max(grading.degree(&component)? - height as Degree);
        }
        Ok(Some(extent))
    }

    /// By turns. A turn that does not end is not charged, but the last one has all that is left.
    fn of_part(part: &Part, grading: &Grading, field: Characteristic, budget: &Budget) -> Result<Self, Error> {
        let question = Question { grading, field: Some(field), cut: Cut::WHOLE, route: Route::Cheaper };
        let by_table = |budget: &Budget| Self::of_table(&question.tables(part, budget)?[0].1, budget);
        let by_dual = |budget: &Budget| Self::by_dual(part, grading, field, budget);
        let mut allowed = FIRST_ALLOWANCE;
        loop {
            let left = budget.limit().saturating_sub(budget.spent());
            for side in [&by_table as &dyn Fn(&Budget) -> Result<Option<Self>, Error>, &by_dual] {
                let share = with_same_tables(budget, allowed.min(left / 2));
                match side(&share) {
                    Ok(Some(extent)) => return spend(budget, share.spent(), 1, TASK).map(|()| extent),
                    Ok(None) | Err(Error::Limit(_)) => {}
                    Err(error) => return Err(error),
                }
            }
            if allowed >= left / 2 {
                return Err(wstable_core::internal::exceeded(Limit::Work, budget.limit(), TASK));
            }
            allowed = allowed.saturating_mul(GROWTH);
        }
    }

    /// `None` if the part has too many vertices, or too large degrees.
    pub(super) fn by_dual(
        part: &Part,
        grading: &Grading,
        field: Characteristic,
        budget: &Budget,
    ) -> Result<Option<Self>, Error> {
        let count = Polarised::vertex_count(part);
        if count > MAX_VARIABLES {
            return Ok(None);
        }
        let Polarised { degrees, generators } = Polarised::new(part, grading, budget)?;
        // Below `base` a degree counts the vertices, and above it what their degrees have beyond 1.
        let base = count as Degree + 1;
        let Ok(degrees) =
            degrees.iter().map(|degree| u64::try_from((degree - 1) * base + 1)).collect::<Result<Vec<u64>, _>>()
        else {
            return Ok(None);
        };
        spend(budget, hold(budget, generators.len() * count, 2 * size_of::<u32>(), TASK)?, cost::SCAN, TASK)?;
        let squarefree = generators.iter().map(|vertices| {
            let mut u = Monomial::one(count);
            vertices.iter().for_each(|&vertex| u[vertex] = 1);
            u
        });
        let dual = alexander_dual(&ideal_within(&MonomialList::from_rows(count, squarefree)?, budget)?, None, budget)?;
        let table = BettiTable::of_monomial_ideal(&dual, &Grading::new(degrees)?, field, budget)?;
        let size = |degree: Degree| usize::try_from(degree % base).unwrap_or(0);
        let entries = || table.entries().filter(|entry| entry.0 > 0);
        Ok(Some(Self {
            codimension: entries().map(|(_, degree, _)| size(degree)).min().unwrap_or(0),
            projective_dimension: entries().map(|(j, degree, _)| size(degree) + 1 - j).max().unwrap_or(0),
            regularity: entries().map(|(j, degree, _)| degree / base + j as Degree - 1).max().unwrap_or(0),
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_graph_has_the_extent_of_its_table() {
        let (mut random, budget, mut answered) = (fastrand::Rng::with_seed(1), &Budget::new(u64::MAX), 0);
        for _ in 0..600 {
            let (count, density) = (random.usize(2..=11), random.u8(1..8));
            let pairs = (0..count).flat_map(|a| (0..a).map(move |b| [a, b])).filter(|_| random.u8(..8) < density);
            let edges = pairs.map(|ends| Monomial::from_iter((0..count).map(|k| ends.contains(&k).into())));
            let ideal = MonomialIdeal::new(MonomialList::from_rows(count, edges).unwrap());
            let (grading, field) = (&Grading::standard(count).unwrap(), Characteristic::new(2).unwrap());
            let expected =
                Extent::of_table(&BettiTable::of_monomial_ideal(&ideal, grading, field, budget).unwrap(), budget);
            assert_eq!(Extent::of_monomial_ideal(&ideal, grading, field, budget), expected, "{ideal:?}");
            answered += usize::from(of_small_graph(&ideal, grading, budget).unwrap().is_some());
        }
        assert!(answered > 500, "{answered}");
    }

    #[test]
    fn the_dual_has_the_extent_of_the_table_in_any_grading() {
        let (mut random, budget) = (fastrand::Rng::with_seed(1), &Budget::new(u64::MAX));
        for _ in 0..1500 {
            let (count, top) = (random.usize(2..=7), random.u32(1..=4));
            let generators = Vec::from_iter((0..random.usize(1..9)).map(|_| {
                Vec::from_iter((0..count).map(|_| random.u32(1..=top).pow(2) * u32::from(random.u8(..5) < 2)))
            }));
            let ideal = MonomialIdeal::new(MonomialList::from_rows(count, generators).unwrap());
            let grading = &Grading::new(Vec::from_iter((0..count).map(|_| random.u64(1..=top.into())))).unwrap();
            for part in parts(&ideal, budget).unwrap().unwrap_or_default() {
                let question =
                    Question { grading, field: Some(Characteristic::ZERO), cut: Cut::WHOLE, route: Route::Listing };
                let expected = Extent::of_table(&question.tables(&part, budget).unwrap()[0].1, budget);
                assert_eq!(
                    Extent::by_dual(&part, grading, Characteristic::ZERO, budget),
                    expected,
                    "{ideal:?} {grading}"
                );
            }
        }
    }
}
