//! Graded Betti tables of monomial ideals. No multidegree is kept once it is settled.

use num_bigint::BigUint;
use wstable_combinatorics::StableIdeal;
use wstable_core::internal::{cost, hold, same_variable_count, spend};
use wstable_core::{Budget, Characteristic, Degree, Error, Grading, MonomialIdeal};

use super::TASK;
use super::parts::{Part, parts};
use super::search;
use super::tally::{Grades, Tally, characteristics};
use crate::betti::{BettiTable, table_of};

const ENTRY_BYTES: usize = 128;

impl Grades for Grading {
    type Grade = Degree;

    #[inline]
    fn of(&self, part: &Part, levels: &[u32]) -> Degree {
        let degrees = self.as_slice();
        part.powers(levels).map(|(k, exponent)| Degree::from(exponent) * Degree::from(degrees[k])).sum()
    }

    fn bytes(&self) -> usize {
        size_of::<Degree>()
    }
}

impl BettiTable {
    /// The table of `S/I` for any monomial ideal, over a field of this characteristic.
    ///
    /// It is exact, and takes no random draw. A stable ideal takes the formula of Eliahou and Kervaire, and groups of
    /// generators that share no variable are resolved one at a time. Otherwise the cost is about proportional to the
    /// sum of the Betti numbers, whatever the size of the exponents, and it is shared among the cores.
    ///
    /// # Errors
    /// If the grading belongs to another ring, the budget runs out, or there is torsion at a prime past `2^64`.
    ///
    /// # Examples
    /// ```
    /// use wstable_homology::{BettiTable, Budget, Characteristic, Grading, Variables};
    ///
    /// let pentagon = Variables::new(["a", "b", "c", "d", "e"])?.parse_ideal("a*b, b*c, c*d, d*e, e*a")?;
    /// let (grading, budget) = (Grading::standard(5)?, Budget::default());
    /// let table = BettiTable::of_monomial_ideal(&pentagon, &grading, Characteristic::ZERO, &budget)?;
    /// assert_eq!(table.totals(), [1u8, 5, 5, 1].map(Into::into));
    /// # Ok::<(), wstable_homology::Error>(())
    /// ```
    pub fn of_monomial_ideal(
        ideal: &MonomialIdeal,
        grading: &Grading,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Self, Error> {
        match solve(ideal, grading, budget)? {
            Solved::InEveryField(table) => Ok(table),
            Solved::InParts(tallies) => product(&tallies, characteristic, budget),
        }
    }

    /// The table over the rationals, and then that of each prime at which it is different, by rising prime.
    ///
    /// It costs about what [`of_monomial_ideal`](Self::of_monomial_ideal) does for one field.
    ///
    /// # Errors
    /// If the grading belongs to another ring, the budget runs out, or there is torsion at a prime past `2^64`.
    ///
    /// # Examples
    /// ```
    /// use wstable_homology::{BettiTable, Budget, Grading, Variables};
    ///
    /// let ring = Variables::new(["a", "b", "c", "d", "e", "f"])?;
    /// let plane = ring.parse_ideal("a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f")?;
    /// let tables = BettiTable::in_every_characteristic(&plane, &Grading::standard(6)?, &Budget::default())?;
    /// let lengths: Vec<_> = tables.iter().map(|(field, table)| (field.prime(), table.projective_dimension())).collect();
    /// assert_eq!(lengths, [(None, Some(3)), (Some(2), Some(4))]);
    /// # Ok::<(), wstable_homology::Error>(())
    /// ```
    pub fn in_every_characteristic(
        ideal: &MonomialIdeal,
        grading: &Grading,
        budget: &Budget,
    ) -> Result<Vec<(Characteristic, Self)>, Error> {
        match solve(ideal, grading, budget)? {
            Solved::InEveryField(table) => Ok(vec![(Characteristic::ZERO, table)]),
            Solved::InParts(tallies) => characteristics(&tallies)?
                .into_iter()
                .map(|characteristic| Ok((characteristic, product(&tallies, characteristic, budget)?)))
                .collect(),
        }
    }
}

enum Solved {
    InEveryField(BettiTable),
    InParts(Vec<Tally<Degree>>),
}

fn solve(ideal: &MonomialIdeal, grading: &Grading, budget: &Budget) -> Result<Solved, Error> {
    same_variable_count(ideal.variable_count(), grading.variable_count())?;
    if ideal.is_stable() {
        return BettiTable::new(&StableIdeal::new(ideal.clone())?, grading, budget).map(Solved::InEveryField);
    }
    let Some(parts) = parts(ideal, budget)? else { return Ok(Solved::InEveryField(table_of([]))) };
    parts.iter().map(|part| search::tally(part, grading, budget)).collect::<Result<_, _>>().map(Solved::InParts)
}

fn product(tallies: &[Tally<Degree>], characteristic: Characteristic, budget: &Budget) -> Result<BettiTable, Error> {
    let unit = || (0, 0, BigUint::from(1u8));
    let mut product = table_of([unit()]);
    for tally in tallies {
        spend(budget, hold(budget, tally.len(), ENTRY_BYTES, TASK)?, cost::STORE, TASK)?;
        let entries = tally.entries(characteristic).map(|(i, &degree, count)| (i, degree, count.into()));
        product = product.tensor(&table_of(entries.chain([unit()])), budget)?;
    }
    Ok(product)
}
