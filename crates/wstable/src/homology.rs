//! Betti tables and Stanley decompositions of the quotient.

use wstable_core::{Budget, Characteristic, Degree};
use wstable_homology::internal::{Cut, Route, tables_within};
use wstable_homology::{BettiTable, MultigradedBetti, StanleySpaces};
use wstable_resolutions::internal::Wanted;

use crate::answer::Answer;
use crate::ideal::{Ideal, Kind, Monomials};
use crate::need::Need;
use crate::refusal::Refusal;

impl Ideal {
    /// The graded Betti numbers of the quotient by a monomial or homogeneous ideal, in the [`grading`](Self::grading).
    ///
    /// They take no draw for a monomial ideal or in a prime characteristic. Over the rationals they are found
    /// modulo a prime, and [proved](Self::with_proofs) if that is cheap.
    ///
    /// # Errors
    /// If a generator is not homogeneous, the table depends on a field that is not known, or the budget runs out.
    ///
    /// # Examples
    /// ```
    /// let cubic: wstable::Ideal = "R = ZZ/101[a..d]; I = ideal(b^2 - a*c, b*c - a*d, c^2 - b*d)".parse()?;
    /// let table = cubic.betti_table(&wstable::Budget::default())?;
    /// assert_eq!(table.value().totals(), [1u8, 3, 2].map(Into::into));
    /// assert!(table.evidence().is_exact());
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn betti_table(&self, budget: &Budget) -> Result<Answer<BettiTable>, Refusal> {
        let found = self.found.table.remembered((), &self.means, || self.table_within(Cut::WHOLE, budget));
        Ok(found.map_err(Refusal::of_table)?.inheriting(self.evidence()))
    }

    /// The entries of that table in the rows up to `rows` and the columns up to `length`, by only the work that they need.
    /// The entry of homological degree `i` and degree `d` is in row `d - i`.
    ///
    /// What the methods of the value read from it, such as its totals and its regularity, is about those entries alone.
    ///
    /// # Errors
    /// As for [`betti_table`](Self::betti_table).
    ///
    /// # Examples
    /// ```
    /// let pentagon: wstable::Ideal = "a*b, b*c, c*d, d*e, e*a".parse()?;
    /// let strand = pentagon.partial_betti_table(Some(1), None, &wstable::Budget::default())?;
    /// assert_eq!(strand.value().totals(), [1u8, 5, 5].map(Into::into));
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    pub fn partial_betti_table(
        &self,
        rows: Option<Degree>,
        length: Option<usize>,
        budget: &Budget,
    ) -> Result<Answer<BettiTable>, Refusal> {
        Ok(self.table_within(Cut::new(rows, length), budget).map_err(Refusal::of_table)?.inheriting(self.evidence()))
    }

    pub(crate) fn table_within(&self, cut: Cut, budget: &Budget) -> Result<Answer<BettiTable>, Refusal> {
        self.require(Need::Homogeneous, budget)?;
        if let Some(ideal) = self.polynomials() {
            let wanted = Wanted { cut, ..Wanted::whole(self.grading(), &self.means) };
            return Ok(Answer::new(wanted.table(ideal.as_ref(), &self.found.basis, budget)?));
        }
        let mut tables = self.monomial_tables(self.characteristic(), cut, budget)?;
        if tables.len() > 1 {
            self.required_field("this Betti table")?;
        }
        Ok(Answer::exact(tables.swap_remove(0).1))
    }

    fn monomial_tables(
        &self,
        field: Option<Characteristic>,
        cut: Cut,
        budget: &Budget,
    ) -> Result<Vec<(Characteristic, BettiTable)>, Refusal> {
        Ok(match self.kind(budget)? {
            Kind::Monomial(ideal) => tables_within(ideal, self.grading(), field, (cut, Route::Cheaper), budget)?,
            _ => vec![(
                Characteristic::ZERO,
                cut.of(BettiTable::new(self.required_stable(budget)?, self.grading(), budget)?),
            )],
        })
    }

    /// The table of a monomial ideal in characteristic 0, and then in each prime, rising, at which it is another.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out.
    pub fn betti_tables(&self, budget: &Budget) -> Result<Vec<(Characteristic, BettiTable)>, Refusal> {
        self.partial_betti_tables(None, None, budget)
    }

    /// The same for [a part](Self::partial_betti_table) of the table.
    ///
    /// # Errors
    /// As for that.
    pub fn partial_betti_tables(
        &self,
        rows: Option<Degree>,
        length: Option<usize>,
        budget: &Budget,
    ) -> Result<Vec<(Characteristic, BettiTable)>, Refusal> {
        self.monomial_tables(None, Cut::new(rows, length), budget).map_err(Refusal::of_table)
    }

    /// The multigraded Betti numbers of the quotient by a monomial ideal, in every characteristic.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, the numbers depend on a field that is not known, or the budget runs out.
    pub fn multigraded_betti(&self, budget: &Budget) -> Result<MultigradedBetti, Refusal> {
        self.given_monomials()?;
        let numbers = MultigradedBetti::new(&self.monomial_ideal(budget)?, budget)?;
        if !numbers.special_characteristics().is_empty() {
            self.required_field("this Betti table")?;
        }
        Ok(numbers)
    }

    /// A Stanley decomposition of the quotient by a monomial ideal, one space at a time.
    ///
    /// # Errors
    /// If the ideal is given by polynomials, or the budget runs out while its minimal generators are found.
    pub fn stanley_spaces(&self, budget: &Budget) -> Result<StanleySpaces<'_>, Refusal> {
        Ok(match self.required_monomials(budget)? {
            Monomials::Stable(ideal) => StanleySpaces::of_stable(ideal),
            Monomials::Other(ideal) => StanleySpaces::new(ideal),
        })
    }
}
