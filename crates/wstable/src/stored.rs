//! Betti tables whose finished blocks are kept, so that the work survives a restart and can be shared among machines.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use wstable_core::{Budget, Degree, Error};
use wstable_homology::BettiTable;
use wstable_homology::internal::Cut;
use wstable_resolutions::internal::{Sharing, Store, Wanted};

use crate::answer::Answer;
use crate::ideal::Ideal;
use crate::need::Need;
use crate::refusal::Refusal;

/// The Betti table of an ideal, with a [`Store`] for its blocks. [`Ideal::with_store`] makes one.
///
/// A monomial ideal and a complete intersection have no blocks, and nothing of them is kept.
pub struct StoredTable<'a> {
    ideal: &'a Ideal,
    sharing: Sharing,
    cut: Cut,
}

impl Ideal {
    /// Its Betti table, whose blocks are taken from `store` or added to it.
    pub fn with_store(&self, store: impl Store + 'static) -> StoredTable<'_> {
        StoredTable {
            ideal: self,
            sharing: Sharing { store: Arc::new(store), part: None, counts: Arc::default() },
            cut: Cut::WHOLE,
        }
    }
}

impl StoredTable<'_> {
    /// The same for [a part of the table](Ideal::partial_betti_table).
    #[must_use]
    pub fn within(self, rows: Option<Degree>, length: Option<usize>) -> Self {
        Self { cut: Cut::new(rows, length), ..self }
    }

    /// Does what the store lacks, and gives the table.
    ///
    /// # Errors
    /// As for [`Ideal::betti_table`], and if the store fails.
    pub fn table(&self, budget: &Budget) -> Result<Answer<BettiTable>, Refusal> {
        let found =
            self.found(&self.sharing, budget).transpose().unwrap_or_else(|| self.ideal.table_within(self.cut, budget));
        Ok(found.map_err(Refusal::of_table)?.inheriting(self.ideal.evidence()))
    }

    /// Does the share of part `number`, from 1, of `count` parts of about equal work. They need not know of each other.
    ///
    /// # Errors
    /// As for [`table`](Self::table), and if there is no such part.
    pub fn part(&self, number: u64, count: u64, budget: &Budget) -> Result<(), Refusal> {
        if !(1..=count).contains(&number) {
            return Err(Error::Invalid(format!("there is no part {number} among the parts 1 to {count}")).into());
        }
        self.found(&Sharing { part: Some((number, count)), ..self.sharing.clone() }, budget).map(drop)
    }

    /// How many blocks it has taken from the store so far, and how many it has added.
    pub fn block_counts(&self) -> (usize, usize) {
        self.sharing.counts.each_ref().map(|count| count.load(Ordering::Relaxed)).into()
    }

    fn found(&self, sharing: &Sharing, budget: &Budget) -> Result<Option<Answer<BettiTable>>, Refusal> {
        let ideal = self.ideal;
        ideal.require(Need::Homogeneous, budget)?;
        let wanted = Wanted { cut: self.cut, sharing: Some(sharing), ..Wanted::whole(ideal.grading(), &ideal.means) };
        let found = ideal.polynomials().map(|own| wanted.table(own.as_ref(), &ideal.found.basis, budget));
        Ok(found.transpose()?.map(Answer::new))
    }
}
