//! A bound on the rows and the columns of a Betti table.

use wstable_core::{Degree, MAX_VARIABLES};

use crate::betti::{BettiTable, table_of};

/// The last row and the last column that are wanted. The entry of homological degree `i` and degree `d` is in row `d - i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cut {
    /// The last row.
    pub rows: Degree,
    /// The last column.
    pub length: usize,
}

impl Cut {
    /// The cut that keeps everything.
    pub const WHOLE: Self = Self { rows: Degree::MAX, length: usize::MAX };

    /// The cut at the bounds that are given. One that no table reaches is no bound.
    pub fn new(rows: Option<Degree>, length: Option<usize>) -> Self {
        let length = length.filter(|&length| length < MAX_VARIABLES).unwrap_or(usize::MAX);
        Self { rows: rows.filter(|&rows| rows < Degree::MAX / 2).unwrap_or(Degree::MAX), length }
    }

    /// Whether this entry is wanted.
    #[inline]
    pub fn keeps(self, i: usize, degree: Degree) -> bool {
        i <= self.length && degree.saturating_sub(i as Degree) <= self.rows
    }

    /// The cut with one more row and one more column, which has both ends of every map at a wanted entry.
    #[must_use]
    pub fn widened(self) -> Self {
        Self { rows: self.rows.saturating_add(1), length: self.length.saturating_add(1) }
    }

    /// What is left of it after one column and this degree, which it keeps.
    #[must_use]
    pub fn after(self, degree: Degree) -> Self {
        let rows = if self.rows == Degree::MAX { self.rows } else { self.rows + 1 - degree };
        Self { rows, length: self.length - usize::from(self.length != usize::MAX) }
    }

    /// The wanted entries of `table`.
    pub fn of(self, table: BettiTable) -> BettiTable {
        if self == Self::WHOLE {
            return table;
        }
        table_of(
            table
                .entries()
                .filter(|&(i, degree, _)| self.keeps(i, degree))
                .map(|(i, degree, count)| (i, degree, count.clone())),
        )
    }
}
