//! Graded Betti tables of monomial ideals. No multidegree is kept once it is settled.

use std::collections::BTreeSet;

use wstable_combinatorics::internal::binomials;
use wstable_combinatorics::{BigInt, StableIdeal};
use wstable_core::internal::{ideal_within, same_variable_count};
use wstable_core::{Budget, Characteristic, Degree, Error, Grading, MonomialIdeal, MonomialList};

use super::choice::{Question, Route, Tables};
use super::parts::{Part, parts};
use super::tally::Grades;
use crate::betti::{BettiTable, table_of};
use crate::cut::Cut;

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
    /// generators that share no variable are resolved one at a time. Otherwise the cost is at most about proportional
    /// to the sum of the Betti numbers, whatever the size of the exponents. It is far less if few generators cross each
    /// place in some order of the variables, as for trees, cycles and ladders.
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
        Ok(tables_within(ideal, grading, Some(characteristic), (Cut::WHOLE, Route::Cheaper), budget)?.swap_remove(0).1)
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
        tables_within(ideal, grading, None, (Cut::WHOLE, Route::Cheaper), budget)
    }
}

/// What `cut` keeps of the table over `field`. Without a field, of that over the rationals and then of each that differs.
pub fn tables_within(
    ideal: &MonomialIdeal,
    grading: &Grading,
    field: Option<Characteristic>,
    (cut, route): (Cut, Route),
    budget: &Budget,
) -> Result<Vec<(Characteristic, BettiTable)>, Error> {
    same_variable_count(ideal.variable_count(), grading.variable_count())?;
    let first = field.unwrap_or_default();
    if route == Route::Cheaper && ideal.is_stable() {
        return Ok(vec![(first, cut.of(BettiTable::new(&StableIdeal::new(ideal.clone())?, grading, budget)?))]);
    }
    // A generator in a later row has no part in the earlier ones.
    let is_early = |u: &&[u32]| grading.degree(u).is_ok_and(|degree| degree.saturating_sub(1) <= cut.rows);
    let early = match cut.rows {
        Degree::MAX => ideal,
        _ => &ideal_within(
            &MonomialList::from_rows(ideal.variable_count(), ideal.generators().iter().filter(is_early))?,
            budget,
        )?,
    };
    let Some(parts) = parts(early, budget)? else { return Ok(vec![(first, table_of([]))]) };
    let question = Question { grading, field, cut, route };
    // The parts with one generator have a Koszul complex for each degree.
    let (single, parts): (Vec<Part>, Vec<Part>) = parts.into_iter().partition(|part| part.generators().len() == 1);
    let mut degrees = Vec::from_iter(single.iter().flat_map(|part| part.generators().map(|u| grading.of(part, u))));
    degrees.sort_unstable();
    let koszul = degrees.chunk_by(Degree::eq).map(|alike| {
        let entry = |(i, count): (usize, BigInt)| (i, alike[0] * i as Degree, count.into_parts().1);
        Ok(vec![(first, table_of((0..=alike.len()).zip(binomials(alike.len().into())).map(entry)))])
    });
    let all: Vec<Tables> =
        parts.iter().map(|part| question.tables(part, budget)).chain(koszul).collect::<Result<_, _>>()?;
    let mut products = Tables::new();
    for field in BTreeSet::from_iter(all.iter().flatten().map(|own| own.0.prime()).chain([first.prime()])) {
        let mut product = table_of([(0, 0, 1_u8.into())]);
        for tables in &all {
            product = cut
                .of(product
                    .tensor(&tables.iter().find(|own| own.0.prime() == field).unwrap_or(&tables[0]).1, budget)?);
        }
        if products.first().is_none_or(|rational| rational.1 != product) {
            products.push((Characteristic::new(field.unwrap_or(0))?, product));
        }
    }
    Ok(products)
}
